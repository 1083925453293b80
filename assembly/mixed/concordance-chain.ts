// The concordance from all the sufficient statistics of the additive model (E 2009, eq. 4.24, with its missing term).
// The density is that of three pivots, times the likelihood of the second method's subject means given the first's.

import { ChainSchedule } from "../numeric/chain-schedule";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { Agreement, drawVariance } from "./agreement";

/** The longest step of the random walk, on the log scale. */
const LONGEST_STEP: f64 = 3;

/** Its state is the two error variances and the subjects' variance. */
class Chain {
  readonly state: Numbers = allocate(3);
  private readonly trial: Numbers = allocate(3);

  constructor(
    readonly data: Agreement,
    readonly random: Random,
  ) {
    this.drawPivots();
    copyNumbers(this.trial, this.state);
    this.state[2] = max(abs(this.state[2]), 1e-100);
  }

  /** The pivots are a good proposal where the model fits. The walk finds the way where it does not. */
  sweep(): void {
    const state = this.state;
    const trial = this.trial;
    this.drawPivots();
    if (trial[2] > 0 && this.accepts(this.logLikelihood(trial) - this.logLikelihood(state))) copyNumbers(trial, state);

    let height = this.logDensity(state);
    for (let k = 0; k < 3; k++) {
      const shortest = min(2 / sqrt(k < 2 ? this.data.degrees : this.data.subjects), LONGEST_STEP);
      const spread = this.random.uniform();
      const step = shortest * Math.exp(spread * spread * Math.log(LONGEST_STEP / shortest));
      copyNumbers(state, trial);
      trial[k] *= Math.exp(step * this.random.normal());
      const next = this.logDensity(trial);
      if (!this.accepts(next - height)) continue;
      state[k] = trial[k];
      height = next;
    }
  }

  private accepts(logRatio: f64): bool {
    return logRatio > -this.random.exponential();
  }

  private drawPivots(): void {
    const data = this.data;
    this.trial[0] = drawVariance(data.first.within, data.degrees, this.random);
    this.trial[1] = drawVariance(data.second.within, data.degrees, this.random);
    this.trial[2] = drawVariance(data.first.between, data.subjects - 1, this.random) - this.trial[0] / data.replicates;
  }

  private logLikelihood(point: Numbers): f64 {
    const data = this.data;
    const shrinkage = point[0] / (data.replicates * point[2] + point[0]);
    const variance = point[2] * shrinkage + point[1] / data.replicates;
    const misfit = data.excessSlope + shrinkage;
    const squares = data.residual + data.first.between * misfit * misfit;
    return -0.5 * ((data.subjects - 1) * Math.log(variance) + squares / variance);
  }

  /** Of the logs of the three variances. */
  private logDensity(point: Numbers): f64 {
    const data = this.data;
    const total = point[2] + point[0] / data.replicates;
    const logs = data.degrees * Math.log(point[0] * point[1]) + (data.subjects + 1) * Math.log(total);
    const squares = data.first.within / point[0] + data.second.within / point[1] + data.first.between / total;
    return Math.log(point[2]) - 0.5 * (logs + squares) + this.logLikelihood(point);
  }
}

/** The draws lie chain after chain. */
export function chainedConcordances(
  data: Agreement,
  draws: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const schedule = new ChainSchedule(draws, chains, burnIn, onProgress);
  const values = allocate(draws);
  while (schedule.nextChain()) {
    const random = new Random(seed, schedule.chain);
    const chain = new Chain(data, random);
    while (schedule.nextSweep()) {
      chain.sweep();
      if (schedule.draw >= 0)
        values[schedule.draw] = data.drawAdditive(chain.state[2], chain.state[0] + chain.state[1], random);
    }
  }
  return values;
}
