// The fiducial law is that of independent traits z and logistic variates a, given that every item's polytope holds a
// point. A Gibbs step for one variate moves a polytope by about 1/n, so such a chain crawls. Instead we draw a normal
// direction c, and go to the vertex that is lowest in it. That depends only on the planes N which meet there, by
// c = N·λ with λ > 0. So the other variates integrate out, to the chances of their responses at the vertex, and the
// rest can take steps of 1/√n under the density
//
//   φ(z) · ∏ chances · ∏ logistic densities of the basis's variates · φ(N·λ)·|det N|.
import { Cholesky } from "../../numeric/cholesky";
import { softplus } from "../../numeric/logs";
import { addressOf, addScaled, dot, Matrix } from "../../numeric/matrix";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { expPair } from "../../numeric/vector";
import { Categories, Item, MISSING } from "./items";
import { Vertex } from "./vertex";

/** Keeps the steps finite where the responses say next to nothing. */
const LEAST_INFORMATION: f64 = 0.02;

/** Steps vary in length, since the width of their target does. */
export function stepLength(random: Random, dimensions: i32): f64 {
  return (0.6 + 1.4 * random.exponential()) / sqrt(f64(dimensions));
}

function logLogistic(a: f64): f64 {
  return a - 2 * softplus(a);
}

export class ItemSampler {
  readonly vertex: Vertex;
  /** The log of the chances and densities, kept by `measure` and `walk`. */
  height: f64 = 0;

  private readonly direction: Numbers;
  private readonly multipliers: Numbers;
  /** For each category y: exp(−α[y]), exp(α[y + 1]), and 1/(1 − their product). */
  private readonly topOdds: Numbers;
  private readonly footOdds: Numbers;
  private readonly widths: Numbers;
  private readonly information: Matrix;
  private readonly root: Cholesky;
  private readonly step: Numbers;
  private readonly before: Numbers;

  constructor(
    readonly item: Item,
    z: Matrix,
    bound: f64,
  ) {
    this.vertex = new Vertex(item, z, bound);
    this.direction = allocate(item.size);
    this.multipliers = allocate(item.size);
    this.topOdds = allocate(item.categories);
    this.footOdds = allocate(item.categories);
    this.widths = allocate(item.categories);
    this.information = new Matrix(item.size, item.size);
    this.root = new Cholesky(item.size);
    this.step = allocate(item.size);
    this.before = allocate(item.size);
  }

  /** Shapes the steps by Fisher's information at these parameters, given the traits. */
  tune(parameters: Numbers, categories: Categories): void {
    const item = this.item;
    const z = this.vertex.z;
    this.information.values.fill(0);
    for (let i = 0; i < z.columns; i++) {
      if (item.responses[i] === MISSING) continue;
      categories.evaluate(item, parameters, item.linear(parameters, z, i));
      categories.addInformation(item, z, i, 1, this.information);
    }
    for (let j = 0; j < item.size; j++) this.information.set(j, j, this.information.get(j, j) + LEAST_INFORMATION);
    this.root.factorSkipping(this.information, 0);
  }

  /** Draws c, and goes to its vertex. */
  aim(random: Random): void {
    for (let j = 0; j < this.item.size; j++) this.direction[j] = random.normal();
    this.vertex.descend(this.direction);
    if (!this.refactor()) throw new Error("the search for a vertex");
    this.vertex.edges.matrix.apply(addressOf(this.direction), addressOf(this.multipliers));
  }

  /** Finds the vertex again after the traits have changed under it. */
  refactor(): bool {
    if (!this.vertex.factor()) return false;
    this.place();
    return true;
  }

  /** Sets `height`, and returns it with the terms in N. */
  measure(): f64 {
    const direction = addressOf(this.direction);
    this.height = this.logHeight();
    this.vertex.normals.apply(addressOf(this.multipliers), direction);
    return this.height + this.vertex.edges.logDeterminant - 0.5 * dot(direction, direction, this.item.size);
  }

  /** Metropolis steps for the variates of the basis, which carry the vertex with them. */
  walk(random: Random, steps: i32): void {
    const vertex = this.vertex;
    const size = this.item.size;
    for (let taken = 0; taken < steps; taken++) {
      const length = stepLength(random, size);
      for (let j = 0; j < size; j++) {
        this.step[j] = length * random.normal();
        this.before[j] = vertex.variates[max(vertex.personOf(j), 0)];
      }
      this.root.solveUpper(this.step);
      this.shiftVariates(1);
      this.place();
      const height = this.logHeight();
      if (height - this.height > -random.exponential()) this.height = height;
      else this.shiftVariates(0);
    }
    this.place();
  }

