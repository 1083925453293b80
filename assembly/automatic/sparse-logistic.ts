// AutoGFI-BR: Du (2024), Algorithm 4.

import { copyOf, inner, meanOf, sumOfSizes } from "../numeric/arrays";
import { softplus } from "../numeric/logs";
import { addressOf, Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { BinaryLoss } from "./binary-loss";
import { assignFolds, FOLDS, Fold, trainingWeights } from "./cross-validation";
import { chosenRows, combineRows, Design } from "./design";
import { fillWeightedGram, firstDependent } from "./gram";
import { Lasso } from "./lasso";
import { LogisticRefit } from "./logistic";
import { DRAW_STREAM, Outcome, Refit, Refusal, Sampler, TUNING_STREAM } from "./scheme";
import { lassoPath, PATIENCE, selectByVote, TOLERANCE } from "./selection";
import { TruncatedInverse } from "./truncated-inverse";

export const PENALISED_SHARPNESS: f64 = 5;
const CUTOFF = 0.001;
const MAX_STEPS = 200;
const SWEEPS_A_STEP = 30;

/** The binary loss with the penalty a·rows·λ·Σ|θⱼ|, by proximal Newton steps (Lee, Sun and Saunders 2014). */
class LogisticLasso {
  readonly loss: BinaryLoss;
  readonly coefficients: Numbers;
  /** Its coefficients are a·θ. */
  readonly lasso: Lasso;
  private readonly step: Numbers;

  constructor(design: Design, y: Numbers) {
    this.loss = new BinaryLoss(y);
    this.coefficients = allocate(design.size);
    this.lasso = new Lasso(design.columns, design.lead);
    this.step = allocate(design.size);
  }

  /** From the coefficients that it holds. */
  solve(rowPenalty: f64): bool {
    const loss = this.loss;
    const lasso = this.lasso;
    const coefficients = this.coefficients;
    const penalty = rowPenalty * inner(loss.included, loss.included);
    combineRows(lasso.columns, coefficients, loss.predictor);
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      loss.evaluate();
      loss.damp(1e-6);
      lasso.reweigh(loss.weights);
      copyNumbers(loss.residuals, lasso.residuals, loss.count);
      for (let j = 0; j < lasso.size; j++) lasso.coefficients[j] = loss.sharpness * coefficients[j];
      lasso.solve(penalty, TOLERANCE * penalty, SWEEPS_A_STEP);
      for (let j = 0; j < lasso.size; j++) this.step[j] = lasso.coefficients[j] / loss.sharpness - coefficients[j];
      combineRows(lasso.columns, this.step, loss.change);

      const growth = sumOfSizes(lasso.coefficients, lasso.lead) / loss.sharpness - sumOfSizes(coefficients, lasso.lead);
      const isDone = loss.decrement(penalty * growth) < 1e-3;
      // The last step is whole, which makes its zeros exact.
      const distance = isDone ? 1 : loss.search();
      for (let j = 0; j < lasso.size; j++) coefficients[j] += distance * this.step[j];
      if (isDone) return true;
    }
    return false;
  }
}

class LogisticFold extends Fold {
  private readonly fit: LogisticLasso;

  constructor(
    design: Design,
    readonly y: Numbers,
    weights: Numbers,
  ) {
    super();
    this.fit = new LogisticLasso(design, y);
    copyNumbers(weights, this.fit.loss.included);
  }

  errorAt(penalty: f64): f64 {
    if (!this.fit.solve(penalty)) return Infinity;
    const loss = this.fit.loss;
    let sum: f64 = 0;
    for (let i = 0; i < loss.count; i++)
      if (loss.included[i] === 0) sum += softplus((1 - 2 * this.y[i]) * loss.predictor[i]);
    return sum / (loss.count - inner(loss.included, loss.included));
  }
}

function choosePenalty(design: Design, y: Numbers, seed: f64): f64 {
  const residuals = copyOf(y);
  const base = design.lead === 1 ? meanOf(y) : 0.5;
  for (let i = 0; i < y.length; i++) residuals[i] -= base;
  const membership = assignFolds(new Random(seed, TUNING_STREAM), y.length, y);
  const folds = new StaticArray<Fold>(FOLDS);
  for (let k = 0; k < FOLDS; k++) folds[k] = new LogisticFold(design, y, trainingWeights(membership, k));
  const path = lassoPath(design.greatestScore(residuals), y.length).validate(folds, PATIENCE);
  return path.penalty(path.sparing);
}

class SparseRefit extends Refit {
  private readonly start: Numbers;

  constructor(
    readonly fit: LogisticLasso,
    readonly penalty: f64,
  ) {
    super();
    fit.solve(penalty);
    fit.loss.sharpness = PENALISED_SHARPNESS;
    this.start = copyOf(fit.coefficients);
  }

  /** None is rejected, so that `debias` can meet the same noise again. */
  draw(random: Random, target: Numbers): f64 {
    this.fit.loss.perturb(random);
    copyNumbers(this.start, this.fit.coefficients);
    if (!this.fit.solve(this.penalty)) throw new Error("the logistic lasso");
    copyNumbers(this.fit.coefficients, target);
    return 0;
  }
}

/** (5.14): one Newton step on the columns kept, for each draw with its own noise. */
function debias(draws: Matrix, columns: Matrix, loss: BinaryLoss, seed: f64): Matrix {
  const random = new Random(seed, DRAW_STREAM);
  const inverse = new TruncatedInverse(draws.rows);
  const coefficients = allocate(draws.rows);
  for (let k = 0; k < draws.columns; k++) {
    loss.perturb(random);
    for (let j = 0; j < draws.rows; j++) coefficients[j] = draws.get(j, k);
    combineRows(columns, coefficients, loss.predictor);
    loss.evaluate();
    fillWeightedGram(columns, loss.weights, inverse.begin(draws.rows));
    columns.apply(addressOf(loss.residuals), addressOf(inverse.vector));
    inverse.solve(CUTOFF);
    for (let j = 0; j < draws.rows; j++) draws.set(j, k, coefficients[j] + inverse.vector[j] / loss.sharpness);
  }
  return draws;
}

/** A `penalty` of 0 is to be found from the data. */
export function sparseLogistic(
  x: Numbers,
  y: Numbers,
  lead: i32,
  penalty: f64,
  multiplier: f64,
  sampler: Sampler,
): Outcome {
  const outcome = new Outcome();
  const design = new Design(x, y.length, lead);
  outcome.penalty = multiplier * (penalty === 0 ? choosePenalty(design, y, sampler.seed) : penalty);
  const fit = new LogisticLasso(design, y);
  const draws = sampler.run(new SparseRefit(fit, outcome.penalty), design.size, outcome);

  const kept = selectByVote(outcome, lead);
  if (kept.length >= design.rows) return outcome.refuse(Refusal.Separated);
  const columns = chosenRows(design.columns, kept);
  const dependent = firstDependent(columns);
  if (dependent >= 0) return outcome.refuse(Refusal.Dependent, kept[dependent]);
  if (!new LogisticRefit(columns, y).fitObserved()) return outcome.refuse(Refusal.Separated);
  outcome.draws = debias(chosenRows(draws, kept), columns, fit.loss, sampler.seed);
  design.restore(outcome.draws, kept, 0, 1);
  return outcome;
}
