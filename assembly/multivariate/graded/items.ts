// The graded response model (Liu 2015, eq. 2.6): a response is at least k with the probability logistic(α[k] + β·z).
import { Matrix } from "../../numeric/matrix";
import { Indices } from "../../numeric/order";
import { allocate, Numbers } from "../../numeric/scratch";

export const MISSING = -1;
export const MAX_CATEGORIES = 12;

/** Its parameters are its intercepts, from the largest down, and then a slope for each of its traits. */
export class Item {
  readonly intercepts: i32;
  readonly size: i32;

  constructor(
    readonly categories: i32,
    readonly traits: i32[],
    /** Where its parameters start among those of all the items. */
    readonly offset: i32,
    readonly responses: Indices,
  ) {
    this.intercepts = categories - 1;
    this.size = categories - 1 + traits.length;
  }

  /** The place of a trait's slope among the item's parameters, or −1. */
  placeOf(trait: i32): i32 {
    const slot = this.traits.indexOf(trait);
    return slot < 0 ? -1 : this.intercepts + slot;
  }

  /** β·z, for one column of a matrix that has a row for each trait. */
  linear(parameters: Numbers, z: Matrix, column: i32): f64 {
    let sum: f64 = 0;
    for (let slot = 0; slot < this.traits.length; slot++)
      sum += parameters[this.offset + this.intercepts + slot] * z.get(this.traits[slot], column);
    return sum;
  }
}

export class Questionnaire {
  readonly items: Item[] = [];
  parameterCount: i32 = 0;

  constructor(
    readonly people: i32,
    readonly traits: i32,
  ) {}
}

/** A missing response is NaN. The pattern has a row for each item, with 1 for each trait that it measures. */
export function questionnaireOf(responses: Numbers, categories: Numbers, pattern: Numbers): Questionnaire {
  const count = categories.length;
  const test = new Questionnaire(responses.length / count, pattern.length / count);
  for (let j = 0; j < count; j++) {
    const traits: i32[] = [];
    for (let d = 0; d < test.traits; d++) if (pattern[j * test.traits + d] !== 0) traits.push(d);
    const own = new StaticArray<i32>(test.people);
    for (let i = 0; i < test.people; i++)
      own[i] = isNaN(responses[i * count + j]) ? MISSING : i32(responses[i * count + j]);
    test.items.push(new Item(i32(categories[j]), traits, test.parameterCount, own));
    test.parameterCount += test.items[j].size;
  }
  return test;
}

/** One item's categories at one point of the traits. */
export class Categories {
  readonly chances: Numbers = allocate(MAX_CATEGORIES);
  /** The derivative of a chance's log in β·z. */
  readonly scores: Numbers = allocate(MAX_CATEGORIES);
  /** The logistic density at the lower edge of a category. */
  readonly densities: Numbers = allocate(MAX_CATEGORIES + 1);
  /** Fisher's information for β·z. */
  information: f64 = 0;

  evaluate(item: Item, parameters: Numbers, linear: f64): void {
    let atLeast: f64 = 1;
    let below: f64 = 0;
    this.information = 0;
    for (let k = 0; k < item.categories; k++) {
      const odds = k < item.intercepts ? Math.exp(min(parameters[item.offset + k] + linear, 300)) : 0;
      const atMost = 1 / (1 + odds);
      const above = odds * atMost;
      // This form of atLeast − above keeps its digits in both tails.
      this.chances[k] = max(atLeast * atMost - above * below, 1e-100);
      this.scores[k] = below - above;
      this.densities[k + 1] = above * atMost;
      this.information += this.chances[k] * (below - above) * (below - above);
      atLeast = above;
      below = atMost;
    }
  }

  /** Adds to a lower triangle Fisher's information for the item's parameters, at the point last evaluated. */
  addInformation(item: Item, z: Matrix, column: i32, weight: f64, total: Matrix): void {
    const chances = this.chances;
    const cells = total.values;
    for (let k = 0; k < item.intercepts; k++) {
      const density = weight * this.densities[k + 1];
      cells[k * item.size + k] += density * this.densities[k + 1] * (1 / chances[k] + 1 / chances[k + 1]);
      if (k > 0) cells[k * item.size + k - 1] -= (density * this.densities[k]) / chances[k];
    }
    for (let slot = 0; slot < item.traits.length; slot++) {
      const row = (item.intercepts + slot) * item.size;
      const factor = weight * z.get(item.traits[slot], column);
      for (let k = 0; k < item.intercepts; k++)
        cells[row + k] += factor * this.densities[k + 1] * (this.scores[k + 1] - this.scores[k]);
      for (let other = 0; other <= slot; other++)
        cells[row + item.intercepts + other] += factor * this.information * z.get(item.traits[other], column);
    }
  }
}
