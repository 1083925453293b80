import { Progress } from "../numeric/host";
import { allocate, Numbers } from "../numeric/scratch";
import { tailRank } from "../numeric/selection";
import { Edgeworth } from "./edgeworth";
import { PosteriorCurve } from "./posterior-curve";
import { SurvivalMixture } from "./survival-mixture";

/**
 * The columns: the lower and upper limits, their larger Monte Carlo error, and 1 where they come from the mixture.
 * A limit is left open if the draws are too few to reach its tail.
 */
export function pointwiseLimits(
  curve: PosteriorCurve,
  below: f64,
  above: f64,
  triesEdgeworth: bool,
  onProgress: i32,
): Numbers {
  const rows = curve.times.length;
  const columns = allocate(4 * rows);
  const tails: Numbers = [below, above];
  const edgeworth = new Edgeworth();
  const mixture = new SurvivalMixture(curve);
  const progress = new Progress(onProgress, rows);

  for (let row = 0; row < rows; row++) {
    let error: f64 = 0;
    let needsMixture = !triesEdgeworth;
    columns[rows + row] = 1;
    for (let side = 0; side < 2 && !needsMixture; side++) {
      if (tailRank(tails[side], curve.draws) === 0) continue;
      columns[side * rows + row] = edgeworth.limit(curve.moments[row], tails[side], side === 1);
      error = max(error, curve.momentError(row, edgeworth.deviate));
      needsMixture = isNaN(columns[side * rows + row]);
    }
    if (needsMixture) {
      error = 0;
      mixture.moveTo(row);
      for (let side = 0; side < 2; side++) {
        if (tailRank(tails[side], curve.draws) === 0) continue;
        columns[side * rows + row] = mixture.quantile(tails[side], side === 1);
        error = max(error, mixture.errorAt(columns[side * rows + row]));
      }
    }
    columns[row] = min(columns[row], columns[rows + row]);
    columns[2 * rows + row] = error;
    columns[3 * rows + row] = f64(needsMixture);
    progress.reach(row);
  }
  return columns;
}
