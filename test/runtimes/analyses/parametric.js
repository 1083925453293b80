export default ({ parametric }) =>
  parametric.generalizedRayleigh([18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173], { p: 0.1, at: 50 });
