import { Numbers } from "../numeric/scratch";
import { OrderStatistics, sampledTail, tailRank } from "../numeric/selection";
import { Distribution } from "../special/distribution";

/** A survival probability known through draws of H = −log S. Only results are exponentiated. */
export class HazardDraws extends Distribution {
  readonly order: OrderStatistics;

  constructor(count: i32) {
    super();
    this.order = new OrderStatistics(count);
  }

  load(hazards: Numbers): HazardDraws {
    this.order.load(hazards);
    return this;
  }

  evaluate(x: f64, _y: f64): void {
    this.cdf = this.tail(x, 1, false);
    this.sf = this.tail(x, 1, true);
  }

  tail(x: f64, _y: f64, upperTail: bool): f64 {
    const hazard = -Math.log(x);
    return sampledTail(upperTail ? this.order.countAtMost(hazard) : this.order.countAtLeast(hazard), this.order.count);
  }

  quantile(p: f64, upperTail: bool): f64 {
    const rank = tailRank(p, this.order.count);
    if (rank === 0) return f64(upperTail);
    return Math.exp(-this.order.at(upperTail ? rank : this.order.count + 1 - rank));
  }

  median(): f64 {
    return 0.5 * (this.quantile(0.5, false) + this.quantile(0.5, true));
  }
}
