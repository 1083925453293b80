// Importance sampling from several equally large sets of particles. Each set's weights are normalised apart, and the
// sets count equally (Lai, Hannig and Lee 2021, eqs. 13 and 16), except one whose particles are all impossible.
import { chooseParents } from "../numeric/choice";
import { Matrix } from "../numeric/matrix";
import { Proposal } from "../numeric/proposal";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { particlesOf, repeatsLast } from "./particles";

const COOLING: f64 = 0.7;
const MAX_COOLINGS = 80;

export class Pool {
  private readonly weights: Numbers;
  private total: f64 = 0;

  constructor(
    readonly particles: Matrix,
    readonly logWeights: Numbers,
    readonly sets: i32,
  ) {
    this.weights = allocate(logWeights.length);
  }

  /** Raises the weights to a power, and gives Kish's effective size, in which the copies of a particle are one. */
  weigh(power: f64): f64 {
    const weights = this.weights;
    const logWeights = this.logWeights;
    const count = weights.length / this.sets;
    this.total = 0;
    for (let from = 0; from < weights.length; from += count) {
      let top = -Infinity;
      for (let i = from; i < from + count; i++) if (isFinite(logWeights[i])) top = max(top, logWeights[i]);
      if (top === -Infinity) continue;
      let sum: f64 = 0;
      for (let i = from; i < from + count; i++) {
        weights[i] = isFinite(logWeights[i]) ? Math.exp(power * (logWeights[i] - top)) : 0;
        sum += weights[i];
      }
      for (let i = from; i < from + count; i++) weights[i] /= sum;
      this.total++;
    }
    let squares: f64 = 0;
    for (let i = 0, run: f64 = 0; i < weights.length; i++) {
      if (!repeatsLast(this.particles, i)) run = 0;
      squares += weights[i] * (2 * run + weights[i]);
      run += weights[i];
    }
    return this.total === 0 ? 0 : (this.total * this.total) / squares;
  }

  /** Systematic resampling, which keeps the particles' order. It follows `weigh(1)`. */
  resample(draws: i32, random: Random): Numbers {
    const chosen = new Matrix(draws, this.particles.columns);
    const parents = new StaticArray<i32>(draws);
    chooseParents(random, this.weights, this.weights.length, this.total, parents, draws);
    for (let i = 0; i < draws; i++)
      memory.copy(chosen.row(i), this.particles.row(parents[i]), usize(chosen.columns) << 3);
    return chosen.values;
  }

  /** Weights that rest on too few particles are flattened first, which widens the fit. False if it is singular. */
  fit(proposal: Proposal): bool {
    const needed = min(50 + 20.0 * proposal.size, 0.1 * this.weights.length);
    for (let i = 0, power: f64 = 1; i < MAX_COOLINGS && this.weigh(power) < needed; i++) power *= COOLING;
    return proposal.fit(this.particles, this.weights, this.weights.length);
  }
}

export function poolOf(values: Numbers, logWeights: Numbers, sets: i32): Pool {
  return new Pool(particlesOf(values, values.length / logWeights.length), logWeights, sets);
}

/** 0 if no particle is possible. */
export function weighPool(pool: Pool): f64 {
  return pool.weigh(1);
}

export function resamplePool(pool: Pool, draws: i32, seed: f64, stream: i32): Numbers {
  return pool.resample(draws, new Random(seed, stream));
}

/** Fresh particles from a t law fitted to the pool, and then their log densities. Empty if none can be fitted. */
export function proposeFromPool(pool: Pool, draws: i32, seed: f64, stream: i32): Numbers {
  const size = pool.particles.columns;
  const proposal = new Proposal(size);
  if (!pool.fit(proposal)) return allocate(0);
  const random = new Random(seed, stream);
  const fresh = new Matrix(draws, size, allocate(draws * (size + 1)));
  for (let i = 0; i < draws; i++) {
    proposal.draw(random, fresh.row(i));
    fresh.values[draws * size + i] = proposal.logDensity(fresh.row(i));
  }
  return fresh.values;
}
