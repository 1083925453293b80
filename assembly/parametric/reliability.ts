// R = P(stress < strength) for generalized logistic samples (Li, Yan, Qiao, Cai and Said 2023).
import { GridMixture } from "../numeric/grid-mixture";
import { Progress } from "../numeric/host";
import { logComplement, logistic, softplus } from "../numeric/logs";
import { Integrand } from "../numeric/quadrature";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { Beta } from "../special/beta";
import { Distribution } from "../special/distribution";
import { LogisticScale } from "./logistic-scale";

/** With a common scale R = α₁/(α₁ + α₂), whose logit is this plus that of a Beta(n, m) variate. */
function logitShift(scale: LogisticScale): f64 {
  return scale.logTotals[1] - scale.logTotals[0];
}

function shapeShare(scale: LogisticScale): Beta {
  return new Beta(scale.samples[0].values.length, scale.samples[1].values.length);
}

class CommonReliability extends GridMixture {
  private readonly share: Beta;

  constructor(readonly scale: LogisticScale) {
    super(Link.Logit, scale.grid);
    this.share = shapeShare(scale);
  }

  private evaluateAtScale(x: f64, y: f64): void {
    const logit = Math.log(x / y) - logitShift(this.scale);
    this.follow(this.share, logistic(logit), true, logistic(-logit));
  }

  evaluateGiven(x: f64, y: f64): void {
    this.scale.followGrid();
    this.evaluateAtScale(x, y);
  }

  typicalGiven(z: f64): f64 {
    const share = this.share;
    this.scale.followGrid();
    return Math.log(share.a / share.b) + z * sqrt(1 / share.a + 1 / share.b) + logitShift(this.scale);
  }

  evaluate(x: f64, y: f64): void {
    super.evaluate(x, y);
    const atom = this.scale.atom;
    if (atom === 0) return;
    const cdf = this.cdf;
    const sf = this.sf;
    this.scale.moveToAtom();
    this.evaluateAtScale(x, y);
    this.cdf = atom * this.cdf + (1 - atom) * cdf;
    this.sf = atom * this.sf + (1 - atom) * sf;
  }
}

export function commonReliability(scale: LogisticScale): Distribution {
  return new CommonReliability(scale);
}

class MeanReliability extends Integrand {
  private shift: f64 = 0;

  constructor(readonly share: Beta) {
    super();
  }

  at(logit: f64): f64 {
    return Math.exp(this.share.logKernel(logistic(logit), logistic(-logit))) * logistic(logit + this.shift);
  }

  given(scale: LogisticScale): f64 {
    const share = this.share;
    this.shift = logitShift(scale);
    return this.integrate(Math.log(share.a / share.b), 0.4 * sqrt(1 / share.a + 1 / share.b), 1e-30);
  }
}

export function meanCommonReliability(scale: LogisticScale): f64 {
  const grid = scale.grid;
  const mean = new MeanReliability(shapeShare(scale));
  let sum: f64 = 0;
  for (let i = 0; i < grid.nodes.length; i++) {
    grid.moveToNode(i);
    scale.followGrid();
    sum += grid.weights[i] * mean.given(scale);
  }
  if (scale.atom === 0) return min(sum, 1);
  scale.moveToAtom();
  return min(sum + scale.atom * (mean.given(scale) - sum), 1);
}

export function commonReliabilityDraws(scale: LogisticScale, draws: i32, seed: f64, onProgress: i32): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const values = allocate(draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    scale.draw(random);
    values[i] = logistic(scale.drawLogShape(random, 0) - scale.drawLogShape(random, 1));
  }
  return values;
}

/**
 * Eq. 34, over w = log(−log F) of the variable with the smaller scale. The other's log(−log F) then has
 * a slope of at most about 1 in w, so the integrand is equally smooth at all values of the parameters.
 */
class Overlap extends Integrand {
  private logShape: f64 = 0;
  private otherLogShape: f64 = 0;
  private scaleRatio: f64 = 1;
  private wantsAbove: bool = false;

  /** The other's −log F. */
  private depth(w: f64): f64 {
    const log = w - this.logShape;
    const own = Math.exp(log);
    const minusZ = this.scaleRatio * (log < -37 ? log : own + logComplement(-own));
    return minusZ < -37 ? Math.exp(this.otherLogShape + minusZ) : Math.exp(this.otherLogShape) * softplus(minusZ);
  }

  at(w: f64): f64 {
    if (w > 6) return 0;
    const log = w - Math.exp(w);
    return this.wantsAbove ? Math.exp(log - this.depth(w)) : -Math.exp(log) * Math.expm1(-this.depth(w));
  }

  /** The chance that the first variable lies above the other, or below it. The smaller chance is integrated. */
  chance(logShape: f64, otherLogShape: f64, scaleRatio: f64, above: bool): f64 {
    this.logShape = logShape;
    this.otherLogShape = otherLogShape;
    this.scaleRatio = scaleRatio;
    this.tolerance = 1e-4;
    this.isLopsided = true;
    const depth = this.depth(0);
    this.wantsAbove = depth > 1;
    const chance = this.integrate(-0.5, 0.6, 1e-12, depth > 10 ? 40 : 0);
    return this.wantsAbove === above ? chance : 1 - chance;
  }
}

export function separateReliabilityDraws(
  strength: LogisticScale,
  stress: LogisticScale,
  draws: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const overlap = new Overlap();
  const values = allocate(draws);
  for (let i = 0; i < draws; i++) {
    progress.reach(i);
    strength.draw(random);
    stress.draw(random);
    const narrow = strength.logScale <= stress.logScale ? strength : stress;
    const wide = narrow === strength ? stress : strength;
    const scaleRatio = Math.exp(narrow.logScale - wide.logScale);
    const logShape = narrow.drawLogShape(random, 0);
    values[i] = overlap.chance(logShape, wide.drawLogShape(random, 0), scaleRatio, narrow === strength);
  }
  return values;
}
