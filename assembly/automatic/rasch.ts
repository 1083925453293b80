// Abilities and difficulties together: Du (2024), (5.23).

import { meanOf } from "../numeric/arrays";
import { addScaled, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { AbilitySolver, ADJUSTMENT } from "./ability";
import { BinaryRefit } from "./binary-refit";
import { Outcome, Refusal, Sampler } from "./scheme";

/** The responses with 0 for those that are missing, and with the adjustment shared among an extreme row's. */
function adjustedResponses(responses: Matrix): Numbers {
  const adjusted = allocate(responses.values.length);
  for (let person = 0; person < responses.rows; person++) {
    let count: f64 = 0;
    let score: f64 = 0;
    for (let item = 0; item < responses.columns; item++) {
      count += f64(!isNaN(responses.get(person, item)));
      score += f64(responses.get(person, item) === 1);
    }
    const shift = score === 0 ? ADJUSTMENT / count : score === count ? -ADJUSTMENT / count : 0;
    for (let at = person * responses.columns; at < (person + 1) * responses.columns; at++)
      adjusted[at] = isNaN(responses.values[at]) ? 0 : responses.values[at] + shift;
  }
  return adjusted;
}

/** The abilities and then the difficulties, whose last stays at 0 while they are fitted. */
class RaschRefit extends BinaryRefit {
  /** The sum of each person's weights. */
  private readonly totals: Numbers;
  private readonly solver: AbilitySolver;

  constructor(readonly responses: Matrix) {
    super(adjustedResponses(responses), responses.rows + responses.columns, responses.columns - 1);
    this.totals = allocate(responses.rows);
    this.solver = new AbilitySolver(responses.columns);
    for (let i = 0; i < responses.values.length; i++) this.loss.included[i] = f64(!isNaN(responses.values[i]));
  }

  predict(parameters: Numbers, target: Numbers): void {
    const persons = this.responses.rows;
    for (let person = 0, at = 0; person < persons; person++)
      for (let item = 0; item < this.responses.columns; item++)
        target[at++] = parameters[person] - parameters[persons + item];
  }

  /** The persons' block of the Hessian is diagonal, so they are eliminated and only the items are solved for. */
  fillStep(): bool {
    const persons = this.responses.rows;
    const items = this.responses.columns;
    const weights = this.loss.weights;
    const residuals = this.loss.residuals;
    const hessian = this.hessian;
    const step = this.step;
    hessian.values.fill(0);
    step.fill(0);
    for (let person = 0, at = 0; person < persons; person++, at += items) {
      const total = items * meanOf(weights, at, items);
      this.totals[person] = total;
      step[person] = (items * meanOf(residuals, at, items)) / total;
      for (let item = 0; item < items - 1; item++) {
        const weight = weights[at + item];
        step[persons + item] += weight * step[person] - residuals[at + item];
        addScaled(hessian.row(item), changetype<usize>(weights) + (usize(at) << 3), -weight / total, item + 1);
        hessian.set(item, item, hessian.get(item, item) + weight);
      }
    }
    const isRegular = this.solve(persons);
    for (let person = 0, at = 0; person < persons; person++, at += items)
      for (let item = 0; item < items - 1; item++)
        step[person] += (weights[at + item] * step[persons + item]) / this.totals[person];
    return isRegular;
  }

  /** The difficulties sum to 0. The loss is flat between two of a person's thresholds, so abilities are solved anew. */
  protected report(target: Numbers): void {
    const persons = this.responses.rows;
    const items = this.responses.columns;
    const mean = meanOf(this.parameters, persons, items);
    for (let item = 0; item < items; item++) target[persons + item] = this.parameters[persons + item] - mean;
    for (let person = 0; person < persons; person++) {
      let count = 0;
      let score = 0;
      for (let item = 0, at = person * items; item < items; item++, at++) {
        if (this.loss.included[at] === 0) continue;
        this.solver.thresholds[count++] = target[persons + item] - this.loss.noise[at];
        score += i32(this.responses.values[at]);
      }
      target[person] = this.solver.solve(count, score);
    }
  }
}

export function raschModel(responses: Numbers, items: i32, sampler: Sampler): Outcome {
  const outcome = new Outcome();
  const refit = new RaschRefit(new Matrix(responses.length / items, items, responses));
  if (!refit.fitObserved()) return outcome.refuse(Refusal.Separated);
  sampler.run(refit, refit.parameters.length, outcome);
  return outcome;
}
