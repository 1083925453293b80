// The network that maps each row's response, covariates and noise to a value of the parameters.

import { meanOf } from "../numeric/arrays";
import { dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { allocatePairs, copyNumbers, expPair, loadPair, storePair } from "../numeric/vector";

const FIRST_SPREAD = 0.02;
/** The prior of a weight is 0.99·N(0, SPIKE) + 0.01·N(0, SLAB), in variances. */
const SPIKE = 1e-5;
const SLAB = 0.02;

/** A row for each unit and a column for each observation, so that every loop runs along the observations. */
function unitsByRows(units: i32, rows: i32): Matrix {
  return new Matrix(units, rows, allocatePairs(units * rows));
}

/** A step down the energy, and one up the log of the prior that never overshoots 0. */
function stepWeights(weights: Numbers, gradient: Numbers, rate: f64, priorRate: f64): void {
  const spikeOdds = 99 * sqrt(SLAB / SPIKE);
  for (let at = 0; at < weights.length; at++) {
    const weight = weights[at];
    const slab = 1 / (1 + spikeOdds * Math.exp(-0.5 * weight * weight * (1 / SPIKE - 1 / SLAB)));
    const pull = min(priorRate * ((1 - slab) / SPIKE + slab / SLAB), 1);
    const next = weight * (1 - pull) - rate * gradient[at];
    // Products that underflow are slow.
    weights[at] = abs(next) < 1e-50 ? 0 : next;
  }
}

export class Layer {
  readonly weights: Matrix;
  readonly biases: Numbers;
  readonly weightGradient: Matrix;
  readonly biasGradient: Numbers;
  readonly outputs: Matrix;
  /** The energy's derivatives in the outputs, and then in the sums from which they came. */
  readonly deltas: Matrix;

  constructor(
    readonly inputs: Matrix,
    units: i32,
    readonly isHidden: bool,
  ) {
    this.weights = new Matrix(units, inputs.rows);
    this.biases = allocate(units);
    this.weightGradient = new Matrix(units, inputs.rows);
    this.biasGradient = allocate(units);
    this.outputs = unitsByRows(units, inputs.columns);
    this.deltas = unitsByRows(units, inputs.columns);
  }

  forward(): void {
    const values = this.outputs.setProduct(this.weights, this.inputs).values;
    for (let unit = 0, at = 0; unit < this.biases.length; unit++)
      for (let i = 0; i < this.inputs.columns; i++, at++) values[at] += this.biases[unit];
    if (!this.isHidden) return;
    const one = f64x2.splat(1);
    for (let at = 0; at < values.length; at += 2) {
      const doubled = f64x2.pmin(f64x2.mul(loadPair(values, at), f64x2.splat(2)), f64x2.splat(700));
      const odds = inline.always(expPair(doubled));
      storePair(values, at, f64x2.div(f64x2.sub(odds, one), f64x2.add(odds, one)));
    }
  }

  /** Fills the derivatives in the inputs. */
  backward(inputDeltas: Matrix): void {
    const deltas = this.deltas.values;
    const outputs = this.outputs.values;
    if (this.isHidden) for (let at = 0; at < deltas.length; at++) deltas[at] *= 1 - outputs[at] * outputs[at];
    inputDeltas.setColumnProducts(this.weights, this.deltas);
  }

  /** After `backward`. */
  fillGradient(): void {
    const rows = this.inputs.columns;
    this.weightGradient.setRowProducts(this.deltas, this.inputs);
    for (let unit = 0; unit < this.biases.length; unit++)
      this.biasGradient[unit] = rows * meanOf(this.deltas.values, unit * rows, rows);
  }

  /** The output biases carry the parameters, so they have no prior. Without one, hidden biases grow until unstable. */
  descend(rate: f64, priorRate: f64): void {
    stepWeights(this.weights.values, this.weightGradient.values, rate, priorRate);
    stepWeights(this.biases, this.biasGradient, rate, this.isHidden ? priorRate : 0);
  }
}

/** Liang, Kim and Sun (2024), section 4.1, with tanh units. The energy is η·Σ‖θᵢ − θ̄‖² plus a fit term in θ̄. */
export class InverseNetwork {
  readonly layers: StaticArray<Layer>;
  /** The noise is the last row. */
  private readonly inputs: Matrix;
  private readonly inputDeltas: Matrix;

  /** `data` has a row for the response and for each covariate. `widths` ends with the number of parameters. */
  constructor(
    data: Matrix,
    widths: Indices,
    readonly eta: f64,
  ) {
    this.layers = new StaticArray<Layer>(widths.length);
    this.inputs = new Matrix(data.rows + 1, data.columns);
    this.inputDeltas = new Matrix(data.rows + 1, data.columns);
    copyNumbers(data.values, this.inputs.values);
    for (let k = 0; k < widths.length; k++)
      this.layers[k] = new Layer(k === 0 ? this.inputs : this.layers[k - 1].outputs, widths[k], k + 1 < widths.length);
  }

  reset(random: Random): void {
    for (let k = 0; k < this.layers.length; k++) {
      const weights = this.layers[k].weights.values;
      for (let at = 0; at < weights.length; at++) weights[at] = FIRST_SPREAD * random.normal();
      this.layers[k].biases.fill(0);
    }
  }

  /** Fills the mean output θ̄, and returns the energy's first term. */
  forward(noise: Numbers, mean: Numbers): f64 {
    const rows = noise.length;
    copyNumbers(noise, this.inputs.values, rows, (this.inputs.rows - 1) * rows);
    for (let k = 0; k < this.layers.length; k++) this.layers[k].forward();
    const outputs = this.layers[this.layers.length - 1].outputs;
    for (let j = 0; j < mean.length; j++) {
      mean[j] = meanOf(outputs.values, j * rows, rows);
      for (let i = 0; i < rows; i++) outputs.set(j, i, outputs.get(j, i) - mean[j]);
    }
    return this.eta * dot(outputs.row(0), outputs.row(0), mean.length * rows);
  }

  /** Given the fit term's gradient in θ̄. Returns the address of the energy's gradient through the noise input. */
  backward(fitGradient: Numbers): usize {
    const last = this.layers[this.layers.length - 1];
    const rows = this.inputs.columns;
    for (let j = 0; j < fitGradient.length; j++)
      for (let i = 0; i < rows; i++)
        last.deltas.set(j, i, 2 * this.eta * last.outputs.get(j, i) + fitGradient[j] / rows);
    for (let k = this.layers.length - 1; k >= 0; k--)
      this.layers[k].backward(k === 0 ? this.inputDeltas : this.layers[k - 1].deltas);
    return this.inputDeltas.row(this.inputs.rows - 1);
  }
}
