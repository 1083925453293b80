// The report: curves, a table, and each further group against the first.
import {
  compareSurvivalAt,
  compareSurvivalCurves,
  type Interval,
  logRankTest,
  type SurvivalOptions,
  survivalAt,
  survivalCurve,
  survivalQuantile,
} from "fiducial";
import { differencePlot, survivalPlot } from "fiducial/plot";
import type { SurvivalGroup } from "../../bindings/table";
import type { Block, Choices } from "./messages";

type OnProgress = (fraction: number) => void;

function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return "–";
  const size = Math.abs(value);
  const digits = size === Infinity ? "∞" : size >= 100 ? size.toFixed(0) : String(Number(size.toPrecision(3)));
  return `${value < 0 ? "−" : ""}${digits}`;
}

function interval({ estimate, lower, upper }: Interval): string {
  return `${figure(estimate)} (${figure(lower)} to ${figure(upper)})`;
}

function notes(results: { warnings?: string[] }[], prefix = ""): Block[] {
  const texts = new Set(results.flatMap(({ warnings = [] }) => warnings));
  return [...texts].map((text) => ({ kind: "note", text: prefix + text }));
}

/** Round times within every group's follow-up. */
function defaultTimes(groups: SurvivalGroup[]): number[] {
  const end = Math.min(...groups.map(({ time }) => time.reduce((one, two) => Math.max(one, two))));
  return [...new Set([0.25, 0.5, 0.75].map((share) => Number((share * end).toPrecision(2))))];
}

function* describe(groups: SurvivalGroup[], choices: Choices, nextStage: () => OnProgress): Generator<Block> {
  const { at, method, level, draws } = choices;
  const options = (): SurvivalOptions =>
    method === "fiducial" ? { method, level, draws, onProgress: nextStage() } : { method, level };
  const curves = groups.map((group) => ({
    ...survivalCurve(group, options()),
    label: choices.group === undefined ? undefined : group.label,
  }));
  yield { kind: "heading", text: "Curves" };
  yield { kind: "figure", name: "survival", svg: survivalPlot(curves, { xLabel: choices.time }) };

  const points = groups.map((group) => survivalAt(group, at, options()));
  const medians = groups.map((group) => survivalQuantile(group, 0.5, options()));
  yield {
    kind: "table",
    caption: `Estimates, with ${Number((100 * level).toPrecision(12))}% confidence intervals`,
    header: ["Group", ...groups.map(({ label }) => label)],
    rows: [
      ["Subjects", ...groups.map(({ time }) => String(time.length))],
      ["Events", ...groups.map(({ status }) => String(status.filter(Boolean).length))],
      ["Median time", ...medians.map(interval)],
      ...at.map((time, i) => [`Survival at ${time}`, ...points.map((column) => interval(column[i]))]),
    ],
  };
  for (const [i, { label }] of groups.entries()) yield* notes([curves[i], medians[i], ...points[i]], `${label}: `);
}

function* compare(
  first: SurvivalGroup,
  second: SurvivalGroup,
  choices: Choices,
  onProgress: OnProgress,
): Generator<Block> {
  const { at, level, draws } = choices;
  const differences = at.map((time) => compareSurvivalAt(first, second, time, { level }));
  yield { kind: "heading", text: `${second.label} against ${first.label}` };
  yield {
    kind: "table",
    caption: "Difference in survival, by melding beta product intervals",
    header: ["Time", `${second.label} − ${first.label}`, "p-value"],
    rows: differences.map((difference, i) => [String(at[i]), interval(difference), figure(difference.pValue)]),
  };
  yield* notes(differences);

  const whole = compareSurvivalCurves(first, second, { level, draws, onProgress });
  const logRank = logRankTest(first, second);
  yield {
    kind: "table",
    caption: "Tests of equal curves",
    header: ["Test", "p-value"],
    rows: [
      ["Fiducial, by the largest difference", figure(whole.pValue)],
      ["Log-rank", figure(logRank.pValue)],
    ],
  };
  yield { kind: "figure", name: "difference", svg: differencePlot(whole, { xLabel: choices.time }) };
  yield* notes([whole, logRank]);
}

/** Gives each block as soon as it is ready, so that the curves show while a long comparison runs. */
export function* analyse(groups: SurvivalGroup[], given: Choices, onProgress: OnProgress): Generator<Block> {
  const choices = { ...given, at: given.at.length > 0 ? given.at : defaultTimes(groups) };
  const [first, ...others] = groups;
  // Every call that simulates has an equal share of the bar.
  const stages = (choices.method === "fiducial" ? 3 * groups.length : 0) + others.length;
  let started = 0;
  const nextStage = (): OnProgress => {
    const before = started++;
    return (fraction) => onProgress((before + fraction) / stages);
  };
  yield* describe(groups, choices, nextStage);
  for (const other of others) yield* compare(first, other, choices, nextStage());
}
