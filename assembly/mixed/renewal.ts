// Alteration never turns an effect's normals, so after many resamplings the particles share a few directions. That
// biases crossed designs in a way that every batch repeats. These Metropolis moves, made at the end, renew them.
//
// A polytope is named by its first vertex in dictionary order from the last coordinate, an order that alteration keeps.
// Hold that vertex still. The normals then have their own density times |det M|, where M has the rows of the vertex's
// facets, on the set where every fitted value is within its bounds and each edge from the vertex points forward.
import { addressOf, addScaled, clear, dot, Matrix } from "../numeric/matrix";
import { Indices } from "../numeric/order";
import { PivotedQr } from "../numeric/qr";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Polytope } from "./polytope";
import { Schedule } from "./schedule";

/** A direction's elements below this share of the greatest are zeros that rounding spoilt. */
const SPOILT_ZERO: f64 = 1e-8;
/** Most offers are turned down, since they would turn an edge backward. */
const SWAPS_PER_FACET = 8;

/** Whether the last element that is not zero is positive. */
function pointsForward(direction: usize, dimension: i32): bool {
  let size: f64 = 0;
  for (let j = 0; j < dimension; j++) size = max(size, abs(load<f64>(direction + (usize(j) << 3))));
  for (let j = dimension - 1; j >= 0; j--) {
    const element = load<f64>(direction + (usize(j) << 3));
    if (abs(element) > SPOILT_ZERO * size) return element > 0;
  }
  return false;
}

/** Two effects, the second nested in the first. A level of the first can move if its levels of the second move back. */
class Trade {
  /** For each inner level its outer level, and for each outer level the number of inner ones. */
  readonly parents: Indices;
  readonly counts: Numbers;

  constructor(
    schedule: Schedule,
    readonly outer: i32,
    readonly inner: i32,
  ) {
    const offsets = schedule.offsets;
    this.parents = new StaticArray<i32>(offsets[inner + 1] - offsets[inner]);
    this.counts = allocate(offsets[outer + 1] - offsets[outer]);
    for (let k = 0; k < this.parents.length; k++) {
      const parent = schedule.place(schedule.firstSteps[offsets[inner] + k], outer) - offsets[outer];
      this.parents[k] = parent;
      this.counts[parent] += 1;
    }
  }
}

export class Renewal {
  readonly trades: Trade[] = [];
  /** The steps of the vertex's facets, and their rows M. */
  private readonly steps: Indices;
  private readonly rows: Matrix;
  private readonly qr: PivotedQr;
  /** Row i is column i of M⁻¹, which runs along the edge that leaves facet i. */
  private edges: Matrix;
  private trialEdges: Matrix;
  private readonly direction: Numbers;
  private readonly solution: Numbers;
  private readonly changes: Numbers;

  constructor(readonly schedule: Schedule) {
    const dimension = schedule.dimension;
    this.steps = new StaticArray<i32>(dimension);
    this.rows = new Matrix(dimension, dimension);
    this.qr = new PivotedQr(dimension, dimension);
    this.edges = new Matrix(dimension, dimension);
    this.trialEdges = new Matrix(dimension, dimension);
    this.direction = allocate(dimension);
    this.solution = allocate(dimension);
    this.changes = allocate(schedule.steps);
    for (let outer = 0; outer < schedule.effects; outer++)
      for (let inner = outer + 1; inner < schedule.effects; inner++)
        if (schedule.isNested(inner, outer)) this.trades.push(new Trade(schedule, outer, inner));
  }

  /** Reduces the polytope to its first vertex. */
  begin(polytope: Polytope): void {
    const dimension = polytope.dimension;
    let first = 0;
    for (let v = 1; v < polytope.count; v++) {
      for (let j = 0; j < dimension; j++) this.direction[j] = polytope.coordinate(first, j) - polytope.coordinate(v, j);
      if (pointsForward(addressOf(this.direction), dimension)) first = v;
    }
    polytope.keepOnly(first);
    for (let i = 0; i < dimension; i++) this.steps[i] = polytope.facet(0, i) >> 1;
  }

  /** Offers other facets to the vertex, and a move to every level in every trade. */
  sweep(normals: usize, vertex: Polytope, random: Random): void {
    const dimension = vertex.dimension;
    for (let i = 0; i < dimension; i++) this.schedule.fillRow(this.steps[i], normals, this.rows.row(i));
    if (this.qr.factor(this.rows, 1e-7) < dimension) return;
    for (let i = 0; i < dimension; i++) {
      for (let j = 0; j < dimension; j++) this.direction[j] = f64(i === j);
      this.qr.solve(this.direction, this.solution);
      for (let j = 0; j < dimension; j++) this.edges.set(i, j, this.solution[j]);
    }
    for (let k = 0; k < SWAPS_PER_FACET * dimension; k++) this.swapFacet(k % dimension, normals, vertex, random);
    for (let t = 0; t < this.trades.length; t++) this.exchange(this.trades[t], normals, vertex, random);
  }