  /** How the density is multiplied if one trait of one person changes, while the vertex and λ stay. */
  personRatio(person: i32, place: i32, change: f64): f64 {
    const vertex = this.vertex;
    const y = this.item.responses[person];
    const shift = vertex.point[place] * change;
    if (y === MISSING) return 1;
    if (vertex.held[person] === 0)
      return this.rarity(y, vertex.linear[person]) / this.rarity(y, vertex.linear[person] + shift);

    let stretch: f64 = 1;
    let turn: f64 = 0;
    for (let k = 0; k < this.item.size; k++) {
      if (vertex.personOf(k) !== person) continue;
      stretch += vertex.signOf(k) * change * vertex.edges.matrix.get(k, place);
      turn += vertex.signOf(k) * change * this.multipliers[k];
    }
    const c = dot(vertex.normals.row(place), addressOf(this.multipliers), this.item.size);
    const a = vertex.variates[person];
    // The determinant counts twice, since the variates are exchanged for the point that they fix.
    return stretch * stretch * Math.exp(logLogistic(a + shift) - logLogistic(a) - turn * (c + 0.5 * turn));
  }

  /** Follows such a change, which has been made. */
  followPerson(person: i32, place: i32, change: f64): void {
    const vertex = this.vertex;
    vertex.linear[person] += vertex.point[place] * change;
    if (vertex.held[person] === 0) return;
    vertex.variates[person] += vertex.point[place] * change;
    if (!vertex.factor()) throw new Error("the search for a vertex");
  }

  addPoint(sums: Numbers, weight: f64): void {
    addScaled(addressOf(sums, this.item.offset), addressOf(this.vertex.point), weight, this.item.size);
  }

  /** From where they were before, by this share of what the step does to their planes. */
  private shiftVariates(share: f64): void {
    const vertex = this.vertex;
    for (let k = 0; k < this.item.size; k++) {
      let shift: f64 = 0;
      for (let j = 0; j < this.item.size; j++) shift += vertex.normals.get(j, k) * this.step[j];
      const person = vertex.personOf(k);
      if (person >= 0) vertex.variates[person] = this.before[k] + share * vertex.signOf(k) * shift;
    }
  }

  private place(): void {
    const levels = this.vertex.levels;
    this.vertex.place();
    for (let y = 0; y < this.item.categories; y++) {
      this.topOdds[y] = Math.exp(-levels[y]);
      this.footOdds[y] = Math.exp(levels[y + 1]);
      this.widths[y] = levels[y] > levels[y + 1] ? -1 / Math.expm1(levels[y + 1] - levels[y]) : Infinity;
    }
  }

  /** The reciprocal of a response's chance, but for the category's width. */
  private rarity(y: i32, linear: f64): f64 {
    const exponents = f64x2.pmin(f64x2(-linear, linear), f64x2.splat(700));
    const odds = f64x2.mul(inline.always(expPair(exponents)), f64x2(this.topOdds[y], this.footOdds[y]));
    return (1 + f64x2.extract_lane(odds, 0)) * (1 + f64x2.extract_lane(odds, 1));
  }

  private logHeight(): f64 {
    const vertex = this.vertex;
    const responses = this.item.responses;
    let sum = this.logBasisDensity();
    if (!(sum > -Infinity)) return -Infinity;
    let product: f64 = 1;
    for (let i = 0; i < responses.length; i++) {
      const y = responses[i];
      if (y === MISSING || vertex.held[i] > 0) continue;
      product *= this.rarity(y, vertex.linear[i]) * this.widths[y];
      if (product < 1e100) continue;
      sum -= Math.log(product);
      product = 1;
    }
    return sum - Math.log(product);
  }

  /** −∞ if the vertex is outside the box, or beyond the other plane of a person in the basis. */
  private logBasisDensity(): f64 {
    const vertex = this.vertex;
    let sum: f64 = 0;
    for (let k = 0; k < this.item.size; k++) {
      if (!(abs(vertex.point[k]) <= vertex.bound + 1e-6)) return -Infinity;
      const person = vertex.personOf(k);
      if (person < 0) continue;
      const y = this.item.responses[person];
      const room = vertex.levels[y] - vertex.levels[y + 1] + 2 * vertex.margins[person];
      if (vertex.held[person] === 1 && room < 0) return -Infinity;
      sum += logLogistic(vertex.variates[person]) / vertex.held[person];
    }
    return sum;
  }
}
