// Predictors that are each a matrix, or an array of more dimensions.
import { InputError, refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { isArrayLike, isWithin, REAL, readArray } from "../input/values";

/** Nested arrays of numbers, two to four deep. */
export type Tensor =
  | ArrayLike<ArrayLike<number>>
  | ArrayLike<ArrayLike<ArrayLike<number>>>
  | ArrayLike<ArrayLike<ArrayLike<ArrayLike<number>>>>;

const MAX_MODES = 4;
const MAX_CELLS = 10_000_000;

/** The lengths of the first element, from the outside in. */
export function readShape(value: unknown, name: string): number[] {
  const shape: number[] = [];
  let part = readArray(value, name)[0];
  for (let path = `${name}[0]`; isArrayLike(part) && shape.length <= MAX_MODES; path += "[0]") {
    shape.push(readArray(part, path).length);
    part = part[0];
  }
  if (shape.length >= 2 && shape.length <= MAX_MODES) return shape;
  throw new InputError(`${name}[0] must be a matrix, or an array of up to ${MAX_MODES} dimensions`);
}

/** A row for each array, in which the last index runs fastest. */
export function readTensors(value: unknown, name: string, shape: number[], minRows = 0): Matrix {
  const array = readArray(value, name, minRows);
  const columns = shape.reduce((product, length) => product * length);
  if (array.length * columns > MAX_CELLS)
    refuse(`the size of ${name}`, array.length * columns, `at most ${MAX_CELLS} cells`);
  const values = new Float64Array(array.length * columns);
  let at = 0;
  const copy = (part: unknown, path: string, mode: number): void => {
    if (!isArrayLike(part) || part.length !== shape[mode]) refuse(path, part, `an array of length ${shape[mode]}`);
    for (let i = 0; i < shape[mode]; i++) {
      const element = part[i];
      if (mode + 1 < shape.length) copy(element, `${path}[${i}]`, mode + 1);
      else values[at++] = isWithin(element, REAL) ? element : refuse(`${path}[${i}]`, element, REAL.text);
    }
  };
  for (let i = 0; i < array.length; i++) copy(array[i], `${name}[${i}]`, 0);
  return { rows: array.length, columns, values };
}
