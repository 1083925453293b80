import { Progress } from "../numeric/host";
import { chainStart } from "../numeric/mixing";

/** A Markov chain with moves of its own, which is started afresh for each of several runs. */
export abstract class SweptChain {
  abstract start(): void;
  abstract sweep(): void;
  abstract record(draw: i32): void;

  /** Called after each sweep of the burn-in, counted from 1. */
  tune(_sweeps: i32): void {}

  run(draws: i32, chains: i32, burnIn: i32, onProgress: i32, thinning: i32 = 1): void {
    const progress = new Progress(onProgress, f64(chains) * burnIn + f64(draws) * thinning);
    let done: f64 = 0;
    for (let chain = 0; chain < chains; chain++) {
      this.start();
      for (let i = 1; i <= burnIn; i++) {
        progress.reach(done++);
        this.sweep();
        this.tune(i);
      }
      for (let i = chainStart(chain, chains, draws), end = chainStart(chain + 1, chains, draws); i < end; i++) {
        for (let step = 0; step < thinning; step++) {
          progress.reach(done++);
          this.sweep();
        }
        this.record(i);
      }
    }
  }
}
