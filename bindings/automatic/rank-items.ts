import { type Label, readFactor } from "../input/factor";
import { describe, InputError, refuse } from "../input/input-error";
import { readOptions } from "../input/options";
import { REAL, readFields, readNumbers, requireSameLength } from "../input/values";
import { drawnIntervals } from "../models/intervals";
import { requireDrawsFit } from "../models/options";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { requireKnownFields } from "../models/user-functions";
import { Graph } from "./graph";
import { REFIT_OPTIONS, requireWork } from "./options";
import { METHOD, type Refitted, refit } from "./outcome";

/** One element of each for every comparison. */
export interface Comparisons {
  winner: ArrayLike<Label>;
  loser: ArrayLike<Label>;
}

export interface RankingOptions extends DrawOptions {
  /** Each item's covariates, by its label. Adds `slopes` and `residuals`. */
  covariates?: Record<Label, ArrayLike<number>>;
}

/** Every array but `slopes` is in the order of `items`. */
export interface Ranking extends Refitted {
  /** Numbers in ascending order, and then strings. */
  items: Label[];
  /** They sum to 0, and a difference is the log odds that one item beats another. */
  scores: DrawnInterval[];
  /** The best has rank 1. The estimate is the median. */
  ranks: DrawnInterval[];
  /** The change in score for a unit of each covariate. */
  slopes?: DrawnInterval[];
  /** The part of each score that the covariates do not explain. */
  residuals?: DrawnInterval[];
  rawDraws?: { scores: Float64Array[]; ranks: Float64Array[]; slopes?: Float64Array[]; residuals?: Float64Array[] };
}

interface Results {
  items: Label[];
  winners: Float64Array;
  losers: Float64Array;
}

const MAX_ITEMS = 1000;

function inOrder(first: Label, second: Label): number {
  return typeof first === typeof second ? (first < second ? -1 : 1) : typeof first === "number" ? -1 : 1;
}

function readResults(comparisons: unknown): Results {
  const fields = readFields(comparisons, "comparisons", "{ winner, loser }");
  requireKnownFields(fields, "comparisons", ["winner", "loser"]);
  const sides = [readFactor(fields.winner, "winner"), readFactor(fields.loser, "loser")];
  requireSameLength("loser", sides[1].levels.length, "winner", sides[0].levels.length);
  const items = [...new Set(sides.flatMap((side) => side.labels))].sort(inOrder);
  if (items.length > MAX_ITEMS) refuse("the number of items", items.length, `at most ${MAX_ITEMS}`);
  const numbers = new Map(items.map((label, i) => [label, i]));
  const [winners, losers] = sides.map(({ levels, labels }) =>
    levels.map((level) => numbers.get(labels[level]) as number),
  );
  const same = winners.findIndex((winner, i) => winner === losers[i]);
  if (same >= 0) refuse(`loser[${same}]`, items[losers[same]], `different from winner[${same}]`);
  return { items, winners, losers };
}

/** The scores are finite only if a chain of wins leads from every item to every other (Ford 1957). */
function requireComparable({ items, winners, losers }: Results): void {
  const graph = new Graph(items.length);
  for (const [i, winner] of winners.entries()) graph.add(winner, losers[i]);
  const apart = graph.firstDisconnected();
  if (apart >= 0)
    throw new InputError(
      `the comparisons are disconnected: no chain of them joins ${describe(items[0])} to ${describe(items[apart])}`,
    );
  const [weaker, stronger] = graph.oneWayPair()?.map((item) => describe(items[item])) ?? [];
  if (weaker)
    throw new InputError(
      `the comparisons are separated: no chain of wins leads from ${weaker} to ${stronger}, so their scores are infinitely far apart`,
    );
}

/** A row for each item, and none if the option is absent. */
function readCovariates(value: unknown, name: string, items: Label[]): number[] {
  if (value === undefined) return [];
  const fields = readFields(value, name, "with an array of numbers for each item");
  const paths = items.map((label) => `${name}[${describe(label)}]`);
  const rows = items.map((label, i) => readNumbers(fields[label], paths[i], REAL, 1, items.length - 1));
  for (const [i, row] of rows.entries()) requireSameLength(paths[i], row.length, paths[0], rows[0].length);
  return rows.flatMap((row) => Array.from(row));
}

/** The kernel's quantities come in blocks, as the fields of a result. */
function inBlocks<Each>(
  all: Each[],
  count: number,
): { scores: Each[]; ranks: Each[]; residuals?: Each[]; slopes?: Each[] } {
  const plain = { scores: all.slice(0, count), ranks: all.slice(count, 2 * count) };
  if (all.length === 2 * count) return plain;
  return { ...plain, residuals: all.slice(2 * count, 3 * count), slopes: all.slice(3 * count) };
}

/**
 * Scores and ranks from paired comparisons, in the Bradley–Terry model, with approximate intervals for both (Du 2024).
 *
 * @example
 * ```js
 * import { rankItems } from "fiducial/automatic";
 *
 * const games = "AB AB AB BA AC AC AC AC CA BC BC BC CB AD AD AD AD BD BD BD CD CD DC".split(" ");
 * const fit = rankItems({ winner: games.map((game) => game[0]), loser: games.map((game) => game[1]) });
 * fit.items; // => ["A", "B", "C", "D"]
 * fit.scores[0]; // => { estimate: 1.52, lower: 0.48, upper: 2.75 }
 * fit.ranks[0]; // => { estimate: 1, lower: 1, upper: 2 }
 * ```
 */
export function rankItems(comparisons: Comparisons, options?: RankingOptions): Ranking {
  const results = readResults(comparisons);
  const { items, winners, losers } = results;
  const settings = readOptions(options, {
    ...REFIT_OPTIONS,
    covariates: (value, name) => readCovariates(value, name, items),
  });
  const count = items.length;
  requireDrawsFit(4 * count, settings);
  requireWork(settings.draws, 6 * count * count * count + 1500 * winners.length);
  requireComparable(results);

  return refit(
    settings,
    {
      dependent: (j) => `covariate ${j - 1} is constant or depends on those before it: remove it`,
      separated: () => "the comparisons are so nearly separated that the scores cannot be found",
    },
    (session, sampler) =>
      session.wasm.rankItems(
        session.write(winners),
        session.write(losers),
        count,
        session.write(settings.covariates),
        sampler,
      ),
    (outcome) => {
      const blocks = inBlocks(outcome.intervals(), count);
      const { ranks } = inBlocks(drawnIntervals(outcome.session, outcome.draws, settings, METHOD, [1, count]), count);
      const result: Ranking = { items, ...blocks, ranks, ...outcome.run(blocks.scores) };
      if (settings.rawDraws) result.rawDraws = inBlocks(outcome.rawDraws(), count);
      return result;
    },
  );
}
