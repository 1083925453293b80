import { InputError } from "../input/input-error";
import { readOptions } from "../input/options";
import type { Interval } from "../intervals/interval";
import { countOption, requireDrawsFit } from "../models/options";
import { splitDraws } from "../models/run";
import type { DrawOptions } from "../models/types";
import { type AutomaticSession, type CellsHandle, runAutomatic } from "../wasm/automatic";
import {
  affordableRank,
  type CellPlaces,
  type Cells,
  type Core,
  coreOf,
  everyPlace,
  type Places,
  placesOption,
  readCells,
  requireConnected,
  type SeenCells,
} from "./cells";
import {
  MAX_WORK,
  type PenaltyOption,
  penaltyOption,
  REFIT_OPTIONS,
  requireInScale,
  requireWork,
  type SigmaOption,
  sigmaOption,
} from "./options";
import { type Fenced, type Outcome, refit } from "./outcome";

export interface CompletionOptions extends DrawOptions, SigmaOption, PenaltyOption {
  /** The rank of the matrix. By default it is cross-validated, up to 10. */
  rank?: number;
  /** The cells to report. By default all, row after row. */
  at?: CellPlaces;
}

/** Columns with an element for each cell reported. The intervals are for its value without noise. */
export interface CompletedMatrix extends Fenced {
  row: number[];
  column: number[];
  /** Null, with open limits, where the row or the column has too few cells. */
  estimate: (number | null)[];
  lower: number[];
  upper: number[];
  rank: number;
  sigma: Interval;
  /** The weight of the penalty that was used. */
  penalty: number;
  /** In the order of the cells. Empty for one with no estimate. */
  rawDraws?: Float64Array[];
}

type Reported = Pick<CompletedMatrix, "estimate" | "lower" | "upper" | "monteCarloError" | "rawDraws">;

const MAX_RANK = 30;
const MAX_CHOSEN_RANK = 10;
const OPTIONS = {
  ...REFIT_OPTIONS,
  rank: countOption(1, MAX_RANK, undefined),
  sigma: sigmaOption,
  penalty: penaltyOption,
  at: placesOption,
};
/** The cells whose draws are formed at once. */
const BLOCK = 128;

const NO_RANK =
  "the cells support no rank: none predicts held-out cells better than 0 does, so they are too few or too noisy";

function rankRefusal(rank: number, supported: number): string {
  return supported === 0 ? NO_RANK : `rank is ${rank}, which is above the data's: they support a rank of ${supported}`;
}

function fittedCore(seen: SeenCells, rank: number): Core {
  const core = coreOf(seen, rank);
  if (affordableRank(core, rank) < rank)
    throw new InputError(`the cells are too few for a rank of ${rank}, which has more free values than they can fix`);
  requireConnected(core);
  return core;
}

function sweepCost({ row }: Core, rank: number): number {
  return row.length * (rank + 2) * (rank + 2);
}

function tuningCost(core: Core, rank: number): number {
  return 500 * rank * sweepCost(core, rank);
}

function writeCells(session: AutomaticSession, { row, column, rows, columns }: Core): CellsHandle {
  return session.wasm.indexCells(session.write(row), session.write(column), rows.size, columns.size);
}

function chooseRank(seen: SeenCells, seed: number): number {
  const core = fittedCore(seen, 1);
  const most = affordableRank(core, MAX_CHOSEN_RANK);
  if (tuningCost(core, most) > MAX_WORK)
    throw new InputError("the cells are too many to search for their rank: give rank");
  const rank = runAutomatic((session) =>
    session.wasm.supportedRank(writeCells(session, core), session.write(core.value), most, seed),
  );
  if (rank === 0) throw new InputError(NO_RANK);
  return rank;
}

