// A matrix A·Bᵀ that is seen in some cells. Its rows and its columns are all "lines", the rows first.
import { Cholesky } from "../numeric/cholesky";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

const MAX_SWEEPS = 200;
const POWER_STEPS = 30;

/** Each cell has a slot in the list of its row, and another in that of its column. */
export class Cells {
  /** Where each line's slots begin. */
  readonly starts: Indices;
  /** The line that crosses at each slot, and the slot's cell. */
  readonly across: Indices;
  readonly cell: Indices;
  readonly count: i32;

  constructor(
    row: Indices,
    column: Indices,
    readonly rows: i32,
    readonly lines: i32,
  ) {
    const starts = new StaticArray<i32>(lines + 1);
    this.starts = starts;
    this.across = new StaticArray<i32>(2 * row.length);
    this.cell = new StaticArray<i32>(2 * row.length);
    this.count = row.length;
    for (let k = 0; k < row.length; k++) {
      starts[row[k]] += 1;
      starts[rows + column[k]] += 1;
    }
    for (let line = 1; line <= lines; line++) starts[line] += starts[line - 1];
    for (let k = 0; k < row.length; k++) {
      this.place(k, row[k], rows + column[k]);
      this.place(k, rows + column[k], row[k]);
    }
  }

  private place(cell: i32, line: i32, across: i32): void {
    const slot = this.starts[line] - 1;
    this.starts[line] = slot;
    this.across[slot] = across;
    this.cell[slot] = cell;
  }
}

/** Minimises Σ(y − A·Bᵀ)² + λ·(‖A‖² + ‖B‖²) by alternating ridge regressions. A value of NaN is left out. */
export class LowRank {
  /** The rows of A, and then those of B. */
  readonly factors: Matrix;
  readonly gram: Matrix;
  readonly cholesky: Cholesky;
  readonly scores: Numbers;

  constructor(
    readonly cells: Cells,
    readonly rank: i32,
  ) {
    this.factors = new Matrix(cells.lines, rank);
    this.gram = new Matrix(rank, rank);
    this.cholesky = new Cholesky(rank);
    this.scores = allocate(rank);
  }

  /** Stops once a sweep lowers the objective by less than `tolerance` of itself. */
  fit(values: Numbers, penalty: f64, tolerance: f64): void {
    const rows = this.cells.rows;
    let squares: f64 = 0;
    for (let k = 0; k < values.length; k++) if (!isNaN(values[k])) squares += values[k] * values[k];
    for (let sweep = 0, last = Infinity; sweep < MAX_SWEEPS; sweep++) {
      for (let line = 0; line < rows; line++) this.regress(line, values, penalty);
      let objective = squares + penalty * dot(this.factors.row(0), this.factors.row(0), rows * this.rank);
      for (let line = rows; line < this.cells.lines; line++) objective -= this.regress(line, values, penalty);
      if (!(last - objective > tolerance * objective + 1e-15 * squares)) return;
      last = objective;
    }
  }

  /** Fills `gram` and the scores of one line's regression on the lines that cross it. */
  gather(line: i32, values: Numbers, ridge: f64): void {
    const rank = this.rank;
    const factors = this.factors.values;
    const across = this.cells.across;
    const cell = this.cells.cell;
    const gram = this.gram.values;
    const scores = this.scores;
    for (let r = 0; r < rank; r++) {
      scores[r] = 0;
      for (let s = 0; s <= r; s++) gram[r * rank + s] = r === s ? ridge : 0;
    }
    for (let slot = this.cells.starts[line], end = this.cells.starts[line + 1]; slot < end; slot++) {
      const value = values[cell[slot]];
      if (isNaN(value)) continue;
      const other = across[slot] * rank;
      for (let r = 0; r < rank; r++) {
        const factor = factors[other + r];
        scores[r] += factor * value;
        for (let s = 0, at = r * rank; s <= r; s++, at++) gram[at] += factor * factors[other + s];
      }
    }
  }

  /** Returns the sum of squares that the line explains. */
  private regress(line: i32, values: Numbers, penalty: f64): f64 {
    this.gather(line, values, penalty);
    this.cholesky.factorSkipping(this.gram, 0);
    copyNumbers(this.scores, this.factors.values, this.rank, line * this.rank);
    this.cholesky.solve(this.factors.values, line * this.rank);
    return dot(this.factors.row(line), addressOf(this.scores), this.rank);
  }

  fillResiduals(values: Numbers, residuals: Numbers): Numbers {
    const cells = this.cells;
    const factors = this.factors.values;
    const rank = this.rank;
    for (let line = 0; line < cells.rows; line++)
      for (let slot = cells.starts[line]; slot < cells.starts[line + 1]; slot++) {
        let residual = values[cells.cell[slot]];
        for (let r = 0, other = cells.across[slot] * rank; r < rank; r++)
          residual -= factors[line * rank + r] * factors[other + r];
        residuals[cells.cell[slot]] = residual;
      }
    return residuals;
  }
}

/** A fit with one more component, and the singular value of the residuals from which that came. */
export class Grown {
  readonly fit: LowRank;
  singularValue: f64 = 0;

  /** The new component is the residuals' leading singular pair, over the share of cells that are seen. */
  constructor(smaller: LowRank, residuals: Numbers, random: Random) {
    const cells = smaller.cells;
    this.fit = new LowRank(cells, smaller.rank + 1);
    const pair = allocate(cells.lines);
    for (let line = 0; line < cells.lines; line++) pair[line] = random.normal();
    for (let step = 0; step < POWER_STEPS; step++) {
      Grown.multiply(cells, residuals, pair, 0, cells.rows);
      this.singularValue = Grown.multiply(cells, residuals, pair, cells.rows, cells.lines);
    }
    const share = min(f64(cells.count) / cells.rows / (cells.lines - cells.rows), 1);
    for (let line = 0; line < cells.lines; line++) {
      for (let r = 0; r < smaller.rank; r++) this.fit.factors.set(line, r, smaller.factors.get(line, r));
      this.fit.factors.set(line, smaller.rank, pair[line] * sqrt(this.singularValue / share));
    }
  }

  /** Makes one side of the pair the unit vector along the residuals times the other. Returns the length it had. */
  private static multiply(cells: Cells, residuals: Numbers, pair: Numbers, from: i32, to: i32): f64 {
    for (let line = from; line < to; line++) {
      let sum: f64 = 0;
      for (let slot = cells.starts[line]; slot < cells.starts[line + 1]; slot++) {
        const residual = residuals[cells.cell[slot]];
        if (!isNaN(residual)) sum += residual * pair[cells.across[slot]];
      }
      pair[line] = sum;
    }
    const length = sqrt(dot(addressOf(pair, from), addressOf(pair, from), to - from));
    if (length > 0) for (let line = from; line < to; line++) pair[line] /= length;
    return length;
  }
}
