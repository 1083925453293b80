import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";

/** Differences below this share of a column's size are rounding. */
export const ROUNDING: f64 = 1e-14;
/** A smaller spread has a square that is close to underflow. */
const LEAST_SPREAD: f64 = 1e-120;
/** A covariate is dependent once no more than this share of it is left. */
export const RANK_TOLERANCE: f64 = 1e-8;

/** Rows of 1, the covariates and the response. The last two are centred and brought within ±1, or to 0 if constant. */
export class Table {
  readonly cells: Matrix;
  readonly centres: Numbers;
  readonly units: Numbers;

  constructor(x: Numbers, y: Numbers) {
    const covariates = x.length / y.length;
    this.cells = new Matrix(y.length, covariates + 2);
    this.centres = allocate(covariates + 2);
    this.units = allocate(covariates + 2);
    for (let i = 0; i < y.length; i++) this.cells.set(i, 0, 1);
    for (let j = 0; j < covariates; j++) this.standardise(1 + j, x, j, covariates);
    this.standardise(1 + covariates, y, 0, 1);
  }

  /** The number of fixed effects, which is also the response's column. */
  get fixed(): i32 {
    return this.cells.columns - 1;
  }

  /** The response's unit. */
  get unit(): f64 {
    return this.units[this.fixed];
  }

  /** The sum of squares that rounding alone could leave in the response. */
  get noise(): f64 {
    const each = ROUNDING * (1 + abs(this.centres[this.fixed]) / this.unit);
    return this.cells.rows * each * each;
  }

  /** Turns coefficients of these columns, in place, into those of the data's own, apart from `offset`. */
  restore(coefficients: Numbers): void {
    coefficients[0] *= this.unit;
    for (let j = 1; j < this.fixed; j++) {
      coefficients[j] *= this.unit / this.units[j];
      coefficients[0] -= coefficients[j] * this.centres[j];
    }
  }

  offset(coefficient: i32): f64 {
    return coefficient === 0 ? this.centres[this.fixed] : 0;
  }

  private standardise(column: i32, values: Numbers, first: i32, stride: i32): void {
    const rows = this.cells.rows;
    let shift: f64 = 0;
    for (let i = 0; i < rows; i++) shift += values[first + i * stride] - values[first];
    const centre = values[first] + shift / rows;
    let spread: f64 = 0;
    for (let i = 0; i < rows; i++) spread = max(spread, abs(values[first + i * stride] - centre));
    const varies = spread > max(ROUNDING * abs(centre), LEAST_SPREAD);
    this.centres[column] = varies ? centre : 0;
    this.units[column] = varies ? spread : 1;
    if (varies)
      for (let i = 0; i < rows; i++) this.cells.set(i, column, (values[first + i * stride] - centre) / spread);
  }
}

/** The first columns of a matrix. */
export function leadingColumns(matrix: Matrix, columns: i32): Matrix {
  const leading = new Matrix(matrix.rows, columns);
  for (let i = 0; i < matrix.rows; i++) memory.copy(leading.row(i), matrix.row(i), usize(columns) << 3);
  return leading;
}

export function columnOf(matrix: Matrix, column: i32): Numbers {
  const values = allocate(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) values[i] = matrix.get(i, column);
  return values;
}
