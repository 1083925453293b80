import { evenMixture, Mixture } from "../numeric/mixture";
import { LogPeak } from "../numeric/peak";
import { FiniteIntegrand, Integrand } from "../numeric/quadrature";
import { findRoot, Increasing, middleDouble } from "../numeric/root";
import { Link } from "../numeric/solved";
import { Beta } from "../special/beta";
import { Distribution, PointMass } from "../special/distribution";
import { expectClose } from "./close";

type Curve = (x: f64) => f64;

class Equation extends Increasing {
  calls: i32 = 0;

  constructor(
    readonly value: Curve,
    readonly derivative: Curve,
  ) {
    super();
  }

  at(x: f64): f64 {
    this.calls++;
    this.slope = this.derivative(x);
    return this.value(x);
  }
}

function unknown(_x: f64): f64 {
  return NaN;
}

function rootOf(value: Curve, start: f64, low: f64 = -Infinity, high: f64 = Infinity): f64 {
  return findRoot(new Equation(value, unknown), start, 1, low, high);
}

describe("the root finder", () => {
  it("takes few steps with a slope", () => {
    const equation = new Equation(
      (x) => Math.exp(x) - 2,
      (x) => Math.exp(x),
    );
    expectClose(findRoot(equation, 0.5, 1, -Infinity, Infinity), Math.LN2, 1e-12);
    expect(equation.calls).toBeLessThanOrEqual(5);
  });

  it("works without a slope, from either side", () => {
    for (let start = -40; start <= 40; start += 5)
      expectClose(
        rootOf((x) => x * x * x + x - 10, start),
        2,
        1e-12,
      );
  });

  it("survives a start from which Newton's method diverges", () => {
    const equation = new Equation(
      (x) => Math.atan(x - 3),
      (x) => 1 / (1 + (x - 3) * (x - 3)),
    );
    expectClose(findRoot(equation, -50, 1, -Infinity, Infinity), 3, 1e-12);
  });

  it("reaches roots many orders of magnitude away", () => {
    expectClose(
      rootOf((x) => Math.log(x / 1e200), 1, 0),
      1e200,
      1e-11,
    );
    expectClose(
      rootOf((x) => Math.log(x / 1e-200), 1, 0),
      1e-200,
      1e-11,
    );
  });

  it("gives the first point of a jump", () => {
    expect(rootOf((x) => (x < 0.3 ? -1 : 1), 5)).toBe(0.3);
    expect(rootOf((x) => (x < -7 ? -Infinity : Infinity), 5)).toBe(-7);
  });

  it("never evaluates a bound, and starts inside them", () => {
    expectClose(
      rootOf((x) => (x > 0 && x < 1 ? Math.log(x / (1 - x)) + 20 : NaN), 7, 0, 1),
      1 / (1 + Math.exp(20)),
      1e-11,
    );
  });

  throws("on NaN, rather than return its last guess", () => {
    rootOf(unknown, 0);
  });

  it("halves the doubles between two ends", () => {
    expect(middleDouble(1, 4)).toBe(2);
    expect(middleDouble(-Infinity, Infinity)).toBe(0);
    expect(middleDouble(-4, -1)).toBe(-2);
  });
});

class Peak extends LogPeak {
  constructor(readonly log: Curve) {
    super();
  }

  at(x: f64): f64 {
    return this.log(x);
  }
}

function peakOf(log: Curve, start: f64): Peak {
  const peak = new Peak(log);
  peak.locate(start, 1);
  return peak;
}

describe("the peak finder", () => {
  it("fits a normal curve exactly, however far and narrow", () => {
    const peak = peakOf((x) => -0.5 * ((x - 300) / 1e-4) ** 2, 0);
    expectClose(peak.centre, 300, 0, 1e-9);
    expectClose(peak.width, 1e-4, 1e-4);
  });

  it("lands within a width of a skewed peak from either side", () => {
    // The log of a Gamma(50) variable peaks at log 50, with width 1/√50.
    for (let start = -60; start <= 60; start += 15) {
      const peak = peakOf((x) => 50 * x - Math.exp(x), start);
      expectClose(peak.centre, Math.log(50), 0, 1 / sqrt(50.0));
      expectClose(peak.width, 1 / sqrt(50.0), 0.3);
    }
  });

  it("copes with a function that is 0 on one side", () => {
    const peak = peakOf((x) => (x > 0 ? 100 * Math.log(x) - 1000 * x : -Infinity), 0.9);
    expectClose(peak.centre, 0.1, 0, 0.01);
  });
});

