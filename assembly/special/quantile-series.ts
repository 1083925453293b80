// The Cornish–Fisher expansion of the standardised beta quantile z = (x − mean)/√(mean(1 − mean)/n)
// in the normal quantile w, the skew (b − a)/√(nab) and 1/n. Each level adds a power of 1/shape.
import { QUANTILE_SERIES } from "./coefficients";

export const SERIES_LEVELS = 8;

// The polynomials in w are kept while w² repeats, as it does along a whole survival curve.
const evaluated = memory.data((SERIES_LEVELS * (SERIES_LEVELS + 1) * 16) / 2, 16);
let evaluatedSquare: f64 = -1;
let evaluatedLevels = 0;

function evaluatePolynomials(square: f64, levels: i32): void {
  const factor = f64x2.splat(square);
  let from = changetype<usize>(QUANTILE_SERIES);
  let to = evaluated;
  for (let level = 0; level < levels; level++) {
    for (let j = 0; j <= level; j++, to += 16) {
      const end = from + (usize(level + 2) << 4);
      let pair = v128.load(from);
      for (from += 16; from < end; from += 16) pair = f64x2.add(f64x2.mul(pair, factor), v128.load(from));
      v128.store(to, pair);
    }
  }
  evaluatedSquare = square;
  evaluatedLevels = levels;
}

export function standardisedQuantile(w: f64, skew: f64, inverseTotal: f64, levels: i32): f64 {
  if (w * w !== evaluatedSquare || levels > evaluatedLevels) evaluatePolynomials(w * w, levels);
  const skewSquare = f64x2.splat(skew * skew);
  const step = f64x2.splat(inverseTotal);
  let sum = f64x2.splat(0);
  for (let level = levels - 1; level >= 0; level--) {
    let at = evaluated + (usize(level * (level + 1)) << 3);
    let term = v128.load(at);
    let power = step;
    for (let j = 0; j < level; j++) {
      at += 16;
      term = f64x2.add(f64x2.mul(term, skewSquare), f64x2.mul(v128.load(at), power));
      power = f64x2.mul(power, step);
    }
    sum = f64x2.add(sum, term);
  }
  return w * f64x2.extract_lane(sum, 0) + skew * f64x2.extract_lane(sum, 1);
}
