import { InputError } from "../input/input-error";
import { choiceOption, numberOption, peekOption, readOptions } from "../input/options";
import { type Range, readNumbers } from "../input/values";
import { errorAbove, errorBelow, type Interval, interval, withWarnings } from "../intervals/interval";
import { extentOf } from "../models/arrays";
import { drawOptions, MODEL_OPTIONS } from "../models/options";
import type { DrawOptions } from "../models/types";
import { runParametric } from "../wasm/parametric";
import { dispersionWarnings, type SizeAndProbability, sizeAndProbability } from "./size-and-probability";

export interface BinomialSizeOptions extends DrawOptions {
  /** The probability that a trial is counted. With it nothing is simulated, and the draws' options do not apply. */
  p?: number;
  /** The fiducial object is a range of sizes. `"fiducial"`, the default, takes either end with probability ½. */
  method?: "fiducial" | "fiducial-conservative";
}

/** The number of trials, where their probability is known. */
export interface BinomialSize extends Interval {
  /** The law of either end of the range of sizes that fit, then that of its least size, and of its greatest. */
  distribution: { size: number[]; probability: number[]; least: number[]; greatest: number[] };
  /** The probability that any size fits the counts' uniforms. */
  nonEmpty: number;
}

const COUNT: Range = { min: 0, max: 1e9, whole: true, text: "a whole number from 0 to 1e9" };
const SMALL_COUNT: Range = { ...COUNT, max: 1e5, text: "a whole number from 0 to 1e5, unless p is given" };
const OPTIONS = {
  p: numberOption({ min: 1e-6, max: 1, text: "a number from 1e-6 to 1" }, undefined),
  method: choiceOption(["fiducial", "fiducial-conservative"]),
};
const MAX_SIZES = 2e6;

type Masses = [first: number, least: number[], greatest: number[], nonEmpty: number];

function certainSize(counts: Float64Array): Masses {
  const [least, greatest] = extentOf(counts);
  if (least === greatest && least > 0) return [least, [1], [1], 1];
  throw new InputError(`counts run from ${least} to ${greatest}; with p of 1 they must all be one positive number`);
}

function sizeMasses(counts: Float64Array, p: number): Masses {
  return runParametric((session) => {
    const { wasm } = session;
    const tally = wasm.tallyCounts(session.write(counts));
    const [first, last] = session.read(wasm.sizeSpan(tally, p));
    const length = last - first + 1;
    const most = Math.min(MAX_SIZES, Math.floor(2e9 / new Set(counts).size));
    if (length > most)
      throw new InputError(`these counts with p of ${p} leave ${length} sizes possible; there must be at most ${most}`);
    const masses = session.read(wasm.sizeMasses(tally, p, first, length));
    return [first, masses.slice(0, length), masses.slice(length, -1), masses[2 * length]];
  });
}

/** How many sizes can be dropped from one end before more than this share is. */
function droppable(masses: number[], share: number): number {
  let count = 0;
  for (let total = masses[0]; total <= share && count < masses.length - 1; total += masses[count]) count++;
  return count;
}

/**
 * The number of trials behind repeated binomial counts, such as a population that is counted incompletely
 * (Murph, Hannig and Williams). With `p` known nothing is simulated. Without it the method is
 * experimental, and the upper limit is often infinite.
 *
 * @example
 * ```js
 * import { binomialSize } from "fiducial/parametric";
 *
 * const sightings = [12, 9, 14, 11, 10, 13];
 * binomialSize(sightings, { p: 0.4 }); // => { estimate: 29, lower: 24, upper: 34 }
 * binomialSize(sightings, { draws: 4000 }); // => { estimate: 18, lower: 14, upper: Infinity }
 * ```
 */
export function binomialSize(counts: ArrayLike<number>, options: BinomialSizeOptions & { p: number }): BinomialSize;
export function binomialSize(
  counts: ArrayLike<number>,
  options?: BinomialSizeOptions & { p?: undefined },
): SizeAndProbability;
export function binomialSize(
  counts: ArrayLike<number>,
  options?: BinomialSizeOptions,
): BinomialSize | SizeAndProbability;
export function binomialSize(
  counts: ArrayLike<number>,
  options?: BinomialSizeOptions,
): BinomialSize | SizeAndProbability {
  const p = peekOption(options, "p", OPTIONS.p);
  if (p === undefined) {
    const values = readNumbers(counts, "counts", SMALL_COUNT, 2, 10_000);
    return sizeAndProbability(values, readOptions(options, { ...drawOptions(20_000), ...OPTIONS }));
  }
  const values = readNumbers(counts, "counts", COUNT, 1, 1_000_000);
  const settings = readOptions(options, { ...MODEL_OPTIONS, ...OPTIONS }, "with p");
  const [first, least, greatest, nonEmpty] = p === 1 ? certainSize(values) : sizeMasses(values, p);
  const size = least.map((_, i) => first + i);
  const probability = least.map((mass, i) => (mass + greatest[i]) / 2);
  const [low, high] = settings.method === "fiducial" ? [probability, probability] : [least, greatest];
  const [below, above] = [errorBelow(settings), errorAbove(settings)];
  const lower = below === 0 ? Math.max(extentOf(values)[1], 1) : first + droppable(low, below);
  const upper = above === 0 ? Infinity : size[size.length - 1 - droppable([...high].reverse(), above)];
  const result = {
    ...interval(first + droppable(probability, 0.5), [lower, upper], settings, settings.method),
    distribution: { size, probability, least, greatest },
    nonEmpty,
  };
  return withWarnings(result, dispersionWarnings(values));
}
