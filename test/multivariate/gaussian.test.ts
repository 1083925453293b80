import { meanInterval } from "fiducial";
import { gaussianModel, maternField, movingAverage } from "fiducial/multivariate";
import { gammaQuantile } from "fiducial/special";
import { describe, expect, it } from "vitest";
import { readParameters } from "../../bindings/models/parameters";
import { locateGaussian } from "../../bindings/multivariate/gaussian";
import { runMultivariate } from "../../bindings/wasm/multivariate";
import { cholesky, logDeterminant, solveLower, squareOf } from "../../studies/harness/algebra";
import { dot, listOf, sum } from "../../studies/harness/lists";
import { cliqueCovariance, maternDesign, movingAverageSeries, normalRows } from "../../studies/multivariate/simulate";
import { expectClose, expectRefusal } from "../support/close";
import { logUniform, property, uniform } from "../support/property";
import { inUnits, limitsOf, meanOf, seededUniforms } from "./support";

// The figures for these data come from an independent program, which used the paper's Cayley coordinates.
const ROWS = [
  [1, -2, 0.5, 3],
  [-1, 0, 2, 1.5],
  [2.5, 1, -1, 0.5],
];
const SITES = [
  [0, 0],
  [1, 0.2],
  [0.3, 1.1],
  [1.7, 1.4],
];

const movingAverageModel = {
  parameters: { coefficient: { start: 0.1, lower: -1, upper: 1 }, variance: { start: 1, lower: 0 } },
  covariance: ({ coefficient, variance }) =>
    squareOf(4, (j, k) => variance * (j === k ? 1 + coefficient ** 2 : Math.abs(j - k) === 1 ? coefficient : 0)),
};

function expectSameLimits(ours, { lower, upper, monteCarloError = 0 }) {
  expectClose(ours, { lower, upper }, 0, 4 * Math.hypot(ours.monteCarloError, monteCarloError));
}

/** The log likelihood and log Jacobian of ROWS, at a variance, a range and a smoothness. */
const maternDensity = (natural, isSymmetricRoot = true) =>
  runMultivariate((session) => {
    const { wasm } = session;
    const [lower, upper, values, sites] = [[0, 0, 0], [Infinity, Infinity, 60], ROWS.flat(), SITES.flat()].map((each) =>
      session.write(each),
    );
    const model = wasm.maternModel(lower, upper, values, 4, isSymmetricRoot, wasm.squaredDistances(sites, 4), 0);
    return session.read(wasm.gaussianDensity(model, session.write(natural)));
  });

