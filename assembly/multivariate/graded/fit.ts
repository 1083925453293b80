// Draws of a questionnaire's parameters, and what follows from each draw.
import { Matrix } from "../../numeric/matrix";
import { allocate, Numbers } from "../../numeric/scratch";
import { Item, Questionnaire } from "./items";

/** The logistic law is close to the normal one with this standard deviation. */
const LOGISTIC_SCALE: f64 = 1.7;

export class GradedFit {
  readonly draws: i32;
  /** A row for each trait of each person, if they are kept. */
  scores: Matrix = new Matrix(0, 0);
  /** For each item, the share of draws that the bound had a part in. */
  readonly boundShares: Numbers;

  /** The table has a row for each parameter. */
  constructor(
    readonly test: Questionnaire,
    readonly table: Matrix,
  ) {
    this.draws = table.columns;
    this.boundShares = allocate(test.items.length);
  }

  /** One of `count` evenly spaced draws. */
  copyDraw(index: i32, count: i32, parameters: Numbers): Numbers {
    const draw = i32((i64(index) * this.draws) / count);
    for (let j = 0; j < this.table.rows; j++) parameters[j] = this.table.get(j, draw);
    return parameters;
  }

  meanDraw(): Numbers {
    const means = allocate(this.table.rows);
    for (let j = 0; j < means.length; j++)
      for (let i = 0; i < this.draws; i++) means[j] += this.table.get(j, i) / this.draws;
    return means;
  }

  squaredSlopes(item: Item, draw: i32): f64 {
    let sum: f64 = 0;
    for (let j = item.offset + item.intercepts; j < item.offset + item.size; j++)
      sum += this.table.get(j, draw) * this.table.get(j, draw);
    return sum;
  }

  /** An intercept's threshold, or a slope's loading (Liu 2015, eqs. 4.1-4.2). */
  standardised(item: Item, place: i32, draw: i32): f64 {
    const scale = sqrt(LOGISTIC_SCALE * LOGISTIC_SCALE + this.squaredSlopes(item, draw));
    return this.table.get(item.offset + place, draw) / (place < item.intercepts ? -scale : scale);
  }

  /**
   * A trait and its slopes can change sign together. Each draw takes the sign that agrees with the mean of the
   * others, and that mean gets a positive sum. A positive sum in each draw would fail if half the items were reversed.
   */
  alignSigns(trait: i32): void {
    const table = this.table;
    const rows: i32[] = [];
    for (let j = 0; j < this.test.items.length; j++) {
      const item = this.test.items[j];
      if (item.placeOf(trait) >= 0) rows.push(item.offset + item.placeOf(trait));
    }
    const reference = allocate(rows.length);
    for (let pass = 0; pass < 2; pass++)
      for (let draw = 0; draw < this.draws; draw++) {
        let agreement: f64 = 0;
        for (let k = 0; k < rows.length; k++) agreement += reference[k] * table.get(rows[k], draw);
        if (agreement < 0) this.flip(trait, rows, draw);
        for (let k = 0; k < rows.length; k++) reference[k] += table.get(rows[k], draw);
      }
    let sum: f64 = 0;
    for (let k = 0; k < rows.length; k++) sum += reference[k];
    for (let draw = 0; draw < this.draws && sum < 0; draw++) this.flip(trait, rows, draw);
  }

  private flip(trait: i32, rows: i32[], draw: i32): void {
    for (let k = 0; k < rows.length; k++) this.table.set(rows[k], draw, -this.table.get(rows[k], draw));
    for (let row = trait; row < this.scores.rows; row += this.test.traits)
      this.scores.set(row, draw, -this.scores.get(row, draw));
  }
}

/** The columns hold each parameter's draws together. They are written by the sampler. */
export function gradedFit(test: Questionnaire, columns: Numbers): GradedFit {
  return new GradedFit(test, new Matrix(test.parameterCount, columns.length / test.parameterCount, columns));
}

export function scoreDraws(fit: GradedFit): Numbers {
  return fit.scores.values;
}

export function boundShares(fit: GradedFit): Numbers {
  return fit.boundShares;
}

/** An item's thresholds and loadings, and then its difficulties if it has a slope. */
export function standardisedDraws(fit: GradedFit, index: i32): Numbers {
  const item = fit.test.items[index];
  const table = new Matrix(item.size + (item.traits.length > 0 ? item.intercepts : 0), fit.draws);
  for (let draw = 0; draw < fit.draws; draw++) {
    for (let place = 0; place < item.size; place++) table.set(place, draw, fit.standardised(item, place, draw));
    if (item.traits.length === 0) continue;
    const isSigned = fit.test.traits === 1;
    const slope = isSigned ? fit.table.get(item.offset + item.intercepts, draw) : sqrt(fit.squaredSlopes(item, draw));
    for (let k = 0; k < item.intercepts; k++)
      table.set(item.size + k, draw, -fit.table.get(item.offset + k, draw) / slope);
  }
  return table.values;
}
