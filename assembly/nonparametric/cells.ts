// Where inspection data can put mass (Turnbull 1976).
import { ascendingOrder, Indices } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Inspections } from "./inspections";

/**
 * The distinct observations, each a stretch between two edges. Edge 3i lies just before the data's time i and
 * edge 3i + 1 just after it, so an exact time is a stretch too. Edge 3i + 2 stands for any time before the next.
 */
export class Observations {
  count: i32 = 0;
  readonly from: Indices;
  readonly to: Indices;
  readonly weights: Numbers;
  /** Whether any observation starts, or ends, at each edge. The last edge is ∞. */
  readonly opens: StaticArray<bool>;
  readonly closes: StaticArray<bool>;

  constructor(readonly data: Inspections) {
    const subjects = data.left.length;
    const edges = 3 * data.times.length + 1;
    this.from = new StaticArray<i32>(subjects);
    this.to = new StaticArray<i32>(subjects);
    this.weights = allocate(subjects);
    this.opens = new StaticArray<bool>(edges);
    this.closes = new StaticArray<bool>(edges);
    const keys = allocate(subjects);
    for (let i = 0; i < subjects; i++) keys[i] = f64(data.left[i]) * edges + data.right[i];
    const order = ascendingOrder(keys);
    for (let k = 0; k < subjects; k++) {
      const i = order[k];
      if (k === 0 || keys[i] !== keys[order[k - 1]]) {
        const from = 3 * data.left[i] + i32(data.left[i] !== data.right[i]);
        const to = min(3 * data.right[i] + 1, edges - 1);
        this.opens[from] = this.closes[to] = true;
        this.from[this.count] = from;
        this.to[this.count++] = to;
      }
      this.weights[this.count - 1]++;
    }
  }
}

export const NO_CUT = -1;

/** The innermost intervals, which alone can hold mass. A cut at an edge acts as two more observations, one each side. */
export class Cells {
  count: i32 = 0;
  /** The number of cells before the cut. */
  cut: i32 = 0;
  /** Each cell's edges. */
  readonly opening: Indices;
  readonly closing: Indices;
  /** The number of cells that end at or before each edge. */
  readonly before: Indices;
  /** Observation i covers the cells from `first[i]` up to `end[i]`. */
  readonly first: Indices;
  readonly end: Indices;

  constructor(readonly observations: Observations) {
    this.opening = new StaticArray<i32>(observations.count + 2);
    this.closing = new StaticArray<i32>(observations.count + 2);
    this.before = new StaticArray<i32>(observations.opens.length);
    this.first = new StaticArray<i32>(observations.count);
    this.end = new StaticArray<i32>(observations.count);
  }

  arrange(cutEdge: i32): Cells {
    const observations = this.observations;
    const lastEdge = observations.opens.length - 1;
    let count = 0;
    for (let edge = 0, open = cutEdge === NO_CUT ? -1 : 0; edge <= lastEdge; edge++) {
      if (open >= 0 && (observations.closes[edge] || edge === cutEdge || edge === lastEdge)) {
        this.opening[count] = open;
        this.closing[count++] = edge;
        open = -1;
      }
      if (observations.opens[edge] || edge === cutEdge) open = edge;
      this.before[edge] = count;
    }
    this.count = count;
    this.cut = cutEdge === NO_CUT ? 0 : this.before[cutEdge];
    for (let i = 0; i < observations.count; i++) {
      this.first[i] = this.before[observations.from[i]];
      this.end[i] = this.before[observations.to[i]];
    }
    return this;
  }
}
