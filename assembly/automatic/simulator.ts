import { inner } from "../numeric/arrays";
import { Box } from "../numeric/box";
import { callHost } from "../numeric/host";
import { addressOf, Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** For differences in the noise and in standard parameters, which are both of order 1. */
export const DIFFERENCE = 1e-5;

/** y = f(z, θ), seen in standard units: the free parameters are centre + axesᵀ·point, and each misfit has a weight. */
export abstract class Simulator {
  readonly size: i32;
  readonly centre: Numbers;
  readonly axes: Matrix;
  readonly weights: Numbers;
  readonly noise: Numbers;
  /** weight·(y − f), as last measured. */
  readonly misfits: Numbers;
  /** The derivatives of weight·f, in each row's noise and, a row for each, in the point. */
  readonly slopes: Numbers;
  readonly jacobian: Matrix;
  readonly natural: Numbers;
  private readonly free: Numbers;
  /** The responses at the last `measure`. */
  private readonly measured: Numbers;
  /** What `generate` reads and writes. */
  readonly trialNoise: Numbers;
  readonly responses: Numbers;

  constructor(
    readonly box: Box,
    readonly y: Numbers,
  ) {
    this.size = box.size;
    this.centre = allocate(box.size);
    this.axes = new Matrix(box.size, box.size).setIdentity();
    this.weights = allocate(y.length).fill(1);
    this.noise = allocate(y.length);
    this.misfits = allocate(y.length);
    this.slopes = allocate(y.length);
    this.jacobian = new Matrix(box.size, y.length);
    this.natural = allocate(box.size);
    this.free = allocate(box.size);
    this.measured = allocate(y.length);
    this.trialNoise = allocate(y.length);
    this.responses = allocate(y.length);
  }

  /** Fills `responses` from `natural` and `trialNoise`. */
  abstract generate(): void;

  /** Fills `natural`. False outside the bounds. */
  locate(point: Numbers): bool {
    this.axes.applyTransposed(addressOf(point), addressOf(this.free));
    for (let j = 0; j < this.size; j++) this.free[j] += this.centre[j];
    return this.box.toNatural(this.free, this.natural);
  }

  /** Returns the sum of the squared misfits. */
  measure(point: Numbers): f64 {
    this.run(point, 0);
    copyNumbers(this.responses, this.measured);
    for (let i = 0; i < this.y.length; i++) this.misfits[i] = this.weights[i] * (this.y[i] - this.responses[i]);
    return inner(this.misfits, this.misfits);
  }

  /** This and the next follow a `measure` at the same point. */
  fillSlopes(point: Numbers): void {
    this.run(point, DIFFERENCE);
    for (let i = 0; i < this.y.length; i++) this.slopes[i] = this.change(i) / DIFFERENCE;
  }

  fillJacobian(point: Numbers): void {
    for (let j = 0; j < this.size; j++) this.fillDifferences(point, j, DIFFERENCE);
  }

  fillDifferences(point: Numbers, j: i32, step: f64): void {
    const value = point[j];
    point[j] += step;
    this.run(point, 0);
    point[j] = value;
    for (let i = 0; i < this.y.length; i++) this.jacobian.set(j, i, this.change(i) / step);
  }

  private change(i: i32): f64 {
    return this.weights[i] * (this.responses[i] - this.measured[i]);
  }

  private run(point: Numbers, shift: f64): void {
    for (let i = 0; i < this.y.length; i++) this.trialNoise[i] = this.noise[i] + shift;
    if (this.locate(point)) this.generate();
    else this.responses.fill(NaN);
  }
}

class UserSimulator extends Simulator {
  constructor(
    box: Box,
    y: Numbers,
    readonly callback: i32,
  ) {
    super(box, y);
  }

  generate(): void {
    callHost(this.callback, 0);
  }
}

export function userSimulator(lower: Numbers, upper: Numbers, y: Numbers, callback: i32): Simulator {
  return new UserSimulator(new Box(lower, upper), y, callback);
}

/** The arrays that the host shares: the parameters, the noise and the responses. */
export function simulatorArray(simulator: Simulator, index: i32): Numbers {
  return index === 0 ? simulator.natural : index === 1 ? simulator.trialNoise : simulator.responses;
}
