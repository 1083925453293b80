// Wald limits for Turnbull's estimate, from the information on the cells that have mass (Tao 2013, §3.1.2, Wald-2).
import { Cholesky } from "../numeric/cholesky";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { normalQuantile } from "../special/normal";
import { snapTimes } from "./inspections";
import { Turnbull } from "./turnbull";

/** In subjects. The iteration leaves far less than this in a cell that should have none. */
const LEAST_MASS: f64 = 1e-6;

/** How many of the first so many cells have mass. */
function supportRanks(turnbull: Turnbull): Indices {
  const levels = turnbull.fit.levels;
  const ranks = new StaticArray<i32>(turnbull.cells.count + 1);
  for (let j = 1; j < ranks.length; j++)
    ranks[j] = ranks[j - 1] + i32((levels[j] - levels[j - 1]) * turnbull.subjects > LEAST_MASS);
  return ranks;
}

export function supportSize(turnbull: Turnbull): i32 {
  return supportRanks(turnbull)[turnbull.cells.count];
}

/** The parameters are the distribution function after each cell with mass but the last. */
function information(turnbull: Turnbull, ranks: Indices, size: i32): Cholesky {
  const cells = turnbull.cells;
  const chances = turnbull.fit.chances;
  const matrix = new Matrix(size, size);
  for (let i = 0; i < chances.length; i++) {
    const term = cells.observations.weights[i] / (chances[i] * chances[i]);
    const first = ranks[cells.first[i]] - 1;
    const last = ranks[cells.end[i]] - 1;
    if (first >= 0) matrix.set(first, first, matrix.get(first, first) + term);
    if (last < size) matrix.set(last, last, matrix.get(last, last) + term);
    if (first >= 0 && last < size) matrix.set(last, first, matrix.get(last, first) - term);
  }
  const factor = new Cholesky(size);
  if (!factor.factor(matrix)) throw new Error("the inverse of the information");
  return factor;
}

/** The columns: the estimate and the two limits. */
export function waldColumns(turnbull: Turnbull, at: Numbers, below: f64, above: f64): Numbers {
  const times = snapTimes(at, turnbull.data.times);
  const rows = times.length;
  const ranks = supportRanks(turnbull);
  const size = ranks[turnbull.cells.count] - 1;
  const factor = information(turnbull, ranks, size);
  const contrast = allocate(size);
  const columns = allocate(3 * rows);
  for (let row = 0; row < rows; row++) {
    const place = turnbull.placeOf(times[row]);
    contrast.fill(0);
    for (let cell = i32(place); cell <= i32(ceil(place)); cell++)
      if (ranks[cell] > 0 && ranks[cell] <= size) contrast[ranks[cell] - 1] += 1 - abs(place - cell);
    factor.solveLower(contrast);
    const error = sqrt(dot(addressOf(contrast), addressOf(contrast), size));
    const estimate = turnbull.survivalAt(times[row]);
    columns[row] = estimate;
    columns[rows + row] = below === 0 ? 0 : min(max(estimate + error * normalQuantile(below), 0), 1);
    columns[2 * rows + row] = above === 0 ? 1 : min(max(estimate - error * normalQuantile(above), 0), 1);
  }
  return columns;
}
