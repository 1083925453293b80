import { InputError } from "../input/input-error";
import { choiceOption, readOptions } from "../input/options";
import { ProgressReport, SAMPLING_OPTIONS, type SamplingOptions } from "../input/sampling";
import { NON_NEGATIVE } from "../input/values";
import { errorAbove, errorBelow, type IntervalOptions, withWarnings } from "../intervals/interval";
import { described } from "../models/intervals";
import { MODEL_OPTIONS } from "../models/options";
import type { Curve } from "../survival/types";
import { readColumns, runNonparametric } from "../wasm/nonparametric";
import { gridOption, thinnedGrid } from "./grid";
import { type InspectionData, isRightCensored, readInspections } from "./inspections";

export interface TurnbullOptions extends IntervalOptions, Pick<SamplingOptions, "onProgress"> {
  /** Default `"likelihood-ratio"`. */
  method?: "likelihood-ratio" | "wald";
  /** Ascending times. Default: 0 and the data's own, thinned to 200. */
  at?: number | ArrayLike<number>;
}

export type TurnbullCurve = Omit<Curve, "rawDraws">;

const OPTIONS = {
  ...MODEL_OPTIONS,
  method: choiceOption(["likelihood-ratio", "wald"]),
  at: gridOption(NON_NEGATIVE),
  onProgress: SAMPLING_OPTIONS.onProgress,
};
const MAX_INTERVALS_TIMES_GRID = 4_000_000;
const MAX_WALD_SUPPORT = 2000;
/** With fewer, the number of parameters is not small beside the sample, and the estimate is not normal. */
const SUBJECTS_A_TIME = 10;

function requireProfilesFit(intervals: number, times: number): void {
  if (intervals * times <= MAX_INTERVALS_TIMES_GRID) return;
  throw new InputError(
    `the curve has ${times} times, and the data ${intervals} distinct intervals; give at most ` +
      `${Math.floor(MAX_INTERVALS_TIMES_GRID / intervals)} times as at, or use method "wald"`,
  );
}

function requireInformationFits(support: number): void {
  if (support <= MAX_WALD_SUPPORT) return;
  throw new InputError(
    `the estimate has ${support} steps; method "wald" takes at most ${MAX_WALD_SUPPORT}: use "likelihood-ratio"`,
  );
}

/**
 * Turnbull's (1976) estimate of survival from inspection data, with pointwise likelihood-ratio limits.
 * Their coverage is asymptotic if subjects share their inspection times, and above the level in simulations if not.
 *
 * @example
 * ```js
 * import { turnbullCurve } from "fiducial/nonparametric";
 *
 * const visits = { left: [0, 0, 2, 2, 4, 4, 6, 6], right: [2, 4, 4, 6, 6, Infinity, 8, Infinity] };
 * turnbullCurve(visits, { at: 4 }); // => { time: [4], estimate: [0.5588], lower: [0.2164], upper: [0.8674] }
 * ```
 */
export function turnbullCurve(data: InspectionData, options?: TurnbullOptions): TurnbullCurve {
  const inspections = readInspections(data);
  const settings = readOptions(options, OPTIONS);
  const { method } = settings;
  const progress = new ProgressReport(settings.onProgress);

  const result = runNonparametric((session) => {
    const { wasm } = session;
    const table = wasm.tabulateInspections(session.write(inspections.left), session.write(inspections.right));
    const dataTimes = session.read(wasm.inspectionTimes(table));
    const time = settings.at ?? thinnedGrid(dataTimes);
    const fit = wasm.fitTurnbull(table);
    if (method === "wald") requireInformationFits(wasm.supportSize(fit));
    else requireProfilesFit(wasm.distinctObservations(fit), time.length);

    const request = [fit, session.write(time), errorBelow(settings), errorAbove(settings)] as const;
    const columns =
      method === "wald"
        ? wasm.waldColumns(...request)
        : wasm.likelihoodRatioColumns(...request, session.lend(progress.stage()));
    const [estimate, lower, upper] = readColumns(session, columns, 3);
    const curve: TurnbullCurve = { time, estimate, lower, upper, ...described(settings, method) };
    if (time !== dataTimes || !isRightCensored(inspections)) curve.interpolation = "linear";

    const lastTime = dataTimes[dataTimes.length - 1];
    const warnings: string[] = [];
    if (time[time.length - 1] > lastTime * (1 + 1e-12) && estimate[time.length - 1] > 0)
      warnings.push(`The data end at time ${lastTime}, so the later estimates are extrapolations.`);
    if (method === "wald" && estimate.some((value, i) => time[i] > 0 && Math.min(value, 1 - value) < 1e-9))
      warnings.push("Wald's limits have no width where the estimate is 0 or 1; use the likelihood ratio there.");
    if (
      method === "wald" &&
      !isRightCensored(inspections) &&
      SUBJECTS_A_TIME * dataTimes.length > inspections.left.length
    )
      warnings.push(
        "Wald's limits are too narrow unless many subjects share each inspection; use the likelihood ratio.",
      );
    return withWarnings(curve, warnings);
  });
  progress.finish();
  return result;
}
