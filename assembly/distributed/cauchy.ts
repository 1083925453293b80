// y = β₀ + xᵀβ + σW, with W standard Cauchy (Lai, Hannig and Lee 2021, section 4.2). The parameters are β₀, β and σ.
import { Box } from "../numeric/box";
import { addressOf, addScaled, clear, dot, Matrix } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { allocate, Numbers } from "../numeric/scratch";
import { quickSelect } from "../numeric/selection";
import { copyNumbers, linePair, sumOfLanes } from "../numeric/vector";
import { BuiltIn } from "./built-in";
import { exponentPair, fractionPair, logOfProduct } from "./log-product";

/** Rows are stored by columns in tiles of this many, which four vectors hold. */
const TILE = 8;
/** The start needs only to be near the highest peak, so a large shard gives it an even sample of its rows. */
const MAX_START_ROWS = 4000;
const START_ROUNDS = 25;

function onePlusSquare(residuals: v128, inverse: v128): v128 {
  const scaled = f64x2.mul(residuals, inverse);
  return linePair(f64x2.splat(1), scaled, scaled);
}

class CauchyRegression extends BuiltIn {
  private readonly columns: i32;
  private readonly rows: i32;
  private readonly row: Numbers;

  /** Takes over the table, whose rows end with the response. */
  constructor(
    box: Box,
    readonly table: Numbers,
  ) {
    super(box);
    const columns = box.size - 1;
    this.columns = columns;
    this.rows = table.length / columns;
    this.row = allocate(box.size);
    const tile = new Matrix(TILE, columns);
    const turned = new Matrix(columns, TILE);
    const cells = TILE * columns;
    for (let at = 0; at + cells <= table.length; at += cells) {
      memory.copy(tile.row(0), addressOf(table, at), usize(cells) << 3);
      copyNumbers(turned.setTranspose(tile).values, table, cells, at);
    }
  }

  /** The rows after the last whole tile stay as they came. */
  private cell(row: i32, column: i32): f64 {
    const first = row & -TILE;
    if (first + TILE > this.rows) return this.table[row * this.columns + column];
    return this.table[first * this.columns + column * TILE + row - first];
  }

  private residual(row: i32): f64 {
    let residual = this.cell(row, this.columns - 1) - this.natural[0];
    for (let j = 1; j < this.columns; j++) residual -= this.natural[j] * this.cell(row, j - 1);
    return residual;
  }

  /** Σ log(1 + (residual/σ)²), one row at a time. */
  private sumLogsSlowly(sigma: f64): f64 {
    let sum: f64 = 0;
    for (let i = 0; i < this.rows; i++) sum += 2 * Math.log(Math.hypot(1, this.residual(i) / sigma));
    return sum;
  }

  /** ∏ (1 + (residual/σ)²) over the rows after the last whole tile. */
  private productOfRest(sigma: f64): f64 {
    const last = this.columns - 1;
    let product: f64 = 1;
    for (let at = (this.rows & -TILE) * this.columns; at < this.table.length; at += this.columns) {
      const fitted = this.natural[0] + dot(addressOf(this.natural, 1), addressOf(this.table, at), last);
      const scaled = (this.table[at + last] - fitted) / sigma;
      product *= 1 + scaled * scaled;
    }
    return product;
  }

