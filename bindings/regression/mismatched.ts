import { refuse } from "../input/input-error";
import { type Rows, readMatrix } from "../input/matrix";
import { choiceOption, type Option } from "../input/options";
import { type Range, readNumbers, requireSameLength } from "../input/values";
import { withWarnings } from "../intervals/interval";
import { readQuadratureOptions } from "../models/options";
import {
  type AtOption,
  atOption,
  type InterceptOption,
  interceptOption,
  type Predictors,
  readRegressionData,
} from "../models/regression";
import type { DrawOptions } from "../models/types";
import { runRegression } from "../wasm/regression";
import { requireFewIntervals, requireSearchOptionsAbsent, totalProbability } from "./candidates";
import { factorDesign, type LinearFit, linearResult, requireLinearSize, requireResiduals } from "./least-squares";
import { requireSize } from "./variation";

export interface MismatchedOptions extends DrawOptions, AtOption, InterceptOption {
  /** `"fiducial"` gives quantiles. `"fiducial-moments"` gives the paper's mean ± z standard deviations. */
  method?: "fiducial" | "fiducial-moments";
  /** Each robust fit clips residuals at half this many standard deviations. Default [0.5, 1, 2, 4]. */
  penalties?: ArrayLike<number>;
  /** A row may be paired afresh if its residual is past this many standard deviations. Default [2.5, 3, 3.5, 4]. */
  cutoffs?: ArrayLike<number>;
  /** Your own permutations, in place of the search. */
  candidates?: Rows;
}

export interface MismatchedFit extends LinearFit {
  /** For each row, the probability that its response belongs to another. */
  mismatchProbability: number[];
  /** The most probable first. `y[permutation[i]]` is the response that goes with `x[i]`. */
  candidates: { permutation: number[]; probability: number }[];
}

const MAX_ROWS = 200_000;
const MAX_COLUMNS = 500;
const MAX_CELLS = 5_000_000;
const MAX_CANDIDATES = 1000;
const MAX_GRID = 8;
/** With fewer, coverage falls below 92%. */
const ROWS_PER_COEFFICIENT = 5;
const MULTIPLE: Range = { min: 0.01, max: 100, text: "a number from 0.01 to 100" };

function gridOption(fallback: number[]): Option<ArrayLike<number>> {
  return (value, name) => (value === undefined ? fallback : readNumbers(value, name, MULTIPLE, 1, MAX_GRID));
}

function permutationsOption(rows: number): Option<Float64Array | undefined> {
  return (value, name) => {
    if (value === undefined) return undefined;
    const range = { min: 0, max: rows - 1, whole: true, text: `a row's index, from 0 to ${rows - 1}` };
    const maxRows = Math.min(MAX_CANDIDATES, Math.floor(MAX_CELLS / rows));
    const { columns, values } = readMatrix(value, name, { range, minColumns: 2, maxRows });
    requireSameLength(`${name}[0]`, columns, "y", rows);
    const lastUse = new Int32Array(rows).fill(-1);
    for (const [at, index] of values.entries()) {
      const candidate = Math.floor(at / rows);
      if (lastUse[index] === candidate) refuse(`${name}[${candidate}][${at % rows}]`, index, "an index not yet used");
      lastUse[index] = candidate;
    }
    return values;
  };
}

/** The distinct permutations among some that lie one after another. */
function distinct(all: Float64Array, rows: number): number[][] {
  const seen = new Map<string, number[]>();
  for (let from = 0; from < all.length; from += rows) {
    const permutation = Array.from(all.subarray(from, from + rows));
    seen.set(permutation.join(), permutation);
  }
  return [...seen.values()];
}

/**
 * A linear regression on linked files, in which a few responses sit on the wrong rows. It gives each row's probability
 * of being one of them. The intervals are approximate: a 95% interval covers about 92% of the time.
 *
 * @example
 * ```js
 * import { mismatchedRegression } from "fiducial/regression";
 *
 * const x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
 * const y = [1.1, 9.2, 2.9, 4.2, 4.8, 6.1, 7.1, 7.9, 1.9, 10.1, 10.8, 12.2];
 * const fit = mismatchedRegression(x, y);
 * fit.coefficients[1]; // => { estimate: 1.01, lower: 0.98, upper: 1.04 }
 * fit.mismatchProbability.slice(0, 3); // => [0.00, 1.00, 0.00]
 * fit.candidates[0].permutation; // => [0, 8, 2, 3, 4, 5, 6, 7, 1, 9, 10, 11]
 * ```
 */
export function mismatchedRegression(x: Predictors, y: ArrayLike<number>, options?: MismatchedOptions): MismatchedFit {
  const data = readRegressionData(x, y, { maxRows: MAX_ROWS, maxColumns: MAX_COLUMNS });
  const { rows } = data.x;
  const settings = readQuadratureOptions(options, {
    at: atOption(data.x),
    intercept: interceptOption,
    method: choiceOption(["fiducial", "fiducial-moments"]),
    penalties: gridOption([0.5, 1, 2, 4]),
    cutoffs: gridOption([2.5, 3, 3.5, 4]),
    candidates: permutationsOption(rows),
  });
  if (settings.candidates) {
    requireSearchOptionsAbsent(options, ["penalties", "cutoffs"]);
    requireFewIntervals(settings.candidates.length / rows, settings.at);
  }
  requireLinearSize(data.x, settings, 3, MAX_CELLS);
  requireSize(data.y, "y");

  return runRegression((session) => {
    const { wasm } = session;
    const design = factorDesign(session, data.x, settings.intercept);
    const response = session.write(data.y);
    const [penalties, cutoffs] = [session.write(settings.penalties), session.write(settings.cutoffs)];
    const permutations = distinct(
      settings.candidates ?? session.readDraws(wasm.searchPermutations(design, response, penalties, cutoffs)),
      rows,
    );
    const fits = wasm.fitPermutations(design, response, session.write(permutations.flat()));
    requireResiduals(session, fits, data.y, "y", "x under one of the candidate pairings");

    const probabilities = session.read(wasm.linearProbabilities(fits));
    const candidates = permutations.map((permutation, k) => ({ permutation, probability: probabilities[k] }));
    candidates.sort((a, b) => b.probability - a.probability);
    const mismatchProbability = Array.from(data.y, (_, row) =>
      totalProbability(candidates.filter(({ permutation }) => permutation[row] !== row)),
    );
    const fit = linearResult(session, design, fits, settings, settings.method);
    const isShort = !settings.candidates && rows < ROWS_PER_COEFFICIENT * fit.coefficients.length;
    const warning = `With under ${ROWS_PER_COEFFICIENT} rows for each coefficient, the intervals are too short.`;
    return withWarnings({ ...fit, mismatchProbability, candidates }, isShort ? [warning] : []);
  });
}
