// The scale of a Pareto tail that is joined to a uniform body on (0, a), given τ (Wandler 2010, eq. 2.8).
// u = log σ has the log-concave density (a + σ)⁻ᴺ·exp(−s/σ), where s = S/τ, up to the bound at which γ = −½.
import { logSum, softplus } from "../numeric/logs";
import { Integrand } from "../numeric/quadrature";
import { Random } from "../numeric/random";

const LEAST_SHAPE: f64 = -0.5;
/** A round ends with probability above a half. */
const MAX_ROUNDS = 200;

export class TailScale extends Integrand {
  private logBody: f64 = 0;
  private logSum: f64 = 0;
  private bound: f64 = Infinity;
  /** The density's highest point, its log there, and a distance over which that falls by about ½. */
  private mode: f64 = 0;
  private height: f64 = 0;
  private width: f64 = 1;

  constructor(readonly size: f64) {
    super();
    this.tolerance = 1e-11;
  }

  /** Takes log a, log s and v, in units of the largest excess. */
  prepare(logBody: f64, logS: f64, v: f64): TailScale {
    const size = this.size;
    this.logBody = logBody;
    this.logSum = logS;
    this.bound = v < 0 ? Math.log(LEAST_SHAPE / Math.expm1(v)) : Infinity;
    // The root of Nσ² = s(a + σ).
    const root = softplus(0.5 * softplus(Math.log(4 * size) + logBody - logS));
    this.mode = min(logS - Math.log(2 * size) + root, this.bound);
    this.height = this.logDensity(this.mode);
    const pull = Math.exp(logS - this.mode);
    const share = 1 / (1 + Math.exp(logBody - this.mode));
    // Where s is tiny the top is a plateau, whose length the curvature overstates.
    const plateau = 1 + 0.25 * abs(logBody - logS);
    this.width = min(1 / (sqrt(pull + size * share * (1 - share)) + abs(pull - size * share)), plateau);
    return this;
  }

  private logDensity(u: f64): f64 {
    return -this.size * logSum(this.logBody, u) - Math.exp(this.logSum - u);
  }

  private get isNearBound(): bool {
    return this.bound - this.mode < 12 * this.width;
  }

  /** Near the bound, the variable is the log of the distance from it. */
  at(x: f64): f64 {
    if (this.isNearBound) return Math.exp(x + this.logDensity(this.bound - Math.exp(x)) - this.height);
    return x > this.bound ? 0 : Math.exp(this.logDensity(x) - this.height);
  }

  logIntegral(): f64 {
    const reach = this.bound - this.mode + this.width;
    const integral = this.isNearBound
      ? this.integrate(Math.log(reach), (0.25 * this.width) / reach)
      : this.integrate(this.mode, 0.4 * this.width);
    return this.height + Math.log(integral);
  }

  /** By rejection, under a flat top with exponential tails that continue the chords from the mode. */
  draw(random: Random): f64 {
    const half = 1.4 * this.width;
    const right = min(half, this.bound - this.mode);
    const leftFall = this.height - this.logDensity(this.mode - half);
    const rightFall = right < half ? Infinity : this.height - this.logDensity(this.mode + half);
    const leftMass = (half * Math.exp(-leftFall)) / leftFall;
    const rightMass = (half * Math.exp(-rightFall)) / rightFall;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      let offset = random.uniform() * (leftMass + half + right + rightMass) - leftMass - half;
      let fall: f64 = 0;
      if (offset < -half || offset > right) {
        const edge = offset < 0 ? leftFall : rightFall;
        fall = edge + random.exponential();
        offset = copysign((half * fall) / edge, offset);
      }
      const u = this.mode + offset;
      if (u <= this.bound && random.exponential() > this.height - this.logDensity(u) - fall) return u;
    }
    throw new Error("the sampler of the tail's scale");
  }
}
