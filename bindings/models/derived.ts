// Intervals for a user's functions of the parameters.
import { refuse } from "../input/input-error";
import type { Option } from "../input/options";
import { readFields } from "../input/values";
import type { DrawKernels, SessionWith } from "../wasm/summary";
import { chainIntervals, named, UNBOUNDED } from "./intervals";
import { type ChainSettings, requireDrawsFit } from "./options";
import { boundsOf, type Declared, type ParameterValues, valuesByName } from "./parameters";
import { chainedRun, splitDraws } from "./run";
import type { Chained, ChainInterval, Model } from "./types";
import { readFunction, refuseReturn } from "./user-functions";

export interface DerivedOption<Name extends string = string, Derived extends string = string> {
  /** Functions of the parameters, by name. Each gets an interval in the result's `derived`. */
  derived?: Record<Derived, (parameters: ParameterValues<Name>) => number>;
}

/** A user's model, fitted by chains. */
export interface ChainedFit<Name extends string = string, Derived extends string = never>
  extends Model<Name, ChainInterval>,
    Chained {
  /** Empty unless the option `derived` is given. */
  derived: Record<Derived, ChainInterval>;
  rawDraws?: Record<Name | Derived, Float64Array>;
}

export type DerivedFunctions = Map<string, (parameters: ParameterValues) => unknown>;

const MAX_DERIVED = 1000;

export const derivedOption: Option<DerivedFunctions> = (value, name) => {
  if (value === undefined) return new Map();
  const entries = Object.entries(readFields(value, name, "of functions, such as { ratio: ({ a, b }) => a / b }"));
  if (entries.length > MAX_DERIVED) refuse(`the size of ${name}`, entries.length, `at most ${MAX_DERIVED}`);
  return new Map(entries.map(([key, each]) => [key, readFunction(each, `${name}.${key}`)]));
};

/** Call before sampling. Parameters and derived quantities share `rawDraws`, so their names must differ. */
export function requireDerivedFit(
  names: string[],
  settings: { derived: DerivedFunctions; draws: number; chains?: number },
): void {
  for (const name of names)
    if (settings.derived.has(name)) refuse("a name in derived", name, "different from every parameter's");
  requireDrawsFit(names.length + settings.derived.size, settings);
}

/** The parameters' draws, followed by those of each function. Each quantity's lie together. */
export function withDerivedDraws(names: string[], columns: Float64Array, derived: DerivedFunctions): Float64Array {
  const draws = columns.length / names.length;
  const all = new Float64Array(columns.length + derived.size * draws);
  all.set(columns);
  let at = columns.length;
  for (const [name, each] of derived)
    for (let i = 0; i < draws; i++) {
      const values = valuesByName(names, columns, i, draws);
      const value = each(values);
      all[at++] = Number.isFinite(value)
        ? (value as number)
        : refuseReturn(`derived.${name}`, value, values, "a finite number");
    }
  return all;
}

/** The whole result, from the draws of the natural parameters. */
export function chainedFit(
  session: SessionWith<DrawKernels>,
  declared: Omit<Declared, "start">,
  columns: Float64Array,
  settings: ChainSettings & { derived: DerivedFunctions },
  method: string,
  warnings: string[] = [],
): ChainedFit<string, string> {
  const { names } = declared;
  const derivedNames = [...settings.derived.keys()];
  const all = withDerivedDraws(names, columns, settings.derived);
  const bounds = boundsOf(declared);
  const intervals = chainIntervals(session, session.write(all), settings, method, (index) =>
    index < names.length ? bounds(index) : UNBOUNDED,
  );
  const result: ChainedFit<string, string> = {
    parameters: named(names, intervals),
    derived: named(derivedNames, intervals.slice(names.length)),
    ...chainedRun(settings, method, intervals, warnings),
  };
  if (settings.rawDraws) result.rawDraws = named([...names, ...derivedNames], splitDraws(all, settings.draws));
  return result;
}
