// The difference of paired proportions is D = T·(2B − 1), where T is the share of pairs that disagree
// and B the share of those that favour the second (Fay and Lumbard 2021).

import { Distribution } from "../special/distribution";
import { Axis } from "./axis";
import { Boundary } from "./boundary";
import { contrastLaw } from "./contrast-law";
import { binomialVariables } from "./counts";
import { Procedure, Side } from "./procedure";
import { reflect } from "./variables";

/** D falls in T where it is negative, and rises where it is positive: there the first variable is 1 − T. */
class PairedDifference extends Boundary {
  constructor(readonly positive: bool) {
    super();
    this.low = positive ? 0 : -1;
    this.high = positive ? 1 : 0;
  }

  of(first: f64, firstComplement: f64, second: f64, secondComplement: f64): f64 {
    return (this.positive ? firstComplement : first) * (second - secondComplement);
  }

  span(t: f64, first: Axis, second: Axis): void {
    const size = abs(t);
    if (this.positive) {
      first.span(0, 1 - size, size);
      second.span(0.5 * (1 + size), 0.5 * (1 - size), 0, size);
    } else {
      first.span(size, 1 - size, 0, size);
      second.span(0, 0.5 * (1 - size), 0.5 * (1 + size));
    }
  }

  speed(_x: f64, _y: f64, _isFirst: bool): f64 {
    return NaN;
  }
}

/** The lower side, which takes whichever limit of T is less favourable. With `sign` −1, its mirror image. */
class PairedSide extends Side {
  private readonly negative: Distribution;
  private readonly positive: Distribution;
  /** P(D < 0) and P(D ≤ 0). */
  private readonly belowZero: f64;
  private readonly upToZero: f64;

  constructor(
    favouring: f64,
    opposing: f64,
    pairs: f64,
    midP: bool,
    readonly sign: f64,
  ) {
    super();
    const disagreeing = binomialVariables(favouring + opposing, pairs, midP);
    const share = binomialVariables(favouring, favouring + opposing, midP).lower;
    this.negative = contrastLaw(disagreeing.upper, share, new PairedDifference(false), -Infinity);
    this.positive = contrastLaw(reflect(disagreeing.lower), share, new PairedDifference(true), -Infinity);
    const minority = share.tail(0.5, 0.5, false);
    this.belowZero = minority * (1 - disagreeing.upper.tail(0, 1, false));
    this.upToZero = minority + (1 - minority) * disagreeing.lower.tail(0, 1, false);
  }

  limit(error: f64): f64 {
    if (error >= this.belowZero && error <= this.upToZero) return 0;
    return this.sign * (error < this.belowZero ? this.negative : this.positive).quantile(error, false);
  }

  pValue(nullValue: f64): f64 {
    const t = this.sign * nullValue;
    // So close to 0, the segments' odds would underflow.
    if (abs(t) < 1e-100) return t < 0 ? this.belowZero : this.upToZero;
    return (t < 0 ? this.negative : this.positive).tail(t, 1, false);
  }
}

export function meldPairs(firstOnly: f64, secondOnly: f64, pairs: f64, midP: bool): Procedure {
  const lower = new PairedSide(secondOnly, firstOnly, pairs, midP, 1);
  return new Procedure(lower, new PairedSide(firstOnly, secondOnly, pairs, midP, -1), -1, 1);
}
