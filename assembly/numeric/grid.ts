// A density known up to a constant, tabulated once on the quadrature's nodes. What follows is free of the data's size.
import { withRoom } from "./arrays";
import { ascendingOrder, countUpTo } from "./order";
import { LogPeak } from "./peak";
import { Integrand, KinkedIntegrand } from "./quadrature";
import { Random } from "./random";
import { allocate, Numbers } from "./scratch";
import { Link, SolvedDistribution } from "./solved";
import { copyNumbers } from "./vector";

const NODES_PER_WIDTH: f64 = 10;
/** The nodes of one interpolating polynomial. */
const STENCIL = 8;
/** Between two nodes the log density is taken to rise no more than this above both. */
const OVERSHOOT: f64 = 0.02;
const MAX_ROUNDS = 10_000;

/** A smooth log density on the whole line. */
export abstract class LogDensity extends LogPeak {
  /** Smooth by-products that `at` leaves here. The grid keeps and interpolates them. */
  readonly notes: Numbers;

  constructor(noteCount: i32 = 0) {
    super();
    this.notes = allocate(noteCount);
  }
}

/** Integrates the density, and keeps each node as a row: its place, its log height and its notes. */
class Recorder extends Integrand {
  rows: Numbers = allocate(1024);
  count: i32 = 0;

  constructor(
    readonly density: LogDensity,
    readonly stride: i32,
  ) {
    super();
  }

  at(v: f64): f64 {
    const log = this.density.at(v) - this.density.height;
    if (log === -Infinity) return 0;
    if (!(log < 700)) throw new Error("the search for the density's peak");
    const from = this.count++ * this.stride;
    this.rows = withRoom(this.rows, from + this.stride);
    this.rows[from] = v;
    this.rows[from + 1] = log;
    copyNumbers(this.density.notes, this.rows, this.stride - 2, from + 2);
    return Math.exp(log);
  }
}

class GridDensity extends KinkedIntegrand {
  constructor(readonly grid: Grid) {
    super();
  }

  inside(v: f64): f64 {
    return this.grid.moveTo(v);
  }
}

/** Tails are good to about 1e-8 of their size, or to 1e-12 if that is more. */
export class Grid extends SolvedDistribution {
  readonly nodes: Numbers;
  /** They add up to 1, and give the mean of a smooth function. */
  readonly weights: Numbers;
  /** The log of the density's integral. */
  logTotal: f64 = 0;
  /** The point last visited, and the notes there. */
  point: f64 = 0;
  readonly notes: Numbers;

  private readonly logs: Numbers;
  private readonly allNotes: Numbers;
  /** The probability below each node, and the mass of the sampler's envelope. Filled on first use. */
  private below: Numbers | null = null;
  private envelope: Numbers | null = null;
  private integrand: GridDensity | null = null;

  constructor(recorder: Recorder, integral: f64) {
    super(Link.Identity);
    const count = recorder.count;
    const nodes = allocate(count);
    const notes = allocate(recorder.stride - 2);
    this.nodes = nodes;
    this.notes = notes;
    this.weights = allocate(count);
    this.logs = allocate(count);
    this.allNotes = allocate(count * notes.length);

    for (let i = 0; i < count; i++) nodes[i] = recorder.rows[i * recorder.stride];
    const order = ascendingOrder(nodes);
    for (let i = 0; i < count; i++) {
      const from = order[i] * recorder.stride;
      nodes[i] = recorder.rows[from];
      this.logs[i] = recorder.rows[from + 1] - Math.log(integral);
      for (let k = 0; k < notes.length; k++) this.allNotes[i * notes.length + k] = recorder.rows[from + 2 + k];
    }
    // Under the sinh substitution a node's weight is in exact proportion to the gap between its neighbours.
    let total: f64 = 0;
    for (let i = 1; i < count - 1; i++)
      total += this.weights[i] = Math.exp(this.logs[i]) * (nodes[i + 1] - nodes[i - 1]);
    for (let i = 0; i < count; i++) this.weights[i] /= total;
    this.logTotal = recorder.density.height + Math.log(integral);
    this.low = nodes[0];
    this.high = nodes[count - 1];
    this.spread = recorder.density.width;
  }

  moveToNode(index: i32): void {
    this.point = this.nodes[index];
    for (let k = 0; k < this.notes.length; k++) this.notes[k] = this.allNotes[index * this.notes.length + k];
  }

