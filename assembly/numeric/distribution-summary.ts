import { Distribution } from "../special/distribution";
import { Numbers } from "./scratch";

/** The median and the limits of a confidence distribution. A side with no error is open. */
export function summariseDistribution(distribution: Distribution, below: f64, above: f64): Numbers {
  const lower = below === 0 ? -Infinity : distribution.quantile(below, false);
  const upper = above === 0 ? Infinity : max(distribution.quantile(above, true), lower);
  return [distribution.quantile(0.5, false), lower, upper];
}

/** The law of unit·eˣ. */
export class Exponentiated extends Distribution {
  constructor(
    readonly log: Distribution,
    readonly unit: f64,
  ) {
    super();
  }

  evaluate(x: f64, _y: f64): void {
    this.log.evaluate(Math.log(x / this.unit), 1);
    this.cdf = this.log.cdf;
    this.sf = this.log.sf;
    this.kernel = this.log.kernel;
  }

  quantile(p: f64, upperTail: bool): f64 {
    return this.unit * Math.exp(this.log.quantile(p, upperTail));
  }
}
