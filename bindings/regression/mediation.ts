import { refuse } from "../input/input-error";
import { type Matrix, readMatrix } from "../input/matrix";
import { numberOption, readOptions } from "../input/options";
import { REAL, readFields, readNumbers, requireSameLength } from "../input/values";
import { errorAbove, errorBelow, type Interval, type TestOptions } from "../intervals/interval";
import { distributionInterval } from "../models/intervals";
import { MODEL_OPTIONS } from "../models/options";
import { type Predictors, requireRows } from "../models/regression";
import { requireKnownFields } from "../models/user-functions";
import { type LinearFits, runRegression } from "../wasm/regression";
import { readIntervals } from "./intervals";
import { factorDesign, requireResiduals } from "./least-squares";
import { requireSize } from "./variation";

export interface MediationData {
  treatment: ArrayLike<number>;
  mediator: ArrayLike<number>;
  outcome: ArrayLike<number>;
  /** Adjusted for in both regressions. */
  covariates?: Predictors;
}

/** The interval and test are those of the indirect effect, which is the product of the two paths. */
export interface Mediation extends Interval {
  pValue: number;
  nullValue: number;
  treatmentToMediator: Interval;
  /** With the treatment held still. */
  mediatorToOutcome: Interval;
  /** Of the treatment on the outcome, with the mediator held still. */
  direct: Interval;
}

const FIELDS = ["treatment", "mediator", "outcome", "covariates"];
const OPTIONS = { ...MODEL_OPTIONS, nullValue: numberOption(REAL, 0) };
const METHOD = "fiducial";
const MAX_COVARIATES = 500;
const MAX_CELLS = 10_000_000;
/** With fewer, the tails of the product are too heavy for its quadrature. */
const LEAST_DEGREES = 3;

/** Some columns, followed by those of a matrix. */
function joined(leading: Float64Array[], rest: Matrix): Matrix {
  const columns = leading.length + rest.columns;
  const values = new Float64Array(rest.rows * columns);
  for (let i = 0; i < rest.rows; i++)
    for (let j = 0; j < columns; j++)
      values[i * columns + j] = j < leading.length ? leading[j][i] : rest.values[i * rest.columns + j - leading.length];
  return { rows: rest.rows, columns, values };
}

function readData(data: unknown): { columns: Float64Array[]; covariates: Matrix } {
  const fields = readFields(data, "data", "{ treatment, mediator, outcome, covariates }, whose last is optional");
  requireKnownFields(fields, "data", FIELDS);
  const columns = FIELDS.slice(0, 3).map((name) => readNumbers(fields[name], name, REAL));
  const rows = columns[0].length;
  const covariates =
    fields.covariates === undefined
      ? { rows, columns: 0, values: new Float64Array(0) }
      : readMatrix(fields.covariates, "covariates", { maxColumns: MAX_COVARIATES });
  for (const [i, length] of [...columns.map((column) => column.length), covariates.rows].entries())
    requireSameLength(FIELDS[i], length, "treatment", rows);
  const coefficients = covariates.columns + 3;
  requireRows(covariates, coefficients + LEAST_DEGREES, `for ${coefficients} coefficients`, "data");
  if (rows * coefficients > MAX_CELLS) refuse("the size of data", rows * coefficients, `at most ${MAX_CELLS} cells`);
  for (const [i, column] of columns.entries()) requireSize(column, FIELDS[i]);
  return { columns, covariates };
}

/**
 * The indirect effect of a treatment on an outcome through a mediator, in two linear models with normal errors
 * (Liang, Kim and Sun 2024, section 7). Coverage is asymptotic, and the test is conservative if both paths are near 0.
 *
 * @example
 * ```js
 * import { mediation } from "fiducial/regression";
 *
 * const effect = mediation({
 *   treatment: [0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1],
 *   mediator: [2.1, 3.4, 1.8, 2.9, 3.8, 2.2, 4.4, 3.6, 5.3, 4.1, 5.8, 4.7],
 *   outcome: [5.0, 6.9, 4.1, 5.2, 7.0, 5.3, 8.1, 7.7, 9.9, 7.2, 9.8, 9.1],
 * });
 * effect; // => { estimate: 2.50, lower: 1.09, upper: 4.25, pValue: 0.0018 }
 * effect.direct; // => { estimate: 0.51, lower: -0.53, upper: 1.54 }
 * ```
 */
export function mediation(data: MediationData, options?: TestOptions): Mediation {
  const { columns, covariates } = readData(data);
  const settings = readOptions(options, OPTIONS);
  const { level, alternative, nullValue } = settings;

  return runRegression((session) => {
    const { wasm } = session;
    // Each of the mediator and the outcome is regressed on the columns before it.
    const regress = (response: number): LinearFits => {
      const nameOf = (j: number): string => (j < response ? FIELDS[j] : `column ${j - response} of covariates`);
      const design = factorDesign(session, joined(columns.slice(0, response), covariates), true, nameOf);
      const fits = wasm.fitLinear(design, session.write(columns[response]), 0);
      requireResiduals(session, fits, columns[response], FIELDS[response], "its predictors");
      return fits;
    };
    const coefficientsOf = (fits: LinearFits): Interval[] => {
      const mixture = wasm.linearMixture(fits, errorBelow(settings), errorAbove(settings), false);
      return readIntervals(session, wasm.coefficientIntervals(fits, mixture), settings, METHOD);
    };
    const [first, second] = [regress(1), regress(2)];
    const [, treatmentToMediator] = coefficientsOf(first);
    const [, direct, mediatorToOutcome] = coefficientsOf(second);

    const product = wasm.coefficientProduct(first, 1, second, 2);
    const [below, above] = session.read(wasm.tailsAt(product, nullValue));
    const pValues = { "two-sided": Math.min(2 * below, 2 * above, 1), less: above, greater: below };
    const indirect = distributionInterval(session, product, { level, alternative }, METHOD);
    return { ...indirect, pValue: pValues[alternative], nullValue, treatmentToMediator, mediatorToOutcome, direct };
  });
}
