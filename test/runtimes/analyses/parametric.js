// Only arithmetic, since engines differ in the last digits of their logs.
const positiveMean = {
  parameters: { mean: { start: 1, lower: 0 } },
  logDensity: (y, { mean }) => -0.5 * (y - mean) * (y - mean),
  generate: (z, { mean }) => mean + z,
  noise: (y, { mean }) => y - mean,
};

const first = [31, 22, 45, 28, 37, 52, 26, 34, 41, 30];
const second = [18, 25, 12, 29, 21, 16, 33, 20, 95, 61];
const few = { draws: 500 };

export default ({ parametric }) => [
  parametric.generalizedRayleigh([18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173], { p: 0.1, at: 50 }),
  parametric.fiducialModel(positiveMean, [0.3, 1.9, 1.2], { draws: 2000 }),
  parametric.stressStrength(first, second, few),
  parametric.stressStrength(first, second, { method: "pivot", scales: "common" }),
  parametric.paretoTail([...first, ...second], { threshold: 20, p: 0.99, shortest: true }),
  parametric.paretoTail([...first, ...second], { p: 0.99, ...few }),
  parametric.largestMean(
    first.map((value, i) => [value, second[i]]),
    few,
  ),
  parametric.groupMeans([first, second]),
  parametric.groupMeans([first, second], { variances: "unequal" }),
  parametric.medianLethalDose({ dose: [0, 1, 2], trials: [5, 5, 5], events: [1, 2, 5] }, { burnIn: 50, ...few }),
  parametric.lognormalRatios([first, second], few),
  parametric.binomialSize([12, 9, 14], { p: 0.4 }),
  parametric.binomialSize([12, 9, 14], few),
];
