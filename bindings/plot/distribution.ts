import { readOptions } from "../input/options";
import { PROBABILITY } from "../input/values";
import type { Curve } from "../survival/types";
import { Figure } from "./figure";
import { addPanel, type PanelPlan, panelSides } from "./layout";
import { legend } from "./legend";
import { optionalFlag, PANEL_OPTIONS, type PanelOptions } from "./options";
import { MAX_SHADED_BY_DEFAULT } from "./palette";
import { readCurve, readLabelled } from "./results";
import { bandPath, estimatePath } from "./series";
import { formatShort } from "./text";

/** A distribution function with its limits, at the ascending rates `at`. */
export interface LabelledDistribution extends Omit<Curve, "time" | "rawDraws"> {
  at: number[];
  /** Default: none for a lone curve, else "Group 1", "Group 2" and so on. */
  label?: string | number;
}

export interface DistributionPlotOptions extends PanelOptions {
  /** Shades between the limits. Default: true for up to four curves. */
  limits?: boolean;
}

/**
 * Draws results of `deconvolve`: the share of units at or below each rate, with its limits.
 *
 * @example
 * ```js
 * import { deconvolve } from "fiducial/nonparametric";
 * import { distributionPlot } from "fiducial/plot";
 *
 * const rates = deconvolve({ events: [1, 0, 7, 3, 12, 2], trials: 20 }, { draws: 2000 });
 * distributionPlot(rates, { xLabel: "Complication rate" }).includes("95% pointwise"); // => true
 * ```
 */
export function distributionPlot(
  curves: LabelledDistribution | readonly LabelledDistribution[],
  options?: DistributionPlotOptions,
): string {
  const groups = readLabelled(curves, (curve, name, label) => ({
    ...readCurve(curve, name, PROBABILITY, "at"),
    label,
  }));
  const settings = readOptions(options, { ...PANEL_OPTIONS, limits: optionalFlag });
  const { width, height, xLabel = "Rate", yLabel = "Share at or below" } = settings;
  const end = Math.max(...groups.map(({ x }) => x[x.length - 1])) || 1;
  const plan: PanelPlan = { width, height, xDomain: [0, end], yDomain: [0, 1], xLabel, yLabel };

  const figure = new Figure(settings);
  const labels = groups.map(({ label }) => label);
  if (labels[0]) figure.add(legend(labels, panelSides(plan), figure.bottom), 6);
  const panel = addPanel(figure, plan);
  const limitsNames = [...new Set(groups.map(({ limitsName }) => limitsName))].join("; ");
  if (settings.limits ?? groups.length <= MAX_SHADED_BY_DEFAULT) {
    figure.draw(...groups.map((group, i) => bandPath(panel, group, i)));
    figure.note(`Shading: ${limitsNames}.`);
  }
  figure.draw(...groups.map((group, i) => estimatePath(panel, group, i)));

  const summaries = groups.map(({ label, x, estimate, lower, upper }) => {
    const row = x.length >> 1;
    const [value, low, high] = [estimate, lower, upper].map((column) => formatShort(column[row], 3));
    return `${label && `${label}: `}the share is ${value} (${low} to ${high}) at ${formatShort(x[row], 6)}.`;
  });
  return figure.finish(
    "Distribution of rates",
    `The share of units at or below each rate, with ${limitsNames}. ${summaries.join(" ")}`,
  );
}
