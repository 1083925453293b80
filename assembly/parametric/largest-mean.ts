// The largest mean of a multivariate normal law, averaged over the sets of columns that may tie for it.
import { normaliseLogWeights } from "../numeric/choice";
import { summariseWeightedDraws } from "../numeric/draw-summary";
import { Progress } from "../numeric/host";
import { logSum } from "../numeric/logs";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { BATCHES, batchError, batchOf, batchStart } from "./batches";
import { Columns } from "./columns";
import { TieModel } from "./tie-model";

const PILOT_SIZE = 64;
/** The share of the draws that is spread evenly, in case the pilot missed a model. */
const EVEN_SHARE: f64 = 0.02;

/** A column that depends on the others, or −1. */
export function dependentColumn(columns: Columns): i32 {
  const model = new TieModel(columns, 0);
  for (let mask = 1; mask < 1 << columns.means.length; mask++) {
    const column = model.arrange(mask);
    if (column >= 0) return column;
  }
  return -1;
}

/** Each model's share of the draws, by mask. A power of the pilot's probabilities favours the unlikely ones. */
function allot(model: TieModel, random: Random): Numbers {
  const shares = allocate(1 << model.columns.means.length);
  shares[0] = -Infinity;
  for (let mask = 1; mask < shares.length; mask++) {
    model.prepare(mask, PILOT_SIZE, random);
    let log = -1e300;
    for (let i = 0; i < PILOT_SIZE; i++) log = logSum(log, model.draw(random));
    shares[mask] = 0.8 * log;
  }
  normaliseLogWeights(shares);
  for (let mask = 1; mask < shares.length; mask++)
    shares[mask] = (1 - EVEN_SHARE) * shares[mask] + EVEN_SHARE / (shares.length - 1);
  return shares;
}

/** Gives the draws, their weights, and their models' masks. Each batch has its own estimates of the Jacobians. */
export function largestMeanDraws(columns: Columns, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const mostTuples = min(max(draws / BATCHES, PILOT_SIZE), 20_000);
  const model = new TieModel(columns, mostTuples);
  const shares = allot(model, random);
  const result = allocate(3 * draws);
  const weights = allocate(draws);
  for (let batch = 0, i = 0; batch < BATCHES; batch++) {
    const end = batchStart(batch + 1, draws);
    const size = end - i;
    let quota = i + random.uniform();
    for (let mask = 1; mask < shares.length; mask++) {
      quota += shares[mask] * size;
      const until = mask === shares.length - 1 ? end : min(i32(quota), end);
      if (until > i) model.prepare(mask, min(max(2 * i32(shares[mask] * size), PILOT_SIZE), mostTuples), random);
      for (; i < until; i++) {
        progress.reach(i);
        weights[i] = model.draw(random) - Math.log(shares[mask]);
        result[i] = columns.origin + columns.unit * model.largest;
        result[2 * draws + i] = mask;
      }
    }
  }
  normaliseLogWeights(weights);
  for (let i = 0; i < draws; i++) result[draws + i] = weights[i];
  return result;
}

/** The limits' Monte Carlo error, which counts that of the Jacobians. It is infinite if a batch has no limit. */
export function weightedBatchError(values: Numbers, weights: Numbers, below: f64, above: f64): f64 {
  const limits = allocate(2 * BATCHES);
  for (let batch = 0; batch < BATCHES; batch++) {
    const own = batchOf(weights, batch);
    let total: f64 = 0;
    for (let i = 0; i < own.length; i++) total += own[i];
    if (total === 0) return Infinity;
    const summary = summariseWeightedDraws(batchOf(values, batch), own, below, above);
    if ((below > 0 && !isFinite(summary[1])) || (above > 0 && !isFinite(summary[2]))) return Infinity;
    limits[batch] = summary[1];
    limits[BATCHES + batch] = summary[2];
  }
  return batchError(limits);
}
