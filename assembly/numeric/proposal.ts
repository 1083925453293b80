import { Cholesky } from "./cholesky";
import { addressOf, addScaled, clear, dot, Matrix, rescale } from "./matrix";
import { Random } from "./random";
import { allocate, Numbers } from "./scratch";

/** Tails heavy enough for a skewed target, at the cost of about a third of the draws for a normal one. */
const DEGREES: f64 = 5;

/** A multivariate t law that stands in for a target. It starts at 0 with the identity for its scatter. */
export class Proposal {
  readonly centre: Numbers;
  readonly scatter: Matrix;
  private readonly root: Cholesky;
  private readonly gap: Numbers;

  constructor(readonly size: i32) {
    const scatter = new Matrix(size, size).setIdentity();
    const root = new Cholesky(size);
    root.factor(scatter);
    this.centre = allocate(size);
    this.scatter = scatter;
    this.root = root;
    this.gap = allocate(size);
  }

  /**
   * Moves this share of the way to the weighted mean and covariance of the first `count` rows. False, and of no
   * further use, if the scatter is then singular.
   */
  fit(points: Matrix, weights: Numbers, count: i32, share: f64 = 1): bool {
    const size = this.size;
    const gap = this.gap;
    let total: f64 = 0;
    clear(addressOf(gap), size);
    for (let i = 0; i < count; i++) {
      total += weights[i];
      for (let j = 0; j < size; j++) gap[j] += weights[i] * (points.get(i, j) - points.get(0, j));
    }
    for (let j = 0; j < size; j++)
      this.centre[j] = (1 - share) * this.centre[j] + share * (points.get(0, j) + gap[j] / total);

    rescale(this.scatter.row(0), 1 - share, size * size);
    for (let i = 0; i < count; i++) {
      const weight = (share * weights[i]) / total;
      for (let j = 0; j < size; j++) gap[j] = points.get(i, j) - this.centre[j];
      for (let j = 0; j < size; j++) addScaled(this.scatter.row(j), addressOf(gap), weight * gap[j], j + 1);
    }
    return this.root.factor(this.scatter);
  }

  /** The squared Mahalanobis distance from the centre, of the point at this address. */
  squaredDistance(point: usize): f64 {
    const gap = this.gap;
    for (let j = 0; j < this.size; j++) gap[j] = load<f64>(point + (usize(j) << 3)) - this.centre[j];
    this.root.solveLower(gap);
    return dot(addressOf(gap), addressOf(gap), this.size);
  }

  /** Up to a constant. */
  logDensity(point: usize): f64 {
    return -0.5 * (DEGREES + this.size) * Math.log1p(this.squaredDistance(point) / DEGREES);
  }

  /** target = origin + length·(a normal vector with the scatter for its covariance) */
  step(random: Random, origin: usize, length: f64, target: usize): void {
    for (let j = 0; j < this.size; j++) this.gap[j] = random.normal();
    this.root.multiplyLower(this.gap);
    memory.copy(target, origin, usize(this.size) << 3);
    addScaled(target, addressOf(this.gap), length, this.size);
  }

  draw(random: Random, target: usize): void {
    this.step(random, addressOf(this.centre), sqrt((0.5 * DEGREES) / random.gamma(0.5 * DEGREES)), target);
  }
}
