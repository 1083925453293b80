// Melded intervals from continuous confidence variables (Fay, Proschan and Brittain 2015, eqs. 1-2).
import { Boundary, CountRatio, OddsRatio, RateDifference, UnitDifference, UnitRatio } from "./boundary";
import { Contrast, leastContrast, mostContrast } from "./contrast";
import { contrastLaw } from "./contrast-law";
import { Procedure } from "./procedure";
import { Scale, Variables } from "./variables";

/** Reports factor·eᵗ. */
class RatioScale extends Scale {
  constructor(readonly factor: f64) {
    super();
  }

  report(t: f64): f64 {
    return this.factor * Math.exp(t);
  }

  locate(value: f64): f64 {
    return Math.log(value / this.factor);
  }
}

/** Reports 1 − factor·e⁻ᵗ, so t is the log of the first over the second. */
class EfficacyScale extends Scale {
  constructor(readonly logFactor: f64) {
    super();
  }

  report(t: f64): f64 {
    return -Math.expm1(this.logFactor - t);
  }

  locate(value: f64): f64 {
    return this.logFactor - Math.log1p(-value);
  }
}

/** `factor` turns a ratio of the variables into one of the parameters, whose difference is within ±`span`. */
function meld(
  first: Variables,
  second: Variables,
  contrast: Contrast,
  boundary: Boundary,
  factor: f64,
  span: f64,
): Procedure {
  let scale = new Scale();
  if (contrast === Contrast.Efficacy) scale = new EfficacyScale(Math.log(factor));
  else if (contrast !== Contrast.Difference) scale = new RatioScale(factor);
  const falling = contrast === Contrast.Efficacy ? second : first;
  const rising = contrast === Contrast.Efficacy ? first : second;
  const lower = contrastLaw(falling.upper, rising.lower, boundary, -Infinity);
  const upper = contrastLaw(falling.lower, rising.upper, boundary, Infinity);
  return new Variables(lower, upper).procedure(scale, leastContrast(contrast, span), mostContrast(contrast, span));
}

export function meldProportions(first: Variables, second: Variables, contrast: Contrast): Procedure {
  let boundary: Boundary;
  if (contrast === Contrast.Difference) boundary = new UnitDifference();
  else if (contrast === Contrast.OddsRatio) boundary = new OddsRatio();
  else boundary = new UnitRatio();
  return meld(first, second, contrast, boundary, 1, 1);
}

export function meldRates(
  first: Variables,
  firstExposure: f64,
  second: Variables,
  secondExposure: f64,
  contrast: Contrast,
): Procedure {
  let boundary: Boundary = new CountRatio();
  if (contrast === Contrast.Difference) boundary = new RateDifference(firstExposure, secondExposure);
  return meld(first, second, contrast, boundary, firstExposure / secondExposure, Infinity);
}
