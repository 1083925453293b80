import { Axis } from "./axis";

/**
 * A contrast that falls in the first variable and rises in the second, on a working scale t: the
 * difference itself, or the log of a ratio. Each variable comes with its complement.
 */
export abstract class Boundary {
  low: f64 = -Infinity;
  high: f64 = Infinity;

  abstract of(first: f64, firstComplement: f64, second: f64, secondComplement: f64): f64;

  /** Sets the segments that the curve "contrast = t" runs over. */
  abstract span(t: f64, first: Axis, second: Axis): void;

  /** How fast one variable's link scale moves with t while the other is held; NaN if unknown. */
  abstract speed(x: f64, y: f64, isFirst: bool): f64;
}

export class UnitDifference extends Boundary {
  constructor() {
    super();
    this.low = -1;
    this.high = 1;
  }

  of(first: f64, firstComplement: f64, second: f64, secondComplement: f64): f64 {
    return first + second < 1 ? second - first : firstComplement - secondComplement;
  }

  span(t: f64, first: Axis, second: Axis): void {
    first.span(max(-t, 0), 1 - abs(t), max(t, 0));
    second.span(max(t, 0), 1 - abs(t), max(-t, 0));
  }

  speed(x: f64, y: f64, _isFirst: bool): f64 {
    return 1 / (x * y);
  }
}

/** Beyond this a ratio is 0 or ∞ in doubles. */
const LOG_RANGE: f64 = 709;

abstract class LogBoundary extends Boundary {
  constructor() {
    super();
    this.low = -LOG_RANGE;
    this.high = LOG_RANGE;
  }

  speed(_x: f64, _y: f64, _isFirst: bool): f64 {
    return 1;
  }
}

export class UnitRatio extends LogBoundary {
  of(first: f64, firstComplement: f64, second: f64, secondComplement: f64): f64 {
    if (min(first, second) < 0.5) return Math.log(second / first);
    return Math.log1p((firstComplement - secondComplement) / first);
  }

  span(t: f64, first: Axis, second: Axis): void {
    (t < 0 ? first : second).span(0, 1, 0);
    (t < 0 ? second : first).span(0, Math.exp(-abs(t)), -Math.expm1(-abs(t)));
  }

  speed(_x: f64, y: f64, _isFirst: bool): f64 {
    return 1 / y;
  }
}

export class OddsRatio extends LogBoundary {
  of(first: f64, firstComplement: f64, second: f64, secondComplement: f64): f64 {
    return Math.log((second * firstComplement) / (first * secondComplement));
  }

  span(t: f64, first: Axis, second: Axis): void {
    (t < 0 ? first : second).span(0, 1, 0);
    (t < 0 ? second : first).span(0, 1, 0, Math.exp(-abs(t)));
  }
}

/** Of two expected counts. The exposures only rescale it. */
export class CountRatio extends LogBoundary {
  of(first: f64, _firstComplement: f64, second: f64, _secondComplement: f64): f64 {
    return Math.log(second / first);
  }

  span(t: f64, first: Axis, second: Axis): void {
    (t < 0 ? first : second).span(0, 1, Infinity);
    (t < 0 ? second : first).span(0, Math.exp(-abs(t)), Infinity);
  }
}

/** Of two expected counts, each over its exposure. */
export class RateDifference extends Boundary {
  constructor(
    readonly firstExposure: f64,
    readonly secondExposure: f64,
  ) {
    super();
  }

  of(first: f64, _firstComplement: f64, second: f64, _secondComplement: f64): f64 {
    return second / this.secondExposure - first / this.firstExposure;
  }

  span(t: f64, first: Axis, second: Axis): void {
    const longer = max(this.firstExposure, this.secondExposure);
    first.span(max(-t, 0) * this.firstExposure, this.firstExposure / longer, Infinity);
    second.span(max(t, 0) * this.secondExposure, this.secondExposure / longer, Infinity);
  }

  speed(x: f64, _y: f64, isFirst: bool): f64 {
    return (isFirst ? this.firstExposure : this.secondExposure) / x;
  }
}
