// The generalized fiducial density (Hannig, Iyer, Lai and Lee 2016, theorem 1): the likelihood times √det(MᵀM), where
// M is the gradient of the generating equation in the parameters. It is the same law in any parametrisation, so M is
// taken in the free parameters and no change of variable is needed.
import { Box } from "../numeric/box";
import { Cholesky } from "../numeric/cholesky";
import { Matrix } from "../numeric/matrix";
import { sampleChains } from "../numeric/metropolis";
import { LogTarget, Mode } from "../numeric/mode";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";

/** The step of a numerical derivative, as a share of the likelihood's width. */
const STEP_SHARE: f64 = 1e-3;
/** Above the noise of numerical derivatives. */
const RANK_TOLERANCE: f64 = 1e-12;

/** What `locateModel` gives, unless it is the index of a parameter that the data cannot tell from the others. */
const FOUND = -1;
const NO_PEAK = -2;

/** A model with its data. As a target, it is the fiducial density of the free parameters. */
export abstract class Model extends LogTarget {
  readonly natural: Numbers;
  /** For numerical derivatives, in the free parameters. */
  readonly steps: Numbers;
  readonly gram: Matrix;
  readonly root: Cholesky;

  constructor(readonly box: Box) {
    super(box.size);
    this.natural = allocate(box.size);
    this.steps = allocate(box.size);
    this.gram = new Matrix(box.size, box.size);
    this.root = new Cholesky(box.size);
  }

  /** At `natural`. */
  abstract logLikelihood(): f64;

  /** Sets the lower triangle of `gram` to MᵀM, at the point whose likelihood was last taken and was not 0. */
  abstract fillGram(free: Numbers): void;

  logLikelihoodAt(free: Numbers): f64 {
    const value = this.box.toNatural(free, this.natural) ? this.logLikelihood() : -Infinity;
    return value < Infinity ? value : -Infinity;
  }

  /** Up to a constant, and on the terms of `fillGram`. */
  logJacobian(free: Numbers): f64 {
    this.fillGram(free);
    return this.root.factor(this.gram) ? 0.5 * this.root.logDeterminant() : -Infinity;
  }

  at(free: Numbers): f64 {
    const logLikelihood = this.logLikelihoodAt(free);
    return logLikelihood > -Infinity ? logLikelihood + this.logJacobian(free) : -Infinity;
  }
}

/** The likelihood, with a weak pull towards the start that keeps its peak off the bounds. */
class Tethered extends LogTarget {
  constructor(
    readonly model: Model,
    readonly start: Numbers,
  ) {
    super(model.size);
  }

  at(free: Numbers): f64 {
    let height = this.model.logLikelihoodAt(free);
    for (let j = 0; j < this.size; j++) {
      const gap = free[j] - this.start[j];
      if (this.model.box.isBounded(j)) height -= 0.5 * Math.log1p(gap * gap);
    }
    return height;
  }
}

export function modeOf(model: Model): Mode {
  return new Mode(model);
}

/** A density that rises all the way to a bound stops where the arithmetic does. */
function isAtBound(box: Box, free: Numbers): bool {
  for (let j = 0; j < box.size; j++) {
    const isClear = box.holds(j, box.naturalValue(j, free[j] - 2)) && box.holds(j, box.naturalValue(j, free[j] + 2));
    if (box.isBounded(j) && !(isClear && abs(free[j]) < 600)) return true;
  }
  return false;
}

/** Finds the likelihood's peak, whose widths set the steps of the derivatives, and from there the density's. */
export function locateModel(model: Model, mode: Mode, start: Numbers): i32 {
  const free = model.box.toFree(start);
  const rough = new Mode(new Tethered(model, free));
  const hasPeak = rough.find(free);
  if (rough.height === -Infinity || isAtBound(model.box, rough.point)) return NO_PEAK;
  for (let j = 0; j < model.size; j++) {
    const width = rough.widthOf(j);
    if (width === 0) return j;
    model.steps[j] = max(STEP_SHARE * width, 1e-14 * abs(rough.point[j]));
  }
  model.logLikelihoodAt(rough.point);
  model.fillGram(rough.point);
  if (!model.root.factor(model.gram, RANK_TOLERANCE)) return model.root.failedRow;
  return hasPeak && mode.find(rough.point) && !isAtBound(model.box, mode.point) ? FOUND : NO_PEAK;
}

/** The natural parameters at the mode. */
export function modelPeak(model: Model, mode: Mode): Numbers {
  model.box.toNatural(mode.point, model.natural);
  return model.natural;
}

/** Each natural parameter's draws lie together. */
export function sampleModel(
  model: Model,
  mode: Mode,
  draws: i32,
  chains: i32,
  burnIn: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  return model.box.columnsToNatural(sampleChains(mode, draws, chains, burnIn, new Random(seed), onProgress), draws);
}
