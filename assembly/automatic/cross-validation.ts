import { meanOf } from "../numeric/arrays";
import { shuffle } from "../numeric/choice";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";

export const FOLDS = 10;

/** Each row's fold. Rows whose `classes` are 1 are dealt last, so that every fold has its share of them. */
export function assignFolds(random: Random, count: i32, classes: Numbers | null = null): Indices {
  const order = new StaticArray<i32>(count);
  for (let i = 0; i < count; i++) order[i] = i;
  shuffle(random, order);
  const folds = new StaticArray<i32>(count);
  for (let round = 0, dealt = 0; dealt < count; round++)
    for (let i = 0; i < count; i++)
      if (classes === null || classes[order[i]] === round) folds[order[i]] = dealt++ % FOLDS;
  return folds;
}

/** 1 for the rows that a fold trains on, and 0 for those it holds out. */
export function trainingWeights(folds: Indices, fold: i32): Numbers {
  const weights = allocate(folds.length);
  for (let i = 0; i < folds.length; i++) weights[i] = f64(folds[i] !== fold);
  return weights;
}

/** A model fitted to part of the data, which starts each fit from its last. */
export abstract class Fold {
  /** The mean error on the rows held out. Infinity ends the path. */
  abstract errorAt(penalty: f64): f64;
}

export function standardError(values: Numbers): f64 {
  const mean = meanOf(values);
  let squares: f64 = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - mean) * (values[i] - mean);
  return sqrt(squares / (values.length * (values.length - 1)));
}

/** Penalties that fall by a fixed ratio, and the steps along them that cross-validation prefers. */
export class PenaltyPath {
  /** The step with the least error. */
  best: i32 = 0;
  /** The first step within one standard error of that (Breiman, Friedman, Olshen and Stone 1984). */
  sparing: i32 = 0;
  /** Each fold's error at the best step. */
  readonly bestErrors: Numbers = allocate(FOLDS);

  constructor(
    readonly first: f64,
    readonly ratio: f64,
    readonly steps: i32,
  ) {}

  penalty(step: i32): f64 {
    return this.first * this.ratio ** step;
  }

  /** Small penalties cost the most, so it stops `patience` steps past the best, once the error has clearly risen. */
  validate(folds: StaticArray<Fold>, patience: i32): PenaltyPath {
    const means = allocate(this.steps);
    const errors = allocate(FOLDS);
    let bound = Infinity;
    for (let step = 0; step < this.steps; step++) {
      for (let k = 0; k < FOLDS; k++) errors[k] = folds[k].errorAt(this.penalty(step));
      means[step] = meanOf(errors);
      if (step === 0 || means[step] < means[this.best]) {
        this.best = step;
        bound = means[step] + standardError(errors);
        for (let k = 0; k < FOLDS; k++) this.bestErrors[k] = errors[k];
      }
      if (!isFinite(means[step]) || (step >= this.best + patience && means[step] > bound)) break;
    }
    while (means[this.sparing] > bound) this.sparing++;
    return this;
  }
}