  /** A random step's fitted value goes to one of its bounds, and that of a facet's step goes anywhere within its own. */
  private swapFacet(position: i32, normals: usize, vertex: Polytope, random: Random): void {
    const schedule = this.schedule;
    const dimension = vertex.dimension;
    const last = dimension - 1;
    const facet = i32(2 * schedule.steps * random.uniform());
    // Drawn at once, so that a refusal that turns on rounding cannot shift the stream.
    const along = random.uniform();
    const chance = random.uniform();
    const entering = facet >> 1;
    const leaving = this.steps[position];
    for (let i = 0; i < dimension; i++) if (this.steps[i] === entering) return;

    const row = addressOf(this.direction);
    const edges = this.edges;
    const isLower = (facet & 1) === 0;
    const held = this.errorFor(
      entering,
      isLower ? schedule.lowers[entering] : schedule.uppers[entering],
      normals,
      vertex,
    );
    const wasFree = this.direction[last];
    this.direction[last] = held;
    const ratio = dot(row, edges.row(position), dimension);
    if (ratio > 0 !== (isLower === pointsForward(edges.row(position), dimension))) return;
    const trial = this.trialEdges;
    for (let i = 0; i < dimension; i++) {
      const share = (dot(row, edges.row(i), dimension) - f64(i === position)) / ratio;
      for (let j = 0; j < dimension; j++) trial.set(i, j, edges.get(i, j) - share * edges.get(position, j));
      if (i !== position && pointsForward(trial.row(i), dimension) !== pointsForward(edges.row(i), dimension)) return;
    }

    const width = schedule.uppers[leaving] - schedule.lowers[leaving];
    const freed = this.errorFor(leaving, schedule.lowers[leaving] + width * along, normals, vertex);
    const wasHeld = this.direction[last];
    const densities = Math.exp(0.5 * (wasFree * wasFree + wasHeld * wasHeld - held * held - freed * freed));
    const odds = (abs(ratio) * densities * width) / (schedule.uppers[entering] - schedule.lowers[entering]);
    if (!(chance < odds)) return;
    store<f64>(normals + (usize(schedule.place(entering, schedule.effects - 1)) << 3), held);
    store<f64>(normals + (usize(schedule.place(leaving, schedule.effects - 1)) << 3), freed);
    this.steps[position] = entering;
    this.edges = trial;
    this.trialEdges = edges;
  }

  /** The error that would give a step this fitted value. Leaves the step's present row in `direction`. */
  private errorFor(step: i32, fitted: f64, normals: usize, vertex: Polytope): f64 {
    const last = vertex.dimension - 1;
    this.schedule.fillRow(step, normals, addressOf(this.direction));
    return (fitted - dot(addressOf(this.direction), vertex.vertex(0), last)) / vertex.coordinate(0, last);
  }

  private exchange(trade: Trade, normals: usize, vertex: Polytope, random: Random): void {
    const schedule = this.schedule;
    const rate =
      vertex.coordinate(0, schedule.fixed + trade.outer) / vertex.coordinate(0, schedule.fixed + trade.inner);
    if (!(abs(rate) < 1e100)) return;
    const outer = normals + (usize(schedule.offsets[trade.outer]) << 3);
    const inner = normals + (usize(schedule.offsets[trade.inner]) << 3);
    const changes = this.changes;
    const parents = trade.parents;
    const counts = trade.counts;

    // Each change is proposed from the normals' own density, so it is certain unless it touches M.
    clear(addressOf(changes), counts.length);
    for (let k = 0; k < parents.length; k++) changes[parents[k]] += load<f64>(inner + (usize(k) << 3));
    for (let j = 0; j < counts.length; j++) {
      const precision = 1 + counts[j] * rate * rate;
      changes[j] =
        (rate * changes[j] - load<f64>(outer + (usize(j) << 3)) + sqrt(precision) * random.normal()) / precision;
    }
    for (let i = 0, seen = 0; i < vertex.dimension; i++) {
      if (seen & (1 << i)) continue;
      const place = schedule.place(this.steps[i], trade.outer);
      let touched = 0;
      for (let k = i; k < vertex.dimension; k++)
        if (schedule.place(this.steps[k], trade.outer) === place) touched |= 1 << k;
      seen |= touched;
      const level = place - schedule.offsets[trade.outer];
      if (!this.accepts(trade, rate, changes[level], touched, random)) changes[level] = 0;
    }
    addScaled(outer, addressOf(changes), 1, counts.length);
    for (let k = 0; k < parents.length; k++) {
      const at = inner + (usize(k) << 3);
      store<f64>(at, load<f64>(at) - rate * changes[parents[k]]);
    }
  }

  /** The move adds one vector to the rows whose bits are set, so M⁻¹ follows by Sherman and Morrison's formula. */
  private accepts(trade: Trade, rate: f64, change: f64, touched: i32, random: Random): bool {
    const edges = this.edges;
    const trial = this.trialEdges;
    const dimension = edges.rows;
    const outer = this.schedule.fixed + trade.outer;
    const inner = this.schedule.fixed + trade.inner;
    const sum = this.direction;
    for (let j = 0; j < dimension; j++) sum[j] = 0;
    for (let i = 0; i < dimension; i++) if (touched & (1 << i)) addScaled(addressOf(sum), edges.row(i), 1, dimension);
    const ratio = 1 + change * (sum[outer] - rate * sum[inner]);
    if (!(random.uniform() < abs(ratio))) return false;
    for (let i = 0; i < dimension; i++) {
      const share = (change * (edges.get(i, outer) - rate * edges.get(i, inner))) / ratio;
      for (let j = 0; j < dimension; j++) trial.set(i, j, edges.get(i, j) - share * sum[j]);
      if (pointsForward(trial.row(i), dimension) !== pointsForward(edges.row(i), dimension)) return false;
    }
    this.edges = trial;
    this.trialEdges = edges;
    return true;
  }
}