describe("gaussianModel", () => {
  it("gives the chi-square interval for a multiple of a known matrix", () => {
    const shape = cliqueCovariance([3, 1], 0.5);
    const model = {
      parameters: { scale: { start: 1, lower: 0 } },
      covariance: ({ scale }) =>
        inUnits(
          shape,
          listOf(4, () => scale),
        ),
    };
    const squares = sum(ROWS.flatMap((row) => solveLower(cholesky(shape), row)).map((z) => z * z));
    const [lower, upper] = [0.975, 0.025].map((p) => squares / (2 * gammaQuantile(p, 6)));
    expectSameLimits(gaussianModel(model, ROWS).parameters.scale, { lower, upper });
  });

  it("gives the t interval for a constant mean, from one replicate or many", () => {
    const model = (size) => ({
      parameters: { level: { start: 0 }, sd: { start: 1, lower: 0 } },
      mean: ({ level }) => listOf(size, () => level),
      covariance: ({ sd }) => squareOf(size, (j, k) => (j === k ? sd * sd : 0)),
    });
    const values = ROWS.flat().slice(0, 6);
    expectSameLimits(gaussianModel(model(6), values).parameters.level, meanInterval(values));
    const pairs = listOf(3, (i) => values.slice(2 * i, 2 * i + 2));
    expectSameLimits(gaussianModel(model(2), pairs).parameters.level, meanInterval(values));
    expectRefusal(() => gaussianModel(model(2), pairs, { root: "eigenvectors" }), "equal eigenvalues");
  });

  it.each(["symmetric", "eigenvectors"])("agrees with the quadrature of a moving average, by the root %s", (root) => {
    const fit = gaussianModel(movingAverageModel, ROWS, { root, derived: { twice: ({ variance }) => 2 * variance } });
    expectSameLimits(fit.parameters.coefficient, { lower: -0.705, upper: 0.84 });
    expectSameLimits(fit.parameters.variance, { lower: 1.115, upper: 6.37 });
    expectClose(fit.derived.twice, limitsOf(fit.parameters.variance, 2), 1e-14);
  });

  it("has the independently computed Jacobian of a moving average", () => {
    const [, logJacobian] = runMultivariate((session) => {
      const { wasm } = session;
      const [question, answers] = [wasm.allocate(2), wasm.allocate(20)];
      const callback = session.lend(() => {
        const [coefficient, variance] = session.read(question);
        const covariance = movingAverageModel.covariance({ coefficient, variance });
        session.fill(answers, Float64Array.of(...covariance.flat(), 0, 0, 0, 0));
        return 1;
      });
      const [lower, upper, values] = [[-1, 0], [1, Infinity], ROWS.flat()].map((each) => session.write(each));
      const model = wasm.hostedGaussian(lower, upper, values, 4, true, callback, question, answers);
      // The search for the peak also sizes the steps of the numerical derivatives.
      locateGaussian(session, model, readParameters(movingAverageModel.parameters));
      return session.read(wasm.gaussianDensity(model, session.write([0.5, 6])));
    });
    expectClose(logJacobian, -0.469464, 0, 1e-5);
  });

  it("refuses an invalid covariance function", () => {
    const callWith = (covariance, mean) => () =>
      gaussianModel({ parameters: movingAverageModel.parameters, covariance, mean }, ROWS);
    expectRefusal(
      callWith(() => squareOf(3, () => 1)),
      "4 rows of 4 numbers",
    );
    expectRefusal(
      callWith(() => squareOf(4, () => 1)),
      "not positive definite at the start",
    );
    expectRefusal(
      callWith(() => squareOf(4, (j, k) => Number(j >= k))),
      "not symmetric",
    );
    expectRefusal(
      callWith(() => squareOf(4, () => Number.NaN)),
      "must be finite at the start",
    );
    expectRefusal(
      callWith(() => squareOf(4, () => "1")),
      "a number in element 0",
    );
    expectRefusal(
      callWith(movingAverageModel.covariance, () => [0]),
      "model.mean returned",
    );
    expectRefusal(
      callWith(({ variance }) => squareOf(4, (j, k) => variance * Number(j === k))),
      "cannot determine the parameter coefficient",
    );
  });

  it("warns where the covariance is often not positive definite", () => {
    const model = {
      parameters: { variance: { start: 2 }, shared: { start: 0 } },
      covariance: ({ variance, shared }) => squareOf(4, (j, k) => (j === k ? variance : shared)),
    };
    expect(gaussianModel(model, ROWS, { draws: 500 }).warnings[0]).toMatch("positive definite");
  });
});

describe("maternField", () => {
  it("has the independently computed likelihood and Jacobians", () => {
    expectClose(maternDensity([6, 1, 2]), [-24.595678, -2.684977], 0, 1e-5);
    expectClose(maternDensity([6, 1, 2], false), [-24.595678, -2.398114], 0, 1e-5);
  });

  it("has the closed forms of half-integer smoothness", () => {
    const polynomials = [() => 1, (x) => 1 + x, (x) => 1 + x + (x * x) / 3];
    property(
      [logUniform(0.05, 5), uniform(0, 2.99).map(Math.floor)],
      (range, order) => {
        const matrix = squareOf(4, (j, k) => {
          const x =
            (Math.sqrt(2 * order + 1) * Math.hypot(SITES[j][0] - SITES[k][0], SITES[j][1] - SITES[k][1])) / range;
          return 3 * polynomials[order](x) * Math.exp(-x);
        });
        const whitened = ROWS.flatMap((row) => solveLower(cholesky(matrix), row));
        const expected = -0.5 * dot(whitened, whitened) - 1.5 * logDeterminant(matrix) - 6 * Math.log(2 * Math.PI);
        expectClose(maternDensity([3, range, order + 0.5])[0], expected, 1e-8);
      },
      40,
    );
  });

  const uniforms = seededUniforms(1);
  const { sites, covariance } = maternDesign(uniforms, 6);
  const rows = inUnits(
    normalRows(covariance, 15, uniforms),
    listOf(6, () => 1),
    4,
  );

  it("agrees with the exponential covariance written by hand", () => {
    const gaps = squareOf(6, (j, k) => Math.hypot(sites[j][0] - sites[k][0], sites[j][1] - sites[k][1]));
    const model = {
      parameters: { variance: { start: 1, lower: 0 }, range: { start: 1, lower: 0 }, mean: { start: 0 } },
      mean: ({ mean }) => sites.map(() => mean),
      covariance: ({ variance, range }) => gaps.map((row) => row.map((gap) => variance * Math.exp(-gap / range))),
    };
    const { parameters } = maternField(sites, rows, { smoothness: 0.5 });
    expect(Object.keys(parameters)).toEqual(["variance", "range", "mean"]);
    for (const [name, each] of Object.entries(gaussianModel(model, rows).parameters))
      expectSameLimits(parameters[name], each);
  });

  it("follows the units of the sites and of the values", () => {
    const { parameters } = maternField(sites, rows, { draws: 200, burnIn: 20 });
    const moved = maternField(
      inUnits(sites, [2 ** -90, 2 ** -90]),
      inUnits(
        rows,
        listOf(6, () => 2 ** 70),
      ),
      { draws: 200, burnIn: 20 },
    );
    for (const [name, factor] of Object.entries({ variance: 2 ** 140, range: 2 ** -90, smoothness: 1, mean: 2 ** 70 }))
      expectClose(moved.parameters[name], limitsOf(parameters[name], factor), 1e-12);
  });

  it("warns where the bound on the smoothness matters", () => {
    const fit = maternField(sites, rows, { mean: 4, maxSmoothness: 2, draws: 500 });
    expect(fit.warnings.join()).toMatch("depend on maxSmoothness (2)");
    expect(fit.parameters.mean).toBeUndefined();
  });

  it("warns where the range is longer than the sites are wide", () => {
    const levels = rows.map((row, i) => row.map((value) => value + 5 * i));
    expect(maternField(sites, levels, { smoothness: 0.5, draws: 200 }).warnings[0]).toMatch("longer than the sites");
  });

  it("refuses data that do not fit the sites", () => {
    expectRefusal(() => maternField([0, 1, 2, 1], ROWS), "sites[1] and sites[3] are the same place");
    expectRefusal(() => maternField(sites, ROWS), "must have the length of sites (6)");
    expectRefusal(() => maternField(SITES, [2, 2, 2, 2]), "do not vary");
    expectRefusal(
      () => maternField(SITES, ROWS, { smoothness: 1, maxSmoothness: 3 }),
      "not an option with a known smoothness",
    );
  });
});

