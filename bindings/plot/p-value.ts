import { refuse } from "../input/input-error";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { PROBABILITY, readNumber } from "../input/values";
import { CONFIDENCE_OPTIONS } from "../intervals/interval";
import type { AxisScale, Extent } from "./axis";
import { Figure } from "./figure";
import { addPanel } from "./layout";
import { PANEL_OPTIONS, type PanelOptions, readRange } from "./options";
import { horizontalReference, type Panel } from "./panel";
import { linePath } from "./series";
import { formatLevel, formatShort } from "./text";
import { type Point, ThinnedLine } from "./thin";

/** Gives the p-value for a null value, or a result that holds it. */
export type PValueFunction = (nullValue: number) => number | { pValue?: number; estimate?: number | null };

export interface PValuePlotOptions extends PanelOptions {
  /** The least and greatest null values to test. */
  range: readonly [number, number];
  /** Default `"linear"`. Ratios read better on `"log"`. */
  scale?: AxisScale;
  /** A dashed line at 1 − level cuts the curve at the confidence limits. Default 0.95. */
  level?: number;
}

const SCALE = choiceOption<AxisScale>(["linear", "log"]);

const FIRST_STEPS = 48;
/** In pixels: a step is halved while it bends by more than this, down to that width. */
const MAX_BEND = 0.2;
const MIN_STEP = 0.25;

/** Follows the function closely at its corners and jumps, and with few calls where it is straight. */
function sample(test: PValueFunction, { x, y }: Panel): Point[] {
  const [from, to] = x.domain;
  let estimate: unknown;
  const pointAt = (nullValue: number): Point => {
    const result = test(nullValue);
    const isResult = typeof result === "object" && result !== null;
    if (isResult) estimate ??= result.estimate;
    const name = `test(${nullValue})${isResult ? ".pValue" : ""}`;
    return [x.position(nullValue), y.position(readNumber(isResult ? result.pValue : result, name, PROBABILITY))];
  };
  // Rounding must not take a null value outside the range, where it may be invalid.
  const pointAbove = (pixel: number): Point => pointAt(Math.min(Math.max(x.valueAt(pixel), from), to));

  const step = (x.range[1] - x.range[0]) / FIRST_STEPS;
  const grid = [pointAt(from), pointAt(to)];
  for (let i = 1; i < FIRST_STEPS; i++) grid.push(pointAbove(x.range[0] + i * step));
  // A peak narrower than a step would be missed, and it stands at the estimate.
  if (typeof estimate === "number" && estimate > from && estimate < to) grid.push(pointAt(estimate));
  grid.sort((a, b) => a[0] - b[0]);

  const line = new ThinnedLine();
  // The width is passed down, since in a very narrow range rounding can keep a step from shrinking.
  const follow = (left: Point, right: Point, width = right[0] - left[0]): void => {
    if (width > MIN_STEP) {
      const middle = pointAbove((left[0] + right[0]) / 2);
      if (Math.abs(middle[1] - (left[1] + right[1]) / 2) > MAX_BEND) {
        follow(left, middle, width / 2);
        follow(middle, right, width / 2);
        return;
      }
    }
    line.add(...right);
  };
  line.add(...grid[0]);
  for (let i = 1; i < grid.length; i++) follow(grid[i - 1], grid[i]);
  return line.finish();
}

/**
 * Draws the p-value against the null value, which shows the confidence intervals of every level at once.
 *
 * @example
 * ```js
 * import { proportionInterval } from "fiducial";
 * import { pValuePlot } from "fiducial/plot";
 *
 * const test = (nullValue) => proportionInterval({ events: 3, trials: 10 }, { nullValue });
 * pValuePlot(test, { range: [0, 1], xLabel: "Proportion" }).startsWith("<svg"); // => true
 * ```
 */
export function pValuePlot(test: PValueFunction, options: PValuePlotOptions): string {
  if (typeof test !== "function") refuse("test", test, "a function from a null value to its p-value");
  const scale = peekOption(options, "scale", SCALE);
  const settings = readOptions(options, {
    ...PANEL_OPTIONS,
    range: (value, name): Extent => readRange(value ?? refuse(name, value, "the null values' [from, to]"), name, scale),
    scale: SCALE,
    level: CONFIDENCE_OPTIONS.level,
  });
  const { width, height, range, level, yLabel = "p-value" } = settings;
  const { xLabel = scale === "log" ? "Null value (log scale)" : "Null value" } = settings;

  const figure = new Figure(settings);
  const panel = addPanel(figure, { width, height, xDomain: range, yDomain: [0, 1], xLabel, yLabel, xAxis: { scale } });
  figure.draw(horizontalReference(panel, 1 - level), linePath(sample(test, panel), 0));
  const note =
    `Where the curve is above the dashed line, at p = ${formatShort(1 - level, 4)}, ` +
    `the null value is inside the ${formatLevel(level)} confidence interval.`;
  figure.note(note);
  const [from, to] = range.map((end) => formatShort(end, 6));
  return figure.finish("P-value function", `The p-value for each null value from ${from} to ${to}. ${note}`);
}
