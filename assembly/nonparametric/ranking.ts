// The deconvolution's state: the units in the order of their heights w. A unit whose bracket lies wholly below
// another's must have the smaller height (Cui and Hannig 2024, eq. 2.3).
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";

/** One place in the order. The places lie side by side, so a unit changes rank with one copy. */
@unmanaged
export class Place {
  height: f64;
  low: f64;
  high: f64;
  /** The greatest low end here or before, and the least high end here or after. */
  floor: f64;
  ceiling: f64;
  unit: f64;
}

const FIELDS = 6;

/** The places 0 and units + 1 hold no unit, and have the heights 0 and 1. */
export class Ranking {
  private readonly places: Numbers;
  private readonly heightOf: Numbers;

  constructor(readonly units: i32) {
    this.places = allocate(FIELDS * (units + 2));
    this.heightOf = allocate(units);
  }

  at(rank: i32): Place {
    return changetype<Place>(changetype<usize>(this.places) + usize(rank) * offsetof<Place>());
  }

  fill(rank: i32, unit: i32, low: f64, high: f64): void {
    const place = this.at(rank);
    place.unit = unit;
    place.low = low;
    place.high = high;
  }

  /** Call once every place from 1 to `units` is filled. */
  complete(random: Random): void {
    const top = this.units + 1;
    this.fill(0, -1, -Infinity, Infinity);
    this.fill(top, -1, -Infinity, Infinity);
    for (let rank = 0, floor: f64 = -Infinity, ceiling: f64 = Infinity; rank <= top; rank++) {
      this.at(rank).floor = floor = max(floor, this.at(rank).low);
      this.at(top - rank).ceiling = ceiling = min(ceiling, this.at(top - rank).high);
    }
    this.redrawHeights(random);
  }

  /** Fresh uniform order statistics, from exponential spacings. */
  redrawHeights(random: Random): void {
    let total: f64 = 0;
    for (let rank = 1; rank <= this.units + 1; rank++) this.at(rank).height = total += random.exponential();
    for (let rank = 1; rank <= this.units; rank++) {
      const place = this.at(rank);
      this.heightOf[i32(place.unit)] = place.height /= total;
    }
    this.at(this.units + 1).height = 1;
  }

  /** The last place, from one up to but not including another, that is no higher than this. */
  gapAt(height: f64, from: i32, to: i32): i32 {
    let gap = from;
    for (let span = to - from; span > 1; ) {
      const half = span >> 1;
      gap += select<i32>(half, 0, this.at(gap + half).height <= height);
      span -= half;
    }
    return gap;
  }

  /** Takes a unit's bracket away, and returns its rank. Its place stays, but constrains nobody. */
  lift(unit: i32): i32 {
    let rank = this.gapAt(this.heightOf[unit], 0, this.units + 1);
    while (this.at(rank).unit !== unit) rank--;
    this.fill(rank, unit, -Infinity, Infinity);
    this.repair(rank);
    return rank;
  }

  /** Moves a lifted unit into the gap after a place. */
  settle(rank: i32, gap: i32, height: f64, low: f64, high: f64): void {
    const unit = i32(this.at(rank).unit);
    const target = gap < rank ? gap + 1 : gap;
    const bytes = usize(abs(target - rank)) * offsetof<Place>();
    if (target < rank) memory.copy(changetype<usize>(this.at(target + 1)), changetype<usize>(this.at(target)), bytes);
    else memory.copy(changetype<usize>(this.at(rank)), changetype<usize>(this.at(rank + 1)), bytes);
    this.fill(target, unit, low, high);
    this.heightOf[unit] = this.at(target).height = height;
    this.repair(target);
  }

  /** Carries a change at one place along the floors and ceilings, until it makes no difference. */
  private repair(rank: i32): void {
    let floor = this.at(rank - 1).floor;
    for (let next = rank; next <= this.units + 1; next++) {
      const place = this.at(next);
      if (place.low > floor) floor = place.low;
      if (next > rank && place.floor === floor) break;
      place.floor = floor;
    }
    let ceiling = this.at(rank + 1).ceiling;
    for (let next = rank; next >= 0; next--) {
      const place = this.at(next);
      if (place.high < ceiling) ceiling = place.high;
      if (next < rank && place.ceiling === ceiling) break;
      place.ceiling = ceiling;
    }
  }
}
