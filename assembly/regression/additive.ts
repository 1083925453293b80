// The probabilities of candidate additive models, and the intervals that follow (Gao, Lai, Lee and Li 2019).
import { normaliseLogWeights } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { logGamma } from "../special/log-gamma";
import { FitMixture, INTERVAL_SIZE } from "./fit-mixture";
import { Splines } from "./spline";
import { SplineFit } from "./spline-fit";

export class AdditiveModels {
  /** Where each model starts in the list, which holds its size and then its predictors. */
  readonly starts: StaticArray<i32>;
  /** Three rows: each model's probability, residual sum of squares and rank. */
  readonly table: Matrix;

  constructor(
    readonly splines: Splines,
    readonly list: Numbers,
    count: i32,
    readonly fit: SplineFit,
  ) {
    const starts = new StaticArray<i32>(count);
    for (let k = 1; k < count; k++) starts[k] = starts[k - 1] + 1 + i32(list[starts[k - 1]]);
    this.starts = starts;
    this.table = new Matrix(3, count);
  }

  predictor(model: i32, term: i32): i32 {
    return i32(this.list[this.starts[model] + 1 + term]);
  }

  refit(model: i32): SplineFit {
    const terms = this.fit.terms;
    terms.length = 0;
    for (let t = 0; t < i32(this.list[this.starts[model]]); t++) terms.push(this.splines[this.predictor(model, t)]);
    this.fit.fit();
    return this.fit;
  }

  addTo(mixture: FitMixture, model: i32, weight: f64): void {
    const degrees = this.fit.response.length - this.table.get(2, model) - 1;
    mixture.add(model, weight, sqrt(this.table.get(1, model) / degrees), degrees);
  }
}

/** Equation 11, with the penalty qᵐ·n^(−p/2). Free of units, n there is n times the model's variance. */
function logWeight(fit: SplineFit, penalty: f64, isUnitFree: bool): f64 {
  const rows = f64(fit.response.length);
  const half = 0.5 * (rows - fit.rank);
  const logSquares = Math.log(fit.squares);
  const logCost = Math.log(rows) + (isUnitFree ? logSquares - Math.log(2 * half) : 0);
  const logEvidence = logGamma(half) - half * Math.log(Math.PI) - (half - 0.5) * logSquares;
  return logEvidence + fit.terms.length * Math.log(penalty) - 0.5 * fit.rank * logCost;
}

/** The response is centred. */
export function weighModels(
  splines: Splines,
  response: Numbers,
  list: Numbers,
  count: i32,
  maxSize: i32,
  penalty: f64,
  isUnitFree: bool,
  onProgress: i32,
): AdditiveModels {
  const models = new AdditiveModels(splines, list, count, new SplineFit(response, maxSize));
  const progress = new Progress(onProgress, count);
  const weights = allocate(count);
  for (let k = 0; k < count; k++) {
    progress.reach(k);
    const fit = models.refit(k);
    weights[k] = logWeight(fit, penalty, isUnitFree);
    models.table.set(1, k, fit.squares);
    models.table.set(2, k, fit.rank);
  }
  normaliseLogWeights(weights);
  for (let k = 0; k < count; k++) models.table.set(0, k, weights[k]);
  return models;
}

export function modelTable(models: AdditiveModels): Numbers {
  return models.table.values;
}

export function additiveMixture(models: AdditiveModels, below: f64, above: f64): FitMixture {
  const mixture = new FitMixture(below, above);
  for (let k = 0; k < models.starts.length; k++) models.addTo(mixture, k, models.table.get(0, k));
  return mixture;
}

/** The interval for the mean of the response over the sample. */
export function additiveIntercept(models: AdditiveModels, mixture: FitMixture, mean: f64): Numbers {
  const interval = allocate(INTERVAL_SIZE);
  for (let k = 0; k < mixture.fits.length; k++) {
    mixture.fits[k].centre = mean;
    mixture.fits[k].leverage = 1 / f64(models.fit.response.length);
  }
  mixture.writeLinear(interval, 0);
  return interval;
}

/** An interval for the mean at each new row, and then one for a new response at each. */
export function additivePredictions(models: AdditiveModels, mixture: FitMixture, rows: Numbers, mean: f64): Numbers {
  const at = new Matrix(rows.length / models.splines.length, models.splines.length, rows);
  const fits = mixture.fits;
  const centres = new Matrix(at.rows, fits.length);
  const leverages = new Matrix(at.rows, fits.length);
  for (let k = 0; k < fits.length; k++) {
    const fit = models.refit(fits[k].index);
    for (let i = 0; i < at.rows; i++) {
      for (let t = 0; t < fit.terms.length; t++) fit.include(t, at.get(i, models.predictor(fits[k].index, t)));
      fit.measure();
      centres.set(i, k, mean + fit.centre);
      leverages.set(i, k, fit.leverage + 1 / f64(fit.response.length));
    }
  }
  const intervals = allocate(2 * INTERVAL_SIZE * at.rows);
  for (let i = 0; i < at.rows; i++) {
    for (let k = 0; k < fits.length; k++) {
      fits[k].centre = centres.get(i, k);
      fits[k].leverage = leverages.get(i, k);
    }
    mixture.writeLinear(intervals, i);
    mixture.writePredicted(intervals, at.rows + i);
  }
  return intervals;
}

/** Given one model, an interval for each of its functions at each point of that function's own row of the grid. */
export function componentIntervals(models: AdditiveModels, model: i32, grid: Numbers, below: f64, above: f64): Numbers {
  const fit = models.refit(model);
  const mixture = new FitMixture(below, above);
  models.addTo(mixture, model, 1);
  const intervals = allocate(INTERVAL_SIZE * grid.length);
  for (let i = 0; i < grid.length; i++) {
    fit.include(i / (grid.length / fit.terms.length), grid[i]);
    fit.measure();
    mixture.fits[0].centre = fit.centre;
    mixture.fits[0].leverage = fit.leverage;
    mixture.writeLinear(intervals, i);
  }
  return intervals;
}
