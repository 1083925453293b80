import { choiceOption, numberOption, type Option, peekOption, readOptions } from "../input/options";
import { isWithin, POSITIVE, REAL, readNumber } from "../input/values";
import { type AxisScale, type Extent, horizontalAxis } from "./axis";
import { Figure, MARGIN } from "./figure";
import { forestDomain, intervalMarks } from "./forest-marks";
import { type ForestRow, type LabelledInterval, readRows, requireScaleFits, shared } from "./forest-rows";
import { PLOT_OPTIONS, type PlotOptions, readRange } from "./options";
import { bottomAxis, REFERENCE_LINE } from "./panel";
import { confidenceName } from "./results";
import { element, INK, rule } from "./svg";
import { FONT_SIZE, formatNumber, LINE_HEIGHT, paragraph, textWidth, widest, wrap } from "./text";

export interface ForestPlotOptions extends PlotOptions {
  /** Default: `"log"` if every interval's contrast is a ratio or an odds ratio, else `"linear"`. */
  scale?: AxisScale;
  /** The axis's ends. An interval that passes one gets an arrow. Default: wide enough for every finite value. */
  range?: readonly [number, number];
  /** Where the dashed line stands, or null for none. Default: the intervals' null value, if they share one. */
  reference?: number | null;
  /** Significant digits in the column of figures, from 1 to 15. Default 3. */
  digits?: number;
}

const CONTRAST_NAMES = new Map<unknown, string>([
  ["difference", "Difference"],
  ["ratio", "Ratio"],
  ["odds-ratio", "Odds ratio"],
  ["efficacy", "Efficacy"],
]);

const DIGITS = numberOption({ min: 1, max: 15, whole: true, text: "a whole number from 1 to 15" }, 3);
const GAP = 18;
const ROW_PADDING = 5;
const LINE = FONT_SIZE * LINE_HEIGHT;
/** Of the width. */
const MAX_LABEL_SHARE = 0.3;
const MAX_FIGURES_SHARE = 0.3;
const MAX_DESCRIBED = 30;

function referenceOption(rows: ForestRow[], scale: AxisScale): Option<number | null> {
  const range = scale === "log" ? POSITIVE : REAL;
  const nullValue = shared(rows, (row) => row.nullValue);
  return (value, name) => {
    if (value === undefined) return isWithin(nullValue, range) ? nullValue : null;
    return value === null ? null : readNumber(value, name, range);
  };
}

function levelName({ confidence }: ForestRow): string {
  return confidence ? confidenceName(confidence) : "";
}

/** A row says its own level where the heading cannot. */
function figuresOf(row: ForestRow, digits: number, hasOwnLevel: boolean): string {
  const estimate = row.estimate === null ? "–" : formatNumber(row.estimate, digits);
  const level = hasOwnLevel && row.confidence ? `; ${levelName(row)}` : "";
  return `${estimate} (${formatNumber(row.lower, digits)} to ${formatNumber(row.upper, digits)}${level})`;
}

/**
 * Draws any intervals one above another, with their figures. Ratios get a log axis, and an open limit gets an arrow.
 *
 * @example
 * ```js
 * import { compareProportions } from "fiducial";
 * import { forestPlot } from "fiducial/plot";
 *
 * const ratio = (first, second) => compareProportions(first, second, { contrast: "ratio" });
 * const svg = forestPlot([
 *   { ...ratio({ events: 4, trials: 11 }, { events: 13, trials: 24 }), label: "Adults" },
 *   { ...ratio({ events: 0, trials: 9 }, { events: 5, trials: 10 }), label: "Children" },
 * ]);
 * svg.includes("Ratio (log scale)"); // => true
 * ```
 */
export function forestPlot(intervals: readonly LabelledInterval[], options?: ForestPlotOptions): string {
  const rows = readRows(intervals);
  const areRatios = rows.every(({ contrast }) => contrast === "ratio" || contrast === "odds-ratio");
  const scaleOption = choiceOption<AxisScale>(areRatios ? ["log", "linear"] : ["linear", "log"]);
  const scale = peekOption(options, "scale", scaleOption);
  const settings = readOptions(options, {
    ...PLOT_OPTIONS,
    scale: scaleOption,
    range: (value, name): Extent | undefined => (value === undefined ? undefined : readRange(value, name, scale)),
    reference: referenceOption(rows, scale),
    digits: DIGITS,
  });
  requireScaleFits(rows, scale);
  const { width, reference, range = forestDomain(rows, reference, scale) } = settings;
  const quantity = CONTRAST_NAMES.get(shared(rows, (row) => row.contrast)) ?? "Estimate";
  const { xLabel = scale === "log" ? `${quantity} (log scale)` : quantity } = settings;
  const level = shared(rows, levelName);
  const heading = `${quantity} (${level ? `${level} CI` : "interval"})`;
  const figures = rows.map((row) => figuresOf(row, settings.digits, level === undefined));

  const labelLines = rows.map(({ label }) => wrap(label, MAX_LABEL_SHARE * width, 4));
  const figureLines = figures.map((content) => wrap(content, MAX_FIGURES_SHARE * width, Infinity));
  const headingLines = wrap(heading, MAX_FIGURES_SHARE * width * 0.92, Infinity);
  const figuresWidth = Math.max(widest(figureLines.flat()), ...headingLines.map((line) => textWidth(line) / 0.92));
  const right = width - MARGIN;
  const x = horizontalAxis(range, [MARGIN + widest(labelLines.flat()) + GAP, right - figuresWidth - GAP], { scale });

  const figure = new Figure(settings);
  figure.add(paragraph(headingLines, right, figure.bottom, { "text-anchor": "end", "font-weight": "bold" }), 4);
  const top = figure.bottom;
  const marks = rows.map((row, i) => {
    const height = Math.max(labelLines[i].length, figureLines[i].length) * LINE + 2 * ROW_PADDING;
    const middle = figure.bottom + height / 2;
    const column = (lines: string[], at: number, anchor?: string): string =>
      paragraph(lines, at, middle - (lines.length * LINE) / 2, { "text-anchor": anchor }).markup;
    const stripe = { x: MARGIN - 4, y: figure.bottom, width: right - MARGIN + 8, height, fill: "#f4f4f4" };
    const cells = column(labelLines[i], MARGIN) + column(figureLines[i], right, "end");
    figure.add({ markup: (i % 2 ? element("rect", stripe) : "") + cells, bottom: figure.bottom + height });
    return intervalMarks(row, x, middle);
  });
  figure.draw(rule(MARGIN - 4, top, right + 4, top, { stroke: INK }));
  if (reference !== null && reference >= range[0] && reference <= range[1])
    figure.draw(rule(x.position(reference), top, x.position(reference), figure.bottom + 5, REFERENCE_LINE));
  figure.draw(...marks);
  figure.add(bottomAxis(x, figure.bottom, xLabel));

  const described = rows.slice(0, MAX_DESCRIBED).map(({ label }, i) => `${label}: ${figures[i]}.`);
  if (rows.length > MAX_DESCRIBED) described.push(`${rows.length - MAX_DESCRIBED} more follow.`);
  return figure.finish("Forest plot", `${heading}. ${described.join(" ")}`);
}
