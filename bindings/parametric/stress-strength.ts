import { choiceOption, peekOption, readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { REAL, readNumbers } from "../input/values";
import { type Interval, methodName, withWarnings } from "../intervals/interval";
import { extentOf, meanOf } from "../models/arrays";
import { distributionInterval, drawnIntervals, UNIT } from "../models/intervals";
import { type DrawSettings, drawOptions, readQuadratureOptions } from "../models/options";
import { sampledRun } from "../models/run";
import type { DrawOptions } from "../models/types";
import { type ParametricSession, runParametric } from "../wasm/parametric";
import { percent, requireRange, runOf } from "./samples";

export interface StressStrengthOptions extends DrawOptions {
  /** Default `"fiducial"`. */
  method?: "fiducial" | "pivot";
  /** Whether the two laws share a scale. Default `"separate"`, which takes 200,000 draws; `"common"` takes none. */
  scales?: "separate" | "common";
}

/** The estimate is the fiducial mean, as in the paper. */
export interface Reliability extends Interval, Partial<Sampled> {
  median: number;
  rawDraws?: Float64Array;
}

type Settings = DrawSettings & { method: string };

const MAX_VALUES = 100_000;
const OPTIONS = { method: choiceOption(["fiducial", "pivot"]), scales: choiceOption(["separate", "common"]) };

function readSample(value: unknown, name: string): Float64Array {
  const values = readNumbers(value, name, REAL, 2, MAX_VALUES);
  const [least, greatest] = extentOf(values);
  requireRange(name, greatest - least, 1e-5 * Math.max(-least, greatest), "1e-5 of the values' size");
  return values;
}

function pivotWarnings(atom: number): string[] {
  if (atom < 1e-6) return [];
  return [
    `With only negative values the pivot fits no scale ${percent(atom)} of the time; the scale is then taken as 0.`,
  ];
}

function withCommonScale(session: ParametricSession, samples: Float64Array[], settings: Settings): Reliability {
  const { wasm } = session;
  const scale = wasm.commonScale(session.write(samples[0]), session.write(samples[1]), settings.method === "pivot");
  const method = methodName(settings.method, "common scale");
  const limits = distributionInterval(session, wasm.commonReliability(scale), settings, method, UNIT);
  const result: Reliability = {
    ...limits,
    estimate: wasm.meanCommonReliability(scale),
    median: limits.estimate as number,
  };
  if (settings.rawDraws) {
    const progress = new ProgressReport(settings.onProgress);
    result.rawDraws = session.readDraws(wasm.commonReliabilityDraws(scale, ...runOf(session, settings, progress)));
    progress.finish();
  }
  return withWarnings(result, pivotWarnings(wasm.vanishingScale(scale)));
}

function withSeparateScales(session: ParametricSession, samples: Float64Array[], settings: Settings): Reliability {
  const { wasm } = session;
  const { method } = settings;
  const progress = new ProgressReport(settings.onProgress);
  const [strength, stress] = samples.map((values) => wasm.ownScale(session.write(values), method === "pivot"));
  const column = wasm.separateReliabilityDraws(strength, stress, ...runOf(session, settings, progress));
  const rawDraws = session.readDraws(column);
  const [limits] = drawnIntervals(session, column, settings, method, UNIT);
  const warnings = pivotWarnings(Math.max(wasm.vanishingScale(strength), wasm.vanishingScale(stress)));
  progress.finish();
  return {
    ...limits,
    estimate: meanOf(rawDraws),
    median: limits.estimate as number,
    ...sampledRun(settings, method, [limits], warnings),
    ...(settings.rawDraws && { rawDraws }),
  };
}

/**
 * The probability that strength exceeds stress, from independent samples of the generalized logistic law
 * F(x) = (1 + exp(−x/scale))^−shape (Li, Yan, Qiao, Cai and Said 2023). The law has no location, so the
 * answer depends on the origin of the measurements. Coverage is asymptotic.
 *
 * @example
 * ```js
 * import { stressStrength } from "fiducial/parametric";
 *
 * const strength = [31, 22, 45, 28, 37, 52, 26, 34, 41, 30];
 * const stress = [18, 25, 12, 29, 21, 16, 33, 20];
 * stressStrength(strength, stress, { scales: "common" }); // => { estimate: 0.820, lower: 0.627, upper: 0.941 }
 * ```
 */
export function stressStrength(
  strength: ArrayLike<number>,
  stress: ArrayLike<number>,
  options?: StressStrengthOptions,
): Reliability {
  const samples = [readSample(strength, "strength"), readSample(stress, "stress")];
  if (peekOption(options, "scales", OPTIONS.scales) === "common") {
    const settings = readQuadratureOptions(options, OPTIONS);
    return runParametric((session) => withCommonScale(session, samples, settings));
  }
  const settings = readOptions(options, { ...drawOptions(200_000), ...OPTIONS });
  return runParametric((session) => withSeparateScales(session, samples, settings));
}
