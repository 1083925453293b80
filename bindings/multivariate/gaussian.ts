// What the structured Gaussian models share: their data, the choice of a root, and the chains.
import { InputError } from "../input/input-error";
import { type Matrix, type MatrixRules, readMatrix } from "../input/matrix";
import { choiceOption } from "../input/options";
import type { ProgressReport } from "../input/sampling";
import { isArrayLike, REAL, readNumbers } from "../input/values";
import { methodName } from "../intervals/interval";
import { type DerivedOption, derivedOption } from "../models/derived";
import { locate } from "../models/hosted-model";
import { type ChainSettings, chainOptions, stepsOf } from "../models/options";
import type { Declared } from "../models/parameters";
import type { ChainOptions } from "../models/types";
import type { ModeHandle, ModelHandle } from "../wasm/model";
import type { MultivariateSession } from "../wasm/multivariate";
import { requireAffordable } from "./work";

export interface GaussianOptions<Name extends string = string, Derived extends string = string>
  extends ChainOptions,
    DerivedOption<Name, Derived> {
  /** The root of the covariance that generates the data. Default `"symmetric"`; the paper's is `"eigenvectors"`. */
  root?: "symmetric" | "eigenvectors";
}

/** Independent replicates, each a row. A plain array of numbers is one replicate. */
export type Replicates = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

export const GAUSSIAN_OPTIONS = {
  ...chainOptions(6000, 250),
  derived: derivedOption,
  root: choiceOption(["symmetric", "eigenvectors"]),
};
export const MAX_DIMENSION = 500;

export function readReplicates(value: unknown, name: string, rules: MatrixRules): Matrix {
  if (!isArrayLike(value) || typeof value[0] !== "number") return readMatrix(value, name, rules);
  const values = readNumbers(value, name, REAL, rules.minColumns, rules.maxColumns);
  return { rows: 1, columns: values.length, values };
}

export function gaussianMethod({ root }: { root: string }): string {
  return methodName("fiducial", root === "eigenvectors" && root);
}

/** The search for the peak counts as steps too. */
export function requireGaussianFit({ rows, columns }: Matrix, parameters: number, settings: ChainSettings): void {
  if (rows * columns < parameters)
    throw new InputError(`rows has ${rows * columns} values; it must have at least ${parameters}, one a parameter`);
  const steps = stepsOf(settings) + 50 * parameters ** 2;
  const work = steps * columns ** 2 * ((6 + 2.5 * parameters) * columns + 100 * parameters);
  requireAffordable(work, `${steps} steps in ${columns} dimensions`, "use fewer draws or a shorter burnIn");
}

/** The log likelihood, which is −∞ where the covariance is not positive definite. */
export function logLikelihoodAt(session: MultivariateSession, model: ModelHandle, natural: number[]): number {
  return session.read(session.wasm.gaussianDensity(model, session.write(natural)))[0];
}

/** The density's peak. `reason` replaces the general explanation of why there is none. */
export function locateGaussian(
  session: MultivariateSession,
  model: ModelHandle,
  declared: Declared,
  reason?: string,
): ModeHandle {
  try {
    return locate(session, model, declared);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (session.wasm.hasTiedEigenvalues(model))
      throw new InputError(
        'the covariance has equal eigenvalues, where root "eigenvectors" is undefined: use "symmetric"',
      );
    throw reason ? new InputError(reason) : error;
  }
}

/** Each parameter's draws lie together. `singularShare` is that of the chains' proposals. */
export function sampleGaussian(
  session: MultivariateSession,
  model: ModelHandle,
  mode: ModeHandle,
  { draws, chains, burnIn, seed }: ChainSettings,
  progress: ProgressReport,
): { columns: Float64Array; singularShare: number } {
  const { wasm } = session;
  wasm.takeSingularShare(model);
  const columns = wasm.sampleModel(model, mode, draws, chains, burnIn, seed, session.lend(progress.stage()));
  return { columns: session.readDraws(columns), singularShare: wasm.takeSingularShare(model) };
}
