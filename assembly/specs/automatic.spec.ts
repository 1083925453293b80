import { Energy, NetworkEnergy } from "../automatic/energy";
import { InverseNetwork } from "../automatic/inverse-network";
import { Lasso } from "../automatic/lasso";
import { Cells, LowRank } from "../automatic/low-rank";
import { LowRankStep } from "../automatic/low-rank-step";
import { Simulator } from "../automatic/simulator";
import { Factors, Shape } from "../automatic/tensor-factors";
import { TensorLasso } from "../automatic/tensor-lasso";
import { TensorStep } from "../automatic/tensor-step";
import { TruncatedInverse } from "../automatic/truncated-inverse";
import { Box } from "../numeric/box";
import { SymmetricEigen } from "../numeric/eigen";
import { Matrix } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { expectClose } from "./close";

const ROWS = 11;
const STEP = 1e-4;

function scatter(values: Numbers, random: Random, spread: f64 = 1): Numbers {
  for (let i = 0; i < values.length; i++) values[i] = spread * random.normal();
  return values;
}

function normalMatrix(rows: i32, columns: i32, random: Random): Matrix {
  return new Matrix(rows, columns, scatter(allocate(rows * columns), random));
}

/** A number that depends on arrays, whose derivatives are taken by central differences. */
abstract class Objective {
  abstract value(): f64;

  slope(values: Numbers, i: i32): f64 {
    const kept = values[i];
    values[i] = kept + STEP;
    const above = this.value();
    values[i] = kept - STEP;
    const below = this.value();
    values[i] = kept;
    return (above - below) / (2 * STEP);
  }

  bend(values: Numbers, i: i32, j: i32): f64 {
    const kept = values[j];
    values[j] = kept + STEP;
    const above = this.slope(values, i);
    values[j] = kept - STEP;
    const below = this.slope(values, i);
    values[j] = kept;
    return (above - below) / (2 * STEP);
  }
}

/** Neither the noise nor the parameters enter linearly. */
class Curved extends Simulator {
  generate(): void {
    for (let i = 0; i < ROWS; i++) {
      const noise = this.trialNoise[i];
      this.responses[i] = Math.sinh(0.1 * i * this.natural[0]) + this.natural[1] * (noise + 0.1 * noise * noise);
    }
  }
}

function curved(random: Random): Simulator {
  const simulator = new Curved(new Box([-Infinity, 0], [Infinity, Infinity]), allocate(ROWS));
  scatter(simulator.noise, random);
  for (let i = 0; i < ROWS; i++) {
    simulator.y[i] = 0.05 * i + simulator.noise[i] + 0.3 * random.normal();
    simulator.weights[i] = 0.5 + random.uniform();
  }
  simulator.axes.set(0, 1, 0.3);
  return simulator;
}

class EnergyAt extends Objective {
  constructor(
    readonly energy: Energy,
    readonly refits: i32,
  ) {
    super();
  }

  value(): f64 {
    for (let k = 0; k < this.refits; k++) this.energy.follow();
    return this.energy.measure();
  }
}

function neuralEnergy(seed: i32): NetworkEnergy {
  const random = new Random(seed);
  const network = new InverseNetwork(normalMatrix(2, ROWS, random), [5, 3, 2], 5);
  for (let k = 0; k < network.layers.length; k++) {
    scatter(network.layers[k].weights.values, random, 0.5);
    scatter(network.layers[k].biases, random, 0.3);
  }
  return new NetworkEnergy(curved(random), network, 50);
}

/** The simulator's own derivatives are forward differences, good to about 1e-5. */
function expectGradient(objective: Objective, values: Numbers, gradient: Numbers): void {
  const ours = gradient.slice<Numbers>();
  for (let i = 0; i < values.length; i++) expectClose(ours[i], objective.slope(values, i), 1e-4, 2e-4);
}

