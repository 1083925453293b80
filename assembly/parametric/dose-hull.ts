import { Indices } from "../numeric/order";
import { Numbers } from "../numeric/scratch";

/** The convex hull over the gates' low ends, or under their high ones. A line that clears its corners clears them all. */
export class Hull {
  readonly corners: Indices;
  count: i32 = 0;

  /** The doses ascend. `side` is 1 for the hull above the ends, and −1 for the one below. */
  constructor(
    readonly doses: Numbers,
    readonly side: f64,
  ) {
    this.corners = new StaticArray<i32>(doses.length);
  }

  /** Wraps the finite ends, except that of one gate. */
  wrap(ends: Numbers, omitted: i32): Hull {
    const doses = this.doses;
    const corners = this.corners;
    let count = 0;
    for (let next = 0; next < doses.length; next++) {
      if (next === omitted || !isFinite(ends[next])) continue;
      for (; count >= 2; count--) {
        const first = corners[count - 2];
        const last = corners[count - 1];
        const rise = (ends[last] - ends[first]) * (doses[next] - doses[first]);
        if (this.side * (rise - (ends[next] - ends[first]) * (doses[last] - doses[first])) > 0) break;
      }
      corners[count++] = next;
    }
    this.count = count;
    return this;
  }

  /** The hull's height at the omitted dose. Beyond its corners it bounds nothing, and is infinite. */
  heightAt(ends: Numbers, omitted: i32): f64 {
    const doses = this.doses;
    for (let k = 1; k < this.count; k++) {
      const left = this.corners[k - 1];
      const right = this.corners[k];
      if (left < omitted && omitted < right)
        return (
          ends[left] + ((ends[right] - ends[left]) * (doses[omitted] - doses[left])) / (doses[right] - doses[left])
        );
    }
    return -this.side * Infinity;
  }
}
