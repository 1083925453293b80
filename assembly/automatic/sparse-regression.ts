// The fiducial selector: Du (2024), Algorithm 2.

import { copyOf, inner, meanOf } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { assignFolds, FOLDS, Fold, PenaltyPath, trainingWeights } from "./cross-validation";
import { chosenRows, combineRows, Design, Standardised } from "./design";
import { firstDependent } from "./gram";
import { Lasso } from "./lasso";
import { Outcome, perturb, Refit, Refusal, Sampler, TUNING_STREAM } from "./scheme";
import { lassoPath, MAX_SWEEPS, PATIENCE, selectByVote, TOLERANCE } from "./selection";
import { symmetricPower } from "./truncated-inverse";

class LassoFold extends Fold {
  private readonly lasso: Lasso;
  private readonly fitted: Numbers;

  constructor(
    design: Design,
    readonly y: Numbers,
    readonly weights: Numbers,
  ) {
    super();
    const lasso = new Lasso(design.columns, design.lead);
    lasso.reweigh(weights);
    for (let i = 0; i < y.length; i++) lasso.residuals[i] = weights[i] * y[i];
    this.lasso = lasso;
    this.fitted = allocate(y.length);
  }

  errorAt(penalty: f64): f64 {
    const rows = inner(this.weights, this.weights);
    const lasso = this.lasso;
    if (!lasso.solve(rows * penalty, TOLERANCE * rows * penalty, MAX_SWEEPS) || lasso.support() > 0.9 * rows)
      return Infinity;
    combineRows(lasso.columns, lasso.coefficients, this.fitted);
    let squares: f64 = 0;
    for (let i = 0; i < this.y.length; i++)
      if (this.weights[i] === 0) squares += (this.y[i] - this.fitted[i]) * (this.y[i] - this.fitted[i]);
    return squares / (this.y.length - rows);
  }
}

function validate(design: Design, y: Numbers, path: PenaltyPath, seed: f64): void {
  const membership = assignFolds(new Random(seed, TUNING_STREAM), design.rows);
  const folds = new StaticArray<Fold>(FOLDS);
  for (let k = 0; k < FOLDS; k++) folds[k] = new LassoFold(design, y, trainingWeights(membership, k));
  path.validate(folds, PATIENCE);
}

/** The lasso of the observed data, reached along the path, since a small penalty is slow from a cold start. */
function fitAlong(design: Design, y: Numbers, path: PenaltyPath, penalty: f64): Lasso {
  const lasso = new Lasso(design.columns, design.lead);
  copyNumbers(y, lasso.residuals);
  for (let step = 0; step < path.steps && path.penalty(step) > penalty; step += 3)
    lasso.solve(design.rows * path.penalty(step), TOLERANCE * design.rows * path.penalty(step), MAX_SWEEPS);
  lasso.solve(design.rows * penalty, TOLERANCE * design.rows * penalty, MAX_SWEEPS);
  return lasso;
}

class LassoRefit extends Refit {
  /** Refits that did not settle, as happens when the penalty lets them all but interpolate the noise. */
  stalls: i32 = 0;
  private readonly start: Numbers;
  private readonly residuals: Numbers;

  constructor(
    readonly lasso: Lasso,
    readonly penalty: f64,
    readonly sigma: f64,
    readonly maxStalls: i32,
  ) {
    super();
    this.start = copyOf(lasso.coefficients);
    this.residuals = copyOf(lasso.residuals);
  }

  draw(random: Random, target: Numbers): f64 {
    if (this.stalls > this.maxStalls) return 0;
    const lasso = this.lasso;
    copyNumbers(this.start, lasso.coefficients);
    perturb(random, this.residuals, this.sigma, lasso.residuals);
    if (!lasso.solve(this.penalty, TOLERANCE * this.penalty, MAX_SWEEPS)) {
      this.stalls++;
      return Infinity;
    }
    copyNumbers(lasso.coefficients, target);
    return inner(lasso.residuals, lasso.residuals);
  }
}

/** (4.11): moves the draws to the mean and covariance of least squares. Null if their own covariance is singular. */
function debias(draws: Matrix, columns: Matrix, gram: Cholesky, y: Numbers, sigma: f64): Matrix | null {
  const size = draws.rows;
  if (size === 0) return draws;
  for (let j = 0; j < size; j++) {
    const mean = meanOf(draws.values, j * draws.columns, draws.columns);
    for (let k = 0; k < draws.columns; k++) draws.set(j, k, draws.get(j, k) - mean);
  }
  const square = new Matrix(size, size);
  const eigen = new SymmetricEigen(size).factor(square.setRowProducts(draws, draws));
  if (!(eigen.values[size - 1] > 1e-13 * eigen.values[0])) return null;
  const whitening = symmetricPower(eigen, -0.5, new Matrix(size, size));
  const colouring = symmetricPower(eigen.factor(square.setRowProducts(columns, columns)), -0.5, new Matrix(size, size));
  const moved = new Matrix(size, draws.columns).setProduct(square.setProduct(colouring, whitening), draws);

  const leastSquares = allocate(size);
  columns.apply(addressOf(y), addressOf(leastSquares));
  gram.solve(leastSquares);
  const factor = sigma * sqrt(f64(draws.columns - 1));
  for (let j = 0; j < size; j++)
    for (let k = 0; k < draws.columns; k++) moved.set(j, k, leastSquares[j] + factor * moved.get(j, k));
  return moved;
}

/** A `sigma` or `penalty` of 0 is to be found from the data. */
export function sparseRegression(
  x: Numbers,
  response: Numbers,
  lead: i32,
  sigma: f64,
  penalty: f64,
  multiplier: f64,
  sampler: Sampler,
): Outcome {
  const outcome = new Outcome();
  const design = new Design(x, response.length, lead);
  const y = new Standardised(response, lead === 1);
  const path = lassoPath(design.greatestScore(y.values), design.rows);
  if (sigma === 0 || penalty === 0) validate(design, y.values, path, sampler.seed);
  outcome.sigma = sigma / y.unit;
  if (sigma === 0) {
    const best = fitAlong(design, y.values, path, path.penalty(path.best));
    if (!outcome.estimateSigma(inner(best.residuals, best.residuals), design.rows - best.support()))
      return outcome.refuse(Refusal.NoNoise);
  }
  const chosen = multiplier * (penalty === 0 ? path.penalty(path.sparing) : penalty / y.unit);
  const observed = fitAlong(design, y.values, path, chosen);
  const refit = new LassoRefit(observed, design.rows * chosen, outcome.sigma, sampler.count / 10);
  const draws = sampler.run(refit, design.size, outcome);
  if (refit.stalls > refit.maxStalls) return outcome.refuse(Refusal.WeakPenalty);

  const kept = selectByVote(outcome, lead);
  if (kept.length > design.rows) return outcome.refuse(Refusal.Dependent, kept[design.rows]);
  const columns = chosenRows(design.columns, kept);
  const gram = new Cholesky(kept.length);
  if (firstDependent(columns, gram) >= 0) return outcome.refuse(Refusal.Dependent, kept[gram.failedRow]);
  const debiased = debias(chosenRows(draws, kept), columns, gram, y.values, outcome.sigma);
  if (debiased === null) return outcome.refuse(Refusal.TooFewDraws, kept.length);
  design.restore(debiased, kept, y.centre, y.unit);
  outcome.draws = debiased;
  outcome.sigma *= y.unit;
  outcome.penalty = chosen * y.unit;
  return outcome;
}
