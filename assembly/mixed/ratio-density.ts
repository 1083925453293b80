// The fiducial law of the fixed effects and ρ = between/within (Murph, Hannig and Williams, section 2.2).
//
// Given ρ, write the effects as their generalised least-squares fit plus a whitened w. The density of w is
// (1 + |w|²)^(−N/2)·|a − Bw|, where the second factor is the Jacobian. With R = 1 + |w|², q = |a − Bw|² and
// α = (N − 1)/2 it is in proportion to ∫ u^(−3/2)·(R^−α − (R + uq)^−α) du, and both powers are t densities.
// So a trapezoid rule in log u turns the law into a signed mixture of t laws, whatever the number of effects.
import { SymmetricEigen } from "../numeric/eigen";
import { addressOf, addScaled, clear, dot, Matrix, rescale } from "../numeric/matrix";
import { PivotedQr } from "../numeric/qr";
import { allocate, Numbers } from "../numeric/scratch";
import { ScannedDensity } from "./scanned-density";
import { Strata } from "./strata";
import { columnOf, leadingColumns } from "./table";

/** The rule's error is about 1e-7. Before its first node the integrand is a pure power, so that node stands for all. */
const FIRST_LOG_U: f64 = -10;
const STEP: f64 = 0.65;
export const MAX_TERMS = 64;
const NEGLIGIBLE_TERM: f64 = 1e-12;
/**
 * Covariates can fit all the variation within groups. The weighted residual then falls with the density as ρ grows,
 * until both are rounding. The density is faded out where this share of the residual is left.
 */
const FADING_SHARE: f64 = 1e-10;

/** The density of v = log(1 + λρ) for the largest λ, or of log(λρ) if ρ is held positive. */
export class RatioDensity extends ScannedDensity {
  // What `at` leaves, to describe the law of the effects given ρ.
  readonly qr: PivotedQr;
  readonly estimates: Numbers;
  /** The root of the weighted residual sum of squares. */
  residual: f64 = 0;
  /** Of BᵀB, and then Bᵀa along each of its vectors. */
  readonly axes: SymmetricEigen;
  readonly pulls: Numbers;
  /** Term 0 has u = 0. The weights add up to 1, and `heights` holds the least of R + uq. */
  terms: i32 = 0;
  readonly tilts: Numbers = allocate(MAX_TERMS);
  readonly weights: Numbers = allocate(MAX_TERMS);
  readonly heights: Numbers = allocate(MAX_TERMS);

  private readonly weighted: Matrix;
  private readonly response: Numbers;
  private readonly slopes: Numbers;
  /** The rows of Bᵀ, and then a. */
  private readonly gradient: Matrix;
  private readonly products: Matrix;
  /** Orthonormal rows that span the covariates and the response. */
  private readonly span: Matrix;
  /** The ordinary least-squares fit. Only what it leaves is weighted, so that a close fit loses its digits once. */
  private readonly plainEstimates: Numbers;
  private readonly plainResiduals: Numbers;
  private plainResidual: f64 = 0;

  constructor(
    readonly strata: Strata,
    readonly isPositive: bool,
    readonly degrees: f64,
  ) {
    super();
    const size = strata.rows.rows;
    const fixed = strata.table.fixed;
    this.qr = new PivotedQr(size, fixed);
    this.estimates = allocate(fixed);
    this.axes = new SymmetricEigen(fixed);
    this.pulls = allocate(fixed);
    this.weighted = leadingColumns(strata.rows, fixed);
    this.response = allocate(size);
    this.slopes = allocate(size);
    this.gradient = new Matrix(fixed + 1, size);
    this.products = new Matrix(fixed + 1, fixed + 1);
    this.span = new Matrix(fixed + 1, size);
    this.plainEstimates = allocate(fixed);
    this.plainResiduals = columnOf(strata.rows, fixed);

    const residuals = this.plainResiduals;
    this.qr.factor(this.weighted, 0);
    this.plainResidual = sqrt(this.qr.solve(residuals, this.plainEstimates));
    this.qr.applyTransposed(residuals);
    clear(addressOf(residuals), fixed);
    this.qr.apply(residuals);
    this.span.setIdentity();
    for (let k = 0; k < fixed; k++) this.qr.apply(this.span.values, k * size);
    for (let i = 0; i < size; i++) this.span.set(fixed, i, residuals[i] / this.plainResidual);
  }

