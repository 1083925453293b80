import { type WaveletFit, type WaveletOptions, waveletRegression } from "fiducial/regression";
import { mean } from "../harness/lists";
import { averages, seededUniforms, standardNormal } from "../harness/simulate";
import { atLeast, atMost, near, type Table } from "../harness/study";
import { coverage } from "./measures";
import { SIGNAL_NAMES, type SignalName, signal } from "./signals";

const DEVIATION = 7;
const SIGMA = 1.75;

/** The level, the tolerance, and the printed coverage for each of the first four curves. */
const TABLE_2 = [
  [90, 2.5, 89.1, 89.7, 90.5, 91.7],
  [95, 2, 94.5, 94.9, 95.4, 96.3],
  [99, 1, 98.8, 98.9, 99.1, 99.4],
];
const TABLE_1 = [19, 18, 10, 7, 5.8];

/** The coverage over all positions, 1000 times the mean squared error over the curve's variance, and σ's coverage. */
function simulate(name: SignalName, length: number, dataSets: number, options: WaveletOptions): number[] {
  const uniforms = seededUniforms(5);
  const truth = signal(name, length, DEVIATION);
  const figures = ({ estimate, lower, upper, sigma }: WaveletFit): number[] => [
    100 * mean(truth.map((value, i) => Number(lower[i] <= value && value <= upper[i]))),
    1000 * mean(truth.map((value, i) => ((estimate[i] - value) / DEVIATION) ** 2)),
    coverage([sigma], [SIGMA])[0],
  ];
  return averages(dataSets, (seed) => {
    const y = truth.map((value) => value + SIGMA * standardNormal(uniforms));
    return figures(waveletRegression(y, { draws: 999, seed, ...options }));
  });
}

export function wavelet(): Table[] {
  const byDefault = (length: number, dataSets: number): Table["rows"][number] => [
    `${length}, ${dataSets}`,
    ...SIGNAL_NAMES.map((name) => {
      const [covered, , ofSigma] = simulate(name, length, dataSets, { draws: 399 });
      return atLeast(covered, 92, `${covered.toFixed(1)}; ${ofSigma.toFixed(0)}`);
    }),
  ];
  return [
    {
      caption:
        "Hannig and Lee (2009), table 2: coverage averaged over 512 positions, with the printed penalty, a curve of " +
        "standard deviation 7 and σ = 1.75, in 200 data sets of 999 draws. It must be within 2.5, 2 and 1 points.",
      columns: ["Level", ...SIGNAL_NAMES.slice(0, 4)],
      rows: TABLE_2.map(([level, tolerance, ...printed]) => [
        `${level}%`,
        ...printed.map((each, k) => {
          const [covered] = simulate(SIGNAL_NAMES[k], 512, 200, { level: level / 100, penalty: 512 ** -0.5 });
          return near(covered, each, tolerance, 1);
        }),
      ]),
    },
    {
      caption:
        "Table 1: 1000 times the mean squared error over the curve's variance, at 1,024 positions, in 50 data sets. The printed value is an upper bound.",
      columns: SIGNAL_NAMES,
      rows: [
        SIGNAL_NAMES.map((name, k) => {
          const [, error] = simulate(name, 1024, 50, { penalty: 1 / 32, draws: 300 });
          return atMost(error, TABLE_1[k], `${error.toFixed(1)} (${TABLE_1[k].toFixed(1)})`);
        }),
      ],
    },
    {
      caption:
        "The default penalty, also at lengths that need reflection: coverage of 95% intervals for the curve, which must be at least 92%, and then for σ.",
      columns: ["Length, data sets", ...SIGNAL_NAMES],
      rows: [
        byDefault(64, 200),
        byDefault(128, 100),
        byDefault(300, 50),
        byDefault(512, 50),
        byDefault(1024, 40),
        byDefault(1500, 30),
        byDefault(8192, 15),
        byDefault(32_768, 5),
      ],
    },
  ];
}
