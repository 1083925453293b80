import { Distribution } from "../special/distribution";
import { normalQuantile } from "../special/normal";
import { Grid } from "./grid";
import { KinkedIntegrand } from "./quadrature";
import { Link, SolvedDistribution } from "./solved";

/** The even and the odd nodes each give the tail. If they agree this well, their mean is far better. */
const AGREEMENT: f64 = 1e-7;

class WeightedTail extends KinkedIntegrand {
  x: f64 = 0;
  y: f64 = 1;
  upperTail: bool = false;

  constructor(readonly mixture: GridMixture) {
    super();
  }

  inside(v: f64): f64 {
    const mixture = this.mixture;
    const density = mixture.grid.moveTo(v);
    mixture.evaluateGiven(this.x, this.y);
    return density * (this.upperTail ? mixture.sf : mixture.cdf);
  }
}

/** The law of a quantity whose law is known in closed form once the grid's variable is given. */
export abstract class GridMixture extends SolvedDistribution {
  private weighted: WeightedTail | null = null;

  constructor(
    link: Link,
    readonly grid: Grid,
  ) {
    super(link);
  }

  /** Sets `cdf` and `sf` given the grid's present point and notes, most easily through `follow`. */
  abstract evaluateGiven(x: f64, y: f64): void;

  /** A rough quantile on the link scale, at the normal deviate z, given the grid's present point. */
  abstract typicalGiven(z: f64): f64;

  /** The quantity passes x just where a pivot passes this bound, in the same direction or the opposite one. */
  protected follow(pivot: Distribution, bound: f64, rises: bool, complement: f64 = 1): void {
    pivot.evaluate(bound, complement);
    this.cdf = rises ? pivot.cdf : pivot.sf;
    this.sf = rises ? pivot.sf : pivot.cdf;
  }

  evaluate(x: f64, y: f64): void {
    const grid = this.grid;
    let cdf: f64 = 0;
    let sf: f64 = 0;
    let cdfGap: f64 = 0;
    let sfGap: f64 = 0;
    for (let i = 0; i < grid.nodes.length; i++) {
      grid.moveToNode(i);
      this.evaluateGiven(x, y);
      cdf += grid.weights[i] * this.cdf;
      sf += grid.weights[i] * this.sf;
      cdfGap = grid.weights[i] * this.cdf - cdfGap;
      sfGap = grid.weights[i] * this.sf - sfGap;
    }
    const upperTail = sf < cdf;
    const tail = min(cdf, sf);
    const isResolved = !(abs(upperTail ? sfGap : cdfGap) > AGREEMENT * tail + 1e-13);
    this.setTail(isResolved ? tail : this.refinedTail(x, y, upperTail, AGREEMENT * tail + 1e-15), upperTail);
    this.kernel = NaN;
  }

  /** The given law has a kink, or moves by more than its own spread from one node to the next. */
  private refinedTail(x: f64, y: f64, upperTail: bool, error: f64): f64 {
    if (!this.weighted) this.weighted = new WeightedTail(this);
    const weighted = changetype<WeightedTail>(this.weighted);
    weighted.x = x;
    weighted.y = y;
    weighted.upperTail = upperTail;
    const nodes = this.grid.nodes;
    let tail: f64 = 0;
    for (let i = 1; i < nodes.length; i++) tail += weighted.integrateBetween(nodes[i - 1], nodes[i], 0.01 * error);
    return tail;
  }

  private typicalAt(share: f64, z: f64): f64 {
    this.grid.moveTo(this.grid.guess(share, false));
    return this.typicalGiven(z);
  }

  guess(p: f64, upperTail: bool): f64 {
    const across = 0.5 * (this.typicalAt(0.84, 0) - this.typicalAt(0.16, 0));
    const within = 0.5 * (this.typicalAt(0.5, 1) - this.typicalAt(0.5, -1));
    const spread = Math.hypot(across, within);
    this.spread = spread > 0 && spread < Infinity ? spread : 1;
    return this.typicalAt(0.5, 0) + this.spread * (upperTail ? -normalQuantile(p) : normalQuantile(p));
  }
}
