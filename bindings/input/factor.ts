import { refuse } from "./input-error";
import { isArrayLike, readArray } from "./values";

export type Label = string | number;

/** Each row's level, counted from 0 in the order in which the labels first appear. */
export interface Factor {
  levels: Float64Array;
  labels: Label[];
}

export function readFactor(value: unknown, name: string): Factor {
  if (!isArrayLike(value)) refuse(name, value, "an array of strings or numbers");
  const array = readArray(value, name);
  const seen = new Map<Label, number>();
  const levels = new Float64Array(array.length);
  for (let i = 0; i < levels.length; i++) {
    const label = array[i] as Label;
    if (typeof label !== "string" && !Number.isFinite(label))
      refuse(`${name}[${i}]`, label, "a string or a finite number");
    if (!seen.has(label)) seen.set(label, seen.size);
    levels[i] = seen.get(label) as number;
  }
  return { levels, labels: [...seen.keys()] };
}
