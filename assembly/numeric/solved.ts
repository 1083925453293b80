import { Distribution } from "../special/distribution";
import { NORMAL_PEAK, normalQuantile } from "../special/normal";
import { findRoot, Increasing } from "./root";

/** What maps a distribution's support onto the whole line. */
export enum Link {
  Identity,
  Log,
  Logit,
}

export function toLink(link: Link, x: f64, y: f64): f64 {
  return link === Link.Identity ? x : Math.log(x / y);
}

/** The distribution function on the probit scale, where it is nearly straight, less its target. */
class TailEquation extends Increasing {
  target: f64 = 0;
  x: f64 = 0;
  y: f64 = 1;

  constructor(
    readonly distribution: SolvedDistribution,
    readonly link: Link,
  ) {
    super();
  }

  moveTo(point: f64): void {
    if (this.link === Link.Logit) {
      const odds = Math.exp(-abs(point));
      this.x = (point < 0 ? odds : 1) / (1 + odds);
      this.y = (point < 0 ? 1 : odds) / (1 + odds);
    } else this.x = this.link === Link.Log ? Math.exp(point) : point;
  }

  at(point: f64): f64 {
    this.moveTo(point);
    this.distribution.evaluate(this.x, this.y);
    return this.excess();
  }

  roughly(point: f64): f64 {
    this.moveTo(point);
    return this.distribution.evaluateRoughly(this.x, this.y) ? this.excess() : NaN;
  }

  private excess(): f64 {
    const distribution = this.distribution;
    const depth = normalQuantile(max(min(distribution.cdf, distribution.sf), 0));
    this.slope = distribution.kernel / (NORMAL_PEAK * Math.exp(-0.5 * depth * depth));
    return (distribution.cdf < distribution.sf ? depth : -depth) - this.target;
  }
}

/** A distribution whose quantiles come from the root finder. */
export abstract class SolvedDistribution extends Distribution {
  /** The support's ends and a rough standard deviation, all on the link scale. */
  low: f64 = -Infinity;
  high: f64 = Infinity;
  spread: f64 = 1;
  /** Whether it may have features far narrower than its spread. */
  mayKink: bool = false;
  private equation: TailEquation | null = null;

  constructor(readonly link: Link) {
    super();
    if (link !== Link.Identity) {
      // Beyond these x or y underflows.
      this.low = -746;
      this.high = 746;
    }
  }

  /** A rough quantile on the link scale. It may also set `spread` and `mayKink`. */
  abstract guess(p: f64, upperTail: bool): f64;

  /** A cheaper `evaluate`, good to about 1e-6. False if there is none. */
  evaluateRoughly(_x: f64, _y: f64): bool {
    return false;
  }

  quantile(p: f64, upperTail: bool): f64 {
    if (!this.equation) this.equation = new TailEquation(this, this.link);
    const equation = changetype<TailEquation>(this.equation);
    equation.target = upperTail ? -normalQuantile(p) : normalQuantile(p);
    if (isFinite(equation.target)) {
      const start = this.guess(p, upperTail);
      equation.mayKink = this.mayKink;
      equation.moveTo(findRoot(equation, start, this.spread, this.low, this.high));
    } else equation.moveTo(equation.target < 0 ? this.low : this.high);
    this.complement = equation.y;
    return equation.x;
  }
}
