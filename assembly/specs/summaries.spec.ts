import { summariseBatchedDraws, summariseDraws, summariseWeightedDraws } from "../numeric/draw-summary";
import { Grid, LogDensity, tabulateDensity } from "../numeric/grid";
import { GridMixture } from "../numeric/grid-mixture";
import { ascendingOrder } from "../numeric/order";
import { Random } from "../numeric/random";
import { allocate, Numbers } from "../numeric/scratch";
import { Link } from "../numeric/solved";
import { Gamma } from "../special/beta";
import { logGamma } from "../special/log-gamma";
import { Normal } from "../special/normal";
import { expectClose } from "./close";

const Z_975: f64 = 1.959963984540054;
/** The standard error of the normal's 2.5% point from one draw. */
const LIMIT_ERROR: f64 = 2.6713;

/** The log of a gamma variable, noting the variable itself. */
class LogOfGamma extends LogDensity {
  constructor(readonly shape: f64) {
    super(1);
  }

  at(v: f64): f64 {
    this.notes[0] = Math.exp(v);
    return this.shape * v - Math.exp(v);
  }
}

class StandardNormal extends LogDensity {
  at(v: f64): f64 {
    return -0.5 * v * v;
  }
}

/** The grid's variable plus a normal one. */
class Blurred extends GridMixture {
  private readonly normal: Normal = new Normal();

  constructor(
    grid: Grid,
    readonly blur: f64,
  ) {
    super(Link.Identity, grid);
  }

  evaluateGiven(x: f64, _y: f64): void {
    this.follow(this.normal, (x - this.grid.point) / this.blur, true);
  }

  typicalGiven(z: f64): f64 {
    return this.grid.point + this.blur * z;
  }
}

/** Standard normal draws with this correlation between neighbours. */
function autoregression(draws: i32, correlation: f64): Numbers {
  const random = new Random(3);
  const values = allocate(draws);
  values[0] = random.normal();
  for (let i = 1; i < draws; i++)
    values[i] = correlation * values[i - 1] + sqrt(1 - correlation * correlation) * random.normal();
  return values;
}

describe("a grid", () => {
  it("gives the total, the mean and the quantiles of skewed and of narrow densities", () => {
    for (let shape = 0.5; shape < 1e7; shape *= 6) {
      const grid = tabulateDensity(new LogOfGamma(shape), 0, 1);
      expectClose(grid.logTotal, logGamma(shape), 1e-14, 1e-11);
      let mean: f64 = 0;
      for (let i = 0; i < grid.nodes.length; i++) {
        grid.moveToNode(i);
        mean += grid.weights[i] * grid.notes[0];
      }
      expectClose(mean, shape, 1e-10);
      for (let side = 0; side < 2; side++)
        for (let p = 0.4; p > 1e-5; p /= 16)
          expectClose(new Gamma(shape).tail(Math.exp(grid.quantile(p, side === 1)), 1, side === 1), p, 1e-7);
    }
  });

  it("draws from its density, with the notes of each draw", () => {
    const grid = tabulateDensity(new LogOfGamma(2), 5, 1);
    const random = new Random(1);
    let mean: f64 = 0;
    let under = 0;
    for (let i = 0; i < 40_000; i++) {
      under += i32(grid.draw(random) < 0);
      mean += grid.notes[0] / 40_000;
    }
    expectClose(mean, 2, 0, 4 * 0.0071);
    expectClose(f64(under) / 40_000, 1 - 2 / Math.E, 0, 4 * 0.0022);
  });

  it("mixes a given law that is wider than it, or far narrower than its spacing", () => {
    const grid = tabulateDensity(new StandardNormal(), 3, 1);
    for (let blur = 10.0; blur > 1e-9; blur /= 10)
      expectClose(new Blurred(grid, blur).quantile(0.025, true), Z_975 * sqrt(1 + blur * blur), 2e-8);
  });
});

describe("a summary of draws", () => {
  it("takes the limits at their ranks, and leaves open those that the draws do not reach", () => {
    const values = allocate(39);
    for (let i = 0; i < 39; i++) values[i] = 1 + ((i * 7) % 39);
    for (let chains = 0; chains < 2; chains++) {
      expect(summariseDraws(values, 39, chains, 0.025, 0.05).slice<Numbers>(0, 3)).toStrictEqual([20, 1, 38]);
      expect(summariseDraws(values, 39, chains, 0.02, 0).slice<Numbers>(1, 3)).toStrictEqual([-Infinity, Infinity]);
    }
  });

  it("knows the error of independent draws", () => {
    expectClose(summariseDraws(autoregression(100_000, 0), 100_000, 0, 0.025, 0)[3], LIMIT_ERROR / sqrt(1e5), 0.3);
  });

  it("finds the effective size of an autoregression", () => {
    const summary = summariseDraws(autoregression(100_000, 0.9), 100_000, 4, 0.025, 0.025);
    expectClose(summary[4], 100_000 / 19.0, 0.15);
    expectClose(summary[5], 1, 0.005);
  });

  it("sees a chain that stands apart", () => {
    const values = autoregression(4000, 0);
    for (let i = 0; i < 1000; i++) values[i] += 2;
    const summary = summariseDraws(values, 4000, 4, 0.025, 0.025);
    expect(summary[4]).toBeLessThan(20);
    expect(summary[5]).toBeGreaterThan(1.25);
  });

  it("follows importance weights", () => {
    const values = autoregression(100_000, 0);
    const weights = allocate(100_000);
    for (let i = 0; i < 100_000; i++) weights[i] = Math.exp(0.5 * values[i]);
    const summary = summariseWeightedDraws(values, weights, 0.025, 0.025);
    expectClose(summary[1], 0.5 - Z_975, 0, 4 * summary[3]);
    expectClose(summary[2], 0.5 + Z_975, 0, 4 * summary[3]);
    expect(summary[3]).toBeLessThan(0.03);
    expectClose(summary[4], 100_000 * Math.exp(-0.25), 0.01);
  });

  it("keeps ties in their order", () => {
    expect(ascendingOrder([2, 1, 2, -1, 1])).toStrictEqual([3, 1, 4, 0, 2]);
  });
});

describe("batched draws", () => {
  it("count copies within a batch as one draw", () => {
    const distinct = autoregression(2000, 0);
    const copies = allocate(100_000);
    for (let i = 0; i < copies.length; i++) copies[i] = distinct[i / 50];
    // 200 batches fix a variance to about 10%.
    const summary = summariseBatchedDraws(copies, 100_000, 200, 0.025, 0);
    expectClose(summary[4], 2000, 0.3);
    expectClose(summary[3], LIMIT_ERROR / sqrt(2000), 0.5);
  });
});
