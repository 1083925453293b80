import { allocate, Numbers } from "./scratch";

const MAX_HALVINGS = 12;
/** Nodes are evenly spaced for about this many steps from the centre, and then spread exponentially. */
const EVEN_STEPS: f64 = 9;
const MAX_SPREAD: f64 = 1e18;

const PERIOD = 7;
/** The cosine and sine of 2πk/7, in turn. */
// biome-ignore format: a pair to a column
const TURNS: StaticArray<f64> = [
  1, 0, 0.6234898018587335, 0.7818314824680298, -0.2225209339563144, 0.9749279121818236,
  -0.9009688679024191, 0.4338837391175581, -0.9009688679024191, -0.4338837391175581,
  -0.2225209339563144, -0.9749279121818236, 0.6234898018587335, -0.7818314824680298,
];

/**
 * A smooth function on the whole line, and the library's one quadrature: the trapezoid rule after
 * a sinh substitution. Its error is the integrand's Fourier transform at the nodes' frequency, which
 * falls exponentially (Trefethen and Weideman 2014). The nodes themselves give the transform at 2/7
 * and 3/7 of that frequency, and so the error.
 */
export abstract class Integrand {
  /** A second function that `at` may set, such as a derivative. It is integrated on the same nodes. */
  companion: f64 = 0;
  companionIntegral: f64 = 0;
  /** The relative error to aim for. */
  tolerance: f64 = 1e-12;
  /** A single lopsided bump has a transform that falls steadily, so it can be extrapolated. Others may pass 0. */
  isLopsided: bool = false;

  private total: f64 = 0;
  private companionTotal: f64 = 0;
  /** The terms, summed by their index modulo 7. */
  private readonly sums: Numbers = allocate(PERIOD);

  abstract at(v: f64): f64;

  /**
   * `step` is the first spacing of the nodes. The error is judged against the integral plus `floor`.
   * Nodes stay even, and are not dropped for being small, within `reach` of the centre.
   */
  integrate(centre: f64, step: f64, floor: f64 = 0, reach: f64 = 0): f64 {
    const stretch = max(EVEN_STEPS * step, 2 * reach);
    const sums = this.sums;
    for (let k = 1; k < PERIOD; k++) sums[k] = 0;
    this.total = sums[0] = this.at(centre);
    this.companionTotal = this.companion;

    let spacing = step;
    let extentAbove = this.march(centre, spacing, stretch, 1, reach, floor / spacing);
    let extentBelow = this.march(centre, -spacing, stretch, 1, reach, floor / spacing);
    for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      if (this.hasConverged(abs(this.total) + (floor + 1e-300) / spacing)) {
        this.companionIntegral = this.companionTotal * spacing;
        return this.total * spacing;
      }
      this.doubleIndices();
      spacing *= 0.5;
      extentAbove = this.march(centre, spacing, stretch, 2, extentAbove, floor / spacing);
      extentBelow = this.march(centre, -spacing, stretch, 2, extentBelow, floor / spacing);
    }
    throw new Error("the quadrature");
  }

  /** The squared transform at a multiple of a seventh of the nodes' frequency. */
  private power(multiple: i32, size: f64): f64 {
    let cosine: f64 = 0;
    let sine: f64 = 0;
    for (let k = 0; k < PERIOD; k++) {
      const turn = 2 * ((k * multiple) % PERIOD);
      cosine += this.sums[k] * TURNS[turn];
      sine += this.sums[k] * TURNS[turn + 1];
    }
    cosine /= size;
    sine /= size;
    return cosine * cosine + sine * sine;
  }

  private hasConverged(size: f64): bool {
    const earlier = this.power(2, size);
    const power = this.power(3, size);
    // So small a transform may be rounding noise, which does not fall.
    const isFaint = power <= 1e-3 * this.tolerance;
    if (!this.isLopsided) return isFaint && earlier * sqrt(earlier * sqrt(earlier)) <= this.tolerance;
    const decay = power / earlier;
    // A faint feature that is poorly resolved hides under a large transform, so that is bounded too.
    return isFaint || (sqrt(power) * decay * decay <= this.tolerance && power * sqrt(power) <= this.tolerance);
  }

  private doubleIndices(): void {
    const sums = this.sums;
    for (let k = 1; k <= 3; k += 2) {
      const first = sums[k];
      sums[k] = sums[(4 * k) % PERIOD];
      sums[(4 * k) % PERIOD] = sums[2 * k];
      sums[2 * k] = first;
    }
  }

  /** Adds the nodes 1, 1 + stride, … steps from the centre until they are negligible. Returns how far they mattered. */
  private march(centre: f64, step: f64, stretch: f64, stride: i32, reach: f64, floor: f64): f64 {
    // cosh − 1 and sinh of index·step/stretch, by the addition formulas.
    const growth = Math.expm1(step / stretch);
    let versine = (0.5 * growth * growth) / (1 + growth);
    let sine = growth - versine;
    const versineStep = stride === 1 ? versine : 2 * sine * sine;
    const sineStep = stride === 1 ? sine : 2 * sine * (1 + versine);
    const negligible = 0.3 * this.tolerance;
    const companionNegligible = 1e5 * negligible;

    let extent: f64 = 0;
    for (let index = 1; versine < MAX_SPREAD; index += stride) {
      const term = this.at(centre + stretch * sine) * (1 + versine);
      const companion = this.companion * (1 + versine);
      this.total += term;
      this.companionTotal += companion;
      this.sums[u32(step < 0 ? (PERIOD - 1) * index : index) % PERIOD] += term;

      const matters =
        abs(term) > negligible * (abs(this.total) + floor) ||
        abs(companion) > companionNegligible * abs(this.companionTotal);
      if (matters) extent = abs(stretch * sine);
      else if (abs(stretch * sine) >= reach) return max(extent, reach);
      const nextSine = sine + (sine * versineStep + (1 + versine) * sineStep);
      versine += (1 + versine) * versineStep + sine * sineStep;
      sine = nextSine;
    }
    throw new Error("the quadrature");
  }
}

