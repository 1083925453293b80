// Quantiles of the lifetime, by inverting the pointwise limits (Fay, Brittain and Proschan 2013, §6.1).
import { Ladder } from "../meld/ladder";
import { Procedure } from "../meld/procedure";
import { allocate } from "../numeric/scratch";
import { SurvivalLaw } from "./law";

/** The estimate counts as flat at the target when it is this close, relative to the nearer of 0 and 1. */
const FLAT: f64 = 1e-9;

export class LifetimeQuantile extends Procedure {
  /** NaN if the curve never gets there. */
  estimate: f64 = NaN;
}

/**
 * The time by which the share p has failed. Its lower variable is at or before t when that of S(t)
 * is at most 1 − p, and its upper variable is after t when that of S(t) is at least 1 − p.
 */
export function lifetimeQuantile(law: SurvivalLaw, p: f64): LifetimeQuantile {
  const table = law.table;
  const target = 1 - p;
  const flat = FLAT * min(p, target);
  const lower = new Ladder(table.rows + 1, false);
  const upper = new Ladder(table.rows + 1, true);
  const quantile = new LifetimeQuantile(lower, upper, 0, Infinity);

  const later = allocate(table.rows);
  let stillLater: f64 = 1;
  let flatFrom: f64 = NaN;
  for (let row = 0; row < table.rows; row++) {
    const time = table.time[row];
    law.moveTo(time);
    lower.add(time, law.lower.tail(target, p, false));
    if (law.upperMoved) stillLater = min(stillLater, law.upper.tail(target, p, true));
    later[row] = stillLater;

    // As in R's survfit, a curve that is flat at the target gives the middle of that stretch.
    if (!isNaN(quantile.estimate)) continue;
    const excess = law.estimate() - target;
    if (excess <= flat && isNaN(flatFrom)) flatFrom = time;
    if (excess < -flat || row + 1 === table.rows) quantile.estimate = 0.5 * (flatFrom + time);
  }
  lower.add(Infinity, 1);
  upper.add(Infinity, stillLater);
  for (let row = table.rows - 1; row >= 0; row--) upper.add(table.time[row], row > 0 ? later[row - 1] : 1);
  return quantile;
}

export function lifetimeEstimate(quantile: LifetimeQuantile): f64 {
  return quantile.estimate;
}
