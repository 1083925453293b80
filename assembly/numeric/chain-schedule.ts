import { Progress } from "./host";
import { chainStart } from "./mixing";

/** Counts out the sweeps of several chains, each with its burn-in and its share of the draws, and reports progress. */
export class ChainSchedule {
  chain: i32 = -1;
  /** Within the chain, from 1. */
  sweep: f64 = 0;
  /** The draw that this sweep gives, or −1. */
  draw: i32 = -1;
  private nextDraw: i32 = 0;
  private endDraw: i32 = 0;
  private wait: i32 = 0;
  private done: f64 = 0;
  private readonly progress: Progress;

  constructor(
    readonly draws: i32,
    readonly chains: i32,
    readonly burnIn: i32,
    onProgress: i32,
    readonly thinning: i32 = 1,
  ) {
    this.progress = new Progress(onProgress, f64(chains) * burnIn + f64(draws) * thinning);
  }

  nextChain(): bool {
    if (++this.chain === this.chains) return false;
    this.sweep = 0;
    this.wait = this.burnIn + this.thinning;
    this.endDraw = chainStart(this.chain + 1, this.chains, this.draws);
    return true;
  }

  nextSweep(): bool {
    if (this.nextDraw === this.endDraw) return false;
    this.progress.reach(this.done++);
    this.sweep++;
    this.draw = --this.wait === 0 ? this.nextDraw++ : -1;
    if (this.draw >= 0) this.wait = this.thinning;
    return true;
  }
}
