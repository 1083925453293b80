// A model whose functions are the user's, in JavaScript. Each call to the host covers every observation.
import { Box } from "../numeric/box";
import { callHost } from "../numeric/host";
import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { Model } from "./model";

/** Where the gradient comes from. As in bindings/models/user-model.ts. */
const FROM_CDF = 0;
const FROM_GRADIENT = 2;

/** What the host is asked to put in `answers`, for the parameters in `question`. */
const LOG_DENSITIES = 0;
export const EQUATION = 1;
/** Nothing, but the host solves the generating equation for the noise. Otherwise, the index of a gradient's column. */
const PREPARE = 2;
const FIRST_COLUMN = 3;

export class UserModel extends Model {
  private readonly logDensities: Numbers;
  /** Row j holds the derivatives in free parameter j. */
  protected readonly gradient: Matrix;

  constructor(
    box: Box,
    readonly source: i32,
    readonly callback: i32,
    readonly question: Numbers,
    readonly answers: Numbers,
  ) {
    super(box);
    this.logDensities = allocate(source === FROM_CDF ? answers.length : 0);
    this.gradient = new Matrix(box.size, answers.length);
  }

  logLikelihood(): f64 {
    copyNumbers(this.natural, this.question);
    const sum = callHost(this.callback, LOG_DENSITIES);
    copyNumbers(this.answers, this.logDensities, this.logDensities.length);
    return sum;
  }

  fillGram(free: Numbers): void {
    const gradient = this.gradient;
    if (this.source !== FROM_CDF) callHost(this.callback, PREPARE);
    for (let j = 0; j < this.size; j++) {
      if (this.source === FROM_GRADIENT) this.askColumn(j);
      else this.differentiate(j, free[j]);
    }
    // Holding F(y) still gives dy/dθ = −(∂F/∂θ)/f. The sign does not matter.
    for (let i = 0; i < this.logDensities.length; i++) {
      const inverse = Math.exp(min(-this.logDensities[i], 700));
      for (let j = 0; j < this.size; j++) gradient.set(j, i, gradient.get(j, i) * inverse);
    }
    this.gram.setRowProducts(gradient, gradient);
  }

  private askColumn(j: i32): void {
    callHost(this.callback, FIRST_COLUMN + j);
    const slope = this.box.slope(j, this.natural[j]);
    for (let i = 0; i < this.answers.length; i++) this.gradient.set(j, i, slope * this.answers[i]);
  }

  /** The neighbour of parameter j, unless rounding puts it on a bound. */
  private shifted(j: i32, free: f64): f64 {
    const value = this.box.naturalValue(j, free);
    return this.box.holds(j, value) ? value : this.natural[j];
  }

  private differentiate(j: i32, free: f64): void {
    const answers = this.answers;
    const above = this.shifted(j, free + this.steps[j]);
    const below = this.shifted(j, free - this.steps[j]);
    const factor = this.box.slope(j, this.natural[j]) / (above - below);
    this.question[j] = above;
    callHost(this.callback, EQUATION);
    copyNumbers(answers, this.gradient.values, answers.length, j * answers.length);
    this.question[j] = below;
    callHost(this.callback, EQUATION);
    this.question[j] = this.natural[j];
    for (let i = 0; i < answers.length; i++) {
      const change = this.gradient.get(j, i) - answers[i];
      // Next to 1, a change in the last digits of F is rounding, which a small density would blow up.
      const isRounding = this.source === FROM_CDF && abs(change) < 4 * f64.EPSILON * answers[i];
      this.gradient.set(j, i, isRounding ? 0 : factor * change);
    }
  }
}

export function userModel(
  lower: Numbers,
  upper: Numbers,
  source: i32,
  callback: i32,
  question: Numbers,
  answers: Numbers,
): Model {
  return new UserModel(new Box(lower, upper), source, callback, question, answers);
}
