// The times or rates at which a curve is given.
import { refuse } from "../input/input-error";
import type { Option } from "../input/options";
import { isArrayLike, type Range, readNumber, readNumbers } from "../input/values";

export const MAX_GRID = 10_000;
export const MAX_DEFAULT_GRID = 200;

/** One value, or an ascending array of them. */
export function gridOption(range: Range): Option<number[] | undefined> {
  return (value, name) => {
    if (value === undefined) return undefined;
    if (!isArrayLike(value)) return [readNumber(value, name, range)];
    const grid = Array.from(readNumbers(value, name, range, 1, MAX_GRID));
    const fall = grid.findIndex((point, i) => point < grid[i - 1]);
    return fall < 0 ? grid : refuse(`${name}[${fall}]`, grid[fall], `at least the value before it (${grid[fall - 1]})`);
  };
}

/** The data's own times, or a selection of them that is even in rank and keeps the first and the last. */
export function thinnedGrid(times: number[]): number[] {
  if (times.length <= MAX_DEFAULT_GRID) return times;
  const stride = (times.length - 1) / (MAX_DEFAULT_GRID - 1);
  return Array.from({ length: MAX_DEFAULT_GRID }, (_, i) => times[Math.round(i * stride)]);
}

export function evenGrid(from: number, to: number, points: number): number[] {
  return Array.from({ length: points }, (_, i) => (i === points - 1 ? to : from + (to - from) * (i / (points - 1))));
}
