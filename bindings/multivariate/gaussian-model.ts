import { InputError } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { isArrayLike, readFields } from "../input/values";
import { type ChainedFit, chainedFit, requireDerivedFit } from "../models/derived";
import {
  type Declared,
  type Parameter,
  type ParameterValues,
  readParameters,
  valuesByName,
} from "../models/parameters";
import {
  copyReturned,
  optionalFunction,
  readFunction,
  refuseReturn,
  requireKnownFields,
  showValues,
} from "../models/user-functions";
import type { ModelHandle } from "../wasm/model";
import { type MultivariateSession, runMultivariate } from "../wasm/multivariate";
import {
  GAUSSIAN_OPTIONS,
  type GaussianOptions,
  gaussianMethod,
  locateGaussian,
  logLikelihoodAt,
  MAX_DIMENSION,
  type Replicates,
  readReplicates,
  requireGaussianFit,
  sampleGaussian,
} from "./gaussian";

/** A normal law whose mean and covariance are functions of a few parameters. */
export interface GaussianModel<Name extends string = string> {
  parameters: Record<Name, Parameter>;
  /** The rows of a symmetric matrix. Where it is not positive definite, the parameters are impossible. */
  covariance(parameters: ParameterValues<Name>): ArrayLike<ArrayLike<number>>;
  /** By default the mean is 0. */
  mean?(parameters: ParameterValues<Name>): ArrayLike<number>;
}

type Moment = (parameters: ParameterValues) => unknown;

interface CheckedModel extends Declared {
  covariance: Moment;
  mean: Moment | undefined;
}

/** Of the geometric mean of the two variances. */
const MAX_ASYMMETRY = 1e-8;
const MAX_SINGULAR_SHARE = 0.02;

function readModel(value: unknown): CheckedModel {
  const fields = readFields(value, "model", "{ parameters, covariance, mean }");
  requireKnownFields(fields, "model", ["parameters", "covariance", "mean"]);
  return {
    ...readParameters(fields.parameters),
    covariance: readFunction<Moment>(fields.covariance, "model.covariance").bind(value),
    mean: optionalFunction<Moment>(fields.mean, "model.mean")?.bind(value),
  };
}

/** Puts the covariance and then the mean in `answers`. False if any is not finite. */
function evaluate(model: CheckedModel, at: ParameterValues, size: number, answers: Float64Array): boolean {
  const rows = model.covariance(at);
  if (!isArrayLike(rows) || rows.length !== size)
    refuseReturn("model.covariance", rows, at, `${size} rows of ${size} numbers, to match the data`);
  for (let i = 0; i < size; i++) {
    copyReturned(rows[i], size, "a row of model.covariance", at, answers, i * size);
    for (let j = 0; j < i; j++) {
      const [below, above] = [answers[i * size + j], answers[j * size + i]];
      if (below === above) continue;
      const scale = Math.sqrt(answers[i * size + i]) * Math.sqrt(answers[j * size + j]);
      if (Math.abs(below - above) > MAX_ASYMMETRY * scale)
        throw new InputError(
          `model.covariance is not symmetric at ${showValues(at)}: [${i}][${j}] is ${below}, and [${j}][${i}] is ${above}`,
        );
    }
  }
  if (model.mean) copyReturned(model.mean(at), size, "model.mean", at, answers, size * size);
  return answers.every(Number.isFinite);
}

function host(session: MultivariateSession, model: CheckedModel, data: Matrix, root: string): ModelHandle {
  const { wasm } = session;
  const size = data.columns;
  const moments = new Float64Array(size * size + size);
  const question = wasm.allocate(model.names.length);
  const answers = wasm.allocate(moments.length);
  const callback = session.lend(() => {
    const isSound = evaluate(model, valuesByName(model.names, session.read(question)), size, moments);
    session.fill(answers, moments);
    return Number(isSound);
  });
  const [lower, upper, values] = [model.lower, model.upper, data.values].map((each) => session.write(each));
  const handle = wasm.hostedGaussian(lower, upper, values, size, root === "symmetric", callback, question, answers);
  if (logLikelihoodAt(session, handle, model.start) > -Infinity) return handle;
  const start = showValues(valuesByName(model.names, model.start));
  throw new InputError(
    moments.every(Number.isFinite)
      ? `model.covariance is not positive definite at the start, ${start}, or is too near singular for the data`
      : `model.covariance and model.mean must be finite at the start, ${start}`,
  );
}

/**
 * Intervals for the parameters of a normal law with your own mean and covariance functions, from one or more
 * independent replicates (Flury, Hannig and Smith 2026). It needs no prior. Coverage is asymptotic.
 *
 * @example
 * ```js
 * import { gaussianModel } from "fiducial/multivariate";
 *
 * const times = [0, 1, 2, 3];
 * const autoregression = {
 *   parameters: { level: { start: 10 }, variance: { start: 1, lower: 0 }, rho: { start: 0, lower: -1, upper: 1 } },
 *   mean: ({ level }) => times.map(() => level),
 *   covariance: ({ variance, rho }) => times.map((s) => times.map((t) => variance * rho ** Math.abs(s - t))),
 * };
 * const rows = [[9.1, 9.6, 10.4, 10.2], [11.3, 11.0, 10.1, 10.6], [8.7, 9.0, 8.8, 9.9], [10.2, 11.1, 11.5, 10.9]];
 * gaussianModel(autoregression, rows).parameters.rho; // => { estimate: 0.8, lower: 0.4, upper: 0.98 }
 * ```
 */
export function gaussianModel<Name extends string, Derived extends string = never>(
  model: GaussianModel<Name>,
  rows: Replicates,
  options?: GaussianOptions<Name, Derived>,
): ChainedFit<Name, Derived> {
  const checked = readModel(model);
  const data = readReplicates(rows, "rows", { maxColumns: MAX_DIMENSION });
  const settings = readOptions(options, GAUSSIAN_OPTIONS);
  requireDerivedFit(checked.names, settings);
  requireGaussianFit(data, checked.names.length, settings);

  return runMultivariate((session) => {
    const handle = host(session, checked, data, settings.root);
    const mode = locateGaussian(session, handle, checked);
    const progress = new ProgressReport(settings.onProgress);
    const { columns, singularShare } = sampleGaussian(session, handle, mode, settings, progress);
    const warnings: string[] = [];
    if (singularShare > MAX_SINGULAR_SHARE)
      warnings.push(
        `model.covariance was not finite and positive definite at ${Math.round(100 * singularShare)}% of the points ` +
          "tried, which were taken as impossible. If they are, bound the parameters.",
      );
    const fit = chainedFit(session, checked, columns, settings, gaussianMethod(settings), warnings);
    progress.finish();
    return fit;
  });
}
