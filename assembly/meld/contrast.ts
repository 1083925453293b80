export enum Contrast {
  Difference,
  Ratio,
  OddsRatio,
  Efficacy,
}

/** The second against the first. NaN where it is undefined, as for 0/0. */
export function contrastOf(contrast: Contrast, first: f64, second: f64): f64 {
  if (contrast === Contrast.Difference) return second - first;
  if (contrast === Contrast.OddsRatio) return (second * (1 - first)) / (first * (1 - second));
  return contrast === Contrast.Ratio ? second / first : 1 - second / first;
}

/** The least value that a contrast can take, given the greatest that a difference can fall below 0. */
export function leastContrast(contrast: Contrast, span: f64): f64 {
  return contrast === Contrast.Difference ? -span : contrast === Contrast.Efficacy ? -Infinity : 0;
}

export function mostContrast(contrast: Contrast, span: f64): f64 {
  return contrast === Contrast.Difference ? span : contrast === Contrast.Efficacy ? 1 : Infinity;
}
