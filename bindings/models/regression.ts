// What every regression takes and gives: x, y, the new rows `at`, and the shape of the result.
import { InputError } from "../input/input-error";
import { type Matrix, type MatrixRules, type Rows, readMatrix } from "../input/matrix";
import { flagOption, type Option } from "../input/options";
import { type Range, REAL, readNumbers, requireSameLength } from "../input/values";
import type { Described, Interval } from "../intervals/interval";

/** An array of rows, or a plain array of numbers where there is one predictor. */
export type Predictors = Rows | ArrayLike<number>;

export interface AtOption {
  /** New rows, laid out like `x`. Adds `fitted` and `predicted`. */
  at?: Predictors;
}

export interface InterceptOption {
  /** Whether a constant term comes before the columns of `x`. Default true. */
  intercept?: boolean;
}

/** Present with the option `at`: an interval for each of its rows. */
export interface Predictions<Each extends Interval = Interval> {
  /** For the mean response. */
  fitted?: Each[];
  /** For a new response. */
  predicted?: Each[];
}

export interface Regression<Each extends Interval = Interval> extends Described, Predictions<Each> {
  /** The intercept, if there is one, and then one for each column of `x`. */
  coefficients: Each[];
  /** The standard deviation of the errors. */
  sigma: Each;
}

export interface RegressionData {
  x: Matrix;
  y: Float64Array;
}

const MAX_NEW_ROWS = 100_000;

export function readRegressionData(
  x: unknown,
  y: unknown,
  rules?: MatrixRules,
  responses: Range = REAL,
): RegressionData {
  const data = { x: readMatrix(x, "x", rules), y: readNumbers(y, "y", responses, 0) };
  requireSameLength("y", data.y.length, "x", data.x.rows);
  return data;
}

/** Reads `at`, whose rows must be as long as those of x. */
export function atOption({ columns }: Matrix, maxRows = MAX_NEW_ROWS): Option<Matrix | undefined> {
  return (value, name) => {
    if (value === undefined) return undefined;
    const at = readMatrix(value, name, { minRows: 0, maxRows });
    if (at.rows === 0 || at.columns === columns) return { ...at, columns };
    const hint = at.columns === 1 ? " (for one new row, write [[…]])" : "";
    throw new InputError(`${name}[0] has length ${at.columns}; it must have the length of x[0] (${columns})${hint}`);
  };
}

export function interceptOption(value: unknown, name: string): boolean {
  return value === undefined || flagOption(value, name);
}

/** The matrix with a column of ones before its own, if there is an intercept. */
export function withIntercept(x: Matrix, intercept: boolean): Matrix {
  if (!intercept) return x;
  const columns = x.columns + 1;
  const values = new Float64Array(x.rows * columns).fill(1);
  for (let i = 0; i < x.rows; i++)
    for (let j = 0; j < x.columns; j++) values[i * columns + j + 1] = x.values[i * x.columns + j];
  return { rows: x.rows, columns, values };
}

/** `reason` says what the rows are needed for, such as "for 3 coefficients". */
export function requireRows({ rows }: Matrix, least: number, reason: string, name = "x"): void {
  if (rows < least)
    throw new InputError(
      `${name} has ${rows} ${rows === 1 ? "row" : "rows"}; it must have at least ${least} ${reason}`,
    );
}
