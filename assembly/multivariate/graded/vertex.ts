// A vertex of one item's polytope: the parameters that give its responses, for the present traits z and logistic
// variates a (Liu 2015, eq. 2.7). A response y means α[y + 1] + β·z < a ≤ α[y] + β·z, where α[0] and α[K] are ± the
// bound. The polytope is never built. The vertex travels along its edges, as in the simplex method.
import { randomIndex } from "../../numeric/choice";
import { Inverse } from "../../numeric/inverse";
import { addressOf, addScaled, clear, dot, Matrix, rescale } from "../../numeric/matrix";
import { Indices } from "../../numeric/order";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { Item, MISSING } from "./items";

/** Each plane is moved out by this much or twice it, so that no more meet at a vertex than there are parameters. */
const MARGIN: f64 = 1e-8;
const NO_PLANE = -1;
/** A random walk of this many edges for each parameter all but forgets the vertex that it left. */
const WALK_LENGTH = 4;

/**
 * Planes are numbered: 2i holds person i's a below the top of the response's interval, and 2i + 1 above its foot. The
 * faces of the box on the slopes follow. Each is normal·point ≥ offset.
 */
export class Vertex {
  readonly point: Numbers;
  /** The planes that meet here, and how many of them are each person's. */
  readonly basis: Indices;
  readonly held: Indices;
  readonly variates: Numbers;
  readonly margins: Numbers;
  /** α[0] to α[K], and each person's β·z. */
  readonly levels: Numbers;
  readonly linear: Numbers;
  /** Column k is the normal of plane k of the basis. Row k of the inverse is the edge that leaves that plane. */
  readonly normals: Matrix;
  readonly edges: Inverse;

  private readonly normal: Numbers;
  private readonly levelRates: Numbers;
  private readonly linearRates: Numbers;
  /** The nearest plane found so far along an edge. */
  private blocker: i32 = NO_PLANE;
  private distance: f64 = 0;

  constructor(
    readonly item: Item,
    readonly z: Matrix,
    readonly bound: f64,
  ) {
    const people = z.columns;
    const margins = allocate(people).fill(2 * MARGIN);
    for (let k = 0; k < item.categories; k++) margins[item.responses.indexOf(k)] = MARGIN;
    this.point = allocate(item.size);
    this.basis = new StaticArray<i32>(item.size);
    this.held = new StaticArray<i32>(people);
    this.variates = allocate(people);
    this.margins = margins;
    this.levels = allocate(item.categories + 1);
    this.linear = allocate(people);
    this.normals = new Matrix(item.size, item.size);
    this.edges = new Inverse(item.size);
    this.normal = allocate(item.size);
    this.levelRates = allocate(item.categories + 1);
    this.linearRates = allocate(people);
  }

  /** Whose plane k of the basis is, or −1. */
  personOf(k: i32): i32 {
    return this.basis[k] < 2 * this.z.columns ? this.basis[k] >> 1 : -1;
  }

  /** 1 if the normal of plane k of the basis holds z, and −1 if it holds −z. */
  signOf(k: i32): f64 {
    return this.basis[k] & 1 ? -1 : 1;
  }

  /** Draws variates for which `point` is inside the polytope, and goes from there to a vertex. */
  start(random: Random): void {
    this.basis.fill(NO_PLANE);
    this.held.fill(0);
    this.edges.matrix.setIdentity();
    this.spread(addressOf(this.point), this.bound, this.levels, this.linear);
    this.redrawVariates(random);
    for (let k = 0; k < this.item.size; k++) this.pivot(k);
  }

  /** Each variate that is not of the basis, from the logistic law within its interval. */
  redrawVariates(random: Random): void {
    const responses = this.item.responses;
    const odds = this.levelRates;
    for (let k = 0; k < odds.length; k++) odds[k] = Math.exp(this.levels[k]);
    for (let i = 0; i < responses.length; i++) {
      if (responses[i] === MISSING || this.held[i] > 0) continue;
      const growth = Math.exp(this.linear[i]);
      const foot = growth * odds[responses[i] + 1];
      const top = growth * odds[responses[i]];
      const u = random.uniform();
      const ofFoot = (1 - u) * (1 + top);
      const ofTop = u * (1 + foot);
      this.variates[i] = Math.log((ofFoot * foot + ofTop * top) / (ofFoot + ofTop));
    }
  }

  /** Sets `normals` and `edges` for the present traits. False if the planes do not meet in a point. */
  factor(): bool {
    for (let k = 0; k < this.item.size; k++) {
      this.fillNormal(this.basis[k]);
      for (let j = 0; j < this.item.size; j++) this.normals.set(j, k, this.normal[j]);
    }
    return this.edges.invert(this.normals);
  }

  /** Puts the point where the planes of the basis now meet. */
  place(): void {
    for (let k = 0; k < this.item.size; k++) this.normal[k] = this.offsetOf(this.basis[k]);
    this.edges.matrix.applyTransposed(addressOf(this.normal), addressOf(this.point));
    this.spread(addressOf(this.point), this.bound, this.levels, this.linear);
  }

  /** Goes to the vertex at which direction·point is least, by the steepest edges. */
  descend(direction: Numbers): void {
    const size = this.item.size;
    const edges = this.edges.matrix;
    for (let step = 0; step < 1000 * size; step++) {
      let best = -1;
      let steepest: f64 = -1e-12;
      for (let k = 0; k < size; k++) {
        const slope = dot(edges.row(k), addressOf(direction), size) / sqrt(dot(edges.row(k), edges.row(k), size));
        if (slope < steepest) best = k;
        steepest = min(steepest, slope);
      }
      if (best < 0) return;
      this.pivot(best);
    }
    throw new Error("the search for a vertex");
  }

