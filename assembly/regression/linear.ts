// Least squares on one design, for one response or for several with a probability each
// (Liang, Kim and Sun 2024, example 1).
import { WeightedChoice } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { FitMixture, INTERVAL_SIZE } from "./fit-mixture";

export class Design {
  constructor(
    readonly matrix: Matrix,
    readonly qr: PivotedQr,
  ) {}
}

export function factorDesign(values: Numbers, rows: i32, columns: i32): Design {
  const design = new Design(new Matrix(rows, columns, values), new PivotedQr(rows, columns));
  design.qr.factor(design.matrix);
  return design;
}

/** A column that depends on the others, or −1. */
export function dependentColumn(design: Design): i32 {
  return design.qr.rank < design.qr.columns ? design.qr.pivots[design.qr.rank] : -1;
}

export class LinearFits {
  /** A row for each response. */
  readonly coefficients: Matrix;
  readonly squares: Numbers;
  readonly probabilities: Numbers;
  /** 0 where σ is to be estimated. */
  knownSigma: f64 = 0;
  private readonly solved: Numbers;

  constructor(
    readonly design: Design,
    count: i32,
  ) {
    this.coefficients = new Matrix(count, design.qr.columns);
    this.squares = allocate(count);
    this.probabilities = allocate(count);
    this.solved = allocate(design.qr.columns);
  }

  fit(index: i32, response: Numbers): void {
    this.squares[index] = this.design.qr.solve(response, this.solved);
    copyNumbers(this.solved, this.coefficients.values, this.solved.length, index * this.solved.length);
  }

  degrees(): f64 {
    return this.knownSigma > 0 ? Infinity : this.design.qr.rows - this.design.qr.columns;
  }

  sigma(index: i32): f64 {
    return this.knownSigma > 0 ? this.knownSigma : sqrt(this.squares[index] / this.degrees());
  }

  /** The variance of a coefficient, in units of σ². */
  coefficientLeverage(column: i32): f64 {
    const unit = this.solved;
    for (let j = 0; j < unit.length; j++) unit[j] = f64(j === column);
    return this.design.qr.leverage(unit);
  }
}

export function fitLinear(design: Design, response: Numbers, knownSigma: f64): LinearFits {
  const fits = new LinearFits(design, 1);
  fits.knownSigma = knownSigma;
  fits.probabilities[0] = 1;
  fits.fit(0, response);
  return fits;
}

export function linearSquares(fits: LinearFits): Numbers {
  return fits.squares;
}

export function linearMixture(fits: LinearFits, below: f64, above: f64, usesMoments: bool): FitMixture {
  const mixture = new FitMixture(below, above);
  mixture.usesMoments = usesMoments;
  for (let k = 0; k < fits.squares.length; k++) mixture.add(k, fits.probabilities[k], fits.sigma(k), fits.degrees());
  return mixture;
}

export function coefficientIntervals(fits: LinearFits, mixture: FitMixture): Numbers {
  const columns = fits.coefficients.columns;
  const intervals = allocate(INTERVAL_SIZE * columns);
  for (let j = 0; j < columns; j++) {
    const leverage = fits.coefficientLeverage(j);
    for (let k = 0; k < mixture.fits.length; k++) {
      const fit = mixture.fits[k];
      fit.centre = fits.coefficients.get(fit.index, j);
      fit.leverage = leverage;
    }
    mixture.writeLinear(intervals, j);
  }
  return intervals;
}

export function leverages(design: Design, rows: Numbers): Numbers {
  const found = allocate(rows.length / design.qr.columns);
  for (let i = 0; i < found.length; i++) found[i] = design.qr.leverage(rows, i * design.qr.columns);
  return found;
}

/** An interval for the mean at each new row, and then one for a new response at each. */
export function linearPredictions(
  fits: LinearFits,
  mixture: FitMixture,
  rows: Numbers,
  rowLeverages: Numbers,
): Numbers {
  const count = rowLeverages.length;
  const columns = fits.coefficients.columns;
  const intervals = allocate(2 * INTERVAL_SIZE * count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < mixture.fits.length; k++) {
      const fit = mixture.fits[k];
      fit.centre = dot(fits.coefficients.row(fit.index), addressOf(rows, i * columns), columns);
      fit.leverage = rowLeverages[i];
    }
    mixture.writeLinear(intervals, i);
    mixture.writePredicted(intervals, count + i);
  }
  return intervals;
}

/** The draws of each coefficient, and then those of σ. */
export function linearDraws(fits: LinearFits, draws: i32, seed: f64, onProgress: i32): Numbers {
  const columns = fits.coefficients.columns;
  const random = new Random(seed);
  const choice = new WeightedChoice(fits.probabilities);
  const progress = new Progress(onProgress, draws);
  const drawn = allocate((columns + 1) * draws);
  const normals = allocate(columns);
  const errors = allocate(columns);
  for (let draw = 0; draw < draws; draw++) {
    progress.reach(draw);
    const index = choice.draw(random);
    const half = 0.5 * fits.degrees();
    const sigma = fits.sigma(index) * (half < Infinity ? sqrt(half / random.gamma(half)) : 1);
    for (let j = 0; j < columns; j++) normals[j] = random.normal();
    fits.design.qr.backSubstitute(normals, errors);
    for (let j = 0; j < columns; j++) drawn[j * draws + draw] = fits.coefficients.get(index, j) + sigma * errors[j];
    drawn[columns * draws + draw] = sigma;
  }
  return drawn;
}
