// Matrix completion: Du (2024), section 3.5.

import { copyOf, meanOf, toIndices } from "../numeric/arrays";
import { Matrix, rescale } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { assignFolds, FOLDS, Fold, PenaltyPath, standardError } from "./cross-validation";
import { Standardised } from "./design";
import { Cells, Grown, LowRank } from "./low-rank";
import { LowRankStep } from "./low-rank-step";
import { addProducts } from "./products";
import { Outcome, perturb, Refit, Refusal, Sampler, TUNING_STREAM } from "./scheme";

const FIT_TOLERANCE = 1e-4;
const STEP_TOLERANCE = 1e-3;

/** The data less one fold, or with a fold of −1 all of them, fitted at a rank that grows. */
class CompletionFold extends Fold {
  fit: LowRank;
  private readonly training: Numbers;
  private readonly residuals: Numbers;

  constructor(
    cells: Cells,
    readonly values: Numbers,
    readonly membership: Indices,
    readonly fold: i32,
  ) {
    super();
    this.fit = new LowRank(cells, 0);
    this.training = copyOf(values);
    this.residuals = allocate(values.length);
    for (let k = 0; k < values.length; k++) if (membership[k] === fold) this.training[k] = NaN;
  }

  /** Returns the singular value of the new component, which a greater penalty would remove. */
  grow(random: Random): f64 {
    const grown = new Grown(this.fit, this.fit.fillResiduals(this.training, this.residuals), random);
    this.fit = grown.fit;
    return grown.singularValue;
  }

  errorAt(penalty: f64): f64 {
    if (this.fit.rank > 0) this.fit.fit(this.training, penalty, FIT_TOLERANCE);
    this.fit.fillResiduals(this.values, this.residuals);
    let squares: f64 = 0;
    let count = 0;
    for (let k = 0; k < this.values.length; k++) {
      if (this.membership[k] !== this.fold) continue;
      squares += this.residuals[k] * this.residuals[k];
      count++;
    }
    return squares / count;
  }
}

/** Adds components while each predicts held-out cells better, by a standard error. */
class RankSearch {
  /** Of all the data, at the last rank that was supported. */
  best: LowRank;
  penalty: f64 = 0;
  private readonly whole: CompletionFold;
  private readonly folds: StaticArray<Fold>;
  private readonly errors: Numbers = allocate(FOLDS);

  constructor(
    cells: Cells,
    values: Numbers,
    readonly random: Random,
  ) {
    const membership = assignFolds(random, values.length);
    this.best = new LowRank(cells, 0);
    this.whole = new CompletionFold(cells, values, membership, -1);
    this.folds = new StaticArray<Fold>(FOLDS);
    for (let k = 0; k < FOLDS; k++) {
      this.folds[k] = new CompletionFold(cells, values, membership, k);
      this.errors[k] = this.folds[k].errorAt(0);
    }
  }

  grow(): bool {
    const singularValue = this.whole.grow(this.random);
    if (!(singularValue > 1e-7)) return false;
    for (let k = 0; k < FOLDS; k++) (this.folds[k] as CompletionFold).grow(this.random);
    const path = new PenaltyPath(0.4 * singularValue, 0.25, 10).validate(this.folds, 1);
    const gains = copyOf(this.errors);
    for (let k = 0; k < FOLDS; k++) gains[k] -= path.bestErrors[k];
    if (!(meanOf(gains) > standardError(gains) + 1e-3 * meanOf(this.errors) + 1e-10)) return false;

    copyNumbers(path.bestErrors, this.errors);
    this.penalty = path.penalty(path.best);
    for (let step = 0; step <= path.best; step++) this.whole.errorAt(path.penalty(step));
    for (let k = 0; k < FOLDS; k++) this.folds[k].errorAt(this.penalty);
    this.best = this.whole.fit;
    return true;
  }
}

class CompletionRefit extends Refit {
  sigma: f64 = 0;
  private readonly step: LowRankStep;
  private readonly start: Numbers;
  private readonly perturbed: Numbers;

  constructor(
    readonly fit: LowRank,
    readonly values: Numbers,
    readonly penalty: f64,
  ) {
    super();
    const step = new LowRankStep(fit);
    for (let round = 0; round < 3; round++) {
      step.balance();
      fit.fit(values, penalty, 1e-8);
    }
    this.step = step;
    this.start = copyOf(fit.factors.values);
    this.perturbed = allocate(values.length);
  }

  /** Returns the sum of squares. */
  refit(values: Numbers): f64 {
    copyNumbers(this.start, this.fit.factors.values);
    this.fit.fit(values, this.penalty, FIT_TOLERANCE);
    return this.step.take(values, STEP_TOLERANCE);
  }

  draw(random: Random, target: Numbers): f64 {
    perturb(random, this.values, this.sigma, this.perturbed);
    const squares = this.refit(this.perturbed);
    copyNumbers(this.fit.factors.values, target);
    return squares;
  }
}

export function indexCells(row: Numbers, column: Numbers, rows: i32, columns: i32): Cells {
  return new Cells(toIndices(row), toIndices(column), rows, rows + columns);
}

function searchUpTo(cells: Cells, values: Numbers, most: i32, seed: f64): RankSearch {
  const search = new RankSearch(cells, values, new Random(seed, TUNING_STREAM));
  for (let rank = 0; rank < most; rank++) if (!search.grow()) break;
  return search;
}

export function supportedRank(cells: Cells, value: Numbers, most: i32, seed: f64): i32 {
  return searchUpTo(cells, new Standardised(value, false).values, most, seed).best.rank;
}

/** The draws are those of the factors, line by line. A `sigma` or `penalty` of 0 is to be found from the data. */
export function completeMatrix(
  cells: Cells,
  value: Numbers,
  rank: i32,
  sigma: f64,
  penalty: f64,
  sampler: Sampler,
): Outcome {
  const outcome = new Outcome();
  const y = new Standardised(value, false);
  const search = searchUpTo(cells, y.values, rank, sampler.seed);
  if (search.best.rank < rank) return outcome.refuse(Refusal.RankTooHigh, search.best.rank);

  const refit = new CompletionRefit(search.best, y.values, penalty === 0 ? search.penalty : penalty / y.unit);
  const squares = refit.refit(y.values);
  if (!isFinite(squares)) return outcome.refuse(Refusal.RankTooHigh, rank - 1);
  if (sigma === 0 && !outcome.estimateSigma(squares, cells.count - rank * (cells.lines - rank)))
    return outcome.refuse(Refusal.NoNoise);
  refit.sigma = sigma === 0 ? outcome.sigma : sigma / y.unit;
  const draws = sampler.run(refit, cells.lines * rank, outcome);
  rescale(draws.row(0), sqrt(y.unit), draws.values.length);
  outcome.sigma = refit.sigma * y.unit;
  outcome.penalty = refit.penalty * y.unit;
  outcome.detail = rank;
  return outcome;
}

/** Fills the target with the draws of cells, each given by its two lines. */
export function fillCellDraws(outcome: Outcome, first: Numbers, second: Numbers, target: Numbers): void {
  const factors = outcome.draws;
  const rank = i32(outcome.detail);
  const cells = new Matrix(first.length, factors.columns, target.fill(0));
  for (let k = 0; k < cells.rows; k++)
    for (let r = 0; r < rank; r++)
      addProducts(
        cells.row(k),
        factors.row(i32(first[k]) * rank + r),
        factors.row(i32(second[k]) * rank + r),
        1,
        cells.columns,
      );
}
