import { library, samples } from "./fixtures";

const { large, light } = samples;
const monteCarlo = { computation: "monte-carlo" };
const METHODS = [
  monteCarlo,
  { ...monteCarlo, resolution: 0.1 },
  { method: "fiducial" },
  { method: "fiducial-conservative" },
];

const sampler = (name, args, fixed = {}) => [
  `${name} ${JSON.stringify(fixed)}`,
  (options) => library[name](...args, { draws: 500, ...fixed, ...options }),
];

/** Every call that simulates, as a title and a function of the sampling options. */
export const SAMPLERS = [
  ...METHODS.flatMap((fixed) => [
    sampler("survivalCurve", [large], fixed),
    sampler("survivalAt", [large, 15], fixed),
    sampler("survivalQuantile", [large, 0.7], { ...fixed, nullValue: 12 }),
  ]),
  sampler("compareSurvivalAt", [large, light, 9], monteCarlo),
  sampler("compareSurvivalQuantiles", [large, light, 0.5], { ...monteCarlo, nullValue: -3 }),
  sampler("survivalBand", [large]),
  sampler("testSurvivalCurve", [large, (time) => Math.exp(-time / 10)]),
  sampler("compareSurvivalCurves", [light, large]),
  sampler("betaProductQuantile", [0.1, Array(50).fill(30), Array(50).fill(0.5)], monteCarlo),
];
