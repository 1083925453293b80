// Checked calls to the functions of a user's model.
import { describe, InputError, refuse } from "../input/input-error";
import { isArrayLike } from "../input/values";

export function readFunction<Signature>(value: unknown, name: string): Signature {
  return typeof value === "function" ? (value as Signature) : refuse(name, value, "a function");
}

export function optionalFunction<Signature>(value: unknown, name: string): Signature | undefined {
  return value === undefined ? undefined : readFunction<Signature>(value, name);
}

/** As a message shows them: `{ mean: 0, sd: 1 }`. */
export function showValues(values: Record<string, number>): string {
  const fields = Object.entries(values).map(([name, value]) => `${name}: ${describe(value)}`);
  return `{ ${fields.join(", ")} }`;
}

export function refuseReturn(name: string, value: unknown, at: Record<string, number>, rule: string): never {
  throw new InputError(`${name} returned ${describe(value)} at ${showValues(at)}; it must return ${rule}`);
}

/** NaN and infinities pass, since a search may try values at which a sound formula overflows. */
export function returnedNumber(value: unknown, name: string, at: Record<string, number>): number {
  return typeof value === "number" ? value : refuseReturn(name, value, at, "a number");
}

/** Copies a returned array of so many numbers into the target, on the terms of `returnedNumber`. */
export function copyReturned(
  value: unknown,
  length: number,
  name: string,
  at: Record<string, number>,
  target: Float64Array,
  from = 0,
): void {
  if (!isArrayLike(value) || value.length !== length) refuseReturn(name, value, at, `an array of ${length} numbers`);
  for (let i = 0; i < length; i++) {
    const element = value[i];
    if (typeof element !== "number") refuseReturn(name, element, at, `a number in element ${i}`);
    target[from + i] = element;
  }
}

/** A misspelt field would otherwise be ignored. */
export function requireKnownFields(fields: Record<string, unknown>, name: string, known: readonly string[]): void {
  for (const [key, value] of Object.entries(fields))
    if (value !== undefined && !known.includes(key))
      throw new InputError(`${describe(key)} is not a field of ${name}; the fields are ${known.join(", ")}`);
}
