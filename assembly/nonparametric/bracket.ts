// One uniform v brackets a unit's rate between the v quantiles of two laws (Cui and Hannig 2024, §2.1): betas for
// a binomial count, and gammas over the exposure for a Poisson one.
import { Beta, Gamma } from "../special/beta";

export class Bracket {
  /** The ends last placed. With no events the low end is −∞. */
  low: f64 = 0;
  high: f64 = 0;
  /** The range of v last found. */
  least: f64 = 0;
  most: f64 = 1;
  private readonly lower: Beta;
  private readonly upper: Beta;

  /** The size is the trials, or the exposure. */
  constructor(
    readonly events: f64,
    readonly size: f64,
    readonly isBinomial: bool,
  ) {
    this.lower = isBinomial ? new Beta(max(events, 1), size - events + 1) : new Gamma(max(events, 1));
    this.upper = isBinomial ? new Beta(events + 1, max(size - events, 1)) : new Gamma(events + 1);
  }

  /** Finds the v for which the high end is above the floor and the low end below the ceiling. */
  reach(floor: f64, ceiling: f64): void {
    this.least = this.isFull() ? 0 : this.cdf(this.upper, floor);
    this.most = this.events === 0 ? 1 : this.cdf(this.lower, ceiling);
  }

  place(v: f64): void {
    const unit = this.isBinomial ? 1 : this.size;
    this.low = this.events === 0 ? -Infinity : this.lower.quantile(v, false) / unit;
    this.high = this.isFull() ? 1 : this.upper.quantile(v, false) / unit;
  }

  protected isFull(): bool {
    return this.isBinomial && this.events === this.size;
  }

  private cdf(law: Beta, rate: f64): f64 {
    return this.isBinomial ? law.tail(rate, 1 - rate, false) : law.tail(rate * this.size, 1, false);
  }
}
