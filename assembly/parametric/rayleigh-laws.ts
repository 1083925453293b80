// The fiducial laws of a generalized Rayleigh fit. Given λ, each quantity is monotone in β.
import { Exponentiated } from "../numeric/distribution-summary";
import { GridMixture } from "../numeric/grid-mixture";
import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { findRoot, Increasing } from "../numeric/root";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { Gamma } from "../special/beta";
import { Distribution } from "../special/distribution";
import { FAR, logDepth, RayleighFit } from "./rayleigh";

abstract class ShapeFunction extends GridMixture {
  private readonly gamma: Gamma;

  constructor(
    link: Link,
    readonly fit: RayleighFit,
    readonly rises: bool,
  ) {
    super(link, fit.grid);
    this.gamma = new Gamma(fit.count);
  }

  /** The quantity on its link scale, and the inverse. */
  abstract ofLogShape(logShape: f64): f64;
  abstract logShapeAt(x: f64, y: f64): f64;

  evaluateGiven(x: f64, y: f64): void {
    this.follow(this.gamma, Math.exp(this.logShapeAt(x, y) + this.grid.notes[0]), this.rises);
  }

  typicalGiven(z: f64): f64 {
    return this.ofLogShape(Math.log(this.fit.count) + z / sqrt(this.fit.count) - this.grid.notes[0]);
  }
}

class Shape extends ShapeFunction {
  ofLogShape(logShape: f64): f64 {
    return logShape;
  }

  logShapeAt(x: f64, _y: f64): f64 {
    return Math.log(x);
  }
}

class Lifetime extends ShapeFunction {
  constructor(
    fit: RayleighFit,
    readonly logDepthOfShare: f64,
  ) {
    super(Link.Log, fit, true);
  }

  ofLogShape(logShape: f64): f64 {
    return 0.5 * (logDepth(this.logDepthOfShare - logShape) - this.fit.logZ(1));
  }

  logShapeAt(x: f64, _y: f64): f64 {
    return this.logDepthOfShare - logDepth(this.fit.logZ(x));
  }
}

class Survival extends ShapeFunction {
  constructor(
    fit: RayleighFit,
    readonly time: f64,
  ) {
    super(Link.Logit, fit, true);
  }

  ofLogShape(logShape: f64): f64 {
    const logW = logShape + logDepth(this.fit.logZ(this.time));
    return logW - logDamping(logW);
  }

  logShapeAt(x: f64, y: f64): f64 {
    return Math.log(x < 0.5 ? -Math.log1p(-x) : -Math.log(y)) - logDepth(this.fit.logZ(this.time));
  }
}

/** log(w/(eʷ − 1)), from log w. */
function logDamping(logW: f64): f64 {
  const w = Math.exp(logW);
  return w < 1e-3 ? -w * (0.5 + w / 24) : logW - (w > FAR ? w : Math.log(Math.expm1(w)));
}

class DampingEquation extends Increasing {
  target: f64 = 0;

  at(logW: f64): f64 {
    return Math.log(-logDamping(logW)) - this.target;
  }
}

/** With w = −log F(t), the hazard is a ceiling that β does not affect, times w/(eʷ − 1). */
class Hazard extends ShapeFunction {
  private readonly damping: DampingEquation = new DampingEquation();

  constructor(
    fit: RayleighFit,
    readonly time: f64,
  ) {
    super(Link.Log, fit, false);
  }

  private logCeiling(logZ: f64): f64 {
    return Math.log(2 / this.time) + (Math.exp(logZ) > FAR ? logZ : logDamping(logZ) - logDepth(logZ));
  }

  ofLogShape(logShape: f64): f64 {
    const logZ = this.fit.logZ(this.time);
    return this.logCeiling(logZ) + logDamping(logShape + logDepth(logZ));
  }

  logShapeAt(x: f64, _y: f64): f64 {
    const logZ = this.fit.logZ(this.time);
    const shortfall = this.logCeiling(logZ) - Math.log(x);
    if (!(shortfall > 0 && shortfall < Infinity)) return shortfall > 0 ? Infinity : -Infinity;
    const target = Math.log(shortfall);
    this.damping.target = target;
    // w/2 < −logDamping < w
    return findRoot(this.damping, target + 0.5, 1, target - 1, target + 1) - logDepth(logZ);
  }
}

export function rayleighShape(fit: RayleighFit): Distribution {
  return new Shape(Link.Log, fit, true);
}

export function rayleighRate(fit: RayleighFit): Distribution {
  return new Exponentiated(fit.grid, 1 / fit.density.unit);
}

export function rayleighQuantile(fit: RayleighFit, p: f64): Distribution {
  return new Lifetime(fit, Math.log(-Math.log(p)));
}

export function rayleighSurvival(fit: RayleighFit, time: f64): Distribution {
  return new Survival(fit, time);
}

export function rayleighHazard(fit: RayleighFit, time: f64): Distribution {
  return new Hazard(fit, time);
}

/** Independent draws of the shape, and then the rates that go with them. */
export function rayleighDraws(fit: RayleighFit, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const columns = allocate(2 * draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    columns[draws + i] = Math.exp(fit.grid.draw(random)) / fit.density.unit;
    columns[i] = Math.exp(random.logGamma(fit.count) - fit.grid.notes[0]);
  }
  return columns;
}
