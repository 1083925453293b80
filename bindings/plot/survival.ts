import { readOptions } from "../input/options";
import { COUNT, PROBABILITY } from "../input/values";
import type { Curve, SurvivalCurve } from "../survival/types";
import { Figure } from "./figure";
import { addPanel, type PanelPlan, panelSides, timeDomain } from "./layout";
import { legend } from "./legend";
import { optionalFlag, TIME_OPTIONS, type TimePlotOptions } from "./options";
import { colourOf, MAX_SHADED_BY_DEFAULT } from "./palette";
import type { Panel } from "./panel";
import { type PlottedCurve, readColumn, readCurve, readLabelled } from "./results";
import { type RiskRow, riskTable, riskTableLayout } from "./risk-table";
import { bandPath, estimatePath } from "./series";
import { element, pixels } from "./svg";
import { formatShort } from "./text";

/** A curve to draw. Without the risk columns it has no censoring marks and no row in the table. */
export interface LabelledCurve extends Curve, Partial<Pick<SurvivalCurve, "atRisk" | "events" | "censored">> {
  /** Default: none for a lone curve, else "Group 1", "Group 2" and so on. */
  label?: string | number;
}

export interface SurvivalPlotOptions extends TimePlotOptions {
  /** Shades between the limits. Default: true for up to four curves. */
  limits?: boolean;
  /** Default true. */
  censorMarks?: boolean;
  /** The numbers at risk under the time axis. Default true. */
  riskTable?: boolean;
}

interface Group extends PlottedCurve {
  label: string;
  atRisk?: Float64Array;
  events?: Float64Array;
  censored?: Float64Array;
}

const OPTIONS = { ...TIME_OPTIONS, limits: optionalFlag, censorMarks: optionalFlag, riskTable: optionalFlag };

/** In pixels. Closer marks would merge into a smear. */
const MARK_SPACING = 2.5;
const MARK_LENGTH = 8;

function readGroup(value: unknown, name: string, label: string): Group {
  const curve = readCurve(value, name, PROBABILITY);
  const fields = value as Record<string, unknown>;
  const [atRisk, events, censored] = ["atRisk", "events", "censored"].map((column) =>
    fields[column] === undefined ? undefined : readColumn(fields, name, column, COUNT, curve.x.length),
  );
  return { ...curve, label, atRisk, events, censored };
}

function riskRows(groups: Group[]): RiskRow[] {
  return groups.flatMap(({ label, x: time, atRisk, events, censored }, series) => {
    if (!atRisk) return [];
    const last = time.length - 1;
    return { label, series, time, atRisk, remaining: atRisk[last] - (events?.[last] ?? 0) - (censored?.[last] ?? 0) };
  });
}

function censorMarks({ x, y }: Panel, { x: time, estimate, censored }: Group, series: number): string {
  let path = "";
  let previous = -Infinity;
  for (let i = 0; censored && i < time.length && time[i] <= x.domain[1]; i++) {
    if (censored[i] === 0) continue;
    const across = x.position(time[i]);
    if (across - previous < MARK_SPACING) continue;
    path += `M${pixels(across)},${pixels(y.position(estimate[i]) - MARK_LENGTH / 2)}v${MARK_LENGTH}`;
    previous = across;
  }
  return path && element("path", { class: "censored", d: path, stroke: colourOf(series), "stroke-width": 1.2 });
}

function summary({ label, x, estimate, lower, upper, atRisk }: Group, endTime: number): string {
  let row = x.length - 1;
  while (row > 0 && x[row] > endTime) row--;
  const [value, low, high] = [estimate, lower, upper].map((column) => formatShort(column[row], 3));
  const start = `${label && `${label}: `}${atRisk ? `${atRisk[0]} at risk at the start; ` : ""}`;
  return `${start}survival is ${value} (${low} to ${high}) at time ${formatShort(x[row], 6)}.`;
}

/**
 * Draws survival curves with their limits, censoring marks, a legend and the numbers at risk.
 *
 * @example
 * ```js
 * import { survivalCurve } from "fiducial";
 * import { survivalPlot } from "fiducial/plot";
 *
 * const control = survivalCurve({ time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] });
 * const treated = survivalCurve({ time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] });
 * const svg = survivalPlot([{ ...control, label: "Control" }, { ...treated, label: "Treated" }], { xLabel: "Weeks" });
 * svg.includes("Number at risk"); // => true
 * ```
 */
export function survivalPlot(curves: LabelledCurve | readonly LabelledCurve[], options?: SurvivalPlotOptions): string {
  const groups = readLabelled(curves, readGroup);
  const settings = readOptions(options, OPTIONS);
  const { width, height, xLabel = "Time", yLabel = "Survival" } = settings;
  const isShaded = settings.limits ?? groups.length <= MAX_SHADED_BY_DEFAULT;
  const rows = settings.riskTable === false ? [] : riskRows(groups);
  const { left, right, spacing, isStacked } = riskTableLayout(rows, width);
  const xDomain = timeDomain(groups, settings);
  const xAxis = { ticks: settings.xTicks, spacing };
  const plan: PanelPlan = { width, height, xDomain, yDomain: [0, 1], xLabel, yLabel, xAxis, left, right };

  const figure = new Figure(settings);
  const labels = groups.map(({ label }) => label);
  if (labels[0]) figure.add(legend(labels, panelSides(plan), figure.bottom), 6);
  const panel = addPanel(figure, plan);
  if (isShaded) figure.draw(...groups.map((group, i) => bandPath(panel, group, i)));
  figure.draw(...groups.map((group, i) => estimatePath(panel, group, i)));
  const marks = settings.censorMarks === false ? [] : groups.map((group, i) => censorMarks(panel, group, i));
  figure.draw(...marks);
  if (rows.length > 0) figure.add(riskTable(rows, panel.x, figure.bottom, isStacked));

  const limitsNames = [...new Set(groups.map(({ limitsName }) => limitsName))].join("; ");
  const notes = [isShaded && `Shading: ${limitsNames}.`, marks.some(Boolean) && "Ticks: censored times."];
  figure.note(notes.filter(Boolean).join(" "));
  return figure.finish(
    groups.length > 1 ? "Survival curves" : "Survival curve",
    `Survival against time, with ${limitsNames}. ${groups.map((group) => summary(group, xDomain[1])).join(" ")}`,
  );
}
