import { InputError, refuse } from "./input-error";
import { MAX_COUNT, MAX_MAGNITUDE, MAX_ROWS, MIN_MAGNITUDE } from "./limits";

/** A closed range of numbers, and how a message words it. */
export interface Range {
  min: number;
  max: number;
  whole?: boolean;
  /** The range also holds 0. */
  orZero?: boolean;
  text: string;
}

export const COUNT: Range = { min: 0, max: MAX_COUNT, whole: true, text: "a whole number from 0 to 1e15" };
export const SIZE: Range = { min: 1, max: MAX_COUNT, whole: true, text: "a whole number from 1 to 1e15" };
export const PROBABILITY: Range = { min: 0, max: 1, text: "a number from 0 to 1" };
export const SHARE: Range = { min: 1e-12, max: 1 - 1e-12, text: "above 0 and below 1 (by at least 1e-12)" };
export const REAL: Range = { min: -MAX_MAGNITUDE, max: MAX_MAGNITUDE, text: "a finite number, within ±1e100" };
export const POSITIVE: Range = { min: MIN_MAGNITUDE, max: MAX_MAGNITUDE, text: "a positive number, 1e-100 to 1e100" };
export const NON_NEGATIVE: Range = { ...POSITIVE, orZero: true, text: `0 or ${POSITIVE.text}` };

export function isWithin(value: unknown, range: Range): value is number {
  if (typeof value !== "number") return false;
  if (value >= range.min && value <= range.max) return !range.whole || Number.isInteger(value);
  return value === 0 && range.orZero === true;
}

/** The number, with −0 as 0. */
export function readNumber(value: unknown, name: string, range: Range): number {
  return isWithin(value, range) ? value + 0 : refuse(name, value, range.text);
}

export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const { length } = value as { length: number };
  return Number.isInteger(length) && length >= 0;
}

export function readArray(value: unknown, name: string, minLength = 1, maxLength = MAX_ROWS): ArrayLike<unknown> {
  if (!isArrayLike(value)) refuse(name, value, "an array of numbers");
  if (value.length < minLength) refuse(`${name}.length`, value.length, `at least ${minLength}`);
  if (value.length > maxLength) refuse(`${name}.length`, value.length, `at most ${maxLength}`);
  return value;
}

/** A checked copy, so that what reaches wasm is what was checked. */
export function readNumbers(
  value: unknown,
  name: string,
  range: Range,
  minLength?: number,
  maxLength?: number,
): Float64Array {
  const array = readArray(value, name, minLength, maxLength);
  const numbers = new Float64Array(array.length);
  for (let i = 0; i < numbers.length; i++) {
    const element = array[i];
    numbers[i] = isWithin(element, range) ? element + 0 : refuse(`${name}[${i}]`, element, range.text);
  }
  return numbers;
}

export function requireSameLength(name: string, length: number, otherName: string, otherLength: number): void {
  if (length !== otherLength)
    throw new InputError(`${name} has length ${length}; it must have the length of ${otherName} (${otherLength})`);
}

/** An object's fields, still unchecked. `shape` shows them in the message. */
export function readFields(value: unknown, name: string, shape: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) refuse(name, value, `an object ${shape}`);
  return value as Record<string, unknown>;
}

/** Fields of a lone sample go by their own names, and those of a pair by `first.events` and the like. */
export function fieldName(sample: string, field: string): string {
  return sample === "data" ? field : `${sample}.${field}`;
}
