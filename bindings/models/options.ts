import { refuse } from "../input/input-error";
import { MAX_CHAINS, MAX_DRAWS, MAX_RAW_DRAWS } from "../input/limits";
import {
  flagOption,
  numberOption,
  type Option,
  type OptionSet,
  peekOption,
  readOptions,
  type Settings,
} from "../input/options";
import { SAMPLING_OPTIONS, type Sampling } from "../input/sampling";
import { isArrayLike, type Range, readNumber, readNumbers } from "../input/values";
import { CONFIDENCE_OPTIONS, type Confidence } from "../intervals/interval";

type Readers<Read> = { [Name in keyof Read]: Option<Read[Name]> };

export interface DrawSettings extends Confidence, Sampling {
  rawDraws: boolean;
}

export interface ChainSettings extends DrawSettings {
  chains: number;
  burnIn: number;
}

/** A grid leaves out about 1e-13 of the probability, so its levels stop short of the core's. */
export const MODEL_OPTIONS: Readers<Confidence> = {
  ...CONFIDENCE_OPTIONS,
  level: numberOption({ min: 1e-8, max: 1 - 1e-8, text: "from 1e-8 to 1 - 1e-8, such as 0.95" }, 0.95),
};

/** For an option with no default. */
export function optional<Value>(read: Option<Value>): Option<Value | undefined> {
  return (value, name) => (value === undefined ? undefined : read(value, name));
}

export function countOption<Default extends number | undefined>(
  min: number,
  max: number,
  fallback: Default,
): Option<number | Default> {
  return numberOption({ min, max, whole: true, text: `a whole number from ${min} to ${max}` }, fallback);
}

/** The options of a sampler of independent draws, with its own default for their number. */
export function drawOptions(draws: number): Readers<DrawSettings> {
  const readDraws: Option<number> = (value, name) => SAMPLING_OPTIONS.draws(value === undefined ? draws : value, name);
  return { ...MODEL_OPTIONS, ...SAMPLING_OPTIONS, draws: readDraws, rawDraws: flagOption };
}

/** `draws` counts those kept from all the chains together. */
export function chainOptions(draws: number, burnIn: number): Readers<ChainSettings> {
  return { ...drawOptions(draws), chains: countOption(1, MAX_CHAINS, 4), burnIn: countOption(0, MAX_DRAWS, burnIn) };
}

/** Of all the chains, with their burn-in. */
export function stepsOf(
  { draws, chains, burnIn }: Pick<ChainSettings, "draws" | "chains" | "burnIn">,
  thinning = 1,
): number {
  return draws * thinning + chains * burnIn;
}

/** Call before sampling. Every quantity's draws are held at once, and each half of a chain needs two. */
export function requireDrawsFit(quantities: number, { draws, chains = 0 }: { draws: number; chains?: number }): void {
  const most = Math.floor(MAX_RAW_DRAWS / quantities);
  if (draws > most) refuse("draws", draws, `at most ${most}, since they are kept for ${quantities} quantities`);
  if (draws < 4 * chains) refuse("draws", draws, `at least ${4 * chains}, which is 4 for each chain`);
}

/** The draws' options apply only with `rawDraws`, since no interval depends on them. */
export function readQuadratureOptions<Extra extends OptionSet>(
  options: unknown,
  extra: Extra,
): DrawSettings & Settings<Extra> {
  if (!peekOption(options, "rawDraws", flagOption))
    readOptions(options, { ...MODEL_OPTIONS, ...extra, rawDraws: flagOption }, "without rawDraws");
  return readOptions(options, { ...drawOptions(10_000), ...extra }) as DrawSettings & Settings<Extra>;
}

/** One number or an array of up to `most`, if given. The result's field then takes the same form. */
export function valuesOption(range: Range, most: number): Option<number | number[] | undefined> {
  return (value, name) => {
    if (value === undefined) return undefined;
    return isArrayLike(value) ? Array.from(readNumbers(value, name, range, 0, most)) : readNumber(value, name, range);
  };
}

export function mapValues<Result>(values: number | number[], each: (value: number) => Result): Result | Result[] {
  return typeof values === "number" ? each(values) : values.map((value) => each(value));
}
