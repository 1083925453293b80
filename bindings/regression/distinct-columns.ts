// With more columns than rows, some are always combinations of others. Only a constant or a copy is an error.
import { InputError } from "../input/input-error";
import type { Matrix } from "../input/matrix";

export type Extent = [least: number, greatest: number];

const TOLERANCE = 1e-10;

export function columnExtents({ rows, columns, values }: Matrix): Extent[] {
  const extents = Array.from({ length: columns }, (_, j): Extent => [values[j], values[j]]);
  for (let i = 1; i < rows; i++)
    for (let j = 0; j < columns; j++) {
      const value = values[i * columns + j];
      if (value < extents[j][0]) extents[j][0] = value;
      if (value > extents[j][1]) extents[j][1] = value;
    }
  return extents;
}

/** Refuses a column that is constant, or is another in different units. */
export function requireDistinctColumns({ rows, columns, values }: Matrix, extents: Extent[]): void {
  const constant = extents.findIndex(([least, greatest]) => least === greatest);
  if (constant >= 0) throw new InputError(`column ${constant} of x is constant; it must vary`);
  const scaled = (i: number, j: number): number =>
    (values[i * columns + j] - values[j]) / (extents[j][1] - extents[j][0]);

  // Copies have the same weighted sum, up to its sign, so only neighbours in that order need comparing.
  const sums = new Float64Array(columns);
  for (let i = 1, state = 1; i < rows; i++) {
    state = (state * 48_271) % 2_147_483_647;
    for (let j = 0; j < columns; j++) sums[j] += (state / 2_147_483_647 / rows) * scaled(i, j);
  }
  const order = extents.map((_, j) => j).sort((a, b) => Math.abs(sums[a]) - Math.abs(sums[b]));
  for (let k = 1; k < columns; k++) {
    const [first, second] = [order[k - 1], order[k]].sort((a, b) => a - b);
    const sign = sums[first] < 0 === sums[second] < 0 ? 1 : -1;
    let i = 1;
    while (i < rows && Math.abs(scaled(i, first) - sign * scaled(i, second)) <= TOLERANCE) i++;
    if (i === rows)
      throw new InputError(
        `column ${second} of x is collinear with column ${first}; it must have an effect of its own`,
      );
  }
}