  at(v: f64): f64 {
    if (v < -70 || v > 150) return -Infinity;
    const strata = this.strata;
    const growth = Math.exp(v);
    let logDeterminant: f64 = 0;
    for (let s = 0; s < strata.list.length; s++)
      logDeterminant += strata.list[s].count * Math.log(this.variance(strata.list[s].eigenvalue, growth));
    // The Jacobian ignores a multiple of the residual. Taking out that of the most variable rows avoids cancellation.
    const loosest = v > 0 ? strata.largest : strata.list[strata.list.length - 1].eigenvalue;
    if (!this.regress(growth, loosest)) return -Infinity;
    const fading = ((FADING_SHARE * this.plainResidual) / this.residual) ** 4;
    if (fading > 100) return -Infinity;
    const jacobian = this.expandJacobian() / this.variance(loosest, growth);
    const log = v - 0.5 * logDeterminant - this.qr.logVolume() - this.degrees * Math.log(this.residual);
    // The constant keeps the height as large as the terms, by which the grid judges their rounding.
    return jacobian > 0 ? log + Math.log(jacobian) - fading + 50 * this.degrees : -Infinity;
  }

  /** 1 + λρ */
  private variance(eigenvalue: f64, growth: f64): f64 {
    const share = eigenvalue / this.strata.largest;
    return (this.isPositive ? 1 : 1 - share) + share * growth;
  }

  /** Generalised least squares, and then a and B. False if the weights are too far apart for it. */
  private regress(growth: f64, loosest: f64): bool {
    const strata = this.strata;
    const rows = strata.rows;
    const size = rows.rows;
    const fixed = strata.table.fixed;
    for (let i = 0; i < size; i++) {
      const weight = 1 / sqrt(this.variance(strata.eigenvalues[i], growth));
      for (let j = 0; j < fixed; j++) this.weighted.set(i, j, weight * rows.get(i, j));
      this.response[i] = weight * this.plainResiduals[i];
      this.slopes[i] = (weight * (strata.eigenvalues[i] - loosest)) / strata.largest;
    }
    if (this.qr.factor(this.weighted, 0) < fixed) return false;
    this.qr.applyTransposed(this.response);
    this.qr.backSubstitute(this.response, this.estimates);
    addScaled(addressOf(this.estimates), addressOf(this.plainEstimates), 1, fixed);
    const left = addressOf(this.response, fixed);
    this.residual = sqrt(dot(left, left, size - fixed));

    const gradient = this.gradient.setIdentity();
    clear(gradient.row(fixed), size);
    addScaled(gradient.row(fixed, fixed), left, 1 / this.residual, size - fixed);
    for (let k = 0; k <= fixed; k++) {
      this.qr.apply(gradient.values, k * size);
      for (let i = 0; i < size; i++) gradient.values[k * size + i] *= this.slopes[i];
      for (let j = 0; j <= fixed; j++)
        addScaled(gradient.row(k), this.span.row(j), -dot(gradient.row(k), this.span.row(j), size), size);
    }
    return this.residual > 0;
  }

  /** Sets the terms, and returns the Jacobian's mean up to a constant. */
  private expandJacobian(): f64 {
    const fixed = this.strata.table.fixed;
    const products = this.products.setRowProducts(this.gradient, this.gradient);
    let size = this.degrees * products.get(fixed, fixed);
    for (let k = 0; k < fixed; k++) size += products.get(k, k);
    if (!(size > 1e-290)) return 0;
    rescale(products.row(0), 1 / size, products.values.length);
    const stretches = this.axes.factor(products).values;
    for (let k = 0; k < fixed; k++) stretches[k] = max(stretches[k], 0);
    this.axes.vectors.apply(products.row(fixed), addressOf(this.pulls));

    const tail = -1 / Math.expm1(-0.5 * STEP);
    let total: f64 = 0;
    let term = 1;
    this.weights[0] = 0;
    this.heights[0] = 1;
    for (let mass: f64 = 1; term < MAX_TERMS && mass > NEGLIGIBLE_TERM; term++) {
      const u = Math.exp(FIRST_LOG_U + STEP * (term - 1));
      let rise = products.get(fixed, fixed);
      let logMass: f64 = 0;
      for (let k = 0; k < fixed; k++) {
        rise -= (u * this.pulls[k] * this.pulls[k]) / (1 + u * stretches[k]);
        logMass -= 0.5 * Math.log1p(u * stretches[k]);
      }
      rise = u * max(rise, 0);
      logMass -= 0.5 * this.degrees * Math.log1p(rise);
      const weight = (term === 1 ? tail : 1) / sqrt(u);
      mass = weight * Math.exp(logMass);
      this.tilts[term] = u;
      this.heights[term] = 1 + rise;
      this.weights[term] = -mass;
      this.weights[0] += mass;
      total -= weight * Math.expm1(logMass);
    }
    this.terms = term;
    total += tail * Math.exp(-0.5 * (FIRST_LOG_U + STEP * (term - 1)));
    this.weights[0] += total;
    rescale(addressOf(this.weights), 1 / total, term);
    return total * sqrt(size);
  }
}
