import { allocate, Numbers } from "./scratch";

/**
 * Bounded parameters as free ones on the whole line: the log of the distance from a lone bound, and the log odds
 * between two. An absent bound is infinite.
 */
export class Box {
  readonly size: i32;

  constructor(
    readonly lower: Numbers,
    readonly upper: Numbers,
  ) {
    this.size = lower.length;
  }

  isBounded(index: i32): bool {
    return isFinite(this.lower[index]) || isFinite(this.upper[index]);
  }

  /** Strictly, so a value that has rounded on to its bound is outside. */
  holds(index: i32, value: f64): bool {
    return value > this.lower[index] && value < this.upper[index];
  }

  freeValue(index: i32, value: f64): f64 {
    const above = value - this.lower[index];
    const below = this.upper[index] - value;
    if (!this.isBounded(index)) return value;
    return (isFinite(above) ? Math.log(above) : 0) - (isFinite(below) ? Math.log(below) : 0);
  }

  naturalValue(index: i32, free: f64): f64 {
    const lower = this.lower[index];
    const upper = this.upper[index];
    if (!isFinite(upper)) return isFinite(lower) ? lower + Math.exp(free) : free;
    if (!isFinite(lower)) return upper - Math.exp(-free);
    const gap = (upper - lower) / (1 + Math.exp(abs(free)));
    return free < 0 ? lower + gap : upper - gap;
  }

  /** The derivative of the natural value in the free one, from the natural value. */
  slope(index: i32, value: f64): f64 {
    const above = value - this.lower[index];
    const below = this.upper[index] - value;
    if (isFinite(above) && isFinite(below)) return above * (below / (above + below));
    return this.isBounded(index) ? min(above, below) : 1;
  }

  /** What turns a log density of the natural values into that of the free ones. */
  logSlopes(natural: Numbers): f64 {
    let sum: f64 = 0;
    for (let j = 0; j < this.size; j++) if (this.isBounded(j)) sum += Math.log(this.slope(j, natural[j]));
    return sum;
  }

  toFree(natural: Numbers): Numbers {
    const free = allocate(this.size);
    for (let j = 0; j < this.size; j++) free[j] = this.freeValue(j, natural[j]);
    return free;
  }

  /** False if a value is not inside its bounds. */
  toNatural(free: Numbers, natural: Numbers): bool {
    for (let j = 0; j < this.size; j++) {
      natural[j] = this.naturalValue(j, free[j]);
      if (!this.holds(j, natural[j])) return false;
    }
    return true;
  }

  /** In place, for draws in which each parameter's lie together. */
  columnsToNatural(columns: Numbers, draws: i32): Numbers {
    for (let i = 0; i < this.size * draws; i++) columns[i] = this.naturalValue(i / draws, columns[i]);
    return columns;
  }
}
