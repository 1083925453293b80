import { addScaled, Matrix, rescale } from "./matrix";
import { Indices } from "./order";
import { copyNumbers } from "./vector";

/** The inverse of any square matrix, by Gauss-Jordan elimination with row pivoting. */
export class Inverse {
  readonly matrix: Matrix;
  /** log |det| of the matrix that was inverted. */
  logDeterminant: f64 = 0;
  private readonly pivots: Indices;

  constructor(readonly size: i32) {
    this.matrix = new Matrix(size, size);
    this.pivots = new StaticArray<i32>(size);
  }

  /** False if a pivot is 0. */
  invert(source: Matrix): bool {
    const size = this.size;
    const work = this.matrix;
    copyNumbers(source.values, work.values, size * size);
    this.logDeterminant = 0;
    for (let k = 0; k < size; k++) {
      let best = k;
      for (let i = k + 1; i < size; i++) if (abs(work.get(i, k)) > abs(work.get(best, k))) best = i;
      const pivot = work.get(best, k);
      if (!(abs(pivot) > 0)) return false;
      this.pivots[k] = best;
      this.logDeterminant += Math.log(abs(pivot));
      if (best !== k) work.swapRows(k, best);
      // Column k is no longer needed, so the identity's takes its place.
      work.set(k, k, 1);
      rescale(work.row(k), 1 / pivot, size);
      for (let i = 0; i < size; i++) {
        const factor = work.get(i, k);
        if (i === k || factor === 0) continue;
        work.set(i, k, 0);
        addScaled(work.row(i), work.row(k), -factor, size);
      }
    }
    for (let k = size - 1; k >= 0; k--) if (this.pivots[k] !== k) this.swapColumns(k, this.pivots[k]);
    return true;
  }

  private swapColumns(first: i32, second: i32): void {
    const work = this.matrix;
    for (let i = 0; i < this.size; i++) {
      const value = work.get(i, first);
      work.set(i, first, work.get(i, second));
      work.set(i, second, value);
    }
  }
}