class OnLine extends Integrand {
  constructor(readonly curve: Curve) {
    super();
  }

  at(v: f64): f64 {
    const value = this.curve(v);
    this.companion = v * v * value * Math.exp(-v * v);
    return value;
  }
}

class OnInterval extends FiniteIntegrand {
  constructor(readonly curve: Curve) {
    super();
  }

  inside(x: f64): f64 {
    return this.curve(x);
  }
}

describe("the quadrature", () => {
  it("integrates a normal curve and its companion, whatever the first step", () => {
    const integrand = new OnLine((v) => Math.exp(-v * v));
    for (let step = 0.05; step < 4; step *= 1.7) {
      expectClose(integrand.integrate(0.3, step), sqrt(Math.PI), 1e-12);
      expectClose(integrand.companionIntegral, sqrt(Math.PI / 32), 1e-4);
    }
  });

  it("follows skewed and slow tails", () => {
    expectClose(new OnLine((v) => Math.exp(5 * v - Math.exp(v))).integrate(1.6, 0.2), 24, 1e-12);
    expectClose(new OnLine((v) => Math.exp(0.5 * v - Math.exp(v))).integrate(-0.7, 0.3), sqrt(Math.PI), 1e-11);
    expectClose(new OnLine((v) => 1 / (1 + v * v)).integrate(0, 0.2), Math.PI, 1e-11);
  });

  it("keeps the digits of a tiny integral", () => {
    expectClose(new OnLine((v) => 1e-250 * Math.exp(-v * v)).integrate(0, 0.4), 1e-250 * sqrt(Math.PI), 1e-12);
  });

  it("finds a second peak within its reach", () => {
    const integrand = new OnLine((v) => Math.exp(-v * v) + Math.exp(-(v - 30) * (v - 30)));
    expectClose(integrand.integrate(0, 0.4, 0, 31), 2 * sqrt(Math.PI), 1e-12);
  });

  it("integrates up to a singular end", () => {
    expectClose(new OnInterval((x) => 1 / sqrt(x)).integrateBetween(0, 4), 4, 1e-11);
    expectClose(new OnInterval((x) => Math.log(x)).integrateBetween(0, 1), -1, 1e-11);
    expectClose(new OnInterval((x) => x * x).integrateBetween(-1, 2), 3, 1e-11);
  });

  throws("on an integral that diverges", () => {
    new OnLine((_v) => 1).integrate(0, 0.5);
  });
});

describe("a mixture", () => {
  it("of the four order statistics of four uniforms is uniform", () => {
    const parts = new StaticArray<Distribution>(4);
    for (let i = 0; i < 4; i++) parts[i] = new Beta(i + 1, 4 - i);
    const mixture = new Mixture(Link.Logit, parts, [0.25, 0.25, 0.25, 0.25]);
    for (let p = 0.9; p > 1e-100; p = 0.7 * p ** 2) {
      expectClose(mixture.tail(p, 1 - p, false), p, 1e-13);
      expectClose(mixture.kernel, p * (1 - p), 1e-12);
      expectClose(mixture.quantile(p, false), p, 1e-11);
      mixture.quantile(p, true);
      expectClose(mixture.complement, p, 1e-11);
    }
  });

  it("puts every quantile within an atom's jump on the atom", () => {
    const mixture = evenMixture(Link.Logit, new PointMass(0), new Beta(1, 10));
    expect(mixture.quantile(0.025, false)).toBe(0);
    expect(mixture.quantile(0.6, true)).toBe(0);
    expectClose(mixture.quantile(0.025, true), 1 - 0.05 ** 0.1, 1e-11);
    expectClose(mixture.quantile(0.75, false), 1 - 0.5 ** 0.1, 1e-11);
  });
});
