// Turns a user's one-sided limit into rungs, so that melding never calls it again.
import { callHost } from "../numeric/host";
import { allocate } from "../numeric/scratch";
import { Ladder } from "./ladder";
import { Procedure } from "./procedure";
import { DEGREE, Rung } from "./rung";

/** Levels run from 2⁻³⁹ to 1 − 2⁻⁴⁸. A level nearer 1 has too few digits of its error. */
const LEAST_ERROR_BITS = 48;
const LEAST_LEVEL_BITS = 39;
const MAX_CALLS = 50_000;
const MAX_FITS = 1500;
/** A shorter rung has too few doubles for distinct nodes. */
const SHORTEST_FIT: f64 = 1e-13;

/** (1 − cos(kπ/12))/2, to the digits that matter. */
const NODES: StaticArray<f64> = [0, 0.017, 0.067, 0.1464, 0.25, 0.3706, 0.5, 0.6294, 0.75, 0.8536, 0.933, 0.983, 1];

/** A ladder of each rung's outermost value, which also keeps the rungs. */
export class Tabulated extends Ladder {
  /** The largest relative doubt left in a tail probability. */
  doubt: f64 = 0;
  isStepwise: bool = true;

  constructor(
    readonly rungs: Rung[],
    isUpper: bool,
  ) {
    super(rungs.length, isUpper);
    for (let i = 0; i < rungs.length; i++) {
      const rung = rungs[i];
      this.add(rung.start, rung.to);
      this.isStepwise = this.isStepwise && rung.isFlat;
      this.doubt = max(this.doubt, rung.doubt / (rung.to + 1e-6));
    }
  }
}

class Tabulator {
  private calls: i32 = 0;
  private fits: i32 = 0;

  constructor(
    readonly callback: i32,
    readonly isUpper: bool,
  ) {}

  /** The limit, held between its neighbours. The host reports one that is really out of order. */
  private call(error: f64, outer: f64, inner: f64): f64 {
    this.calls++;
    return min(max(callHost(this.callback, 1 - error), min(outer, inner)), max(outer, inner));
  }

  /** A first rung at the parameter's bound, and then rungs that halve towards each end. */
  private grid(bound: f64): Rung[] {
    const farSide = this.isUpper ? -Infinity : Infinity;
    let from = Math.scalbn(1, -LEAST_ERROR_BITS);
    let start = this.call(from, bound, farSide);
    const rungs = [new Rung(0, from, bound, bound)];
    for (let k = 1 - LEAST_ERROR_BITS; k < LEAST_LEVEL_BITS - 1; k++) {
      const to = k < 0 ? Math.scalbn(1, k) : 1 - Math.scalbn(1, -2 - k);
      const end = this.call(to, start, farSide);
      rungs.push(new Rung(from, to, start, end));
      from = to;
      start = end;
    }
    rungs.push(new Rung(from, 1, start, start));
    return rungs;
  }

  /** Refines a whole round at a time, so that a budget that runs out is spent evenly. */
  tabulate(bound: f64): Tabulated {
    let rungs = this.grid(bound);
    for (let changed = true; changed; ) {
      const next: Rung[] = [];
      changed = false;
      for (let i = 0; i < rungs.length; i++) {
        if (rungs[i].isSettled || rungs[i].isFlat) append(next, rungs[i]);
        else {
          this.refine(rungs[i], next);
          changed = true;
        }
      }
      rungs = next;
    }
    return new Tabulated(rungs, this.isUpper);
  }

  private refine(rung: Rung, into: Rung[]): void {
    const length = rung.to - rung.from;
    const tolerance = 1e-11 * rung.to + 2 * f64.EPSILON;
    const rise = abs(rung.end - rung.start);
    const rounding = 8 * f64.EPSILON * abs(rung.start);
    if (length <= tolerance || (rise <= rounding && rise < Infinity) || this.calls >= MAX_CALLS) {
      // The outer value is the conservative one.
      if (rise > rounding) rung.doubt = length;
      rung.end = rung.start;
      append(into, rung);
      return;
    }
    const middle = exactError(rung.from + 0.5 * length);
    const value = this.call(middle, rung.start, rung.end);
    if (value !== rung.start && value !== rung.end && rise < Infinity) {
      const misfit = length < SHORTEST_FIT ? 1 : this.fit(rung, value);
      rung.doubt = misfit * rise > rounding ? min(misfit, 1) * length : 0;
      if (rung.doubt <= tolerance || length < SHORTEST_FIT || this.fits > MAX_FITS) {
        if (misfit > 1e-4) rung.straighten(); // a poor polynomial might not be monotone
        rung.isSettled = true;
        into.push(rung);
        return;
      }
    }
    append(into, new Rung(rung.from, middle, rung.start, value));
    append(into, new Rung(middle, rung.to, value, rung.end));
  }

  /** Returns the misfit as a share of the rise, which is 1 if the limit moves in steps. */
  private fit(rung: Rung, middleValue: f64): f64 {
    const length = rung.to - rung.from;
    const nodes = allocate(DEGREE + 1);
    const rises = allocate(DEGREE + 1);
    nodes[DEGREE] = rises[DEGREE] = 1;
    for (let k = 1; k < DEGREE; k++) {
      const error = exactError(rung.from + NODES[k] * length);
      const value = 2 * k === DEGREE ? middleValue : this.call(error, rung.start, rung.end);
      nodes[k] = (error - rung.from) / length;
      rises[k] = (value - rung.start) / (rung.end - rung.start);
      if (rises[k] === rises[k - 1]) return 1;
    }
    this.fits++;
    return rung.fit(nodes, rises);
  }
}

/** The nearest error whose level is a double. */
function exactError(error: f64): f64 {
  return 1 - (1 - error);
}

function append(rungs: Rung[], rung: Rung): void {
  if (rungs.length > 0) {
    const last = rungs[rungs.length - 1];
    if (last.isFlat && rung.isFlat && last.start === rung.start) {
      last.to = rung.to;
      last.doubt = max(last.doubt, rung.doubt);
      return;
    }
  }
  rungs.push(rung);
}

/** The callbacks take a one-sided level. */
export function userProcedure(lower: i32, upper: i32, least: f64, most: f64): Procedure {
  const lowerSide = new Tabulator(lower, false).tabulate(least);
  return new Procedure(lowerSide, new Tabulator(upper, true).tabulate(most), least, most);
}

export function userDoubt(procedure: Procedure): f64 {
  return max(changetype<Tabulated>(procedure.lower).doubt, changetype<Tabulated>(procedure.upper).doubt);
}
