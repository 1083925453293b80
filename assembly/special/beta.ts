import { betaFraction } from "./beta-fraction";
import { invertBeta } from "./beta-inverse";
import { logBetaPowerSeries } from "./beta-power-series";
import { Distribution } from "./distribution";
import { stirlingCorrection } from "./log-gamma";
import { NORMAL_PEAK } from "./normal";
import { atanhExcess } from "./polynomial";
import { UniformExpansion } from "./uniform-expansion";
import {
  exactSum,
  high,
  low,
  Wide,
  wideDifference,
  wideExp,
  wideLogRatio,
  widen,
  wideProduct,
  wideQuotient,
  wideSum,
} from "./wide";

/** Past this fall from the peak, rounding in plain doubles would show in the tail. */
const WIDE_FALL: f64 = 24;
const UNDERFLOW_FALL: f64 = 750;

/** This far out in a gamma, e⁻ˣ is all that matters. */
const FAR: f64 = 1e40;

/** k·log(k/m) − (k − m), given k − m to full precision (Loader 2000). */
function deviance(k: f64, m: f64, excess: f64): f64 {
  const s = excess / (k + m);
  if (abs(s) < 0.17) return s * (excess + 2 * k * inline.always(atanhExcess(s)));
  return (m > 1e-290 ? k * Math.log(k / m) : k * (Math.log(k) - Math.log(m))) - excess;
}

/** The beta distribution of t = x·unit. The unit is 1 except in `Gamma`. */
export class Beta extends Distribution {
  a: f64 = 1;
  b: f64 = 1;
  unit: f64 = 1;

  /** At the point last evaluated: a − (a + b)t, which is the slope of the log kernel. */
  offset: f64 = 0;
  /** The tail over the kernel, where the fraction gave it: it outlives the underflow of both. */
  tailRatio: f64 = 0;
  /** Where the power series gave a tail, its log and side; the log is NaN elsewhere. */
  seriesLog: Wide = widen(NaN);
  seriesIsUpper: bool = false;

  // Worked out on first use, since most quantiles need none of it.
  private peak: f64 = 0;
  private logPeak: f64 = NaN;
  private stirlingFactor: f64 = 0;
  private meanX: Wide = widen(0);
  private meanY: Wide = widen(0);
  private expansion: UniformExpansion | null = null;
  private expansionReady: bool = false;

  constructor(a: f64, b: f64) {
    super();
    this.reshape(a, b);
  }

  reshape(a: f64, b: f64): Beta {
    this.a = a;
    this.b = b;
    this.peak = 0;
    this.expansionReady = false;
    return this;
  }

  skew(): f64 {
    return (this.b - this.a) / sqrt((this.a + this.b) * this.a * this.b);
  }

  /** The kernel tᵃ(1 − t)ᵇ/B(a, b) at the mean, where it is greatest. */
  peakKernel(): f64 {
    if (this.peak === 0) {
      const a = this.a;
      const b = this.b;
      const total = exactSum(a, b);
      this.logPeak = NaN;
      this.meanX = wideQuotient(widen(a / this.unit), total);
      this.meanY = wideQuotient(widen(b), total);
      this.stirlingFactor = Math.exp(stirlingCorrection(a + b) - stirlingCorrection(a) - stirlingCorrection(b));
      this.peak = NORMAL_PEAK * sqrt(a * high(this.meanY)) * this.stirlingFactor;
    }
    return this.peak;
  }

  /** log(peak/kernel). Sets `offset`, from whichever of x and y is exact. */
  private fall(x: f64, y: f64): f64 {
    const a = this.a;
    const b = this.b;
    const total = a + b;
    const slope = total * this.unit;
    const offset =
      x * this.unit <= 0.5
        ? slope * (high(this.meanX) - x + low(this.meanX))
        : total * (y - high(this.meanY) - low(this.meanY));
    this.offset = offset;
    return inline.always(deviance(a, slope * x, offset)) + inline.always(deviance(b, total * y, -offset));
  }

