import { millsRatio, NORMAL_PEAK } from "./normal";
import { polynomial } from "./polynomial";

const MAX_TERMS = 28;

/**
 * Temme's (1987) expansion of the beta distribution for large shapes. With u²/2 the fall of the
 * log kernel from its peak, I = Φ(u) − φ(u)·P(u), where P is a polynomial.
 *
 * The standardised point z = u·h(u) obeys z·z′ = u(1 + skew·z − z²/n), and the density of u is
 * C·φ(u)/h(u), so the coefficients follow by recurrence for any shapes.
 */
export class UniformExpansion {
  private readonly h: StaticArray<f64> = new StaticArray<f64>(MAX_TERMS + 1);
  private readonly square: StaticArray<f64> = new StaticArray<f64>(MAX_TERMS + 1);
  private readonly inverse: StaticArray<f64> = new StaticArray<f64>(MAX_TERMS + 1);
  private readonly correction: StaticArray<f64> = new StaticArray<f64>(MAX_TERMS + 2);
  private terms: i32 = 0;

  /** The largest fall u²/2 served. Beyond it, and for smaller shapes, the fraction is quick. */
  static reach(smallerShape: f64): f64 {
    return smallerShape < 40 ? -1 : min(0.5 * smallerShape, 32);
  }

  prepare(smallerShape: f64, skew: f64, inverseTotal: f64, stirlingFactor: f64): void {
    const h = this.h;
    const square = this.square;
    const inverse = this.inverse;
    const correction = this.correction;
    // The series converges for |u| up to 2√(π·smallerShape).
    const terms = smallerShape > 1e7 ? 8 : smallerShape > 2e4 ? 12 : smallerShape > 400 ? 16 : MAX_TERMS;
    h[0] = square[0] = inverse[0] = 1;
    for (let k = 1; k <= terms; k++) {
      square[k] = (2 * (skew * h[k - 1] - (k > 1 ? inverseTotal * square[k - 2] : 0))) / f64(k + 2);
      let cross: f64 = 0;
      let known: f64 = 0;
      for (let j = 1; j < k; j++) {
        cross += h[j] * h[k - j];
        known += h[j] * inverse[k - j];
      }
      h[k] = 0.5 * (square[k] - cross);
      inverse[k] = -known - h[k];
    }
    // Integrating by parts: C/h = 1 + u·P − P′.
    correction[terms] = correction[terms + 1] = 0;
    for (let k = terms; k > 0; k--) correction[k - 1] = stirlingFactor * inverse[k] + f64(k + 1) * correction[k + 1];
    this.terms = terms;
  }

  /** The tail beyond u, on u's side of the peak, over exp(−u²/2). */
  scaledTail(u: f64, upperTail: bool): f64 {
    const correction = polynomial(this.correction, upperTail ? u : -u, this.terms);
    return NORMAL_PEAK * (millsRatio(u) + (upperTail ? correction : -correction));
  }
}
