import { addressOf, addScaled, dot, Matrix, rotatePlane } from "./matrix";
import { makeReflection, reflect } from "./reflection";
import { allocate, Numbers } from "./scratch";

/** Wilkinson's shift needs about two sweeps for an eigenvalue. */
const MAX_SWEEPS_EACH = 40;

/**
 * A = Vᵀ·diag(values)·V for a symmetric A: reflections to a tridiagonal matrix, then implicit QR sweeps
 * (Golub and Van Loan 2013, section 8.3). Errors are about 1e-16 of the largest eigenvalue.
 */
export class SymmetricEigen {
  /** From the largest down. */
  readonly values: Numbers;
  /** Row k is the unit vector of value k, if vectors were asked for. */
  readonly vectors: Matrix;
  private readonly work: Matrix;
  /** Element k joins rows k and k + 1 of the tridiagonal matrix. */
  private readonly beside: Numbers;
  private readonly image: Numbers;
  private withVectors: bool = true;

  constructor(readonly size: i32) {
    this.values = allocate(size);
    this.vectors = new Matrix(size, size);
    this.work = new Matrix(size, size);
    this.beside = allocate(size);
    this.image = allocate(size);
  }

  /** Reads the lower triangle, which must be finite. */
  factor(matrix: Matrix, withVectors: bool = true): SymmetricEigen {
    const size = this.size;
    let unit: f64 = f64.MIN_NORMAL_VALUE;
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) unit = max(unit, abs(matrix.get(i, j)));
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) this.work.set(i, j, matrix.get(i, j) / unit);
    this.work.mirrorLower();
    this.withVectors = withVectors;

    this.tridiagonalise();
    if (withVectors) this.gatherReflections();
    for (let last = size - 1, sweeps = 0; last > 0; ) {
      let first = last;
      while (first > 0 && !this.splitsAfter(first - 1)) first--;
      if (first === last) last--;
      else if (sweeps++ > MAX_SWEEPS_EACH * size) throw new Error("the eigenvalues");
      else this.sweep(first, last);
    }
    this.sortDownwards();
    for (let i = 0; i < size; i++) this.values[i] *= unit;
    return this;
  }

  /** A sweep cannot shrink a link below the rounding of its neighbours, which a cluster of eigenvalues would need. */
  private splitsAfter(k: i32): bool {
    return abs(this.beside[k]) <= f64.EPSILON * max(abs(this.values[k]) + abs(this.values[k + 1]), 0.25);
  }

  private tridiagonalise(): void {
    const work = this.work;
    const image = this.image;
    for (let k = 0; k < this.size; k++) {
      const count = this.size - k - 1;
      this.values[k] = work.get(k, k);
      if (count === 0) break;
      const v = work.row(k, k + 1);
      this.beside[k] = makeReflection(v, count);
      // With w = B·v − (vᵀB·v/2)·v, the trailing block B becomes B − v·wᵀ − w·vᵀ.
      for (let i = 0; i < count; i++) image[i] = dot(work.row(k + 1 + i, k + 1), v, count);
      addScaled(addressOf(image), v, -0.5 * dot(addressOf(image), v, count), count);
      for (let i = 0; i < count; i++) {
        addScaled(work.row(k + 1 + i, k + 1), addressOf(image), -work.get(k, k + 1 + i), count);
        addScaled(work.row(k + 1 + i, k + 1), v, -image[i], count);
      }
    }
  }

  private gatherReflections(): void {
    const vectors = this.vectors.setIdentity();
    for (let k = this.size - 2; k >= 0; k--)
      for (let i = k + 1; i < this.size; i++)
        reflect(vectors.row(i, k + 1), this.work.row(k, k + 1), this.size - k - 1);
  }

  /** Chases one bulge down an unreduced block. */
  private sweep(first: i32, last: i32): void {
    const diagonal = this.values;
    const beside = this.beside;
    const half = 0.5 * (diagonal[last - 1] - diagonal[last]);
    const square = beside[last - 1] * beside[last - 1];
    let x = diagonal[first] - (diagonal[last] - square / (half + copysign(sqrt(half * half + square), half)));
    let bulge = beside[first];
    for (let k = first; k < last; k++) {
      const length = Math.hypot(x, bulge);
      const c = length > 0 ? x / length : 1;
      const s = length > 0 ? -bulge / length : 0;
      if (k > first) beside[k - 1] = length;
      const gap = diagonal[k] - diagonal[k + 1];
      const moved = s * (s * gap + 2 * c * beside[k]);
      diagonal[k] -= moved;
      diagonal[k + 1] += moved;
      x = c * s * gap + (c - s) * (c + s) * beside[k];
      beside[k] = x;
      if (k + 1 < last) {
        bulge = -s * beside[k + 1];
        beside[k + 1] *= c;
      }
      if (this.withVectors) rotatePlane(this.vectors.row(k), this.vectors.row(k + 1), c, s, this.size);
    }
  }

  private sortDownwards(): void {
    const values = this.values;
    for (let i = 0; i < this.size; i++) {
      let best = i;
      for (let j = i + 1; j < this.size; j++) if (values[j] > values[best]) best = j;
      const value = values[best];
      values[best] = values[i];
      values[i] = value;
      if (this.withVectors && best !== i) this.vectors.swapRows(i, best);
    }
  }
}
