import { readOptions } from "../input/options";
import type { Confidence, Interval } from "../intervals/interval";
import { type Extent, extentOf, rounded } from "./axis";
import { Figure } from "./figure";
import { addPanel } from "./layout";
import { MIN_RELATIVE_SPAN, PANEL_OPTIONS, type PanelOptions } from "./options";
import type { Panel } from "./panel";
import { type Points, pointsOption, readFit } from "./regression-data";
import { bandPath, estimatePath } from "./series";
import { element, MUTED, pixels } from "./svg";
import { formatShort } from "./text";

type Limits = Pick<Interval, "estimate" | "lower" | "upper">;

/** A wavelet fit, a component of an additive model, or any other regression with its `at` added. */
export type PlottedFit = Pick<Confidence, "level"> &
  Partial<Confidence> & { at: ArrayLike<number> } & (
    | Record<keyof Limits, ArrayLike<number>>
    | { fitted?: readonly Limits[]; predicted?: readonly Limits[] }
  );

export interface RegressionPlotOptions extends PanelOptions {
  /** Data to draw as dots. Without `x` they stand at 0, 1, 2 and so on. */
  points?: { x?: ArrayLike<number>; y: ArrayLike<number> };
}

/** In pixels. Dots in one square of this side are drawn as one. */
const DOT_SIZE = 3;
/** Up to this many are drawn larger. */
const FEW_DOTS = 100;

/** An extent too narrow to label is widened. */
function spanned([low, high]: Extent): Extent {
  const size = Math.max(-low, high);
  if (high - low > Math.max(MIN_RELATIVE_SPAN * size, 1e-200)) return [low, high];
  const reach = size > 1e-190 ? size / 10 : 1;
  return [low - reach, high + reach];
}

function dots({ x, y }: Panel, points: Points): string {
  const taken = new Set<number>();
  let path = "";
  for (let i = 0; i < points.y.length; i++) {
    const [across, down] = [x.position(points.x[i]), y.position(points.y[i])];
    const square = Math.floor(down / DOT_SIZE) * x.range[1] + Math.floor(across / DOT_SIZE);
    if (taken.has(square)) continue;
    taken.add(square);
    // Some renderers skip a line of no length.
    path += `M${pixels(across)},${pixels(down)}h.01`;
  }
  const size = taken.size <= FEW_DOTS ? 2 * DOT_SIZE : DOT_SIZE;
  const stroke = { stroke: MUTED, "stroke-opacity": "0.6", "stroke-width": size, "stroke-linecap": "round" };
  return path && element("path", { class: "points", d: path, ...stroke });
}

/**
 * Draws a fitted curve with its band, the wider band for new responses if there is one, and the data if given.
 *
 * @example
 * ```js
 * import { regressionPlot } from "fiducial/plot";
 * import { linearRegression } from "fiducial/regression";
 *
 * const x = [1, 2, 3, 4, 5, 6, 7, 8];
 * const y = [1.1, 1.9, 2.9, 4.2, 4.8, 6.2, 7.1, 7.9];
 * const fit = linearRegression(x, y, { at: x });
 * regressionPlot({ ...fit, at: x }, { points: { x, y } }).includes("95% prediction intervals"); // => true
 * ```
 */
export function regressionPlot(fit: PlottedFit, options?: RegressionPlotOptions): string {
  const { mean, response, confidence } = readFit(fit);
  const settings = readOptions(options, { ...PANEL_OPTIONS, points: pointsOption });
  const { width, height, points, xLabel = "x", yLabel = "y" } = settings;
  const bands = response ? [response, mean] : [mean];
  const limits = bands.flatMap(({ lower, upper }) => [lower, upper].map((column) => column.filter(Number.isFinite)));
  const xDomain = spanned(extentOf(mean.x, points.x));
  const yDomain = rounded(spanned(extentOf(mean.estimate, points.y, ...limits)));

  const figure = new Figure(settings);
  const panel = addPanel(figure, { width, height, xDomain, yDomain, xLabel, yLabel });
  figure.draw(...bands.map((band) => bandPath(panel, band, 0)), dots(panel, points), estimatePath(panel, mean, 0));
  const inner = `${confidence} pointwise confidence intervals`;
  const note = response
    ? `Darker shading: ${inner} for the mean. Lighter shading: ${confidence} prediction intervals.`
    : `Shading: ${inner}.`;
  figure.note(note);

  const [from, to, least, most] = [...extentOf(mean.x), ...extentOf(mean.estimate)].map((each) => formatShort(each, 4));
  return figure.finish(
    "Fitted curve",
    `A fitted curve from ${from} to ${to}, whose estimate lies between ${least} and ${most}. ${note}`,
  );
}
