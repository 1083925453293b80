// Adaptive Metropolis chains for a target of a few variables. A step is either a random walk or a jump to a fresh
// draw from a t law. Both are tuned during the burn-in only, so the kept draws come from a true Markov chain.
import { Progress } from "./host";
import { addressOf, addScaled, Matrix } from "./matrix";
import { chainStart } from "./mixing";
import { Mode } from "./mode";
import { Proposal } from "./proposal";
import { Random } from "./random";
import { allocate, Numbers } from "./scratch";
import { copyNumbers } from "./vector";

const WINDOWS = 4;
const MAX_WINDOW_POINTS = 4096;
const WALK_ACCEPTANCE: f64 = 0.3;
/** Chains start this many standard deviations apart, so that R-hat can show a failure to meet. */
const START_SPREAD: f64 = 1.5;

/** Chains move in the coordinates of the mode's axes, where the target is about standard normal. */
class Chain {
  readonly position: Numbers;
  readonly point: Numbers;
  height: f64;

  constructor(mode: Mode) {
    const point = allocate(mode.target.size);
    copyNumbers(mode.point, point);
    this.position = allocate(mode.target.size);
    this.point = point;
    this.height = mode.height;
  }
}

class Sampler {
  private readonly proposal: Proposal;
  private readonly trial: Chain;
  private walkLength: f64;
  private jumpShare: f64 = 0.5;
  private walks: f64 = 0;
  private jumps: f64 = 0;
  private goodJumps: f64 = 0;
  private stepsTaken: f64 = 0;

  constructor(
    readonly mode: Mode,
    readonly random: Random,
    readonly progress: Progress,
  ) {
    this.proposal = new Proposal(mode.target.size);
    this.trial = new Chain(mode);
    this.walkLength = 2.38 / sqrt(f64(mode.target.size));
  }

  startChain(): Chain {
    const chain = new Chain(this.mode);
    for (let spread = START_SPREAD; spread > 1e-3; spread *= 0.7) {
      this.proposal.step(this.random, addressOf(chain.position), spread, addressOf(this.trial.position));
      // A start far down a cliff would spend the burn-in on its way back.
      if (this.moveIfAbove(chain, chain.height - 10 - 4 * this.proposal.size)) break;
    }
    return chain;
  }

  step(chain: Chain, isTuning: bool): void {
    const proposal = this.proposal;
    const random = this.random;
    const from = addressOf(chain.position);
    const to = addressOf(this.trial.position);
    const floor = chain.height - random.exponential();
    if (random.uniform() < this.jumpShare) {
      proposal.draw(random, to);
      this.jumps++;
      if (this.moveIfAbove(chain, floor + proposal.logDensity(to) - proposal.logDensity(from))) this.goodJumps++;
    } else {
      // Lengths vary, since the width of a target often does.
      proposal.step(random, from, this.walkLength * Math.exp(0.5 * random.normal()), to);
      const hasMoved = this.moveIfAbove(chain, floor);
      if (isTuning) this.walkLength *= Math.exp((f64(hasMoved) - WALK_ACCEPTANCE) / sqrt(++this.walks + 4));
    }
    this.progress.reach(++this.stepsTaken);
  }

  /** Runs all the chains for some steps, and refits the proposal to where they went. */
  tune(chains: Chain[], steps: i32, visited: Matrix, weights: Numbers): void {
    const size = this.proposal.size;
    const stride = (steps * chains.length) / MAX_WINDOW_POINTS + 1;
    let count = 0;
    this.walks = this.jumps = this.goodJumps = 0;
    for (let c = 0, taken = 0; c < chains.length; c++)
      for (let i = 0; i < steps; i++) {
        this.step(chains[c], true);
        if (++taken % stride !== 0) continue;
        copyNumbers(chains[c].position, visited.values, size, count * size);
        // Far points count for less, since the target may have no variance.
        weights[count] = min((20 + 4 * size) / this.proposal.squaredDistance(visited.row(count)), 1);
        count++;
      }
    if (count === 0) return;
    const information = 0.5 * this.goodJumps + (0.3 * this.walks) / size;
    if (!this.proposal.fit(visited, weights, count, information / (information + 5 * size)))
      throw new Error("the tuning of the chains");
    this.jumpShare = min(max((2 * this.goodJumps + 1) / (this.jumps + 2), 0.2), 0.85);
  }

  private moveIfAbove(chain: Chain, floor: f64): bool {
    const mode = this.mode;
    const trial = this.trial;
    mode.axes.applyTransposed(addressOf(trial.position), addressOf(trial.point));
    addScaled(addressOf(trial.point), addressOf(mode.point), 1, mode.target.size);
    const height = mode.target.heightAt(trial.point);
    if (!(height > floor)) return false;
    copyNumbers(trial.position, chain.position);
    copyNumbers(trial.point, chain.point);
    chain.height = height;
    return true;
  }
}

/**
 * Draws from the target of a mode that has been found. Each variable's draws lie together, chain after chain.
 * The target is evaluated chains·burnIn + draws·thinning times.
 */
export function sampleChains(
  mode: Mode,
  draws: i32,
  chainCount: i32,
  burnIn: i32,
  random: Random,
  onProgress: i32,
  thinning: i32 = 1,
): Numbers {
  const size = mode.target.size;
  const sampler = new Sampler(mode, random, new Progress(onProgress, f64(chainCount) * burnIn + f64(draws) * thinning));
  const chains: Chain[] = [];
  for (let c = 0; c < chainCount; c++) chains.push(sampler.startChain());

  const visited = new Matrix(MAX_WINDOW_POINTS, size);
  const weights = allocate(MAX_WINDOW_POINTS);
  for (let left = WINDOWS - 1, done = 0; left >= 0; done = burnIn >> left--)
    sampler.tune(chains, (burnIn >> left) - done, visited, weights);

  const columns = allocate(size * draws);
  for (let c = 0; c < chainCount; c++)
    for (let i = chainStart(c, chainCount, draws), end = chainStart(c + 1, chainCount, draws); i < end; i++) {
      for (let step = 0; step < thinning; step++) sampler.step(chains[c], false);
      for (let j = 0; j < size; j++) columns[j * draws + i] = chains[c].point[j];
    }
  return columns;
}
