// Draws of the time at which S first falls to a level. That time is at most t just when S(t) is at most
// the level (Tao 2013, eq. 5.6), so one normal deviate fixes the α at which it happens.
import { findRoot, Increasing } from "../numeric/root";
import { Beta } from "../special/beta";
import { normalQuantile } from "../special/normal";
import { Posterior } from "./posterior";

const MAX_LOG_ODDS: f64 = 30;

/** The chance that S is above the level, as a normal deviate, against the log odds of α. */
export class FailureTime extends Increasing {
  private deviate: f64 = 0;
  private readonly beta: Beta = new Beta(1, 1);

  constructor(
    readonly posterior: Posterior,
    readonly failed: f64,
  ) {
    super();
  }

  private alphaAt(logOdds: f64): f64 {
    return this.posterior.total() / (1 + Math.exp(-logOdds));
  }

  at(logOdds: f64): f64 {
    const beta = this.beta.reshape(this.alphaAt(logOdds), this.alphaAt(-logOdds));
    beta.evaluate(1 - this.failed, this.failed);
    return (beta.sf < beta.cdf ? normalQuantile(beta.sf) : -normalQuantile(beta.cdf)) - this.deviate;
  }

  /** Given the posterior's present draw. */
  draw(deviate: f64): f64 {
    const posterior = this.posterior;
    const failed = this.failed;
    const scale = min(1 / sqrt(posterior.total() * failed * (1 - failed)), 1);
    const start = Math.log((1 - failed) / failed) + scale * deviate;
    this.deviate = deviate;
    const alpha = this.alphaAt(findRoot(this, start, scale, -MAX_LOG_ODDS, MAX_LOG_ODDS));

    // α(t) jumps down at each cluster, and decays in between.
    let above = posterior.subjects;
    let passed: f64 = 0;
    for (let cluster = 0; cluster < posterior.clusters; cluster++) {
      if (alpha > above && this.decayTime(alpha - above) < posterior.values[cluster]) break;
      passed = posterior.values[cluster];
      above -= posterior.sizes[cluster];
    }
    return max(this.decayTime(alpha - above), passed);
  }

  /** When the prior's part of α has fallen to this. */
  private decayTime(part: f64): f64 {
    return Math.log(this.posterior.prior.mass / part) / this.posterior.rate;
  }
}