  /** The same sum with one log in all. It is not finite if a tile's product overflows. */
  private sumLogs(sigma: f64): f64 {
    const tiles = this.rows / TILE;
    const slopes = addressOf(this.natural, 1);
    const slopesEnd = addressOf(this.natural, this.columns);
    const intercept = f64x2.splat(this.natural[0]);
    const inverse = f64x2.splat(1 / sigma);
    let fractions = f64x2(this.productOfRest(sigma), 1);
    let exponents = i64x2.splat(0);
    let total = exponents;
    for (let tile = 0, at = addressOf(this.table); tile < tiles; tile++, at += 64) {
      let a = intercept;
      let b = a;
      let c = a;
      let d = a;
      for (let slope = slopes; slope < slopesEnd; slope += 8, at += 64) {
        const beta = v128.load64_splat(slope);
        a = inline.always(linePair(a, beta, v128.load(at)));
        b = inline.always(linePair(b, beta, v128.load(at, 16)));
        c = inline.always(linePair(c, beta, v128.load(at, 32)));
        d = inline.always(linePair(d, beta, v128.load(at, 48)));
      }
      a = inline.always(onePlusSquare(f64x2.sub(v128.load(at), a), inverse));
      b = inline.always(onePlusSquare(f64x2.sub(v128.load(at, 16), b), inverse));
      c = inline.always(onePlusSquare(f64x2.sub(v128.load(at, 32), c), inverse));
      d = inline.always(onePlusSquare(f64x2.sub(v128.load(at, 48), d), inverse));
      const product = f64x2.mul(fractions, f64x2.mul(f64x2.mul(a, b), f64x2.mul(c, d)));
      total = f64x2.add(total, product);
      exponents = i64x2.add(exponents, inline.always(exponentPair(product)));
      fractions = inline.always(fractionPair(product));
    }
    const isSound = isFinite(sumOfLanes(total));
    return isSound ? logOfProduct(fractions, exponents, tiles) : NaN;
  }

  logLikelihood(): f64 {
    const sigma = this.natural[this.columns];
    const sum = this.sumLogs(sigma);
    return -this.rows * Math.log(sigma) - (isFinite(sum) ? sum : this.sumLogsSlowly(sigma));
  }

  /** A row of the gradient is (1, x, residual). */
  fillGram(_free: Numbers): void {
    const row = this.row;
    clear(this.gram.row(0), this.size * this.size);
    for (let i = 0; i < this.rows; i++) {
      row[0] = 1;
      for (let j = 1; j < this.columns; j++) row[j] = this.cell(i, j - 1);
      row[this.columns] = this.residual(i);
      for (let j = 0; j < this.size; j++) addScaled(this.gram.row(j), addressOf(row), row[j], j + 1);
    }
  }

  /** Column operations take β out of the gradient, so its volume is constant in (β, log σ). */
  logJacobian(_free: Numbers): f64 {
    return 0;
  }

  /** Least squares, reweighted as for Cauchy errors with the median absolute residual for their scale. */
  guess(): Numbers {
    const natural = this.natural;
    const columns = this.columns;
    const stride = this.rows / MAX_START_ROWS + 1;
    const count = this.rows / stride;
    const design = new Matrix(count, columns);
    const response = allocate(count);
    const fit = new PivotedQr(count, columns);
    const coefficients = allocate(columns);
    clear(addressOf(natural), columns);
    for (let i = 0; i < count; i++) response[i] = this.cell(i * stride, columns - 1);
    natural[0] = quickSelect(response, count / 2, 0, count);
    for (let round = 0; round < START_ROUNDS; round++) {
      for (let i = 0; i < count; i++) response[i] = abs(this.residual(i * stride));
      // A fit can pass through as many rows as it has coefficients, so those do not count.
      const spread = quickSelect(response, min((count + columns) / 2, count - 1), 0, count);
      natural[columns] = max(spread, 1e-200);
      for (let i = 0; i < count; i++) {
        const weight = 1 / Math.hypot(1, this.residual(i * stride) / natural[columns]);
        design.set(i, 0, weight);
        for (let j = 1; j < columns; j++) design.set(i, j, weight * this.cell(i * stride, j - 1));
        response[i] = weight * this.cell(i * stride, columns - 1);
      }
      fit.factor(design);
      fit.solve(response, coefficients);
      copyNumbers(coefficients, natural);
    }
    return natural.slice<Numbers>();
  }
}

export function cauchyRegression(lower: Numbers, upper: Numbers, table: Numbers): BuiltIn {
  return new CauchyRegression(new Box(lower, upper), table);
}
