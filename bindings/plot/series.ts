import { curveLinearClosed, line } from "d3-shape";
import { colourOf, strokeOf } from "./palette";
import type { Panel } from "./panel";
import { element } from "./svg";
import { type Point, ThinnedLine } from "./thin";

/** A curve with its limits, at ascending values of x. */
export interface Series {
  x: ArrayLike<number>;
  estimate: ArrayLike<number>;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  /** Each row holds until the next. Otherwise the curve slopes between them. */
  isStepped: boolean;
}

/** One column of a series in pixels, cut where it leaves the panel on the right. */
function trace(panel: Panel, { x, isStepped }: Series, y: ArrayLike<number>): Point[] {
  const end = panel.x.domain[1];
  const thinned = new ThinnedLine();
  let previous = panel.y.position(y[0]);
  for (let i = 0; i < x.length; i++) {
    const across = panel.x.position(x[i]);
    if (isStepped && i > 0) thinned.add(across, previous);
    if (x[i] > end) {
      if (!isStepped && i > 0)
        thinned.add(across, panel.y.position(y[i - 1] + ((y[i] - y[i - 1]) * (end - x[i - 1])) / (x[i] - x[i - 1])));
      break;
    }
    previous = panel.y.position(y[i]);
    thinned.add(across, previous);
  }
  return thinned.finish();
}

export function linePath(points: Point[], series: number): string {
  const shared = { class: "estimate", d: line().digits(1)(points) ?? "", fill: "none", ...strokeOf(series) };
  // A line of no length shows only with round ends.
  const dot = points.length === 1 && { "stroke-linecap": "round", "stroke-width": 5, "stroke-dasharray": undefined };
  return element("path", { ...shared, "stroke-linejoin": "round", ...dot });
}

export function estimatePath(panel: Panel, data: Series, series: number): string {
  return linePath(trace(panel, data, data.estimate), series);
}

/** The faint outline shows each band's edge where several overlap. */
export function bandPath(panel: Panel, data: Series, series: number): string {
  const outline = [...trace(panel, data, data.upper), ...trace(panel, data, data.lower).reverse()];
  const colour = colourOf(series);
  return element("path", {
    class: "limits",
    d: line().curve(curveLinearClosed).digits(1)(outline) ?? "",
    fill: colour,
    "fill-opacity": "0.13",
    stroke: colour,
    "stroke-opacity": "0.35",
    "stroke-width": 0.6,
  });
}
