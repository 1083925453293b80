// Paired comparisons, with or without covariates: Du (2024), section 5.4.

import { meanOf, toIndices } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { addressOf, addScaled, Matrix, rescale } from "../numeric/matrix";
import { ascendingOrder, Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { BinaryRefit } from "./binary-refit";
import { Design } from "./design";
import { firstDependent } from "./gram";
import { Outcome, Refusal, Sampler } from "./scheme";

/** Bradley–Terry scores. The last stays at 0 while they are fitted, and they are reported with a sum of 0. */
class ScoreRefit extends BinaryRefit {
  constructor(
    readonly winners: Indices,
    readonly losers: Indices,
    items: i32,
  ) {
    super(allocate(winners.length).fill(1), items, items - 1);
  }

  predict(scores: Numbers, target: Numbers): void {
    for (let i = 0; i < this.winners.length; i++) target[i] = scores[this.winners[i]] - scores[this.losers[i]];
  }

  /** The Hessian is a weighted Laplacian. */
  fillStep(): bool {
    const hessian = this.hessian;
    const step = this.step;
    const last = hessian.rows;
    hessian.values.fill(0);
    step.fill(0);
    for (let i = 0; i < this.winners.length; i++) {
      const winner = this.winners[i];
      const loser = this.losers[i];
      step[winner] += this.loss.residuals[i];
      step[loser] -= this.loss.residuals[i];
      const low = min(winner, loser);
      const high = max(winner, loser);
      const weight = this.loss.weights[i];
      hessian.set(low, low, hessian.get(low, low) + weight);
      if (high === last) continue;
      hessian.set(high, high, hessian.get(high, high) + weight);
      hessian.set(high, low, hessian.get(high, low) - weight);
    }
    step[last] = 0;
    return this.solve();
  }

  protected report(target: Numbers): void {
    const mean = meanOf(this.parameters);
    for (let j = 0; j < this.parameters.length; j++) target[j] = this.parameters[j] - mean;
  }
}

/** Fills the second block of rows from the first. The highest score has rank 1. */
function fillRanks(draws: Matrix, items: i32): void {
  const scores = allocate(items);
  const order = new StaticArray<i32>(items);
  const spare = new StaticArray<i32>(items);
  for (let k = 0; k < draws.columns; k++) {
    for (let j = 0; j < items; j++) scores[j] = draws.get(j, k);
    ascendingOrder(scores, items, order, spare);
    for (let place = 0; place < items; place++) draws.set(items + order[place], k, items - place);
  }
}

/** Regresses each draw of the scores on the covariates. The slopes follow the residuals. */
function fillRegression(draws: Matrix, design: Design, gram: Cholesky): void {
  const items = design.rows;
  const scores = allocate(items);
  const slopes = allocate(design.size);
  for (let k = 0; k < draws.columns; k++) {
    for (let j = 0; j < items; j++) scores[j] = draws.get(j, k);
    design.columns.apply(addressOf(scores), addressOf(slopes));
    gram.solve(slopes);
    for (let j = 1; j < design.size; j++) {
      addScaled(addressOf(scores), design.columns.row(j), -slopes[j], items);
      draws.set(3 * items + j - 1, k, slopes[j]);
    }
    for (let j = 0; j < items; j++) draws.set(2 * items + j, k, scores[j]);
  }
  for (let j = 1; j < design.size; j++) rescale(draws.row(3 * items + j - 1), 1 / design.units[j], draws.columns);
}

/** The draws are the scores and the ranks and, if `x` is not empty, the residuals and the slopes. */
export function rankItems(winners: Numbers, losers: Numbers, items: i32, x: Numbers, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  const design = new Design(x, items, 1);
  const gram = new Cholesky(design.size);
  if (firstDependent(design.columns, gram) >= 0) return outcome.refuse(Refusal.Dependent, gram.failedRow);
  const refit = new ScoreRefit(toIndices(winners), toIndices(losers), items);
  if (!refit.fitObserved()) return outcome.refuse(Refusal.Separated);
  const draws = sampler.run(refit, x.length === 0 ? 2 * items : 3 * items + design.size - 1, outcome);
  fillRanks(draws, items);
  if (x.length > 0) fillRegression(draws, design, gram);
  return outcome;
}
