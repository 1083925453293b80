// A linear mixed model's data in standard units, and the checks that its variances can be estimated.

import { copyOf } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { addressOf, addScaled, dot, Matrix, rescale } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { allocate, Numbers } from "../numeric/scratch";
import { diagnosis, Fault } from "./fault";
import { columnOf, leadingColumns, RANK_TOLERANCE, Table } from "./table";

/** The least half-width of a response's interval, in residual standard deviations. */
const EXACT_WIDTH: f64 = 1e-3;
/** Narrower intervals, in the response's unit, would be lost in rounding. */
const LEAST_WIDTH: f64 = 1e-10;
/** With wider ones, the differences between the responses would be. */
const GREATEST_WIDTH: f64 = 1e6;

/** The random effects are the factors, from the fewest levels to the most, and then the error. */
export class Design {
  readonly qr: PivotedQr;
  /** Orthogonal columns with a mean square of 1 that span the fixed effects. */
  readonly basis: Matrix;
  readonly response: Numbers;
  /** What the fixed effects leave of the response. */
  readonly residuals: Numbers;
  readonly levelCounts: StaticArray<i32>;

  constructor(
    readonly table: Table,
    readonly halfWidths: Numbers,
    private readonly factors: Matrix,
  ) {
    const rows = table.cells.rows;
    this.qr = new PivotedQr(rows, table.fixed);
    this.basis = new Matrix(rows, table.fixed);
    this.response = columnOf(table.cells, table.fixed);
    this.residuals = columnOf(table.cells, table.fixed);
    this.levelCounts = new StaticArray<i32>(factors.rows + 1);
    for (let e = 0; e < this.effects; e++)
      for (let i = 0; i < rows; i++) this.levelCounts[e] = max(this.levelCounts[e], this.level(e, i) + 1);
  }

  get rows(): i32 {
    return this.basis.rows;
  }

  get fixed(): i32 {
    return this.basis.columns;
  }

  get effects(): i32 {
    return this.factors.rows + 1;
  }

  level(effect: i32, row: i32): i32 {
    return effect < this.factors.rows ? i32(this.factors.get(effect, row)) : row;
  }

  /** Each row gives a coefficient less its offset, or a standard deviation, in the data's units from a polytope's. */
  quantities(): Matrix {
    const rows = new Matrix(this.fixed + this.effects, this.fixed + this.effects);
    for (let j = this.fixed; j < rows.rows; j++) rows.set(j, j, this.table.unit);
    const column = allocate(this.fixed);
    for (let k = 0; k < this.fixed; k++) {
      for (let j = 0; j < this.fixed; j++) column[j] = j === k ? sqrt(f64(this.rows)) : 0;
      this.qr.backSubstitute(column, column);
      this.table.restore(column);
      for (let j = 0; j < this.fixed; j++) rows.set(j, k, column[j]);
    }
    return rows;
  }
}

/** `levels` holds one factor after another. */
export function newDesign(x: Numbers, y: Numbers, halfWidths: Numbers, levels: Numbers): Design {
  return new Design(new Table(x, y), halfWidths, new Matrix(levels.length / y.length, y.length, levels));
}

export function designResiduals(design: Design): Numbers {
  return design.residuals;
}

function projectOutFixed(design: Design): void {
  const columns = new Matrix(design.fixed, design.rows).setIdentity();
  const residuals = addressOf(design.residuals);
  for (let k = 0; k < design.fixed; k++) {
    design.qr.apply(columns.values, k * design.rows);
    addScaled(residuals, columns.row(k), -dot(columns.row(k), residuals, design.rows), design.rows);
  }
  rescale(columns.row(0), sqrt(f64(design.rows)), columns.values.length);
  design.basis.setTranspose(columns);
}

/** VᵀQ, for an effect's indicators V and the orthonormal basis Q. */
function levelTotals(design: Design, effect: i32): Matrix {
  const totals = new Matrix(design.levelCounts[effect], design.fixed);
  for (let i = 0; i < design.rows; i++)
    addScaled(totals.row(design.level(effect, i)), design.basis.row(i), 1 / sqrt(f64(design.rows)), design.fixed);
  return totals;
}

