import { isArrayLike, type Range, readNumber, readNumbers } from "./values";

export type Values = number | ArrayLike<number>;

/** One result for a number, and an array of them for an array. */
export type Mapped<Input, Result = number> = Input extends number ? Result : Result[];

/** A number or an array of them, as an array. */
export function readValues(value: unknown, name: string, range: Range): ArrayLike<number> {
  return isArrayLike(value) ? readNumbers(value, name, range, 0) : [readNumber(value, name, range)];
}

export function mappedLike<Input, Result>(input: Input, results: Result[]): Mapped<Input, Result> {
  return (typeof input === "number" ? results[0] : results) as Mapped<Input, Result>;
}
