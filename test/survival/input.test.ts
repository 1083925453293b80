import {
  compareSurvivalAt,
  compareSurvivalCurves,
  compareSurvivalQuantiles,
  logRankTest,
  survivalAt,
  survivalBand,
  survivalCurve,
  survivalQuantile,
  testSurvivalCurve,
} from "fiducial";
import { test } from "vitest";
import { expectRefusal } from "../support/close";

const of = (time, status = [1, 0, 1]) => ({ time, status });
const data = of([1, 2, 4]);

test.each([
  [() => survivalCurve([1, 2]), "data is an array; it must be an object { time, status }"],
  [() => survivalCurve({ time: [1] }), "status is missing; it must be an array of numbers"],
  [() => survivalCurve(of([], [])), "time.length is 0; it must be at least 1"],
  [() => survivalCurve(of([1, 2])), "status has length 3; it must have the length of time (2)"],
  [() => survivalCurve(of([1, -2, 3])), "time[1] is -2; it must be 0 or a positive number"],
  [() => survivalCurve(of([1, 2, Infinity])), "time[2] is Infinity"],
  [() => survivalCurve(of([Number.NaN, 2, 3])), "time[0] is NaN"],
  [() => survivalCurve(of([1, "2", 3])), 'time[1] is "2"'],
  [() => survivalCurve(of([1, null, 3])), "time[1] is null"],
  [() => survivalCurve(of(Array(3))), "time[0] is missing"],
  [
    () => survivalCurve(of([1, 2, 3], [1, 1, 2])),
    "status[2] is 2; it must be 0, 1, true or false (for R's 1/2 coding, subtract 1)",
  ],
  [() => survivalCurve(data, { method: "greenwood" }), 'method is "greenwood"; it must be one of "beta-product"'],
  [() => survivalCurve(data, { computation: "mc" }), 'one of "moments", "exact", "monte-carlo"'],
  [
    () => survivalCurve(data, { seed: 1 }),
    '"seed" is not an option with method "beta-product" and computation "moments"',
  ],
  [() => survivalCurve(data, { method: "fiducial", midP: true }), '"midP" is not an option with method "fiducial"'],
  [() => survivalCurve(data, { method: "greenwood-log", estimator: "median-unbiased" }), 'it must be "kaplan-meier"'],
  [() => survivalCurve(data, { rawDraws: true }), '"rawDraws" is not an option'],
  [() => survivalCurve(data, { nullValue: 0.5 }), '"nullValue" is not an option'],
  [
    () => survivalCurve(data, { resolution: 1.5 }),
    "resolution is 1.5; it must be at most the smallest gap between times (1)",
  ],
  [() => survivalAt(data), "time is missing"],
  [() => survivalAt(data, [1, -1]), "time[1] is -1"],
  [() => survivalAt(data, 1, { nullValue: 50 }), "nullValue is 50; it must be a number from 0 to 1"],
  [() => survivalQuantile(data, 50), "p is 50; it must be above 0 and below 1"],
  [() => survivalQuantile(data, 0), "p is 0"],
  [() => compareSurvivalAt(data, of([1, 2, -3]), 1), "second.time[2] is -3"],
  [() => compareSurvivalAt(of([1, 2, 3], [1, "0", 1]), data, 1), 'first.status[1] is "0"'],
  [() => compareSurvivalAt(data, data, [1, 2]), "time is an array"],
  [() => compareSurvivalAt(data, data, 1, { method: "fiducial" }), 'method is "fiducial"; it must be "beta-product"'],
  [() => compareSurvivalQuantiles(data, data, 0.5, { contrast: "efficacy" }), 'one of "difference", "ratio"'],
  [() => survivalBand(data, { draws: 100.5 }), "draws is 100.5; it must be a whole number"],
  [() => survivalBand(data, { seed: -1 }), "seed is -1"],
  [() => survivalBand(data, { endTime: -1 }), "endTime is -1"],
  [() => survivalBand(data, { onProgress: true }), "onProgress is true; it must be a function"],
  [() => testSurvivalCurve(data, 0.5), "nullCurve is 0.5; it must be a function from time to survival"],
  [() => testSurvivalCurve(data, (t) => 1 - t), "nullCurve(2) is -1; it must be a number from 0 to 1"],
  [
    () => testSurvivalCurve(data, (t) => t / 4),
    "nullCurve(1) is 0.25, above nullCurve(0); a survival curve must never rise",
  ],
  [() => compareSurvivalCurves(data), "second is missing"],
  [() => compareSurvivalCurves(data, data, { nullValue: 2 }), "a number from -1 to 1, or a function of time"],
  [() => compareSurvivalCurves(data, data, { nullValue: () => Number.NaN }), "nullValue(0) is NaN"],
  [() => logRankTest(data, data, { weights: "wilcoxon" }), '"log-rank", "gehan", "tarone-ware", "peto"'],
  [() => logRankTest(data, data, { rho: 1 }), '"rho" is not an option with weights "log-rank"'],
  [() => logRankTest(data, data, { weights: "fleming-harrington", gamma: -1 }), "gamma is -1"],
])("bad input is named: %#", expectRefusal);
