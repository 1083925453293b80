import { Distribution } from "../special/distribution";

/**
 * A confidence variable, and the part of its support that the curve "contrast = t" runs over.
 *
 * One coordinate v in (−∞, ∞) follows that curve for both variables: the odds of the way along each
 * segment are `weight`·eᵛ. An end of either support is thus at infinity, where it harms no quadrature.
 */
export class Axis {
  /** The lengths below, of and above the segment. On the half-line `above` is ∞, and `length` the unit. */
  private below: f64 = 0;
  private length: f64 = 1;
  private above: f64 = 0;
  private weight: f64 = 1;

  /** The point last placed, its distance along the segment, and the share of the segment beyond it. */
  x: f64 = 0;
  y: f64 = 1;
  private along: f64 = 0;
  private rest: f64 = 1;

  constructor(readonly variable: Distribution) {}

  span(below: f64, length: f64, above: f64, weight: f64 = 1): void {
    this.below = below;
    this.length = length;
    this.above = above;
    this.weight = weight;
  }

  /** Moves to the point where eᵛ = up/down. */
  place(up: f64, down: f64): void {
    const weighted = up * this.weight;
    if (this.above === Infinity) {
      this.along = this.length * (weighted / down);
      this.x = this.below + this.along;
      return;
    }
    const share = 1 / (weighted + down);
    this.along = this.length * (weighted * share);
    this.rest = down * share;
    this.x = this.below + this.along;
    this.y = this.above + this.length * this.rest;
  }

  /** How fast the link scale moves with v, at the point last placed. */
  get stretch(): f64 {
    return (this.along / this.x) * (this.rest / this.y);
  }

  placeAt(v: f64): void {
    const odds = Math.exp(-abs(v));
    this.place(v < 0 ? odds : 1, v < 0 ? 1 : odds);
  }

  /** Evaluates the variable at an end of the segment. */
  evaluateEnd(top: bool): Distribution {
    const halfLine = this.above === Infinity;
    this.x = !top ? this.below : halfLine ? Infinity : this.below + this.length;
    this.y = halfLine ? 1 : top ? this.above : this.above + this.length;
    this.variable.evaluate(this.x, this.y);
    return this.variable;
  }

  /** The log of the density in v at the point last placed. */
  logDensity(): f64 {
    const log = this.variable.logKernel(this.x, this.y) + Math.log(this.stretch);
    return log < Infinity ? log : -Infinity;
  }

  /** The v of a point, which is not finite outside the segment. */
  position(x: f64, y: f64): f64 {
    return Math.log((x - this.below) / (this.above === Infinity ? this.length : y - this.above) / this.weight);
  }
}
