// The two ways from each shard's particles to those of all the data (Lai, Hannig and Lee 2021, section 3).
import type { Fleet } from "./fleet";
import { propose, resample, type WeightedSet } from "./pool";
import type { Merge } from "./types";
import { difference, groupDensity, mergeWeights } from "./weights";

export interface CombineSettings {
  method: "tree" | "direct";
  refresh: boolean;
  exactJacobian: boolean;
  seed: number;
}

export interface Combined {
  particles: Float64Array;
  /** Each after those that it joins. */
  merges: Merge[];
}

export const MAX_SHARDS = 256;
const MAX_PASSES = 8;
/** A refresh is repeated, from a law fitted to its own result, until this share of its particles count. */
const ENOUGH = 0.25;

/** Shards have the streams below MAX_SHARDS. Each merge has its own, so no result depends on the order of the work. */
function streamOf(place: number, use: number): number {
  return MAX_SHARDS + place * (2 * MAX_PASSES + 1) + use;
}

function halves(group: number[]): [number[], number[]] {
  const middle = Math.ceil(group.length / 2);
  return [group.slice(0, middle), group.slice(middle)];
}

/** Algorithm 1: every shard's particles, weighted by all the other shards. */
async function direct(fleet: Fleet, group: number[], { exactJacobian, seed }: CombineSettings): Promise<Combined> {
  const sets: WeightedSet[] = [];
  // In turn, since the replies for all the shards at once would fill the memory.
  for (const index of group) {
    const particles = fleet.leaves[index].values;
    const others = group.filter((other) => other !== index);
    sets.push({ particles, logWeights: await mergeWeights(fleet, particles, [index], others, exactJacobian) });
  }
  const { particles, health } = resample(sets, group, seed, streamOf(0, 0));
  return { particles, merges: [{ shards: group, ...health }] };
}

/** Resampling makes no new values, so this replaces a merge's particles by an importance sample of fresh ones. */
async function refreshed(
  fleet: Fleet,
  group: number[],
  merged: WeightedSet[],
  place: number,
  { exactJacobian, seed }: CombineSettings,
): Promise<{ particles: Float64Array; refreshed: NonNullable<Merge["refreshed"]> } | undefined> {
  let latest: Awaited<ReturnType<typeof refreshed>>;
  for (let pass = 1, sets = merged; pass <= MAX_PASSES; pass++) {
    const fresh = propose(sets, seed, streamOf(place, 2 * pass - 1));
    if (!fresh) break;
    if (pass > 1) fleet.expectMore(group.length);
    const logWeights = difference(await groupDensity(fleet, fresh.particles, group, exactJacobian), fresh.logDensities);
    if (!logWeights.some(Number.isFinite)) break;
    sets = [{ particles: fresh.particles, logWeights }];
    const { particles, health } = resample(sets, group, seed, streamOf(place, 2 * pass));
    // The last pass stands. Choosing the most even weights would favour a sample that missed a tail.
    latest = { particles, refreshed: { ...health, passes: pass } };
    if (health.effectiveSampleSize >= ENOUGH * logWeights.length) break;
  }
  return latest;
}

/** Algorithm 2: each half's particles are weighted by the other half, and not by their own as the paper has it. */
async function tree(fleet: Fleet, group: number[], settings: CombineSettings): Promise<Combined> {
  if (group.length === 1) return { particles: fleet.leaves[group[0]].values, merges: [] };
  const sides = halves(group);
  const parts = await Promise.all(sides.map((side) => tree(fleet, side, settings)));
  // Before a refresh the weights only place its t law, which needs no Jacobian.
  const isExact = settings.exactJacobian && !settings.refresh;
  const sets = await Promise.all(
    parts.map(async ({ particles }, i) => ({
      particles,
      logWeights: await mergeWeights(fleet, particles, sides[i], sides[1 - i], isExact),
    })),
  );
  const place = sides[1][0];
  const { particles, health } = resample(sets, group, settings.seed, streamOf(place, 0));
  const merge: Merge = { shards: group, ...health };
  const fresh = settings.refresh ? await refreshed(fleet, group, sets, place, settings) : undefined;
  if (fresh) merge.refreshed = fresh.refreshed;
  return { particles: fresh?.particles ?? particles, merges: [...parts.flatMap(({ merges }) => merges), merge] };
}

export function combine(fleet: Fleet, settings: CombineSettings): Promise<Combined> {
  const group = fleet.leaves.map((_, index) => index);
  return (settings.method === "direct" && group.length > 1 ? direct : tree)(fleet, group, settings);
}

/** How many steps the shards will take, if no refresh is repeated. */
export function plannedSteps(shards: number, { method, refresh, exactJacobian }: CombineSettings): number {
  if (method === "direct") return shards * (shards + Number(exactJacobian && shards > 1));
  const merged = (count: number): number =>
    count === 1 ? 0 : count + merged(Math.ceil(count / 2)) + merged(Math.floor(count / 2));
  return shards + merged(shards) * (refresh || exactJacobian ? 2 : 1);
}
