import { InputError, refuse } from "../input/input-error";
import { type Rows, readMatrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { NON_NEGATIVE, readFields, requireSameLength } from "../input/values";
import type { Interval } from "../intervals/interval";
import { requireDrawsFit } from "../models/options";
import { type Predictors, readRegressionData, requireRows } from "../models/regression";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { requireKnownFields } from "../models/user-functions";
import { columnName } from "./coefficients";
import {
  MIN_ROWS,
  type PenaltyOption,
  plainPenaltyOption,
  REFIT_OPTIONS,
  requireInScale,
  requireWork,
  type SigmaOption,
  sigmaOption,
} from "./options";
import { type Fenced, type Refusals, refit } from "./outcome";

export interface NetworkData {
  x: Predictors;
  y: ArrayLike<number>;
  /** Symmetric: the weight of the link between two rows, and 0 where there is none. The diagonal is ignored. */
  adjacency: Rows;
}

export interface NetworkOptions extends DrawOptions, SigmaOption, PenaltyOption {}

export interface NetworkFit extends Fenced {
  /** The intercept, which is the nodes' mean effect, and then one for each column of `x`. */
  coefficients: DrawnInterval[];
  sigma: Interval;
  /** An estimate of each node's own effect, less the intercept. */
  effects: number[];
  /** The weight of the penalty that was used. */
  penalty: number;
  rawDraws?: { coefficients: Float64Array[] };
}

const OPTIONS = { ...REFIT_OPTIONS, sigma: sigmaOption, penalty: plainPenaltyOption };
const MAX_NODES = 1000;

const REFUSALS: Refusals = {
  dependent: (j) =>
    `${columnName(j, true)} cannot be told from the columns before it and the nodes' own effects: ` +
    "it is constant within the network's communities, or the network has too few links",
};

/** The weights over their mean, so that the penalty does not depend on their units. */
function readLinks(adjacency: unknown, nodes: number): Float64Array {
  const { rows, columns, values } = readMatrix(adjacency, "adjacency", { range: NON_NEGATIVE, maxRows: MAX_NODES });
  requireSameLength("adjacency", rows, "y", nodes);
  requireSameLength("adjacency[0]", columns, "y", nodes);
  let [total, count] = [0, 0];
  for (let i = 0; i < nodes; i++) {
    values[i * nodes + i] = 0;
    for (let j = 0; j < i; j++) {
      const [weight, mirror] = [values[i * nodes + j], values[j * nodes + i]];
      if (weight !== mirror) refuse(`adjacency[${i}][${j}]`, weight, `equal to adjacency[${j}][${i}] (${mirror})`);
      total += weight;
      count += Number(weight > 0);
    }
  }
  if (count === 0) throw new InputError("adjacency has no links; it must have a positive weight off its diagonal");
  return values.map((weight) => weight / (total / count));
}

/**
 * Linear regression on linked units, each with an effect of its own that is like those of its neighbours: the network
 * cohesion model of Li, Levina and Zhu (2019), with the approximate intervals of Du (2024).
 *
 * @example
 * ```js
 * import { networkRegression } from "fiducial/automatic";
 *
 * let state = 1;
 * const noise = () => (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
 * const village = Array.from({ length: 60 }, (_, i) => i % 3);
 * const adjacency = village.map((own) => village.map((other) => Number(own === other)));
 * const x = village.map((own) => own + 4 * noise());
 * const y = x.map((value, i) => 2 * value + 3 * village[i] + noise());
 * networkRegression({ x, y, adjacency }).coefficients[1]; // => { estimate: 1.96, lower: 1.89, upper: 2.02 }
 * ```
 */
export function networkRegression(data: NetworkData, options?: NetworkOptions): NetworkFit {
  const fields = readFields(data, "data", "{ x, y, adjacency }");
  requireKnownFields(fields, "data", ["x", "y", "adjacency"]);
  const { x, y } = readRegressionData(fields.x, fields.y, { minRows: MIN_ROWS, maxRows: MAX_NODES });
  requireRows(x, 2 * x.columns, `for ${x.columns} columns`);
  const links = readLinks(fields.adjacency, x.rows);
  const settings = readOptions(options, OPTIONS);
  const { sigma, penalty } = settings;
  requireInScale({ sigma }, y);
  requireDrawsFit(x.columns + 1, settings);
  requireWork(settings.draws, 4 * x.rows * (x.columns + 15));

  return refit(
    settings,
    REFUSALS,
    (session, sampler) =>
      session.wasm.networkRegression(
        session.write(x.values),
        session.write(y),
        session.write(links),
        sigma,
        penalty,
        sampler,
      ),
    (outcome) => {
      const coefficients = outcome.intervals();
      const result: NetworkFit = {
        coefficients,
        sigma: outcome.sigma(sigma),
        effects: outcome.extra(),
        penalty: outcome.penalty,
        ...outcome.fencedRun(coefficients),
      };
      if (settings.rawDraws) result.rawDraws = { coefficients: outcome.rawDraws() };
      return result;
    },
  );
}
