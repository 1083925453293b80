import { Progress } from "../numeric/host";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Beta } from "../special/beta";
import { Distribution } from "../special/distribution";
import { GeneralProduct } from "./general-product";
import { HazardDraws } from "./hazard-draws";
import { ProductMoments } from "./moments";

export function productByContour(a: Numbers, b: Numbers): Distribution {
  if (a.length === 1) return new Beta(a[0], b[0]);
  return new GeneralProduct(a, b);
}

/** Null where the matching beta's shapes are out of range. */
export function productByMoments(a: Numbers, b: Numbers): Distribution | null {
  const moments = new ProductMoments();
  for (let i = 0; i < a.length; i++) moments.setProduct(moments, a[i], b[i]);
  const beta = moments.match(new Beta(1, 1));
  return min(beta.a, beta.b) >= 1e-8 && max(beta.a, beta.b) <= 1e40 ? beta : null;
}

export function productByDraws(a: Numbers, b: Numbers, draws: i32, seed: f64, onProgress: i32): Distribution {
  const random = new Random(seed);
  const progress = new Progress(onProgress, draws);
  const hazards = allocate(draws);
  for (let draw = 0; draw < draws; draw++) {
    for (let i = 0; i < a.length; i++) hazards[draw] -= random.logBeta(a[i], b[i]);
    progress.reach(draw);
  }
  return new HazardDraws(draws).load(hazards);
}

/** The distribution function or its inverse at each value, in place. */
export function productValues(product: Distribution, values: Numbers, inverse: bool): Numbers {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value > 0 && value < 1)
      values[i] = inverse ? product.quantile(value, false) : product.tail(value, 1 - value, false);
  }
  return values;
}
