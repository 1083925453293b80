// Abilities in the Rasch model, given the items' difficulties: Du (2024), (5.21).

import { logistic } from "../numeric/logs";
import { Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { SHARPNESSES } from "./binary-refit";
import { logisticVariate, Outcome, Refit, Sampler } from "./scheme";

/** What a score of none counts as, and what a perfect one falls short by. */
export const ADJUSTMENT = 0.3;
/** A term this many logs below the nearest is lost in rounding. */
const NEGLIGIBLE = 40;

/** Solves Σ sigmoid(a·(θ − cⱼ)) = score, where the thresholds c are the difficulties less the noise. */
export class AbilitySolver extends Increasing {
  readonly thresholds: Numbers;
  private count: i32 = 0;
  private score: i32 = 0;
  private readonly sharpness: f64 = SHARPNESSES[SHARPNESSES.length - 1];

  constructor(items: i32) {
    super();
    this.thresholds = allocate(items);
  }

  /** For the first `count` thresholds. */
  solve(count: i32, score: i32): f64 {
    this.count = count;
    this.score = score;
    sort(this.thresholds, 0, count);
    const middle = 0.5 * (this.thresholds[max(score - 1, 0)] + this.thresholds[min(score, count - 1)]);
    return findRoot(this, middle, 1 / this.sharpness, -Infinity, Infinity);
  }

  /** The log of the successes gained above the score over those lost below it, which has no flat stretch. */
  at(ability: f64): f64 {
    this.slope = 0;
    return this.logTail(ability, this.score, 1) - this.logTail(ability, this.score - 1, -1);
  }

  /** log Σ sigmoid(±a·(θ − cⱼ)), from one threshold outwards. Adds the size of its derivative to the slope. */
  private logTail(ability: f64, from: i32, direction: i32): f64 {
    if (from < 0 || from === this.count) return Math.log(ADJUSTMENT);
    const scale = direction * this.sharpness;
    const shift = min(scale * (ability - this.thresholds[from]), 0);
    let sum: f64 = 0;
    let derivative: f64 = 0;
    for (let j = from; j >= 0 && j < this.count; j += direction) {
      const z = scale * (ability - this.thresholds[j]);
      if (z < shift - NEGLIGIBLE) break;
      const greater = logistic(abs(z));
      const term = Math.exp(min(z, 0) - shift) * greater;
      sum += term;
      derivative += term * (z > 0 ? 1 - greater : greater);
    }
    this.slope += (this.sharpness * derivative) / sum;
    return shift + Math.log(sum);
  }
}

class AbilityRefit extends Refit {
  private readonly solver: AbilitySolver;

  constructor(
    readonly responses: Matrix,
    readonly difficulties: Numbers,
  ) {
    super();
    this.solver = new AbilitySolver(difficulties.length);
  }

  draw(random: Random, target: Numbers): f64 {
    for (let person = 0; person < this.responses.rows; person++) {
      let count = 0;
      let score = 0;
      for (let item = 0; item < this.responses.columns; item++) {
        const response = this.responses.get(person, item);
        if (isNaN(response)) continue;
        this.solver.thresholds[count++] = this.difficulties[item] - logisticVariate(random);
        score += i32(response);
      }
      target[person] = this.solver.solve(count, score);
    }
    return 0;
  }
}

/** `responses` has a row for each person, with NaN for an item that was not put. */
export function raschAbilities(responses: Numbers, difficulties: Numbers, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  const table = new Matrix(responses.length / difficulties.length, difficulties.length, responses);
  sampler.run(new AbilityRefit(table, difficulties), table.rows, outcome);
  return outcome;
}
