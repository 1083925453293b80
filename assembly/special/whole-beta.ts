import { Beta } from "./beta";
import { Distribution } from "./distribution";
import { polynomial } from "./polynomial";

/** Up to this sum of shapes the binomial sum is quicker than the fraction, and good to 3e-14. */
export const MAX_WHOLE_TOTAL: f64 = 128;
/** Under this the powers are about to underflow. */
const TINY: f64 = 1e-280;

/** Coefficient k is C(N, a + k)/(a·C(N, a)) with N = a + b − 1, padded for `polynomial`. */
function tailCoefficients(a: i32, b: i32): StaticArray<f64> {
  const coefficients = new StaticArray<f64>((b + 3) & ~3);
  let coefficient = 1 / f64(a);
  for (let k = 0; k < b; k++) {
    coefficients[k] = coefficient;
    coefficient *= f64(b - 1 - k) / (a + k + 1);
  }
  return coefficients;
}

/** A beta with small whole shapes. Its tails are binomial sums, so a node of a quadrature needs no log or exp. */
export class WholeBeta extends Distribution {
  private readonly general: Beta;
  private readonly lowerTerms: StaticArray<f64>;
  private readonly upperTerms: StaticArray<f64>;
  private readonly inverseBeta: f64;

  constructor(
    readonly a: i32,
    readonly b: i32,
  ) {
    super();
    let inverseBeta = f64(max(a, b));
    for (let k = 1; k < min(a, b); k++) inverseBeta *= f64(max(a, b) + k) / k;
    this.inverseBeta = inverseBeta;
    this.general = new Beta(a, b);
    this.lowerTerms = tailCoefficients(a, b);
    this.upperTerms = tailCoefficients(b, a);
  }

  /** xᵃyᵇ/B(a, b) by repeated squaring, or 0 where that is unsafe. */
  private powers(x: f64, y: f64): f64 {
    let left: f64 = 1;
    let right: f64 = 1;
    let xPower = x;
    let yPower = y;
    for (let a = this.a, b = this.b; (a | b) !== 0; a >>= 1, b >>= 1) {
      if (a & 1) left *= xPower;
      if (b & 1) right *= yPower;
      xPower *= xPower;
      yPower *= yPower;
    }
    return left * right > TINY ? left * right * this.inverseBeta : 0;
  }

  kernelAt(x: f64, y: f64): f64 {
    const kernel = inline.always(this.powers(x, y));
    return kernel > 0 ? kernel : this.general.kernelAt(x, y);
  }

  logKernel(x: f64, y: f64): f64 {
    const kernel = this.powers(x, y);
    return kernel > 0 ? Math.log(kernel) : this.general.logKernel(x, y);
  }

  evaluate(x: f64, y: f64): void {
    const kernel = inline.always(this.powers(x, y));
    if (kernel > 0) {
      const upperTail = x * this.b > y * this.a;
      const inverse = 1 / (upperTail ? x : y);
      const terms = upperTail ? this.upperTerms : this.lowerTerms;
      this.setTail(kernel * inverse * polynomial(terms, (upperTail ? y : x) * inverse, terms.length), upperTail);
      this.kernel = kernel;
      return;
    }
    this.general.evaluate(x, y);
    this.cdf = this.general.cdf;
    this.sf = this.general.sf;
    this.kernel = this.general.kernel;
  }

  quantile(p: f64, upperTail: bool): f64 {
    const x = this.general.quantile(p, upperTail);
    this.complement = this.general.complement;
    return x;
  }

  roughQuantile(p: f64, upperTail: bool): f64 {
    const x = this.general.roughQuantile(p, upperTail);
    this.complement = this.general.complement;
    return x;
  }
}
