// The scheme around a fitting routine that is the user's, in JavaScript.

import { copyOf, inner } from "../numeric/arrays";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { BinaryLoss } from "./binary-loss";
import { SHARPNESSES } from "./binary-refit";
import { firstDependent } from "./gram";
import { LogisticRefit } from "./logistic";
import { LEAST_NOISE, Outcome, perturb, Refit, Refusal, Sampler } from "./scheme";
import { PENALISED_SHARPNESS } from "./sparse-logistic";
import { UserPredictor } from "./user-predictor";

/** A difference moves the predictions by this share of their noise. */
const STEP_SIZE = 0.05;

class ContinuousRefit extends Refit {
  sigma: f64 = 0;
  /** The observed fit's, where sigma is estimated. */
  squares: f64 = 0;
  degrees: f64 = 0;
  readonly residuals: Numbers;
  private readonly weights: Numbers;
  private readonly start: Numbers;

  constructor(
    readonly model: UserPredictor,
    readonly y: Numbers,
    readonly cutoff: f64,
  ) {
    super();
    this.residuals = allocate(y.length);
    this.weights = allocate(y.length).fill(1);
    this.start = copyOf(model.parameters);
  }

  sumOfSquares(y: Numbers): f64 {
    for (let i = 0; i < y.length; i++) this.residuals[i] = y[i] - this.model.predictions[i];
    return inner(this.residuals, this.residuals);
  }

  /** Returns the sum of squares. */
  debias(y: Numbers): f64 {
    const squares = this.sumOfSquares(y);
    if (this.cutoff < 0) return squares;
    return this.model.debias(this.residuals, this.weights, this.cutoff) ? this.sumOfSquares(y) : Infinity;
  }

  /** An estimated sigma is drawn too. The loss is then over its mean, so that the fence does not judge that draw. */
  draw(random: Random, target: Numbers): f64 {
    const model = this.model;
    const sigma = this.degrees === 0 ? this.sigma : sqrt(this.squares / (2 * random.gamma(0.5 * this.degrees)));
    perturb(random, this.y, sigma, model.input);
    copyNumbers(this.start, model.parameters);
    model.fit(1);
    const squares = this.debias(model.input);
    copyNumbers(model.parameters, target);
    return this.degrees === 0 ? squares : squares / (this.squares + this.degrees * sigma * sigma);
  }
}

class BinaryUserRefit extends Refit {
  private readonly loss: BinaryLoss;
  private readonly start: Numbers;

  constructor(
    readonly model: UserPredictor,
    y: Numbers,
    readonly cutoff: f64,
  ) {
    super();
    this.loss = new BinaryLoss(y);
    this.start = copyOf(model.parameters);
  }

  draw(random: Random, target: Numbers): f64 {
    const model = this.model;
    this.loss.perturb(random);
    copyNumbers(this.loss.noise, model.input, model.input.length);
    copyNumbers(this.start, model.parameters);
    let isSound = true;
    if (this.cutoff < 0) for (let k = 0; k < SHARPNESSES.length; k++) model.fit(SHARPNESSES[k]);
    else isSound = this.fitPenalised();
    copyNumbers(model.parameters, target);
    return isSound ? 0 : Infinity;
  }

  private fitPenalised(): bool {
    const loss = this.loss;
    loss.sharpness = PENALISED_SHARPNESS;
    this.model.fit(loss.sharpness);
    copyNumbers(this.model.predictions, loss.predictor);
    loss.evaluate();
    for (let i = 0; i < loss.count; i++) loss.weights[i] *= loss.sharpness;
    return this.model.debias(loss.residuals, loss.weights, this.cutoff);
  }
}

/** The largest score of a parameter that is free to move, in standard errors. It is 0 at a least-squares fit. */
function largestScore(model: UserPredictor, jacobian: Matrix, residuals: Numbers, sigma: f64): f64 {
  let most: f64 = 0;
  for (let j = 0; j < jacobian.rows; j++) {
    const length = sqrt(dot(jacobian.row(j), jacobian.row(j), jacobian.columns));
    const score = dot(jacobian.row(j), addressOf(residuals), jacobian.columns);
    if (model.hasRoom(j)) most = max(most, abs(score) / (length * sigma));
  }
  return most;
}

/** A negative `cutoff` is for a fit with no penalty, whose `detail` is then its largest score. */
export function refitContinuous(model: UserPredictor, y: Numbers, sigma: f64, cutoff: f64, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  copyNumbers(y, model.input);
  model.fit(1);
  const refit = new ContinuousRefit(model, y, cutoff);
  const size = sqrt(inner(y, y) / y.length);
  const rough = sigma > 0 ? sigma : sqrt(refit.sumOfSquares(y) / y.length);
  if (sigma === 0 && !(rough > LEAST_NOISE * size)) return outcome.refuse(Refusal.NoNoise);
  model.findSteps(max(STEP_SIZE * rough, 1e-10 * size));

  let used = 0;
  for (let j = 0; j < model.size; j++) used += i32(cutoff < 0 || model.parameters[j] !== 0);
  refit.squares = refit.debias(y);
  refit.sigma = outcome.sigma = sigma;
  if (sigma === 0) {
    if (used >= y.length || !(refit.squares > LEAST_NOISE * LEAST_NOISE * inner(y, y)))
      return outcome.refuse(Refusal.NoNoise);
    refit.degrees = outcome.degrees = y.length - used;
    outcome.sigma = sqrt(refit.squares / refit.degrees);
  }
  if (cutoff < 0) {
    const dependent = firstDependent(model.fillJacobian());
    if (dependent >= 0) return outcome.refuse(Refusal.Dependent, dependent);
    outcome.detail = largestScore(model, model.jacobian, refit.residuals, outcome.sigma);
  }
  sampler.run(refit, model.size, outcome);
  return outcome;
}

/** Separation is judged in the model's tangent at the observed fit. */
export function refitBinary(model: UserPredictor, y: Numbers, cutoff: f64, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  model.fit(1);
  model.findSteps(STEP_SIZE);
  if (cutoff < 0) {
    const dependent = firstDependent(model.fillJacobian());
    if (dependent >= 0) return outcome.refuse(Refusal.Dependent, dependent);
    if (!new LogisticRefit(model.jacobian, y).fitObserved()) return outcome.refuse(Refusal.Separated);
  }
  sampler.run(new BinaryUserRefit(model, y, cutoff), model.size, outcome);
  return outcome;
}
