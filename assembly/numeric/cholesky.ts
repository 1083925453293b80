import { addressOf, addScaled, dot, Matrix } from "./matrix";
import { Numbers } from "./scratch";

/** A = L·Lᵀ for a symmetric positive definite A. Vectors are changed in place. */
export class Cholesky {
  readonly lower: Matrix;
  /** After a factoring that failed, the first row that depends on those before it. */
  failedRow: i32 = -1;

  constructor(readonly size: i32) {
    this.lower = new Matrix(size, size);
  }

  /** Reads the lower triangle. False if a pivot is not above `tolerance` times its diagonal element. */
  factor(matrix: Matrix, tolerance: f64 = 1e-14): bool {
    const lower = this.lower;
    for (let i = 0; i < this.size; i++) {
      const row = lower.row(i);
      for (let j = 0; j < i; j++) lower.set(i, j, (matrix.get(i, j) - dot(row, lower.row(j), j)) / lower.get(j, j));
      const pivot = matrix.get(i, i) - dot(row, row, i);
      if (!(pivot > tolerance * matrix.get(i, i) && pivot > 0)) {
        this.failedRow = i;
        return false;
      }
      lower.set(i, i, sqrt(pivot));
    }
    this.failedRow = -1;
    return true;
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
