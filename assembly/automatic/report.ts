// What the host asks of an outcome.

import { meanOf } from "../numeric/arrays";
import { logistic } from "../numeric/logs";
import { Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Gamma } from "../special/beta";
import { Outcome, PREDICTION_STREAM, Sampler } from "./scheme";

export function createSampler(draws: i32, seed: f64, onProgress: i32): Sampler {
  return new Sampler(draws, seed, onProgress);
}

export function outcomeFigures(outcome: Outcome): Numbers {
  return [
    f64(outcome.refusal),
    outcome.detail,
    outcome.acceptanceRate,
    outcome.sigma,
    outcome.degrees,
    outcome.penalty,
  ];
}

export function outcomeDraws(outcome: Outcome): Numbers {
  return outcome.draws.values;
}

export function outcomeExtra(outcome: Outcome): Numbers {
  return outcome.extra;
}

export function meansOfDraws(columns: Numbers, draws: i32): Numbers {
  const means = allocate(columns.length / draws);
  for (let j = 0; j < means.length; j++) means[j] = meanOf(columns, j * draws, draws);
  return means;
}

/** The estimate of sigma, and its limits from the chi-square law. A side with no error is open. */
export function sigmaLimits(outcome: Outcome, below: f64, above: f64): Numbers {
  const half = 0.5 * outcome.degrees;
  const law = new Gamma(half);
  const lower = below === 0 ? 0 : sqrt(half / law.quantile(below, true));
  const upper = above === 0 ? Infinity : max(sqrt(half / law.quantile(above, false)), lower);
  return [outcome.sigma, outcome.sigma * lower, outcome.sigma * upper];
}

/** The draws of the linear predictor at so many new rows, which have a column for each quantity drawn. */
export function predictorDraws(outcome: Outcome, at: Numbers, rows: i32): Numbers {
  return new Matrix(rows, outcome.draws.columns).setProduct(new Matrix(rows, outcome.draws.rows, at), outcome.draws)
    .values;
}

/** In place: from mean responses to new ones. */
export function addNoise(columns: Numbers, sigma: f64, seed: f64): Numbers {
  const random = new Random(seed, PREDICTION_STREAM);
  for (let i = 0; i < columns.length; i++) columns[i] += sigma * random.normal();
  return columns;
}

/** In place: from log odds. */
export function toProbabilities(columns: Numbers): Numbers {
  for (let i = 0; i < columns.length; i++) columns[i] = logistic(columns[i]);
  return columns;
}
