// AutoGFI-B: Du (2024), Algorithm 3, for a predictor that is linear in its parameters.

import { largest } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { addressOf, addScaled, Matrix, rescale } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { BinaryLoss } from "./binary-loss";
import { Refit } from "./scheme";

/** At the last sharpness the loss is nearly a hinge, and Newton's method needs the start that the others give. */
export const SHARPNESSES: StaticArray<f64> = [5, 20, 100];
export const DAMPING = 1e-10;
const MAX_STEPS = 1000;

export abstract class BinaryRefit extends Refit {
  readonly loss: BinaryLoss;
  readonly parameters: Numbers;
  protected readonly step: Numbers;
  protected readonly hessian: Matrix;
  private readonly factor: Cholesky;
  private readonly start: Numbers;

  /** `order` is the size of the system that a Newton step solves. */
  constructor(y: Numbers, size: i32, order: i32) {
    super();
    this.loss = new BinaryLoss(y);
    this.parameters = allocate(size);
    this.step = allocate(size);
    this.hessian = new Matrix(order, order);
    this.factor = new Cholesky(order);
    this.start = allocate(size);
  }

  /** target = X·parameters */
  abstract predict(parameters: Numbers, target: Numbers): void;

  /** step = (XᵀWX)⁻¹Xᵀr, from the loss's weights and residuals. False if the matrix is singular. */
  abstract fillStep(): bool;

  /** Solves `hessian` against the step from this element on, as far as it can. */
  protected solve(from: i32 = 0): bool {
    const isRegular = this.factor.factor(this.hessian, 1e-12);
    if (!isRegular) this.factor.factorSkipping(this.hessian, 1e-14);
    this.factor.solve(this.step, from);
    return isRegular;
  }

  /**
   * Finds the maximum likelihood, from which every draw starts. False if the data are separated.
   *
   * The maximum exists if some positive weights on the rows make the score 0 (Albert and Anderson 1984). A Newton
   * step that moves no predictor by as much as 1 supplies such weights.
   */
  fitObserved(): bool {
    for (let steps = 0; steps < 200; steps++) {
      if (!this.aim(0)) return false;
      if (largest(this.loss.change) < 0.5) {
        this.minimise(1, 1e-8);
        copyNumbers(this.parameters, this.start);
        return true;
      }
      if (!(this.loss.decrement() > 0)) return false;
      this.advance();
    }
    return false;
  }

  draw(random: Random, target: Numbers): f64 {
    this.loss.perturb(random);
    copyNumbers(this.start, this.parameters);
    this.predict(this.parameters, this.loss.predictor);
    for (let k = 0; k < SHARPNESSES.length; k++) this.minimise(SHARPNESSES[k], k + 1 < SHARPNESSES.length ? 0.1 : 1e-7);
    this.report(target);
    return 0;
  }

  protected report(target: Numbers): void {
    copyNumbers(this.parameters, target);
  }

  private minimise(sharpness: f64, tolerance: f64): void {
    this.loss.sharpness = sharpness;
    for (let steps = 0; steps < MAX_STEPS; steps++) {
      this.aim(DAMPING);
      if (this.loss.decrement() < tolerance) return;
      this.advance();
    }
    throw new Error("the refit of the binary responses");
  }

  private aim(damping: f64): bool {
    this.loss.evaluate();
    this.loss.damp(damping);
    const isRegular = this.fillStep();
    rescale(addressOf(this.step), 1 / this.loss.sharpness, this.step.length);
    this.predict(this.step, this.loss.change);
    return isRegular;
  }

  private advance(): void {
    addScaled(addressOf(this.parameters), addressOf(this.step), this.loss.search(), this.step.length);
  }
}
