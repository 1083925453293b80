import { Integrand } from "../numeric/quadrature";
import { Numbers } from "../numeric/scratch";
import { Link, SolvedDistribution } from "../numeric/solved";
import { Distribution } from "../special/distribution";
import { Normal } from "../special/normal";
import { Student } from "../special/student";
import { Procedure } from "./procedure";
import { LinearScale, Variables } from "./variables";

/** The mean and standard deviation, by the corrected two-pass algorithm (Chan, Golub and LeVeque 1983). */
export function meanAndDeviation(values: Numbers): Numbers {
  const count = f64(values.length);
  const origin = values[0];
  let sum: f64 = 0;
  let largest: f64 = 0;
  for (let i = 0; i < values.length; i++) {
    sum += values[i] - origin;
    largest = max(largest, abs(values[i] - origin));
  }
  if (largest === 0) return [origin, 0];
  const mean = origin + sum / count;
  let drift: f64 = 0;
  let squares: f64 = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = (values[i] - mean) / largest; // so that squares cannot underflow
    drift += deviation;
    squares += deviation * deviation;
  }
  return [mean + (largest * drift) / count, largest * sqrt((squares - (drift * drift) / count) / (count - 1))];
}

/**
 * The integrand of P(ratio·T₁ + T₂ > distance) for ratio ≤ 1, along the line where they are equal.
 *
 * With heavy tails it has a peak where either variable is small. In v = asinh T₁ − asinh T₂ both
 * are at least as wide as the variables' own cores, so even nodes resolve them.
 */
class SumTail extends Integrand {
  distance: f64 = 0;

  constructor(
    readonly narrow: Student,
    readonly wide: Student,
    readonly ratio: f64,
  ) {
    super();
  }

  at(v: f64): f64 {
    const ratio = this.ratio;
    const decay = Math.exp(-abs(v));
    const radius = sqrt((ratio * decay + 1) * (ratio / decay + 1));
    const turn = 0.5 * (abs(v) + Math.log((ratio * decay + 1) / (ratio + decay)));
    const angle = copysign(turn, v) + arcSinh(this.distance / radius);
    const narrow = sinh(angle);
    const wide = sinh(angle - v);
    const speed = 1 / (1 / coshFrom(narrow) + ratio / coshFrom(wide));
    const density = Math.exp(this.narrow.logKernel(narrow, 1) + Math.log(speed));
    this.companion = 0;
    if (!(density > 0 && density < Infinity)) return 0;
    this.wide.evaluate(-wide, 1);
    this.companion = density * this.wide.kernel;
    return density * this.wide.cdf;
  }
}

function sinh(x: f64): f64 {
  const growth = Math.exp(x);
  return 0.5 * (growth - 1 / growth);
}

function coshFrom(sine: f64): f64 {
  return abs(sine) > 1e8 ? abs(sine) : sqrt(1 + sine * sine);
}

function arcSinh(x: f64): f64 {
  return Math.log(x + coshFrom(x));
}

/** Beyond this many standard errors a tail is below 1e-100, and is reported as it is there. */
const FARTHEST: f64 = 1e100;

/** The law of ratio·T₁ + T₂ for independent Student variables, with ratio ≤ 1. */
class BehrensFisher extends SolvedDistribution {
  private readonly sum: SumTail;

  constructor(narrowDegrees: f64, wideDegrees: f64, ratio: f64) {
    super(Link.Identity);
    this.sum = new SumTail(new Student(narrowDegrees), new Student(wideDegrees), ratio);
  }

  evaluate(x: f64, _y: f64): void {
    const sum = this.sum;
    const distance = min(abs(x), FARTHEST);
    sum.distance = distance;
    const sharpness = min(min(sum.narrow.degrees + sum.wide.degrees, distance * distance), 1500);
    const reach = arcSinh(distance / sum.ratio) + arcSinh(distance);
    this.setTail(sum.integrate(0, 0.4 / sqrt(4 + sharpness), 0, reach), x > 0);
    this.kernel = sum.companionIntegral;
  }

  guess(p: f64, upperTail: bool): f64 {
    const narrow = this.sum.ratio * this.sum.narrow.quantile(p, upperTail);
    const wide = this.sum.wide.quantile(p, upperTail);
    const guess = copysign(sqrt(narrow * narrow + wide * wide), wide);
    this.spread = max(0.25 * abs(guess), 1);
    return guess;
  }
}

function symmetricProcedure(centre: f64, unit: f64, variable: Distribution): Procedure {
  return new Variables(variable, variable).procedure(new LinearScale(centre, unit), -Infinity, Infinity);
}

/** Student's interval, or the normal one for infinite degrees of freedom. */
export function meanProcedure(mean: f64, error: f64, degrees: f64): Procedure {
  if (degrees === Infinity) return symmetricProcedure(mean, error, new Normal());
  return symmetricProcedure(mean, error, new Student(degrees));
}

/** The degrees of freedom are both finite or both infinite, and at most one standard error is 0. */
export function meldMeans(
  difference: f64,
  firstError: f64,
  firstDegrees: f64,
  secondError: f64,
  secondDegrees: f64,
): Procedure {
  if (firstError > secondError) return meldMeans(difference, secondError, secondDegrees, firstError, firstDegrees);
  const ratio = firstError / secondError;
  if (firstDegrees === Infinity || ratio < 1e-100)
    return meanProcedure(difference, secondError * sqrt(1 + ratio * ratio), secondDegrees);
  return symmetricProcedure(difference, secondError, new BehrensFisher(firstDegrees, secondDegrees, ratio));
}
