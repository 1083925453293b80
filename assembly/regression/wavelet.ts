// The fiducial mean curve and pointwise limits of Hannig and Lee (2009, section 4).

import { medianOf } from "../numeric/arrays";
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Tails } from "./tails";
import { InverseTransform } from "./wavelet-transform";
import { TreeSampler } from "./wavelet-trees";

/** The median size of a standard normal. */
const MEDIAN_SIZE: f64 = 0.6745;
/** The sampler gives up once it has accepted fewer than one proposal in this many. */
const MAX_PROPOSALS: f64 = 100;

/** The estimate of σ from the finest level (Donoho and Johnstone 1994). */
export function waveletNoise(coefficients: Numbers): f64 {
  const sizes = allocate(coefficients.length >> 1);
  for (let k = 0; k < sizes.length; k++) sizes[k] = abs(coefficients[sizes.length + k]);
  return medianOf(sizes) / MEDIAN_SIZE;
}

export class WaveletRun {
  readonly inverse: InverseTransform;
  readonly inclusion: Numbers;
  readonly sigmas: Numbers;
  readonly lower: Tails;
  readonly upper: Tails;
  /** The draws at each position, if they are wanted. */
  readonly curves: Numbers;
  /** The curve in hand, at the positions. */
  readonly curve: Numbers;

  constructor(
    readonly coefficients: Numbers,
    taps: Numbers,
    readonly positions: Numbers,
    draws: i32,
    below: f64,
    above: f64,
    keepsCurves: bool,
  ) {
    this.inverse = new InverseTransform(taps, coefficients.length);
    this.inclusion = allocate(coefficients.length);
    this.sigmas = allocate(draws);
    this.lower = new Tails(positions.length, draws, below, 1);
    this.upper = new Tails(positions.length, draws, above, -1);
    this.curves = allocate(keepsCurves ? positions.length * draws : 0);
    this.curve = allocate(positions.length);
  }

  /** A position between two of the signal's is read off the line that joins them. */
  trace(nodes: StaticArray<i32>, values: Numbers, count: i32): Numbers {
    const signal = this.inverse.apply(nodes, values, count);
    const positions = this.positions;
    const curve = this.curve;
    for (let i = 0, end = curve.length; i < end; i++) {
      const index = i32(positions[i]);
      curve[i] = signal[index] + (positions[i] - index) * (signal[index + 1] - signal[index]);
    }
    return curve;
  }
}

export function prepareWavelet(
  coefficients: Numbers,
  taps: Numbers,
  positions: Numbers,
  draws: i32,
  below: f64,
  above: f64,
  keepsCurves: bool,
): WaveletRun {
  return new WaveletRun(coefficients, taps, positions, draws, below, above, keepsCurves);
}

/**
 * `observed` of the values are data, and the rest mirror them. False if nearly every tree that the density favours is
 * over the cap or leaves no residual.
 */
export function sampleWavelet(
  run: WaveletRun,
  observed: i32,
  penalty: f64,
  cap: i32,
  seed: f64,
  onProgress: i32,
): bool {
  const coefficients = run.coefficients;
  // A mirrored error counts twice in S, which so keeps this share of its degrees of freedom (Satterthwaite 1946).
  const share = f64(coefficients.length) / (3 * coefficients.length - 2 * observed);
  const draws = run.sigmas.length;
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const trees = new TreeSampler(coefficients, penalty, cap);
  const values = allocate(coefficients.length);
  for (let draw = 0, proposals: f64 = 0; draw < draws; draw++) {
    progress.reach(draw);
    while (!trees.propose(random)) if (++proposals > MAX_PROPOSALS * (draw + 10)) return false;
    const sigma = sqrt((0.5 * share * trees.squares) / random.gamma(0.5 * share * (coefficients.length - trees.size)));
    run.sigmas[draw] = sigma;
    for (let k = 0; k < trees.size; k++) {
      values[k] = coefficients[trees.nodes[k]] + sigma * random.normal();
      run.inclusion[trees.nodes[k]] += 1;
    }
    const curve = run.trace(trees.nodes, values, trees.size);
    run.lower.add(curve);
    run.upper.add(curve);
    if (run.curves.length > 0) for (let i = 0; i < curve.length; i++) run.curves[i * draws + draw] = curve[i];
  }
  for (let k = 0; k < coefficients.length; k++) run.inclusion[k] /= draws;
  return true;
}

/** Four columns: the mean, the limits, and their larger Monte Carlo error. */
export function waveletCurve(run: WaveletRun): Numbers {
  const length = run.coefficients.length;
  const nodes = new StaticArray<i32>(length);
  const means = allocate(length);
  for (let k = 0; k < length; k++) {
    nodes[k] = k;
    means[k] = run.coefficients[k] * run.inclusion[k];
  }
  const mean = run.trace(nodes, means, length);
  const count = mean.length;
  const columns = allocate(4 * count);
  for (let i = 0; i < count; i++) {
    columns[i] = mean[i];
    columns[count + i] = run.lower.limit(i);
    columns[2 * count + i] = run.upper.limit(i);
    columns[3 * count + i] = max(run.lower.error(i), run.upper.error(i));
  }
  return columns;
}

export function waveletInclusion(run: WaveletRun): Numbers {
  return run.inclusion;
}

export function waveletSigmas(run: WaveletRun): Numbers {
  return run.sigmas;
}

export function waveletDraws(run: WaveletRun): Numbers {
  return run.curves;
}
