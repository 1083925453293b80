// Regression on arrays, with coefficients that are sparse and of low rank: Du (2024), section 3.4.

import { inner, meanOf, toIndices } from "../numeric/arrays";
import { Matrix, rescale } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { assignFolds, FOLDS, Fold, PenaltyPath, trainingWeights } from "./cross-validation";
import { chosenRows, Design, Standardised } from "./design";
import { Outcome, perturb, Refit, Refusal, Sampler, TUNING_STREAM } from "./scheme";
import { selectByVote } from "./selection";
import { Factors, Shape } from "./tensor-factors";
import { TensorLasso } from "./tensor-lasso";
import { TensorStep } from "./tensor-step";

class TensorFold extends Fold {
  private readonly factors: Factors;

  constructor(
    readonly step: TensorStep,
    readonly debiased: Factors,
    readonly y: Numbers,
    readonly weights: Numbers,
  ) {
    super();
    this.factors = new Factors(debiased.shape, debiased.vectors.rows);
  }

  /** Of the debiased fit. */
  errorAt(penalty: f64): f64 {
    const solver = this.step.solver;
    const rows = inner(this.weights, this.weights);
    solver.weights = this.weights;
    solver.solveAndGrow(this.factors, this.y, rows * penalty);
    const directions = this.step.take(this.debiased.copy(this.factors), this.y);
    solver.weights = null;
    if (directions > 0.8 * rows) return Infinity;
    const residuals = solver.fillResiduals(this.debiased, this.y);
    let squares: f64 = 0;
    for (let i = 0; i < residuals.length; i++) if (this.weights[i] === 0) squares += residuals[i] * residuals[i];
    return squares / (residuals.length - rows);
  }
}

class TensorRefit extends Refit {
  sigma: f64 = 0;
  /** How many directions the last fit used. */
  directions: i32 = 0;
  private readonly perturbed: Numbers;
  private readonly factors: Factors;

  constructor(
    readonly step: TensorStep,
    readonly start: Factors,
    readonly y: Numbers,
    readonly lead: i32,
    readonly penalty: f64,
    readonly isWarm: bool,
  ) {
    super();
    this.perturbed = allocate(y.length);
    this.factors = new Factors(start.shape, start.vectors.rows).copy(start);
  }

  /** From the factors that it holds. Returns the sum of squares, and leaves the coefficients in the solver. */
  refit(y: Numbers): f64 {
    const solver = this.step.solver;
    solver.solve(this.factors, y, this.penalty);
    this.directions = this.step.take(this.factors, y);
    return inner(solver.fillResiduals(this.factors, y), solver.residuals);
  }

  draw(random: Random, target: Numbers): f64 {
    const y = this.perturbed;
    perturb(random, this.y, this.sigma, y);
    if (this.lead === 1) {
      target[0] = meanOf(y);
      for (let i = 0; i < y.length; i++) y[i] -= target[0];
    }
    if (this.isWarm) this.factors.copy(this.start);
    else this.scatter(random);
    const squares = this.refit(y);
    copyNumbers(this.step.solver.array, target, this.start.shape.cells, this.lead);
    return squares;
  }

  /** Normal factors, of a size at which each component is as large as the response. */
  private scatter(random: Random): void {
    const vectors = this.factors.vectors;
    const spread = this.start.shape.cells ** (-0.5 / this.start.shape.modes);
    for (let at = 0; at < vectors.values.length; at++) vectors.values[at] = spread * random.normal();
    this.factors.live = vectors.rows;
  }
}

/** Gives the cells one unit, since a unit for each would change the rank. */
function shareUnit(design: Design): void {
  let squares: f64 = 0;
  let varying = 0;
  for (let j = design.lead; j < design.size; j++) {
    let varies = false;
    for (let i = 0; i < design.rows && !varies; i++) varies = design.columns.get(j, i) !== 0;
    if (varies) squares += design.units[j] * design.units[j];
    varying += i32(varies);
  }
  const unit = varying === 0 ? 1 : sqrt(squares / varying);
  for (let j = design.lead; j < design.size; j++) {
    rescale(design.columns.row(j), design.units[j] / unit, design.rows);
    design.units[j] = unit;
  }
}

/** A `sigma` or `penalty` of 0 is to be found from the data. `detail` is the rank of the observed data's fit. */
export function tensorRegression(
  x: Numbers,
  response: Numbers,
  lengths: Numbers,
  lead: i32,
  rank: i32,
  sigma: f64,
  penalty: f64,
  isWarm: bool,
  sampler: Sampler,
): Outcome {
  const outcome = new Outcome();
  const rows = response.length;
  const design = new Design(x, rows, lead);
  shareUnit(design);
  const y = new Standardised(response, lead === 1);
  const shape = new Shape(toIndices(lengths), design.size - lead);
  const cells: Matrix = chosenRows(design.columns, design.everyColumn().slice<Indices>(lead));
  const step = new TensorStep(new TensorLasso(cells, shape, rank), rank);

  // A score of pure noise is about σ/√rows, and σ is at most 1.
  const path = new PenaltyPath(4 / sqrt(f64(rows)), 0.75, 32);
  outcome.penalty = penalty;
  if (penalty === 0) {
    const membership = assignFolds(new Random(sampler.seed, TUNING_STREAM), rows);
    const folds = new StaticArray<Fold>(FOLDS);
    const debiased = new Factors(shape, rank);
    for (let k = 0; k < FOLDS; k++) folds[k] = new TensorFold(step, debiased, y.values, trainingWeights(membership, k));
    outcome.penalty = path.penalty(path.validate(folds, 2).best);
  }
  const start = new Factors(shape, rank);
  for (let k = 0; k < path.steps && path.penalty(k) > outcome.penalty; k++)
    step.solver.solveAndGrow(start, y.values, rows * path.penalty(k));
  step.solver.solveAndGrow(start, y.values, rows * outcome.penalty);

  const refit = new TensorRefit(step, start, y.values, lead, rows * outcome.penalty, isWarm);
  const squares = refit.refit(y.values);
  if (sigma === 0 && !outcome.estimateSigma(squares, rows - lead - refit.directions))
    return outcome.refuse(Refusal.NoNoise);
  refit.sigma = sigma === 0 ? outcome.sigma : sigma / y.unit;
  const draws = sampler.run(refit, design.size, outcome);
  selectByVote(outcome, lead);
  design.restore(draws, design.everyColumn(), y.centre, y.unit);
  outcome.sigma = refit.sigma * y.unit;
  outcome.detail = start.live;
  return outcome;
}