describe("the extended fiducial energy's gradient agrees with differences", () => {
  it("in the noise, through the network and the simulator", () => {
    for (let seed = 0; seed < 5; seed++) {
      const energy = neuralEnergy(seed);
      energy.measure();
      expectGradient(new EnergyAt(energy, 0), energy.simulator.noise, energy.noiseGradient);
    }
  });

  it("in every weight and bias", () => {
    for (let seed = 0; seed < 5; seed++) {
      const energy = neuralEnergy(seed);
      for (let k = 0; k < energy.network.layers.length; k++) {
        const layer = energy.network.layers[k];
        energy.measure();
        layer.fillGradient();
        expectGradient(new EnergyAt(energy, 0), layer.weights.values, layer.weightGradient.values);
        expectGradient(new EnergyAt(energy, 0), layer.biases, layer.biasGradient);
      }
    }
  });

  it("in the noise with no network, where the parameters are refitted", () => {
    for (let seed = 0; seed < 5; seed++) {
      const objective = new EnergyAt(new Energy(curved(new Random(seed))), 20);
      objective.value();
      expectGradient(objective, objective.energy.simulator.noise, objective.energy.noiseGradient);
    }
  });
});

describe("the lasso", () => {
  it("meets the conditions for a minimum, with weights and more columns than rows", () => {
    for (let seed = 0; seed < 20; seed++) {
      const random = new Random(seed);
      const columns = normalMatrix(25, ROWS, random);
      const y = scatter(allocate(ROWS), random, 3);
      const weights = allocate(ROWS).fill(1);
      const lasso = new Lasso(columns, 1);
      if (seed % 2 === 1) for (let i = 0; i < ROWS; i++) weights[i] = random.uniform();
      if (seed % 2 === 1) lasso.reweigh(weights);
      for (let i = 0; i < ROWS; i++) lasso.residuals[i] = weights[i] * y[i];
      expect(lasso.solve(1, 1e-11, 100_000)).toBe(true);
      expect(lasso.support()).toBeGreaterThan(2);

      for (let j = 0; j < 25; j++) for (let i = 0; i < ROWS; i++) y[i] -= lasso.coefficients[j] * columns.get(j, i);
      for (let j = 0; j < 25; j++) {
        let score: f64 = 0;
        for (let i = 0; i < ROWS; i++) score += weights[i] * columns.get(j, i) * y[i];
        const expected = j === 0 ? 0 : Math.sign(lasso.coefficients[j]);
        expectClose(score, expected, 0, lasso.coefficients[j] === 0 ? 1 + 1e-8 : 1e-8);
      }
    }
  });
});

/** Where a truncated Newton step on the elements that are not 0 leads, by a dense Hessian of differences. */
function denseStep(loss: Objective, values: Numbers, cutoff: f64): Numbers {
  const hessian = new Matrix(values.length, values.length);
  for (let i = 0; i < values.length; i++)
    for (let j = 0; j <= i; j++) if (values[i] * values[j] !== 0) hessian.set(i, j, loss.bend(values, i, j));
  const eigen = new SymmetricEigen(values.length).factor(hessian.mirrorLower());
  const moved = values.slice<Numbers>();
  for (let k = 0; k < values.length; k++) {
    if (abs(eigen.values[k]) < cutoff * eigen.values[0]) continue;
    let along: f64 = 0;
    for (let i = 0; i < values.length; i++) along += eigen.vectors.get(k, i) * loss.slope(values, i);
    for (let i = 0; i < values.length; i++) moved[i] -= (along / eigen.values[k]) * eigen.vectors.get(k, i);
  }
  return moved;
}

class CompletionLoss extends Objective {
  constructor(
    readonly factors: Matrix,
    readonly row: StaticArray<i32>,
    readonly column: StaticArray<i32>,
    readonly values: Numbers,
  ) {
    super();
  }

  product(i: i32, j: i32): f64 {
    return this.factors.get(i, 0) * this.factors.get(9 + j, 0) + this.factors.get(i, 1) * this.factors.get(9 + j, 1);
  }

