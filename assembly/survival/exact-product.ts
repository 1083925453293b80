import { Beta } from "../special/beta";
import { Distribution, PointMass } from "../special/distribution";
import { BetaMixture, binomialRatios } from "./beta-mixture";
import { MomentProduct, Product } from "./beta-product";
import { RiskTable } from "./risk-table";

/** The true laws, as mixtures of betas. The moment-matched betas give each quantile its start. */
class ExactProduct extends MomentProduct {
  private readonly lowerMixture: BetaMixture;
  private readonly upperMixture: BetaMixture;

  constructor(table: RiskTable, floor: f64) {
    const lowerBeta = new Beta(1, 1);
    const upperBeta = new Beta(1, 1);
    super(table, lowerBeta, upperBeta);
    const n = i32(table.atRisk[0]);
    const ratios = binomialRatios(n);
    this.lowerMixture = new BetaMixture(n, ratios, floor, lowerBeta);
    this.upperMixture = new BetaMixture(n, ratios, floor, upperBeta);
    this.isApproximate = false;
  }

  /** Tied events split into one factor each. */
  protected pass(row: i32): void {
    super.pass(row);
    const atRisk = i32(this.table.atRisk[row]);
    for (let k = 0; k < this.table.events[row]; k++) this.upperMixture.setProduct(this.upperMixture, atRisk - k);
  }

  lower(): Distribution {
    const matched = super.lower();
    if (matched instanceof PointMass || this.moments.shortfall === 0) return matched;
    this.lowerMixture.setProduct(this.upperMixture, i32(this.table.remaining(this.row)));
    return this.lowerMixture;
  }

  upper(): Distribution {
    if (this.moments.shortfall === 0) return super.upper();
    return this.upperMixture;
  }
}

/** Tail probabilities down to `smallestTail` keep all their digits. */
export function exactProduct(table: RiskTable, smallestTail: f64): Product {
  return new ExactProduct(table, max(1e-17 * smallestTail, 1e-305));
}
