import { InputError, refuse } from "../input/input-error";
import type { Matrix, Rows } from "../input/matrix";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { chainOptions, drawOptions, stepsOf } from "../models/options";
import { runMultivariate } from "../wasm/multivariate";
import {
  type CovarianceFit,
  CovarianceRun,
  defaultDraws,
  type MomentOptions,
  requireCovarianceFit,
} from "./covariance-fit";
import { degreesOf, readRows, requireDegrees, sampleOptions } from "./sample";

export interface CovarianceOptions<Derived extends string = string> extends MomentOptions<Derived> {
  /** Default `"rotation"`, for up to 20 variables. `"inverse-wishart"` gives independent draws, for up to 100. */
  method?: "rotation" | "inverse-wishart";
}

const method = choiceOption(["rotation", "inverse-wishart"]);
const MAX_ROTATED = 20;
/** Below this share of the largest, an eigenvalue has too few digits. */
const LEAST_EIGENVALUE = 1e-12;
/** A variance's pivot is off by this many standard deviations when 95% intervals cover 94%. */
const NOTABLE_SHIFT = 0.3;

function byRotation(data: Matrix, options: unknown): CovarianceFit<string> {
  const { columns } = data;
  const settings = readOptions(options, { ...chainOptions(10_000, 200), ...sampleOptions(data), method });
  if (columns > MAX_ROTATED)
    refuse("rows[0].length", columns, `at most ${MAX_ROTATED}, or use method "inverse-wishart"`);
  requireDegrees(data, settings, columns, `for ${columns} columns`);
  requireCovarianceFit(data, settings, stepsOf(settings) * (columns ** 6 / 30 + 200 * columns ** 2));
  return runMultivariate((session) => {
    const run = new CovarianceRun(session, data, settings);
    if (!(session.wasm.eigenvalueSpread(run.sample) > LEAST_EIGENVALUE))
      throw new InputError(
        `the eigenvalues of the covariance of rows differ by a factor above ${1 / LEAST_EIGENVALUE}: ` +
          'put the columns in like units, or use method "inverse-wishart"',
      );
    session.wasm.sampleRotations(run.draws, settings.chains, settings.burnIn, run.onProgress);
    return run.fit("rotation", [], "mean");
  });
}

function byInverseWishart(data: Matrix, options: unknown): CovarianceFit<string> {
  const { columns } = data;
  const known = { ...drawOptions(defaultDraws(data)), ...sampleOptions(data), method };
  const settings = readOptions(options, known, 'of method "inverse-wishart"');
  requireDegrees(data, settings, columns, `for ${columns} columns`);
  requireCovarianceFit(data, settings, 0);
  const warnings: string[] = [];
  if (columns - 1 > NOTABLE_SHIFT * Math.sqrt(2 * degreesOf(data, settings)))
    warnings.push(
      "With so few rows for the columns, this method overstates the variances and the largest eigenvalue, and their " +
        "intervals cover less often than stated. The log determinant's is exact.",
    );
  return runMultivariate((session) => {
    const run = new CovarianceRun(session, data, settings);
    session.wasm.sampleInverseWishart(run.draws, run.onProgress);
    return run.fit("inverse-wishart", warnings, "sample");
  });
}

/**
 * Intervals for the mean and covariance of multivariate normal rows, for any function of them, and joint balls
 * (Murph, Hannig and Williams; Shi 2015). Coverage is asymptotic, and exact for some quantities.
 *
 * @example
 * ```js
 * import { covariance } from "fiducial/multivariate";
 *
 * const rows = [[1.2, 2.9], [0.4, 1.1], [2.3, 3.4], [1.9, 4.2], [0.8, 2.5], [3.1, 4.4], [1.5, 1.8], [2.6, 5.0]];
 * const fit = covariance(rows, { derived: { slope: ({ covariance: c }) => c[0][1] / c[0][0] } });
 * fit.correlation[0][1]; // => { estimate: 0.81, lower: 0.14, upper: 0.96 }
 * fit.derived.slope; // => { estimate: 1.13, lower: 0.15, upper: 1.81 }
 * ```
 */
export function covariance<Derived extends string = never>(
  rows: Rows,
  options?: CovarianceOptions<Derived>,
): CovarianceFit<Derived> {
  const data = readRows(rows);
  return (peekOption(options, "method", method) === "rotation" ? byRotation : byInverseWishart)(data, options);
}
