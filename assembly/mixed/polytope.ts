// A simple polytope, held as its vertices. Each lies on as many facets as there are dimensions, and two are joined by an
// edge just where they share all but one. A vertex's key is the xor of its facets' random keys, so an edge has a key too.
import { withRoom } from "../numeric/arrays";
import { addressOf } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** Callers give up on a larger polytope. */
export const MAX_VERTICES = 100_000;
/** A slot of the table of edges holds a key and a vertex. */
const SLOT_BYTES: usize = 16;

/** Of the edge that leaves one of a vertex's facets. */
function edgeKey(label: usize, position: i32, facetKeys: StaticArray<u64>): u64 {
  return load<u64>(label) ^ facetKeys[load<u16>(label + (usize(position) << 1), 8)];
}

/** The slot that holds a key, or the empty one where it belongs. */
function findSlot(table: usize, mask: usize, key: u64): usize {
  let at = usize(key) & mask;
  while (load<u64>(table + at) !== 0 && load<u64>(table + at) !== key) at = (at + SLOT_BYTES) & mask;
  return table + at;
}

export class Polytope {
  count: i32 = 0;
  /** The words of a vertex: its coordinates, its key, and its facets at 16 bits each. */
  readonly stride: i32;
  vertices: Numbers = allocate(0);
  /** A linear function at each vertex, which `measure` sets and `clip` keeps. */
  heights: Numbers = allocate(0);
  private edges: Numbers = allocate(0);
  private sides: StaticArray<i32> = new StaticArray<i32>(0);
  private readonly facetKeys: StaticArray<u64>;

  constructor(
    readonly dimension: i32,
    facets: i32,
  ) {
    this.stride = dimension + 1 + ((dimension + 3) >> 2);
    this.facetKeys = new StaticArray<u64>(facets);
    const random = new Random(0);
    for (let i = 0; i < facets; i++) this.facetKeys[i] = random.bits();
  }

  vertex(index: i32): usize {
    return addressOf(this.vertices, index * this.stride);
  }

  coordinate(index: i32, axis: i32): f64 {
    return this.vertices[index * this.stride + axis];
  }

  facet(index: i32, position: i32): i32 {
    return load<u16>(this.label(index) + (usize(position) << 1), 8);
  }

  keepOnly(index: i32): void {
    this.move(index, 0);
    this.count = 1;
  }

  private reserve(count: i32): void {
    if (count <= this.heights.length) return;
    this.heights = withRoom(this.heights, count);
    this.sides = new StaticArray<i32>(this.heights.length);
    this.vertices = withRoom(this.vertices, this.heights.length * this.stride);
  }

  /** One vertex, on the facets 0, 2, 4, … */
  startAt(corner: Numbers): void {
    this.reserve(1 << this.dimension);
    this.count = 1;
    copyNumbers(corner, this.vertices, this.dimension);
    const label = this.label(0);
    store<u64>(label, 0);
    for (let i = 0; i < this.dimension; i++) {
      store<u64>(label, load<u64>(label) ^ this.facetKeys[2 * i]);
      store<u16>(label + (usize(i) << 1), 2 * i, 8);
    }
  }

  /** Sweeps the polytope along an edge, from facet 2·axis to the next. */
  extrude(axis: i32, edge: Numbers): void {
    const count = this.count;
    memory.copy(this.vertex(count), this.vertex(0), usize(count * this.stride) << 3);
    for (let v = count; v < 2 * count; v++) {
      for (let j = 0; j < this.dimension; j++) this.vertices[v * this.stride + j] += edge[j];
      this.replaceFacet(v, axis, 2 * axis + 1);
    }
    this.count = 2 * count;
  }

  /** Sets the heights to a combination of the first coordinates. */
  measure(factors: usize, axes: i32): void {
    const heights = this.heights;
    const size = usize(axes) << 3;
    const stride = usize(this.stride) << 3;
    for (let v = 0, count = this.count, vertex = this.vertex(0); v < count; v++, vertex += stride) {
      let sum: f64 = 0;
      for (let at: usize = 0; at < size; at += 8) sum += load<f64>(factors + at) * load<f64>(vertex + at);
      heights[v] = sum;
    }
  }

  /** Keeps the part whose height is within a step's bounds, which are the facets 2·step and 2·step + 1. */
  clip(lower: f64, upper: f64, step: i32): void {
    const heights = this.heights;
    let below = 0;
    let above = 0;
    for (let v = 0, count = this.count; v < count; v++) {
      below += i32(heights[v] < lower);
      above += i32(heights[v] > upper);
    }
    if (below > 0) this.cut(-1, lower, 2 * step, below);
    if (above > 0) this.cut(1, upper, 2 * step + 1, above);
  }

