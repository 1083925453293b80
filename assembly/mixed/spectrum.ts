// The analysis of variance of an unbalanced design (E 2009, section 2.1): with the fixed effects projected out, the
// response splits into independent sums of squares, each (λ·between + within) times a chi-square.
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { ascendingOrder } from "../numeric/order";
import { PivotedQr } from "../numeric/qr";
import { allocate, Numbers } from "../numeric/scratch";
import { diagnosis, Fault } from "./fault";
import { SAME_EIGENVALUE, Strata } from "./strata";
import { columnOf, leadingColumns, RANK_TOLERANCE } from "./table";

/** A smaller share of the residual sum of squares counts as none. */
const LEAST_SHARE: f64 = 1e-16;

export class Spectrum {
  /** From the largest down, with their multiplicities and sums of squares. */
  readonly eigenvalues: f64[] = [];
  readonly degrees: f64[] = [];
  readonly squares: f64[] = [];
  totalSquares: f64 = 0;

  constructor(readonly strata: Strata) {}

  get last(): i32 {
    return this.eigenvalues.length - 1;
  }

  /** Takes eigenvalues from the largest down. */
  add(eigenvalue: f64, degrees: f64, squares: f64): void {
    const tolerance = SAME_EIGENVALUE * this.strata.largest;
    const value = eigenvalue > tolerance ? eigenvalue : 0;
    if (this.last < 0 || this.eigenvalues[this.last] - value > tolerance) {
      this.eigenvalues.push(value);
      this.degrees.push(0);
      this.squares.push(0);
    }
    this.degrees[this.last] += degrees;
    this.squares[this.last] += squares;
    this.totalSquares += squares;
  }

  isEmpty(index: i32): bool {
    return this.squares[index] <= LEAST_SHARE * this.totalSquares + this.strata.table.noise;
  }

  /** Whether the largest groups have no variation between them, though the design leaves room for some. */
  hasTiedLargest(): bool {
    return this.isEmpty(0) && this.eigenvalues[0] > (1 - SAME_EIGENVALUE) * this.strata.largest;
  }

  /** The density is improper where a variance at either end of the spectrum can be 0. */
  fault(): Fault {
    if (this.eigenvalues[0] === 0) return Fault.FixedByCovariates;
    if (this.last === 0) return Fault.SameAsResidual;
    if (this.totalSquares <= this.strata.table.noise) return Fault.NoResidual;
    if (this.isEmpty(this.last)) return Fault.NothingWithin;
    let first = 0;
    while (this.isEmpty(first)) first++;
    return first === this.last || (first > 0 && this.degrees[0] > 1) ? Fault.NothingBetween : Fault.None;
  }
}

export function newSpectrum(strata: Strata): Spectrum {
  return new Spectrum(strata);
}

/** HᵀΛH, where H spans what the fixed effects leave. */
function residualCovariance(qr: PivotedQr, eigenvalues: Numbers): Matrix {
  const size = eigenvalues.length;
  const half = new Matrix(size, size);
  for (let i = 0; i < size; i++) {
    half.set(i, i, eigenvalues[i]);
    qr.applyTransposed(half.values, i * size);
  }
  const covariance = new Matrix(size - qr.rank, size - qr.rank);
  const column = allocate(size);
  for (let j = qr.rank; j < size; j++) {
    for (let i = 0; i < size; i++) column[i] = half.get(i, j);
    qr.applyTransposed(column);
    memory.copy(covariance.row(j - qr.rank), addressOf(column, qr.rank), usize(covariance.rows) << 3);
  }
  return covariance;
}

/** Fills the spectrum, and gives a diagnosis. */
export function decompose(spectrum: Spectrum): Numbers {
  const strata = spectrum.strata;
  const fixed = strata.table.fixed;
  if (!strata.isCovariance) return diagnosis(Fault.NotCovariance);
  const qr = new PivotedQr(strata.rows.rows, fixed);
  if (qr.factor(leadingColumns(strata.rows, fixed), RANK_TOLERANCE) < fixed)
    return diagnosis(Fault.DependentCovariate, qr.pivots[qr.rank] - 1);
  const size = strata.rows.rows - fixed;
  if (size === 0) return diagnosis(Fault.NoResidual);

  const response = columnOf(strata.rows, fixed);
  qr.applyTransposed(response);
  const eigen = new SymmetricEigen(size).factor(residualCovariance(qr, strata.eigenvalues));
  // The rows that were folded away are zeros, which count only as degrees of freedom.
  const candidates = allocate(size + strata.list.length);
  for (let k = 0; k < candidates.length; k++)
    candidates[k] = k < size ? eigen.values[k] : strata.list[k - size].eigenvalue;
  const order = ascendingOrder(candidates);
  for (let i = order.length - 1; i >= 0; i--) {
    const k = order[i];
    if (k < size) {
      const coordinate = dot(eigen.vectors.row(k), addressOf(response, fixed), size);
      spectrum.add(candidates[k], 1, coordinate * coordinate);
    } else {
      const stratum = strata.list[k - size];
      if (stratum.count > stratum.kept) spectrum.add(candidates[k], stratum.count - stratum.kept, 0);
    }
  }
  return diagnosis(spectrum.fault());
}

/** Columns of the eigenvalues, their multiplicities and their sums of squares in the data's units. */
export function spectrumColumns(spectrum: Spectrum): Numbers {
  const count = spectrum.last + 1;
  const unit = spectrum.strata.table.unit;
  const columns = allocate(3 * count);
  for (let i = 0; i < count; i++) {
    columns[i] = spectrum.eigenvalues[i];
    columns[count + i] = spectrum.degrees[i];
    columns[2 * count + i] = spectrum.squares[i] * unit * unit;
  }
  return columns;
}

export function hasTiedLargest(spectrum: Spectrum): bool {
  return spectrum.hasTiedLargest();
}
