// What a worker computes on its shard. Particles are rows of free parameters.
import { Model } from "../models/model";
import { Progress } from "../numeric/host";
import { addressOf, Matrix } from "../numeric/matrix";
import { sampleChains } from "../numeric/metropolis";
import { Mode } from "../numeric/mode";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { particlesOf, repeatsLast } from "./particles";

/** What is wanted of the Jacobian, as in bindings/distributed/messages.ts. */
const NOTHING = 0;
const ITS_LOG = 1;

/** The array itself: a sampling step reads it, and an evaluation fills it. */
export function derivativeSteps(model: Model): Numbers {
  return model.steps;
}

export function sampleShard(
  mode: Mode,
  draws: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  stream: i32,
  onProgress: i32,
): Numbers {
  const size = mode.target.size;
  const columns = sampleChains(mode, draws, chains, burnIn, new Random(seed, stream), onProgress);
  return new Matrix(draws, size).setTranspose(new Matrix(size, draws, columns)).values;
}

/**
 * Each particle's log-likelihood. If wanted, the log of the Jacobian is added to it, or the lower triangles of the Gram
 * matrices follow them all.
 */
export function evaluateShard(model: Model, values: Numbers, wanted: i32, onProgress: i32): Numbers {
  const size = model.size;
  const particles = particlesOf(values, size);
  const count = particles.rows;
  const cells = wanted === NOTHING || wanted === ITS_LOG ? 0 : (size * (size + 1)) / 2;
  const results = allocate(count * (1 + cells));
  const progress = new Progress(onProgress, count);
  const free = allocate(size);
  for (let i = 0, height: f64 = 0; i < count; i++) {
    if (!repeatsLast(particles, i)) {
      memory.copy(addressOf(free), particles.row(i), usize(size) << 3);
      height = wanted === ITS_LOG ? model.heightAt(free) : model.logLikelihoodAt(free);
      if (cells > 0 && height > -Infinity) model.fillGram(free);
    }
    results[i] = height;
    if (cells > 0 && height > -Infinity)
      for (let j = 0, at = count + i * cells; j < size; j++)
        for (let k = 0; k <= j; k++, at++) results[at] = model.gram.get(j, k);
    progress.reach(i + 1);
  }
  return results;
}
