import { meanInterval } from "fiducial";
import { type FiducialModel, fiducialModel, generalizedRayleigh, type Interval } from "fiducial/parametric";
import { gammaIsf, gammaQuantile } from "fiducial/special";
import { averages, sample, seededUniforms, weibull } from "../harness/simulate";
import { type Check, near, percentError, type Table } from "../harness/study";

const { exp, expm1, log } = Math;
const HOURS = [18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173];
const DATA_SETS = 1000;

const normal: FiducialModel<"mean" | "sd"> = {
  parameters: { mean: { start: 0 }, sd: { start: 1, lower: 0 } },
  logDensity: (y, { mean, sd }) => -log(sd) - 0.5 * ((y - mean) / sd) ** 2,
  generate: (z, { mean, sd }) => mean + sd * z,
  noise: (y, { mean, sd }) => (y - mean) / sd,
};

const rayleigh: FiducialModel<"shape" | "rate"> = {
  parameters: { shape: { start: 1, lower: 0 }, rate: { start: 0.01, lower: 0 } },
  logDensity: (x, { shape, rate }) =>
    log(2 * shape * rate * rate * x) - (rate * x) ** 2 + (shape - 1) * log(-expm1(-((rate * x) ** 2))),
  cdf: (x, { shape, rate }) => (-expm1(-((rate * x) ** 2))) ** shape,
};

export const weibullModel: FiducialModel<"shape" | "scale"> = {
  parameters: { shape: { start: 1, lower: 0 }, scale: { start: 1, lower: 0 } },
  logDensity: (t, { shape, scale }) => {
    const power = shape * log(t / scale);
    return log(shape / t) + power - exp(power);
  },
  cdf: (t, { shape, scale }) => -expm1(-exp(shape * log(t / scale))),
};

type Limits = Pick<Interval, "lower" | "upper">;

function row(
  label: string,
  ours: Limits,
  { lower, upper }: Limits,
  share: number,
  decimals: number,
): (string | Check)[] {
  const tolerance = share * (upper - lower);
  return [label, near(ours.lower, lower, tolerance, decimals), near(ours.upper, upper, tolerance, decimals)];
}

function agreement(): Table {
  const options = { draws: 400_000 };
  const { mean, sd } = fiducialModel(normal, HOURS, options).parameters;
  const { shape, rate } = fiducialModel(rayleigh, HOURS, options).parameters;
  const quadrature = generalizedRayleigh(HOURS).parameters;
  const student = meanInterval(HOURS);
  const squares = HOURS.reduce((sum, value) => sum + (value - Number(student.estimate)) ** 2, 0);
  const [lower, upper] = [gammaIsf, gammaQuantile].map((end) => Math.sqrt(squares / (2 * end(0.025, 5.5))));
  return {
    caption:
      "`fiducialModel` on 12 lifetimes with 400,000 draws, and the other method's limit in brackets. The exact limits " +
      "must be met within 1% of the interval's width, and those of `generalizedRayleigh`, whose Jacobian takes " +
      "another norm, within 3%.",
    columns: ["95% interval", "Lower", "Upper"],
    rows: [
      row("Normal mean (Student's t)", mean, student, 0.01, 2),
      row("Normal standard deviation (χ²)", sd, { lower, upper }, 0.01, 2),
      row("Rayleigh shape", shape, quadrature.shape, 0.03, 3),
      row("Rayleigh rate", rate, quadrature.rate, 0.03, 5),
    ],
  };
}

function coverage(): Table {
  const uniforms = seededUniforms(2016);
  const shares = averages(DATA_SETS, (seed) => {
    const { parameters, derived } = fiducialModel(weibullModel, sample(weibull(2, 1), 10, uniforms), {
      draws: 1500,
      burnIn: 100,
      seed,
      derived: { survival: ({ shape, scale }) => exp(-((0.5 / scale) ** shape)) },
    });
    const truths = [2, 1, exp(-0.25)];
    return [parameters.shape, parameters.scale, derived.survival].map(
      ({ lower, upper }, i) => lower <= truths[i] && truths[i] <= upper,
    );
  });
  return {
    caption: `Coverage (%) in ${DATA_SETS} Weibull samples of 10, with shape 2. It must be within 3 standard errors of 95.`,
    columns: ["Shape", "Scale", "Survival at 0.5"],
    rows: [shares.map((share) => near(share, 95, 3 * percentError(95, DATA_SETS), 1))],
  };
}

export const fiducialModelStudy = (): Table[] => [agreement(), coverage()];
