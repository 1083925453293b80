// The chain on everyone's traits and logistic variates. A draw is a vertex of each item's polytope.
import { addressOf, Matrix, rescale } from "../../numeric/matrix";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { SweptChain } from "../chains";
import { GradedFit } from "./fit";
import { ItemSampler } from "./item-sampler";
import { Categories, MISSING } from "./items";
import { TraitSampler } from "./trait-sampler";

const PERSON_STEPS = 2;
const SCALE_STEPS = 2;
const ITEM_STEPS_EACH = 1;

class GradedChain extends SweptChain {
  private readonly z: Matrix;
  private readonly items: ItemSampler[] = [];
  private readonly traits: TraitSampler[] = [];
  private readonly categories: Categories = new Categories();
  /** Of the parameters, since the steps were last tuned. */
  private readonly sums: Numbers;

  constructor(
    readonly fit: GradedFit,
    readonly bound: f64,
    readonly random: Random,
  ) {
    super();
    const test = fit.test;
    const z = new Matrix(test.traits, test.people);
    this.z = z;
    this.sums = allocate(test.parameterCount);
    for (let j = 0; j < test.items.length; j++) this.items.push(new ItemSampler(test.items[j], z, bound));
    for (let d = 0; d < test.traits; d++) this.traits.push(new TraitSampler(d, z, this.items));
  }

  start(): void {
    for (let i = 0; i < this.z.values.length; i++) this.z.values[i] = this.random.normal();
    this.sums.fill(0);
    for (let j = 0; j < this.items.length; j++) this.startItem(this.items[j]);
    this.retune(1);
  }

  /** One cycle renews every trait and every variate. */
  sweep(): void {
    const random = this.random;
    const items = this.items;
    for (let j = 0; j < items.length; j++) items[j].aim(random);
    for (let step = 0; step < PERSON_STEPS; step++)
      for (let d = 0; d < this.traits.length; d++) this.traits[d].movePeople(random);
    for (let d = 0; d < this.traits.length; d++) this.traits[d].moveScale(random, SCALE_STEPS);
    for (let j = 0; j < items.length; j++) {
      items[j].measure();
      items[j].walk(random, ITEM_STEPS_EACH * items[j].item.size);
      items[j].vertex.redrawVariates(random);
    }
  }

  /** From the 8th cycle, each doubling of the burn-in ends a window. */
  tune(sweeps: i32): void {
    for (let j = 0; j < this.items.length; j++) this.items[j].addPoint(this.sums, 1);
    if (sweeps >= 8 && popcnt(sweeps) === 1) this.retune(max(sweeps >> 1, 8));
  }

  record(draw: i32): void {
    const fit = this.fit;
    for (let j = 0; j < this.items.length; j++) {
      const item = this.items[j].item;
      const vertex = this.items[j].vertex;
      vertex.wander(this.random);
      fit.boundShares[j] += f64(vertex.touchesBound());
      // The margins may leave a parameter just past the bound, or an intercept just above the one before.
      for (let k = 0, most = this.bound; k < item.size; k++) {
        const value = max(min(vertex.point[k], most), -this.bound);
        fit.table.set(item.offset + k, draw, value);
        most = k + 1 < item.intercepts ? value : this.bound;
      }
    }
    for (let row = 0; row < fit.scores.rows; row++)
      fit.scores.set(row, draw, this.z.get(row % this.z.rows, row / this.z.rows));
  }

  /** Intercepts from the shares of the categories, and slopes at random about 1. */
  private startItem(sampler: ItemSampler): void {
    const item = sampler.item;
    const point = sampler.vertex.point;
    const shrinkage = min(1, (0.9 * this.bound) / Math.log(item.responses.length));
    for (let k = 0; k < item.intercepts; k++) {
      let above: f64 = 0;
      let rest: f64 = 0;
      for (let i = 0; i < item.responses.length; i++) {
        above += f64(item.responses[i] > k);
        rest += f64(item.responses[i] <= k && item.responses[i] !== MISSING);
      }
      point[k] = shrinkage * Math.log(above / rest);
    }
    for (let k = item.intercepts; k < item.size; k++) point[k] = 0.5 + this.random.uniform();
    sampler.addPoint(this.sums, 1);
    sampler.vertex.start(this.random);
  }

  private retune(count: i32): void {
    const means = this.sums;
    rescale(addressOf(means), 1 / f64(count), means.length);
    for (let j = 0; j < this.items.length; j++) this.items[j].tune(means, this.categories);
    for (let d = 0; d < this.traits.length; d++) this.traits[d].tune(means);
    means.fill(0);
  }
}

export function sampleGraded(
  fit: GradedFit,
  bound: f64,
  keepsScores: bool,
  chains: i32,
  burnIn: i32,
  thinning: i32,
  seed: f64,
  onProgress: i32,
): void {
  const test = fit.test;
  if (keepsScores) fit.scores = new Matrix(test.people * test.traits, fit.draws);
  new GradedChain(fit, bound, new Random(seed)).run(fit.draws, chains, burnIn, onProgress, thinning);
  for (let d = 0; d < test.traits; d++) fit.alignSigns(d);
  for (let j = 0; j < test.items.length; j++) fit.boundShares[j] /= fit.draws;
}
