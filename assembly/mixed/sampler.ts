// Sequential Monte Carlo for a normal linear mixed model (Cisewski and Hannig 2012), in independent batches.

import { toIndices } from "../numeric/arrays";
import { chooseParents, normaliseLogWeights } from "../numeric/choice";
import { Progress } from "../numeric/host";
import { addressOf, dot, Matrix } from "../numeric/matrix";
import { chainStart } from "../numeric/mixing";
import { Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { copyNumbers } from "../numeric/vector";
import { Alteration } from "./alteration";
import { Design } from "./design";
import { diagnosis, Fault } from "./fault";
import { Block, LevelProposal } from "./level-proposal";
import { Particle } from "./particle";
import { MAX_VERTICES, Shelf } from "./polytope";
import { Renewal } from "./renewal";
import { leadWithStart, Schedule } from "./schedule";

/** Very coarse data can give polytopes far larger than the limits on the input expect. */
const MAX_SHELF_WORDS = 30_000_000;
const MAX_WORK: f64 = 6e10;

const RENEWAL_SWEEPS = 8;

class Sampler {
  /** Of the present batch: its size, and its least effective size so far. */
  size: i32 = 0;
  leastEffective: f64 = 0;
  /** The words of all the vertices that have been visited. */
  private work: f64 = 0;
  private random: Random = new Random(0);
  private readonly particle: Particle;
  private readonly proposal: LevelProposal;
  private readonly renewal: Renewal;
  private readonly blocks: Block[] = [];
  private readonly alterations: Alteration[] = [];
  private readonly logWeights: Numbers;
  private readonly weights: Numbers;
  private readonly parents: Indices;
  // A pass reads one of each pair and writes the other.
  private normals: Matrix;
  private nextNormals: Matrix;
  private shelf: Shelf;
  private nextShelf: Shelf;

  constructor(
    readonly schedule: Schedule,
    readonly progress: Progress,
    capacity: i32,
  ) {
    this.particle = new Particle(schedule);
    this.proposal = new LevelProposal(schedule);
    this.renewal = new Renewal(schedule);
    this.logWeights = allocate(capacity);
    this.weights = allocate(capacity);
    this.parents = new StaticArray<i32>(capacity);
    this.normals = new Matrix(capacity, schedule.levels);
    this.nextNormals = new Matrix(capacity, schedule.levels);
    this.shelf = new Shelf(capacity);
    this.nextShelf = new Shelf(capacity);
    for (let e = 0; e < schedule.effects; e++) this.alterations.push(new Alteration(schedule, e));
    for (let from = schedule.dimension; from < schedule.steps; from = schedule.blockEnd(from))
      this.blocks.push(new Block(schedule, from, schedule.blockEnd(from)));
  }

  /** Leaves particles of equal weight. False if the polytopes grew too large. */
  run(size: i32, seed: f64, batch: i32): bool {
    this.size = size;
    this.leastEffective = size;
    this.random = new Random(seed, batch + 1);
    for (let i = 0; i < size; i++) {
      this.particle.normals = this.normals.row(i);
      this.logWeights[i] = this.particle.start(this.random);
      this.shelf.put(i, this.particle.polytope);
    }
    for (let b = 0; b < this.blocks.length; b++) {
      const block = this.blocks[b];
      this.progress.reach(batch + (0.5 * block.from) / this.schedule.steps);
      if (!this.advance(block)) return false;
      const effective = this.normalise();
      this.leastEffective = min(this.leastEffective, effective);
      const isDue = effective < 0.5 * size || block.to === this.schedule.steps;
      if (isDue && !this.resample(block.to)) return false;
    }
    return this.renewal.trades.length === 0 || this.renew(batch);
  }

  /** A draw of a linear function of the parameters. */
  drawFrom(index: i32, factors: usize, isDeviation: bool): f64 {
    this.shelf.take(index, this.particle.polytope);
    return this.particle.extreme(factors, isDeviation, this.random);
  }

  private advance(block: Block): bool {
    const particle = this.particle;
    const polytope = particle.polytope;
    for (let i = 0; i < this.size; i++) {
      particle.normals = this.normals.row(i);
      this.shelf.take(i, polytope);
      if (polytope.count > 0) this.logWeights[i] += this.proposal.draw(block, particle.normals, polytope, this.random);
      for (let step = block.from; step < block.to && polytope.count > 0; step++) {
        this.logWeights[i] += particle.observe(step, this.random);
        this.work += polytope.count * polytope.stride;
        if (polytope.count > MAX_VERTICES) return false;
      }
      if (!this.keep(i)) return false;
    }
    return true;
  }

  /** Sets weights that add up to 1, and returns Kish's effective size. */
  private normalise(): f64 {
    this.weights.fill(-Infinity, this.size);
    copyNumbers(this.logWeights, this.weights, this.size);
    const weights = addressOf(normaliseLogWeights(this.weights));
    const squares = dot(weights, weights, this.size);
    if (isNaN(squares)) throw new Error("the particle sampler");
    return 1 / squares;
  }

  /** Systematic resampling, and the alteration of every copy. */
  private resample(steps: i32): bool {
    const polytope = this.particle.polytope;
    const alterations = this.alterations;
    for (let e = 0; e < alterations.length; e++) alterations[e].reach(steps);
    chooseParents(this.random, this.weights, this.size, 1, this.parents, this.size);
    for (let i = 0; i < this.size; i++) {
      const parent = this.parents[i];
      const normals = this.nextNormals.row(i);
      memory.copy(normals, this.normals.row(parent), usize(this.schedule.levels) << 3);
      this.shelf.take(parent, polytope);
      for (let e = 0; e < alterations.length; e++) alterations[e].apply(normals, polytope, this.random);
      this.logWeights[i] = 0;
      if (!this.keep(i)) return false;
    }
    const normals = this.normals;
    this.normals = this.nextNormals;
    this.nextNormals = normals;
    return true;
  }

  private renew(batch: i32): bool {
    const particle = this.particle;
    const polytope = particle.polytope;
    for (let i = 0; i < this.size; i++) {
      this.progress.reach(batch + 0.5 + (0.5 * i) / this.size);
      particle.normals = this.normals.row(i);
      this.shelf.take(i, polytope);
      this.renewal.begin(polytope);
      for (let sweep = 0; sweep < RENEWAL_SWEEPS; sweep++) {
        this.renewal.sweep(particle.normals, polytope, this.random);
        for (let e = 0; e < this.alterations.length; e++)
          this.alterations[e].apply(particle.normals, polytope, this.random);
      }
      particle.rebuild();
      if (polytope.count > MAX_VERTICES || !this.keep(i)) return false;
    }
    return true;
  }

  /** Shelves the polytope as that of a particle, and turns the shelves after the last. */
  private keep(index: i32): bool {
    const filled = this.nextShelf;
    filled.put(index, this.particle.polytope);
    if (index === this.size - 1) {
      this.nextShelf = this.shelf;
      this.shelf = filled;
    }
    return filled.starts[index + 1] <= MAX_SHELF_WORDS && this.work <= MAX_WORK;
  }
}

/**
 * Fills `columns` with the draws of each fixed effect and then of each variance, batch after batch. Returns a
 * diagnosis, and after it the least effective size that a batch had at any step.
 */
export function sampleMixedModel(
  design: Design,
  rowOrder: Numbers,
  columns: Numbers,
  batches: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const order = toIndices(rowOrder);
  if (!leadWithStart(design, order)) return diagnosis(Fault.SameAsOthers, design.effects - 2);
  const schedule = new Schedule(design, order);
  const dimension = schedule.dimension;
  const draws = columns.length / dimension;
  const sampler = new Sampler(schedule, new Progress(onProgress, batches), draws / batches + 1);

  const quantities = design.quantities();
  let leastEffective: f64 = draws;
  for (let batch = 0; batch < batches; batch++) {
    const from = chainStart(batch, batches, draws);
    if (!sampler.run(chainStart(batch + 1, batches, draws) - from, seed, batch)) return diagnosis(Fault.TooCoarse);
    leastEffective = min(leastEffective, sampler.leastEffective);
    for (let j = 0; j < dimension; j++)
      for (let i = 0; i < sampler.size; i++) {
        const value = sampler.drawFrom(i, quantities.row(j), j >= design.fixed);
        columns[j * draws + from + i] = j < design.fixed ? value + design.table.offset(j) : value * value;
      }
  }
  return [f64(Fault.None), 0, leastEffective];
}
