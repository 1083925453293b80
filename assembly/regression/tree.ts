// A least-squares regression tree. Each column is ranked once, and a split keeps every column's rows in order.
import { randomIndex } from "../numeric/choice";
import { Matrix } from "../numeric/matrix";
import { ascendingOrder, Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";

/** A cut must gain this much more than the best so far, so that rounding and the units of y never settle a tie. */
const CLEARLY_MORE: f64 = 1 + 1e-9;
export const LEAF = -1;

/** Holds one tree at a time. A node's children are next to each other, and come after it. */
export class Tree {
  nodeCount: i32 = 0;
  /** The column that a node cuts, or LEAF. */
  readonly features: Indices;
  readonly cuts: Numbers;
  readonly lefts: Indices;

  /** A row for each column of x. */
  private readonly columns: Matrix;
  private readonly orders: Indices;
  /** For each column, the growing rows in its order, a node's together. */
  private readonly lists: Indices;
  private readonly starts: Indices;
  private readonly ends: Indices;
  private readonly marks: StaticArray<u8>;
  private readonly spare: Indices;
  private readonly reciprocals: Numbers;

  /** Each tree grows on `size` rows. */
  constructor(
    x: Matrix,
    readonly response: Numbers,
    readonly size: i32,
    readonly minLeaf: i32,
  ) {
    this.features = new StaticArray<i32>(2 * size);
    this.cuts = allocate(2 * size);
    this.lefts = new StaticArray<i32>(2 * size);
    this.columns = new Matrix(x.columns, x.rows).setTranspose(x);
    this.orders = new StaticArray<i32>(x.columns * x.rows);
    this.lists = new StaticArray<i32>(x.columns * size + 1);
    this.starts = new StaticArray<i32>(2 * size);
    this.ends = new StaticArray<i32>(2 * size);
    this.marks = new StaticArray<u8>(x.rows);
    this.spare = new StaticArray<i32>(x.rows);
    this.reciprocals = allocate(size + 1);

    for (let count = 1; count <= size; count++) this.reciprocals[count] = 1 / f64(count);
    const column = allocate(x.rows);
    const order = new StaticArray<i32>(x.rows);
    for (let j = 0; j < x.columns; j++) {
      for (let i = 0; i < x.rows; i++) column[i] = x.get(i, j);
      ascendingOrder(column, x.rows, order, this.spare);
      for (let i = 0; i < x.rows; i++) this.orders[j * x.rows + i] = order[i];
    }
  }

  /** Grows on the first `size` of these rows, until no cut gains or leaves both sides enough. */
  grow(rows: Indices, random: Random): void {
    const marks = this.marks.fill(0);
    const orders = this.orders;
    const lists = this.lists;
    for (let i = 0; i < this.size; i++) marks[rows[i]] = 1;
    for (let i = 0, next = 0, end = orders.length; i < end; i++) {
      lists[next] = orders[i];
      next += marks[orders[i]];
    }
    this.nodeCount = 0;
    this.addNode(0, this.size);
    for (let node = 0; node < this.nodeCount; node++)
      if (this.ends[node] - this.starts[node] >= 2 * this.minLeaf) this.split(node, random);
  }

  leafCount(): i32 {
    return (this.nodeCount + 1) >> 1;
  }

  leafOf(x: Matrix, row: i32): i32 {
    let node = 0;
    while (this.features[node] !== LEAF)
      node = this.lefts[node] + i32(x.get(row, this.features[node]) > this.cuts[node]);
    return node;
  }

  private addNode(start: i32, end: i32): void {
    const node = this.nodeCount++;
    this.features[node] = LEAF;
    this.starts[node] = start;
    this.ends[node] = end;
  }

  private split(node: i32, random: Random): void {
    const start = this.starts[node];
    const count = this.ends[node] - start;
    const lists = this.lists;
    const response = this.response;
    const reciprocals = this.reciprocals;
    const columns = this.columns;
    const minLeaf = this.minLeaf;
    let total: f64 = 0;
    for (let i = 0; i < count; i++) total += response[lists[start + i]];
    const mean = total / count;
    let squares: f64 = 0;
    for (let i = 0; i < count; i++)
      squares += (response[lists[start + i]] - mean) * (response[lists[start + i]] - mean);

    // Gains are in units of the count. One below this is rounding error.
    let bar = (1e-12 * squares) / count + 1e-26 * mean * mean;
    let bestFeature = LEAF;
    let bestCount = 0;
    // In a small node several columns often make the same cut, and no column should always win.
    const firstFeature = randomIndex(random, columns.rows);
    for (let turn = 0; turn < columns.rows; turn++) {
      const feature = (firstFeature + turn) % columns.rows;
      const from = feature * this.size + start;
      let sum: f64 = 0;
      for (let left = 1; left < minLeaf; left++) sum += response[lists[from + left - 1]] - mean;
      for (let left = minLeaf; left <= count - minLeaf; left++) {
        const row = lists[from + left - 1];
        sum += response[row] - mean;
        const gain = sum * sum * (reciprocals[left] * reciprocals[count - left]);
        if (gain <= bar || columns.get(feature, row) === columns.get(feature, lists[from + left])) continue;
        bar = CLEARLY_MORE * gain;
        bestFeature = feature;
        bestCount = left;
      }
    }
    if (bestFeature !== LEAF) this.divide(node, bestFeature, bestCount);
  }

  private divide(node: i32, feature: i32, leftCount: i32): void {
    const start = this.starts[node];
    const count = this.ends[node] - start;
    const lists = this.lists;
    const marks = this.marks;
    const spare = this.spare;
    const chosen = feature * this.size + start;
    const low = this.columns.get(feature, lists[chosen + leftCount - 1]);
    const high = this.columns.get(feature, lists[chosen + leftCount]);
    const middle = 0.5 * (low + high);
    this.features[node] = feature;
    this.cuts[node] = middle < high ? middle : low;
    this.lefts[node] = this.nodeCount;
    this.addNode(start, start + leftCount);
    this.addNode(start + leftCount, start + count);
    if (max(leftCount, count - leftCount) < 2 * this.minLeaf) return;

    for (let i = 0; i < count; i++) marks[lists[chosen + i]] = u8(i < leftCount);
    for (let from = start, end = this.columns.rows * this.size; from < end; from += this.size) {
      let left = from;
      let right = 0;
      for (let i = from; i < from + count; i++) {
        const row = lists[i];
        const goesLeft = i32(marks[row]);
        lists[left] = row;
        spare[right] = row;
        left += goesLeft;
        right += 1 - goesLeft;
      }
      for (let i = 0; i < right; i++) lists[left + i] = spare[i];
    }
  }
}
