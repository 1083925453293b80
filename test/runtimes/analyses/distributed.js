const values = Array.from({ length: 90 }, (_, i) => ((i * i * 7) % 31) / 10 + (i % 5) / 2);
const thirds = (rows) => [0, 30, 60].map((from) => rows.slice(from, from + 30));
const sampling = { draws: 1000, seed: 2021 };

export default ({ distributed: { methodG } }) =>
  Promise.all([
    methodG("cauchy-regression", thirds(values.map((y, i) => [i % 9, y])), sampling),
    methodG("normal-mixture", thirds(values), { exactJacobian: true, ...sampling }),
    methodG("pareto-tail", thirds(values), { threshold: 1, p: 0.99, method: "direct", ...sampling }),
  ]);
