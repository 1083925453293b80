// An array of low rank, as a sum of components that are each an outer product of one vector for every mode.

import { sumOfSizes } from "../numeric/arrays";
import { Matrix, rescale } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** A component's vectors lie end to end, and each element has a "place" among them. */
export class Shape {
  readonly modes: i32;
  /** The place at which each mode's vector starts, and then their total length. */
  readonly starts: Indices;
  /** For each cell, its place in each mode. The last mode runs fastest. */
  private readonly places: Indices;

  constructor(
    lengths: Indices,
    readonly cells: i32,
  ) {
    const modes = lengths.length;
    this.modes = modes;
    this.starts = new StaticArray<i32>(modes + 1);
    this.places = new StaticArray<i32>(cells * modes);
    for (let mode = 0; mode < modes; mode++) this.starts[mode + 1] = this.starts[mode] + lengths[mode];
    for (let cell = 0; cell < cells; cell++)
      for (let mode = modes - 1, rest = cell; mode >= 0; rest /= lengths[mode--])
        this.places[cell * modes + mode] = this.starts[mode] + (rest % lengths[mode]);
  }

  get side(): i32 {
    return this.starts[this.modes];
  }

  place(cell: i32, mode: i32): i32 {
    return this.places[cell * this.modes + mode];
  }
}

export class Factors {
  /** A row for each component. Only the first `live` are in use. */
  readonly vectors: Matrix;
  live: i32 = 0;

  constructor(
    readonly shape: Shape,
    rank: i32,
  ) {
    this.vectors = new Matrix(rank, shape.side);
  }

  copy(other: Factors): Factors {
    copyNumbers(other.vectors.values, this.vectors.values);
    this.live = other.live;
    return this;
  }

  /** A component's value in a cell, without its factors from up to two modes. */
  product(component: i32, cell: i32, without: i32 = -1, alsoWithout: i32 = -1): f64 {
    let product: f64 = 1;
    for (let mode = 0; mode < this.shape.modes; mode++)
      if (mode !== without && mode !== alsoWithout)
        product *= this.vectors.get(component, this.shape.place(cell, mode));
    return product;
  }

  fillCells(target: Numbers): Numbers {
    for (let cell = 0; cell < this.shape.cells; cell++) {
      target[cell] = 0;
      for (let r = 0; r < this.live; r++) target[cell] += this.product(r, cell);
    }
    return target;
  }

  /** The sum of the sizes of every element. */
  size(): f64 {
    return sumOfSizes(this.vectors.values, 0, this.live * this.shape.side);
  }

  /** Gives a component's vectors equal sizes, which keeps the array and lowers the penalty. Drops those that are 0. */
  balance(): void {
    const modes = this.shape.modes;
    const starts = this.shape.starts;
    for (let r = this.live - 1; r >= 0; r--) {
      let product: f64 = 1;
      for (let mode = 0; mode < modes; mode++) product *= this.sizeOf(r, mode);
      if (product > 1e-30) {
        const size = product ** (1 / f64(modes));
        for (let mode = 0; mode < modes; mode++)
          rescale(this.vectors.row(r, starts[mode]), size / this.sizeOf(r, mode), starts[mode + 1] - starts[mode]);
      } else this.vectors.swapRows(r, --this.live);
    }
  }

  private sizeOf(component: i32, mode: i32): f64 {
    const from = component * this.shape.side;
    return sumOfSizes(this.vectors.values, from + this.shape.starts[mode], from + this.shape.starts[mode + 1]);
  }
}
