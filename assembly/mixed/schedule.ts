// The rows in the order in which the particles meet them. A step is a place in that order.
import { addressOf, addScaled, dot, Matrix, rescale } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Design } from "./design";

/** Each interval shrinks by up to this share, so that tied responses never give facets that meet in one vertex. */
const JITTER: f64 = 1e-5;
export const LONGEST_BLOCK = 32;

/**
 * A particle holds one standard normal for each level of each effect. An effect's levels lie together, in the order
 * in which they are met. A polytope's coordinates are the fixed effects, and then the standard deviations.
 */
export class Schedule {
  readonly fixed: i32;
  readonly effects: i32;
  readonly dimension: i32;
  readonly steps: i32;
  readonly basis: Matrix;
  readonly lowers: Numbers;
  readonly uppers: Numbers;
  /** Where each effect's levels start. The last element is the number of all levels. */
  readonly offsets: Indices;
  /** The step at which each level is first met. */
  readonly firstSteps: Indices;
  private readonly places: Indices;

  constructor(design: Design, order: Indices) {
    const effects = design.effects;
    const offsets = new StaticArray<i32>(effects + 1);
    for (let e = 0; e < effects; e++) offsets[e + 1] = offsets[e] + design.levelCounts[e];
    this.fixed = design.fixed;
    this.effects = effects;
    this.dimension = design.fixed + effects;
    this.steps = design.rows;
    this.basis = new Matrix(design.rows, design.fixed);
    this.lowers = allocate(design.rows);
    this.uppers = allocate(design.rows);
    this.offsets = offsets;
    this.firstSteps = new StaticArray<i32>(offsets[effects]);
    this.places = new StaticArray<i32>(design.rows * effects);

    const random = new Random(0);
    for (let step = 0; step < this.steps; step++) {
      const row = order[step];
      memory.copy(this.basis.row(step), design.basis.row(row), usize(this.fixed) << 3);
      this.lowers[step] = design.response[row] - design.halfWidths[row] * (1 - JITTER * random.uniform());
      this.uppers[step] = design.response[row] + design.halfWidths[row] * (1 - JITTER * random.uniform());
    }
    for (let e = 0; e < effects; e++) {
      const placeOf = new StaticArray<i32>(design.levelCounts[e]).fill(-1);
      for (let step = 0, next = offsets[e]; step < this.steps; step++) {
        const level = design.level(e, order[step]);
        if (placeOf[level] < 0) {
          this.firstSteps[next] = step;
          placeOf[level] = next++;
        }
        this.places[step * effects + e] = placeOf[level];
      }
    }
  }

  get levels(): i32 {
    return this.offsets[this.effects];
  }

  /** Where a particle holds the level that a step has of an effect. */
  place(step: i32, effect: i32): i32 {
    return this.places[step * this.effects + effect];
  }

  /** Whether each level of one effect lies within a level of the other. */
  isNested(inner: i32, outer: i32): bool {
    for (let step = 0; step < this.steps; step++)
      if (this.place(step, outer) !== this.place(this.firstSteps[this.place(step, inner)], outer)) return false;
    return true;
  }

  /** What multiplies a polytope's coordinates to give a step's response. */
  fillRow(step: i32, normals: usize, row: usize): void {
    const fixed = this.fixed;
    for (let j = 0; j < fixed; j++) store<f64>(row + (usize(j) << 3), this.basis.get(step, j));
    for (let e = 0; e < this.effects; e++)
      store<f64>(row + (usize(fixed + e) << 3), load<f64>(normals + (usize(this.place(step, e)) << 3)));
  }

  /** The coarsest effect of which a step brings a new level, which is at worst the error. */
  coarsestNew(step: i32): i32 {
    let effect = 0;
    while (step < this.steps && this.firstSteps[this.place(step, effect)] !== step) effect++;
    return effect;
  }

  /**
   * The end of the steps that are taken with no resampling between them. New levels are drawn in view of the whole
   * block, so it ends with a level if it can. It is short at first, while each step still tells much.
   */
  blockEnd(from: i32): i32 {
    if (this.coarsestNew(from) === this.effects - 1) return from + 1;
    let best = min(from + min(max(from / 2, 4), LONGEST_BLOCK), this.steps);
    for (let end = best - 1; end > from; end--) if (this.coarsestNew(end) < this.coarsestNew(best)) best = end;
    return best;
  }
}

/** Moves to the front the first rows that bound a polytope, for almost all normals. Returns false if there are none. */
export function leadWithStart(design: Design, order: Indices): bool {
  const schedule = new Schedule(design, order);
  const dimension = schedule.dimension;
  const random = new Random(0);
  const normals = allocate(schedule.levels);
  for (let i = 0; i < normals.length; i++) normals[i] = random.normal();
  const chosen = new Matrix(dimension, dimension);
  const leads = new StaticArray<bool>(order.length);
  let count = 0;
  // A row that is nearly dependent is taken only if no other will do.
  for (let least: f64 = 0.02; least > 1e-8; least *= 0.01)
    for (let step = 0; step < order.length && count < dimension; step++) {
      const row = chosen.row(count);
      schedule.fillRow(step, addressOf(normals), row);
      for (let k = 0; k < count; k++) addScaled(row, chosen.row(k), -dot(row, chosen.row(k), dimension), dimension);
      const length = sqrt(dot(row, row, dimension));
      if (length < least) continue;
      rescale(row, 1 / length, dimension);
      leads[step] = true;
      count++;
    }
  const given = order.slice<Indices>();
  for (let step = 0, front = 0, back = count; step < order.length; step++) {
    if (leads[step]) order[front++] = given[step];
    else order[back++] = given[step];
  }
  return count === dimension;
}
