// The set of (n, μ = np) that fits given uniforms behind binomial counts (Murph, Hannig and Williams, eq. 10).
// At each n, a count y puts a floor under p where F(y − 1) is its least uniform, and a ceiling where F(y) is its greatest.
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { Beta } from "../special/beta";
import { Counts } from "./counts";

/** This many trials stand for the Poisson limit. */
export const POISSON: f64 = 1e12;
const MAX_CUTS = 20;

/** The floors under μ, or its ceilings. */
export class Bounds {
  /** Each count's uniform, as its smaller tail: U if positive, and −(1 − U) if negative. */
  readonly tails: Numbers;
  /** The count that set the last bound. */
  active: i32;
  private readonly beta: Beta = new Beta(1, 1);

  /** The sign is 1 for floors and −1 for ceilings. Bounds are returned times it, so the greatest binds. */
  constructor(
    readonly values: Numbers,
    readonly sign: f64,
  ) {
    this.tails = allocate(values.length);
    this.active = values.length >> 1;
  }

  /** Readies the law of a count's bound on p. False if that bound is 0 or 1. */
  private shape(i: i32, n: f64): bool {
    const a = this.values[i] + f64(this.sign < 0);
    this.beta.reshape(a, n - a + 1);
    return a > 0 && n - a + 1 > 1e-8;
  }

  private boundOf(i: i32, n: f64): f64 {
    if (this.shape(i, n)) return this.beta.quantile(abs(this.tails[i]), this.tails[i] > 0);
    this.beta.complement = f64(this.sign > 0);
    return f64(this.sign < 0);
  }

  /** Checking a count is cheaper than finding its bound, so the last one that bound goes first. */
  at(n: f64): f64 {
    const beta = this.beta;
    const first = this.active;
    let p = this.boundOf(first, n);
    let q = beta.complement;
    for (let i = 0; i < this.tails.length; i++) {
      if (i === first || !this.shape(i, n)) continue;
      beta.evaluate(p, q);
      const excess = this.tails[i] > 0 ? beta.sf - this.tails[i] : -this.tails[i] - beta.cdf;
      if (this.sign * excess <= 0) continue;
      p = this.boundOf(i, n);
      q = beta.complement;
      this.active = i;
    }
    return this.sign * n * p;
  }

  private curve(i: i32, n: f64): f64 {
    return this.sign * n * this.boundOf(i, n);
  }

  /** The loosest bound on μ over a range of n. Each count's is nearly straight in 1/n, so it is where two cross. */
  loosest(from: f64, to: f64): f64 {
    let left = from;
    let right = to;
    let atLeft = this.at(left);
    let leftCount = this.active;
    let atRight = to > from ? this.at(right) : atLeft;
    let rightCount = this.active;
    for (let cut = 0; cut < MAX_CUTS && right - left > 1 && leftCount !== rightCount; cut++) {
      const fall = atLeft - this.curve(leftCount, right);
      const rise = atRight - this.curve(rightCount, left);
      if (!(fall > 0 && rise > 0)) break;
      const along = (atLeft - atRight + rise) / (fall + rise);
      const n = min(max(Math.round(1 / ((1 - along) / left + along / right)), left + 1), right - 1);
      const value = this.at(n);
      if (!(value < max(atLeft, atRight))) break;
      const isSettled = n > 1000 && abs(value - atLeft + along * fall) < 1e-3 * (fall + rise);
      if (isSettled) return this.sign * min(value, min(atLeft, atRight));
      if (this.curve(this.active, right) < value) {
        left = n;
        atLeft = value;
        leftCount = this.active;
      } else {
        right = n;
        atRight = value;
        rightCount = this.active;
      }
    }
    return this.sign * min(atLeft, atRight);
  }
}

/** The search for an end of the range of n, which is taken to have no gaps. Its variable is ∓1/n, rising outwards. */
export class SizeSet extends Increasing {
  readonly floors: Bounds;
  readonly ceilings: Bounds;
  private direction: f64 = 1;
  /** The farthest n that is known to fit, and the nearest that is known not to. */
  private inside: f64 = 0;
  private outside: f64 = 0;

  constructor(readonly counts: Counts) {
    super();
    this.floors = new Bounds(counts.values, 1);
    this.ceilings = new Bounds(counts.values, -1);
  }

  /** Negative where n fits. */
  private overlap(n: f64): f64 {
    return this.floors.at(n) + this.ceilings.at(n);
  }

  at(x: f64): f64 {
    const n = -this.direction / x;
    const overlap = this.overlap(n);
    if (overlap < 0) this.inside = n;
    else this.outside = n;
    return Math.floor(this.inside) === Math.floor(this.outside) ? 0 : overlap;
  }

  /** The last n that fits, going from one that does towards a limit. */
  end(start: f64, limit: f64): f64 {
    if (start === limit) return start;
    const direction = limit > start ? 1.0 : -1.0;
    const next = start + direction;
    const near = this.overlap(next);
    if (!(near < 0)) return start;
    const far = next === limit ? near : this.overlap(limit);
    if (far < 0) return limit;
    this.direction = direction;
    this.inside = next;
    this.outside = limit;
    const low = -direction / next;
    const high = -direction / limit;
    const guess = low + ((high - low) * near) / (near - far);
    const n = -direction / findRoot(this, guess, max(guess - low, 1e-3 * (high - low)), low, high);
    return direction > 0 ? min(max(Math.floor(n), next), limit - 1) : max(min(Math.ceil(n), next), limit + 1);
  }
}
