const visits = { left: [0, 0, 2, 2, 4, 4, 6, 6], right: [2, 4, 4, 6, 6, Infinity, 8, Infinity] };

export default ({ nonparametric }) => [
  nonparametric.dirichletSurvival(visits, { p: 0.5, draws: 1000 }),
  nonparametric.dirichletSurvival(
    { time: [2, 3, 5, 7, 8], status: [1, 0, 1, 1, 0] },
    { method: "edgeworth", draws: 500 },
  ),
  nonparametric.turnbullCurve(visits),
  nonparametric.deconvolve({ events: [0, 2, 3, 150], trials: [5, 5, 6, 500] }, { at: [0.25, 0.5], draws: 1000 }),
];
