import { addressOf, dot, Matrix, rescale } from "./matrix";
import { makeReflection, reflect } from "./reflection";
import { allocate, Numbers } from "./scratch";

/**
 * A·P = Q·R, by reflections with column pivoting (Businger and Golub 1965). Columns are compared at
 * unit length, so the rank does not depend on their units.
 */
export class PivotedQr {
  rank: i32 = 0;
  /** The columns in the order taken. Those from `rank` on depend on the ones before. */
  readonly pivots: StaticArray<i32>;
  /** Row k holds column k of R above the diagonal, and then reflection k. */
  private readonly work: Matrix;
  private readonly diagonal: Numbers;
  private readonly lengths: Numbers;
  private readonly spare: Numbers;

  constructor(
    readonly rows: i32,
    readonly columns: i32,
  ) {
    this.pivots = new StaticArray<i32>(columns);
    this.work = new Matrix(columns, rows);
    this.diagonal = allocate(columns);
    this.lengths = allocate(columns);
    this.spare = allocate(max(rows, columns));
  }

  /** A column is dependent once no more than `tolerance` of its length is left. Returns the rank. */
  factor(matrix: Matrix, tolerance: f64 = 1e-10): i32 {
    const work = this.work.setTranspose(matrix);
    for (let j = 0; j < this.columns; j++) {
      const length = sqrt(dot(work.row(j), work.row(j), this.rows));
      this.pivots[j] = j;
      this.lengths[j] = length;
      if (length > 0) rescale(work.row(j), 1 / length, this.rows);
    }
    let k = 0;
    for (; k < min(this.rows, this.columns) && this.pivot(k) > tolerance; k++) {
      this.diagonal[k] = makeReflection(work.row(k, k), this.rows - k);
      for (let j = k + 1; j < this.columns; j++) reflect(work.row(j, k), work.row(k, k), this.rows - k);
    }
    this.rank = k;
    return k;
  }

  /** Brings forward the longest remaining column, and returns its length. Near ties go to the earlier column. */
  private pivot(k: i32): f64 {
    let best = k;
    let greatest: f64 = 0;
    for (let j = k; j < this.columns; j++) {
      const square = dot(this.work.row(j, k), this.work.row(j, k), this.rows - k);
      if (square <= greatest * (this.pivots[j] < this.pivots[best] ? 0.999 : 1.001)) continue;
      best = j;
      greatest = square;
    }
    if (best !== k) this.work.swapRows(k, best);
    const column = this.pivots[best];
    this.pivots[best] = this.pivots[k];
    this.pivots[k] = column;
    return sqrt(greatest);
  }

  /** log √det(AᵀA), which is −∞ below full rank. */
  logVolume(): f64 {
    if (this.rank < this.columns) return -Infinity;
    let sum: f64 = 0;
    for (let k = 0; k < this.columns; k++) sum += Math.log(abs(this.diagonal[k]) * this.lengths[k]);
    return sum;
  }

  /** Qᵀ·vector, in place. The elements from `rank` on are then the residual's coordinates. */
  applyTransposed(vector: Numbers, from: i32 = 0): void {
    for (let k = 0; k < this.rank; k++) reflect(addressOf(vector, from + k), this.work.row(k, k), this.rows - k);
  }

  /** Q·vector, in place. */
  apply(vector: Numbers, from: i32 = 0): void {
    for (let k = this.rank - 1; k >= 0; k--) reflect(addressOf(vector, from + k), this.work.row(k, k), this.rows - k);
  }

  /** P·R⁻¹·coordinates, with 0 for a dependent column. It gives standard normals the covariance (AᵀA)⁻¹. */
  backSubstitute(coordinates: Numbers, coefficients: Numbers): void {
    const left = this.spare;
    for (let k = 0; k < this.columns; k++) left[k] = k < this.rank ? coordinates[k] : 0;
    for (let k = this.rank - 1; k >= 0; k--) {
      left[k] /= this.diagonal[k];
      for (let i = 0; i < k; i++) left[i] -= left[k] * this.work.get(k, i);
    }
    for (let k = 0; k < this.columns; k++)
      coefficients[this.pivots[k]] = k < this.rank ? left[k] / this.lengths[this.pivots[k]] : 0;
  }

  /** The least-squares coefficients. Returns the residual sum of squares. */
  solve(response: Numbers, coefficients: Numbers): f64 {
    const rotated = this.spare;
    memory.copy(addressOf(rotated), addressOf(response), usize(this.rows) << 3);
    this.applyTransposed(rotated);
    const squares = dot(addressOf(rotated, this.rank), addressOf(rotated, this.rank), this.rows - this.rank);
    this.backSubstitute(rotated, coefficients);
    return squares;
  }

  /** rowᵀ(AᵀA)⁻¹row, over the independent columns. */
  leverage(row: Numbers, from: i32 = 0): f64 {
    const solved = this.spare;
    for (let k = 0; k < this.rank; k++) {
      const column = this.pivots[k];
      solved[k] =
        (row[from + column] / this.lengths[column] - dot(this.work.row(k), addressOf(solved), k)) / this.diagonal[k];
    }
    return dot(addressOf(solved), addressOf(solved), this.rank);
  }
}
