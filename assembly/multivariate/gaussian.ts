// Replicates of N(μ(θ), Σ(θ)), generated as μ + (a root of Σ)·noise (Flury, Hannig and Smith 2026). In the basis of
// Σ's eigenvectors a residual r moves with θ as W·r + ∂μ, where W is ∂Σ times factors of the eigenvalues. So the
// paper's Cayley coordinates and signatures are not needed, and a step costs O(d³).
import { Model } from "../models/model";
import { Box } from "../numeric/box";
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, dot, Matrix, rescale } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { LOG_ROOT_TWO_PI } from "../special/log-gamma";
import { centreColumns } from "./sample";

/** An eigenvalue or a gap below this share of the largest is lost in rounding. */
const RESOLUTION: f64 = 1e-13;

/** At most d rows with the cross-products of the centred data, and a spare row after them. */
function condense(centred: Matrix): Matrix {
  const size = centred.columns;
  const rows = new Matrix(min(centred.rows, size) + 1, size);
  if (centred.rows <= size) addScaled(rows.row(0), centred.row(0), 1, centred.rows * size);
  else {
    const eigen = new SymmetricEigen(size).factor(new Matrix(size, size).setColumnProducts(centred, centred));
    for (let k = 0; k < size; k++) addScaled(rows.row(k), eigen.vectors.row(k), sqrt(max(eigen.values[k], 0)), size);
  }
  return rows;
}

export abstract class GaussianModel extends Model {
  /** What `fillMoments` and `fillSlopes` set. */
  readonly mean: Numbers;
  readonly covariance: Matrix;
  /** How many points were tried, and at how many Σ was not positive definite. */
  points: f64 = 0;
  singularPoints: f64 = 0;
  /** Whether the last Jacobian met equal eigenvalues, where the eigenvectors have no derivative. */
  hasTies: bool = false;

  private readonly count: f64;
  private readonly dataMean: Numbers;
  /** The last row is √count·(the data's mean − μ). */
  private readonly residuals: Matrix;
  private readonly turned: Matrix;
  private readonly eigen: SymmetricEigen;
  private readonly factors: Matrix;
  private readonly half: Matrix;
  private readonly turnedSlope: Matrix;
  /** Row k is how all the residuals move with parameter k. */
  private readonly gradient: Matrix;

  /** The root is the symmetric one, or else the eigenvectors times the roots of their values. */
  constructor(
    box: Box,
    data: Matrix,
    readonly isSymmetricRoot: bool,
  ) {
    super(box);
    const size = data.columns;
    const dataMean = centreColumns(data);
    const residuals = condense(data);
    this.mean = allocate(size);
    this.covariance = new Matrix(size, size);
    this.count = data.rows;
    this.dataMean = dataMean;
    this.residuals = residuals;
    this.turned = new Matrix(residuals.rows, size);
    this.eigen = new SymmetricEigen(size);
    this.factors = new Matrix(size, size);
    this.half = new Matrix(size, size);
    this.turnedSlope = new Matrix(size, size);
    this.gradient = new Matrix(box.size, residuals.rows * size);
  }

  /** Sets `mean` and `covariance` at `natural`. False if they are not finite. */
  abstract fillMoments(): bool;

  /** Sets them to their derivatives in one free parameter, at the point last filled. */
  abstract fillSlopes(index: i32, free: f64): void;

  logLikelihood(): f64 {
    const size = this.mean.length;
    const values = this.eigen.values;
    this.points++;
    if (!this.fillMoments() || !(this.eigen.factor(this.covariance).values[size - 1] > RESOLUTION * values[0])) {
      this.singularPoints++;
      return -Infinity;
    }
    const last = this.residuals.rows - 1;
    for (let j = 0; j < size; j++) this.residuals.set(last, j, sqrt(this.count) * (this.dataMean[j] - this.mean[j]));
    const turned = this.turned.setRowProducts(this.residuals, this.eigen.vectors);
    let sum: f64 = 0;
    for (let j = 0; j < size; j++) {
      let squares: f64 = 0;
      for (let i = 0; i <= last; i++) squares += turned.get(i, j) * turned.get(i, j);
      sum += (0.5 * squares) / values[j] + this.count * (0.5 * Math.log(values[j]) + LOG_ROOT_TWO_PI);
    }
    return -sum;
  }

  fillGram(free: Numbers): void {
    const size = this.mean.length;
    const vectors = this.eigen.vectors;
    const slope = this.turnedSlope;
    const last = this.residuals.rows - 1;
    this.fillFactors();
    for (let k = 0; k < this.size; k++) {
      this.fillSlopes(k, free[k]);
      this.half.setRowProducts(vectors, this.covariance);
      for (let i = 0; i < size; i++)
        for (let j = 0; j <= i; j++) {
          const entry = dot(this.half.row(i), vectors.row(j), size);
          slope.set(i, j, entry * this.factors.get(i, j));
          slope.set(j, i, entry * this.factors.get(j, i));
        }
      vectors.apply(addressOf(this.mean), this.half.row(0));
      for (let i = 0; i <= last; i++) slope.apply(this.turned.row(i), this.gradient.row(k, i * size));
      addScaled(this.gradient.row(k, last * size), this.half.row(0), sqrt(this.count), size);
    }
    this.gram.setRowProducts(this.gradient, this.gradient);
    if (this.hasTies) rescale(this.gram.row(0), 0, this.size * this.size);
  }

  private fillFactors(): void {
    const values = this.eigen.values;
    this.hasTies = false;
    for (let i = 0; i < values.length; i++)
      for (let j = 0; j < values.length; j++) {
        const isSmooth = this.isSymmetricRoot || i === j;
        const divisor = isSmooth ? values[j] + sqrt(values[i]) * sqrt(values[j]) : values[j] - values[i];
        if (abs(divisor) <= RESOLUTION * values[0]) this.hasTies = true;
        this.factors.set(i, j, 1 / divisor);
      }
  }
}

/** The log likelihood and the log Jacobian, in the natural parameters. */
export function gaussianDensity(model: GaussianModel, natural: Numbers): Numbers {
  const free = model.box.toFree(natural);
  const logLikelihood = model.logLikelihoodAt(free);
  if (logLikelihood === -Infinity) return [-Infinity, -Infinity];
  return [logLikelihood, model.logJacobian(free) - model.box.logSlopes(natural)];
}

export function hasTiedEigenvalues(model: GaussianModel): bool {
  return model.hasTies;
}

/** Of the points tried since this was last asked. */
export function takeSingularShare(model: GaussianModel): f64 {
  const share = model.singularPoints / max(model.points, 1);
  model.points = model.singularPoints = 0;
  return share;
}
