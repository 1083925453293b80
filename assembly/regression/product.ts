// The law of an indirect effect: the product of two independent coefficients, each a shifted and scaled t.
import { Integrand } from "../numeric/quadrature";
import { Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { Distribution } from "../special/distribution";
import { normalQuantile } from "../special/normal";
import { Student } from "../special/student";
import { LinearFits } from "./linear";

/** A coefficient in units of its standard error: t plus `shift`. */
class Factor {
  constructor(
    readonly law: Student,
    readonly shift: f64,
    readonly unit: f64,
  ) {}
}

/** One tail of A·B, from the values of A of one sign, over log |A|. Its companion is the density. */
class ProductTail extends Integrand {
  product: f64 = 0;
  sign: f64 = 1;
  isUpper: bool = false;

  constructor(
    readonly outer: Factor,
    readonly inner: Factor,
  ) {
    super();
    this.tolerance = 1e-11;
  }

  /** |A| is this times eᵛ, so that a narrow peak keeps its digits. */
  origin(): f64 {
    return max(abs(this.outer.shift), 1);
  }

  at(v: f64): f64 {
    const start = this.sign * this.origin();
    const value = start * Math.exp(v);
    const density = Math.exp(this.outer.law.logKernel(start - this.outer.shift + start * Math.expm1(v), 1));
    this.companion = 0;
    if (density === 0 || value === 0) return 0;
    // Where A is near its estimate, the difference is taken before it is lost to rounding.
    const ratio = this.product / start;
    const offset = ratio - this.inner.shift + ratio * Math.expm1(min(-v, 300));
    const tail = this.inner.law.tail(offset, 1, this.isUpper === this.sign > 0);
    this.companion = density * this.inner.law.kernel;
    return density * abs(value) * tail;
  }
}

class ProductLaw extends SolvedDistribution {
  private readonly integrand: ProductTail;

  /** The outer factor is the better known, so that the inner changes slowly across its peak. */
  constructor(
    readonly outer: Factor,
    readonly inner: Factor,
  ) {
    super(Link.Identity);
    this.integrand = new ProductTail(outer, inner);
    this.spread = Math.hypot(Math.hypot(outer.shift, inner.shift), 1) * outer.unit * inner.unit;
    this.mayKink = true;
  }

  evaluate(x: f64, _y: f64): void {
    const outer = this.outer;
    const inner = this.inner;
    const integrand = this.integrand;
    integrand.product = x / outer.unit / inner.unit;
    if (abs(integrand.product) < 1e-15) {
      outer.law.evaluate(outer.shift, 1);
      inner.law.evaluate(inner.shift, 1);
      this.cdf = outer.law.cdf * inner.law.sf + outer.law.sf * inner.law.cdf;
      this.sf = outer.law.cdf * inner.law.cdf + outer.law.sf * inner.law.sf;
      this.kernel = Infinity;
      return;
    }
    integrand.isUpper = integrand.product > outer.shift * inner.shift;
    integrand.sign = outer.shift < 0 ? -1 : 1;
    // Rounding in the product's last digit bounds what any quadrature can do.
    integrand.tolerance = max(1e-11, 1e-14 * abs(inner.shift));
    let tail = integrand.integrate(0, 0.25 / integrand.origin(), 1e-30);
    let density = integrand.companionIntegral;
    integrand.sign = -integrand.sign;
    tail += integrand.integrate(-Math.log(integrand.origin()), 0.25, tail + 1e-30);
    density += integrand.companionIntegral;
    this.setTail(min(tail, 1), integrand.isUpper);
    this.kernel = density / outer.unit / inner.unit;
  }

  guess(p: f64, upperTail: bool): f64 {
    const centre = this.outer.shift * this.outer.unit * (this.inner.shift * this.inner.unit);
    return centre + (upperTail ? -this.spread : this.spread) * normalQuantile(p);
  }
}

function factorOf(fits: LinearFits, column: i32): Factor {
  const error = fits.sigma(0) * sqrt(fits.coefficientLeverage(column));
  return new Factor(new Student(fits.degrees()), fits.coefficients.get(0, column) / error, error);
}

export function coefficientProduct(
  first: LinearFits,
  firstColumn: i32,
  second: LinearFits,
  secondColumn: i32,
): Distribution {
  const a = factorOf(first, firstColumn);
  const b = factorOf(second, secondColumn);
  return abs(a.shift) >= abs(b.shift) ? new ProductLaw(a, b) : new ProductLaw(b, a);
}

/** The probabilities below and above a value. */
export function tailsAt(law: Distribution, value: f64): Numbers {
  law.evaluate(value, 1);
  return [law.cdf, law.sf];
}
