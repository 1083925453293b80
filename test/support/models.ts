// Models as a user would write them.
const { exp, expm1, log } = Math;

export const normalModel = (mean = 0, sd = 1) => ({
  parameters: { mean: { start: mean }, sd: { start: sd, lower: 0 } },
  logDensity: (y, { mean, sd }) => -log(sd) - 0.5 * ((y - mean) / sd) ** 2,
  generate: (z, { mean, sd }) => mean + sd * z,
  noise: (y, { mean, sd }) => (y - mean) / sd,
});

export const exponentialModel = (rate = { start: 1, lower: 0 }) => ({
  parameters: { rate },
  logDensity: (t, { rate }) => log(rate) - rate * t,
  cdf: (t, { rate }) => -expm1(-rate * t),
});

export const uniformModel = (start) => ({
  parameters: { top: { start, lower: 0 } },
  logDensity: (y, { top }) => (y <= top ? -log(top) : -Infinity),
  gradient: (y, { top }) => ({ top: y / top }),
});

export const rayleighModel = (start) => ({
  parameters: { shape: { start: 1, lower: 0 }, rate: { start, lower: 0 } },
  logDensity: (x, { shape, rate }) =>
    log(2 * shape * rate * rate * x) - (rate * x) ** 2 + (shape - 1) * log(-expm1(-((rate * x) ** 2))),
  cdf: (x, { shape, rate }) => exp(shape * log(-expm1(-((rate * x) ** 2)))),
});

export const lineModel = {
  parameters: { intercept: { start: 0 }, slope: { start: 0 }, sd: { start: 1, lower: 0 } },
  logDensity: ([x, y], { intercept, slope, sd }) => -log(sd) - 0.5 * ((y - intercept - slope * x) / sd) ** 2,
  generate: (z, { intercept, slope, sd }, [x]) => intercept + slope * x + sd * z,
  noise: ([x, y], { intercept, slope, sd }) => (y - intercept - slope * x) / sd,
};
