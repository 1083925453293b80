// Rotates the rows so that they are independent, each with variance λ·between + within, where λ is an eigenvalue of
// ZAZᵀ. Rows that share a λ matter only through their cross-products, so one pass leaves a problem of fixed size.
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, Matrix, rescale, rotatePlane } from "../numeric/matrix";
import { ascendingOrder } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { Table } from "./table";

/** Eigenvalues within this share of the largest are equal. */
export const SAME_EIGENVALUE: f64 = 1e-8;

/** The rows of one eigenvalue, folded by Givens rotations into a triangle with the same cross-products. */
export class Stratum {
  readonly triangle: Matrix;
  /** The rows that were added, and those of the triangle that are not zero. */
  count: i32 = 0;
  kept: i32 = 0;

  constructor(
    readonly eigenvalue: f64,
    width: i32,
  ) {
    this.triangle = new Matrix(width, width);
  }

  /** Spoils the row. */
  add(row: usize): void {
    const triangle = this.triangle;
    this.count++;
    for (let k = 0; k < triangle.rows; k++) {
      const rest = row + (usize(k) << 3);
      const entering = load<f64>(rest);
      if (abs(entering) < 1e-100) continue;
      const pivot = triangle.get(k, k);
      const length = sqrt(pivot * pivot + entering * entering);
      rotatePlane(triangle.row(k, k), rest, pivot / length, -entering / length, triangle.rows - k);
      if (pivot !== 0) continue;
      this.kept++;
      return;
    }
  }
}

export class Strata {
  /** From the largest eigenvalue down. */
  readonly list: Stratum[] = [];
  /** The triangles' rows, stacked, and the eigenvalue of each. */
  rows: Matrix = new Matrix(0, 0);
  eigenvalues: Numbers = allocate(0);
  /** False if the relationship matrix has a negative eigenvalue. */
  isCovariance: bool = true;

  constructor(readonly table: Table) {}

  get largest(): f64 {
    return this.list[0].eigenvalue;
  }

  /** Takes rows from the largest eigenvalue down. */
  add(eigenvalue: f64, row: usize): void {
    const list = this.list;
    if (list.length === 0 || list[list.length - 1].eigenvalue - eigenvalue > SAME_EIGENVALUE * this.largest)
      list.push(new Stratum(eigenvalue, this.table.cells.columns));
    list[list.length - 1].add(row);
  }

  stack(): Strata {
    const width = this.table.cells.columns;
    let count = 0;
    for (let s = 0; s < this.list.length; s++) count += this.list[s].kept;
    this.rows = new Matrix(count, width);
    this.eigenvalues = allocate(count);
    for (let s = 0, at = 0; s < this.list.length; s++) {
      const stratum = this.list[s];
      for (let k = 0; k < width; k++) {
        if (stratum.triangle.get(k, k) === 0) continue;
        memory.copy(this.rows.row(at), stratum.triangle.row(k), usize(width) << 3);
        this.eigenvalues[at++] = stratum.eigenvalue;
      }
    }
    return this;
  }
}

/** Gives each group's mean row times the root of its size. Helmert's contrasts within the groups go to `within`. */
function splitGroups(cells: Matrix, groups: Numbers, sizes: Numbers, within: Stratum): Matrix {
  const width = cells.columns;
  const means = new Matrix(sizes.length, width);
  const gap = addressOf(allocate(width));
  for (let i = 0; i < cells.rows; i++) {
    const group = i32(groups[i]);
    const size = sizes[group] + 1;
    sizes[group] = size;
    memory.copy(gap, cells.row(i), usize(width) << 3);
    addScaled(gap, means.row(group), -1, width);
    addScaled(means.row(group), gap, 1 / size, width);
    if (size === 1) continue;
    rescale(gap, sqrt((size - 1) / size), width);
    within.add(gap);
  }
  for (let group = 0; group < sizes.length; group++) rescale(means.row(group), sqrt(sizes[group]), width);
  return means;
}

/** Adds the groups' rows, except those of eigenvalue 0, which go to `within`. */
function addRelated(strata: Strata, means: Matrix, sizes: Numbers, relationship: Numbers, within: Stratum): void {
  const count = sizes.length;
  const covariance = new Matrix(count, count, relationship);
  for (let i = 0; i < count; i++)
    for (let j = 0; j <= i; j++) covariance.set(i, j, covariance.get(i, j) * sqrt(sizes[i] * sizes[j]));
  const eigen = new SymmetricEigen(count).factor(covariance);
  const rotated = new Matrix(count, means.columns).setProduct(eigen.vectors, means);
  const negligible = SAME_EIGENVALUE * max(eigen.values[0], 1e-100);
  strata.isCovariance = eigen.values[count - 1] >= -negligible;
  for (let k = 0; k < count; k++) {
    if (eigen.values[k] > negligible) strata.add(eigen.values[k], rotated.row(k));
    else within.add(rotated.row(k));
  }
}

/** `relationship` is empty for independent groups. */
export function stratify(x: Numbers, y: Numbers, groups: Numbers, groupCount: i32, relationship: Numbers): Strata {
  const table = new Table(x, y);
  const strata = new Strata(table);
  const within = new Stratum(0, table.cells.columns);
  const sizes = allocate(groupCount);
  const means = splitGroups(table.cells, groups, sizes, within);
  if (relationship.length > 0) addRelated(strata, means, sizes, relationship, within);
  else {
    const order = ascendingOrder(sizes);
    for (let k = groupCount - 1; k >= 0; k--) strata.add(sizes[order[k]], means.row(order[k]));
  }
  if (within.count > 0) strata.list.push(within);
  return strata.stack();
}
