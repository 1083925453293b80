// Slow, obvious fits for the twins and for the models that tests supply.
import { solve } from "../../studies/harness/algebra";

/** With weights and a ridge penalty, if given. */
export function leastSquares(rows: number[][], y: number[], ridge = 0, weights?: number[]): number[] {
  const size = rows[0].length;
  const gram = rows[0].map((_, j) => rows[0].map((_, k) => (j === k ? ridge : 0)));
  const scores = rows[0].map(() => 0);
  for (let i = 0; i < rows.length; i++)
    for (let j = 0; j < size; j++) {
      const weighted = rows[i][j] * (weights ? weights[i] : 1);
      scores[j] += weighted * y[i];
      for (let k = 0; k < size; k++) gram[j][k] += weighted * rows[i][k];
    }
  return solve(gram, scores);
}

/** Logistic regression in which the log odds are sharpness × (rows·b + offset), by Newton steps that are halved. */
export function logisticFit(
  rows: number[][],
  y: number[],
  start: number[],
  offset: number[],
  sharpness: number,
  ridge = 0,
): number[] {
  const logOdds = (b: number[]): number[] =>
    rows.map((row, i) => sharpness * row.reduce((sum, value, j) => sum + value * b[j], offset[i]));
  const loss = (b: number[]): number =>
    logOdds(b).reduce((sum, z, i) => sum + Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))) - y[i] * z, 0) +
    0.5 * ridge * b.reduce((sum, value) => sum + (sharpness * value) ** 2, 0);
  let b = start;
  for (let steps = 0; steps < 200; steps++) {
    const z = logOdds(b);
    const weights = z.map((value) => 1e-9 + 0.25 / Math.cosh(value / 2) ** 2);
    const working = z.map(
      (value, i) => value / sharpness - offset[i] + (y[i] - 1 / (1 + Math.exp(-value))) / weights[i] / sharpness,
    );
    let next = leastSquares(rows, working, ridge, weights);
    const last = loss(b);
    for (let halvings = 0; halvings < 60 && loss(next) > last; halvings++)
      next = next.map((value, j) => (value + b[j]) / 2);
    b = next;
    if (last - loss(b) < 1e-9) break;
  }
  return b;
}
