// A Gaussian model whose mean and covariance are the user's functions, in JavaScript.
import { Box } from "../numeric/box";
import { callHost } from "../numeric/host";
import { addressOf, addScaled, clear, Matrix } from "../numeric/matrix";
import { Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { GaussianModel } from "./gaussian";

/** For the parameters in `question` the host puts Σ and then μ in `answers`, and returns 1 if all are finite. */
class HostedGaussian extends GaussianModel {
  constructor(
    box: Box,
    data: Matrix,
    isSymmetricRoot: bool,
    readonly callback: i32,
    readonly question: Numbers,
    readonly answers: Numbers,
  ) {
    super(box, data, isSymmetricRoot);
  }

  fillMoments(): bool {
    this.reset();
    return this.addAnswers(1);
  }

  fillSlopes(index: i32, free: f64): void {
    const above = this.shifted(index, free + this.steps[index]);
    const below = this.shifted(index, free - this.steps[index]);
    const factor = this.box.slope(index, this.natural[index]) / (above - below);
    this.reset();
    this.question[index] = above;
    this.addAnswers(factor);
    this.question[index] = below;
    this.addAnswers(-factor);
  }

  /** The neighbour of a parameter, unless rounding puts it on a bound. */
  private shifted(index: i32, free: f64): f64 {
    const value = this.box.naturalValue(index, free);
    return this.box.holds(index, value) ? value : this.natural[index];
  }

  private reset(): void {
    copyNumbers(this.natural, this.question);
    clear(this.covariance.row(0), this.covariance.values.length);
    clear(addressOf(this.mean), this.mean.length);
  }

  private addAnswers(factor: f64): bool {
    const entries = this.covariance.values.length;
    const isSound = callHost(this.callback, 0) === 1;
    addScaled(this.covariance.row(0), addressOf(this.answers), factor, entries);
    addScaled(addressOf(this.mean), addressOf(this.answers, entries), factor, this.mean.length);
    return isSound;
  }
}

export function hostedGaussian(
  lower: Numbers,
  upper: Numbers,
  values: Numbers,
  columns: i32,
  isSymmetricRoot: bool,
  callback: i32,
  question: Numbers,
  answers: Numbers,
): GaussianModel {
  const data = new Matrix(values.length / columns, columns, values);
  return new HostedGaussian(new Box(lower, upper), data, isSymmetricRoot, callback, question, answers);
}
