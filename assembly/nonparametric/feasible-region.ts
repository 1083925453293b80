// Where one unit's (w, v) may go, given the rest. In the gap between two places, v must lift the bracket's high end
// above the floor and keep its low end below the ceiling. Both bounds on v rise from gap to gap, so the bounds
// in one gap also confine those on each side. Each rejected point therefore tightens an envelope of rectangles,
// and an exact draw needs the count's distribution function in only a few gaps, with no sorting.
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Bracket } from "./bracket";
import { Ranking } from "./ranking";

export class FeasibleRegion {
  /** The last point drawn. */
  gap: i32 = 0;
  height: f64 = 0;
  v: f64 = 0;

  /** A rectangle spans the gaps from one place to another, and the v from `least` to `most`. */
  private readonly from: Indices;
  private readonly to: Indices;
  private readonly least: Numbers;
  private readonly most: Numbers;
  private readonly areas: Numbers;

  constructor(readonly ranking: Ranking) {
    const gaps = ranking.units + 1;
    this.from = new StaticArray<i32>(gaps);
    this.to = new StaticArray<i32>(gaps);
    this.least = allocate(gaps);
    this.most = allocate(gaps);
    this.areas = allocate(gaps);
  }

  private setRectangle(index: i32, from: i32, to: i32, least: f64, most: f64): void {
    this.from[index] = from;
    this.to[index] = to;
    this.least[index] = least;
    this.most[index] = most;
    this.areas[index] = (this.ranking.at(to).height - this.ranking.at(from).height) * max(most - least, 0);
  }

  /** Draws uniformly, for a unit that is lifted. A gap can reject only once. */
  draw(bracket: Bracket, random: Random): void {
    const ranking = this.ranking;
    const areas = this.areas;
    let count = 1;
    this.setRectangle(0, 0, ranking.units + 1, 0, 1);
    for (let round = 0; round < 2 * ranking.units + 10; round++) {
      let total: f64 = 0;
      for (let i = 0; i < count; i++) total += areas[i];
      let along = random.uniform() * total;
      let chosen = 0;
      for (; chosen < count - 1 && along >= areas[chosen]; chosen++) along -= areas[chosen];

      const from = this.from[chosen];
      const to = this.to[chosen];
      const outerLeast = this.least[chosen];
      const outerMost = this.most[chosen];
      const height = ranking.at(from).height + along / (outerMost - outerLeast);
      if (!(along < areas[chosen] && height < ranking.at(to).height)) continue;
      const gap = ranking.gapAt(height, from, to);
      const v = outerLeast + random.uniform() * (outerMost - outerLeast);

      bracket.reach(ranking.at(gap).floor, ranking.at(gap + 1).ceiling);
      const least = bracket.least;
      const most = bracket.most;
      if (v > max(least, 0) && v < min(most, 1)) {
        this.gap = gap;
        this.height = height;
        this.v = v;
        return;
      }
      this.setRectangle(chosen, gap, gap + 1, least, most);
      if (gap > from) this.setRectangle(count++, from, gap, outerLeast, most);
      if (gap + 1 < to) this.setRectangle(count++, gap + 1, to, least, outerMost);
    }
    throw new Error("the deconvolution's sampler");
  }
}
