import { allocate } from "../numeric/scratch";
import { Distribution } from "../special/distribution";
import { Product } from "./beta-product";
import { Chain } from "./chain";
import { HazardDraws } from "./hazard-draws";
import { RiskTable } from "./risk-table";

/** The beta product by Monte Carlo. The two bounds of the fiducial chain have just the laws of its two variables. */
class SampledProduct extends Product {
  private readonly lowerDraws: HazardDraws;
  private readonly upperDraws: HazardDraws;
  private pool: HazardDraws | null = null;

  constructor(readonly chain: Chain) {
    super(chain.table);
    this.draws = chain.draws;
    this.lowerDraws = new HazardDraws(chain.draws);
    this.upperDraws = new HazardDraws(chain.draws);
  }

  protected pass(row: i32): void {
    this.chain.advanceTo(row);
  }

  lower(): Distribution {
    return this.lowerDraws.load(this.chain.ahead);
  }

  upper(): Distribution {
    return this.upperDraws.load(this.chain.behind);
  }

  /** Pools both variables' draws, in turn, so that the first few are still a fair sample. */
  blend(lower: Distribution, upper: Distribution): Distribution {
    const draws = this.draws;
    if (!this.pool) this.pool = new HazardDraws(2 * draws).load(allocate(2 * draws));
    const pool = changetype<HazardDraws>(this.pool);
    const pooled = pool.order.values;
    const lows = changetype<HazardDraws>(lower).order.values;
    const highs = changetype<HazardDraws>(upper).order.values;
    for (let i = 0; i < draws; i++) {
      pooled[2 * i] = lows[i];
      pooled[2 * i + 1] = highs[i];
    }
    return pool.load(pooled);
  }
}

export function sampledProduct(table: RiskTable, draws: i32, seed: f64, stream: i32, onProgress: i32): Product {
  return new SampledProduct(new Chain(table, draws, seed, stream, onProgress));
}
