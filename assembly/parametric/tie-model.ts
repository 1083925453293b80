// The model in which a set of u columns ties for the largest mean θ (Wandler 2010, eq. 3.13), with Σ integrated out.
// Let e = L⁻¹(μ − x̄), with the tied columns first, and qⱼ = e₁² + … + eⱼ². The density of θ and the free means is
// w·J(θ)·(1 + qₖ)^−(n − k + 1)/2 over Π det Mⱼ·(1 + qⱼ) for j < k, where every free mean is below θ.
import { Cholesky } from "../numeric/cholesky";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { logRisingExcess } from "../special/log-gamma";
import { Student } from "../special/student";
import { Columns } from "./columns";
import { TieJacobian } from "./tie-jacobian";

/** A column with less than this share of its variance to itself depends on the others. */
const LEAST_PIVOT: f64 = 1e-10;

/** The log of the integral of (1 + x²)^−(ν + 1)/2, less that of √π. */
function logStudentMass(degrees: f64): f64 {
  return -logRisingExcess(0.5 * degrees, 0.5) - 0.5 * Math.log(0.5 * degrees);
}

export class TieModel {
  /** Of the last draw. */
  largest: f64 = 0;

  private readonly order: Indices;
  private readonly ordered: Matrix;
  private readonly cholesky: Cholesky;
  private readonly jacobian: TieJacobian;
  /** Element j has n − j − 1 degrees of freedom. */
  private readonly students: StaticArray<Student>;
  /** For the tied columns, e = θ·ones − means. */
  private readonly ones: Numbers;
  private readonly means: Numbers;
  private readonly errors: Numbers;
  private tied: i32 = 0;
  /** The t law from which θ is drawn. */
  private centre: f64 = 0;
  private spread: f64 = 0;
  private logConstant: f64 = 0;

  constructor(
    readonly columns: Columns,
    mostTuples: i32,
  ) {
    const count = columns.means.length;
    const order = new StaticArray<i32>(count);
    const students = new StaticArray<Student>(count);
    for (let j = 0; j < count; j++) students[j] = new Student(columns.scores.rows - j - 1);
    this.order = order;
    this.students = students;
    this.ordered = new Matrix(count, count);
    this.cholesky = new Cholesky(count);
    this.jacobian = new TieJacobian(columns.scores, order, mostTuples);
    this.ones = allocate(count);
    this.means = allocate(count);
    this.errors = allocate(count);
  }

  /** Puts the columns of a mask first. Gives a column that depends on others, or −1. */
  arrange(mask: i32): i32 {
    const order = this.order;
    const count = order.length;
    this.tied = popcnt(mask);
    for (let j = 0, early = 0, late = this.tied; j < count; j++) {
      const place = (mask >> j) & 1 ? early++ : late++;
      order[place] = j;
    }
    for (let i = 0; i < count; i++)
      for (let j = 0; j <= i; j++) this.ordered.set(i, j, this.columns.correlations.get(order[i], order[j]));
    return this.cholesky.factor(this.ordered, LEAST_PIVOT) ? -1 : order[this.cholesky.failedRow];
  }

  /** Readies the model of a mask for draws, with a fresh estimate of its Jacobian. */
  prepare(mask: i32, tuples: i32, random: Random): void {
    this.arrange(mask);
    this.integrateFreely();
    const jacobian = this.jacobian;
    jacobian.centre[0] = 1;
    for (let j = 0; j < this.tied; j++) {
      const deviation = this.columns.deviations[this.order[j]];
      jacobian.centre[j + 1] = (this.centre - this.columns.means[this.order[j]]) / deviation;
      jacobian.slope[j + 1] = this.spread / deviation;
    }
    jacobian.estimate(this.tied, tuples, random);
    this.logConstant += jacobian.logScale;
  }

  /** Sets the law of θ, and the part of the weight that all draws share. */
  private integrateFreely(): void {
    const columns = this.columns;
    const count = this.order.length;
    const tied = this.tied;
    const ones = addressOf(this.ones);
    let log: f64 = 0;
    for (let j = 0; j < count; j++) {
      const deviation = columns.deviations[this.order[j]];
      this.ones[j] = 1 / deviation;
      this.means[j] = columns.means[this.order[j]] / deviation;
      // The Jacobian is computed in standard scores; then come Π det Mⱼ and the t laws' constants.
      log +=
        (count - j) * Math.log(deviation) - 2 * (count - 1 - j) * Math.log(deviation * this.cholesky.lower.get(j, j));
      if (j >= tied - 1) log += logStudentMass(this.students[j].degrees) + 0.5 * Math.log(Math.PI);
    }
    this.cholesky.solveLower(this.ones);
    this.cholesky.solveLower(this.means);
    const precision = dot(ones, ones, tied);
    this.centre = dot(ones, addressOf(this.means), tied) / precision;
    const misfit = this.moveTo(this.centre);
    const degrees = this.students[tied - 1].degrees;
    this.spread = sqrt(misfit / (degrees * precision));
    // The determinants in w cancel against the free means' scales.
    const penalty = Math.log(count) + 0.5 * Math.log(precision / (dot(ones, ones, count) * columns.scores.rows));
    this.logConstant = log + (count - tied) * penalty - 0.5 * (degrees * Math.log(misfit) + Math.log(precision));
  }

  /** Sets e for the tied columns, and gives 1 + q. */
  private moveTo(largest: f64): f64 {
    for (let j = 0; j < this.tied; j++) this.errors[j] = largest * this.ones[j] - this.means[j];
    return 1 + dot(addressOf(this.errors), addressOf(this.errors), this.tied);
  }

  /** Draws θ, then each free mean from its t law below θ, and gives the log of the weight. */
  draw(random: Random): f64 {
    const errors = this.errors;
    const lower = this.cholesky.lower;
    const degrees = this.students[this.tied - 1].degrees;
    const t = random.normal() / sqrt((2 * random.gamma(0.5 * degrees)) / degrees);
    this.largest = this.centre + t * this.spread;
    if (this.logConstant === -Infinity) return -Infinity;
    this.moveTo(this.largest);
    let weight = this.jacobian.drawFactor(t, random);
    let growth: f64 = 1;
    for (let j = 0; j < errors.length; j++) {
      if (j >= this.tied) {
        const student = this.students[j];
        const scale = sqrt(growth / student.degrees);
        const ceiling = (this.largest - this.columns.means[this.order[j]]) / this.columns.deviations[this.order[j]];
        const room = (ceiling - dot(lower.row(j), addressOf(errors), j)) / lower.get(j, j);
        const share = student.tail(room / scale, 1, false);
        if (!(share > 1e-100)) return -Infinity;
        weight *= share;
        if (j < errors.length - 1) errors[j] = scale * student.quantile(share * random.uniform(), false);
      }
      growth += errors[j] * errors[j];
      if (j < this.tied - 1) weight /= growth;
    }
    return this.logConstant + Math.log(weight);
  }
}
