// Data in standard units, so that penalties, cutoffs and tolerances do not depend on the user's.

import { copyOf, meanOf } from "../numeric/arrays";
import { addScaled, dot, Matrix, rescale } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** A spread below this is taken as none, so that no coefficient overflows. */
const LEAST_SPREAD = 1e-105;

/** Values less their mean, if asked, over their root mean square. Constant ones become 0, with a unit of 1. */
export class Standardised {
  readonly values: Numbers;
  centre: f64 = 0;
  unit: f64 = 1;

  constructor(values: Numbers, isCentred: bool) {
    this.values = copyOf(values);
    this.standardise(isCentred);
  }

  /** Again, for new contents of `values`. */
  standardise(isCentred: bool): void {
    const values = this.values;
    this.centre = isCentred ? meanOf(values) : 0;
    for (let i = 0; i < values.length; i++) values[i] -= this.centre;
    const rounding = isCentred ? meanOf(values) : 0;
    let squares: f64 = 0;
    for (let i = 0; i < values.length; i++) {
      values[i] -= rounding;
      squares += values[i] * values[i];
    }
    const spread = sqrt(squares / values.length);
    const varies = spread > max(LEAST_SPREAD, 1e-14 * abs(this.centre));
    this.unit = varies ? spread : 1;
    for (let i = 0; i < values.length; i++) values[i] = varies ? values[i] / spread : 0;
  }
}

export class Design {
  /** A row for each standardised column, after one of ones if there is an intercept. */
  readonly columns: Matrix;
  readonly centres: Numbers;
  readonly units: Numbers;

  /** `lead` is 1 for an intercept, and otherwise 0. */
  constructor(
    x: Numbers,
    readonly rows: i32,
    readonly lead: i32,
  ) {
    const width = x.length / rows;
    this.columns = new Matrix(lead + width, rows);
    this.centres = allocate(lead + width);
    this.units = allocate(lead + width).fill(1);
    this.columns.values.fill(1, 0, lead * rows);
    const column = new Standardised(allocate(rows), false);
    for (let j = 0; j < width; j++) {
      for (let i = 0; i < rows; i++) column.values[i] = x[i * width + j];
      column.standardise(lead === 1);
      copyNumbers(column.values, this.columns.values, rows, (lead + j) * rows);
      this.centres[lead + j] = column.centre;
      this.units[lead + j] = column.unit;
    }
  }

  get size(): i32 {
    return this.columns.rows;
  }

  /** The least penalty that leaves out every column, given the residuals of the intercept alone. */
  greatestScore(residuals: Numbers): f64 {
    let most: f64 = 0;
    for (let j = this.lead; j < this.size; j++)
      most = max(most, abs(dot(this.columns.row(j), changetype<usize>(residuals), this.rows)));
    return most;
  }

  /** Puts draws of the coefficients `kept` into the user's units, given the centre and unit of the response. */
  restore(draws: Matrix, kept: Indices, centre: f64, unit: f64): void {
    for (let j = 0; j < kept.length; j++) rescale(draws.row(j), unit / this.units[kept[j]], draws.columns);
    if (this.lead === 0) return;
    for (let j = 1; j < kept.length; j++) addScaled(draws.row(0), draws.row(j), -this.centres[kept[j]], draws.columns);
    for (let k = 0; k < draws.columns; k++) draws.values[k] += centre;
  }

  everyColumn(): Indices {
    const all = new StaticArray<i32>(this.size);
    for (let j = 0; j < all.length; j++) all[j] = j;
    return all;
  }
}

export function chosenRows(matrix: Matrix, kept: Indices): Matrix {
  const chosen = new Matrix(kept.length, matrix.columns);
  for (let j = 0; j < kept.length; j++) memory.copy(chosen.row(j), matrix.row(kept[j]), usize(matrix.columns) << 3);
  return chosen;
}

/** target = Σ coefficients[j]·(row j), which skips the zeros of a sparse fit. */
export function combineRows(matrix: Matrix, coefficients: Numbers, target: Numbers): void {
  target.fill(0);
  for (let j = 0; j < matrix.rows; j++)
    if (coefficients[j] !== 0) addScaled(changetype<usize>(target), matrix.row(j), coefficients[j], matrix.columns);
}
