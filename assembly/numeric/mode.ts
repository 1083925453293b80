// The peak of a log density of several variables, by searches along conjugate axes. It needs no derivatives, and
// finds its own units, so it copes with kinks, edges of the support, and parameters of any size.
import { SymmetricEigen } from "./eigen";
import { addressOf, addScaled, clear, dot, Matrix, rescale } from "./matrix";
import { LogPeak } from "./peak";
import { allocate, Numbers } from "./scratch";
import { copyNumbers } from "./vector";

const MAX_ROUNDS = 200;
const MAX_RESCALINGS = 200;
/** A round that gains less than this has found the peak to a small part of its width. */
const CALM_GAIN: f64 = 1e-3;
/** The step of the differences, as a share of an axis. */
const STEP: f64 = 0.1;
const LEAST_CURVATURE: f64 = 1e-4;

export abstract class LogTarget {
  constructor(readonly size: i32) {}

  /** −∞ outside the support. NaN and +∞ count as outside too. */
  abstract at(point: Numbers): f64;

  heightAt(point: Numbers): f64 {
    const height = this.at(point);
    return height < Infinity ? height : -Infinity;
  }
}

/** The target along a direction from a point. */
class Line extends LogPeak {
  direction: usize = 0;
  private readonly trial: Numbers;

  constructor(
    readonly target: LogTarget,
    readonly origin: Numbers,
  ) {
    super();
    this.trial = allocate(target.size);
  }

  at(distance: f64): f64 {
    copyNumbers(this.origin, this.trial);
    addScaled(addressOf(this.trial), this.direction, distance, this.target.size);
    return this.target.heightAt(this.trial);
  }

  /** The distance over which the target changes by ½, as a normal curve does in a standard deviation. 0 if flat. */
  reach(top: f64): f64 {
    let short: f64 = 0;
    let long: f64 = Infinity;
    for (let i = 0, distance: f64 = 1; i < MAX_RESCALINGS && long > 1.5 * short; i++) {
      const ahead = abs(top - this.at(distance));
      const behind = abs(top - this.at(-distance));
      const change = isFinite(ahead + behind) ? 0.5 * (ahead + behind) : min(ahead, behind);
      const factor = sqrt(0.5 / change);
      if (factor > 0.5 && factor < 2) return distance * factor;
      if (factor > 1) short = distance;
      else long = distance;
      distance *= min(max(factor, 1.0 / 16), 16);
      if (!(distance > short && distance < long)) distance = sqrt(short) * sqrt(long);
    }
    return long < 1e200 ? max(short, 0.5 * long) : 0;
  }
}

export class Mode {
  readonly point: Numbers;
  height: f64 = -Infinity;
  /** With z standard normal, point + Σ z[k]·(row k) is the normal law that fits the peak. */
  readonly axes: Matrix;

  private readonly line: Line;
  private readonly direction: Numbers;
  private readonly slopes: Numbers;
  private readonly curvature: Matrix;
  private readonly turned: Matrix;
  private readonly eigen: SymmetricEigen;

  constructor(readonly target: LogTarget) {
    const size = target.size;
    const point = allocate(size);
    this.point = point;
    this.axes = new Matrix(size, size);
    this.line = new Line(target, point);
    this.direction = allocate(size);
    this.slopes = allocate(size);
    this.curvature = new Matrix(size, size);
    this.turned = new Matrix(size, size);
    this.eigen = new SymmetricEigen(size);
  }

  /** False if the start is outside the support, or if the target is flat or goes on rising in some direction. */
  find(start: Numbers): bool {
    const size = this.target.size;
    copyNumbers(start, this.point, size);
    this.height = this.target.heightAt(this.point);
    if (this.height === -Infinity) return false;
    this.axes.setIdentity();
    for (let k = 0; k < size; k++) this.axes.set(k, k, this.firstStep(k));

    for (let round = 0, calmRounds = 0; round < MAX_ROUNDS; round++) {
      const before = this.height;
      let isFlat = false;
      for (let k = 0; k < size; k++) if (!this.climb(k)) isFlat = true;
      calmRounds = this.height - before < CALM_GAIN ? calmRounds + 1 : 0;
      if (calmRounds === 2) return !isFlat;
      if (this.differentiate()) this.turn();
    }
    return false;
  }

  /** The standard deviation of one variable at the peak, with the others held still. 0 if it has no effect. */
  widthOf(index: i32): f64 {
    clear(addressOf(this.direction), this.target.size);
    this.direction[index] = this.firstStep(index);
    this.line.direction = addressOf(this.direction);
    return this.direction[index] * this.line.reach(this.height);
  }

  private firstStep(index: i32): f64 {
    return this.point[index] === 0 ? 1 : 0.1 * abs(this.point[index]);
  }

  private moveIfHigher(distance: f64): void {
    const height = this.line.at(distance);
    if (height <= this.height) return;
    addScaled(addressOf(this.point), this.line.direction, distance, this.target.size);
    this.height = height;
  }

  /** Goes to the top of an axis, and gives the axis the width there. False if it has none. */
  private climb(axis: i32): bool {
    const line = this.line;
    line.direction = this.axes.row(axis);
    line.locate(0, 1);
    this.moveIfHigher(line.centre);
    const reach = line.reach(this.height);
    if (reach > 0) rescale(line.direction, reach, this.target.size);
    return reach > 0;
  }

  /** Central differences along the axes and their sums in pairs. False at an edge of the support. */
  private differentiate(): bool {
    const size = this.target.size;
    const curvature = this.curvature;
    this.line.direction = addressOf(this.direction);
    for (let j = 0; j < size; j++)
      for (let k = j; k >= 0; k--) {
        for (let i = 0; i < size; i++) this.direction[i] = this.axes.get(j, i) + (k < j ? this.axes.get(k, i) : 0);
        const ahead = this.line.at(STEP) - this.height;
        const behind = this.line.at(-STEP) - this.height;
        const bend = -(ahead + behind) / (STEP * STEP);
        if (!isFinite(bend)) return false;
        if (k === j) this.slopes[j] = (ahead - behind) / (2 * STEP);
        curvature.set(j, k, k === j ? bend : 0.5 * (bend - curvature.get(j, j) - curvature.get(k, k)));
      }
    return true;
  }

  /** Turns the axes to the curvature's own, and tries Newton's step. */
  private turn(): void {
    const size = this.target.size;
    const eigen = this.eigen.factor(this.curvature);
    copyNumbers(this.turned.setProduct(eigen.vectors, this.axes).values, this.axes.values);
    clear(addressOf(this.direction), size);
    for (let k = 0; k < size; k++) {
      const bend = max(abs(eigen.values[k]), LEAST_CURVATURE);
      const slope = dot(eigen.vectors.row(k), addressOf(this.slopes), size);
      addScaled(addressOf(this.direction), this.axes.row(k), slope / bend, size);
      rescale(this.axes.row(k), 1 / sqrt(bend), size);
    }
    this.moveIfHigher(1);
  }
}
