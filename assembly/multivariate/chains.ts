import { ChainSchedule } from "../numeric/chain-schedule";

/** A Markov chain with moves of its own, which is started afresh for each of several runs. */
export abstract class SweptChain {
  abstract start(): void;
  abstract sweep(): void;
  abstract record(draw: i32): void;

  /** Called after each sweep of the burn-in, counted from 1. */
  tune(_sweeps: i32): void {}

  run(draws: i32, chains: i32, burnIn: i32, onProgress: i32, thinning: i32 = 1): void {
    const schedule = new ChainSchedule(draws, chains, burnIn, onProgress, thinning);
    while (schedule.nextChain()) {
      this.start();
      while (schedule.nextSweep()) {
        this.sweep();
        if (schedule.sweep <= burnIn) this.tune(i32(schedule.sweep));
        if (schedule.draw >= 0) this.record(schedule.draw);
      }
    }
  }
}
