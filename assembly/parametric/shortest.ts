// The shortest interval that holds a given probability (Wandler 2010, eq. 2.9).
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { Distribution } from "../special/distribution";
import { BATCHES, batchError, batchOf } from "./batches";

const GOLDEN: f64 = 0.6180339887498949;
const SECTIONS = 22;

function widthAt(law: Distribution, below: f64, error: f64): f64 {
  return law.quantile(error - below, true) - law.quantile(below, false);
}

/** The median and the limits. The error below is found by golden section, to 3e-5 of the whole error. */
export function summariseShortest(law: Distribution, error: f64): Numbers {
  let outer: f64 = 0;
  let best = (1 - GOLDEN) * error;
  let far = error;
  let least = widthAt(law, best, error);
  for (let section = 0; section < SECTIONS; section++) {
    const trial = far + GOLDEN * (best - far);
    const width = widthAt(law, trial, error);
    if (width < least) {
      outer = best;
      best = trial;
      least = width;
    } else {
      far = outer;
      outer = trial;
    }
  }
  const lower = law.quantile(best, false);
  return [law.quantile(0.5, false), lower, max(law.quantile(error - best, true), lower)];
}

/** Sorts the draws. The widths are averaged over their neighbours, since the least raw one wanders widely. */
function shortestOf(draws: Numbers, error: f64): Numbers {
  sort(draws);
  const outside = i32(error * (draws.length + 1) + 1e-9) - 2;
  if (outside < 0) return [-Infinity, Infinity];
  const span = draws.length - 1 - outside;
  const sums = allocate(outside + 2);
  for (let i = 0; i <= outside; i++) sums[i + 1] = sums[i] + (draws[i + span] - draws[i]);
  let best = 0;
  let least = Infinity;
  for (let i = 0; i <= outside; i++) {
    const reach = min(i, outside - i) >> 2;
    const width = (sums[i + reach + 1] - sums[i - reach]) / (2 * reach + 1);
    if (!(width < least)) continue;
    least = width;
    best = i;
  }
  return [draws[best], draws[best + max(span, 0)]];
}

/** The limits of one column of draws, and their Monte Carlo error. */
export function shortestOfDraws(columns: Numbers, column: i32, draws: i32, error: f64): Numbers {
  const values = StaticArray.slice(columns, column * draws, (column + 1) * draws);
  const limits = allocate(2 * BATCHES);
  let isOpen = false;
  for (let batch = 0; batch < BATCHES; batch++) {
    const own = shortestOf(batchOf(values, batch), error);
    limits[batch] = own[0];
    limits[BATCHES + batch] = own[1];
    isOpen = isOpen || own[0] === -Infinity;
  }
  const whole = shortestOf(values, error);
  return [whole[0], whole[1], isOpen ? Infinity : batchError(limits)];
}
