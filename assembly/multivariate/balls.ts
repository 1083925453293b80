// Distances from a centre to each draw of a covariance (Murph, Hannig and Williams, section 2.1).
import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { Progress } from "../numeric/host";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { CovarianceDraws, triangleIndex } from "./covariance-draws";

/** Förstner-Moonen, Stein, spectral, Frobenius, the leading eigenvector's angle, and the mean's. */
const DISTANCES = 6;

/** The mean of the draws, or the sample's covariance. */
export function ballCentre(draws: CovarianceDraws, isMean: bool): Numbers {
  const sample = draws.sample;
  const centre = new Matrix(sample.size, sample.size);
  for (let j = 0; j < sample.size; j++)
    for (let k = 0; k <= j; k++) {
      const row = draws.firstCovariance + triangleIndex(j, k);
      let sum: f64 = 0;
      for (let i = 0; isMean && i < draws.draws; i++) sum += draws.table.get(row, i);
      centre.set(j, k, isMean ? sum / draws.draws : sample.correlation.get(j, k) * sample.scales[j] * sample.scales[k]);
    }
  return centre.mirrorLower().values;
}

class Distances {
  readonly table: Matrix;
  private readonly root: Cholesky;
  private readonly leading: Numbers;
  private readonly eigen: SymmetricEigen;
  private readonly drawn: Matrix;
  private readonly work: Matrix;

  constructor(
    readonly draws: CovarianceDraws,
    readonly centre: Matrix,
  ) {
    const size = centre.rows;
    this.table = new Matrix(DISTANCES, draws.draws);
    this.root = new Cholesky(size);
    this.leading = allocate(size);
    this.eigen = new SymmetricEigen(size);
    this.drawn = new Matrix(size, size);
    this.work = new Matrix(size, size);
    this.root.factor(centre, 0);
    copyNumbers(this.eigen.factor(centre).vectors.values, this.leading, size);
  }

  measure(draw: i32): void {
    const draws = this.draws;
    const size = this.centre.rows;
    let squares: f64 = 0;
    for (let j = 0; j < size; j++) {
      const gap = draws.table.get(draws.firstMean + j, draw) - draws.sample.centre[j];
      squares += gap * gap;
      for (let k = 0; k <= j; k++)
        this.drawn.set(j, k, draws.table.get(draws.firstCovariance + triangleIndex(j, k), draw));
    }
    const cosine = dot(this.eigen.factor(this.drawn.mirrorLower()).vectors.row(0), addressOf(this.leading), size);
    this.table.set(4, draw, Math.acos(min(abs(cosine), 1)));
    this.table.set(5, draw, sqrt(squares));
    this.measureDifference(draw);
    this.measureRatio(draw);
  }

  private measureDifference(draw: i32): void {
    const size = this.centre.rows;
    const unit = this.draws.unit * this.draws.unit;
    const gap = this.work;
    for (let i = 0; i < size * size; i++) gap.values[i] = (this.drawn.values[i] - this.centre.values[i]) / unit;
    const values = this.eigen.factor(gap, false).values;
    this.table.set(2, draw, unit * max(values[0], -values[size - 1]));
    this.table.set(3, draw, unit * sqrt(dot(gap.row(0), gap.row(0), size * size)));
  }

  /** From the eigenvalues of centre⁻¹·draw. A matrix that rounding has made singular is infinitely far. */
  private measureRatio(draw: i32): void {
    const size = this.centre.rows;
    this.table.set(0, draw, Infinity);
    this.table.set(1, draw, Infinity);
    if (this.root.failedRow >= 0) return;
    for (let j = 0; j < size; j++) this.root.solveLower(this.drawn.values, j * size);
    this.work.setTranspose(this.drawn);
    for (let j = 0; j < size; j++) this.root.solveLower(this.work.values, j * size);
    const values = this.eigen.factor(this.work, false).values;
    if (!(values[size - 1] > 0)) return;
    let squares: f64 = 0;
    let loss: f64 = 0;
    for (let j = 0; j < size; j++) {
      const log = Math.log(values[j]);
      squares += log * log;
      loss += values[j] - 1 - log;
    }
    this.table.set(0, draw, sqrt(squares));
    this.table.set(1, draw, loss);
  }
}

/** Each distance's draws lie together. */
export function ballDistances(draws: CovarianceDraws, centre: Numbers, onProgress: i32): Numbers {
  const distances = new Distances(draws, new Matrix(draws.sample.size, draws.sample.size, centre));
  const progress = new Progress(onProgress, draws.draws);
  for (let i = 0; i < draws.draws; i++) {
    progress.reach(i);
    distances.measure(i);
  }
  return distances.table.values;
}
