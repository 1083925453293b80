// The order of the rows does not change the law that the particles aim at, but it decides how many survive. They do
// best when each level's rows come together, and when the first rows show the full spread of the data: particles that
// expect a small variance all die at the first large deviation, while those that expect a large one are thinned slowly.

import { meanOf } from "../models/arrays";
import { isNested, type RandomFactor } from "./factors";

const GOLDEN_SHARE = 0.6180339887498949;

/** Rows that share a level, already in their order. */
interface Cluster {
  rows: number[];
  mean: number;
  range: number;
  /** The greatest range of rows that share every level. */
  cellRange: number;
}

/** Of crossed factors, that with the most levels leads, so that only the few levels of the others span the whole run. */
function groupingOrder(coarseToFine: RandomFactor[]): RandomFactor[] {
  const outermost = coarseToFine.filter((inner) =>
    coarseToFine.every((each) => each === inner || !isNested(inner, each)),
  );
  const leader = outermost.at(-1);
  return leader ? [leader, ...coarseToFine.filter((each) => each !== leader)] : coarseToFine;
}

/** The widest clusters and the farthest come first, and then the rest so that any run of them is a fair sample. */
function spreadOut(clusters: Cluster[]): Cluster[] {
  const byMean = clusters.sort((a, b) => a.mean - b.mean || a.range - b.range);
  const left = byMean
    .map((cluster, rank) => ({ cluster, turn: (0.5 + rank * GOLDEN_SHARE) % 1 }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ cluster }) => cluster);
  const takeGreatest = (score: (cluster: Cluster) => number): Cluster[] =>
    left.splice(
      left.reduce((best, each, i) => (score(each) > score(left[best]) ? i : best), 0),
      1,
    );
  const hasRange = left.some(({ range }) => range > 0);
  const [first] = takeGreatest((each) => (hasRange ? each.cellRange + 1e-3 * each.range : each.mean));
  const farthest = takeGreatest(({ mean }) => Math.abs(mean - first.mean));
  return [first, ...farthest, ...takeGreatest(({ range }) => range), ...left];
}

function arrange(rows: number[], factors: RandomFactor[], residuals: number[]): Cluster {
  const [factor, ...finer] = factors;
  const groups = new Map<number, number[]>();
  for (const row of rows) {
    const key = factor ? factor.levels[row] : row;
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  const parts = rows.length > 1 ? spreadOut([...groups.values()].map((each) => arrange(each, finer, residuals))) : [];
  const values = rows.map((row) => residuals[row]);
  const range = Math.max(...values) - Math.min(...values);
  return {
    rows: rows.length > 1 ? parts.flatMap((part) => part.rows) : rows,
    mean: meanOf(values),
    range,
    cellRange: factor ? Math.max(0, ...parts.map((part) => part.cellRange)) : range,
  };
}

/** `residuals` are those of the fixed effects. */
export function rowOrder(coarseToFine: RandomFactor[], residuals: number[]): number[] {
  return arrange([...residuals.keys()], groupingOrder(coarseToFine), residuals).rows;
}