  /** Every vertex has the same number of edges, so the walk's law tends to the uniform one. */
  wander(random: Random): void {
    const size = this.item.size;
    for (let steps = WALK_LENGTH * size + randomIndex(random, 2); steps > 0; steps--)
      this.pivot(randomIndex(random, size));
  }

  /** Whether a face of the box, or the plane of an outermost intercept, is among those that meet here. */
  touchesBound(): bool {
    for (let k = 0; k < this.item.size; k++) {
      if (this.personOf(k) < 0) return true;
      const level = this.levelOf(this.basis[k]);
      if (level === 0 || level === this.item.categories) return true;
    }
    return false;
  }

  private levelOf(plane: i32): i32 {
    return this.item.responses[plane >> 1] + (plane & 1);
  }

  private fillNormal(plane: i32): void {
    const item = this.item;
    const normal = this.normal.fill(0);
    const sign: f64 = plane & 1 ? -1 : 1;
    const person = plane >> 1;
    if (person >= this.z.columns) normal[item.intercepts + person - this.z.columns] = sign;
    else {
      const level = this.levelOf(plane);
      if (level > 0 && level < item.categories) normal[level - 1] = sign;
      for (let slot = 0; slot < item.traits.length; slot++)
        normal[item.intercepts + slot] = sign * this.z.get(item.traits[slot], person);
    }
  }

  private offsetOf(plane: i32): f64 {
    const person = plane >> 1;
    if (person >= this.z.columns) return -this.bound;
    const level = this.levelOf(plane);
    const outermost = level === 0 || level === this.item.categories ? this.bound : 0;
    return (plane & 1 ? -this.variates[person] : this.variates[person]) - this.margins[person] - outermost;
  }

  /** The intercepts and each person's β·z, of a point or a direction. */
  private spread(parameters: usize, outermost: f64, levels: Numbers, linear: Numbers): void {
    const item = this.item;
    levels[0] = outermost;
    levels[item.categories] = -outermost;
    memory.copy(addressOf(levels, 1), parameters, usize(item.intercepts) << 3);
    clear(addressOf(linear), linear.length);
    for (let slot = 0; slot < item.traits.length; slot++) {
      const slope = load<f64>(parameters + (usize(item.intercepts + slot) << 3));
      addScaled(addressOf(linear), this.z.row(item.traits[slot]), slope, linear.length);
    }
  }

  /** Leaves plane k of the basis along its edge, and takes in its place the first plane met. */
  private pivot(k: i32): void {
    const size = this.item.size;
    const edges = this.edges.matrix;
    this.findBlocker(k);
    addScaled(addressOf(this.point), edges.row(k), this.distance, size);
    addScaled(addressOf(this.levels), addressOf(this.levelRates), this.distance, this.levels.length);
    addScaled(addressOf(this.linear), addressOf(this.linearRates), this.distance, this.linear.length);

    this.countHeld(k, -1);
    this.basis[k] = this.blocker;
    this.countHeld(k, 1);
    this.fillNormal(this.blocker);
    const normal = addressOf(this.normal);
    rescale(edges.row(k), 1 / dot(normal, edges.row(k), size), size);
    for (let j = 0; j < size; j++)
      if (j !== k) addScaled(edges.row(j), edges.row(k), -dot(normal, edges.row(j), size), size);
  }

  private countHeld(k: i32, change: i32): void {
    const person = this.personOf(k);
    if (person >= 0) this.held[person] += change;
  }

  private findBlocker(k: i32): void {
    const item = this.item;
    const responses = item.responses;
    const levels = this.levels;
    const levelRates = this.levelRates;
    const edges = this.edges.matrix;
    // A slower approach than this is rounding, of a plane that is parallel to the edge.
    const least = 1e-11 * sqrt(dot(edges.row(k), edges.row(k), item.size));
    this.spread(edges.row(k), 0, levelRates, this.linearRates);
    this.blocker = NO_PLANE;
    this.distance = f64.MAX_VALUE;
    for (let j = item.intercepts; j < item.size; j++) {
      const face = 2 * (responses.length + j - item.intercepts);
      this.approach(face, this.bound + this.point[j], -edges.get(k, j), least);
      this.approach(face + 1, this.bound - this.point[j], edges.get(k, j), least);
    }
    for (let i = 0; i < responses.length; i++) {
      const y = responses[i];
      if (y === MISSING) continue;
      const excess = this.linear[i] - this.variates[i];
      const headroom = levels[y] + excess + this.margins[i];
      const footroom = this.margins[i] - excess - levels[y + 1];
      const fall = -levelRates[y] - this.linearRates[i];
      const rise = levelRates[y + 1] + this.linearRates[i];
      if (headroom < fall * this.distance) this.approach(2 * i, headroom, fall, least);
      if (footroom < rise * this.distance) this.approach(2 * i + 1, footroom, rise, least);
    }
    if (this.blocker === NO_PLANE) throw new Error("the search for a vertex");
  }

  private approach(plane: i32, room: f64, speed: f64, least: f64): void {
    if (!(speed > least && room < speed * this.distance) || this.basis.includes(plane)) return;
    this.blocker = plane;
    this.distance = max(room, 0) / speed;
  }
}
