const y = [21, 22, 25, 24, 30, 28, 27, 27, 18, 20, 22, 21, 26, 25, 29];
const batch = [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4];
const cask = [1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2, 2, 1, 1, 2];
const readings = (from) => [0, 2, 4, 6, 8].map((at) => y.slice(from + at, from + at + 2));

export default ({ mixed }) => [
  mixed.varianceComponents({ y, group: batch, x: cask }),
  mixed.mixedModel({ y, factors: { batch, cask: [batch, cask] } }, { resolution: 1, draws: 400 }),
  ...["interaction", "additive"].map((method) => mixed.concordance(readings(0), readings(1), { method, draws: 400 })),
];
