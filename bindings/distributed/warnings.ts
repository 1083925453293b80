import { runDistributed } from "../wasm/distributed";
import { type Fleet, shardName } from "./fleet";
import type { Merge } from "./types";

const FEW_PARTICLES = 200;

/**
 * In standard deviations: random shards of one population all but never lie this far apart. It is 6 for large shards,
 * and follows Student's t upwards for small ones.
 */
function farApart(degrees: number): number {
  const widening = 1 + 9 / Math.max(degrees, 1);
  return 6 * widening * widening;
}

/** A refresh starts anew, so only the merges since the last one can harm the result. */
export function degeneracyWarnings(merges: Merge[], refresh: boolean): string[] {
  const last = merges.at(-1);
  const felt = last?.refreshed ? [{ ...last, ...last.refreshed }] : merges;
  const worst = felt.reduce((one, two) => (two.effectiveSampleSize < one.effectiveSampleSize ? two : one), felt[0]);
  if (!worst || Math.min(worst.effectiveSampleSize, worst.distinctParticles) >= FEW_PARTICLES) return [];
  const { shards, effectiveSampleSize, distinctParticles } = worst;
  return [
    `The particles degenerated in merging shards ${shards[0]} to ${shards.at(-1)}: their effective sample size is ` +
      `${Math.round(effectiveSampleSize)}, and ${distinctParticles} are distinct. The limits may be far off. ` +
      `Use more draws, or ${refresh ? "fewer shards" : "the tree with refresh"}.`,
  ];
}

/** Names the two shards whose own fits are furthest apart, if chance cannot explain it. */
export function disagreementWarnings({ leaves, size, plan }: Fleet): string[] {
  const moments = leaves.map(({ values }) =>
    runDistributed((session) => session.read(session.wasm.particleMoments(session.write(values), size))),
  );
  let furthest = { distance: 0, text: "" };
  for (const [i, first] of moments.entries())
    for (const [k, second] of moments.slice(0, i).entries())
      for (let j = 0; j < size; j++) {
        const distance = Math.abs(first[j] - second[j]) / Math.sqrt(first[size + j] + second[size + j]);
        const least = farApart(leaves[i].observations + leaves[k].observations - 2 * size);
        // In extreme units a variance underflows, and then says nothing.
        if (!(distance > Math.max(furthest.distance, least) && distance < Infinity)) continue;
        const pair = `${shardName(plan.shards[k])} and ${shardName(plan.shards[i])}`;
        furthest = { distance, text: `${pair} disagree about ${leaves[0].parameters[j][0]}` };
      }
  if (!furthest.text) return [];
  return [
    `The fits to ${furthest.text}, by ${furthest.distance.toPrecision(2)} standard deviations. ` +
      "The method assumes that the shards are random parts of one population.",
  ];
}

/** The first shard's to have any, since the others' usually repeat them. */
export function shardWarnings({ leaves, plan }: Fleet): string[] {
  const index = leaves.findIndex(({ warnings }) => warnings.length > 0);
  return index < 0 ? [] : leaves[index].warnings.map((warning) => `In ${shardName(plan.shards[index])}: ${warning}`);
}
