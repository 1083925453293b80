import { addressOf, addScaled, dot, Matrix } from "./matrix";
import { allocate, Numbers } from "./scratch";

/** A = L·Lᵀ for a symmetric positive definite A. Vectors are changed in place. */
export class Cholesky {
  readonly lower: Matrix;
  /** After a factoring that failed, the first row that depends on those before it. */
  failedRow: i32 = -1;

  /** Factors of several sizes may take turns with one `storage`. */
  constructor(
    readonly size: i32,
    storage: Numbers = allocate(size * size),
  ) {
    this.lower = new Matrix(size, size, storage);
  }

  /** Reads the lower triangle. False if a pivot is not above `tolerance` times its diagonal element. */
  factor(matrix: Matrix, tolerance: f64 = 1e-14): bool {
    const lower = this.lower;
    for (let i = 0; i < this.size; i++) {
      const pivot = this.eliminate(matrix, i);
      if (!(pivot > tolerance * matrix.get(i, i) && pivot > 0)) {
        this.failedRow = i;
        return false;
      }
      lower.set(i, i, sqrt(pivot));
    }
    this.failedRow = -1;
    return true;
  }

  /**
   * For a matrix that may be singular. A row whose pivot is not above `least` depends on those before it.
   * It gets an infinite diagonal, so that every solution has 0 there. Returns the rank.
   */
  factorSkipping(matrix: Matrix, least: f64): i32 {
    let rank = 0;
    for (let i = 0; i < this.size; i++) {
      const pivot = this.eliminate(matrix, i);
      this.lower.set(i, i, pivot > least ? sqrt(pivot) : Infinity);
      rank += i32(pivot > least);
    }
    return rank;
  }

  /** Fills a row of L up to its diagonal, and returns the pivot. */
  private eliminate(matrix: Matrix, i: i32): f64 {
    const lower = this.lower;
    const row = lower.row(i);
    for (let j = 0; j < i; j++) lower.set(i, j, (matrix.get(i, j) - dot(row, lower.row(j), j)) / lower.get(j, j));
    return matrix.get(i, i) - dot(row, row, i);
  }

  logDeterminant(): f64 {
    let sum: f64 = 0;
    for (let i = 0; i < this.size; i++) sum += Math.log(this.lower.get(i, i));
    return 2 * sum;
  }

  /** L·vector, which gives standard normals the covariance A. */
  multiplyLower(vector: Numbers): void {
    for (let i = this.size - 1; i >= 0; i--) vector[i] = dot(this.lower.row(i), addressOf(vector), i + 1);
  }

  /** L⁻¹·vector, whose squared length is vectorᵀA⁻¹vector. */
  solveLower(vector: Numbers, from: i32 = 0): void {
    const lower = this.lower;
    for (let i = 0; i < this.size; i++)
      vector[from + i] = (vector[from + i] - dot(lower.row(i), addressOf(vector, from), i)) / lower.get(i, i);
  }

  /** L⁻ᵀ·vector, which gives standard normals the covariance A⁻¹. */
  solveUpper(vector: Numbers, from: i32 = 0): void {
    for (let i = this.size - 1; i >= 0; i--) {
      const value = vector[from + i] / this.lower.get(i, i);
      vector[from + i] = value;
      addScaled(addressOf(vector, from), this.lower.row(i), -value, i);
    }
  }

  /** A⁻¹·vector */
  solve(vector: Numbers, from: i32 = 0): void {
    this.solveLower(vector, from);
    this.solveUpper(vector, from);
  }

  invert(target: Matrix): Matrix {
    target.setIdentity();
    for (let i = 0; i < this.size; i++) this.solve(target.values, i * this.size);
    return target.mirrorLower();
  }
}