  /** Interpolates the notes at a point within the grid, and returns the density there. */
  moveTo(v: f64): f64 {
    const nodes = this.nodes;
    const notes = this.notes;
    const cell = this.cellOf(v);
    const first = min(max(cell + 1 - STENCIL / 2, 0), nodes.length - STENCIL);
    let log: f64 = 0;
    for (let k = 0; k < notes.length; k++) notes[k] = 0;
    for (let i = first; i < first + STENCIL; i++) {
      let top: f64 = 1;
      let bottom: f64 = 1;
      for (let j = first; j < first + STENCIL; j++) {
        top *= j === i ? 1 : v - nodes[j];
        bottom *= j === i ? 1 : nodes[i] - nodes[j];
      }
      log += (top / bottom) * this.logs[i];
      for (let k = 0; k < notes.length; k++) notes[k] += (top / bottom) * this.allNotes[i * notes.length + k];
    }
    this.point = v;
    return Math.exp(min(log, this.ceiling(cell)));
  }

  evaluate(x: f64, _y: f64): void {
    const v = min(max(x, this.low), this.high);
    const cell = this.cellOf(v);
    const below = this.cumulative();
    this.setTail(min((below[cell] + this.massUpTo(cell, v)) / below[below.length - 1], 1), false);
    this.kernel = this.moveTo(v);
  }

  guess(p: f64, upperTail: bool): f64 {
    const below = this.cumulative();
    const share = upperTail ? 1 - p : p;
    const cell = min(max(countUpTo(below, share) - 1, 0), below.length - 2);
    const along = min((share - below[cell]) / (below[cell + 1] - below[cell] + 1e-300), 1);
    return this.nodes[cell] + along * (this.nodes[cell + 1] - this.nodes[cell]);
  }

  roughQuantile(p: f64, upperTail: bool): f64 {
    return this.guess(p, upperTail);
  }

  /** Draws a point by rejection under a step function, and moves there. */
  draw(random: Random): f64 {
    const nodes = this.nodes;
    if (!this.envelope) {
      const masses = allocate(nodes.length);
      for (let i = 1; i < nodes.length; i++)
        masses[i] = masses[i - 1] + Math.exp(this.ceiling(i - 1)) * (nodes[i] - nodes[i - 1]);
      this.envelope = masses;
    }
    const envelope = changetype<Numbers>(this.envelope);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const cell = countUpTo(envelope, random.uniform() * envelope[nodes.length - 1], nodes.length - 1) - 1;
      const length = nodes[cell + 1] - nodes[cell];
      const density = this.moveTo(nodes[cell] + random.uniform() * length);
      if (random.uniform() * (envelope[cell + 1] - envelope[cell]) <= density * length) return this.point;
    }
    throw new Error("the grid sampler");
  }

  private cellOf(v: f64): i32 {
    return max(countUpTo(this.nodes, v, this.nodes.length - 1) - 1, 0);
  }

  private ceiling(cell: i32): f64 {
    return max(this.logs[cell], this.logs[cell + 1]) + OVERSHOOT;
  }

  private massUpTo(cell: i32, to: f64): f64 {
    if (!this.integrand) this.integrand = new GridDensity(this);
    const error = 1e-7 * Math.exp(this.ceiling(cell)) * (to - this.nodes[cell]) + 1e-15;
    return changetype<GridDensity>(this.integrand).integrateBetween(this.nodes[cell], to, error);
  }

  private cumulative(): Numbers {
    if (!this.below) {
      const below = allocate(this.nodes.length);
      for (let i = 1; i < below.length; i++) below[i] = below[i - 1] + this.massUpTo(i - 1, this.nodes[i]);
      this.below = below;
    }
    return changetype<Numbers>(this.below);
  }
}

/** Looks for the peak from `start`, in steps of about `scale`. A second peak beyond a fall of 28 is missed. */
export function tabulateDensity(density: LogDensity, start: f64, scale: f64): Grid {
  density.locate(start, scale);
  const recorder = new Recorder(density, density.notes.length + 2);
  // The rounding of a sum over millions of rows must not be taken for a feature.
  const noise = 1e-13 * abs(density.height);
  recorder.tolerance = max(1e-13, 1e3 * noise * noise);
  // A looser tolerance would cut the tails short.
  const reach = (recorder.tolerance > 1e-13 ? 8 : 3) * density.width;
  const integral = recorder.integrate(density.centre, density.width / NODES_PER_WIDTH, 0, reach);
  if (recorder.count < STENCIL) throw new Error("the density's grid");
  return new Grid(recorder, integral);
}
