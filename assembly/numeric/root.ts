/** A function that rises through zero, scaled so that it bends little while its value changes by 1. */
export abstract class Increasing {
  /** The derivative at the last point, or NaN if unknown. */
  slope: f64 = NaN;
  /** Whether it may bend sharply after all, so that a step cannot be trusted until it is tiny. */
  mayKink: bool = false;

  /** May be infinite. */
  abstract at(x: f64): f64;

  /** A cheaper value, good to about 1e-6, to take the first step from. NaN if there is none. */
  roughly(_x: f64): f64 {
    return NaN;
  }
}

const MAX_STEPS = 400;
/** After this many bisections the root may be many orders of magnitude from the ends. */
const PLAIN_BISECTIONS = 12;

function ordinal(x: f64): i64 {
  return x < 0 ? -reinterpret<i64>(-x) : reinterpret<i64>(abs(x));
}

/** The double with as many doubles on each side, so that 64 halvings exhaust any bracket. */
export function middleDouble(low: f64, high: f64): f64 {
  const from = ordinal(low);
  const middle = from + ((ordinal(high) - from) >>> 1);
  return middle < 0 ? -reinterpret<f64>(-middle) : reinterpret<f64>(middle);
}

/**
 * The root between two bounds, which may be infinite and are never evaluated; at a jump, its first point.
 *
 * Newton's method, or the secant where there is no slope, inside a bracket. `scale` is a distance
 * over which the value changes by about 1. The value at the result is within about 1e-12 of zero.
 */
export function findRoot(f: Increasing, start: f64, scale: f64, lowBound: f64, highBound: f64): f64 {
  let low = lowBound;
  let high = highBound;
  let x = start > low && start < high ? start : isFinite(high - low) ? 0.5 * (low + high) : middleDouble(low, high);
  let lastX = x;
  let lastValue = f.roughly(x);
  let lastSlope = f.slope;
  const firstGuess = x - lastValue / lastSlope;
  if (firstGuess > low && firstGuess < high && abs(firstGuess - x) < 4 * scale) x = firstGuess;
  // Two points this close would measure only the roughness.
  if (x === lastX || abs(lastValue) < 1e-3) lastValue = NaN;
  let lastMove: f64 = Infinity;
  let earlierMove: f64 = Infinity;
  let reach = scale;
  let growth: f64 = 2;
  let bisections = 0;

  for (let attempt = 0; attempt < MAX_STEPS; attempt++) {
    const value = f.at(x);
    const size = abs(value);
    if (isNaN(value)) break;
    if (size < 1e-15) return x;
    if (value < 0) low = x;
    else high = x;

    const slope = f.slope > 0 && f.slope < Infinity ? f.slope : NaN;
    const chord = (x - lastX) / (value - lastValue);
    let step = -value * (isNaN(slope) ? (chord > 0 ? chord : NaN) : 1 / slope);
    let settled = isNaN(slope) ? size < 1e-9 && size * abs(lastValue) < 1e-13 : size < 5e-7;
    if (size < 0.5 * abs(lastValue) && isFinite(slope + lastSlope + lastValue)) {
      // The cubic that matches the inverse function and its slope at the last two points.
      const span = lastValue - value;
      const second = (chord - 1 / slope) / span;
      const third = (1 / lastSlope - 2 * chord + 1 / slope) / (span * span);
      step += value * value * (second - third * lastValue);
      settled = settled || (size < (attempt > 0 ? 4e-4 : 1e-4) && size * abs(lastValue) < 2e-5);
    }
    if (settled && abs(step) < 1e-3 * scale && !(f.mayKink && size > 1e-10)) return min(max(x + step, low), high);

    const bracketed = low !== lowBound && high !== highBound;
    const stalls = !(abs(step) < 0.5 * earlierMove);
    if (!bracketed && (stalls || abs(step) > 4 * reach || x + step === x)) {
      reach = max(reach, abs(x) * f64.EPSILON);
      step = copysign(reach, -value);
      reach *= growth;
      growth *= 1.5;
    }
    let next = x + step;
    if (!(next > low && next < high) || (bracketed && stalls)) {
      next = bisections++ < PLAIN_BISECTIONS && isFinite(high - low) ? 0.5 * (low + high) : middleDouble(low, high);
      if (next <= low || next >= high) return low === lowBound ? low : high;
    }
    earlierMove = lastMove;
    lastMove = abs(next - x);
    lastX = x;
    lastValue = value;
    lastSlope = slope;
    x = next;
  }
  throw new Error("the root finder");
}
