import { inner, largest } from "../numeric/arrays";
import { addressOf, addScaled } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { findRoot, Increasing } from "../numeric/root";
import { Numbers } from "../numeric/scratch";
import { allocatePairs, copyNumbers, expPair, linePair, loadPair, storePair } from "../numeric/vector";
import { addProducts, weightedDot } from "./products";
import { logisticVariate } from "./scheme";

/** A line search ends where the slope is still downhill, by no more than this share of its first value. */
const SLACK = 0.2;

/**
 * Σ softplus(zᵢ) − yᵢzᵢ with zᵢ = a·(fᵢ + lᵢ), a stable form of Du (2024), (5.7), and searches along a line in f.
 * The noise l is logistic. At a = 1 with no noise it is the loss of logistic regression.
 */
export class BinaryLoss extends Increasing {
  sharpness: f64 = 1;
  readonly predictor: Numbers;
  readonly noise: Numbers;
  /** The direction of a search. */
  readonly change: Numbers;
  /** 1 for a row that counts, and otherwise 0. */
  readonly included: Numbers;
  /** y − μ and μ(1 − μ), where μ is the logistic function of z. */
  readonly residuals: Numbers;
  readonly weights: Numbers;
  readonly count: i32;
  private readonly y: Numbers;
  private penaltySlope: f64 = 0;
  private descent: f64 = 0;

  constructor(y: Numbers) {
    super();
    this.predictor = allocatePairs(y.length);
    this.noise = allocatePairs(y.length);
    this.change = allocatePairs(y.length);
    this.included = allocatePairs(y.length).fill(1, 0, y.length);
    this.residuals = allocatePairs(y.length);
    this.weights = allocatePairs(y.length);
    this.count = y.length;
    this.y = allocatePairs(y.length);
    copyNumbers(y, this.y);
  }

  perturb(random: Random): void {
    for (let i = 0; i < this.count; i++) this.noise[i] = logisticVariate(random);
  }

  /** Fills the residuals and weights, this far along `change`. */
  evaluate(distance: f64 = 0): void {
    const one = f64x2.splat(1);
    const sharpness = f64x2.splat(this.sharpness);
    const along = f64x2.splat(distance);
    for (let i = 0, end = this.count; i < end; i += 2) {
      const here = f64x2.add(loadPair(this.predictor, i), loadPair(this.noise, i));
      const z = f64x2.mul(sharpness, linePair(here, along, loadPair(this.change, i)));
      // Held above 1e-130, since products that underflow are slow.
      const exponent = f64x2.pmax(f64x2.neg(f64x2.abs(z)), f64x2.splat(-300));
      const odds = inline.always(expPair(exponent));
      const greater = f64x2.div(one, f64x2.add(one, odds));
      const lesser = f64x2.mul(odds, greater);
      const y = loadPair(this.y, i);
      const isAbove = f64x2.gt(z, f64x2.splat(0));
      const residual = v128.bitselect(f64x2.add(f64x2.sub(y, one), lesser), f64x2.sub(y, lesser), isAbove);
      const included = loadPair(this.included, i);
      storePair(this.residuals, i, f64x2.mul(included, residual));
      storePair(this.weights, i, f64x2.mul(included, f64x2.mul(lesser, greater)));
    }
  }

  /** Keeps a Newton step finite where no row is near its threshold. */
  damp(least: f64): void {
    addProducts(addressOf(this.weights), addressOf(this.included), addressOf(this.included), least, this.count);
  }

  /** How fast the loss first falls along `change`, where a penalty rises by a·penaltySlope over the whole step. */
  decrement(penaltySlope: f64 = 0): f64 {
    this.penaltySlope = penaltySlope;
    this.descent = inner(this.residuals, this.change) - penaltySlope;
    return this.sharpness * this.descent;
  }

  /** After a positive `decrement`, moves the predictor by up to a whole step, and returns the share taken. */
  search(): f64 {
    const reach = largest(this.change);
    // Over so short a step the loss is nearly quadratic, and a slight overshoot is still a descent.
    const allowed = this.sharpness * reach < 1 ? 0.5 : 0;
    let distance: f64 = 1;
    if (this.slopeRatio(1) > allowed) distance = findRoot(this, 0.5 / max(reach, 1), 1, 0, 1);
    addScaled(addressOf(this.predictor), addressOf(this.change), distance, this.count);
    return distance;
  }

  /** 0 wherever a search may end. */
  at(distance: f64): f64 {
    const value = this.slopeRatio(distance) + 0.5 * SLACK;
    const change = addressOf(this.change);
    this.slope = (this.sharpness * weightedDot(change, change, addressOf(this.weights), this.count)) / this.descent;
    return abs(value) <= 0.5 * SLACK ? 0 : value;
  }

  /** Rises from −1. */
  private slopeRatio(distance: f64): f64 {
    this.evaluate(distance);
    return (this.penaltySlope - inner(this.residuals, this.change)) / this.descent;
  }
}
