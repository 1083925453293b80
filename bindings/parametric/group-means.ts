import { refuse } from "../input/input-error";
import type { Rows } from "../input/matrix";
import { choiceOption, type Option, readOptions } from "../input/options";
import { REAL, readArray, readNumbers } from "../input/values";
import { methodName } from "../intervals/interval";
import { extentOf, sumOf } from "../models/arrays";
import { countOption } from "../models/options";
import { runParametric } from "../wasm/parametric";
import { readGroupList, requireRange } from "./samples";

export interface GroupMeansOptions {
  /** Whether the groups share a variance. Default `"common"`. */
  variances?: "common" | "unequal";
  /** How many groupings to list. Default 10. */
  top?: number;
  /** Sets of groups, by index. Adds `together`. */
  sets?: Rows;
}

export interface GroupMeans {
  /** The likeliest groupings, in order. The groups in a block, given by index, share a mean. */
  groupings: { blocks: number[][]; probability: number }[];
  /** The probability that two groups share a mean, as a matrix. */
  equal: number[][];
  /** For each of `sets`, the probability that all its groups share a mean. */
  together?: number[];
  method: string;
}

/** There are 4.2 million groupings of 12. */
const MAX_GROUPS = 12;
const MAX_GROUP_SIZE = 1_000_000;
const OPTIONS = { variances: choiceOption(["common", "unequal"]), top: countOption(1, 1000, 10) };

/** Each set, as a mask of bits. */
function setsOption(count: number): Option<number[] | undefined> {
  const index = { min: 0, max: count - 1, whole: true, text: `a group's index, from 0 to ${count - 1}` };
  return (value, name) => {
    if (value === undefined) return undefined;
    if (!Array.isArray(value)) refuse(name, value, "an array of sets, such as [[0, 1, 2]]");
    return Array.from(readArray(value, name, 0, 1 << MAX_GROUPS), (set, i) =>
      readNumbers(set, `${name}[${i}]`, index, 1, count).reduce((mask, group) => mask | (1 << group), 0),
    );
  };
}

function requireVariation(samples: Float64Array[], inEach: boolean): void {
  const extents = samples.map((values) => extentOf(values));
  const [least, greatest] = extentOf(extents.flat());
  const ranges = extents.map(([low, high]) => high - low);
  const check = (name: string, range: number): void =>
    requireRange(name, range, 1e-9 * (greatest - least), "1e-9 of the range of all the values");
  if (inEach) for (const [i, range] of ranges.entries()) check(`groups[${i}]`, range);
  else check("the most varied group", Math.max(...ranges));
  // The Jacobian of two groups with one mean is the distance between their values. At 0 they could never be grouped.
  for (const [j, second] of extents.entries())
    for (const [i, first] of extents.slice(0, j).entries())
      check(`groups[${i}] and groups[${j}] together`, Math.max(first[1], second[1]) - Math.min(first[0], second[0]));
}

/** A group's block is one hexadecimal digit of the code. */
function blocksOf(code: number, count: number): number[][] {
  const blocks: number[][] = [];
  for (let group = 0, rest = code; group < count; group++, rest = Math.floor(rest / 16))
    blocks[rest % 16] = [...(blocks[rest % 16] ?? []), group];
  return blocks;
}

/**
 * Which of up to 12 independent normal groups share a mean: a probability for every way of grouping them
 * (Wandler 2010). The true grouping wins in large samples, but there is no control of familywise error.
 *
 * @example
 * ```js
 * import { groupMeans } from "fiducial/parametric";
 *
 * const yields = [[14, 15, 12, 11, 14], [15, 13, 12, 16, 13], [21, 19, 22, 18, 20]];
 * const { groupings, equal } = groupMeans(yields);
 * groupings[0]; // => { blocks: [[0, 1], [2]], probability: 0.616 }
 * equal[1][2]; // => 0.0003
 * ```
 */
export function groupMeans(groups: Rows, options?: GroupMeansOptions): GroupMeans {
  const samples = readGroupList(groups, MAX_GROUPS).map((group, i) =>
    readNumbers(group, `groups[${i}]`, REAL, 2, MAX_GROUP_SIZE),
  );
  const { variances, top, sets } = readOptions(options, { ...OPTIONS, sets: setsOption(samples.length) });
  requireVariation(samples, variances === "unequal");
  const sizes = samples.map((values) => values.length);

  return runParametric((session) => {
    const { wasm } = session;
    const values = wasm.allocate(sumOf(sizes));
    for (let i = 0, from = 0; i < sizes.length; from += sizes[i++]) session.fill(values, samples[i], from);
    const group = variances === "common" ? wasm.groupWithCommonVariance : wasm.groupWithUnequalVariances;
    const partitions = group(values, session.write(sizes), top);
    const codes = session.read(wasm.leadingCodes(partitions));
    const together = (mask: number): number => wasm.probabilityTogether(partitions, mask);
    return {
      groupings: session
        .read(wasm.leadingProbabilities(partitions))
        .map((probability, i) => ({ blocks: blocksOf(codes[i], sizes.length), probability }))
        .filter(({ probability }) => probability > 0),
      equal: sizes.map((_, i) => sizes.map((_, j) => together((1 << i) | (1 << j)))),
      ...(sets && { together: sets.map(together) }),
      method: methodName("fiducial", variances === "common" ? "common variance" : "unequal variances"),
    };
  });
}
