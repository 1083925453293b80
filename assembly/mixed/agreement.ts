// Two methods that measure the same subjects equally often (E 2009, chapter 4).
import { Random } from "../numeric/random";
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { normalCdf, normalDensity, normalQuantile } from "../special/normal";
import { diagnosis, Fault } from "./fault";
import { ROUNDING } from "./table";

/** A smaller spread, beside the largest reading, counts as none. */
const LEAST_SPREAD: f64 = 1e-30;
/** A normal tail beyond this is lost in rounding. */
const FAR: f64 = 8.5;

/** P(|Z + δ| ≥ h), less its target. */
class FoldedTail extends Increasing {
  h: f64 = 0;
  target: f64 = 0;

  at(delta: f64): f64 {
    this.slope = normalDensity(this.h - delta) - normalDensity(this.h + delta);
    return normalCdf(delta - this.h) + normalCdf(-this.h - delta) - this.target;
  }
}

/** One method's readings, in a unit common to both. */
class Readings {
  mean: f64 = 0;
  /** Each subject's mean, less the mean of all. */
  readonly deviations: Numbers;
  /** The sums of squares within the subjects, and of their deviations. */
  within: f64 = 0;
  between: f64 = 0;
  /** The sum of squares that rounding alone could leave. */
  noise: f64 = 0;

  constructor(values: Numbers, subjects: i32, origin: f64, unit: f64) {
    this.deviations = allocate(subjects);
    const replicates = values.length / subjects;
    const first = values[0];
    let shift: f64 = 0;
    for (let j = 0; j < subjects; j++) {
      const own = values[j * replicates];
      let mean: f64 = 0;
      for (let k = 0; k < replicates; k++) mean += (values[j * replicates + k] - own) / unit / replicates;
      for (let k = 0; k < replicates; k++) {
        const error = (values[j * replicates + k] - own) / unit - mean;
        const rounding = max(ROUNDING * abs(own / unit), LEAST_SPREAD);
        this.within += error * error;
        this.noise += rounding * rounding;
      }
      this.deviations[j] = (own - first) / unit + mean;
      shift += this.deviations[j] / subjects;
    }
    this.mean = (first - origin) / unit + shift;
    for (let j = 0; j < subjects; j++) {
      this.deviations[j] -= shift;
      this.between += this.deviations[j] * this.deviations[j];
    }
  }
}

export class Agreement {
  readonly subjects: f64;
  /** The regression of the second method's subject means on the first's: its slope less 1, and its residual squares. */
  excessSlope: f64 = 0;
  residual: f64 = 0;
  private readonly tail: FoldedTail = new FoldedTail();

  constructor(
    readonly first: Readings,
    readonly second: Readings,
    readonly replicates: f64,
  ) {
    this.subjects = first.deviations.length;
    for (let j = 0; j < first.deviations.length; j++)
      this.excessSlope += (first.deviations[j] * (second.deviations[j] - first.deviations[j])) / first.between;
    for (let j = 0; j < first.deviations.length; j++) {
      const error = second.deviations[j] - first.deviations[j] - this.excessSlope * first.deviations[j];
      this.residual += error * error;
    }
  }

  /** The degrees of freedom of each method's errors. */
  get degrees(): f64 {
    return this.subjects * (this.replicates - 1);
  }

  /** A draw of the squared difference of the methods' means, given the variance of its estimate (eq. 4.25). */
  drawSquaredBias(variance: f64, random: Random): f64 {
    const difference = abs(this.second.mean - this.first.mean);
    const deviation = sqrt(variance);
    const u = random.uniform();
    // This is the root unless the far tail matters, and otherwise a bound on it.
    const plain = difference + deviation * normalQuantile(u);
    if (plain + difference >= FAR * deviation) return plain * plain;
    const tail = this.tail;
    tail.h = difference / deviation;
    tail.target = u;
    const excess = u - 2 * normalCdf(-tail.h);
    if (excess <= 0) return 0;
    const start = min(sqrt(excess / (tail.h * normalDensity(tail.h))), plain / deviation);
    const delta = findRoot(tail, start, 1, 0, Infinity);
    return variance * delta * delta;
  }

  /** The concordance where the methods share one effect for each subject (eq. 4.3). */
  drawAdditive(subjectVariance: f64, errorVariances: f64, random: Random): f64 {
    const bias = this.drawSquaredBias(errorVariances / (this.subjects * this.replicates), random);
    return (2 * subjectVariance) / (2 * subjectVariance + errorVariances + bias);
  }
}

/** A variance, given its sum of squares. */
export function drawVariance(squares: f64, degrees: f64, random: Random): f64 {
  return squares / (2 * random.gamma(0.5 * degrees));
}

/** Each method's readings lie subject after subject. */
export function summariseAgreement(first: Numbers, second: Numbers, subjects: i32): Agreement {
  let unit: f64 = 1e-300;
  for (let i = 0; i < first.length; i++) unit = max(unit, max(abs(first[i]), abs(second[i])));
  const one = new Readings(first, subjects, first[0], unit);
  return new Agreement(one, new Readings(second, subjects, first[0], unit), first.length / subjects);
}

export function examineAgreement(agreement: Agreement): Numbers {
  for (let method = 0; method < 2; method++) {
    const readings = method === 0 ? agreement.first : agreement.second;
    if (readings.within <= readings.noise) return diagnosis(Fault.ExactReplicates, method);
    if (readings.between * agreement.replicates <= readings.noise) return diagnosis(Fault.EqualSubjects, method);
  }
  return diagnosis(Fault.None);
}