/** The inner product of two effects' covariances PVVᵀP, where P projects out the fixed effects. */
function overlap(design: Design, first: i32, second: i32): f64 {
  const fixed = design.fixed;
  const left = levelTotals(design, first);
  const right = levelTotals(design, second);
  const leftSquare = new Matrix(fixed, fixed).setColumnProducts(left, left);
  const rightSquare = new Matrix(fixed, fixed).setColumnProducts(right, right);
  let sum = dot(leftSquare.row(0), rightSquare.row(0), fixed * fixed);
  for (let i = 0; i < design.rows; i++) {
    const one = design.level(first, i);
    const other = design.level(second, i);
    sum -= 2 * dot(left.row(one), right.row(other), fixed);
    for (let j = 0; j < design.rows; j++)
      sum += f64(design.level(first, j) === one && design.level(second, j) === other);
  }
  return sum;
}

/** The variances are identifiable just where those covariances are linearly independent. */
function checkIdentifiable(design: Design): Numbers {
  const effects = design.effects;
  // Row 0 is the error's, so that a factor is blamed.
  const products = new Matrix(effects, effects);
  for (let i = 0; i < effects; i++)
    for (let j = 0; j <= i; j++)
      products.set(i, j, overlap(design, (i + effects - 1) % effects, (j + effects - 1) % effects));
  for (let i = 1; i < effects; i++) {
    const own = products.get(i, i);
    if (own < 1e-12 * design.rows * design.rows) return diagnosis(Fault.FixedByCovariates, i - 1);
    if (products.get(i, 0) * products.get(i, 0) > (1 - 1e-9) * own * products.get(0, 0))
      return diagnosis(Fault.SameAsResidual, i - 1);
  }
  const cholesky = new Cholesky(effects);
  if (!cholesky.factor(products, 1e-9)) return diagnosis(Fault.SameAsOthers, cholesky.failedRow - 1);
  return diagnosis(Fault.None);
}

/** The standard deviation that is left when every level has a free effect, or NaN if that leaves no freedom. */
function residualDeviation(design: Design): f64 {
  let columns = design.fixed;
  for (let e = 0; e < design.effects - 1; e++) columns += design.levelCounts[e];
  const matrix = new Matrix(design.rows, columns);
  for (let i = 0; i < design.rows; i++) {
    memory.copy(matrix.row(i), design.basis.row(i), usize(design.fixed) << 3);
    for (let e = 0, from = design.fixed; e < design.effects - 1; from += design.levelCounts[e++])
      matrix.set(i, from + design.level(e, i), 1);
  }
  const qr = new PivotedQr(design.rows, columns);
  const degrees = design.rows - qr.factor(matrix, RANK_TOLERANCE);
  const rotated = copyOf(design.residuals);
  qr.applyTransposed(rotated);
  return sqrt(dot(addressOf(rotated, qr.rank), addressOf(rotated, qr.rank), degrees) / degrees);
}

/** Completes the design, and gives a diagnosis. */
export function examineDesign(design: Design): Numbers {
  const table = design.table;
  const qr = design.qr;
  if (qr.factor(leadingColumns(table.cells, design.fixed), RANK_TOLERANCE) < design.fixed)
    return diagnosis(Fault.DependentCovariate, qr.pivots[qr.rank] - 1);
  projectOutFixed(design);
  const identifiability = checkIdentifiable(design);
  if (identifiability[0] !== Fault.None) return identifiability;
  const response = addressOf(design.response);
  if (dot(response, response, design.rows) === 0) return diagnosis(Fault.NoResidual);

  const deviation = residualDeviation(design);
  const least = deviation * deviation > table.noise / design.rows ? EXACT_WIDTH * deviation : 0;
  for (let i = 0; i < design.rows; i++) {
    const halfWidth = max(design.halfWidths[i] / table.unit, least);
    if (halfWidth < LEAST_WIDTH) return diagnosis(Fault.ExactFit);
    if (halfWidth > GREATEST_WIDTH) return diagnosis(Fault.TooCoarse);
    design.halfWidths[i] = halfWidth;
  }
  return diagnosis(Fault.None);
}
