import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { Numbers } from "../numeric/scratch";
import { allocatePairs } from "../numeric/vector";
import { RiskTable } from "./risk-table";

/**
 * Fiducial draws of the cumulative hazard H = −log S (Cui and Hannig 2019), all advancing together.
 *
 * Each subject holds a uniform order statistic, and on this scale the spacings of those are
 * exponential, so the paper's sorting and permuting come down to a Markov chain along the rows.
 */
export class Chain {
  /** The last row passed. */
  row: i32 = -1;
  /** Each draw's H at the last event, which bounds H from below. */
  behind: Numbers;
  /** The H of the next subject, which bounds it from above. It is ∞ when none is left. */
  ahead: Numbers;
  protected readonly censoringRandom: Random;
  private readonly eventRandom: Random;
  private readonly progress: Progress;

  /** Different samples take different streams. */
  constructor(
    readonly table: RiskTable,
    readonly draws: i32,
    seed: f64,
    stream: i32,
    onProgress: i32,
  ) {
    this.behind = allocatePairs(draws);
    this.ahead = allocatePairs(draws);
    this.eventRandom = new Random(seed, 2 * stream);
    this.censoringRandom = new Random(seed, 2 * stream + 1);
    this.progress = new Progress(onProgress, table.atRisk[0]);
    this.eventRandom.addExponentials(this.behind, 1 / table.atRisk[0], this.ahead);
  }

  advanceTo(row: i32): void {
    while (this.row < row) this.pass(++this.row);
  }

  protected pass(row: i32): void {
    const table = this.table;
    for (let k: f64 = 1; k <= table.events[row]; k++) {
      const reached = this.ahead;
      const others = table.atRisk[row] - k;
      this.ahead = this.behind;
      this.behind = reached;
      if (others === 0) this.ahead.fill(Infinity);
      else this.eventRandom.addExponentials(reached, 1 / others, this.ahead);
      this.progress.reach(table.atRisk[0] - others);
    }
    this.censor(row, this.ahead, this.censoringRandom);
    this.progress.reach(table.atRisk[0] - table.remaining(row));
  }

  /** A censored subject held the smallest H with chance 1/at risk. Geometric gaps find just those draws. */
  protected censor(row: i32, hazards: Numbers, random: Random): void {
    const remaining = this.table.remaining(row);
    if (remaining === 0) {
      hazards.fill(Infinity);
      return;
    }
    for (let others = remaining + this.table.censored[row] - 1; others >= remaining; others--) {
      const gap = 1 / Math.log1p(1 / others);
      for (let at = floor(gap * random.exponential()); at < this.draws; at += 1 + floor(gap * random.exponential()))
        hazards[i32(at)] += random.exponential() / others;
    }
  }
}
