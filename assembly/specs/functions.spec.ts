import { expPair } from "../numeric/vector";
import { Complex, exponential, imaginary, logOnePlus, plus, product, real, reciprocal } from "../special/complex";
import { normalCdf, normalDensity, normalQuantile } from "../special/normal";
import { Student } from "../special/student";
import { expectClose } from "./close";

describe("the vector exp", () => {
  it("matches the scalar one in both lanes", () => {
    for (let x = -708.0; x < 708; x += 0.137) {
      const pair = expPair(f64x2(x, -x / 1000));
      expectClose(f64x2.extract_lane(pair, 0), Math.exp(x), 6e-16);
      expectClose(f64x2.extract_lane(pair, 1), Math.exp(-x / 1000), 6e-16);
    }
  });

  it("is exactly 1 at 0, and 0 far below", () => {
    expect(f64x2.extract_lane(expPair(f64x2(0, 0)), 0)).toBe(1);
    expect(f64x2.extract_lane(expPair(f64x2(-800, 0)), 0)).toBe(0);
    expect(f64x2.extract_lane(expPair(f64x2(0, -Infinity)), 1)).toBe(0);
  });
});

function expectComplex(z: Complex, x: f64, y: f64, relative: f64): void {
  expectClose(real(z), x, 0, relative * Math.hypot(x, y));
  expectClose(imaginary(z), y, 0, relative * Math.hypot(x, y));
}

describe("complex functions", () => {
  it("multiply and invert", () => {
    expectComplex(product(f64x2(1, 2), f64x2(3, -4)), 11, 2, 0);
    expectComplex(reciprocal(f64x2(3, -4)), 0.12, 0.16, 3e-16);
  });

  it("give Euler's formula over many turns", () => {
    for (let angle = -40.0; angle < 40; angle += 0.173)
      expectComplex(
        exponential(f64x2(-2, angle)),
        Math.exp(-2) * Math.cos(angle),
        Math.exp(-2) * Math.sin(angle),
        1e-14,
      );
  });

  it("give the principal log in every quadrant", () => {
    for (let angle = -3.14; angle < 3.15; angle += 0.0314) {
      const z = f64x2(3 * Math.cos(angle), 3 * Math.sin(angle));
      expectComplex(logOnePlus(plus(z, -1), z), Math.log(3), angle, 1e-15);
    }
  });

  it("keep the digits of log(1 + w) for a small w", () => {
    const w = f64x2(3e-20, -4e-20);
    expectComplex(logOnePlus(w, plus(w, 1)), 3e-20, -4e-20, 1e-15);
  });
});

/** The lower tail by its series, or far out by Laplace's continued fraction. */
function slowNormalTail(z: f64): f64 {
  const density = Math.exp(-0.5 * z * z) / sqrt(2 * Math.PI);
  let value: f64 = 0;
  if (z < 1) {
    for (let k = 61; k > 0; k -= 2) value = (1 + z * z * value) / k;
    return 0.5 - density * z * value;
  }
  for (let k = 1000; k > 0; k--) value = k / (z + value);
  return density / (z + value);
}

describe("the normal distribution", () => {
  it("has accurate tails down to 1e-300", () => {
    // Sixteenths, whose squares are exact.
    for (let z = 0.0; z <= 37; z += 0.0625) {
      expectClose(normalCdf(-z), slowNormalTail(z), 3e-15);
      expectClose(normalCdf(z), 1 - slowNormalTail(z), 1e-15);
      expectClose(normalQuantile(slowNormalTail(z)), -z, 3e-15, 1e-15);
    }
  });

  it("has the familiar quantile, and the right ends", () => {
    expectClose(normalQuantile(0.975), 1.959963984540054, 1e-15);
    expect(normalQuantile(0)).toBe(-Infinity);
    expect(normalQuantile(1)).toBe(Infinity);
    expect(normalCdf(-Infinity)).toBe(0);
    expect(normalCdf(Infinity)).toBe(1);
    expect(normalDensity(Infinity)).toBe(0);
  });
});

describe("Student's distribution", () => {
  it("is Cauchy's with 1 degree of freedom", () => {
    const student = new Student(1);
    for (let t = 1e-3; t < 1e140; t *= 7) {
      const tail = Math.atan(1 / t) / Math.PI;
      expectClose(student.tail(t, 1, true), tail, 3e-13);
      expectClose(student.tail(-t, 1, false), tail, 3e-13);
      expectClose(student.kernel, 1 / (Math.PI * (1 + t * t)), 3e-13);
      expectClose(student.quantile(tail, true), t, 1e-12);
    }
  });

  it("has its closed form with 2", () => {
    const student = new Student(2);
    for (let t = 1e-3; t < 1e140; t *= 7) {
      const root = sqrt(2 + t * t);
      const tail = 1 / (root * (root + t));
      expectClose(student.tail(t, 1, true), tail, 3e-13);
      expectClose(student.quantile(tail, false), -t, 1e-12);
    }
  });

  it("tends to the normal", () => {
    const student = new Student(1e15);
    expectClose(student.tail(-5, 1, false), slowNormalTail(5), 1e-11);
    expectClose(student.quantile(0.975, false), 1.959963984540054, 1e-13);
    expect(abs(student.quantile(0.5, false))).toBe(0);
  });
});
