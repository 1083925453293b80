// Metropolis steps for one trait, under the density of item-sampler.ts.
import { addressOf, addScaled, dot, Matrix, rescale } from "../../numeric/matrix";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { ItemSampler, stepLength } from "./item-sampler";

/** What an item typically tells of β·z. */
const TYPICAL_INFORMATION: f64 = 0.15;

export class TraitSampler {
  /** The items that measure this trait, and where each has its slope. */
  private readonly items: ItemSampler[] = [];
  private readonly places: i32[] = [];
  /** The traits that all those items also measure. */
  private readonly wider: i32[] = [];
  private readonly before: Numbers;
  private width: f64 = 1;

  constructor(
    readonly trait: i32,
    readonly z: Matrix,
    all: ItemSampler[],
  ) {
    this.before = allocate(z.columns);
    for (let j = 0; j < all.length; j++) {
      if (all[j].item.placeOf(trait) < 0) continue;
      this.items.push(all[j]);
      this.places.push(all[j].item.placeOf(trait));
    }
    for (let other = 0; other < z.rows; other++) {
      let isWider = other !== trait;
      for (let j = 0; j < this.items.length; j++) if (this.items[j].item.placeOf(other) < 0) isWider = false;
      if (isWider) this.wider.push(other);
    }
  }

  tune(parameters: Numbers): void {
    let information: f64 = 1;
    for (let j = 0; j < this.items.length; j++) {
      const slope = parameters[this.items[j].item.offset + this.places[j]];
      information += TYPICAL_INFORMATION * slope * slope;
    }
    this.width = 1 / sqrt(information);
  }

  movePeople(random: Random): void {
    const items = this.items;
    const places = this.places;
    for (let person = 0; person < this.z.columns; person++) {
      const value = this.z.get(this.trait, person);
      const change = copysign(this.width * stepLength(random, 1), random.uniform() - 0.5);
      let ratio = Math.exp(-change * (value + 0.5 * change));
      for (let j = 0; j < items.length; j++) ratio *= items[j].personRatio(person, places[j], change);
      if (!(ratio > random.uniform())) continue;
      this.z.set(this.trait, person, value + change);
      for (let j = 0; j < items.length; j++) items[j].followPerson(person, places[j], change);
    }
  }

  /**
   * Shifts, stretches and shears the trait for everyone at once, and the items' vertices follow. The responses hardly
   * notice, so these are the directions in which the other steps are slowest.
   */
  moveScale(random: Random, steps: i32): void {
    const people = this.z.columns;
    const row = this.z.row(this.trait);
    let height = this.measure();
    for (let taken = 0; taken < steps; taken++) {
      memory.copy(addressOf(this.before), row, usize(people) << 3);
      const logJacobian = this.transform(random);
      const trial = this.refactor() ? this.measure() : -Infinity;
      if (trial + logJacobian - height > -random.exponential()) height = trial;
      else memory.copy(row, addressOf(this.before), usize(people) << 3);
    }
    this.refactor();
  }

  /** Half the stretch comes before the shift and half after, so that the opposite draws undo the move. */
  private transform(random: Random): f64 {
    const people = this.z.columns;
    const row = this.z.row(this.trait);
    const length = stepLength(random, 2 + this.wider.length) / sqrt(f64(people));
    const logStretch = Math.SQRT1_2 * length * random.normal();
    const shift = length * random.normal();
    rescale(row, Math.exp(0.5 * logStretch), people);
    for (let i = 0; i < people; i++) this.z.set(this.trait, i, this.z.get(this.trait, i) + shift);
    for (let k = 0; k < this.wider.length; k++)
      addScaled(row, this.z.row(this.wider[k]), length * random.normal(), people);
    rescale(row, Math.exp(0.5 * logStretch), people);
    return people * logStretch;
  }

  private refactor(): bool {
    for (let j = 0; j < this.items.length; j++) if (!this.items[j].refactor()) return false;
    return true;
  }

  private measure(): f64 {
    let height = -0.5 * dot(this.z.row(this.trait), this.z.row(this.trait), this.z.columns);
    for (let j = 0; j < this.items.length; j++) height += this.items[j].measure();
    return height;
  }
}
