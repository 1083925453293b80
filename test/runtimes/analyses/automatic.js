const hours = [0.5, 1, 1, 1.5, 2, 2, 2.5, 3, 3, 3.5, 4, 4, 4.5, 5, 5.5, 6];
const passed = [0, 0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1];
const normal = {
  parameters: { mean: { start: 0 }, sd: { start: 1, lower: 0 } },
  generate: (noise, { mean, sd }) => mean + sd * noise,
};

export default ({ automatic }) => [
  automatic.logisticRegression(hours, passed, { at: [4], draws: 200 }),
  automatic.extendedFiducial(normal, hours, { draws: 200, burnIn: 50 }),
];
