export default ({ core }) => {
  const first = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
  const second = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] };
  const sampling = { draws: 2000, seed: 2015 };
  return [
    core.compareProportions({ events: 4, trials: 11 }, { events: 13, trials: 24 }),
    core.compareRates({ events: 0, exposure: 1200 }, { events: 12, exposure: 1150 }, { contrast: "ratio" }),
    core.compareMeans(first.time, second.time),
    core.survivalCurve(second, { computation: "exact" }),
    core.compareSurvivalAt(first, second, 7, { computation: "monte-carlo", ...sampling }),
    core.compareSurvivalCurves(first, second, { rawDraws: true, ...sampling }),
  ];
};
