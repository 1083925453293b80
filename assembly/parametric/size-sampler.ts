// Independent weighted draws of the fiducial set of a binomial law with both parameters unknown.
//
// The uniforms for which n fits are those whose floor under p is some p. They have density L(n, p)·Σy/p, with one
// uniform at the foot of its step. Drawing n with a further factor ω(n) = 1/n − 1/(n + 1) therefore meets each set
// in proportion to Σω over its range, and dividing by that leaves the uniforms uniform.
import { normaliseLogWeights, WeightedChoice } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Beta } from "../special/beta";
import { logRisingExcess } from "../special/log-gamma";
import { Counts, logBinomial } from "./counts";
import { POISSON, SizeSet } from "./size-sets";

/** Sizes are tabulated in runs, each this share of its distance from the least size. */
const RUN_SHARE: f64 = 0.01;
const MAX_RUNS = 2600;
/** Below this log probability a count's uniform cannot be held. */
const LEAST_LOG: f64 = -600;

/** log(Γ(b + a)/Γ(b)) */
function logRising(b: f64, a: f64): f64 {
  return logRisingExcess(b, a) + a * Math.log(b);
}

/** The likelihood of n with p integrated out, up to a constant. */
function logMarginal(counts: Counts, n: f64): f64 {
  let log = -logRising(counts.size * n - counts.total + 1, counts.total);
  for (let i = 0; i < counts.values.length; i++)
    log += counts.repeats[i] * logRising(n - counts.values[i] + 1, counts.values[i]);
  return log;
}

class SizeProposal {
  /** The log of the weight that corrects the last draw for its run's flat height. */
  logWeight: f64 = 0;
  private readonly starts: Numbers;
  private readonly logHeights: Numbers;
  private readonly choice: WeightedChoice;

  constructor(readonly counts: Counts) {
    const starts = allocate(MAX_RUNS + 1);
    const logHeights = allocate(MAX_RUNS);
    const masses = allocate(MAX_RUNS);
    let runs = 0;
    for (starts[0] = counts.fewestTrials; starts[runs] < POISSON; runs++) {
      const n = starts[runs];
      starts[runs + 1] = min(n + 1 + Math.floor(RUN_SHARE * (n - starts[0])), POISSON);
      logHeights[runs] = logMarginal(counts, n) - Math.log(n * (n + 1));
      masses[runs] = logHeights[runs] + Math.log(starts[runs + 1] - n);
    }
    this.starts = starts;
    this.logHeights = logHeights;
    this.choice = new WeightedChoice(normaliseLogWeights(StaticArray.slice(masses, 0, runs)));
  }

  draw(random: Random): f64 {
    const run = this.choice.draw(random);
    const start = this.starts[run];
    const n = start + Math.floor(random.uniform() * (this.starts[run + 1] - start));
    this.logWeight = n === start ? 0 : logMarginal(this.counts, n) - Math.log(n * (n + 1)) - this.logHeights[run];
    return n;
  }
}

/** The uniform at a place along a step of the distribution function, as `Bounds` holds it. */
function tailAt(below: f64, step: f64, above: f64, place: f64): f64 {
  const lower = below + step * place;
  return lower < 0.5 ? max(lower, 1e-300) : -max(above + step * (1 - place), 1e-300);
}

/** Draws p and each count's least and greatest uniform. False if a count is all but impossible. */
function drawUniforms(set: SizeSet, n: f64, beta: Beta, random: Random): bool {
  const counts = set.counts;
  const hits = random.gamma(counts.total);
  const misses = random.gamma(counts.size * n - counts.total + 1);
  const p = hits / (hits + misses);
  const q = misses / (hits + misses);
  let mark = random.uniform() * counts.total;
  for (let i = 0; i < counts.values.length; i++) {
    const y = counts.values[i];
    const logStep = logBinomial(beta, y, n, p, q);
    if (logStep < LEAST_LOG) return false;
    const below = y === 0 ? 0 : beta.reshape(y, n - y + 1).tail(p, q, true);
    const above = y === n ? 0 : beta.reshape(y + 1, n - y).tail(p, q, false);
    const isAtFoot = mark >= 0 && mark < y * counts.repeats[i];
    mark -= y * counts.repeats[i];
    const free = counts.repeats[i] - f64(isAtFoot);
    const greatest = free === 0 ? 0 : Math.exp(-random.exponential() / free);
    const least = isAtFoot ? 0 : free === 1 ? greatest : -greatest * Math.expm1(-random.exponential() / (free - 1));
    set.floors.tails[i] = tailAt(below, Math.exp(logStep), above, least);
    set.ceilings.tails[i] = tailAt(below, Math.exp(logStep), above, greatest);
  }
  return true;
}

/**
 * Columns of the sets' least and greatest n, least and greatest μ, either end of each at random, and the weights.
 * It is empty if the counts cannot be binomial.
 */
export function sizeSetDraws(counts: Counts, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const proposal = new SizeProposal(counts);
  const set = new SizeSet(counts);
  const beta = new Beta(1, 1);
  const columns = allocate(7 * draws);
  const weights = allocate(draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    const n = proposal.draw(random);
    if (!drawUniforms(set, n, beta, random)) return allocate(0);
    const least = set.end(n, counts.fewestTrials);
    const greatest = set.end(n, POISSON);
    columns[i] = least;
    columns[draws + i] = greatest === POISSON ? Infinity : greatest;
    columns[2 * draws + i] = set.floors.loosest(least, greatest);
    columns[3 * draws + i] = max(set.ceilings.loosest(least, greatest), columns[2 * draws + i]);
    for (let k = 0; k < 2; k++)
      columns[(4 + k) * draws + i] = columns[(2 * k + i32(random.uniform() < 0.5)) * draws + i];
    weights[i] = proposal.logWeight - Math.log((greatest + 1 - least) / (least * (greatest + 1)));
  }
  normaliseLogWeights(weights);
  for (let i = 0; i < draws; i++) columns[6 * draws + i] = weights[i];
  return columns;
}
