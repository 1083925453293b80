import { type Label, readFactor } from "../input/factor";
import { InputError, refuse } from "../input/input-error";
import { isArrayLike, readArray, readFields, requireSameLength } from "../input/values";

/** A label for each row, or several such arrays, whose combinations are then the levels. */
export type FactorLabels = ArrayLike<Label> | ArrayLike<ArrayLike<Label>>;

export interface RandomFactor {
  name: string;
  /** Each row's level, counted from 0. */
  levels: number[];
  count: number;
}

const MAX_PARTS = 16;

function readLevels(value: unknown, name: string, rows: number): number[] {
  if (isArrayLike(value)) requireSameLength(name, value.length, "y", rows);
  return Array.from(readFactor(value, name).levels);
}

function readRandomFactor(value: unknown, name: string, rows: number): RandomFactor {
  const path = `factors.${name}`;
  let labels = value;
  if (isArrayLike(value) && isArrayLike(value[0])) {
    const parts = Array.from(readArray(value, path, 1, MAX_PARTS), (part, i) =>
      readLevels(part, `${path}[${i}]`, rows),
    );
    labels = parts[0].map((_, row) => parts.map((levels) => levels[row]).join());
  }
  const levels = readLevels(labels, path, rows);
  return { name, levels, count: Math.max(...levels) + 1 };
}

export function readFactors(value: unknown, rows: number, most: number): RandomFactor[] {
  const entries = Object.entries(readFields(value, "factors", "of named factors, such as { batch }"));
  if (entries.length === 0 && Symbol.iterator in Object(value))
    refuse("factors", value, "a plain object, such as { batch }");
  if (entries.length > most) refuse("the number of factors", entries.length, `at most ${most}`);
  if (entries.some(([name]) => name === "residual"))
    throw new InputError('factors.residual needs another name, since "residual" is the variance of the errors');
  return entries.map(([name, labels]) => readRandomFactor(labels, name, rows));
}

/** Whether each level of the first lies within one level of the second. */
export function isNested(inner: RandomFactor, outer: RandomFactor): boolean {
  const parents = new Map(inner.levels.map((level, row) => [level, outer.levels[row]]));
  return inner.levels.every((level, row) => parents.get(level) === outer.levels[row]);
}
