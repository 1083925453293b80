import { middleDouble } from "../numeric/root";
import { Contrast, contrastOf, leastContrast, mostContrast } from "./contrast";
import { Ladder, TIE_MARGIN } from "./ladder";
import { Procedure, Side } from "./procedure";

/**
 * One side of the contrast of two ladders. A pair's key is its contrast, negated for the upper side,
 * so it rises along both ladders and one sweep finds all the pairs up to any key.
 */
export class LadderContrast extends Side {
  /** After a sweep, the nearest keys at or below its threshold and above it. */
  private within: f64 = 0;
  private beyond: f64 = 0;

  constructor(
    readonly first: Ladder,
    readonly second: Ladder,
    readonly contrast: Contrast,
    readonly sign: f64,
  ) {
    super();
  }

  /** An undefined contrast, such as ∞ − ∞, counts against this side. */
  key(first: f64, second: f64): f64 {
    const contrast = this.contrast;
    const key = this.sign * inline.always(contrastOf(contrast, first, second));
    return isNaN(key) ? -Infinity : key;
  }

  /** P(key ≤ threshold). With `forgiving`, a pair that misses only by rounding is counted. */
  private sweep(threshold: f64, forgiving: bool): f64 {
    const first = this.first;
    const second = this.second;
    let within: f64 = -Infinity;
    let beyond: f64 = Infinity;
    let total: f64 = 0;
    let i = 0;
    for (let j = second.count - 1; i < first.count && j >= 0; ) {
      const x = first.values[i];
      const y = second.values[j];
      const key = inline.always(this.key(x, y));
      if (key <= threshold || (forgiving && this.missesByRounding(key - threshold, x, y))) {
        total += (first.cumulative[i] - first.before(i)) * second.cumulative[j];
        if (key > within) within = key;
        i++;
      } else {
        if (key < beyond) beyond = key;
        j--;
      }
    }
    this.within = within;
    this.beyond = beyond;
    return total;
  }

  private missesByRounding(miss: f64, x: f64, y: f64): bool {
    const size = this.contrast === Contrast.Difference ? abs(x) + abs(y) : 2 * abs(y / x);
    return miss < f64.EPSILON * size;
  }

  /** Bisects, and after each sweep moves the bracket's end on to a real pair. */
  limit(error: f64): f64 {
    let low = this.key(this.first.values[0], this.second.values[0]);
    let high = this.key(this.first.values[this.first.count - 1], this.second.values[this.second.count - 1]);
    for (let step = 0; low < high; step++) {
      const plain = 0.5 * (low + high);
      const middle = step < 40 && plain > low && plain < high ? plain : middleDouble(low, high);
      if (this.sweep(middle, false) > error * TIE_MARGIN) high = this.within;
      else low = this.beyond;
    }
    return this.sign * high;
  }

  pValue(nullValue: f64): f64 {
    return this.sweep(this.sign * nullValue, true);
  }
}

/** Which of a procedure's sides goes into a side of the contrast. Efficacy falls in the second sample. */
export function sideFor(procedure: Procedure, isSecond: bool, isUpper: bool, contrast: Contrast): Side {
  const rises = isSecond !== (contrast === Contrast.Efficacy);
  return rises === isUpper ? procedure.upper : procedure.lower;
}

export function ladderContrast(first: Procedure, second: Procedure, contrast: Contrast, isUpper: bool): LadderContrast {
  const firstSide = changetype<Ladder>(sideFor(first, false, isUpper, contrast));
  const secondSide = changetype<Ladder>(sideFor(second, true, isUpper, contrast));
  return new LadderContrast(firstSide, secondSide, contrast, isUpper ? -1 : 1);
}

export function contrastProcedure(
  lower: Side,
  upper: Side,
  first: Procedure,
  second: Procedure,
  contrast: Contrast,
): Procedure {
  const least = leastContrast(contrast, first.most - second.least);
  return new Procedure(lower, upper, least, mostContrast(contrast, second.most - first.least));
}

/** Melds two procedures whose sides are ladders, in time and memory linear in their steps. */
export function meldLadders(first: Procedure, second: Procedure, contrast: Contrast): Procedure {
  const lower = ladderContrast(first, second, contrast, false);
  return contrastProcedure(lower, ladderContrast(first, second, contrast, true), first, second, contrast);
}
