// A Gibbs sampler for inspection data, on the Pólya urn. The clusters are kept in order with their sizes, so a
// subject looks only at those within its own interval, and a sweep takes O(subjects × clusters).
import { ascendingOrder, countUpTo, Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Inspections } from "./inspections";
import { MomentColumn, Moments, momentColumn } from "./moments";
import { drawLifetime, LEAST_RATE, Posterior, Prior } from "./posterior";

const UNPLACED = -1;

class IntervalCensored extends Posterior {
  private readonly clusterOf: Indices;
  /** The first so many clusters are in order. Those born in this sweep follow. */
  private ordered: i32 = 0;
  /** How many ordered clusters lie at or before each of the data's times. */
  private readonly reached: Indices;

  // The living clusters, renumbered but not yet in order, and the interval that each one's members share.
  private readonly renumbered: Indices;
  private readonly newValues: Numbers;
  private readonly newSizes: Indices;
  private readonly left: Indices;
  private readonly right: Indices;
  private readonly order: Indices;
  private readonly rank: Indices;

  private alphas: MomentColumn = momentColumn(0);
  private readonly term: Moments = new Moments();

  constructor(
    readonly data: Inspections,
    prior: Prior,
  ) {
    super(prior, data.left.length, data.times, 2 * data.left.length);
    const subjects = data.left.length;
    this.clusterOf = new StaticArray<i32>(subjects);
    this.reached = new StaticArray<i32>(data.times.length + 1);
    this.renumbered = new StaticArray<i32>(2 * subjects);
    this.newValues = allocate(subjects);
    this.newSizes = new StaticArray<i32>(subjects);
    this.left = new StaticArray<i32>(subjects);
    this.right = new StaticArray<i32>(subjects);
    this.order = new StaticArray<i32>(subjects);
    this.rank = new StaticArray<i32>(subjects);
  }

  /** Only the exact times are placed, so the first sweep fills the urn afresh and each chain starts elsewhere. */
  start(random: Random): void {
    const data = this.data;
    const exact = this.reached.fill(0);
    let exposure = this.prior.rate;
    for (let i = 0; i < this.subjects; i++) {
      exposure += data.times[min(data.right[i], data.times.length - 1)];
      exact[data.left[i]] += i32(data.left[i] === data.right[i]);
    }
    this.rate = this.subjects / exposure;
    this.clusters = 0;
    for (let index = 0; index < data.times.length; index++) {
      if (exact[index] === 0) continue;
      this.values[this.clusters] = data.times[index];
      this.sizes[this.clusters++] = exact[index];
    }
    this.indexClusters();
    for (let i = 0; i < this.subjects; i++)
      this.clusterOf[i] = data.left[i] === data.right[i] ? this.reached[data.left[i]] - 1 : UNPLACED;
    this.step(random);
  }

  step(random: Random): void {
    const data = this.data;
    for (let i = 0; i < this.subjects; i++) if (data.left[i] !== data.right[i]) this.reassign(i, random);
    const living = this.gatherClusters();
    this.redraw(living, random);
    const order = ascendingOrder(this.newValues, living, this.order, this.rank);
    for (let cluster = 0; cluster < living; cluster++) {
      this.values[cluster] = this.newValues[order[cluster]];
      this.sizes[cluster] = this.newSizes[order[cluster]];
      this.rank[order[cluster]] = cluster;
    }
    for (let i = 0; i < this.subjects; i++) this.clusterOf[i] = this.rank[this.clusterOf[i]];
    this.clusters = living;
    this.indexClusters();
  }

  private indexClusters(): void {
    const times = this.data.times;
    this.ordered = this.clusters;
    for (let index = 0, cluster = 0; index < times.length; index++) {
      while (cluster < this.clusters && this.values[cluster] <= times[index]) cluster++;
      this.reached[index] = cluster;
    }
    this.reached[times.length] = this.clusters;
  }

