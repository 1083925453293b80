// The scheme of Du (2024), Algorithm 1: perturb the data, refit, debias, and reject the worst fits.
import { Progress } from "../numeric/host";
import { Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { OrderStatistics } from "../numeric/selection";

/** Why the data have no answer. As in bindings/automatic/outcome.ts. */
export enum Refusal {
  None = 0,
  Dependent = 1,
  Separated = 2,
  NoNoise = 3,
  RankTooHigh = 4,
  TooFewDraws = 5,
  NoiseUnused = 6,
  WeakPenalty = 7,
}

/** Residuals below this share of the data's size are rounding. */
export const LEAST_NOISE = 1e-12;

/** The generator's streams, so that the folds do not depend on the number of draws. */
export const DRAW_STREAM = 0;
export const TUNING_STREAM = 1;
export const PREDICTION_STREAM = 2;

/** What a model hands to the host. */
export class Outcome {
  /** A row for each quantity. */
  draws: Matrix = new Matrix(0, 0);
  /** Whatever else the model reports. */
  extra: Numbers = allocate(0);
  refusal: Refusal = Refusal.None;
  /** The column or rank that a refusal concerns, or a figure of the model's own. */
  detail: f64 = 0;
  acceptanceRate: f64 = 1;
  sigma: f64 = 0;
  /** The degrees of freedom of an estimated sigma. */
  degrees: f64 = 0;
  penalty: f64 = 0;

  refuse(refusal: Refusal, detail: i32 = 0): Outcome {
    this.refusal = refusal;
    this.detail = detail;
    return this;
  }

  /** False if the residuals, of data with unit size, leave nothing to estimate it from. */
  estimateSigma(squares: f64, degrees: i32): bool {
    this.degrees = degrees;
    this.sigma = sqrt(squares / degrees);
    return degrees > 0 && this.sigma > LEAST_NOISE;
  }
}

export abstract class Refit {
  /** Writes the fit to freshly perturbed data, and returns its loss: 0 if it is never rejected, ∞ if it failed. */
  abstract draw(random: Random, target: Numbers): f64;
}

/** The fence passes three draws in four at the least. */
const MAX_REDRAWS = 100;

/** Tukey's upper fence, with room for rounding where the losses are all alike. */
function fenceOf(losses: Numbers): f64 {
  const order = new OrderStatistics(losses.length).load(losses);
  const lower = order.at((losses.length + 3) / 4);
  const upper = order.at(losses.length + 1 - (losses.length + 3) / 4);
  if (upper === Infinity) throw new Error("the refits");
  return upper + 1.5 * (upper - lower) + 1e-9 * upper;
}

export class Sampler {
  readonly progress: Progress;

  constructor(
    readonly count: i32,
    readonly seed: f64,
    onProgress: i32,
  ) {
    this.progress = new Progress(onProgress, count);
  }

  /** The first batch sets the fence, and draws beyond it are replaced. */
  run(refit: Refit, size: i32, outcome: Outcome): Matrix {
    const random = new Random(this.seed, DRAW_STREAM);
    const draws = new Matrix(size, this.count);
    const losses = allocate(this.count);
    const fit = allocate(size);
    for (let k = 0; k < this.count; k++) {
      this.progress.reach(k);
      const loss = refit.draw(random, fit);
      losses[k] = isNaN(loss) ? Infinity : loss;
      for (let j = 0; j < size; j++) draws.set(j, k, fit[j]);
    }
    const fence = fenceOf(losses);
    let tries = this.count;
    for (let k = 0; k < this.count; k++)
      for (let redraws = 0; !(losses[k] <= fence); tries++) {
        if (redraws++ === MAX_REDRAWS) throw new Error("the refits");
        losses[k] = refit.draw(random, fit);
        for (let j = 0; j < size; j++) draws.set(j, k, fit[j]);
      }
    outcome.acceptanceRate = f64(this.count) / tries;
    outcome.draws = draws;
    return draws;
  }
}

/** target = source − σ·u, for standard normal u. */
export function perturb(random: Random, source: Numbers, sigma: f64, target: Numbers): void {
  for (let i = 0; i < source.length; i++) target[i] = source[i] - sigma * random.normal();
}

export function logisticVariate(random: Random): f64 {
  const u = random.uniform();
  return Math.log(u / (1 - u));
}
