import { asMixture, Mixture } from "../numeric/mixture";
import { Link, SolvedDistribution } from "../numeric/solved";
import { Distribution, PointMass } from "../special/distribution";
import { normalQuantile } from "../special/normal";
import { Axis } from "./axis";
import { Boundary } from "./boundary";
import { Crossing } from "./crossing";

/** A variable's median, and its standard deviation on the link scale. */
class Bulk {
  readonly x: f64;
  readonly y: f64;
  readonly width: f64;

  constructor(variable: Distribution) {
    this.x = variable.roughQuantile(0.5, false);
    this.y = variable.complement;
    this.width = 0.4 * Math.exp(-variable.logKernel(this.x, this.y));
  }
}

/** The law of a contrast of two independent variables, at most one of them a point mass. */
class ContrastLaw extends SolvedDistribution {
  private readonly first: Axis;
  private readonly second: Axis;
  private readonly firstBulk: Bulk;
  private readonly secondBulk: Bulk;
  private readonly crossing: Crossing;
  /** The contrast of the medians. */
  readonly centre: f64;

  constructor(
    first: Distribution,
    second: Distribution,
    readonly boundary: Boundary,
  ) {
    super(Link.Identity);
    const firstAxis = new Axis(first);
    const secondAxis = new Axis(second);
    const firstBulk = new Bulk(first);
    const secondBulk = new Bulk(second);
    this.first = firstAxis;
    this.second = secondAxis;
    this.firstBulk = firstBulk;
    this.secondBulk = secondBulk;
    this.crossing = new Crossing(firstAxis, secondAxis, boundary);
    this.centre = boundary.of(firstBulk.x, firstBulk.y, secondBulk.x, secondBulk.y);
    this.low = boundary.low;
    this.high = boundary.high;
  }

  evaluate(t: f64, _y: f64): void {
    if (t <= this.low || t >= this.high) {
      this.kernel = 0;
      this.setTail(0, t >= this.high);
      return;
    }
    this.boundary.span(t, this.first, this.second);
    if (this.first.variable instanceof PointMass) this.evaluateAlone(this.second, this.firstBulk.x === 1);
    else if (this.second.variable instanceof PointMass) this.evaluateAlone(this.first, this.secondBulk.x === 1);
    else this.integrate(t > this.centre);
  }

  evaluateRoughly(t: f64, y: f64): bool {
    this.crossing.isRough = true;
    this.evaluate(t, y);
    this.crossing.isRough = false;
    return true;
  }

  /** The other variable is a point mass, which puts this one at an end of its segment. */
  private evaluateAlone(axis: Axis, top: bool): void {
    const variable = axis.evaluateEnd(top);
    const isFirst = axis === this.first;
    this.cdf = isFirst ? variable.sf : variable.cdf;
    this.sf = isFirst ? variable.cdf : variable.sf;
    this.kernel = variable.kernel > 0 ? variable.kernel * this.boundary.speed(axis.x, axis.y, isFirst) : 0;
  }

  /** Integrates the smaller tail, looking for its peak from between the two medians. */
  private integrate(upperTail: bool): void {
    let precision: f64 = 0;
    let weighted: f64 = 0;
    for (let i = 0; i < 2; i++) {
      const axis = i === 0 ? this.first : this.second;
      const bulk = i === 0 ? this.firstBulk : this.secondBulk;
      const position = axis.position(bulk.x, bulk.y);
      if (!isFinite(position)) continue;
      axis.placeAt(position);
      const sharpness = axis.stretch / bulk.width;
      if (!(sharpness < Infinity)) continue;
      precision += sharpness * sharpness;
      weighted += sharpness * sharpness * position;
    }
    const tail = this.crossing.tail(upperTail, precision > 0 ? weighted / precision : 0, 1 / sqrt(precision + 1));
    this.setTail(min(tail, 1), upperTail);
    this.kernel = this.crossing.companionIntegral;
  }

  /** The contrast's quantile with one variable held at its median. */
  private moving(isFirst: bool, p: f64, upperTail: bool, isRough: bool): f64 {
    const variable = (isFirst ? this.first : this.second).variable;
    const x = isRough ? variable.roughQuantile(p, upperTail !== isFirst) : variable.quantile(p, upperTail !== isFirst);
    if (isFirst) return this.boundary.of(x, variable.complement, this.secondBulk.x, this.secondBulk.y);
    return this.boundary.of(this.firstBulk.x, this.firstBulk.y, x, variable.complement);
  }

  /** Treats each variable's effect as a quadratic in a normal deviate, through three of its quantiles. */
  guess(p: f64, upperTail: bool): f64 {
    const z = upperTail ? -normalQuantile(p) : normalQuantile(p);
    const probe = min(min(p, 1 - p), 0.16);
    const depth = -normalQuantile(probe);
    let variance: f64 = 0;
    let bend: f64 = 0;
    let weightedBend: f64 = 0;
    for (let i = 0; i < 2; i++) {
      const down = this.moving(i === 0, probe, false, true) - this.centre;
      const up = this.moving(i === 0, probe, true, true) - this.centre;
      const slope = (up - down) / (2 * depth);
      const curve = (up + down) / (2 * depth * depth);
      variance += slope * slope;
      bend += curve;
      weightedBend += curve * slope * slope;
    }
    this.spread = variance > 0 && variance < Infinity ? sqrt(variance) : 1;
    const guess = this.centre + this.spread * z + bend + (weightedBend / variance) * (z * z - 1);
    // At 0 the boundary passes a corner of the support.
    this.mayKink = abs(guess) < 0.15 * this.spread;
    return guess;
  }

  quantile(p: f64, upperTail: bool): f64 {
    if (this.first.variable instanceof PointMass) return this.moving(false, p, upperTail, false);
    if (this.second.variable instanceof PointMass) return this.moving(true, p, upperTail, false);
    return super.quantile(p, upperTail);
  }
}

function pairLaw(first: Distribution, second: Distribution, boundary: Boundary, ifUndefined: f64): Distribution {
  const law = new ContrastLaw(first, second, boundary);
  const isFixed = (first instanceof PointMass && second instanceof PointMass) || !isFinite(law.centre);
  if (isFixed) return new PointMass(isNaN(law.centre) ? ifUndefined : law.centre);
  return law;
}

/**
 * The law of a contrast on its working scale, by linearity where the variables are mixtures.
 * A contrast such as 0/0 is put at `ifUndefined`: the infinity that counts against the side in hand.
 */
export function contrastLaw(
  first: Distribution,
  second: Distribution,
  boundary: Boundary,
  ifUndefined: f64,
): Distribution {
  if (!(first instanceof Mixture || second instanceof Mixture)) return pairLaw(first, second, boundary, ifUndefined);
  const firsts = asMixture(first);
  const seconds = asMixture(second);
  const parts = new StaticArray<Distribution>(firsts.parts.length * seconds.parts.length);
  const weights = new StaticArray<f64>(parts.length);
  for (let k = 0; k < parts.length; k++) {
    const i = k / seconds.parts.length;
    const j = k % seconds.parts.length;
    parts[k] = pairLaw(firsts.parts[i], seconds.parts[j], boundary, ifUndefined);
    weights[k] = firsts.weights[i] * seconds.weights[j];
  }
  const mixture = new Mixture(Link.Identity, parts, weights);
  mixture.low = boundary.low;
  mixture.high = boundary.high;
  return mixture;
}