  /** Copies another lifetime in the subject's interval, each with weight 1, or draws one, with the prior's mass there. */
  private reassign(subject: i32, random: Random): void {
    const data = this.data;
    const sizes = this.sizes;
    const values = this.values;
    const own = this.clusterOf[subject];
    const start = data.times[data.left[subject]];
    const end = data.timeAt(data.right[subject]);
    const first = this.reached[data.left[subject]];
    const last = this.reached[data.right[subject]];
    if (own !== UNPLACED) sizes[own]--;

    let inOrdered = 0;
    for (let cluster = first; cluster < last; cluster++) inOrdered += sizes[cluster];
    let others = inOrdered;
    for (let cluster = this.ordered; cluster < this.clusters; cluster++)
      if (values[cluster] > start && values[cluster] <= end) others += sizes[cluster];

    let chosen: i32;
    if (others === 0 || this.isFresh(random.uniform(), others, start, end)) {
      // A subject that is alone already holds a draw from its interval.
      chosen =
        own !== UNPLACED && sizes[own] === 0 ? own : this.addCluster(drawLifetime(random, this.rate, start, end));
    } else {
      let skipped = i32(random.uniform() * others);
      if (skipped < inOrdered) for (chosen = first; skipped >= sizes[chosen]; chosen++) skipped -= sizes[chosen];
      else {
        for (skipped -= inOrdered, chosen = this.ordered - 1; skipped >= 0; )
          if (values[++chosen] > start && values[chosen] <= end) skipped -= sizes[chosen];
      }
    }
    sizes[chosen]++;
    this.clusterOf[subject] = chosen;
  }

  /** The whole mass bounds the interval's, so the exponentials are seldom needed. */
  private isFresh(u: f64, others: f64, start: f64, end: f64): bool {
    const mass = this.prior.mass;
    if (u * (others + mass) <= others) return false;
    return u * (others - mass * Math.exp(-this.rate * start) * Math.expm1(-this.rate * (end - start))) > others;
  }

  private addCluster(value: f64): i32 {
    this.values[this.clusters] = value;
    this.sizes[this.clusters] = 0;
    return this.clusters++;
  }

  private gatherClusters(): i32 {
    const data = this.data;
    let living = 0;
    for (let cluster = 0; cluster < this.clusters; cluster++) {
      if (this.sizes[cluster] === 0) continue;
      this.newSizes[living] = this.sizes[cluster];
      this.left[living] = 0;
      this.right[living] = data.times.length;
      this.renumbered[cluster] = living++;
    }
    for (let i = 0; i < this.subjects; i++) {
      const cluster = this.renumbered[this.clusterOf[i]];
      this.clusterOf[i] = cluster;
      this.left[cluster] = max(this.left[cluster], data.left[i]);
      this.right[cluster] = min(this.right[cluster], data.right[i]);
    }
    return living;
  }

  /** Draws each cluster's value, and θ. Values with no right end are integrated out of θ, which they would hold back. */
  private redraw(living: i32, random: Random): void {
    const times = this.data.times;
    let shape = this.prior.shape;
    let exposure = this.prior.rate;
    for (let cluster = 0; cluster < living; cluster++) {
      const right = this.right[cluster];
      let value = times[this.left[cluster]];
      if (right < times.length) {
        if (right > this.left[cluster]) value = drawLifetime(random, this.rate, value, times[right]);
        shape++;
      }
      exposure += this.newValues[cluster] = value;
    }
    this.rate = max(random.gamma(shape) / exposure, LEAST_RATE);
    for (let cluster = 0; cluster < living; cluster++)
      if (this.right[cluster] === times.length)
        this.newValues[cluster] = drawLifetime(random, this.rate, this.newValues[cluster], Infinity);
  }

  /** Given θ and who shares a cluster, the clusters pass t independently, so their values need add no noise. */
  tally(times: Numbers, above: Indices, moments: MomentColumn, share: f64): void {
    if (this.alphas.length < times.length) this.alphas = momentColumn(times.length);
    const alphas = this.alphas;
    const rate = this.rate;
    for (let i = 0; i < times.length; i++) alphas[i].set(above[i] + this.prior.mass * Math.exp(-rate * times[i]));
    for (let cluster = 0; cluster < this.clusters; cluster++) {
      if (this.left[cluster] === this.right[cluster]) continue;
      const start = this.data.times[this.left[cluster]];
      const end = this.data.timeAt(this.right[cluster]);
      const size = f64(this.newSizes[cluster]);
      const whole = Math.expm1(-rate * (end - start));
      for (let i = countUpTo(times, start); i < times.length && times[i] < end; i++) {
        const q = Math.expm1(-rate * (times[i] - start)) / whole;
        const p = 1 - q;
        const variance = size * size * p * q;
        const shift = size * (p - f64(this.newValues[cluster] > times[i]));
        alphas[i].add(
          this.term.set(shift, variance, variance * size * (q - p), variance * size * size * (1 - 3 * p * q)),
        );
      }
    }
    for (let i = 0; i < times.length; i++) moments[i].blend(alphas[i], share);
  }

  finishMoments(_times: Numbers, moments: MomentColumn): void {
    for (let i = 0; i < moments.length; i++) moments[i].toBetaMixture(this.total());
  }
}

export function intervalCensoredPosterior(data: Inspections, prior: Prior): Posterior {
  return new IntervalCensored(data, prior);
}
