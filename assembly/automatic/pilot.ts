// A rough fit of a simulator, which gives the Langevin sampler its start and its units.

import { inner, largest } from "../numeric/arrays";
import { Cholesky } from "../numeric/cholesky";
import { addressOf, dot, Matrix, rescale } from "../numeric/matrix";
import { ascendingOrder } from "../numeric/order";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { normalQuantile } from "../special/normal";
import { Standardised } from "./design";
import { Outcome, Refusal } from "./scheme";
import { DIFFERENCE, Simulator } from "./simulator";
import { StepFinder } from "./step-finder";

const ROUNDS = 5;
const MAX_STEPS = 300;
const MAX_HALVINGS = 30;
/** The most that a bounded parameter's log or log odds moves in a step. */
const LONGEST_STEP = 2;

export class Pilot extends StepFinder {
  /** The axes are the identity until the end, so this holds the free parameters. */
  private readonly point: Numbers;
  private readonly trial: Numbers;
  private readonly step: Numbers;
  private readonly gram: Matrix;
  private readonly factor: Cholesky;
  /** The change in each free parameter that moves a typical misfit by 1. */
  private readonly units: Numbers;
  /** Each row's last step in its noise. */
  private readonly moves: Numbers;

  constructor(
    readonly simulator: Simulator,
    start: Numbers,
  ) {
    super();
    this.point = simulator.box.toFree(start);
    this.trial = allocate(start.length);
    this.step = allocate(start.length);
    this.gram = new Matrix(start.length, start.length);
    this.factor = new Cholesky(start.length);
    this.units = allocate(start.length);
    this.moves = allocate(simulator.y.length);
  }

  /**
   * Least squares with no noise finds the location. The noise that gives the data there is replaced by normal scores
   * in its order, which finds the spread. Last, the noise is solved for, and the units make JᵀJ/n the identity.
   */
  standardise(outcome: Outcome): Outcome {
    const simulator = this.simulator;
    for (let round = 0; round < ROUNDS; round++) {
      this.descend();
      // Far from the fit no noise may give a response, but how far it went still orders it.
      const isSolved = this.solveNoise();
      this.scoreNoise();
      if (!isSolved && !this.reweigh()) return outcome.refuse(Refusal.NoiseUnused);
    }
    for (let round = 0; round < 2; round++) {
      // Scores leave an outlier too little weight, and so the spread smaller than the chain will find it.
      if (round === 1) copyNumbers(new Standardised(simulator.noise, true).values, simulator.noise);
      this.descend();
      if (!this.solveNoise()) return outcome.refuse(Refusal.NoiseUnused);
    }

    simulator.measure(this.point);
    this.fillGram(simulator.y.length);
    if (!this.factor.factor(this.gram, 1e-7)) return outcome.refuse(Refusal.Dependent, this.factor.failedRow);
    copyNumbers(this.point, simulator.centre);
    for (let j = 0; j < simulator.size; j++) {
      this.factor.solveUpper(simulator.axes.values, j * simulator.size);
      for (let k = 0; k < simulator.size; k++) simulator.axes.set(j, k, simulator.axes.get(j, k) * this.units[k]);
    }
    return outcome;
  }

  changeOver(j: i32, step: f64): f64 {
    const jacobian = this.simulator.jacobian;
    this.simulator.fillDifferences(this.point, j, step);
    rescale(jacobian.row(j), step, jacobian.columns);
    return sqrt(dot(jacobian.row(j), jacobian.row(j), jacobian.columns));
  }

  /** JᵀJ/n in units that give it a diagonal of 1, for misfits whose squares sum to about this much. */
  private fillGram(squares: f64): void {
    const simulator = this.simulator;
    const rows = simulator.y.length;
    let size: f64 = 0;
    for (let i = 0; i < rows; i++) size = max(size, abs(simulator.weights[i] * simulator.y[i]));
    const target = max(DIFFERENCE * sqrt(squares), 1e-11 * size);
    for (let j = 0; j < simulator.size; j++) {
      const step = this.findStep(j, this.point[j], simulator.box.isBounded(j) ? 0.01 : Infinity, target);
      const change = step === 0 ? 0 : this.changeOver(j, step) / sqrt(f64(rows));
      this.units[j] = change > 0 ? step / change : 0;
      if (change > 0) rescale(simulator.jacobian.row(j), 1 / change, rows);
      else simulator.jacobian.values.fill(0, j * rows, (j + 1) * rows);
    }
    this.gram.setRowProducts(simulator.jacobian, simulator.jacobian);
    rescale(this.gram.row(0), 1 / f64(rows), this.gram.values.length);
  }

  /** Gauss–Newton, with steps halved until they help. */
  private descend(): void {
    const simulator = this.simulator;
    let squares = simulator.measure(this.point);
    for (let steps = 0; steps < MAX_STEPS && squares > 0 && squares < Infinity; steps++) {
      this.fillGram(squares);
      simulator.jacobian.apply(addressOf(simulator.misfits), addressOf(this.step));
      this.factor.factorSkipping(this.gram, 1e-9);
      this.factor.solve(this.step);
      let share: f64 = 1;
      for (let j = 0; j < simulator.size; j++) {
        this.step[j] *= this.units[j] / simulator.y.length;
        if (simulator.box.isBounded(j)) share = min(share, LONGEST_STEP / abs(this.step[j]));
      }
      const last = squares;
      for (let halvings = 0; halvings < MAX_HALVINGS && squares === last; halvings++, share *= 0.5) {
        for (let j = 0; j < simulator.size; j++) this.trial[j] = this.point[j] + share * this.step[j];
        const next = simulator.measure(this.trial);
        if (next < last) squares = next;
      }
      if (squares < last) copyNumbers(this.trial, this.point);
      if (last - squares <= 1e-9 * last && (share > 0.4 || squares === last)) break;
    }
  }

  /** Puts each misfit in units of its own noise. False where the noise has no effect. */
  private reweigh(): bool {
    const simulator = this.simulator;
    simulator.measure(this.point);
    simulator.fillSlopes(this.point);
    for (let i = 0; i < simulator.y.length; i++) {
      const size = abs(simulator.slopes[i]);
      if (!(size > 1e-9 * abs(simulator.weights[i] * simulator.y[i]) && size < Infinity)) return false;
      simulator.weights[i] /= size;
      simulator.misfits[i] /= size;
      simulator.slopes[i] /= size;
    }
    return isFinite(inner(simulator.misfits, simulator.misfits));
  }

  private scoreNoise(): void {
    const noise = this.simulator.noise;
    const order = ascendingOrder(noise);
    for (let i = 0; i < noise.length; i++) noise[order[i]] = normalQuantile((i + 0.5) / noise.length);
  }

  /** Newton's method for every row at once. A row's longest step grows until it turns back, and then shrinks. */
  private solveNoise(): bool {
    const simulator = this.simulator;
    const moves = this.moves.fill(0);
    for (let steps = 0; steps < MAX_STEPS && this.reweigh(); steps++) {
      for (let i = 0; i < moves.length; i++) {
        const move = simulator.misfits[i] * simulator.slopes[i];
        const longest = move * moves[i] < 0 ? 0.5 * abs(moves[i]) : max(1.5 * abs(moves[i]), 0.25);
        moves[i] = copysign(min(abs(move), longest), move);
        simulator.noise[i] += moves[i];
      }
      if (largest(simulator.misfits) < 1e-3) return true;
    }
    return false;
  }
}