  private wideFall(x: f64, y: f64): Wide {
    const xIsExact = x * this.unit <= 0.5;
    const left = wideLogRatio(this.meanX, xIsExact ? widen(x) : exactSum(1, -y));
    const right = wideLogRatio(this.meanY, xIsExact ? exactSum(1, -x * this.unit) : widen(y));
    return wideSum(wideProduct(left, this.a), wideProduct(right, this.b));
  }

  logKernel(x: f64, y: f64): f64 {
    if (this.peak === 0 || isNaN(this.logPeak)) this.logPeak = Math.log(this.peakKernel());
    return x > FAR ? -x : this.logPeak - inline.always(this.fall(x, y));
  }

  evaluate(x: f64, y: f64): void {
    const a = this.a;
    const b = this.b;
    const t = x * this.unit;
    this.seriesLog = widen(NaN);
    if (x <= 0 || y <= 0 || x > FAR) {
      this.kernel = 0;
      this.setTail(0, x > 0);
      return;
    }
    const peak = this.peak === 0 ? this.peakKernel() : this.peak;
    const fall = inline.always(this.fall(x, y));
    const offset = this.offset;
    const isWide = fall >= WIDE_FALL && fall < UNDERFLOW_FALL;
    const height = isWide ? wideExp(f64x2.neg(this.wideFall(x, y))) : Math.exp(-fall);
    this.kernel = peak * height;

    if (fall <= UniformExpansion.reach(min(a, b))) {
      this.setTail(height * this.readyExpansion().scaledTail(sqrt(2 * fall), offset < 0), offset < 0);
      return;
    }
    const upperTail = offset + y - t < 0; // t > (a + 1)/(a + b + 2)
    this.tailRatio = upperTail ? betaFraction(b, a, y, t, -offset) : betaFraction(a, b, t, y, offset);
    if ((upperTail ? b : a) >= 1) this.setTail(this.kernel * this.tailRatio, upperTail);
    else this.usePowerSeries(x, y, upperTail);
  }

  /** With a shape under 1 the near tail can be almost 1, so its complement needs care too. */
  private usePowerSeries(x: f64, y: f64, upperTail: bool): void {
    const log = upperTail ? logBetaPowerSeries(this.b, this.a, y, 1) : logBetaPowerSeries(this.a, this.b, x, this.unit);
    const near = wideExp(log);
    const far = -Math.expm1(high(log));
    this.cdf = upperTail ? far : near;
    this.sf = upperTail ? near : far;
    this.seriesLog = log;
    this.seriesIsUpper = upperTail;
  }

  /** The last point's tail minus p. A tiny shape magnifies its error, so it may need wide arithmetic. */
  tailExcess(p: f64, upperTail: bool): f64 {
    if (Number.isNaN(high(this.seriesLog))) return (upperTail ? this.sf : this.cdf) - p;
    const sameSide = this.seriesIsUpper === upperTail;
    const target = sameSide ? widen(p) : exactSum(1, -p);
    const excess = high(target) * Math.expm1(high(wideDifference(this.seriesLog, wideLogRatio(target, widen(1)))));
    return sameSide ? excess : -excess;
  }

  private readyExpansion(): UniformExpansion {
    if (!this.expansion) this.expansion = new UniformExpansion();
    const expansion = changetype<UniformExpansion>(this.expansion);
    if (!this.expansionReady) {
      expansion.prepare(min(this.a, this.b), this.skew(), 1 / (this.a + this.b), this.stirlingFactor);
      this.expansionReady = true;
    }
    return expansion;
  }

  quantile(p: f64, upperTail: bool): f64 {
    return invertBeta(this, min(p, 1 - p), upperTail !== p > 0.5, false);
  }

  roughQuantile(p: f64, upperTail: bool): f64 {
    return invertBeta(this, min(p, 1 - p), upperTail !== p > 0.5, true);
  }
}

/** Gamma(shape) is the limit of b·Beta(shape, b). At b = 2²⁰⁰ they agree far beyond double precision. */
export class Gamma extends Beta {
  constructor(shape: f64) {
    super(shape, 1.6069380442589903e60);
    this.unit = 1 / this.b;
  }
}