function report(outcome: Outcome, core: Core, { row, column }: Places, isDetermined: (k: number) => boolean): Reported {
  const { session, settings } = outcome;
  const filled = <Value>(value: Value): Value[] => new Array(row.length).fill(value);
  const reported: Reported = {
    estimate: filled(null),
    lower: filled(-Infinity),
    upper: filled(Infinity),
    monteCarloError: 0,
  };
  if (settings.rawDraws) reported.rawDraws = filled(new Float64Array(0));
  const wanted = Array.from(row.keys()).filter(isDetermined);
  const size = Math.min(BLOCK, wanted.length);
  const [first, second, draws] = [size, size, size * settings.draws].map((length) => session.wasm.allocate(length));
  for (let from = 0; from < wanted.length; from += size) {
    const block = wanted.slice(from, from + size);
    session.fill(
      first,
      block.map((k) => core.rows.get(row[k]) as number),
    );
    session.fill(
      second,
      block.map((k) => core.rows.size + (core.columns.get(column[k]) as number)),
    );
    session.wasm.fillCellDraws(outcome.handle, first, second, draws);
    const intervals = outcome.intervals(draws);
    const raw = settings.rawDraws ? splitDraws(session.readDraws(draws), settings.draws) : [];
    for (const [i, k] of block.entries()) {
      ({ estimate: reported.estimate[k], lower: reported.lower[k], upper: reported.upper[k] } = intervals[i]);
      reported.monteCarloError = Math.max(reported.monteCarloError, intervals[i].monteCarloError);
      if (reported.rawDraws) reported.rawDraws[k] = raw[i];
    }
  }
  return reported;
}

/**
 * Fills in a matrix of low rank from noisy cells that were seen at random, with an approximate interval for every cell
 * (Du 2024).
 *
 * @example
 * ```js
 * import { completeMatrix } from "fiducial/automatic";
 *
 * let state = 1;
 * const noise = () => (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
 * const seen = Array.from({ length: 400 }, (_, k) => k).filter(() => noise() > 0);
 * const row = seen.map((k) => Math.floor(k / 20));
 * const column = seen.map((k) => k % 20);
 * const value = row.map((i, k) => (i + 1) * (column[k] + 1) + noise());
 * const fit = completeMatrix({ row, column, value }, { at: { row: [6], column: [7] } });
 * fit; // => { rank: 1, estimate: [55.81], lower: [55.65], upper: [55.98] }
 * ```
 */
export function completeMatrix(cells: Cells, options?: CompletionOptions): CompletedMatrix {
  const seen = readCells(cells);
  const settings = readOptions(options, OPTIONS);
  const { rank, sigma, penalty, draws } = settings;
  const at = settings.at ?? everyPlace(seen);
  requireInScale({ sigma, penalty }, seen.value);
  if (settings.rawDraws) requireDrawsFit(at.row.length, settings);

  const ranked = rank ?? chooseRank(seen, settings.seed);
  const core = fittedCore(seen, ranked);
  const [rows, columns] = [core.rows.size, core.columns.size];
  requireDrawsFit((rows + columns) * ranked, settings);
  requireWork(draws, 25 * sweepCost(core, ranked) + at.row.length * (ranked + 40), tuningCost(core, ranked));
  const isDetermined = (k: number): boolean => core.rows.has(at.row[k]) && core.columns.has(at.column[k]);

  return refit(
    settings,
    { rankTooHigh: (supported) => rankRefusal(ranked, supported) },
    (session, sampler) =>
      session.wasm.completeMatrix(
        writeCells(session, core),
        session.write(core.value),
        ranked,
        sigma,
        penalty,
        sampler,
      ),
    (outcome) => {
      const reported = report(outcome, core, at, isDetermined);
      const thin = `Some cells have no estimate, because their row or column has fewer cells than the rank (${ranked}).`;
      return {
        row: Array.from(at.row),
        column: Array.from(at.column),
        ...reported,
        rank: ranked,
        sigma: outcome.sigma(sigma),
        penalty: outcome.penalty,
        ...outcome.fencedRun([reported], reported.estimate.includes(null) ? [thin] : []),
      };
    },
  );
}
