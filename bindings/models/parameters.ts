// How a user declares the parameters of a model.
import { refuse } from "../input/input-error";
import { REAL, readFields, readNumber } from "../input/values";
import type { Bounds } from "./intervals";
import { requireKnownFields } from "./user-functions";

/** A parameter of your own model. Your functions are only ever called strictly between its bounds. */
export interface Parameter {
  /** A rough guess, at which the data are possible. */
  start: number;
  lower?: number;
  upper?: number;
}

/** What a model's functions receive: each parameter's value, by name. */
export type ParameterValues<Name extends string = string> = Record<Name, number>;

/** Checked declarations, in their order. An absent bound is infinite, as assembly/numeric/box.ts takes it. */
export interface Declared {
  names: string[];
  start: number[];
  lower: number[];
  upper: number[];
}

export const MAX_PARAMETERS = 30;

function readBound(value: unknown, name: string, open: number): number {
  return value === undefined || value === open ? open : readNumber(value, name, REAL);
}

export function readParameters(value: unknown, name = "model.parameters", most = MAX_PARAMETERS): Declared {
  const entries = Object.entries(readFields(value, name, "such as { rate: { start: 1, lower: 0 } }"));
  if (entries.length < 1 || entries.length > most) refuse(`the size of ${name}`, entries.length, `from 1 to ${most}`);
  const declared: Declared = { names: [], start: [], lower: [], upper: [] };
  for (const [key, entry] of entries) {
    const path = `${name}.${key}`;
    if (key === "__proto__") refuse(`a name in ${name}`, key, "another word");
    const fields = readFields(entry, path, "{ start, lower, upper }, whose bounds are optional");
    requireKnownFields(fields, path, ["start", "lower", "upper"]);
    const start = readNumber(fields.start, `${path}.start`, REAL);
    const lower = readBound(fields.lower, `${path}.lower`, -Infinity);
    const upper = readBound(fields.upper, `${path}.upper`, Infinity);
    if (lower >= upper) refuse(`${path}.upper`, upper, `above lower (${lower})`);
    if (start <= lower || start >= upper) refuse(`${path}.start`, start, `strictly between ${lower} and ${upper}`);
    declared.names.push(key);
    declared.start.push(start);
    declared.lower.push(lower);
    declared.upper.push(upper);
  }
  return declared;
}

export function boundsOf({ lower, upper }: Pick<Declared, "lower" | "upper">): (index: number) => Bounds {
  return (index) => [lower[index], upper[index]];
}

/** A fresh record for a user's function. Parameter j is `values[from + j * stride]`. */
export function valuesByName(names: string[], values: ArrayLike<number>, from = 0, stride = 1): ParameterValues {
  const record: ParameterValues = {};
  for (let j = 0; j < names.length; j++) record[names[j]] = values[from + j * stride];
  return record;
}
