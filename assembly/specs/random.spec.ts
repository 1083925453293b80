import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { sort } from "../numeric/sort";
import { TAIL_START } from "../numeric/ziggurat";
import { Beta, Gamma } from "../special/beta";
import { normalCdf } from "../special/normal";
import { expectClose } from "./close";

/** Kolmogorov's test, which true uniforms fail once in 10,000 seeds. */
function expectUniform(values: Numbers, name: string): void {
  sort(values);
  const count = f64(values.length);
  let distance: f64 = 0;
  for (let i = 0; i < values.length; i++) distance = max(distance, abs(values[i] - (i + 0.5) / count));
  expect(distance * sqrt(count)).toBeLessThan(2.23, name);
}

function drawn(count: i32, draw: (random: Random) => f64): Numbers {
  const random = new Random(count);
  const values = allocate(count);
  for (let i = 0; i < count; i++) values[i] = draw(random);
  return values;
}

/** The sum of two uniforms, modulo 1, is uniform for every multiplier only if they are independent. */
function expectIndependent(first: Random, second: Random, name: string): void {
  for (let multiplier = -2; multiplier <= 1; multiplier++) {
    const sums = allocate(10_000);
    for (let i = 0; i < sums.length; i++) {
      const sum = first.uniform() + (multiplier === 0 ? 64 : multiplier) * second.uniform();
      sums[i] = sum - floor(sum);
    }
    expectUniform(sums, name);
  }
}

/** Checks the body, the count in 40 bins that reach far into the tail, and the tail's own shape. */
function expectExponential(values: Numbers): void {
  const bins = allocate(41);
  const body = allocate(200_000);
  const tail: f64[] = [];
  for (let i = 0; i < values.length; i++) {
    bins[i32(min(4 * values[i], 40))]++;
    if (i < body.length) body[i] = Math.exp(-values[i]);
    if (values[i] > TAIL_START) tail.push(Math.exp(TAIL_START - values[i]));
  }
  for (let bin = 0; bin <= 40; bin++) {
    const expected = values.length * Math.exp(-0.25 * bin) * (bin < 40 ? -Math.expm1(-0.25) : 1);
    expectClose(bins[bin], expected, 0, 4.5 * sqrt(expected));
  }
  expectUniform(body, "the body");
  expectUniform(StaticArray.fromArray(tail), "the tail");
}

describe("the generator", () => {
  it("repeats for a seed and stream, and when it follows another", () => {
    const first = new Random(7, 3);
    const second = new Random(7, 3);
    const follower = new Random(0);
    expect(first.bits()).toBe(second.bits());
    follower.follow(first);
    for (let i = 0; i < 100; i++) {
      const value = first.gamma(0.7);
      expect(second.gamma(0.7)).toBe(value);
      expect(follower.gamma(0.7)).toBe(value);
    }
  });

  it("has independent streams, seeds and lanes", () => {
    expectIndependent(new Random(1, 0), new Random(1, 1), "streams");
    expectIndependent(new Random(1, 0), new Random(2, 0), "seeds");
    expectIndependent(new Random(1, 2), new Random(2, 1), "swapped seed and stream");
    expectIndependent(new Random(0), new Random(4294967296.0), "seeds that differ in high bits");
    const random = new Random(5);
    expectIndependent(random, random, "successive draws");
  });

  it("starts neighbouring seeds and streams anywhere", () => {
    const bySeed = allocate(5000);
    const byStream = allocate(5000);
    for (let i = 0; i < 5000; i++) {
      bySeed[i] = new Random(i).uniform();
      byStream[i] = new Random(1, i).uniform();
    }
    expectUniform(bySeed, "seeds");
    expectUniform(byStream, "streams");
  });

  it("draws uniforms and normals", () => {
    expectUniform(
      drawn(200_000, (random) => random.uniform()),
      "uniform",
    );
    expectUniform(
      drawn(100_000, (random) => normalCdf(random.normal())),
      "normal",
    );
  });

  it("draws exponentials one at a time", () => {
    expectExponential(drawn(2_000_000, (random) => random.exponential()));
  });

  it("adds scaled exponentials to an array, with independent lanes", () => {
    const source = allocate(2_000_000);
    const target = allocate(source.length);
    for (let i = 0; i < source.length; i++) source[i] = i % 7;
    new Random(3).addExponentials(source, 0.25, target);
    for (let i = 0; i < source.length; i++) target[i] = 4 * (target[i] - source[i]);
    expectExponential(target);
    const shares = allocate(100_000);
    for (let i = 0; i < shares.length; i++) shares[i] = target[2 * i] / (target[2 * i] + target[2 * i + 1]);
    expectUniform(shares, "one lane's share of both");
  });

  it("draws gammas of small and large shapes", () => {
    const shapes: f64[] = [0.02, 0.5, 0.999, 1, 1.5, 8, 1e4, 1e14];
    for (let k = 0; k < shapes.length; k++) {
      const random = new Random(11, k);
      const law = new Gamma(shapes[k]);
      const values = allocate(30_000);
      for (let i = 0; i < values.length; i++) values[i] = law.tail(random.gamma(shapes[k]), 1, false);
      expectUniform(values, `shape ${shapes[k]}`);
    }
  });

  it("draws betas of small and large shapes", () => {
    const shapes: f64[] = [0.02, 0.3, 0.5, 0.5, 1, 1, 0.1, 1e6, 40, 0.6, 2.5, 7, 1e12, 3e12];
    for (let k = 0; k < shapes.length; k += 2) {
      const random = new Random(12, k);
      const law = new Beta(shapes[k], shapes[k + 1]);
      const values = allocate(20_000);
      for (let i = 0; i < values.length; i++) {
        const x = random.beta(shapes[k], shapes[k + 1]);
        values[i] = law.tail(x, 1 - x, false);
      }
      expectUniform(values, `shapes ${shapes[k]} and ${shapes[k + 1]}`);
    }
  });

  it("keeps the logs of variates that would underflow", () => {
    // Beta(a, 1) to the power a is uniform, and so is Gamma(a) to that power as a tends to 0.
    expectUniform(
      drawn(20_000, (random) => Math.exp(1e-6 * random.logBeta(1e-6, 1))),
      "beta",
    );
    expectUniform(
      drawn(20_000, (random) => Math.exp(1e-6 * random.logGamma(1e-6))),
      "gamma",
    );
  });
});
