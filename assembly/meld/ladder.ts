import { allocate, Numbers } from "../numeric/scratch";
import { Procedure, Side } from "./procedure";

/** A step's probability must beat the error by this factor, so that rounding cannot decide a tie. */
export const TIE_MARGIN: f64 = 1 + 1e-10;

/** A side whose limit moves in steps: a discrete confidence variable, listed from its own tail inwards. */
export class Ladder extends Side {
  count: i32 = 0;
  readonly values: Numbers;
  /** The probability of each step and those before it. The last is 1. */
  readonly cumulative: Numbers;

  constructor(
    capacity: i32,
    readonly isUpper: bool,
  ) {
    super();
    this.values = allocate(capacity);
    this.cumulative = allocate(capacity);
  }

  /** Steps that add no probability are left out, and equal values merge. */
  add(value: f64, cumulative: f64): void {
    if (cumulative <= this.before(this.count)) return;
    if (this.count === 0 || this.values[this.count - 1] !== value) this.count++;
    this.values[this.count - 1] = value;
    this.cumulative[this.count - 1] = min(cumulative, 1);
  }

  before(step: i32): f64 {
    return step > 0 ? this.cumulative[step - 1] : 0;
  }

  limit(error: f64): f64 {
    let step = 0;
    while (step < this.count - 1 && this.cumulative[step] <= error * TIE_MARGIN) step++;
    return this.values[step];
  }

  pValue(nullValue: f64): f64 {
    let step = 0;
    while (step < this.count && (this.isUpper ? this.values[step] >= nullValue : this.values[step] <= nullValue))
      step++;
    return this.before(step);
  }
}

export function ladderProcedure(lower: Ladder, upper: Ladder, least: f64): Procedure {
  return new Procedure(lower, upper, least, Infinity);
}
