// Runs the library on each group, and on each later group against the first.
import {
  compareSurvivalAt,
  compareSurvivalCurves,
  compareSurvivalQuantiles,
  type LogRankResult,
  logRankTest,
  type SurvivalComparison,
  type SurvivalCurve,
  type SurvivalDifference,
  type SurvivalInterval,
  survivalAt,
  survivalCurve,
  survivalQuantile,
} from "../index";
import type { SurvivalGroup } from "../table/index";
import type { Flags } from "./flags";
import { attempt, optionsOf } from "./library";
import { progress } from "./progress";

export interface GroupResult {
  label: string;
  n: number;
  events: number;
  median: SurvivalInterval;
  at: (SurvivalInterval & { time: number; atRisk: number })[];
  /** Present where no times were chosen. */
  curve?: SurvivalCurve;
}

type FiducialTest = Pick<
  SurvivalDifference,
  "statistic" | "pValue" | "alternative" | "method" | "endTime" | "draws" | "seed" | "monteCarloError" | "warnings"
>;

export interface PairResult {
  first: string;
  second: string;
  median: SurvivalComparison;
  at: (SurvivalComparison & { time: number })[];
  /** Null where it was left out for the file's size. */
  fiducialTest: FiducialTest | null;
  logRankTest: LogRankResult;
}

export function simulatesIntervals({ method, computation }: Flags): boolean {
  return computation === "monte-carlo" || method?.startsWith("fiducial") === true;
}

/** Starts a step of the run, and gives its options. The library refuses sampling options where it draws nothing. */
function stepOptions<Options>(step: string, flags: Flags, extra: Flags = {}): Options {
  const onProgress = progress.step(step);
  return {
    ...optionsOf<Options>(flags, "level", "alternative", "method", "computation", "estimator", "resolution", "midP"),
    ...(simulatesIntervals(flags) && { draws: flags.draws, seed: flags.seed, onProgress }),
    ...extra,
  };
}

function count(values: number[], isCounted: (value: number) => boolean): number {
  return values.reduce((total, value) => total + Number(isCounted(value)), 0);
}

export function curveOf(group: SurvivalGroup, flags: Flags): SurvivalCurve {
  return attempt([group.label], () => survivalCurve(group, stepOptions("Survival curve", flags)));
}

export function analyseGroup(group: SurvivalGroup, flags: Flags): GroupResult {
  const { label, time, status } = group;
  const { at, nullValue } = flags;
  return attempt([label], () => ({
    label,
    n: time.length,
    events: count(status, (flag) => flag === 1),
    median: survivalQuantile(group, 0.5, stepOptions("Median", flags)),
    at: at
      ? survivalAt(group, at, stepOptions("Survival", flags, { nullValue })).map((result, i) => ({
          time: at[i],
          // As in the library, times that differ only by rounding are ties.
          atRisk: count(time, (value) => value * (1 + 1e-12) >= at[i]),
          ...result,
        }))
      : [],
    curve: at ? undefined : curveOf(group, flags),
  }));
}

function testCurves(first: SurvivalGroup, second: SurvivalGroup, flags: Flags): FiducialTest {
  const { statistic, pValue, alternative, method, endTime, draws, seed, monteCarloError, warnings } =
    compareSurvivalCurves(first, second, {
      ...optionsOf<object>(flags, "alternative", "endTime", "draws", "seed"),
      onProgress: progress.step("Fiducial test"),
    });
  return { statistic, pValue, alternative, method, endTime, draws, seed, monteCarloError, warnings };
}

/** Times have no odds and no efficacy, so under those contrasts the medians are compared by their difference. */
export function analysePair(
  first: SurvivalGroup,
  second: SurvivalGroup,
  flags: Flags,
  testsCurves: boolean,
): PairResult {
  const { at = [], contrast, nullValue } = flags;
  // Melding takes the beta product procedure alone, whatever gives each group's own interval.
  const melding = { ...flags, method: undefined };
  const medianContrast = at.length > 0 && contrast !== "ratio" ? undefined : contrast;
  return attempt([first.label, second.label], () => ({
    first: first.label,
    second: second.label,
    at: at.map((time) => ({
      time,
      ...compareSurvivalAt(first, second, time, stepOptions(`Comparison at ${time}`, melding, { contrast, nullValue })),
    })),
    median: compareSurvivalQuantiles(
      first,
      second,
      0.5,
      stepOptions("Comparison of medians", melding, { contrast: medianContrast }),
    ),
    logRankTest: logRankTest(first, second, optionsOf(flags, "alternative", "weights", "rho", "gamma")),
    fiducialTest: testsCurves ? testCurves(first, second, flags) : null,
  }));
}
