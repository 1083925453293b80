import { normaliseLogWeights } from "../../numeric/choice";
import { Matrix } from "../../numeric/matrix";
import { allocate, Numbers } from "../../numeric/scratch";

/** An even grid over independent standard normal traits, with weights that add up to 1. */
export class Nodes {
  /** A row for each trait. */
  readonly z: Matrix;
  readonly weights: Numbers;
  readonly count: i32;

  /** A trait that is skipped stays at 0. */
  constructor(traits: i32, points: i32, skipped: i32 = -1) {
    let count = 1;
    for (let d = 0; d < traits; d++) if (d !== skipped) count *= points;
    // This spacing balances the errors of the grid's gaps and of its ends, which need not pass ±5.
    const spacing = min(sqrt((2 * Math.PI) / points), 10 / f64(points - 1));
    const z = new Matrix(traits, count);
    const logs = allocate(count);
    for (let node = 0; node < count; node++)
      for (let d = 0, digits = node; d < traits; d++) {
        if (d === skipped) continue;
        const value = spacing * ((digits % points) - 0.5 * (points - 1));
        z.set(d, node, value);
        logs[node] -= 0.5 * value * value;
        digits /= points;
      }
    this.z = z;
    this.weights = normaliseLogWeights(logs);
    this.count = count;
  }
}
