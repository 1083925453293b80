import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";

/** Sizes are padded to a multiple of this, so that few workspaces serve them all. */
const GRAIN = 4;

class Workspace {
  readonly matrix: Matrix;
  readonly eigen: SymmetricEigen;

  constructor(size: i32) {
    this.matrix = new Matrix(size, size);
    this.eigen = new SymmetricEigen(size);
  }
}

/** The pseudo-inverse of Du (2024), (3.4), for symmetric matrices whose size varies from draw to draw. */
export class TruncatedInverse {
  /** The right-hand side, and then the solution. */
  readonly vector: Numbers;
  private readonly coordinates: Numbers;
  private readonly spaces: StaticArray<Workspace | null>;
  private current: i32 = 0;

  constructor(most: i32) {
    this.vector = allocate(most + GRAIN);
    this.coordinates = allocate(most + GRAIN);
    this.spaces = new StaticArray<Workspace | null>(most / GRAIN + 2);
  }

  /** Clears `vector`, and gives a matrix of zeros whose lower triangle the caller fills. */
  begin(size: i32): Matrix {
    this.current = max((size + GRAIN - 1) / GRAIN, 1);
    if (this.spaces[this.current] === null) this.spaces[this.current] = new Workspace(this.current * GRAIN);
    const matrix = (this.spaces[this.current] as Workspace).matrix;
    matrix.values.fill(0);
    this.vector.fill(0);
    return matrix;
  }

  /** Ignores eigenvalues whose size is below `cutoff` of the largest. Returns how many were used. */
  solve(cutoff: f64): i32 {
    const space = this.spaces[this.current] as Workspace;
    const eigen = space.eigen.factor(space.matrix);
    const least = max(cutoff, 1e-13) * max(abs(eigen.values[0]), abs(eigen.values[eigen.size - 1]));
    eigen.vectors.apply(addressOf(this.vector), addressOf(this.coordinates));
    let rank = 0;
    for (let k = 0; k < eigen.size; k++) {
      const isUsed = abs(eigen.values[k]) > least;
      this.coordinates[k] = isUsed ? this.coordinates[k] / eigen.values[k] : 0;
      rank += i32(isUsed);
    }
    eigen.vectors.applyTransposed(addressOf(this.coordinates), addressOf(this.vector));
    return rank;
  }
}

/** The symmetric power of a positive definite matrix, from its eigenvectors. */
export function symmetricPower(eigen: SymmetricEigen, power: f64, target: Matrix): Matrix {
  for (let i = 0; i < eigen.size; i++) for (let j = 0; j <= i; j++) target.set(i, j, 0);
  for (let k = 0; k < eigen.size; k++) {
    const value = eigen.values[k] ** power;
    for (let i = 0; i < eigen.size; i++)
      for (let j = 0; j <= i; j++)
        target.set(i, j, target.get(i, j) + value * eigen.vectors.get(k, i) * eigen.vectors.get(k, j));
  }
  return target.mirrorLower();
}
