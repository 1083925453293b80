// The fiducial law of Σ = U·Λ²·Uᵀ (Murph, Hannig and Williams, eq. 6). With W = Uᵀ·S·U, the rotation has the density
// √det G(W)·∏ W[j][j]^(−n/2) on the orthogonal group, and given it each λ² is n·W[j][j]/χ².
import { shuffle } from "../numeric/choice";
import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { clear, Matrix, rotatePlane } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { SweptChain } from "./chains";
import { CovarianceDraws, triangleIndex } from "./covariance-draws";
import { Sample } from "./sample";

/** Of the sample's covariance, in units of its largest variance. */
function eigenOf(sample: Sample): SymmetricEigen {
  const unit = sample.greatestScale();
  const scaled = new Matrix(sample.size, sample.size);
  for (let j = 0; j < sample.size; j++)
    for (let k = 0; k <= j; k++)
      scaled.set(j, k, sample.correlation.get(j, k) * (sample.scales[j] / unit) * (sample.scales[k] / unit));
  return new SymmetricEigen(sample.size).factor(scaled);
}

/** The least eigenvalue over the greatest. */
export function eigenvalueSpread(sample: Sample): f64 {
  const values = eigenOf(sample).values;
  return values[sample.size - 1] / values[0];
}

/**
 * A sweep turns each pair of axes, as though G were diagonal, and is then kept or undone for the rest of det G. The
 * pairs come in random order, so the sweep is reversible, and it costs one determinant in place of one a pair.
 */
class RotationChain extends SweptChain {
  private readonly size: i32;
  private readonly eigen: SymmetricEigen;
  /** Uᵀ and W, and their values before the sweep. */
  private readonly axes: Matrix;
  private readonly spread: Matrix;
  private readonly lastAxes: Numbers;
  private readonly lastSpread: Numbers;
  private remainder: f64 = 0;
  private readonly pairs: Indices;
  private readonly gram: Matrix;
  private readonly root: Cholesky;
  private readonly factor: Matrix;

  constructor(readonly draws: CovarianceDraws) {
    super();
    const size = draws.sample.size;
    const entries = triangleIndex(size, 0);
    this.size = size;
    this.eigen = eigenOf(draws.sample);
    this.axes = new Matrix(size, size);
    this.spread = new Matrix(size, size);
    this.lastAxes = allocate(size * size);
    this.lastSpread = allocate(size * size);
    this.pairs = new StaticArray<i32>(entries - size);
    this.gram = new Matrix(entries, entries);
    this.root = new Cholesky(entries);
    this.factor = new Matrix(size, size);
    for (let j = 0, at = 0; j < size; j++) for (let k = 0; k < j; k++) this.pairs[at++] = j * size + k;
  }

  start(): void {
    copyNumbers(this.eigen.vectors.values, this.axes.values);
    this.spread.setIdentity();
    for (let j = 0; j < this.size; j++) this.spread.set(j, j, this.eigen.values[j]);
    this.remainder = 0;
  }

  sweep(): void {
    const random = this.draws.random;
    copyNumbers(this.axes.values, this.lastAxes);
    copyNumbers(this.spread.values, this.lastSpread);
    shuffle(random, this.pairs);
    for (let i = 0; i < this.pairs.length; i++) this.turn(this.pairs[i] / this.size, this.pairs[i] % this.size);
    const remainder = this.logRemainder();
    if (remainder - this.remainder > -random.exponential()) this.remainder = remainder;
    else {
      copyNumbers(this.lastAxes, this.axes.values);
      copyNumbers(this.lastSpread, this.spread.values);
    }
  }

  record(draw: i32): void {
    const sample = this.draws.sample;
    for (let k = 0; k < this.size; k++) {
      const chiSquare = 2 * this.draws.random.gamma(0.5 * sample.degrees);
      const length = this.draws.unit * sqrt((sample.degrees * this.spread.get(k, k)) / chiSquare);
      for (let j = 0; j < this.size; j++) this.factor.set(j, k, (length * this.axes.get(k, j)) / sample.scales[j]);
    }
    this.draws.record(draw, this.factor);
  }

  private turn(j: i32, k: i32): void {
    const spread = this.spread;
    const values = this.eigen.values;
    const degrees = this.draws.sample.degrees;
    const step = min(1, (2.4 * sqrt((values[j] * values[k]) / degrees)) / abs(values[j] - values[k]));
    const angle = step * this.draws.random.normal();
    const c = Math.cos(angle);
    const s = Math.sin(angle);
    const first = spread.get(j, j);
    const second = spread.get(k, k);
    const between = spread.get(j, k);
    const moved = s * (s * (first - second) + 2 * c * between);

    // G's diagonal holds each W[j][j], and their sums in pairs.
    let sums: f64 = 1;
    for (let i = 0; i < this.size; i++) {
      const other = spread.get(i, i);
      if (i !== j && i !== k) sums *= (1 - moved / (first + other)) * (1 + moved / (second + other));
    }
    const gain = Math.log(sums) - (degrees - 1) * Math.log((1 - moved / first) * (1 + moved / second));
    if (!(0.5 * gain > -this.draws.random.exponential())) return;

    rotatePlane(this.axes.row(j), this.axes.row(k), c, s, this.size);
    rotatePlane(spread.row(j), spread.row(k), c, s, this.size);
    spread.set(j, j, first - moved);
    spread.set(k, k, second + moved);
    spread.set(j, k, c * s * (first - second) + (c - s) * (c + s) * between);
    for (let i = 0; i < this.size; i++) spread.set(i, j, spread.get(j, i));
    for (let i = 0; i < this.size; i++) spread.set(i, k, spread.get(k, i));
  }

  /** Half the log of det G over the product of its diagonal. G[a][b] is tr(Bₐ·W·Bᵦᵀ), summed here by rows of B. */
  private logRemainder(): f64 {
    const gram = this.gram;
    clear(gram.row(0), gram.rows * gram.rows);
    for (let i = 0; i < this.size; i++)
      for (let k = 0; k < this.size; k++) {
        const row = triangleIndex(i, k) * gram.rows;
        for (let l = 0; l <= k; l++) {
          const at = row + triangleIndex(i, l);
          gram.values[at] += l < i && i <= k ? -this.spread.get(k, l) : this.spread.get(k, l);
        }
      }
    if (!this.root.factor(gram, 0)) return -Infinity;
    let sum: f64 = 0;
    for (let a = 0; a < gram.rows; a++) sum += Math.log(this.root.lower.get(a, a) / sqrt(gram.get(a, a)));
    return sum;
  }
}

export function sampleRotations(draws: CovarianceDraws, chains: i32, burnIn: i32, onProgress: i32): void {
  new RotationChain(draws).run(draws.draws, chains, burnIn, onProgress);
}
