// What the checks of fit look at (Liu 2015, eqs. 2.30 and 2.33): the share of complete respondents in each of ten groups
// of the sum score, and then the mean product of the responses to each pair of items.
import { dot, Matrix } from "../../numeric/matrix";
import { Indices } from "../../numeric/order";
import { allocate, Numbers } from "../../numeric/scratch";
import { Categories, MISSING, Questionnaire } from "./items";
import { Nodes } from "./nodes";

export const GROUPS = 10;

export class FitStatistics {
  readonly count: i32;
  /** How many people each statistic is a mean of. */
  readonly people: Numbers;
  /** Of one person's term, as `expect` last found them. */
  readonly means: Numbers;
  readonly variances: Numbers;

  private readonly greatestSum: i32;
  private readonly categories: Categories = new Categories();
  private readonly sumChances: Numbers;
  /** Each item's mean response and mean square at each node, times the root of the node's weight. */
  private readonly firstMoments: Matrix;
  private readonly secondMoments: Matrix;

  constructor(
    readonly test: Questionnaire,
    readonly nodes: Nodes,
  ) {
    const items = test.items.length;
    const count = GROUPS + (items * (items - 1)) / 2;
    let greatestSum = 0;
    for (let j = 0; j < items; j++) greatestSum += test.items[j].intercepts;
    this.count = count;
    this.people = allocate(count);
    this.means = allocate(count);
    this.variances = allocate(count);
    this.greatestSum = greatestSum;
    this.sumChances = allocate(greatestSum + 1);
    this.firstMoments = new Matrix(items, nodes.count);
    this.secondMoments = new Matrix(items, nodes.count);
  }

  /** The responses are given item by item. */
  observe(responses: Indices[], values: Numbers): Numbers {
    const people = this.people.fill(0);
    values.fill(0);
    for (let i = 0; i < this.test.people; i++) {
      let sum = 0;
      let isComplete = true;
      for (let j = 0, at = GROUPS; j < responses.length; j++) {
        const y = responses[j][i];
        sum += y;
        if (y === MISSING) isComplete = false;
        for (let k = j + 1; k < responses.length; k++, at++) {
          if (y === MISSING || responses[k][i] === MISSING) continue;
          values[at] += y * responses[k][i];
          people[at] += 1;
        }
      }
      if (!isComplete) continue;
      const group = this.groupOf(sum);
      values[group] += 1;
      for (let at = 0; at < GROUPS; at++) people[at] += 1;
    }
    for (let at = 0; at < this.count; at++) values[at] /= max(people[at], 1);
    return values;
  }

  expect(parameters: Numbers): void {
    const means = this.means.fill(0);
    const count = this.nodes.count;
    for (let node = 0; node < count; node++) {
      this.visit(parameters, node);
      for (let sum = 0; sum <= this.greatestSum; sum++) {
        const group = this.groupOf(sum);
        means[group] += this.nodes.weights[node] * this.sumChances[sum];
      }
    }
    for (let j = 0, at = GROUPS; j < this.test.items.length; j++)
      for (let k = j + 1; k < this.test.items.length; k++, at++) {
        means[at] = dot(this.firstMoments.row(j), this.firstMoments.row(k), count);
        this.variances[at] = dot(this.secondMoments.row(j), this.secondMoments.row(k), count) - means[at] * means[at];
      }
  }

  /** Of a statistic's value, up to a constant, under the parameters last given to `expect`. */
  logLikelihood(at: i32, value: f64): f64 {
    const mean = this.means[at];
    if (at < GROUPS)
      return this.people[at] * (value * Math.log(max(mean, 1e-300)) + (1 - value) * Math.log(max(1 - mean, 1e-300)));
    const variance = max(this.variances[at], 1e-100);
    return -0.5 * (Math.log(variance) + (this.people[at] * (value - mean) * (value - mean)) / variance);
  }

  private groupOf(sum: i32): i32 {
    return (GROUPS * sum) / (this.greatestSum + 1);
  }

  /** The items' moments at a node, and the law of their sum by the recursion of Lord and Wingersky (1984). */
  private visit(parameters: Numbers, node: i32): void {
    const chances = this.categories.chances;
    const sums = this.sumChances.fill(0);
    const root = sqrt(this.nodes.weights[node]);
    sums[0] = 1;
    for (let j = 0, top = 0; j < this.test.items.length; j++) {
      const item = this.test.items[j];
      this.categories.evaluate(item, parameters, item.linear(parameters, this.nodes.z, node));
      let first: f64 = 0;
      let second: f64 = 0;
      for (let k = 1; k < item.categories; k++) {
        first += k * chances[k];
        second += k * k * chances[k];
      }
      this.firstMoments.set(j, node, root * first);
      this.secondMoments.set(j, node, root * second);
      top += item.intercepts;
      for (let sum = top; sum >= 0; sum--) {
        let chance: f64 = 0;
        for (let k = min(item.intercepts, sum); k >= 0; k--) chance += chances[k] * sums[sum - k];
        sums[sum] = chance < 1e-150 ? 0 : chance;
      }
    }
  }
}