describe("movingAverage", () => {
  const series = movingAverageSeries(100, 0.5, 6, seededUniforms(1));

  it("has the independently computed means and limits", () => {
    const { parameters, rawDraws } = movingAverage(ROWS, { rawDraws: true });
    expectClose(parameters.coefficient, { mean: 0.139, lower: -0.705, upper: 0.84 }, 0, 0.001);
    expectClose(parameters.variance, { mean: 2.756, lower: 1.115, upper: 6.37 }, 0, 0.001);
    expectClose([meanOf(rawDraws.coefficient), meanOf(rawDraws.variance)], [0.139, 2.756], 0.015, 0.015);
  });

  it("takes windows as replicates", () => {
    const cut = (stride, count) => listOf(count, (i) => series.slice(i * stride, i * stride + 30));
    for (const [stride, count] of [
      [undefined, 3],
      [35, 3],
      [1, 71],
    ]) {
      const fit = movingAverage(series, { window: 30, stride });
      expect(fit.windows).toBe(count);
      expectClose(
        fit.parameters.variance,
        limitsOf(movingAverage(cut(stride ?? 30, count)).parameters.variance),
        1e-12,
      );
      expect(fit.warnings?.[0].includes("Overlapping")).toBe(stride === 1 || undefined);
    }
  });

  it("follows units, and mirrors the coefficient when signs alternate", () => {
    const { coefficient, variance } = movingAverage(series).parameters;
    property(
      [logUniform(1e-90, 1e90)],
      (unit) => {
        const moved = movingAverage(
          series.map((value, t) => unit * (3 + value * (-1) ** t)),
          { mean: 3 * unit },
        ).parameters;
        expectClose(moved.coefficient, { lower: -coefficient.upper, upper: -coefficient.lower }, 1e-7);
        expectClose(moved.variance, limitsOf(variance, unit * unit), 1e-7);
      },
      10,
    );
  });

  it("warns of a wrong mean", () => {
    expect(movingAverage(series.map((value) => value + 5)).warnings[0]).toMatch("Give the option mean");
  });

  it("refuses a series that says nothing", () => {
    expectRefusal(() => movingAverage([0, 0, 0]), "does not vary");
    expectRefusal(() => movingAverage([1, 0, -1]), "single sine wave");
    expectRefusal(() => movingAverage([1, 2]), "at least 3");
    expectRefusal(() => movingAverage(series, { window: 101 }), "from 2 to 100");
    expectRefusal(() => movingAverage(new Float64Array(200_000)), "give a shorter window");
  });
});
