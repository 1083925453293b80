export default ({ special }) => [
  special.betaQuantile([1e-200, 0.025, 0.5], 4.5, 8e6),
  special.gammaSf([0.1, 30, 600], 27.3),
  special.betaProductQuantile(0.025, [10, 8, 5], [1, 1, 2], { computation: "monte-carlo", draws: 2000, seed: 2013 }),
];