/** A function on a finite interval, which may be singular at the ends: the tanh-sinh rule. */
export abstract class FiniteIntegrand extends Integrand {
  private from: f64 = 0;
  private to: f64 = 1;

  abstract inside(x: f64): f64;

  at(v: f64): f64 {
    const odds = Math.exp(-abs(v));
    const gap = ((this.to - this.from) * odds) / (1 + odds);
    return (this.inside(v < 0 ? this.from + gap : this.to - gap) * gap) / (1 + odds);
  }

  integrateBetween(from: f64, to: f64, floor: f64 = 0): f64 {
    this.from = from;
    this.to = to;
    return this.integrate(0, 0.45, floor);
  }
}

const MAX_DEPTH = 48;

/** A function with kinks or jumps at unknown places, where the trapezoid rule stalls: Simpson's rule, halved locally. */
export abstract class KinkedIntegrand {
  private error: f64 = 0;

  abstract inside(x: f64): f64;

  /** Five points must be enough to see the function's features. `error` is absolute, for each final piece. */
  integrateBetween(from: f64, to: f64, error: f64): f64 {
    this.error = error;
    return this.piece(from, to - from, this.inside(from), this.inside(0.5 * (from + to)), this.inside(to), 0);
  }

  private piece(from: f64, length: f64, start: f64, middle: f64, end: f64, depth: i32): f64 {
    const early = this.inside(from + 0.25 * length);
    const late = this.inside(from + 0.75 * length);
    const whole = (length / 6) * (start + 4 * middle + end);
    const halves = (length / 12) * (start + 4 * early + 2 * middle + 4 * late + end);
    if (!(abs(halves - whole) > this.error + 1e-13 * abs(halves)) || depth === MAX_DEPTH)
      return halves + (halves - whole) / 15;
    const half = 0.5 * length;
    const first = this.piece(from, half, start, early, middle, depth + 1);
    return first + this.piece(from + half, half, middle, late, end, depth + 1);
  }
}