  /** Keeps the part where sign·(height − bound) ≤ 0, and calls the new facet by this number. */
  private cut(sign: f64, bound: f64, facet: i32, outside: i32): void {
    const count = this.count;
    const inside = count - outside;
    const most = count + min(inside, outside) * this.dimension;
    this.reserve(most);
    // The vertices inside come first. Those outside follow in descending order, in which they can be dropped.
    const sides = this.sides;
    const heights = this.heights;
    for (let v = 0, front = 0, back = count - 1; v < count; v++) {
      const isOutside = i32(sign * (heights[v] - bound) > 0);
      sides[select<i32>(back, front, isOutside)] = v;
      back -= isOutside;
      front += 1 - isOutside;
    }
    // The edges of the smaller side go into the table, and those of the other are looked up.
    const mask = inside < outside ? this.listEdges(0, inside) : this.listEdges(inside, count);
    const table = addressOf(this.edges);
    const facetKeys = this.facetKeys;
    const dimension = this.dimension;
    for (let k = inside < outside ? inside : 0, end = inside < outside ? count : inside; k < end; k++) {
      const label = this.label(sides[k]);
      for (let i = 0; i < dimension; i++) {
        const slot = inline.always(findSlot(table, mask, inline.always(edgeKey(label, i, facetKeys))));
        if (load<u64>(slot) !== 0 && this.count < most) this.cross(sides[k], load<i32>(slot, 8), i, bound, facet);
      }
    }
    for (let k = inside; k < count; k++) this.move(--this.count, sides[k]);
  }

  /** Fills the table with the edges of some of `sides`, and returns the mask of its addresses. */
  private listEdges(from: i32, to: i32): usize {
    const dimension = this.dimension;
    const slots = 8 << (31 - clz(((to - from) * dimension) | 1));
    if (2 * slots > this.edges.length) this.edges = allocate(2 * slots);
    const table = addressOf(this.edges);
    const mask = usize(slots - 1) * SLOT_BYTES;
    memory.fill(table, 0, mask + SLOT_BYTES);
    const facetKeys = this.facetKeys;
    for (let k = from; k < to; k++) {
      const v = this.sides[k];
      const label = this.label(v);
      for (let i = 0; i < dimension; i++) {
        const key = inline.always(edgeKey(label, i, facetKeys));
        const slot = inline.always(findSlot(table, mask, key));
        store<u64>(slot, key);
        store<i32>(slot, v, 8);
      }
    }
    return mask;
  }

  /** The address of a vertex's key, which its facets follow. */
  private label(index: i32): usize {
    return addressOf(this.vertices, index * this.stride + this.dimension);
  }

  /** Adds the point of an edge at which the height is the bound. The edge leaves one of the first vertex's facets. */
  private cross(from: i32, to: i32, leaves: i32, bound: f64, facet: i32): void {
    const along = (bound - this.heights[from]) / (this.heights[to] - this.heights[from]);
    const index = this.count++;
    const start = this.vertex(from);
    const end = this.vertex(to);
    const added = this.vertex(index);
    let at: usize = 0;
    for (const size = usize(this.dimension) << 3; at < size; at += 8)
      store<f64>(added + at, load<f64>(start + at) + along * (load<f64>(end + at) - load<f64>(start + at)));
    for (const size = usize(this.stride) << 3; at < size; at += 8) store<u64>(added + at, load<u64>(start + at));
    this.heights[index] = bound;
    this.replaceFacet(index, leaves, facet);
  }

  private replaceFacet(index: i32, position: i32, facet: i32): void {
    const label = this.label(index);
    store<u64>(label, edgeKey(label, position, this.facetKeys) ^ this.facetKeys[facet]);
    store<u16>(label + (usize(position) << 1), facet, 8);
  }

  private move(from: i32, to: i32): void {
    const source = this.vertex(from);
    const target = this.vertex(to);
    for (let at: usize = 0, size = usize(this.stride) << 3; at < size; at += 8)
      store<u64>(target + at, load<u64>(source + at));
    this.heights[to] = this.heights[from];
  }
}

/** The polytopes of all the particles, end to end. */
export class Shelf {
  private vertices: Numbers = allocate(0);
  /** Where each starts, in words. */
  readonly starts: StaticArray<i32>;

  constructor(particles: i32) {
    this.starts = new StaticArray<i32>(particles + 1);
  }

  /** Takes the particles in order. */
  put(particle: i32, polytope: Polytope): void {
    const words = polytope.count * polytope.stride;
    const end = this.starts[particle] + words;
    this.starts[particle + 1] = end;
    this.vertices = withRoom(this.vertices, end);
    copyNumbers(polytope.vertices, this.vertices, words, end - words);
  }

  /** Into the polytope that put it there, which therefore has room. */
  take(particle: i32, polytope: Polytope): void {
    const words = this.starts[particle + 1] - this.starts[particle];
    polytope.count = words / polytope.stride;
    memory.copy(polytope.vertex(0), addressOf(this.vertices, this.starts[particle]), usize(words) << 3);
  }
}
