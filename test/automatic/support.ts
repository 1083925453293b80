import { autoFiducial } from "fiducial/automatic";
import { solve, transpose } from "../../studies/harness/algebra";
import { dot, listOf, mean, sum } from "../../studies/harness/lists";
import { seededUniforms } from "../twins/fiducial-curves";

export const Z = 1.959963984540054;

export const sigmoid = (z) => 1 / (1 + Math.exp(-z));
export const withOnes = (x) => x.map((row) => [1, ...row]);
export const gramOf = (rows) => transpose(rows).map((first, _, columns) => columns.map((other) => dot(first, other)));
export const inverseOf = (matrix) =>
  matrix.map((_, j) =>
    solve(
      matrix,
      matrix.map((_, k) => Number(k === j)),
    ),
  );

export function covariance(first, second = first) {
  const [a, b] = [mean(first), mean(second)];
  return sum(first.map((value, i) => (value - a) * (second[i] - b))) / (first.length - 1);
}

export function simulator(seed) {
  const uniform = seededUniforms(seed);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const matrix = (rows, columns) => listOf(rows, () => listOf(columns, normal));
  return { uniform, normal, matrix, coin: (logOdds) => Number(uniform() < sigmoid(logOdds)) };
}

/** The estimate and the limits, after a change of units. */
export const moved = ({ estimate, lower, upper }, scale = 1, shift = 0) => ({
  estimate: scale * estimate + shift,
  lower: scale * lower + shift,
  upper: scale * upper + shift,
});

/** The logistic noise of each draw, which is the same in every binary model with so many responses. */
export function logisticNoise(count, draws) {
  const offsets = [];
  const spy = {
    response: "binary",
    penalized: true,
    parameters: { unused: { start: 0 } },
    predict: () => listOf(count, () => 0),
    fit(_y, start, { offset }) {
      offsets.push(offset);
      return start;
    },
  };
  autoFiducial(spy, new Array(count).fill(1), { draws });
  return offsets.slice(1);
}

/** Of a function that falls from above 0 to below it between −50 and 50. */
export function bisect(falling) {
  let [low, high] = [-50, 50];
  for (let step = 0; step < 60; step++)
    if (falling((low + high) / 2) > 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  return low;
}
