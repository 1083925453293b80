// What the sparse linear and logistic regressions share.
import { Indices } from "../numeric/order";
import { allocate } from "../numeric/scratch";
import { PenaltyPath } from "./cross-validation";
import { Outcome } from "./scheme";

/** The lasso's tolerance, as a share of its penalty. */
export const TOLERANCE = 2e-3;
export const MAX_SWEEPS = 2000;
export const PATIENCE = 4;

/** Down to 1e-4 of the penalty that leaves out every column. Penalties are for one row. */
export function lassoPath(greatestScore: f64, rows: i32): PenaltyPath {
  return new PenaltyPath(max(greatestScore / rows, 1e-6), 0.9, 88);
}

/**
 * The coefficients that are not 0 in at least half of the draws: Du (2024), (4.10). The outcome's `extra` gets the
 * share for every coefficient.
 */
export function selectByVote(outcome: Outcome, lead: i32): Indices {
  const draws = outcome.draws;
  const shares = allocate(draws.rows);
  const kept = new StaticArray<i32>(draws.rows);
  let count = 0;
  for (let j = 0; j < draws.rows; j++) {
    let votes = 0;
    for (let k = 0; k < draws.columns; k++) votes += i32(j < lead || draws.get(j, k) !== 0);
    shares[j] = f64(votes) / draws.columns;
    if (shares[j] >= 0.5) kept[count++] = j;
  }
  outcome.extra = shares;
  return kept.slice<Indices>(0, count);
}
