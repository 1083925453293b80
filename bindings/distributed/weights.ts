// Logs of importance weights, gathered from the shards. Sums go in the shards' order, whichever answers first.
import { runDistributed } from "../wasm/distributed";
import type { Fleet } from "./fleet";

function sum(arrays: Float64Array[]): Float64Array {
  const total = new Float64Array(arrays[0].length);
  for (const array of arrays) for (let i = 0; i < total.length; i++) total[i] += array[i];
  return total;
}

export function difference(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((value, i) => value - second[i]);
}

/** The log-likelihood and the log Jacobian of some shards' rows together. Their Gram matrices add. */
function exactParts(fleet: Fleet, count: number, replies: Float64Array[]): [Float64Array, Float64Array] {
  const total = sum(replies);
  const volumes = runDistributed((session) =>
    session.readDraws(session.wasm.logVolumes(session.write(total.subarray(count)), fleet.size)),
  );
  return [total.subarray(0, count), volumes];
}

/**
 * Turns particles of the `own` shards into those of the `others` as well: the others' likelihood (Lai, Hannig and Lee
 * 2021, eq. 12), and if exact, the ratio of the Jacobians (eq. 9).
 */
export async function mergeWeights(
  fleet: Fleet,
  particles: Float64Array,
  own: number[],
  others: number[],
  isExact: boolean,
): Promise<Float64Array> {
  if (!isExact) return sum(await Promise.all(others.map((index) => fleet.evaluate(index, particles, "none"))));
  const count = particles.length / fleet.size;
  const replies = await Promise.all([...own, ...others].map((index) => fleet.evaluate(index, particles, "gram")));
  const [, ownVolumes] = exactParts(fleet, count, replies.slice(0, own.length));
  const [, volumes] = exactParts(fleet, count, replies);
  const likelihoods = replies.slice(own.length).map((values) => values.subarray(0, count));
  return difference(sum([...likelihoods, volumes]), ownVolumes);
}

/** The log fiducial density of a group of shards. Unless exact, its largest shard's Jacobian stands for the group's. */
export async function groupDensity(
  fleet: Fleet,
  particles: Float64Array,
  group: number[],
  isExact: boolean,
): Promise<Float64Array> {
  if (isExact) {
    const replies = await Promise.all(group.map((index) => fleet.evaluate(index, particles, "gram")));
    return sum(exactParts(fleet, particles.length / fleet.size, replies));
  }
  const sizeOf = (index: number): number => fleet.leaves[index].observations;
  const largest = group.reduce((best, index) => (sizeOf(index) > sizeOf(best) ? index : best));
  return sum(
    await Promise.all(group.map((index) => fleet.evaluate(index, particles, index === largest ? "added" : "none"))),
  );
}
