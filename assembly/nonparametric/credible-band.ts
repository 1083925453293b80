// Whole curves from the posterior, and how far each strays from the mean (Tao 2013, eqs. 6.11-6.15).
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { CURVE_STREAM, PosteriorCurve } from "./posterior-curve";

/** A cell whose weight is below e to minus this is taken as empty. */
const NEGLIGIBLE: f64 = 100;

/** An empty cell's shape is tiny, so the factor U^(1/shape) of its gamma variate usually settles it. */
function cellWeight(random: Random, shape: f64): f64 {
  if (shape === 1) return random.exponential();
  if (shape > 1) return random.gamma(shape);
  const depth = random.exponential();
  return depth < NEGLIGIBLE * shape ? Math.exp(-depth / shape) * random.gamma(shape + 1) : 0;
}

/**
 * Draws a curve for each of the posterior's draws, into `rawDraws` if there is one. Returns each curve's largest
 * distance from the mean, in standard deviations, downwards if there is a lower limit and upwards if an upper.
 */
export function drawCurves(
  curve: PosteriorCurve,
  hasLower: bool,
  hasUpper: bool,
  rawDraws: Numbers | null,
  onProgress: i32,
): Numbers {
  const times = curve.times;
  const rows = times.length;
  const draws = curve.draws;
  const counts = curve.countsAbove();
  const mass = curve.posterior.prior.mass;
  const random = new Random(curve.seed, CURVE_STREAM);
  const progress = new Progress(onProgress, draws);
  const distances = allocate(draws);
  const beyond = allocate(rows);
  const precisions = allocate(rows);
  // Where the curve is certain to within rounding, it has no say.
  for (let row = 0; row < rows; row++)
    precisions[row] = curve.moments[row].second > 1e-28 ? 1 / sqrt(curve.moments[row].second) : 0;

  for (let draw = 0; draw < draws; draw++) {
    let total: f64 = 0;
    let laterCount = 0;
    let laterMass: f64 = 0;
    for (let row = rows - 1; row >= -1; row--) {
      const count = row < 0 ? curve.posterior.subjects : counts[row * draws + draw];
      const massBeyond = row < 0 ? mass : mass * Math.exp(-curve.rates[draw] * times[row]);
      total += cellWeight(random, count - laterCount + (massBeyond - laterMass));
      if (row >= 0) beyond[row] = total;
      laterCount = count;
      laterMass = massBeyond;
    }
    let distance: f64 = 0;
    for (let row = 0; row < rows; row++) {
      const survival = beyond[row] / total;
      const gap = (survival - curve.moments[row].mean) * precisions[row];
      if (gap < 0 ? hasLower : hasUpper) distance = max(distance, abs(gap));
      if (rawDraws) rawDraws[row * draws + draw] = survival;
    }
    distances[draw] = distance;
    progress.reach(draw);
  }
  return distances;
}

/** The columns: mean ± z·sd within [0, 1], and their Monte Carlo error, given that of z. */
export function bandLimits(curve: PosteriorCurve, z: f64, zError: f64, hasLower: bool, hasUpper: bool): Numbers {
  const rows = curve.times.length;
  const columns = allocate(3 * rows);
  for (let row = 0; row < rows; row++) {
    const mean = min(max(curve.moments[row].mean, 0), 1);
    const sd = sqrt(max(curve.moments[row].second, 0));
    columns[row] = hasLower && z < Infinity ? max(mean - z * sd, 0) : 0;
    columns[rows + row] = hasUpper && z < Infinity ? min(mean + z * sd, 1) : 1;
    columns[2 * rows + row] = z < Infinity ? Math.hypot(zError * sd, curve.momentError(row, z)) : 0;
  }
  return columns;
}
