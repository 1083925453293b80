// The law of a product W of independent betas of any shapes. E[Wˢ] is the Laplace transform of −log W,
// so each tail is (1/2πi)∫E[Wˢ]·x⁻ˢ/s ds, with the contour on its own side of the pole at 0.
import { LogPeak } from "../numeric/peak";
import { Integrand } from "../numeric/quadrature";
import { Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { logBetaMoment } from "../special/beta-moment";
import { Complex, exponential, imaginary, plus, product, real, reciprocal, scaledBy } from "../special/complex";
import { normalQuantile } from "../special/normal";

/** The contour leans this far left for each unit it rises: enough for x⁻ˢ to decay, too little for the poles to matter. */
const LEAN: f64 = 0.5;

/** Finds where the integrand is least on the real axis. A contour through that saddle has no cancellation. */
class Saddle extends LogPeak {
  /** −log x. */
  depth: f64 = 0;
  /** P(W ≤ x) comes from between the pole at −smallest and 0, and P(W ≥ x) from the right of 0. */
  upperTail: bool = false;
  smallest: f64 = Infinity;

  constructor(
    readonly a: Numbers,
    readonly b: Numbers,
  ) {
    super();
    for (let i = 0; i < a.length; i++) this.smallest = min(this.smallest, a[i]);
  }

  logMoment(s: Complex): Complex {
    let log = f64x2.splat(0);
    for (let i = 0; i < this.a.length; i++) log = f64x2.add(log, logBetaMoment(this.a[i], this.b[i], s));
    return log;
  }

  exponent(s: Complex): Complex {
    return f64x2.add(this.logMoment(s), scaledBy(s, this.depth));
  }

  point(v: f64): f64 {
    return this.upperTail ? Math.exp(v) : -this.smallest / (1 + Math.exp(-v));
  }

  at(v: f64): f64 {
    const s = this.point(v);
    const log = Math.log(abs(s)) - real(this.exponent(f64x2(s, 0)));
    return log < Infinity ? log : -Infinity;
  }

  /** The log of a rough estimate of the tail. */
  seek(upperTail: bool): f64 {
    this.upperTail = upperTail;
    this.locate(upperTail ? -Math.log(this.depth) : -Math.log(this.depth * this.smallest), 1);
    return Math.log(abs(this.point(this.centre))) - this.height;
  }
}

/** Along a hyperbola through the saddle. The companion is the density of −log W. */
class Contour extends Integrand {
  crossing: f64 = 0;
  radius: f64 = 1;
  logSize: f64 = 0;

  constructor(readonly saddle: Saddle) {
    super();
    this.tolerance = 1e-14;
  }

  at(u: f64): f64 {
    const growth = Math.exp(abs(u));
    const sine = 0.5 * (growth - 1 / growth);
    const cosine = growth - sine;
    const s = plus(scaledBy(f64x2(-LEAN * (cosine - 1), sine), this.radius), this.crossing);
    const element = product(exponential(plus(this.saddle.exponent(s), -this.logSize)), f64x2(-LEAN * sine, cosine));
    this.companion = imaginary(element);
    return imaginary(product(element, reciprocal(s))) * this.crossing;
  }
}

export class GeneralProduct extends SolvedDistribution {
  private readonly saddle: Saddle;
  private readonly contour: Contour;

  constructor(a: Numbers, b: Numbers) {
    super(Link.Logit);
    const saddle = new Saddle(a, b);
    this.saddle = saddle;
    this.contour = new Contour(saddle);
    this.high = 40; // x rounds to 1
  }

  evaluate(x: f64, y: f64): void {
    this.kernel = 0;
    this.setTail(0, x > 0);
    if (x <= 0 || y <= 0) return;
    const saddle = this.saddle;
    saddle.depth = x < 0.5 ? -Math.log(x) : -Math.log1p(-y);
    const logUpper = saddle.seek(true);
    const upperTail = logUpper < saddle.seek(false);
    const logSize = upperTail ? saddle.seek(true) : saddle.seek(false);
    this.setTail(0, upperTail);
    if (logSize < -760) return;

    const contour = this.contour;
    const crossing = saddle.point(saddle.centre);
    const room = upperTail ? crossing : -crossing * (1 + crossing / saddle.smallest);
    contour.crossing = crossing;
    contour.radius = room * min(2 * saddle.width, 1);
    contour.logSize = logSize;
    // The hyperbola spreads the nodes already, and the integrand turns ever faster along it.
    const integral = contour.integrate(0, 0.06, 1e-3, 3);
    const size = (Math.exp(logSize) * contour.radius) / (2 * Math.PI);
    this.setTail(min(max((size * integral) / abs(crossing), 0), 1), upperTail);
    this.kernel = max(size * contour.companionIntegral * y, 0);
  }

  /** Takes −log W as log-normal, with the mean and variance from differences of its log transform. */
  guess(p: f64, upperTail: bool): f64 {
    const step = 0.01 * this.saddle.smallest;
    const mean = -imaginary(this.saddle.logMoment(f64x2(0, 1e-6 * step))) / (1e-6 * step);
    const slope = -imaginary(this.saddle.logMoment(f64x2(step, 1e-6 * step))) / (1e-6 * step);
    const variation = min(sqrt(max(mean - slope, 0) / step) / mean, 1);
    const depth = mean * Math.exp((upperTail ? 1 : -1) * variation * normalQuantile(p));
    return -depth - Math.log(-Math.expm1(-depth));
  }
}
