import { Distribution, PointMass } from "../special/distribution";
import { Link, SolvedDistribution, toLink } from "./solved";

/** A weighted mixture, whose only atoms are the parts that are point masses. */
export class Mixture extends SolvedDistribution {
  constructor(
    link: Link,
    readonly parts: StaticArray<Distribution>,
    readonly weights: StaticArray<f64>,
  ) {
    super(link);
    this.mayKink = true;
  }

  evaluate(x: f64, y: f64): void {
    let cdf: f64 = 0;
    let sf: f64 = 0;
    let kernel: f64 = 0;
    for (let i = 0; i < this.parts.length; i++) {
      const part = this.parts[i];
      part.evaluate(x, y);
      cdf += this.weights[i] * part.cdf;
      sf += this.weights[i] * part.sf;
      kernel += this.weights[i] * part.kernel;
    }
    this.cdf = min(cdf, 1);
    this.sf = min(sf, 1);
    this.kernel = kernel;
  }

  guess(p: f64, upperTail: bool): f64 {
    let sum: f64 = 0;
    let count: f64 = 0;
    let spread: f64 = 0;
    for (let i = 0; i < this.parts.length; i++) {
      const part = this.parts[i];
      if (part instanceof PointMass) continue;
      if (part instanceof SolvedDistribution) {
        const solved = changetype<SolvedDistribution>(part);
        sum += solved.guess(p, upperTail);
        spread = max(spread, solved.spread);
      } else sum += toLink(this.link, part.roughQuantile(p, upperTail), part.complement);
      count++;
    }
    this.spread = spread > 0 ? spread : 1;
    return sum / count;
  }

  quantile(p: f64, upperTail: bool): f64 {
    for (let i = 0; i < this.parts.length; i++) {
      if (!(this.parts[i] instanceof PointMass)) continue;
      const point = changetype<PointMass>(this.parts[i]).point;
      this.complement = this.link === Link.Logit ? 1 - point : 1;
      const inclusive = this.tail(point, this.complement, upperTail);
      const exclusive = 1 - (upperTail ? this.cdf : this.sf);
      if (exclusive <= p && p <= inclusive) return point;
    }
    return super.quantile(p, upperTail);
  }
}

const HALVES: StaticArray<f64> = [0.5, 0.5];

export function evenMixture(link: Link, first: Distribution, second: Distribution): Mixture {
  const parts: StaticArray<Distribution> = [first, second];
  return new Mixture(link, parts, HALVES);
}

/** The distribution itself if it is a mixture, and otherwise a mixture of it alone. */
export function asMixture(distribution: Distribution): Mixture {
  if (distribution instanceof Mixture) return changetype<Mixture>(distribution);
  const parts: StaticArray<Distribution> = [distribution];
  const weights: StaticArray<f64> = [1];
  return new Mixture(Link.Identity, parts, weights);
}
