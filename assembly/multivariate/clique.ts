// One block of a block-diagonal covariance, and the score of a partition into blocks (Shi 2015, eq. 3.21).
import { dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { logGamma } from "../special/log-gamma";
import { Sample, SINGULAR } from "./sample";

const LOG_PI: f64 = 1.1447298858494002;

/** The multivariate gamma function. */
function logGammaOfOrder(order: i32, a: f64): f64 {
  let sum = 0.25 * order * (order - 1) * LOG_PI;
  for (let j = 0; j < order; j++) sum += logGamma(a - 0.5 * j);
  return sum;
}

export class CliqueScore {
  /** The terms that depend only on a block's size. */
  private readonly ofSize: Numbers;

  /** The revision is that of Shi, Hannig, Lai and Lee (2017). */
  constructor(
    readonly sample: Sample,
    readonly isRevised: bool,
  ) {
    const n = sample.degrees;
    const ofSize = allocate(sample.size + 2);
    for (let size = 1; size < ofSize.length; size++) {
      const g = f64(size);
      const own = isRevised
        ? 0.5 * g * g * (LOG_PI - 0.5 * Math.log(n) + Math.log(g)) - logGammaOfOrder(size, 0.5 * g)
        : 0.5 * g * ((g - 1) * (Math.LN2 + LOG_PI) + g * (Math.LN2 - Math.log(n)) - LOG_PI) +
          g * logGamma(0.5 * (g + 1));
      ofSize[size] = g <= n ? logGammaOfOrder(size, 0.5 * n) + own : -Infinity;
    }
    this.ofSize = ofSize;
  }

  ofBlock(size: i32, logDeterminant: f64): f64 {
    if (logDeterminant === -Infinity) return -Infinity;
    return this.ofSize[size] - 0.5 * (this.sample.degrees - size) * logDeterminant;
  }

  ofCount(blocks: i32): f64 {
    return this.isRevised ? 0 : -(this.sample.size + 1) * Math.log(blocks);
  }
}

/** A set of variables with the Cholesky factor of their correlations, so that one joins or leaves in O(g²). */
export class Clique {
  size: i32 = 0;
  readonly members: Indices;
  readonly lower: Matrix;
  /** Element g is the log determinant of the first g members. */
  private readonly logDeterminants: Numbers;

  constructor(readonly scores: CliqueScore) {
    const most = scores.sample.size;
    this.members = new StaticArray<i32>(most);
    this.lower = new Matrix(most, most);
    this.logDeterminants = allocate(most + 1);
  }

  score(): f64 {
    return this.scores.ofBlock(this.size, this.logDeterminants[this.size]);
  }

  /** The change in the score if this variable joined, which is −∞ if the block would be singular. */
  gain(variable: i32): f64 {
    const pivot = this.eliminate(variable);
    if (!(pivot > 0.01 * SINGULAR)) return -Infinity;
    return this.scores.ofBlock(this.size + 1, this.logDeterminants[this.size] + Math.log(pivot)) - this.score();
  }

  add(variable: i32): void {
    const last = this.size;
    const pivot = max(this.eliminate(variable), 0.01 * SINGULAR);
    this.lower.set(last, last, sqrt(pivot));
    this.logDeterminants[last + 1] = this.logDeterminants[last] + Math.log(pivot);
    this.members[last] = variable;
    this.size++;
  }

  /** Drops its row, and turns the columns of those below back to a triangle. */
  remove(variable: i32): void {
    const lower = this.lower;
    let place = 0;
    while (this.members[place] !== variable) place++;
    this.size--;
    for (let i = place; i < this.size; i++) {
      this.members[i] = this.members[i + 1];
      memory.copy(lower.row(i), lower.row(i + 1), usize(i + 2) << 3);
    }
    for (let k = place; k < this.size; k++) {
      const square = lower.get(k, k) * lower.get(k, k) + lower.get(k, k + 1) * lower.get(k, k + 1);
      const c = lower.get(k, k) / sqrt(square);
      const s = lower.get(k, k + 1) / sqrt(square);
      for (let i = k; i < this.size; i++) {
        const x = lower.get(i, k);
        const y = lower.get(i, k + 1);
        lower.set(i, k, c * x + s * y);
        lower.set(i, k + 1, c * y - s * x);
      }
      this.logDeterminants[k + 1] = this.logDeterminants[k] + Math.log(square);
    }
  }

  /** Fills the factor's next row, and returns the share of the variable's variance that the members leave. */
  private eliminate(variable: i32): f64 {
    const lower = this.lower;
    const correlation = this.scores.sample.correlation;
    const row = lower.row(this.size);
    for (let j = 0; j < this.size; j++)
      lower.set(
        this.size,
        j,
        (correlation.get(variable, this.members[j]) - dot(row, lower.row(j), j)) / lower.get(j, j),
      );
    return 1 - dot(row, row, this.size);
  }
}

export function emptyCliques(scores: CliqueScore, count: i32): Clique[] {
  const cliques: Clique[] = [];
  for (let i = 0; i < count; i++) cliques.push(new Clique(scores));
  return cliques;
}
