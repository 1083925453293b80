import { Matrix } from "../numeric/matrix";
import { allocate, Numbers } from "../numeric/scratch";
import { Student } from "../special/student";

/** A sample's columns as standard scores. Means and deviations (divisor n) are in `unit`s from `origin`. */
export class Columns {
  readonly means: Numbers;
  readonly deviations: Numbers;
  readonly correlations: Matrix;
  origin: f64 = -Infinity;
  unit: f64 = 0;

  constructor(readonly scores: Matrix) {
    this.means = allocate(scores.columns);
    this.deviations = allocate(scores.columns);
    this.correlations = new Matrix(scores.columns, scores.columns);
  }

  standardise(): Columns {
    const scores = this.scores;
    const rows = scores.rows;
    for (let j = 0; j < scores.columns; j++) {
      const first = scores.get(0, j);
      let shift: f64 = 0;
      let squares: f64 = 0;
      for (let i = 0; i < rows; i++) shift += (scores.get(i, j) - first) / rows;
      for (let i = 0; i < rows; i++) {
        scores.set(i, j, scores.get(i, j) - first - shift);
        squares += scores.get(i, j) * scores.get(i, j);
      }
      const deviation = sqrt(squares / rows);
      for (let i = 0; i < rows; i++) scores.set(i, j, scores.get(i, j) / deviation);
      this.means[j] = first + shift;
      this.deviations[j] = deviation;
      this.origin = max(this.origin, first + shift);
      this.unit = max(this.unit, deviation);
    }
    for (let j = 0; j < scores.columns; j++) {
      this.means[j] = (this.means[j] - this.origin) / this.unit;
      this.deviations[j] /= this.unit;
    }
    const products = this.correlations.setColumnProducts(scores, scores).values;
    for (let i = 0; i < products.length; i++) products[i] /= rows;
    return this;
  }
}

export function standardColumns(values: Numbers, rows: i32): Columns {
  return new Columns(new Matrix(rows, values.length / rows, values)).standardise();
}

export function columnCorrelations(columns: Columns): Numbers {
  return columns.correlations.values;
}

/** The largest mean, and the largest of the columns' t limits. Only the lower needs Bonferroni's correction. */
export function largestStudentLimits(columns: Columns, below: f64, above: f64): Numbers {
  const degrees = f64(columns.scores.rows - 1);
  const student = new Student(degrees);
  const down = student.quantile(below / columns.means.length, false) / sqrt(degrees);
  const up = student.quantile(above, true) / sqrt(degrees);
  let lower = -Infinity;
  let upper = -Infinity;
  for (let j = 0; j < columns.means.length; j++) {
    lower = max(lower, columns.means[j] + down * columns.deviations[j]);
    upper = max(upper, columns.means[j] + up * columns.deviations[j]);
  }
  return [columns.origin, columns.origin + columns.unit * lower, columns.origin + columns.unit * upper];
}
