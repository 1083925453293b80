// Under right censoring θ has a density in closed form, and the lifetimes can be imputed from the last
// censoring down. So the draws are exact and independent, and the moments need only a quadrature.
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { ascendingOrder, Indices } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { RiskTable } from "../survival/risk-table";
import { MomentColumn, Moments } from "./moments";
import { drawLifetime, LEAST_RATE, Posterior, Prior } from "./posterior";

/**
 * The density of log(θ·exposure). With D distinct event times, that of θ is in proportion to
 * θ^(shape + D − 1)·exp(−θ·exposure)·∏(mass·exp(−θc) + the number placed after c), over the censorings c.
 */
class RateDensity extends LogDensity {
  shape: f64;
  /** It includes the censoring that has none after it, whose factor is a plain exponential. */
  exposure: f64;

  constructor(
    readonly table: RiskTable,
    readonly prior: Prior,
  ) {
    super();
    this.shape = prior.shape;
    this.exposure = prior.rate;
    for (let row = 0; row < table.rows; row++) {
      if (table.events[row] > 0) this.shape++;
      this.exposure += table.time[row] * (f64(table.events[row] > 0) + f64(this.endsWithCensoring(row)));
    }
  }

  private endsWithCensoring(row: i32): bool {
    return row === this.table.rows - 1 && this.table.censored[row] > 0;
  }

  rateAt(v: f64): f64 {
    return max(Math.exp(min(v, 100)) / this.exposure, LEAST_RATE);
  }

  at(v: f64): f64 {
    const table = this.table;
    const rate = this.rateAt(v);
    let log = this.shape * v - Math.exp(v);
    for (let row = 0; row < table.rows; row++) {
      if (table.censored[row] === 0) continue;
      const fresh = this.prior.mass * Math.exp(-rate * table.time[row]);
      const end = table.atRisk[row] - table.events[row];
      for (let placed = max(table.remaining(row), 1); placed < end; placed++) log += Math.log1p(fresh / placed);
    }
    return log;
  }
}

class RightCensored extends Posterior {
  private readonly density: RateDensity;
  private readonly grid: Grid;
  /** A row's events are the cluster of that number, and fresh values follow. */
  private readonly clusterOf: Indices;
  private readonly counts: Indices;
  private readonly fresh: Numbers;
  private readonly order: Indices;
  private readonly spare: Indices;

  constructor(
    readonly table: RiskTable,
    prior: Prior,
  ) {
    super(prior, i32(table.atRisk[0]), table.time, i32(table.atRisk[0]));
    const subjects = i32(table.atRisk[0]);
    const density = new RateDensity(table, prior);
    this.density = density;
    this.grid = tabulateDensity(density, Math.log(density.shape), min(1 / sqrt(density.shape), 1));
    this.clusterOf = new StaticArray<i32>(subjects);
    this.counts = new StaticArray<i32>(table.rows + subjects);
    this.fresh = allocate(subjects);
    this.order = new StaticArray<i32>(subjects);
    this.spare = new StaticArray<i32>(subjects);
  }

  step(random: Random): void {
    const table = this.table;
    const mass = this.prior.mass;
    const clusterOf = this.clusterOf;
    const counts = this.counts;
    const rate = this.density.rateAt(this.grid.draw(random));
    let placed = 0;
    let freshCount = 0;
    for (let row = table.rows - 1; row >= 0; row--) {
      for (let left = i32(table.censored[row]); left > 0; left--) {
        // The odds are `placed` to mass·exp(−θc) on a copy. The exponential is seldom needed.
        const u = random.uniform();
        const time = table.time[row];
        let cluster: i32;
        if (placed === 0 || (u * (placed + mass) > placed && u * (placed + mass * Math.exp(-rate * time)) > placed)) {
          cluster = table.rows + freshCount;
          counts[cluster] = 0;
          this.fresh[freshCount++] = drawLifetime(random, rate, time, Infinity);
        } else cluster = clusterOf[i32(random.uniform() * placed)];
        counts[cluster]++;
        clusterOf[placed++] = cluster;
      }
      counts[row] = i32(table.events[row]);
      for (let left = counts[row]; left > 0; left--) clusterOf[placed++] = row;
    }
    this.rate = rate;
    this.mergeClusters(freshCount);
  }

  private mergeClusters(freshCount: i32): void {
    const table = this.table;
    const order = ascendingOrder(this.fresh, freshCount, this.order, this.spare);
    let clusters = 0;
    for (let row = 0, next = 0; row <= table.rows; row++) {
      const time = row < table.rows ? table.time[row] : Infinity;
      for (; next < freshCount && this.fresh[order[next]] <= time; next++) {
        this.values[clusters] = this.fresh[order[next]];
        this.sizes[clusters++] = this.counts[table.rows + order[next]];
      }
      if (row === table.rows || this.counts[row] === 0) continue;
      this.values[clusters] = time;
      this.sizes[clusters++] = this.counts[row];
    }
    this.clusters = clusters;
  }

  finishMoments(times: Numbers, moments: MomentColumn): void {
    const grid = this.grid;
    for (let node = 0, weight: f64 = 0; node < grid.nodes.length; node++) {
      weight += grid.weights[node];
      if (weight > 0)
        this.blendGiven(this.density.rateAt(grid.nodes[node]), times, moments, grid.weights[node] / weight);
    }
  }

  /** Given θ, S(t) is a product of independent betas, one for each cell between censorings. */
  private blendGiven(rate: f64, times: Numbers, moments: MomentColumn, share: f64): void {
    const table = this.table;
    const product = new Moments().set(1);
    const cell = new Moments();
    let start: f64 = 0;
    let atRisk = table.atRisk[0];
    let events: f64 = 0;
    for (let i = 0, row = 0; i < times.length; i++) {
      for (; row < table.rows && table.time[row] <= times[i]; row++) {
        events += table.events[row];
        if (table.censored[row] === 0) continue;
        product.multiply(this.cellMoments(cell, rate, start, table.time[row], atRisk, events));
        start = table.time[row];
        atRisk = table.remaining(row);
        events = 0;
      }
      moments[i].blend(this.cellMoments(cell, rate, start, times[i], atRisk, events).multiply(product), share);
    }
  }

  private cellMoments(cell: Moments, rate: f64, start: f64, end: f64, atRisk: f64, events: f64): Moments {
    const mass = this.prior.mass * Math.exp(-rate * start);
    const passing = Math.exp(-rate * (end - start));
    const failing = -Math.expm1(-rate * (end - start));
    const total = mass + atRisk;
    if (atRisk === 0) return cell.setBeta(passing, failing, total);
    return cell.setBeta((mass * passing + (atRisk - events)) / total, (mass * failing + events) / total, total);
  }
}

export function rightCensoredPosterior(table: RiskTable, prior: Prior): Posterior {
  return new RightCensored(table, prior);
}
