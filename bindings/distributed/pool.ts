// Weighted sets of particles, and what assembly/distributed/pool.ts makes of them.
import { InputError } from "../input/input-error";
import { type DistributedSession, type PoolHandle, runDistributed } from "../wasm/distributed";
import type { ParticleHealth } from "./types";

export interface WeightedSet {
  particles: Float64Array;
  logWeights: Float64Array;
}

export interface Resampled {
  particles: Float64Array;
  health: ParticleHealth;
}

function load(session: DistributedSession, sets: WeightedSet[]): PoolHandle {
  const [particles, logWeights] = (["particles", "logWeights"] as const).map((part) => {
    const { length } = sets[0][part];
    const pointer = session.wasm.allocate(sets.length * length);
    for (const [i, set] of sets.entries()) session.fill(pointer, set[part], i * length);
    return pointer;
  });
  return session.wasm.poolOf(particles, logWeights, sets.length);
}

/** As many equally weighted particles as one set has. */
export function resample(sets: WeightedSet[], group: number[], seed: number, stream: number): Resampled {
  const draws = sets[0].logWeights.length;
  return runDistributed((session) => {
    const pool = load(session, sets);
    const effectiveSampleSize = session.wasm.weighPool(pool);
    if (effectiveSampleSize === 0)
      throw new InputError(`shards ${group[0]} to ${group.at(-1)} conflict: no particle is possible on all of them`);
    const chosen = session.wasm.resamplePool(pool, draws, seed, stream);
    const distinctParticles = session.wasm.countDistinct(chosen, sets[0].particles.length / draws);
    return { particles: session.readDraws(chosen), health: { effectiveSampleSize, distinctParticles } };
  });
}

/** New particles from a t law fitted to the sets, unless too few of theirs count for a fit. */
export function propose(
  sets: WeightedSet[],
  seed: number,
  stream: number,
): { particles: Float64Array; logDensities: Float64Array } | undefined {
  const draws = sets[0].logWeights.length;
  const values = runDistributed((session) =>
    session.readDraws(session.wasm.proposeFromPool(load(session, sets), draws, seed, stream)),
  );
  return values.length > 0 ? { particles: values.slice(0, -draws), logDensities: values.slice(-draws) } : undefined;
}
