// The energy U of extended fiducial inference: how far the noise is from giving the data at the parameters it implies.
import { Cholesky } from "../numeric/cholesky";
import { addressOf, addScaled, Matrix, rescale } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { InverseNetwork } from "./inverse-network";
import { Simulator } from "./simulator";

/** With no network: the parameters are those of least squares for the noise. */
export class Energy {
  /** The parameters, in standard units. */
  readonly point: Numbers;
  readonly noiseGradient: Numbers;
  /** The fit term, as last measured. */
  misfit: f64 = 0;
  protected readonly step: Numbers;
  private readonly gram: Matrix;
  private readonly factor: Cholesky;

  constructor(readonly simulator: Simulator) {
    this.point = allocate(simulator.size);
    this.noiseGradient = allocate(simulator.y.length);
    this.step = allocate(simulator.size);
    this.gram = new Matrix(simulator.size, simulator.size);
    this.factor = new Cholesky(simulator.size);
  }

  reset(_random: Random): void {
    this.point.fill(0);
  }

  /** Brings the parameters up to date with the noise, which has moved little since they last were. */
  follow(): void {
    this.fillNewtonStep();
    addScaled(addressOf(this.point), addressOf(this.step), 1, this.step.length);
  }

  /** Fills the gradient in the noise, and returns the energy. */
  measure(): f64 {
    const simulator = this.simulator;
    this.misfit = simulator.measure(this.point);
    simulator.fillSlopes(this.point);
    for (let i = 0; i < simulator.y.length; i++)
      this.noiseGradient[i] = -2 * simulator.misfits[i] * simulator.slopes[i];
    return this.misfit;
  }

  /** step = Jᵀ·misfits, which is −½ of the fit term's gradient. */
  protected fillScores(): void {
    this.simulator.fillJacobian(this.point);
    this.simulator.jacobian.apply(addressOf(this.simulator.misfits), addressOf(this.step));
  }

  protected fillNewtonStep(): void {
    this.simulator.measure(this.point);
    this.fillScores();
    this.factor.factorSkipping(this.gram.setRowProducts(this.simulator.jacobian, this.simulator.jacobian), 1e-12);
    this.factor.solve(this.step);
  }
}

/** Liang, Kim and Sun (2024), (26): the parameters are the mean output of a network trained as the noise moves. */
export class NetworkEnergy extends Energy {
  constructor(
    simulator: Simulator,
    readonly network: InverseNetwork,
    readonly stiffness: f64,
  ) {
    super(simulator);
  }

  reset(random: Random): void {
    this.network.reset(random);
  }

  /**
   * One step of the weights, with γ = 1/(2nλ). The fit term's gradient is taken in the metric JᵀJ/n, so that the mean
   * output takes a whole Newton step: a lag would act on the noise as friction, and shorten the intervals.
   */
  follow(): void {
    const rows = f64(this.simulator.y.length);
    this.network.forward(this.simulator.noise, this.point);
    this.fillNewtonStep();
    rescale(addressOf(this.step), -2 * rows, this.step.length);
    this.network.backward(this.step);
    for (let k = 0; k < this.network.layers.length; k++) {
      this.network.layers[k].fillGradient();
      this.network.layers[k].descend(0.5 / rows, 0.5 / (rows * rows * this.stiffness));
    }
  }

  measure(): f64 {
    const spread = this.network.forward(this.simulator.noise, this.point);
    super.measure();
    this.fillScores();
    rescale(addressOf(this.step), -2, this.step.length);
    addScaled(addressOf(this.noiseGradient), this.network.backward(this.step), 1, this.noiseGradient.length);
    return spread + this.misfit;
  }
}
