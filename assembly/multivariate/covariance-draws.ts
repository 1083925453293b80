// Draws of a covariance matrix, from whichever sampler, as columns of the quantities that get intervals.
import { SymmetricEigen } from "../numeric/eigen";
import { Inverse } from "../numeric/inverse";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Sample } from "./sample";

/** The log determinant, the spectral and Frobenius norms, the condition number and the ratio of the two largest. */
const SUMMARIES = 5;

/** The place of an entry in a lower triangle that is stored by rows. */
export function triangleIndex(row: i32, column: i32): i32 {
  return row < column ? triangleIndex(column, row) : ((row * (row + 1)) >> 1) + column;
}

/** Each quantity's draws lie together: the summaries, the means, the covariances and the correlations. */
export class CovarianceDraws {
  readonly table: Matrix;
  readonly random: Random;
  /** The largest standard deviation. Norms are taken in this unit, so that nothing overflows. */
  readonly unit: f64;
  readonly firstMean: i32 = SUMMARIES;
  readonly firstCovariance: i32;

  private readonly standard: Matrix;
  private readonly scaled: Matrix;
  private readonly inverse: Inverse;
  private readonly eigen: SymmetricEigen;
  private readonly noise: Numbers;

  constructor(
    readonly sample: Sample,
    readonly draws: i32,
    seed: f64,
  ) {
    const size = sample.size;
    this.table = new Matrix(SUMMARIES + size + size * size, draws);
    this.random = new Random(seed);
    this.unit = sample.greatestScale();
    this.firstCovariance = SUMMARIES + size;
    this.standard = new Matrix(size, size);
    this.scaled = new Matrix(size, size);
    this.inverse = new Inverse(size);
    this.eigen = new SymmetricEigen(size);
    this.noise = allocate(size);
  }

  /** The draw is factor·factorᵀ, for columns that were divided by their scales. */
  record(draw: i32, factor: Matrix): void {
    if (!this.inverse.invert(factor)) throw new Error("the covariance sampler");
    this.standard.setRowProducts(factor, factor);
    this.recordMean(draw, factor);
    this.recordEntries(draw);
    this.recordSummaries(draw);
  }

  private recordMean(draw: i32, factor: Matrix): void {
    const sample = this.sample;
    const spread = sample.degrees < sample.count ? 1 / sqrt(sample.count) : 0;
    for (let j = 0; j < sample.size; j++) this.noise[j] = spread * this.random.normal();
    for (let j = 0; j < sample.size; j++) {
      const shift = dot(factor.row(j), addressOf(this.noise), sample.size);
      this.table.set(this.firstMean + j, draw, sample.centre[j] + sample.scales[j] * shift);
    }
  }

  private recordEntries(draw: i32): void {
    const scales = this.sample.scales;
    const standard = this.standard;
    let covariance = this.firstCovariance;
    let correlation = covariance + triangleIndex(scales.length, 0);
    for (let j = 0; j < scales.length; j++)
      for (let k = 0; k <= j; k++) {
        const entry = standard.get(j, k);
        this.table.set(covariance++, draw, entry * scales[j] * scales[k]);
        if (k < j) this.table.set(correlation++, draw, entry / sqrt(standard.get(j, j) * standard.get(k, k)));
      }
  }

  private recordSummaries(draw: i32): void {
    const size = this.sample.size;
    const scales = this.sample.scales;
    const scaled = this.scaled;
    const unit = this.unit;
    let logDeterminant = this.inverse.logDeterminant;
    let least = unit;
    for (let j = 0; j < size; j++) {
      logDeterminant += Math.log(scales[j]);
      least = min(least, scales[j]);
      for (let k = 0; k < size; k++)
        scaled.set(j, k, this.standard.get(j, k) * (scales[j] / unit) * (scales[k] / unit));
    }
    const values = this.eigen.factor(scaled, false).values;
    const largest = values[0];
    this.table.set(0, draw, 2 * logDeterminant);
    this.table.set(1, draw, largest * unit * unit);
    this.table.set(2, draw, sqrt(dot(scaled.row(0), scaled.row(0), size * size)) * unit * unit);
    this.table.set(4, draw, size > 1 ? largest / max(values[1], f64.EPSILON * largest) : 1);
    const isResolved = values[size - 1] > 1e-6 * largest;
    const reciprocal = isResolved
      ? 1 / values[size - 1]
      : this.largestOfInverse(least) * (unit / least) * (unit / least);
    this.table.set(3, draw, largest * reciprocal);
  }

  /** A tiny eigenvalue is lost in the rounding of the largest, but its reciprocal is not. */
  private largestOfInverse(unit: f64): f64 {
    const scales = this.sample.scales;
    const precision = this.scaled.setColumnProducts(this.inverse.matrix, this.inverse.matrix);
    for (let j = 0; j < scales.length; j++)
      for (let k = 0; k <= j; k++) precision.set(j, k, precision.get(j, k) * (unit / scales[j]) * (unit / scales[k]));
    return this.eigen.factor(precision, false).values[0];
  }
}

export function covarianceDraws(sample: Sample, draws: i32, seed: f64): CovarianceDraws {
  return new CovarianceDraws(sample, draws, seed);
}

export function covarianceColumns(draws: CovarianceDraws): Numbers {
  return draws.table.values;
}
