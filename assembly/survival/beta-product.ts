// The beta product procedure (Fay, Brittain and Proschan 2013). The upper variable is the product of
// Beta(at risk − events + 1, events) over the rows so far, and the lower is that times Beta(remaining, 1).
import { evenMixture, Mixture } from "../numeric/mixture";
import { Link } from "../numeric/solved";
import { Beta } from "../special/beta";
import { Distribution, PointMass } from "../special/distribution";
import { SurvivalLaw } from "./law";
import { ProductMoments } from "./moments";
import { RiskTable } from "./risk-table";

/** One way to compute the two variables, row by row. What it returns is valid until it advances. */
export abstract class Product {
  row: i32 = -1;
  isApproximate: bool = false;
  draws: i32 = 0;
  private mixture: Mixture | null = null;

  constructor(readonly table: RiskTable) {}

  advanceTo(row: i32): void {
    while (this.row < row) this.pass(++this.row);
  }

  protected abstract pass(row: i32): void;
  abstract lower(): Distribution;
  abstract upper(): Distribution;

  /** The half-and-half mixture. */
  blend(lower: Distribution, upper: Distribution): Distribution {
    if (!this.mixture) this.mixture = evenMixture(Link.Logit, lower, upper);
    const mixture = changetype<Mixture>(this.mixture);
    mixture.parts[0] = lower;
    mixture.parts[1] = upper;
    return mixture;
  }
}

/** The betas with the same mean and variance. */
export class MomentProduct extends Product {
  protected readonly moments: ProductMoments = new ProductMoments();
  private readonly lowerMoments: ProductMoments = new ProductMoments();
  private readonly zero: Distribution = new PointMass(0);
  private readonly one: Distribution = new PointMass(1);

  /** The two betas are reshaped as it advances. */
  constructor(
    table: RiskTable,
    readonly lowerBeta: Beta,
    readonly upperBeta: Beta,
  ) {
    super(table);
    this.isApproximate = true;
  }

  protected pass(row: i32): void {
    const events = this.table.events[row];
    if (events > 0)
      this.moments.setProduct(this.moments, this.table.atRisk[row] - events + 1, events).match(this.upperBeta);
  }

  lower(): Distribution {
    const remaining = this.table.remaining(this.row);
    if (remaining === 0) return this.zero;
    return this.lowerMoments.setProduct(this.moments, remaining, 1).match(this.lowerBeta);
  }

  upper(): Distribution {
    if (this.moments.shortfall === 0) return this.one;
    return this.upperBeta;
  }
}

export function momentProduct(table: RiskTable): Product {
  return new MomentProduct(table, new Beta(1, 1), new Beta(1, 1));
}

/** With grouped times the lower variable runs ahead by the resolution, so it has a product of its own. */
class BetaProductLaw extends SurvivalLaw {
  private plainLower: Distribution = new PointMass(0);
  private plainUpper: Distribution = new PointMass(1);
  private lowerMedian: f64 = 1;
  private upperMedian: f64 = 1;

  constructor(
    readonly product: Product,
    readonly productAhead: Product,
    readonly resolution: f64,
    readonly midP: bool,
    readonly medianUnbiased: bool,
  ) {
    super(product.table);
    this.mayRise = product.isApproximate;
    this.draws = product.draws;
  }

  protected update(time: f64): void {
    this.product.advanceTo(this.row);
    if (this.resolution > 0) this.productAhead.advanceTo(this.table.rowAt(time + this.resolution, this.row));
    this.lower = this.plainLower = this.productAhead.lower();
    this.upper = this.plainUpper = this.product.upper();
    if (this.midP) {
      this.lower = this.upper = this.product.blend(this.plainLower, this.plainUpper);
      this.upperMoved = true;
    }
  }

  estimate(): f64 {
    if (!this.medianUnbiased) return this.kaplanMeier;
    this.lowerMedian = min(this.lowerMedian, this.plainLower.quantile(0.5, false));
    this.upperMedian = min(this.upperMedian, this.plainUpper.quantile(0.5, true));
    return 0.5 * (this.lowerMedian + this.upperMedian);
  }
}

/** With no resolution the two products are the same object. */
export function betaProductLaw(
  product: Product,
  productAhead: Product,
  resolution: f64,
  midP: bool,
  medianUnbiased: bool,
): SurvivalLaw {
  return new BetaProductLaw(product, productAhead, resolution, midP, medianUnbiased);
}
