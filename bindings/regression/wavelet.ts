import { InputError, refuse } from "../input/input-error";
import { MAX_RAW_DRAWS } from "../input/limits";
import { numberOption, type Option, readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { POSITIVE, REAL, readNumbers } from "../input/values";
import { type Described, errorAbove, errorBelow } from "../intervals/interval";
import { drawnIntervals, HALF_LINE } from "../models/intervals";
import { type DrawSettings, drawOptions, requireDrawsFit } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { runRegression } from "../wasm/regression";
import { centreResponse, isRounding, sumOfSquares } from "./variation";
import { type WaveletName, waveletOption } from "./wavelet-filters";

export interface WaveletOptions extends DrawOptions {
  /** Positions from 0 to `y.length − 1`, which need not be whole. Default: every index. */
  at?: ArrayLike<number>;
  /** `"symmlet"`, the default, has eight vanishing moments. An array is the taps of your own low-pass filter. */
  wavelet?: WaveletName | ArrayLike<number>;
  /** The factor q that each coefficient costs, in units of 1/y. Default 1.75/(σ̂·√n), with n held from 512 to 2048. */
  penalty?: number;
  /** The greatest share of the coefficients that a model may keep. Default 0.75. */
  maxShare?: number;
}

/** The mean curve, with pointwise limits. */
export interface WaveletFit extends Described, Sampled {
  at: number[];
  estimate: number[];
  lower: number[];
  upper: number[];
  sigma: DrawnInterval;
  /** Of each coefficient. 0 is the scaling one, 1 the coarsest detail, and k has children 2k and 2k + 1. */
  inclusionProbability: number[];
  penalty: number;
  /** `curve` has the draws at each position. */
  rawDraws?: { curve: Float64Array[]; sigma: Float64Array };
}

const METHOD = "fiducial";
const MIN_LENGTH = 8;
const MAX_LENGTH = 131_072;
const MAX_WORK = 2e9;
/** The default penalty is the paper's 1/√n at the noise and the length for which its tables hold. */
const PAPER_SIGMA = 1.75;
const PAPER_LENGTH = 512;
/** Past this length 1/√n prunes so much that 95% intervals cover about 92%. */
const LONG_LENGTH = 2048;
/** Up to this length the trees keep enough of the noise to bias sigma by more than its standard error. */
const SHORT_LENGTH = 1024;
const LOW_SIGMA =
  "The interval for sigma is only a guide at this length: for a smooth signal it is too low, and may cover only " +
  "half the time. The curve's intervals keep their level.";

function positionsOption(length: number): Option<number[]> {
  const range = { min: 0, max: length - 1, text: `a position from 0 to ${length - 1}` };
  return (value, name) =>
    value === undefined
      ? Array.from({ length }, (_, i) => i)
      : Array.from(readNumbers(value, name, range, 0, MAX_LENGTH));
}

/** Mirrors both ends, equally, up to a power of two. The periodic join then lies as far from the data as it can. */
function reflected(values: Float64Array): { signal: Float64Array; offset: number } {
  const { length } = values;
  const signal = new Float64Array(1 << (32 - Math.clz32(length - 1)));
  const offset = (signal.length - length) >> 1;
  for (let i = -offset; i < signal.length - offset; i++)
    signal[offset + i] = values[i < 0 ? -1 - i : i < length ? i : 2 * length - 1 - i];
  return { signal, offset };
}

function requireAffordable(length: number, positions: number, settings: DrawSettings): void {
  if (settings.rawDraws) requireDrawsFit(positions + 1, settings);
  // Twice the draws beyond each limit are held, with a margin for its error.
  const held = 2.5 * positions * (1 - settings.level);
  const most = Math.floor(Math.min(MAX_WORK / Math.max(length, positions), MAX_RAW_DRAWS / held));
  if (settings.draws > most) refuse("draws", settings.draws, `at most ${most} for so long a curve at this level`);
}

/**
 * Denoises an equally spaced signal that may have jumps or spikes, with pointwise intervals (Hannig and Lee 2009).
 * Coverage is asymptotic, holds on average over the positions, and is poorer at a jump.
 *
 * @example
 * ```js
 * import { waveletRegression } from "fiducial/regression";
 *
 * const noise = (i) => (((i * i * 7919) % 101) - 50) / 100;
 * const y = Array.from({ length: 128 }, (_, i) => (i < 40 ? 0 : 5) + noise(i));
 * const fit = waveletRegression(y, { wavelet: "haar", at: [39, 40] });
 * fit.estimate; // => [-0.15, 4.94]
 * fit.sigma; // => { estimate: 0.27, lower: 0.23, upper: 0.31 }
 * ```
 */
export function waveletRegression(y: ArrayLike<number>, options?: WaveletOptions): WaveletFit {
  const values = readNumbers(y, "y", REAL, MIN_LENGTH, MAX_LENGTH);
  const settings = readOptions(options, {
    ...drawOptions(2000),
    at: positionsOption(values.length),
    wavelet: waveletOption,
    penalty: numberOption(POSITIVE, undefined),
    maxShare: numberOption({ min: 0.01, max: 0.95, text: "a number from 0.01 to 0.95" }, 0.75),
  });
  const { at, draws, seed, rawDraws } = settings;
  const { mean, centred } = centreResponse(values);
  const { signal, offset } = reflected(centred);
  const { length } = signal;
  requireAffordable(length, at.length, settings);
  const cap = Math.min(Math.max(Math.floor(settings.maxShare * length), 2), length - 2);

  return runRegression((session) => {
    const { wasm } = session;
    const taps = session.write(settings.wavelet);
    const coefficients = wasm.waveletTransform(session.write(signal), taps);
    const noise = wasm.waveletNoise(coefficients);
    if (isRounding(noise * noise * length, sumOfSquares(values)))
      throw new InputError("y has no noise to measure: most of its finest wavelet coefficients are 0");
    const heldLength = Math.min(Math.max(length, PAPER_LENGTH), LONG_LENGTH);
    const penalty = settings.penalty ?? PAPER_SIGMA / (noise * Math.sqrt(heldLength));

    const positions = session.write(at.map((position) => position + offset));
    const run = wasm.prepareWavelet(
      coefficients,
      taps,
      positions,
      draws,
      errorBelow(settings),
      errorAbove(settings),
      rawDraws,
    );
    const progress = new ProgressReport(settings.onProgress);
    if (!wasm.sampleWavelet(run, values.length, penalty, cap, seed, session.lend(progress.stage())))
      throw new InputError(
        `y cannot be told from its noise with at most ${cap} of its ${length} coefficients and a penalty of ${penalty}: ` +
          "it may be too coarsely rounded, or need a smaller penalty or a larger maxShare",
      );

    const curve = wasm.waveletCurve(run);
    const [estimate, lower, upper] = [0, 1, 2].map((column) =>
      session.read(curve, column, 4).map((value) => value + mean),
    );
    const errors = session.read(curve, 3, 4).map((monteCarloError) => ({ monteCarloError }));
    const [sigma] = drawnIntervals(session, wasm.waveletSigmas(run), settings, METHOD, HALF_LINE);
    const inclusionProbability = session.read(wasm.waveletInclusion(run));
    const summary = sampledRun(settings, METHOD, [sigma, ...errors], length <= SHORT_LENGTH ? [LOW_SIGMA] : []);
    const result: WaveletFit = { at, estimate, lower, upper, sigma, inclusionProbability, penalty, ...summary };
    if (rawDraws) {
      const curves = session.readDraws(wasm.waveletDraws(run)).map((value) => value + mean);
      result.rawDraws = { curve: splitDraws(curves, draws), sigma: session.readDraws(wasm.waveletSigmas(run)) };
    }
    progress.finish();
    return result;
  });
}
