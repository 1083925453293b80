// The alteration step (Cisewski and Hannig 2012, appendix A), a Gibbs move on one effect's normals. It redraws the part
// that other columns of the model can absorb, and the length of the rest. The polytope moves so that no fitted value does.
import { Cholesky } from "../numeric/cholesky";
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, clear, dot, Matrix, rescale } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Polytope } from "./polytope";
import { Schedule } from "./schedule";

/** Each row combines a polytope's coordinates into a column of the model that is constant within the effect's levels. */
function absorbers(schedule: Schedule, effect: i32): Matrix {
  const fixed = schedule.fixed;
  const gaps = new Matrix(schedule.steps, fixed);
  for (let step = 0; step < schedule.steps; step++) {
    const first = schedule.firstSteps[schedule.place(step, effect)];
    for (let j = 0; j < fixed; j++) gaps.set(step, j, schedule.basis.get(step, j) - schedule.basis.get(first, j));
  }
  const eigen = new SymmetricEigen(fixed).factor(new Matrix(fixed, fixed).setColumnProducts(gaps, gaps));
  const rows = new Matrix(schedule.dimension, schedule.dimension);
  let count = 0;
  for (let j = 0; j < fixed; j++)
    if (eigen.values[j] < 1e-14 * schedule.steps)
      memory.copy(rows.row(count++), eigen.vectors.row(j), usize(fixed) << 3);
  for (let e = 0; e < effect; e++) if (schedule.isNested(effect, e)) rows.set(count++, fixed + e, 1);
  return new Matrix(count, schedule.dimension, rows.values);
}

export class Alteration {
  private readonly absorbers: Matrix;
  /** The absorbing columns at each level. Those of fixed effects come first, and are the same for every particle. */
  private readonly columns: Matrix;
  /** For each later column, where a particle holds its value at each level. */
  private readonly sources: StaticArray<i32>[] = [];
  private readonly products: Matrix;
  private readonly cholesky: Cholesky;
  private readonly present: Numbers;
  private readonly fresh: Numbers;
  private readonly shift: Numbers;
  /** The levels that have been met. */
  private levels: i32 = 0;

  constructor(
    readonly schedule: Schedule,
    readonly effect: i32,
  ) {
    const rows = absorbers(schedule, effect);
    const offset = schedule.offsets[effect];
    const levels = schedule.offsets[effect + 1] - offset;
    this.absorbers = rows;
    this.columns = new Matrix(rows.rows, levels);
    this.products = new Matrix(rows.rows, rows.rows);
    this.cholesky = new Cholesky(rows.rows);
    this.present = allocate(rows.rows);
    this.fresh = allocate(rows.rows);
    this.shift = allocate(schedule.dimension);
    for (let k = 0; k < rows.rows; k++) {
      for (let j = 0; j < levels; j++)
        this.columns.set(k, j, dot(rows.row(k), schedule.basis.row(schedule.firstSteps[offset + j]), schedule.fixed));
      for (let e = 0; e < schedule.effects; e++) {
        if (rows.get(k, schedule.fixed + e) === 0) continue;
        const places = new StaticArray<i32>(levels);
        for (let j = 0; j < levels; j++) places[j] = schedule.place(schedule.firstSteps[offset + j], e);
        this.sources.push(places);
      }
    }
  }

  /** Prepares for particles that have taken so many steps. */
  reach(steps: i32): void {
    const offset = this.schedule.offsets[this.effect];
    this.levels = 0;
    while (this.levels < this.columns.columns && this.schedule.firstSteps[offset + this.levels] < steps) this.levels++;
    for (let k = 0; k < this.columns.rows - this.sources.length; k++) this.multiplyColumn(k);
  }

  apply(normals: usize, polytope: Polytope, random: Random): void {
    const columns = this.columns;
    const count = columns.rows;
    const levels = this.levels;
    for (let s = 0; s < this.sources.length; s++) {
      const k = count - this.sources.length + s;
      const places = this.sources[s];
      const column = columns.row(k);
      for (let j = 0; j < levels; j++)
        store<f64>(column + (usize(j) << 3), load<f64>(normals + (usize(places[j]) << 3)));
      this.multiplyColumn(k);
    }
    // Whether to stay put depends only on the other effects, so the move is still a Gibbs step.
    if (levels <= count || !this.cholesky.factor(this.products, 1e-10)) return;

    const own = normals + (usize(this.schedule.offsets[this.effect]) << 3);
    const present = this.present;
    const fresh = this.fresh;
    for (let k = 0; k < count; k++) {
      present[k] = dot(columns.row(k), own, levels);
      fresh[k] = random.normal();
    }
    this.cholesky.solve(present);
    this.cholesky.solveUpper(fresh);
    for (let k = 0; k < count; k++) addScaled(own, columns.row(k), -present[k], levels);
    const stretch = sqrt(max(dot(own, own, levels), 1e-30) / (2 * random.gamma(0.5 * (levels - count))));
    rescale(own, 1 / stretch, levels);

    const dimension = polytope.dimension;
    const shift = addressOf(this.shift);
    clear(shift, dimension);
    for (let k = 0; k < count; k++) {
      addScaled(own, columns.row(k), fresh[k], levels);
      addScaled(shift, this.absorbers.row(k), present[k] - stretch * fresh[k], dimension);
    }
    const axis = this.schedule.fixed + this.effect;
    this.shift[axis] = stretch - 1;
    for (let v = 0; v < polytope.count; v++)
      addScaled(polytope.vertex(v), shift, polytope.coordinate(v, axis), dimension);
  }

  private multiplyColumn(k: i32): void {
    for (let j = 0; j <= k; j++) this.products.set(k, j, dot(this.columns.row(k), this.columns.row(j), this.levels));
  }
}
