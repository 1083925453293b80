export default ({ regression }) => {
  const scatter = (i, salt) => ((i * i * salt + 7 * i) % 101) / 101;
  const x = Array.from({ length: 48 }, (_, i) => [scatter(i, 31), scatter(i, 57)]);
  const y = x.map(([a], i) => 9 * a + scatter(i, 83));
  const [first, second] = [0, 1].map((column) => x.map((row) => row[column]));
  const at = [[0.3, 0.6]];
  const line = { parameters: { slope: { start: 1, lower: 0 } }, mean: (value, { slope }) => slope * value };
  return [
    regression.linearRegression(x, y, { at, rawDraws: true, draws: 20 }),
    regression.nonlinearRegression(line, first, y, { draws: 400 }),
    regression.mediation({ treatment: second, mediator: first, outcome: y }),
    regression.mismatchedRegression(x, [y[1], y[0], ...y.slice(2)], { at }),
    regression.waveletRegression(y, { draws: 200 }),
    regression.additiveRegression(x, y, { at, gridSize: 3 }),
    regression.honestForest(x, y, { at, trees: 50 }),
  ];
};
