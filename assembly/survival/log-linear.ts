import { Random } from "../numeric/random";
import { Numbers } from "../numeric/scratch";
import { allocatePairs, copyNumbers, linePair, loadPair, storePair } from "../numeric/vector";
import { Chain } from "./chain";
import { isBy, RiskTable } from "./risk-table";

/** The chain with each draw's log-linear curve: H runs straight from event to event, held under its upper bound. */
export class LogLinearChain extends Chain {
  /** Each draw's H at the last row passed, and the slope of its line from the last event. */
  readonly knot: Numbers;
  readonly slope: Numbers;
  private eventTime: f64 = 0;
  private readonly scout: Numbers;
  private readonly scoutRandom: Random = new Random(0);

  constructor(table: RiskTable, draws: i32, seed: f64, stream: i32, onProgress: i32) {
    super(table, draws, seed, stream, onProgress);
    this.knot = allocatePairs(draws);
    this.slope = allocatePairs(draws);
    this.scout = allocatePairs(draws);
  }

  protected pass(row: i32): void {
    const table = this.table;
    if (row > 0 && table.events[row] === 0) {
      this.between(1, table.time[row], this.knot);
      super.pass(row);
      return;
    }
    const nextEvent = table.nextEventRow(row + 1);
    const isLast = nextEvent === table.rows;
    if (isLast) copyNumbers(this.behind, this.scout);
    super.pass(row);
    copyNumbers(this.behind, this.knot);

    // After the last event the slope is the least of the last segment's and of those to later censorings.
    if (isLast && row > 0) this.setSlope(this.scout, this.behind, table.time[row] - this.eventTime, false);
    else if (isLast) this.slope.fill(Infinity);
    this.eventTime = table.time[row];
    this.lookAhead(row, nextEvent);
  }

  /** A scout replays the censorings that the chain is about to draw, so nothing need be stored for each row. */
  private lookAhead(row: i32, nextEvent: i32): void {
    const table = this.table;
    const isLast = nextEvent === table.rows;
    let hazards = this.ahead;
    if (nextEvent > row + 1) {
      hazards = this.scout;
      copyNumbers(this.ahead, hazards);
      this.scoutRandom.follow(this.censoringRandom);
    }
    for (let later = row + 1; later < nextEvent; later++) {
      if (isLast) this.setSlope(this.behind, hazards, table.time[later] - this.eventTime, true);
      this.censor(later, hazards, this.scoutRandom);
    }
    if (!isLast) this.setSlope(this.behind, hazards, table.time[nextEvent] - this.eventTime, false);
  }

  private setSlope(from: Numbers, to: Numbers, duration: f64, onlyIfLess: bool): void {
    const slope = this.slope;
    const rate = f64x2.splat(1 / duration);
    for (let i = 0, end = slope.length; i < end; i += 2) {
      const pair = f64x2.mul(f64x2.sub(loadPair(to, i), loadPair(from, i)), rate);
      storePair(slope, i, onlyIfLess ? f64x2.pmin(pair, loadPair(slope, i)) : pair);
    }
  }

  /** H at a share of the way from the last row to the next knot. */
  private between(share: f64, knotTime: f64, target: Numbers): void {
    const elapsed = f64x2.splat(knotTime - this.eventTime);
    const shares = f64x2.splat(share);
    const behind = this.behind;
    const slope = this.slope;
    const ahead = this.ahead;
    const knot = this.knot;
    for (let i = 0, end = target.length; i < end; i += 2) {
      const next = f64x2.pmin(linePair(loadPair(behind, i), loadPair(slope, i), elapsed), loadPair(ahead, i));
      const last = loadPair(knot, i);
      storePair(target, i, share === 1 ? next : linePair(last, f64x2.sub(next, last), shares));
    }
  }

  /** Each draw's H at a time no earlier than the last one asked for. It is valid until the next call. */
  hazardsAt(time: f64): Numbers {
    const table = this.table;
    const row = table.rowAt(time, max(this.row, 0));
    this.advanceTo(row);
    if (isBy(time, table.time[row])) return this.knot;
    if (row + 1 === table.rows) this.between(1, time, this.scout);
    else
      this.between((time - table.time[row]) / (table.time[row + 1] - table.time[row]), table.time[row + 1], this.scout);
    return this.scout;
  }

  /** The time at which each draw's H reaches the level. Runs the chain to its end. */
  inverse(level: f64): Numbers {
    const table = this.table;
    const times = allocatePairs(this.draws).fill(Infinity);
    let waiting = this.draws;
    for (let row = 0; row < table.rows && waiting > 0; row++) {
      this.advanceTo(row);
      const time = table.time[row];
      const isLast = row + 1 === table.rows;
      if (!isLast) this.between(1, table.time[row + 1], this.scout);
      for (let i = 0; i < this.draws; i++) {
        if ((!isLast && this.scout[i] < level) || times[i] < Infinity) continue;
        const rise = level - this.knot[i];
        const slope = isLast ? this.slope[i] : (this.scout[i] - this.knot[i]) / (table.time[row + 1] - time);
        times[i] = rise <= 0 ? time : time + rise / slope;
        waiting--;
      }
    }
    return times;
  }
}

export function logLinearChain(table: RiskTable, draws: i32, seed: f64, stream: i32, onProgress: i32): LogLinearChain {
  return new LogLinearChain(table, draws, seed, stream, onProgress);
}
