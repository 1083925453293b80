import { allocate, Numbers } from "../numeric/scratch";

export const DEGREE = 12;

/** A stretch of a user's limit as a function of its error: flat, straight, or a polynomial. */
export class Rung {
  /** Newton's form, in the share of the way along. Null for a flat or straight rung. */
  nodes: Numbers | null = null;
  coefficients: Numbers | null = null;
  /** How far in error the rung may be from the user's function. */
  doubt: f64 = 0;
  isSettled: bool = false;

  constructor(
    readonly from: f64,
    public to: f64,
    readonly start: f64,
    public end: f64,
  ) {}

  get isFlat(): bool {
    return this.start === this.end;
  }

  at(error: f64): f64 {
    if (this.isFlat) return this.start;
    const share = (error - this.from) / (this.to - this.from);
    let rise = share;
    if (this.coefficients) {
      const nodes = changetype<Numbers>(this.nodes);
      const coefficients = changetype<Numbers>(this.coefficients);
      rise = coefficients[DEGREE];
      for (let k = DEGREE - 1; k >= 0; k--) rise = coefficients[k] + rise * (share - nodes[k]);
    }
    return this.start + (this.end - this.start) * min(max(rise, 0), 1);
  }

  /** Interpolates the shares of the rise at Chebyshev-like nodes. Returns an estimate of the error in that share. */
  fit(nodes: Numbers, rises: Numbers): f64 {
    const coefficients = allocate(DEGREE + 1);
    for (let k = 0; k <= DEGREE; k++) coefficients[k] = rises[k];
    let lowerOrder: f64 = 0;
    for (let order = 1; order <= DEGREE; order++) {
      if (order === DEGREE) lowerOrder = abs(coefficients[DEGREE] + coefficients[DEGREE - 1]);
      for (let k = DEGREE; k >= order; k--)
        coefficients[k] = (coefficients[k] - coefficients[k - 1]) / (nodes[k] - nodes[k - order]);
    }
    this.nodes = nodes;
    this.coefficients = coefficients;
    // The last two Chebyshev coefficients: on a unit interval the kth is the leading one times 2/4ᵏ.
    return (2 * abs(coefficients[DEGREE]) + lowerOrder) / f64(1 << (2 * DEGREE));
  }

  straighten(): void {
    this.coefficients = null;
  }
}
