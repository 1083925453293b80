// The two laws of the concordance correlation that are functions of independent pivots (E 2009, eqs. 4.11 and 4.31).
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Agreement, drawVariance } from "./agreement";

function drawAdditive(data: Agreement, errorVariances: f64, random: Random): f64 {
  // The squares of the sums of the two methods' subject means.
  const squares = data.first.between * (2 + data.excessSlope) * (2 + data.excessSlope) + data.residual;
  const sumVariance = drawVariance(squares, data.subjects - 1, random);
  return data.drawAdditive(0.25 * (sumVariance - errorVariances / data.replicates), errorVariances, random);
}

function drawInteracting(data: Agreement, errorVariances: f64, random: Random): f64 {
  const first = drawVariance(data.first.between, data.subjects - 1, random);
  const residual = drawVariance(data.residual, data.subjects - 2, random);
  const excessSlope = data.excessSlope - random.normal() * sqrt(residual / data.first.between);
  const covariance = (1 + excessSlope) * first;
  const differenceVariance = residual + excessSlope * excessSlope * first;
  const bias = data.drawSquaredBias(differenceVariance / data.subjects, random);
  return (2 * covariance) / (2 * covariance + differenceVariance + (1 - 1 / data.replicates) * errorVariances + bias);
}

export function pivotalConcordances(data: Agreement, interacts: bool, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const values = allocate(draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    const first = drawVariance(data.first.within, data.degrees, random);
    const errorVariances = first + drawVariance(data.second.within, data.degrees, random);
    values[i] = interacts ? drawInteracting(data, errorVariances, random) : drawAdditive(data, errorVariances, random);
  }
  return values;
}