  value(): f64 {
    let sum: f64 = 0;
    for (let k = 0; k < this.values.length; k++)
      sum += 0.5 * (this.values[k] - this.product(this.row[k], this.column[k])) ** 2;
    return sum;
  }
}

class TensorLoss extends Objective {
  constructor(
    readonly vectors: Matrix,
    readonly x: Matrix,
    readonly y: Numbers,
  ) {
    super();
  }

  /** For arrays of 2 by 3 by 2. */
  value(): f64 {
    const v = this.vectors;
    let sum: f64 = 0;
    for (let i = 0; i < this.y.length; i++) {
      let residual = this.y[i];
      for (let r = 0; r < 2; r++)
        for (let cell = 0; cell < 12; cell++)
          residual -=
            this.x.get(cell, i) * v.get(r, cell / 6) * v.get(r, 2 + ((cell / 2) % 3)) * v.get(r, 5 + (cell % 2));
      sum += 0.5 * residual * residual;
    }
    return sum;
  }
}

describe("the debiasing step", () => {
  it("inverts large eigenvalues of either sign, and drops small ones", () => {
    const inverse = new TruncatedInverse(3);
    const matrix = inverse.begin(3);
    const diagonal: Numbers = [10, 0.4, -2];
    for (let i = 0; i < 3; i++) matrix.set(i, i, diagonal[i]);
    inverse.vector.fill(1, 0, 3);
    expect(inverse.solve(0.05)).toBe(2);
    const expected: Numbers = [0.1, 0, -0.5];
    for (let i = 0; i < 3; i++) expectClose(inverse.vector[i], expected[i], 1e-14, 1e-15);
  });

  it("of a matrix, by conjugate gradients, is that of the dense truncated inverse", () => {
    const random = new Random(1);
    const row = new StaticArray<i32>(63);
    const column = new StaticArray<i32>(63);
    const values = allocate(63);
    for (let k = 0; k < 63; k++) {
      row[k] = k / 7;
      column[k] = (row[k] + (k % 7)) % 8;
      const angle = 0.7 * row[k] - 0.8 * column[k];
      values[k] = 2 * Math.cos(angle) + 0.1 * random.normal();
    }
    const fit = new LowRank(new Cells(row, column, 9, 17), 2);
    const step = new LowRankStep(fit);
    scatter(fit.factors.values, random);
    for (let round = 0; round < 10; round++) {
      fit.fit(values, 0.1, 1e-14);
      step.balance();
    }
    const shrunk = new CompletionLoss(new Matrix(17, 2, fit.factors.values.slice<Numbers>()), row, column, values);
    const dense = new CompletionLoss(
      new Matrix(17, 2, denseStep(shrunk, shrunk.factors.values, 0.05)),
      row,
      column,
      values,
    );
    const ours = new CompletionLoss(fit.factors, row, column, values);
    expectClose(step.take(values, 1e-10), 2 * ours.value(), 1e-12);
    expect(abs(dense.product(0, 0) - shrunk.product(0, 0))).toBeGreaterThan(0.01);
    for (let i = 0; i < 9; i++)
      for (let j = 0; j < 8; j++) expectClose(ours.product(i, j), dense.product(i, j), 0, 1e-5);
  });

  it("of a tensor is that of the dense truncated inverse, and leaves zeros alone", () => {
    const random = new Random(1);
    const shape = new Shape([2, 3, 2], 12);
    const factors = new Factors(shape, 2);
    const values = scatter(factors.vectors.values, random);
    factors.live = 2;
    values[3] = values[7] = 0;
    const loss = new TensorLoss(factors.vectors, normalMatrix(12, 40, random), scatter(allocate(40), random));
    const expected = denseStep(loss, values, 0.05);
    new TensorStep(new TensorLasso(loss.x, shape, 2), 2).take(factors, loss.y);
    for (let i = 0; i < values.length; i++) expectClose(values[i], expected[i], 1e-5, 1e-5);
    expect(values[3]).toBe(0);
  });
});
