// Boxes in (n, μ) that contain, or that meet, a given share of the fiducial sets. All four sides cut off the same
// share of the sets' ends, and a set counts as the rectangle around it.
import { ascendingOrder, countUpTo } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";

const HALVINGS = 30;

/** Both ends of every set along one axis, in order. */
class Ends {
  private readonly ascending: Numbers;
  private readonly cumulative: Numbers;

  constructor(
    readonly ends: Numbers,
    weights: Numbers,
  ) {
    const order = ascendingOrder(ends);
    const ascending = allocate(ends.length);
    const cumulative = allocate(ends.length);
    let total: f64 = 0;
    for (let i = 0; i < ends.length; i++) {
      ascending[i] = ends[order[i]];
      cumulative[i] = total += 0.5 * weights[order[i] % weights.length];
    }
    this.ascending = ascending;
    this.cumulative = cumulative;
  }

  quantile(share: f64): f64 {
    return this.ascending[countUpTo(this.cumulative, share, this.ascending.length - 1)];
  }
}

/** The least and greatest n and μ of the smallest such box. `columns` is from `sizeSetDraws`. */
export function sizeBox(columns: Numbers, level: f64, contains: bool): Numbers {
  const draws = columns.length / 7;
  const weights = StaticArray.slice(columns, 6 * draws);
  const sizes = new Ends(StaticArray.slice(columns, 0, 2 * draws), weights);
  const means = new Ends(StaticArray.slice(columns, 2 * draws, 4 * draws), weights);
  // Where in a column lie the ends that must be above the box's lower side, and below its upper one.
  const above = contains ? 0 : draws;
  const below = draws - above;
  let box: Numbers = [sizes.quantile(0), sizes.quantile(2), means.quantile(0), means.quantile(2)];
  for (let halving = 0, tail = 0.0, step = 0.25; halving < HALVINGS; halving++, step *= 0.5) {
    const cut = tail + step;
    const trial: Numbers = [sizes.quantile(cut), sizes.quantile(1 - cut), means.quantile(cut), means.quantile(1 - cut)];
    let share: f64 = 0;
    for (let i = 0; i < draws; i++) {
      const fitsSize = sizes.ends[above + i] >= trial[0] && sizes.ends[below + i] <= trial[1];
      if (fitsSize && means.ends[above + i] >= trial[2] && means.ends[below + i] <= trial[3]) share += weights[i];
    }
    if (share < level) continue;
    tail = cut;
    box = trial;
  }
  return box;
}
