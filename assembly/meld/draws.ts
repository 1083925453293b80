import { Numbers } from "../numeric/scratch";
import { OrderStatistics, sampledTail, tailRank } from "../numeric/selection";
import { Side } from "./procedure";

/** A side known only through draws of its confidence variable. Too few draws leave the limit open. */
export class DrawnSide extends Side {
  readonly order: OrderStatistics;

  constructor(
    values: Numbers,
    count: i32,
    readonly isUpper: bool,
  ) {
    super();
    this.order = new OrderStatistics(count).load(values);
  }

  limit(error: f64): f64 {
    const rank = tailRank(error, this.order.count);
    if (rank === 0) return this.isUpper ? Infinity : -Infinity;
    return this.order.at(this.isUpper ? this.order.count + 1 - rank : rank);
  }

  pValue(nullValue: f64): f64 {
    const order = this.order;
    return sampledTail(this.isUpper ? order.countAtLeast(nullValue) : order.countAtMost(nullValue), order.count);
  }
}
