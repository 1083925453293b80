// Given a model, σ² is RSS/χ² and a linear function of the coefficients is a scaled t. Over several models each is a
// finite mixture, so its limits come from the root finder and need no draws.
import { allocate, Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { Gamma } from "../special/beta";
import { Distribution } from "../special/distribution";
import { Normal, normalQuantile } from "../special/normal";
import { Student } from "../special/student";

/** An interval is its estimate, its lower limit and its upper limit, in that order. */
export const INTERVAL_SIZE = 3;
const UPPER = 2;

/** A model this improbable cannot move a limit, even at the highest level. */
const NEGLIGIBLE: f64 = 1e-16;

/** One model's part in a mixture. */
export class Fit {
  /** The linear function in hand: its estimate, and its variance in units of σ². */
  centre: f64 = 0;
  leverage: f64 = 0;
  readonly pivot: Distribution;
  readonly halfChiSquare: Gamma;
  readonly pivotQuantiles: Numbers = allocate(INTERVAL_SIZE);

  /** Infinite degrees of freedom say that σ is known. */
  constructor(
    readonly index: i32,
    readonly weight: f64,
    readonly sigma: f64,
    readonly degrees: f64,
  ) {
    const isKnown = degrees === Infinity;
    this.pivot = isKnown ? changetype<Distribution>(new Normal()) : changetype<Distribution>(new Student(degrees));
    this.halfChiSquare = new Gamma(isKnown ? 1 : 0.5 * degrees);
  }

  scale(): f64 {
    return this.sigma * sqrt(this.leverage);
  }

  sigmaQuantile(p: f64, upperTail: bool): f64 {
    if (this.degrees === Infinity) return this.sigma;
    return this.sigma * sqrt((0.5 * this.degrees) / this.halfChiSquare.quantile(p, !upperTail));
  }
}

/** The law of σ on the log link, or of the linear function in hand on the identity. */
class MixtureLaw extends SolvedDistribution {
  start: f64 = 0;

  constructor(
    link: Link,
    readonly fits: Array<Fit>,
  ) {
    super(link);
    this.mayKink = true;
  }

  evaluate(x: f64, _y: f64): void {
    this.cdf = this.sf = this.kernel = 0;
    for (let k = 0; k < this.fits.length; k++) {
      const fit = this.fits[k];
      if (this.link === Link.Log) {
        const law = fit.halfChiSquare;
        const ratio = min(fit.sigma / x, 1e20);
        law.evaluate(0.5 * fit.degrees * ratio * ratio, 1);
        this.add(fit.weight, law.sf, law.cdf, 2 * law.kernel);
      } else {
        const law = fit.pivot;
        law.evaluate((x - fit.centre) / fit.scale(), 1);
        this.add(fit.weight, law.cdf, law.sf, law.kernel / fit.scale());
      }
    }
  }

  private add(weight: f64, cdf: f64, sf: f64, kernel: f64): void {
    this.cdf += weight * cdf;
    this.sf += weight * sf;
    this.kernel += weight * kernel;
  }

  guess(_p: f64, _upperTail: bool): f64 {
    return this.start;
  }
}

export class FitMixture {
  /** The models that are not negligible. */
  readonly fits: Array<Fit>;
  /** Whether a linear function gets its mean ± z standard deviations, in place of quantiles. */
  usesMoments: bool = false;
  private readonly tails: Numbers;
  private readonly linearLaw: MixtureLaw;

  /** `below` and `above` are the errors allowed beyond the limits. A side with none is open. */
  constructor(below: f64, above: f64) {
    const fits: Fit[] = [];
    this.fits = fits;
    this.tails = [0.5, below, above];
    this.linearLaw = new MixtureLaw(Link.Identity, fits);
  }

  add(index: i32, weight: f64, sigma: f64, degrees: f64): void {
    if (weight < NEGLIGIBLE) return;
    const fit = new Fit(index, weight, sigma, degrees);
    for (let part = 0; part < INTERVAL_SIZE; part++)
      if (this.tails[part] > 0) fit.pivotQuantiles[part] = fit.pivot.quantile(this.tails[part], part === UPPER);
    this.fits.push(fit);
  }

  /** Writes the interval of the linear function that the fits hold, as the target's interval of this index. */
  writeLinear(target: Numbers, index: i32): void {
    for (let part = 0; part < INTERVAL_SIZE; part++) {
      const open = part === UPPER ? Infinity : -Infinity;
      const value = this.tails[part] === 0 ? open : this.usesMoments ? this.byMoments(part) : this.linearQuantile(part);
      target[INTERVAL_SIZE * index + part] = value;
    }
  }

  /** The same for the function plus a new error. It leaves that sum in hand. */
  writePredicted(target: Numbers, index: i32): void {
    for (let k = 0; k < this.fits.length; k++) this.fits[k].leverage += 1;
    this.writeLinear(target, index);
  }

  sigmaInterval(): Numbers {
    const law = new MixtureLaw(Link.Log, this.fits);
    law.spread = 1 / sqrt(2 * this.fits[0].degrees);
    const interval: Numbers = [0, 0, Infinity];
    for (let part = 0; part < INTERVAL_SIZE; part++) {
      if (this.tails[part] === 0) continue;
      let mean: f64 = 0;
      for (let k = 0; k < this.fits.length; k++)
        mean += this.fits[k].weight * this.fits[k].sigmaQuantile(this.tails[part], part === UPPER);
      law.start = Math.log(mean);
      interval[part] = this.fits.length === 1 ? mean : law.quantile(this.tails[part], part === UPPER);
    }
    return interval;
  }

  private linearQuantile(part: i32): f64 {
    const law = this.linearLaw;
    law.start = law.spread = 0;
    for (let k = 0; k < this.fits.length; k++) {
      const fit = this.fits[k];
      law.start += fit.weight * (fit.centre + fit.scale() * fit.pivotQuantiles[part]);
      law.spread += fit.weight * fit.scale();
    }
    return this.fits.length === 1 || law.spread === 0 ? law.start : law.quantile(this.tails[part], part === UPPER);
  }

  private byMoments(part: i32): f64 {
    let mean: f64 = 0;
    for (let k = 0; k < this.fits.length; k++) mean += this.fits[k].weight * this.fits[k].centre;
    let deviation: f64 = 0;
    for (let k = 0; k < this.fits.length; k++) {
      const fit = this.fits[k];
      const own = Math.hypot(fit.scale() * sqrt(fit.degrees / (fit.degrees - 2)), fit.centre - mean);
      deviation = Math.hypot(deviation, sqrt(fit.weight) * own);
    }
    return mean + (part === UPPER ? -deviation : deviation) * normalQuantile(this.tails[part]);
  }
}

export function sigmaInterval(mixture: FitMixture): Numbers {
  return mixture.sigmaInterval();
}
