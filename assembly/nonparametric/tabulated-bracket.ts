// With few trials, a count's distribution function is a short polynomial, and a table of its quantiles starts
// Newton's method. The bracket's two ends take a vector's two lanes, the high end first.
import { allocate, Numbers } from "../numeric/scratch";
import { linePair, loadPair, storePair } from "../numeric/vector";
import { Bracket } from "./bracket";

const MAX_TRIALS: f64 = 200;
const CELLS = 64;
const MAX_STEPS = 10;
/** As a share of the cell. The next step would be about its square. */
const LAST_STEP: f64 = 1e-5;

function swapLanes(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

class TabulatedBracket extends Bracket {
  /** A count above half its trials is read as one of failures, which mirrors the rate and v and swaps the ends. */
  private readonly isMirrored: bool;
  private readonly count: i32;
  /** The binomial coefficients up to the count, and in the second lane up to one less. */
  private readonly coefficients: Numbers;
  private readonly quantiles: Numbers;
  private slopeFactors: v128 = f64x2.splat(0);
  /** Minus the derivatives of the last sums. */
  private slopes: v128 = f64x2.splat(0);

  constructor(events: f64, trials: f64) {
    super(events, trials, true);
    const count = i32(min(events, trials - events));
    this.isMirrored = count < events;
    this.count = count;
    this.coefficients = allocate(2 * count + 2);
    this.quantiles = allocate(2 * CELLS);

    let coefficient: f64 = 1;
    for (let k = 0; k <= count; k++) {
      if (k > 0) coefficient *= (trials - k + 1) / k;
      // A count of 0 has no low end, so that lane repeats the other.
      storePair(this.coefficients, 2 * k, f64x2(coefficient, k < count || count === 0 ? coefficient : 0));
    }
    this.slopeFactors = f64x2(coefficient * (trials - count), count > 0 ? coefficient * count : trials);
    const plain = new Bracket(count, trials, true);
    for (let cell = 1; cell < CELLS; cell++) {
      plain.place(f64(cell) / CELLS);
      storePair(this.quantiles, 2 * cell, f64x2(plain.high, count > 0 ? plain.low : plain.high));
    }
  }

  /** The chance of at most the count, and of fewer. */
  private sums(rates: v128): v128 {
    const one = f64x2.splat(1);
    const rest = f64x2.sub(one, rates);
    const count = this.count;
    let sum = one;
    let power = one;
    let lastPower = one;
    for (let k = 1; k <= count; k++) {
      lastPower = power;
      power = f64x2.mul(power, rates);
      sum = linePair(f64x2.mul(sum, rest), loadPair(this.coefficients, 2 * k), power);
    }
    let restPower = one;
    for (let exponent = i32(this.size) - count - 1, square = rest; exponent > 0; exponent >>= 1) {
      restPower = f64x2.mul(restPower, v128.bitselect(square, one, i64x2.splat(-i64(exponent & 1))));
      square = f64x2.mul(square, square);
    }
    const powers = count > 0 ? v128.shuffle<f64>(power, f64x2.mul(lastPower, rest), 0, 3) : one;
    this.slopes = f64x2.mul(f64x2.mul(this.slopeFactors, powers), restPower);
    return f64x2.mul(f64x2.mul(sum, rest), restPower);
  }

  reach(floor: f64, ceiling: f64): void {
    const one = f64x2.splat(1);
    const rates = f64x2.pmin(f64x2.pmax(f64x2(floor, ceiling), f64x2.splat(0)), one);
    const range = this.isMirrored
      ? swapLanes(this.sums(swapLanes(f64x2.sub(one, rates))))
      : f64x2.sub(one, this.sums(rates));
    this.least = this.isFull() ? 0 : f64x2.extract_lane(range, 0);
    this.most = this.events === 0 ? 1 : f64x2.extract_lane(range, 1);
  }

  place(v: f64): void {
    const share = this.isMirrored ? 1 - v : v;
    const cell = i32(share * CELLS);
    if (cell > 0 && cell < CELLS - 1) {
      const start = loadPair(this.quantiles, 2 * cell);
      const width = f64x2.sub(loadPair(this.quantiles, 2 * cell + 2), start);
      let rates = linePair(start, width, f64x2.splat(share * CELLS - cell));
      for (let round = 0; round < MAX_STEPS; round++) {
        const excess = f64x2.sub(this.sums(rates), f64x2.splat(1 - share));
        const step = f64x2.div(excess, this.slopes);
        rates = f64x2.add(rates, step);
        if (!i64x2.all_true(f64x2.lt(f64x2.abs(step), f64x2.mul(width, f64x2.splat(LAST_STEP))))) continue;
        if (this.isMirrored) rates = swapLanes(f64x2.sub(f64x2.splat(1), rates));
        this.high = this.isFull() ? 1 : f64x2.extract_lane(rates, 0);
        this.low = this.events === 0 ? -Infinity : f64x2.extract_lane(rates, 1);
        return;
      }
    }
    super.place(v);
  }
}

/** Each unit's bracket. Units with the same small count and trials share one table. */
export function bracketsOf(events: Numbers, sizes: Numbers, isBinomial: bool): StaticArray<Bracket> {
  const brackets = new StaticArray<Bracket>(events.length);
  const tables = new StaticArray<Bracket | null>(i32((MAX_TRIALS + 1) * (MAX_TRIALS + 1)));
  for (let i = 0; i < events.length; i++) {
    if (isBinomial && sizes[i] <= MAX_TRIALS) {
      const key = i32(sizes[i] * (MAX_TRIALS + 1) + events[i]);
      if (!tables[key]) tables[key] = new TabulatedBracket(events[i], sizes[i]);
      brackets[i] = changetype<Bracket>(tables[key]);
    } else brackets[i] = new Bracket(events[i], sizes[i], isBinomial);
  }
  return brackets;
}
