import { Box } from "../numeric/box";
import { callHost } from "../numeric/host";
import { addressOf, addScaled, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { weightedDot } from "./products";
import { StepFinder } from "./step-finder";
import { TruncatedInverse } from "./truncated-inverse";

/** Any other request is for a fit, at that sharpness. As in bindings/automatic/fitted-model.ts. */
const PREDICT = 0;

/** A user's `fit` and `predict`, which the host runs on the shared arrays, and derivatives by differences. */
export class UserPredictor extends StepFinder {
  readonly size: i32;
  /** At the parameters. */
  readonly predictions: Numbers;
  /** A row for each parameter, in units of its step. */
  readonly jacobian: Matrix;
  private readonly steps: Numbers;
  /** For each parameter, the residuals times the change in the predictions over one step up. */
  private readonly rises: Numbers;
  private readonly moving: Indices;
  private readonly inverse: TruncatedInverse;

  /** The host reads `parameters`, and for a fit `input`: the responses, or the noise of binary ones. */
  constructor(
    readonly box: Box,
    readonly callback: i32,
    readonly parameters: Numbers,
    readonly input: Numbers,
    readonly answers: Numbers,
  ) {
    super();
    this.size = box.size;
    this.predictions = allocate(answers.length);
    this.jacobian = new Matrix(box.size, answers.length);
    this.steps = allocate(box.size);
    this.rises = allocate(box.size);
    this.moving = new StaticArray<i32>(box.size);
    this.inverse = new TruncatedInverse(box.size);
  }

  fit(sharpness: f64): void {
    callHost(this.callback, sharpness);
    copyNumbers(this.answers, this.predictions);
  }

  /** Steps with equal effects put the parameters in one unit, which the cutoff needs. */
  findSteps(target: f64): void {
    for (let j = 0; j < this.size; j++)
      this.steps[j] = this.findStep(j, this.parameters[j], 0.25 * (this.box.upper[j] - this.box.lower[j]), target);
  }

  changeOver(j: i32, step: f64): f64 {
    const changes = this.changesAt(j, this.box.holds(j, this.parameters[j] + step) ? step : -step);
    return sqrt(dot(changes, changes, this.answers.length));
  }

  hasRoom(j: i32): bool {
    return (
      this.box.holds(j, this.parameters[j] - this.steps[j]) && this.box.holds(j, this.parameters[j] + this.steps[j])
    );
  }

  /** One-sided next to a bound. */
  fillJacobian(): Matrix {
    for (let j = 0; j < this.size; j++) {
      this.jacobian.values.fill(0, j * this.answers.length, (j + 1) * this.answers.length);
      for (let side: f64 = -1; side <= 1; side += 2)
        if (this.box.holds(j, this.parameters[j] + side * this.steps[j]))
          this.addDifference(j, side, this.hasRoom(j) ? 0.5 : 1);
    }
    return this.jacobian;
  }

  /**
   * Du (2024), (3.4) and (5.14): a Newton step with the Hessian JᵀWJ − Σ residualᵢ·∇²Gᵢ. A parameter that is 0, or next
   * to a bound, stays. False if the predictions near the fit are not finite.
   */
  debias(residuals: Numbers, weights: Numbers, cutoff: f64): bool {
    const rows = this.answers.length;
    const against = addressOf(residuals);
    let count = 0;
    for (let j = 0; j < this.size; j++) if (this.parameters[j] !== 0 && this.hasRoom(j)) this.moving[count++] = j;
    const hessian = this.inverse.begin(count);
    for (let a = 0; a < count; a++) {
      const j = this.moving[a];
      this.jacobian.values.fill(0, j * rows, (j + 1) * rows);
      this.rises[j] = dot(this.addDifference(j, 1, 0.5), against, rows);
      const fall = dot(this.addDifference(j, -1, 0.5), against, rows);
      this.inverse.vector[a] = 0.5 * (this.rises[j] - fall);
      for (let b = 0; b <= a; b++) {
        const k = this.moving[b];
        const bend = j === k ? this.rises[j] + fall : this.crossDifference(j, k, against);
        hessian.set(a, b, weightedDot(this.jacobian.row(j), this.jacobian.row(k), addressOf(weights), rows) - bend);
        if (!isFinite(hessian.get(a, b))) return false;
      }
    }
    this.inverse.solve(cutoff);
    for (let a = 0; a < count; a++) {
      const j = this.moving[a];
      const moved = this.parameters[j] + this.steps[j] * this.inverse.vector[a];
      this.parameters[j] = this.box.holds(j, moved) ? moved : this.parameters[j];
    }
    this.fit(PREDICT);
    return true;
  }

  private crossDifference(j: i32, k: i32, against: usize): f64 {
    const value = this.parameters[k];
    this.parameters[k] += this.steps[k];
    const both = dot(this.changesAt(j, this.steps[j]), against, this.answers.length);
    this.parameters[k] = value;
    return both - this.rises[j] - this.rises[k];
  }

  /** Adds a share of a one-sided difference to the Jacobian, and returns the address of the changes. */
  private addDifference(j: i32, side: f64, share: f64): usize {
    const changes = this.changesAt(j, side * this.steps[j]);
    addScaled(this.jacobian.row(j), changes, side * share, this.answers.length);
    return changes;
  }

  private changesAt(j: i32, shift: f64): usize {
    const value = this.parameters[j];
    this.parameters[j] += shift;
    callHost(this.callback, PREDICT);
    this.parameters[j] = value;
    addScaled(addressOf(this.answers), addressOf(this.predictions), -1, this.answers.length);
    return addressOf(this.answers);
  }
}

export function userPredictor(
  lower: Numbers,
  upper: Numbers,
  callback: i32,
  parameters: Numbers,
  input: Numbers,
  answers: Numbers,
): UserPredictor {
  return new UserPredictor(new Box(lower, upper), callback, parameters, input, answers);
}
