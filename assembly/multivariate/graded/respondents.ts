// The traits of someone who was not in the sample: their posterior, averaged over the draws (Liu 2015, eq. 2.24).
import { softplus } from "../../numeric/logs";
import { Matrix } from "../../numeric/matrix";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { GradedFit } from "./fit";
import { stepLength } from "./item-sampler";
import { Questionnaire } from "./items";

/** Metropolis steps for each trait under each draw, from where the last draw left it. */
const STEPS = 8;
const FIRST_STEPS = 200;

class Respondent {
  readonly z: Matrix;

  constructor(
    readonly test: Questionnaire,
    readonly responses: Numbers,
    readonly parameters: Numbers,
    readonly random: Random,
  ) {
    this.z = new Matrix(test.traits, 1);
  }

  move(trait: i32, steps: i32): void {
    const values = this.z.values;
    const width = this.widthOf(trait);
    let height = this.logDensity(trait);
    for (let step = 0; step < steps; step++) {
      const before = values[trait];
      values[trait] += copysign(width * stepLength(this.random, 1), this.random.uniform() - 0.5);
      const trial = this.logDensity(trait);
      if (trial - height > -this.random.exponential()) height = trial;
      else values[trait] = before;
    }
  }

  private widthOf(trait: i32): f64 {
    let information: f64 = 1;
    for (let j = 0; j < this.responses.length; j++) {
      const item = this.test.items[j];
      if (isNaN(this.responses[j]) || item.placeOf(trait) < 0) continue;
      const slope = this.parameters[item.offset + item.placeOf(trait)];
      information += 0.15 * slope * slope;
    }
    return 1 / sqrt(information);
  }

  /** But for terms that are free of this trait. */
  private logDensity(trait: i32): f64 {
    let sum = -0.5 * this.z.values[trait] * this.z.values[trait];
    for (let j = 0; j < this.responses.length; j++) {
      const item = this.test.items[j];
      if (isNaN(this.responses[j]) || item.placeOf(trait) < 0) continue;
      const y = i32(this.responses[j]);
      const linear = item.linear(this.parameters, this.z, 0);
      if (y > 0) sum -= softplus(-this.parameters[item.offset + y - 1] - linear);
      if (y < item.intercepts) sum -= softplus(this.parameters[item.offset + y] + linear);
    }
    return sum;
  }
}

/** Each trait's draws lie together. A missing response is NaN. */
export function respondentDraws(fit: GradedFit, responses: Numbers, seed: f64): Numbers {
  const traits = fit.test.traits;
  const parameters = allocate(fit.test.parameterCount);
  const respondent = new Respondent(fit.test, responses, parameters, new Random(seed, 1));
  const table = new Matrix(traits, fit.draws);
  for (let draw = 0; draw < fit.draws; draw++) {
    fit.copyDraw(draw, fit.draws, parameters);
    for (let d = 0; d < traits; d++) respondent.move(d, draw === 0 ? FIRST_STEPS : STEPS);
    for (let d = 0; d < traits; d++) table.set(d, draw, respondent.z.values[d]);
  }
  return table.values;
}
