// Each fixed effect's law, as a mixture of t laws over the grid of the ratio and the terms of its Jacobian.
import { tabulateDensity } from "../numeric/grid";
import { addressOf, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { copyNumbers } from "../numeric/vector";
import { Distribution } from "../special/distribution";
import { normalQuantile } from "../special/normal";
import { Student } from "../special/student";
import { MAX_TERMS, RatioDensity } from "./ratio-density";
import { Spectrum } from "./spectrum";
import { StudentTable } from "./student-table";
import { Table } from "./table";

const NEGLIGIBLE_NODE: f64 = 1e-13;

/** A row for each term. Column j holds effect j, less its offset, in the unit `units[j]`. */
export class FixedEffects {
  count: i32 = 0;
  readonly weights: Numbers;
  readonly locations: Matrix;
  readonly scales: Matrix;
  readonly units: Numbers;
  /** The first term of the heaviest node. */
  typical: i32 = 0;
  /** Row k is the change in the effects for a unit step along axis k. */
  private readonly steps: Matrix;
  private readonly step: Numbers;

  constructor(
    readonly table: Table,
    readonly student: StudentTable,
    nodes: i32,
  ) {
    const fixed = table.fixed;
    this.weights = allocate(nodes * MAX_TERMS);
    this.locations = new Matrix(nodes * MAX_TERMS, fixed);
    this.scales = new Matrix(nodes * MAX_TERMS, fixed);
    this.units = allocate(fixed);
    this.steps = new Matrix(fixed, fixed);
    this.step = allocate(fixed);
    for (let j = 0; j < fixed; j++) this.units[j] = j === 0 ? table.unit : table.unit / table.units[j];
  }

  /** Adds the terms that the density's last evaluation left. */
  add(density: RatioDensity, share: f64): void {
    const fixed = this.table.fixed;
    const step = this.step;
    for (let k = 0; k < fixed; k++) {
      memory.copy(addressOf(step), density.axes.vectors.row(k), usize(fixed) << 3);
      density.qr.backSubstitute(step, step);
      this.table.restore(step);
      for (let j = 0; j < fixed; j++) this.steps.set(k, j, (step[j] / this.units[j]) * density.residual);
    }
    copyNumbers(density.estimates, step);
    this.table.restore(step);

    for (let term = 0; term < density.terms; term++, this.count++) {
      const u = density.tilts[term];
      this.weights[this.count] = share * density.weights[term];
      for (let j = 0; j < fixed; j++) {
        let location = step[j] / this.units[j];
        let variance: f64 = 0;
        for (let k = 0; k < fixed; k++) {
          const shrunk = this.steps.get(k, j) / (1 + u * density.axes.values[k]);
          location += shrunk * u * density.pulls[k];
          variance += shrunk * this.steps.get(k, j);
        }
        this.locations.set(this.count, j, location);
        this.scales.set(this.count, j, sqrt((variance * density.heights[term]) / density.degrees));
      }
    }
  }
}

class Effect extends SolvedDistribution {
  constructor(
    readonly effects: FixedEffects,
    readonly index: i32,
  ) {
    super(Link.Identity);
  }

  /** In the mixture's own unit. */
  evaluate(x: f64, _y: f64): void {
    const effects = this.effects;
    const student = effects.student;
    let cdf: f64 = 0;
    let sf: f64 = 0;
    let kernel: f64 = 0;
    for (let i = 0; i < effects.count; i++) {
      const scale = effects.scales.get(i, this.index);
      const t = (x - effects.locations.get(i, this.index)) / scale;
      student.evaluate(t);
      cdf += effects.weights[i] * (t < 0 ? student.tail : 1 - student.tail);
      sf += effects.weights[i] * (t < 0 ? 1 - student.tail : student.tail);
      kernel += (effects.weights[i] * student.density) / scale;
    }
    this.setTail(max(min(cdf, sf), 0), sf < cdf);
    this.kernel = kernel;
  }

  guess(p: f64, upperTail: bool): f64 {
    const effects = this.effects;
    this.spread = effects.scales.get(effects.typical, this.index);
    const z = upperTail ? -normalQuantile(p) : normalQuantile(p);
    return effects.locations.get(effects.typical, this.index) + z * (1 + 0.05 * z * z) * this.spread;
  }

  /** In the data's units. */
  quantile(p: f64, upperTail: bool): f64 {
    return this.effects.table.offset(this.index) + this.effects.units[this.index] * super.quantile(p, upperTail);
  }
}

/** A tie between the largest groups makes the density improper at the least ratio, so that is then held positive. */
export function fitFixedEffects(spectrum: Spectrum): FixedEffects {
  const table = spectrum.strata.table;
  const degrees = f64(table.cells.rows - table.fixed - 1);
  const density = new RatioDensity(spectrum.strata, spectrum.hasTiedLargest(), degrees);
  const grid = tabulateDensity(density, 0, 1);
  let nodes = 0;
  for (let i = 0; i < grid.nodes.length; i++) nodes += i32(grid.weights[i] > NEGLIGIBLE_NODE);
  const effects = new FixedEffects(table, new StudentTable(new Student(degrees)), nodes);
  let heaviest: f64 = 0;
  for (let i = 0; i < grid.nodes.length; i++) {
    if (!(grid.weights[i] > NEGLIGIBLE_NODE)) continue;
    if (grid.weights[i] > heaviest) effects.typical = effects.count;
    heaviest = max(heaviest, grid.weights[i]);
    density.at(grid.nodes[i]);
    effects.add(density, grid.weights[i]);
  }
  return effects;
}

export function effectLaw(effects: FixedEffects, index: i32): Distribution {
  return new Effect(effects, index);
}
