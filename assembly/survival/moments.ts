import { Beta } from "../special/beta";

/** The first two moments of a product W of independent betas, in a form where every update only adds. */
export class ProductMoments {
  mean: f64 = 1;
  /** 1 − mean. */
  shortfall: f64 = 0;
  /** Var W / mean². */
  relativeVariance: f64 = 0;
  /** E[W²] and E[W(1 − W)], each over the mean. */
  square: f64 = 1;
  cross: f64 = 0;

  /** Becomes the moments of `source` times Beta(a, b). */
  setProduct(source: ProductMoments, a: f64, b: f64): ProductMoments {
    const inverseTotal = 1 / (a + b);
    const inverseNext = 1 / (a + b + 1);
    const spread = b * inverseNext;
    this.shortfall = source.shortfall + source.mean * b * inverseTotal;
    this.mean = source.mean * a * inverseTotal;
    this.relativeVariance = source.relativeVariance + (spread / a) * (1 + source.relativeVariance);
    this.cross = source.cross + source.square * spread;
    this.square = source.square * (a + 1) * inverseNext;
    return this;
  }

  /** Gives the beta these moments. */
  match(beta: Beta): Beta {
    const a = this.cross / this.relativeVariance;
    return beta.reshape(a, (a * this.shortfall) / this.mean);
  }
}
