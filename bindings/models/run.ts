// What a sampled result says of its run as a whole.
import { drawWarnings, type Sampled } from "../input/sampling";
import { type Described, errorAbove, errorBelow, withWarnings } from "../intervals/interval";
import { described } from "./intervals";
import type { ChainSettings, DrawSettings } from "./options";
import type { Chained, Mixing } from "./types";

const MAX_R_HAT = 1.05;
const MIN_EFFECTIVE_SIZE = 200;

function greatest<Item>(items: Item[], figure: (item: Item) => number): number {
  return items.reduce((most, item) => Math.max(most, figure(item)), -Infinity);
}

export function sampledRun(
  settings: DrawSettings,
  method: string,
  intervals: { monteCarloError: number }[],
  warnings: string[] = [],
): Described & Sampled {
  const { draws, seed } = settings;
  const monteCarloError = greatest(intervals, (each) => each.monteCarloError);
  const tooFew = drawWarnings(draws, Math.max(errorBelow(settings), errorAbove(settings)));
  return withWarnings({ ...described(settings, method), draws, seed, monteCarloError }, [...warnings, ...tooFew]);
}

/** Warns of chains that disagree, or that move too slowly for their limits to be trusted. */
export function chainedRun(
  settings: ChainSettings,
  method: string,
  intervals: ({ monteCarloError: number } & Mixing)[],
  warnings: string[] = [],
): Described & Chained {
  const effectiveSampleSize = -greatest(intervals, (each) => -each.effectiveSampleSize);
  const rHat = greatest(intervals, (each) => each.rHat);
  const figures = `R-hat is ${rHat.toFixed(2)} and the effective sample size ${Math.round(effectiveSampleSize)}`;
  const hasMixed = rHat <= MAX_R_HAT && effectiveSampleSize >= MIN_EFFECTIVE_SIZE;
  const mixing = hasMixed ? [] : [`The chains have not mixed: ${figures}. Use more draws and a longer burnIn.`];
  const { chains, burnIn } = settings;
  const run = sampledRun(settings, method, intervals, [...warnings, ...mixing]);
  return { ...run, chains, burnIn, effectiveSampleSize, rHat };
}

/** Splits the draws of several quantities, which lie one after another, into an array each. */
export function splitDraws(columns: Float64Array, draws: number): Float64Array[] {
  return Array.from({ length: columns.length / draws }, (_, i) => columns.slice(i * draws, (i + 1) * draws));
}
