// y = m(x, β) + σz, for a user's m with Jacobian J (Liang, Kim and Sun 2024, section 3, written in the parameters).
//   σ known:   exp(−RSS/2σ²)·√det(JᵀJ)
//   σ unknown: RSS^(−n/2)·√det(DᵀD) with D = [J, residuals], once σ is integrated out; given β, σ² is RSS/χ²(n).
import { EQUATION, UserModel } from "../models/user-model";
import { Box } from "../numeric/box";
import { callHost, Progress } from "../numeric/host";
import { addressOf, dot } from "../numeric/matrix";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";

/** The chains have stream 0. */
const SIGMA_STREAM = 1;
const ERROR_STREAM = 2;

class CurveModel extends UserModel {
  /** At the point last tried, and the least at any. */
  squares: f64 = 0;
  leastSquares: f64 = Infinity;
  private readonly residuals: Numbers;
  private readonly explained: Numbers;

  /** `knownSigma` is 0 where σ is to be estimated. */
  constructor(
    box: Box,
    source: i32,
    callback: i32,
    question: Numbers,
    answers: Numbers,
    readonly response: Numbers,
    readonly knownSigma: f64,
  ) {
    super(box, source, callback, question, answers);
    this.residuals = allocate(response.length);
    this.explained = allocate(box.size);
  }

  logLikelihood(): f64 {
    const residuals = this.residuals;
    copyNumbers(this.natural, this.question);
    callHost(this.callback, EQUATION);
    for (let i = 0; i < residuals.length; i++) residuals[i] = this.response[i] - this.answers[i];
    this.squares = dot(addressOf(residuals), addressOf(residuals), residuals.length);
    if (this.squares < this.leastSquares) this.leastSquares = this.squares;
    if (this.knownSigma > 0) return (-0.5 * this.squares) / this.knownSigma / this.knownSigma;
    return -0.5 * residuals.length * Math.log(this.squares);
  }

  logJacobian(free: Numbers): f64 {
    const logVolume = super.logJacobian(free);
    if (this.knownSigma > 0 || logVolume === -Infinity) return logVolume;
    // The residuals add the length of their part that J does not span.
    const explained = addressOf(this.explained);
    this.gradient.apply(addressOf(this.residuals), explained);
    this.root.solveLower(this.explained);
    return logVolume + 0.5 * Math.log(max(this.squares - dot(explained, explained, this.size), 0));
  }
}

export function curveModel(
  lower: Numbers,
  upper: Numbers,
  source: i32,
  callback: i32,
  question: Numbers,
  answers: Numbers,
  response: Numbers,
  knownSigma: f64,
): CurveModel {
  return new CurveModel(new Box(lower, upper), source, callback, question, answers, response, knownSigma);
}

export function leastCurveSquares(model: CurveModel): f64 {
  return model.leastSquares;
}

/** A draw of σ for each draw of the parameters. */
export function curveSigmas(model: CurveModel, columns: Numbers, seed: f64, onProgress: i32): Numbers {
  const draws = columns.length / model.size;
  const sigmas = allocate(draws).fill(model.knownSigma);
  if (model.knownSigma > 0) return sigmas;
  const random = new Random(seed, SIGMA_STREAM);
  const progress = new Progress(onProgress, draws);
  for (let draw = 0; draw < draws; draw++) {
    progress.reach(draw);
    for (let j = 0; j < model.size; j++) model.natural[j] = columns[j * draws + draw];
    model.logLikelihood();
    sigmas[draw] = sqrt((0.5 * model.squares) / random.gamma(0.5 * model.response.length));
  }
  return sigmas;
}

/** Turns draws of means, in place, into draws of new responses. */
export function addErrors(means: Numbers, sigmas: Numbers, seed: f64): Numbers {
  const random = new Random(seed, ERROR_STREAM);
  for (let i = 0; i < means.length; i++) means[i] += sigmas[i % sigmas.length] * random.normal();
  return means;
}
