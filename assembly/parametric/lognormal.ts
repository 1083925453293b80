// Simultaneous intervals for the ratios of lognormal means (E 2009, section 5.2).
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";

/** The mean and the standard deviation of the logs. */
export function logMoments(values: Numbers): Numbers {
  const first = values[0];
  let mean: f64 = 0;
  for (let i = 0; i < values.length; i++) mean += values[i] = Math.log(values[i] / first);
  mean /= values.length;
  let squares: f64 = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) * (values[i] - mean);
  return [Math.log(first) + mean, sqrt(squares / (values.length - 1))];
}

/** Pairs run (0, 1), (0, 2), …, (1, 2), …, and each is the second group against the first. */
export class LogRatios {
  readonly estimates: Numbers;
  readonly errors: Numbers;

  constructor(
    means: Numbers,
    readonly variances: Numbers,
    readonly sizes: Numbers,
  ) {
    const count = sizes.length;
    const estimates = allocate((count * (count - 1)) / 2);
    const errors = allocate(estimates.length);
    for (let i = 0, pair = 0; i < count; i++)
      for (let j = i + 1; j < count; j++, pair++) {
        estimates[pair] = means[j] - means[i] + 0.5 * (variances[j] - variances[i]);
        errors[pair] = sqrt(meanVariance(variances[i], sizes[i]) + meanVariance(variances[j], sizes[j]));
      }
    this.estimates = estimates;
    this.errors = errors;
  }
}

/** Eq. 5.2. */
function meanVariance(variance: f64, size: f64): f64 {
  return variance / size + (variance * variance) / (2 * (size - 1));
}

export function logRatios(means: Numbers, variances: Numbers, sizes: Numbers): LogRatios {
  return new LogRatios(means, variances, sizes);
}

/**
 * Draws of the largest standardised error (eq. 5.1) on the sides that have limits. If `ratios` is
 * not empty it gets each pair's draws.
 */
export function largestErrorDraws(
  pairs: LogRatios,
  hasLower: bool,
  hasUpper: bool,
  ratios: Numbers,
  draws: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const count = pairs.sizes.length;
  const misses = allocate(count);
  const largest = allocate(draws);
  for (let draw = 0; draw < draws; draw++) {
    progress.reach(draw);
    for (let i = 0; i < count; i++) {
      const half = 0.5 * (pairs.sizes[i] - 1);
      const variance = (pairs.variances[i] * half) / random.gamma(half);
      misses[i] = random.normal() * sqrt(variance / pairs.sizes[i]) + 0.5 * (pairs.variances[i] - variance);
    }
    let most = -Infinity;
    for (let i = 0, pair = 0; i < count; i++)
      for (let j = i + 1; j < count; j++, pair++) {
        const error = (misses[j] - misses[i]) / pairs.errors[pair];
        if (hasLower && error > most) most = error;
        if (hasUpper && -error > most) most = -error;
        if (ratios.length > 0) ratios[pair * draws + draw] = Math.exp(pairs.estimates[pair] - misses[j] + misses[i]);
      }
    largest[draw] = most;
  }
  return largest;
}

/** For each pair: the estimate and the limits as logs, the same as ratios, and the standard error of the log. */
export function ratioLimits(pairs: LogRatios, down: f64, up: f64): Numbers {
  const limits = allocate(7 * pairs.errors.length);
  for (let pair = 0, at = 0; at < limits.length; pair++, at += 7) {
    limits[at] = pairs.estimates[pair];
    limits[at + 1] = limits[at] - down * pairs.errors[pair];
    limits[at + 2] = limits[at] + up * pairs.errors[pair];
    for (let k = 0; k < 3; k++) limits[at + 3 + k] = Math.exp(limits[at + k]);
    limits[at + 6] = pairs.errors[pair];
  }
  return limits;
}
