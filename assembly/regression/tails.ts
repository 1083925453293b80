import { allocate, Numbers } from "../numeric/scratch";
import { quickSelect, tailRank } from "../numeric/selection";

/** One limit for each of many quantities, from draws that are too many to keep: only the outermost are held. */
export class Tails {
  /** The limit's rank from its own end, or 0 if it is open, and the standard error of that rank. */
  private readonly rank: i32;
  private readonly margin: i32;
  private readonly needed: i32;
  private readonly room: i32;
  private readonly kept: Numbers;
  private readonly counts: StaticArray<i32>;
  /** A draw that is not below its quantity's bar cannot be among those needed. */
  private readonly bars: Numbers;

  /** `sign` is 1 for lower limits and −1 for upper ones. */
  constructor(
    quantities: i32,
    draws: i32,
    share: f64,
    readonly sign: f64,
  ) {
    const rank = tailRank(share, draws);
    const margin = i32(ceil(sqrt(draws * share * (1 - share))));
    const needed = rank === 0 ? 0 : min(rank + margin, draws);
    this.rank = rank;
    this.margin = margin;
    this.needed = needed;
    this.room = 2 * needed;
    this.kept = allocate(quantities * 2 * needed);
    this.counts = new StaticArray<i32>(quantities);
    this.bars = allocate(quantities).fill(Infinity);
  }

  /** Takes one draw of every quantity. */
  add(values: Numbers): void {
    if (this.rank === 0) return;
    const bars = this.bars;
    const sign = this.sign;
    for (let i = 0, end = bars.length; i < end; i++) if (sign * values[i] < bars[i]) this.keep(i, sign * values[i]);
  }

  private keep(quantity: i32, value: f64): void {
    this.kept[quantity * this.room + this.counts[quantity]] = value;
    this.counts[quantity] += 1;
    if (this.counts[quantity] < this.room) return;
    this.bars[quantity] = this.ranked(quantity, this.needed);
    this.counts[quantity] = this.needed;
  }

  private ranked(quantity: i32, rank: i32): f64 {
    const start = quantity * this.room;
    return quickSelect(this.kept, start + rank - 1, start, start + this.counts[quantity]);
  }

  limit(quantity: i32): f64 {
    return this.sign * (this.rank === 0 ? -Infinity : this.ranked(quantity, this.rank));
  }

  /** How far the limit moves for one standard error of its rank. */
  error(quantity: i32): f64 {
    if (this.rank === 0) return 0;
    return 0.5 * (this.ranked(quantity, this.needed) - this.ranked(quantity, max(this.rank - this.margin, 1)));
  }
}
