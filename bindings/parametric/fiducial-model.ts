import { InputError } from "../input/input-error";
import { readMatrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { type ChainedFit, chainedFit, type DerivedOption, derivedOption, requireDerivedFit } from "../models/derived";
import { HostedModel } from "../models/hosted-model";
import { type ChainSettings, chainOptions, stepsOf } from "../models/options";
import type { ChainOptions } from "../models/types";
import {
  type CheckedModel,
  callsPerObservation,
  type FiducialModel,
  type Observation,
  observationsOf,
  readModel,
} from "../models/user-model";
import { runParametric } from "../wasm/parametric";

export interface FiducialModelOptions<Name extends string = string, Derived extends string = string>
  extends ChainOptions,
    DerivedOption<Name, Derived> {}

const OPTIONS = { ...chainOptions(20_000, 500), derived: derivedOption };
const MAX_OBSERVATIONS = 1_000_000;
const MAX_CALLS = 5e9;

function requireAffordable(model: CheckedModel, rows: number, settings: ChainSettings): void {
  const calls = rows * callsPerObservation(model) * stepsOf(settings);
  if (calls <= MAX_CALLS) return;
  throw new InputError(
    `draws is ${settings.draws} with ${rows} observations, which takes ${calls} calls of the model's functions; ` +
      `the most is ${MAX_CALLS}: use fewer draws, or give model.gradient`,
  );
}

/**
 * Intervals for a continuous model of your own, and for any function of its parameters, from the generalized fiducial
 * density (Hannig, Iyer, Lai and Lee 2016). It needs no prior. Coverage is asymptotic.
 *
 * @example
 * ```js
 * import { fiducialModel } from "fiducial/parametric";
 *
 * const weibull = {
 *   parameters: { shape: { start: 1, lower: 0 }, scale: { start: 50, lower: 0 } },
 *   logDensity: (t, { shape, scale }) => Math.log(shape / t) + shape * Math.log(t / scale) - (t / scale) ** shape,
 *   cdf: (t, { shape, scale }) => 1 - Math.exp(-((t / scale) ** shape)),
 * };
 * const hours = [18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173];
 * const fit = fiducialModel(weibull, hours, {
 *   derived: { median: ({ shape, scale }) => scale * Math.LN2 ** (1 / shape) },
 * });
 * fit.parameters.shape; // => { estimate: 1.6, lower: 1.0, upper: 2.4 }
 * fit.derived.median; // => { estimate: 64, lower: 39, upper: 95 }
 * ```
 */
export function fiducialModel<
  Name extends string,
  Each extends Observation = number,
  Noise = number,
  Derived extends string = never,
>(
  model: FiducialModel<Name, Each, Noise>,
  data: ArrayLike<Each>,
  options?: FiducialModelOptions<Name, Derived>,
): ChainedFit<Name, Derived> {
  const checked = readModel(model);
  const table = readMatrix(data, "data", { maxRows: MAX_OBSERVATIONS });
  const settings = readOptions(options, OPTIONS);
  requireDerivedFit(checked.names, settings);
  requireAffordable(checked, table.rows, settings);
  const { draws, chains, burnIn, seed } = settings;

  return runParametric((session) => {
    const hosted = new HostedModel(session, checked, observationsOf(table, typeof data[0] === "number"));
    const { mode, warnings } = hosted.locate();
    const progress = new ProgressReport(settings.onProgress);
    const onProgress = session.lend(progress.stage());
    const columns = session.wasm.sampleModel(hosted.handle, mode, draws, chains, burnIn, seed, onProgress);
    const fit = chainedFit(session, checked, session.readDraws(columns), settings, "fiducial", warnings());
    progress.finish();
    return fit;
  });
}
