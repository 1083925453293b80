// Regression with network cohesion: Du (2024), section 3.6.

import { inner } from "../numeric/arrays";
import { Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { Cohesion } from "./cohesion";
import { assignFolds, FOLDS } from "./cross-validation";
import { chosenRows, Design, Standardised } from "./design";
import { Outcome, perturb, Refit, Refusal, Sampler, TUNING_STREAM } from "./scheme";
import { TruncatedInverse } from "./truncated-inverse";

const PENALTIES = 10;

/** The nodes that are in a fold, or those that are not. */
function nodesOf(membership: Indices, fold: i32, isHeld: bool): Indices {
  const nodes = new StaticArray<i32>(membership.length);
  let count = 0;
  for (let i = 0; i < membership.length; i++) if ((membership[i] === fold) === isHeld) nodes[count++] = i;
  return nodes.slice<Indices>(0, count);
}

function atNodes(matrix: Matrix, nodes: Indices): Matrix {
  const part = new Matrix(matrix.rows, nodes.length);
  for (let j = 0; j < matrix.rows; j++) for (let i = 0; i < nodes.length; i++) part.set(j, i, matrix.get(j, nodes[i]));
  return part;
}

/** Of the links among these nodes alone. */
function laplacianOf(adjacency: Matrix, nodes: Indices): Matrix {
  const laplacian = new Matrix(nodes.length, nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    let degree: f64 = 0;
    for (let j = 0; j < nodes.length; j++) {
      degree += adjacency.get(nodes[i], nodes[j]);
      laplacian.set(i, j, -adjacency.get(nodes[i], nodes[j]));
    }
    laplacian.set(i, i, degree);
  }
  return laplacian;
}

/** Gives the held-out nodes the smoothest effects that those of the others allow: −L_tt⁺·L_ts·α_s. */
function extendEffects(
  laplacian: Matrix,
  held: Indices,
  kept: Indices,
  effects: Numbers,
  inverse: TruncatedInverse,
): void {
  const block = inverse.begin(held.length);
  for (let i = 0; i < held.length; i++) {
    for (let j = 0; j <= i; j++) block.set(i, j, laplacian.get(held[i], held[j]));
    for (let j = 0; j < kept.length; j++) inverse.vector[i] -= laplacian.get(held[i], kept[j]) * effects[j];
  }
  inverse.solve(1e-11);
}

/** The debiased fit's sum of squared errors on held-out nodes, for each penalty. */
function validate(
  adjacency: Matrix,
  laplacian: Matrix,
  columns: Matrix,
  y: Numbers,
  penalties: Numbers,
  seed: f64,
): Numbers {
  const membership = assignFolds(new Random(seed, TUNING_STREAM), y.length);
  const inverse = new TruncatedInverse(y.length / FOLDS + 1);
  const errors = allocate(penalties.length);
  for (let fold = 0; fold < FOLDS; fold++) {
    const held = nodesOf(membership, fold, true);
    const kept = nodesOf(membership, fold, false);
    const model = new Cohesion(laplacianOf(adjacency, kept), atNodes(columns, kept));
    const rotated = model.rotate(atNodes(new Matrix(1, y.length, y), kept).values);
    for (let k = 0; k < penalties.length; k++) {
      model.setPenalty(penalties[k]);
      model.fit(rotated);
      extendEffects(laplacian, held, kept, model.effectsByNode(), inverse);
      for (let i = 0; i < held.length; i++) {
        let error = y[held[i]] - inverse.vector[i];
        for (let j = 0; j < columns.rows; j++) error -= model.coefficients[j] * columns.get(j, held[i]);
        errors[k] += error * error;
      }
    }
  }
  return errors;
}

/** Rotated noise is the same noise, so the rotated response is perturbed. */
class CohesionRefit extends Refit {
  private readonly perturbed: Numbers;

  constructor(
    readonly model: Cohesion,
    readonly y: Numbers,
    readonly ones: Numbers,
    readonly sigma: f64,
  ) {
    super();
    this.perturbed = allocate(y.length);
  }

  /** The intercept is the mean of the effects. */
  draw(random: Random, target: Numbers): f64 {
    const model = this.model;
    perturb(random, this.y, this.sigma, this.perturbed);
    model.fit(this.perturbed);
    target[0] = inner(model.effects, this.ones) / this.ones.length;
    copyNumbers(model.coefficients, target, model.coefficients.length, 1);
    return inner(model.residuals, model.residuals);
  }
}

/** The links have a mean weight of 1. A `sigma` or `penalty` of 0 is to be found. `extra` holds the effects. */
export function networkRegression(
  x: Numbers,
  response: Numbers,
  links: Numbers,
  sigma: f64,
  penalty: f64,
  sampler: Sampler,
): Outcome {
  const outcome = new Outcome();
  const size = response.length;
  const design = new Design(x, size, 1);
  const y = new Standardised(response, true);
  const columns = chosenRows(design.columns, design.everyColumn().slice<Indices>(1));
  const adjacency = new Matrix(size, size, links);
  const laplacian = laplacianOf(adjacency, nodesOf(new StaticArray<i32>(size), 0, true));
  const model = new Cohesion(laplacian, columns);
  const confounded = model.firstConfounded();
  if (confounded >= 0) return outcome.refuse(Refusal.Dependent, confounded + 1);

  outcome.sigma = sigma / y.unit;
  outcome.penalty = penalty;
  if (sigma === 0 || penalty === 0) {
    const penalties = allocate(penalty === 0 ? PENALTIES : 1).fill(penalty);
    if (penalty === 0) for (let k = 0; k < PENALTIES; k++) penalties[k] = 0.1 + (2.9 * k) / (PENALTIES - 1);
    const errors = validate(adjacency, laplacian, columns, y.values, penalties, sampler.seed);
    let best = 0;
    for (let k = 1; k < errors.length; k++) if (errors[k] < errors[best]) best = k;
    outcome.penalty = penalties[best];
    if (sigma === 0 && !outcome.estimateSigma((errors[best] / size) * model.degrees(), model.degrees()))
      return outcome.refuse(Refusal.NoNoise);
  }

  const rotated = model.rotate(y.values);
  model.setPenalty(outcome.penalty);
  model.fit(rotated);
  outcome.extra = model.effectsByNode();
  for (let i = 0; i < size; i++) outcome.extra[i] *= y.unit;
  const refit = new CohesionRefit(model, rotated, model.rotate(allocate(size).fill(1)), outcome.sigma);
  design.restore(sampler.run(refit, design.size, outcome), design.everyColumn(), y.centre, y.unit);
  outcome.sigma *= y.unit;
  return outcome;
}
