// Only arithmetic, since engines differ in the last digits of their logs.
const positiveMean = {
  parameters: { mean: { start: 1, lower: 0 } },
  logDensity: (y, { mean }) => -0.5 * (y - mean) * (y - mean),
  generate: (z, { mean }) => mean + z,
  noise: (y, { mean }) => y - mean,
};

export default ({ parametric }) => [
  parametric.generalizedRayleigh([18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173], { p: 0.1, at: 50 }),
  parametric.fiducialModel(positiveMean, [0.3, 1.9, 1.2], { draws: 2000 }),
];
