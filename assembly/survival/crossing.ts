// The critical values of the classical bands: how far a Brownian bridge B strays between a and b.
import { Integrand } from "../numeric/quadrature";
import { findRoot, Increasing } from "../numeric/root";
import { logRisingExcess } from "../special/log-gamma";
import { normalCdf, normalDensity } from "../special/normal";

/** Sixty times Stehfest's (1970) weights, which invert a Laplace transform to about five digits. */
const STEHFEST: StaticArray<i32> = [
  -1, 961, -74820, 1653260, -15796850, 79448322, -233502332, 423197180, -480320190, 333169830, -129330432, 21555072,
];
const REFLECTIONS: f64 = 8;
/** The deviates of B(a) that matter. */
const REACH: f64 = 12;
const MAX_TERMS: f64 = 1e6;

/** The chance that B passes the bound after a, by reflection, times the density of B(a)'s deviate. */
class Passage extends Integrand {
  bound: f64 = 0;
  /** The bound as a deviate of B(a). */
  deviate: f64 = 0;

  constructor(
    readonly a: f64,
    readonly b: f64,
    readonly sides: f64,
  ) {
    super();
  }

  /** The deviates within the bounds are mapped to the whole line, since the chance may be crowded at their ends. */
  at(v: f64): f64 {
    const width = this.deviate + (this.sides > 1 ? this.deviate : REACH);
    const share = 1 / (1 + Math.exp(v));
    const z = this.deviate - width * share;
    return this.chanceFrom(z * sqrt(this.a * (1 - this.a))) * normalDensity(z) * width * share * (1 - share);
  }

  /** Given that B(a) is x. */
  chanceFrom(x: f64): f64 {
    const bound = this.bound;
    const rest = 1 - this.a;
    const shrink = (1 - this.b) / rest;
    const sd = sqrt((this.b - this.a) * shrink) + 1e-12;
    const lowerSide = this.sides - 1;
    let chance: f64 = 0;
    for (let j = -REFLECTIONS * lowerSide, sign: f64 = -1; j <= max(REFLECTIONS * lowerSide, 1); j++, sign = -sign) {
      const image = 2 * j * bound - x;
      // The path itself starts at x, and its images are mirrored so that they end on the same side.
      const mean = (j === 0 ? x : image) * shrink;
      const logWeight = (x * x - image * image) / (2 * rest);
      if (logWeight < -80) continue;
      const below = lowerSide * normalCdf((-bound - mean) / sd);
      if (j === 0) chance += below + normalCdf((mean - bound) / sd);
      else chance += sign * Math.exp(logWeight) * (normalCdf((bound - mean) / sd) - below);
    }
    return chance;
  }
}

class Crossing extends Increasing {
  constructor(
    readonly passage: Passage,
    readonly isStandardised: bool,
    readonly error: f64,
  ) {
    super();
  }

  at(bound: f64): f64 {
    const passage = this.passage;
    const a = passage.a;
    const deviate = this.isStandardised ? bound : min(bound / sqrt(a * (1 - a)), REACH);
    passage.bound = bound;
    passage.deviate = deviate;
    let later: f64;
    if (this.isStandardised) later = this.standardisedPassage(bound);
    else later = a === 0 ? passage.chanceFrom(0) : passage.integrate(0, 0.25, 100 * this.error, 12);
    return Math.log(this.error / (passage.sides * normalCdf(-deviate) + later));
  }

  /**
   * B/√(x(1 − x)) is a stationary Ornstein-Uhlenbeck process in the time ½·logit x. The transform of its chance of
   * passing c is φ(c)·f′(c)/(s²·f(c)) for each side, where f″ − uf′ = sf, and f is even or else vanishes at −∞.
   */
  private standardisedPassage(bound: f64): f64 {
    const passage = this.passage;
    const span = 0.5 * Math.log((passage.b * (1 - passage.a)) / (passage.a * (1 - passage.b)));
    let total: f64 = 0;
    for (let i = 1; i <= STEHFEST.length && span > 0; i++) {
      const s = (i * Math.LN2) / span;
      // The power series of f and of c·f′, each term over f so far.
      let term: f64 = 1;
      let next = (2 - passage.sides) * bound * sqrt(s) * Math.exp(logRisingExcess(0.5 * s, 0.5));
      let ratio: f64 = 0;
      for (let k: f64 = 0; term + next > 1e-17 && k < MAX_TERMS; k++) {
        const growth = 1 + next;
        const later = (term * bound * bound * (k + s)) / ((k + 1) * (k + 2) * growth);
        ratio = (ratio + (k + 1) * next) / growth;
        term = next / growth;
        next = later;
      }
      total += (STEHFEST[i - 1] * ratio) / (60 * i * s * bound);
    }
    return passage.sides * normalDensity(bound) * total;
  }
}

/** The bound that |B|, or B for one side, passes with this chance of at most ½. It may be over B's own deviation. */
export function criticalValue(a: f64, b: f64, sides: f64, isStandardised: bool, error: f64): f64 {
  const widest = min(max(a, 0.5), b);
  const sd = isStandardised ? 1 : sqrt(widest * (1 - widest));
  const crossing = new Crossing(new Passage(a, b, sides), isStandardised, error);
  return findRoot(crossing, 2.5 * sd, 0.4 * sd, (0.6 * (sides - 1) + 1e-9) * sd, REACH * sd);
}
