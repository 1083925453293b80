// The candidate models of an additive regression, each a list of columns in ascending order.
import { InputError, refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import type { Option } from "../input/options";
import { isArrayLike, readArray, readNumbers } from "../input/values";
import { requireFewIntervals } from "./candidates";

export const MAX_COEFFICIENTS = 600;
const MAX_CANDIDATES = 20_000;
/** In multiplications, which is about a minute's worth. */
const MAX_WORK = 1e11;

function distinct(models: number[][]): number[][] {
  return [...new Map(models.map((model) => [model.join(), model])).values()];
}

export function modelsOption(columns: number): Option<number[][] | undefined> {
  const range = { min: 0, max: columns - 1, whole: true, text: `a column's index, from 0 to ${columns - 1}` };
  return (value, name) => {
    if (value === undefined) return undefined;
    if (!isArrayLike(value)) refuse(name, value, "an array of models, each an array of column indices");
    const models = Array.from(readArray(value, name, 1, MAX_CANDIDATES), (each, k) => {
      const model = Array.from(readNumbers(each, `${name}[${k}]`, range, 0, MAX_COEFFICIENTS).sort());
      const repeated = model.find((column, i) => column === model[i - 1]);
      if (repeated !== undefined) throw new InputError(`${name}[${k}] has column ${repeated} twice; it must not`);
      return model;
    });
    return distinct(models);
  };
}

/** The kernels' list holds each model's length and then its columns. */
export function packed(models: number[][]): number[] {
  return models.flatMap((model) => [model.length, ...model]);
}

/** The empty model, and the others in a list. */
export function unpacked(list: number[]): number[][] {
  const models: number[][] = [[]];
  for (let at = 0; at < list.length; at += 1 + list[at]) models.push(list.slice(at + 1, at + 1 + list[at]));
  return distinct(models);
}

/** `sizes` counts each model's coefficients. */
export function requireRefitsAffordable(
  models: number[][],
  sizes: number[],
  rows: number,
  at: Matrix | undefined,
): void {
  const most = Math.min(rows - 2, MAX_COEFFICIENTS);
  let work = 0;
  for (const [k, size] of sizes.entries()) {
    if (size > most) refuse(`the number of coefficients of the candidate [${models[k]}]`, size, `at most ${most}`);
    const terms = models[k].length;
    work += 8 * rows * (terms + 1) * (terms + 1) + size * size * (size / 6 + (at?.rows ?? 0) / 2);
  }
  requireFewIntervals(models.length, at);
  if (work > MAX_WORK)
    throw new InputError(
      `the ${models.length} candidates are too many or too large to refit: use fewer of them, ` +
        "a lower maxTerms, fewer bootstraps or fewer rows in at",
    );
}
