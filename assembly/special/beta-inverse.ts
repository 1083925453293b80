import { Beta } from "./beta";
import { normalQuantile } from "./normal";
import { SERIES_LEVELS, standardisedQuantile } from "./quantile-series";

/** Up to this ratio between its levels, the quantile series alone is good to full precision. */
const SERIES_IS_EXACT: f64 = 0.016;
const SERIES_IS_CLOSE: f64 = 0.4;
const MAX_STEPS = 100;

// One tail probability usually serves many calls in a row.
let lastP: f64 = 0.5;
let lastDeviate: f64 = 0;

/** The x with the tail p ≤ ½. Its y is left in `beta.complement`. */
export function invertBeta(beta: Beta, p: f64, upperTail: bool, isRough: bool): f64 {
  if (p === 0) {
    beta.complement = f64(!upperTail || beta.unit < 1);
    return !upperTail ? 0 : beta.unit < 1 ? Infinity : 1;
  }
  if (p !== lastP) {
    lastP = p;
    lastDeviate = normalQuantile(p);
  }
  const w = upperTail ? -lastDeviate : lastDeviate;
  const ratio = ((beta.a + beta.b) * (w * w + 4)) / (12 * beta.a * beta.b);
  if (isRough && ratio <= SERIES_IS_CLOSE) return seriesPoint(beta, w, 3);
  if (ratio <= SERIES_IS_EXACT) {
    let levels = 1;
    for (let error = ratio; error > 4e-15 && levels < SERIES_LEVELS; error *= ratio) levels++;
    return seriesPoint(beta, w, levels);
  }
  const start = ratio <= SERIES_IS_CLOSE ? seriesPoint(beta, w, 4) : tailPoint(beta, p, upperTail);
  return refine(beta, start, p, upperTail);
}

function seriesPoint(beta: Beta, w: f64, levels: i32): f64 {
  const inverseTotal = 1 / (beta.a + beta.b);
  const spread = sqrt(beta.a * beta.b * inverseTotal);
  const shift = spread * standardisedQuantile(w, ((beta.b - beta.a) * inverseTotal) / spread, inverseTotal, levels);
  beta.complement = (beta.b - shift) * inverseTotal;
  return ((beta.a + shift) * inverseTotal) / beta.unit;
}

/** A start for small shapes and far tails, from the limiting forms at the two ends. */
function tailPoint(beta: Beta, p: f64, upperTail: bool): f64 {
  const near = upperTail ? beta.b : beta.a;
  const far = upperTail ? beta.a : beta.b;
  const logBeta = -near * Math.log1p(far / near) - far * Math.log1p(near / far) - Math.log(beta.peakKernel());
  const depth = -Math.log(p);

  // Each candidate is the log of the distance from the tail's own end.
  const powerLaw = (Math.log(near) + logBeta - depth) / near;
  let logDistance: f64;
  if (far >= 1) {
    const gammaLaw = -(far + depth + sqrt(2 * far * depth)) / near;
    logDistance = max(powerLaw, gammaLaw < -1 ? -Infinity : gammaLaw);
  } else {
    const fromOtherEnd = Math.exp((Math.log1p(-p) + Math.log(far) + logBeta) / far);
    logDistance =
      fromOtherEnd * (near + far + 2) < 0.5
        ? Math.log1p(-fromOtherEnd)
        : min(powerLaw, -max(depth + Math.log(far), 0.5) / (near + 1));
  }
  beta.complement = upperTail ? Math.exp(logDistance) : -Math.expm1(logDistance);
  return upperTail ? -Math.expm1(logDistance) / beta.unit : Math.exp(logDistance - Math.log(beta.unit));
}

/** The point `step` further along the logit scale. Its y is left in `beta.complement`. */
function move(beta: Beta, x: f64, y: f64, step: f64): f64 {
  const t = x * beta.unit;
  if (abs(step) < 0.25) {
    const growth = abs(step) < 1e-4 ? step * (1 + step * (0.5 + step / 6)) : Math.expm1(step);
    const change = (y * growth) / (1 + t * growth);
    beta.complement = y - t * change;
    return x + x * change;
  }
  const shrink = Math.exp(-abs(step));
  const movedX = step < 0 ? x * shrink : x;
  const movedY = step < 0 ? y : y * shrink;
  const total = movedX * beta.unit + movedY;
  beta.complement = movedY / total;
  return movedX / total;
}

/**
 * Both tails are log-concave on the logit scale, so Newton's method on the log of the smaller one
 * converges from anywhere. Once close, a Taylor series of the inverse ends the search in one step.
 */
function refine(beta: Beta, start: f64, p: f64, upperTail: bool): f64 {
  let x = start;
  for (let attempt = 0; attempt < MAX_STEPS; attempt++) {
    x = max(x, f64.MIN_NORMAL_VALUE);
    const y = max(beta.complement, f64.MIN_NORMAL_VALUE);
    beta.evaluate(x, y);

    const excess = beta.tailExcess(p, upperTail);
    const linear = (upperTail ? excess : -excess) / beta.kernel;
    const slope = -beta.offset;
    const bend = (beta.a + beta.b) * beta.unit * x * y;
    const closeness = linear * linear * max(max(slope * slope, bend), 1);
    if (closeness < 1e-4 && p > 1e-305) {
      const third = (bend + 2 * slope * slope) / 6;
      const fourth = (bend * (y - x * beta.unit + 7 * slope) + 6 * slope * slope * slope) / 24;
      x = move(beta, x, y, linear * (1 + linear * (0.5 * slope + linear * (third + linear * fourth))));
      if (closeness * closeness * abs(linear) < 1e-16) return x;
      continue;
    }

    const useUpper = beta.sf < beta.cdf;
    const tail = min(beta.cdf, beta.sf);
    const underflows = tail < 1e-290;
    const logTail = underflows ? beta.logKernel(x, y) + Math.log(beta.tailRatio) : Math.log(tail);
    const logTarget = useUpper === upperTail ? Math.log(p) : Math.log1p(-p);
    const step =
      (useUpper ? logTail - logTarget : logTarget - logTail) * (underflows ? beta.tailRatio : tail / beta.kernel);
    // Beyond the normal doubles the tail is a pure power, for which the step is exact.
    const leavesRange = (step < 0 ? x : y) === f64.MIN_NORMAL_VALUE;
    x = move(beta, x, y, step);
    if (leavesRange || (underflows && abs(logTail - logTarget) * min(abs(step), 1) < 1e-17 * -logTarget)) return x;
  }
  throw new Error("the beta quantile");
}
