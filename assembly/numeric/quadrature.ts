const MAX_HALVINGS = 12;
/** Nodes are evenly spaced for about this many steps from the centre, and then spread exponentially. */
const EVEN_STEPS: f64 = 9;
const MAX_SPREAD: f64 = 1e18;

/**
 * A smooth function on the whole line, and the library's one quadrature: the trapezoid rule after
 * a sinh substitution. Its error falls exponentially with the number of nodes (Trefethen and
 * Weideman 2014), so the rules on every second and every third node show when it has converged.
 */
export abstract class Integrand {
  /** A second function that `at` may set, such as a derivative. It is integrated on the same nodes. */
  companion: f64 = 0;
  companionIntegral: f64 = 0;
  /** The relative error to aim for. */
  tolerance: f64 = 1e-12;

  private total: f64 = 0;
  private companionTotal: f64 = 0;
  /** The terms whose index is 0 and 1 modulo 3. */
  private firstThird: f64 = 0;
  private secondThird: f64 = 0;
  private oddTotal: f64 = 0;

  abstract at(v: f64): f64;

  /**
   * `step` is the first spacing of the nodes. The error is judged against the integral plus `floor`.
   * Nodes stay even, and are not dropped for being small, within `reach` of the centre.
   */
  integrate(centre: f64, step: f64, floor: f64 = 0, reach: f64 = 0): f64 {
    const stretch = max(EVEN_STEPS * step, 2 * reach);
    const evenLimit = 0.3 * sqrt(this.tolerance);
    const thirdLimit = 0.5 * Math.cbrt(this.tolerance);
    this.total = this.firstThird = this.at(centre);
    this.companionTotal = this.companion;
    this.secondThird = this.oddTotal = 0;

    let spacing = step;
    let extentAbove = this.march(centre, spacing, stretch, 1, reach, floor / spacing);
    let extentBelow = this.march(centre, -spacing, stretch, 1, reach, floor / spacing);
    for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      const total = this.total;
      const size = abs(total) + (floor + 1e-300) / spacing;
      const lastThird = total - this.firstThird - this.secondThird;
      const thirdError = abs(3 * this.firstThird - total) + 1.7 * abs(this.secondThird - lastThird);
      if (abs(total - 2 * this.oddTotal) <= evenLimit * size && thirdError <= thirdLimit * size) {
        this.companionIntegral = this.companionTotal * spacing;
        return total * spacing;
      }
      // The old nodes' indices double.
      this.secondThird = lastThird;
      this.oddTotal = 0;
      spacing *= 0.5;
      extentAbove = this.march(centre, spacing, stretch, 2, extentAbove, floor / spacing);
      extentBelow = this.march(centre, -spacing, stretch, 2, extentBelow, floor / spacing);
    }
    throw new Error("the quadrature");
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
      if (index & 1) this.oddTotal += term;
      const third = (step < 0 ? 2 * index : index) % 3;
      if (third === 0) this.firstThird += term;
      else if (third === 1) this.secondThird += term;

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
