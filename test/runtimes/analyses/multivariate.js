const rows = [
  [1, -2, 0.5],
  [-1, 0, 2],
  [2.5, 1, -1],
  [3, 1.5, 0.5],
  [-2, -1, -1.5],
  [0.5, 1, 2],
];
const responses = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
  [1, 2, 1],
  [2, 1, 1],
  [2, 2, 1],
];
const run = { draws: 200, burnIn: 20 };
const scaled = {
  parameters: { variance: { start: 1, lower: 0 } },
  covariance: ({ variance }) => [0, 1, 2].map((j) => [0, 1, 2].map((k) => (j === k ? variance : 0.3 * variance))),
};

export default ({ multivariate }) => [
  multivariate.covariance(rows, { ...run, balls: true }),
  multivariate.covarianceCliques(rows, { draws: 200 }),
  multivariate.sparseCovariance(rows, run),
  multivariate.gaussianModel(scaled, rows, run),
  multivariate.movingAverage(rows),
  multivariate.maternField([0, 1, 3], rows, { ...run, smoothness: 1.5 }),
  multivariate.gradedResponse(responses, { ...run, checks: "centred", replicates: 10, at: [0] }),
];
