import { stressStrength } from "fiducial/parametric";
import { averages, covers, type Distribution, sample, seededUniforms } from "../harness/simulate";
import { near, type Table } from "../harness/study";
import { intervalNear, readGroups } from "./support";

export function stressStrengthData(): Table[] {
  const air = readGroups("so2-long-beach.csv", "month", "so2_pphm");
  const fluid = readGroups("insulating-fluid-log-times.csv", "kv", "log_time");
  const jute = readGroups("jute-fibre-strength.csv", "gauge_mm", "strength");
  const pairs = {
    "January, March": [air.January, air.March],
    "32, 34 kV": [fluid[32], fluid[34]],
    "34, 36 kV": [fluid[34], fluid[36]],
    "Jute 10, 20 mm": [jute[10], jute[20]],
    "January, August": [air.January, air.August],
  };
  const cases = [
    ["January, March", "common", "fiducial", [0.59, 0.4305, 0.7365], "0.590 (0.431, 0.726)"],
    ["January, March", "common", "pivot", [0.5885, 0.4289, 0.7353], "0.586 (0.412, 0.731)"],
    ["32, 34 kV", "common", "fiducial", [0.4904, 0.3235, 0.6558], "0.487 (0.319, 0.650)"],
    ["32, 34 kV", "common", "pivot", [0.4887, 0.3219, 0.6543], "0.489 (0.323, 0.661)"],
    ["34, 36 kV", "separate", "fiducial", [0.659, 0.4749, 0.8178], "0.652 (0.466, 0.817)"],
    ["34, 36 kV", "separate", "pivot", [0.6562, 0.4722, 0.8155], "0.666 (0.447, 0.829)"],
    ["Jute 10, 20 mm", "separate", "fiducial", [0.5332, 0.3905, 0.6731], "0.531 (0.374, 0.691)"],
    ["Jute 10, 20 mm", "separate", "pivot", [0.5335, 0.3904, 0.6731], "0.526 (0.338, 0.702)"],
    ["January, August", "separate", "fiducial", [0.6151, 0.4376, 0.7757], "0.615 (0.401, 0.808)"],
    ["January, August", "separate", "pivot", [0.6122, 0.4345, 0.7736], "0.621 (0.327, 0.840)"],
  ] as const;
  return [
    {
      caption:
        "Li, Yan, Qiao, Cai and Said (2023), Tables 7, 10 and 13; separate scales take 400,000 draws. In brackets is an independent " +
        "recomputation, which we must meet within 0.0005 with a common scale and 0.002 with separate ones.",
      columns: ["Samples", "Scales", "Method", "Mean", "Lower", "Upper", "Printed"],
      rows: cases.map(([pair, scales, method, expected, printed]) => {
        const sampling = scales === "separate" && { draws: 400_000 };
        const ours = stressStrength(pairs[pair][0], pairs[pair][1], { scales, method, ...sampling });
        const tolerance = scales === "common" ? 0.0005 : 0.002;
        return [pair, scales, method, ...intervalNear(ours, [...expected], tolerance, 4), printed];
      }),
      note: "The printed intervals for separate scales are mostly wider than the paper's 1,000 draws can explain.",
    },
  ];
}

function logistic(scale: number, shape: number): Distribution {
  return (uniforms) => -scale * Math.log(Math.expm1(-Math.log(uniforms()) / shape));
}

export function stressStrengthCoverage(): Table[] {
  const uniforms = seededUniforms(2);
  const cases = [
    ["common", "fiducial", 0.958, 0.338],
    ["common", "pivot", 0.957, 0.338],
    ["separate", "fiducial", 0.957, 0.359],
    ["separate", "pivot", 0.958, 0.36],
  ] as const;
  const rows = cases.map(([scales, method, coverage, length]) => {
    const [stressScale, truth, sampling] = scales === "common" ? [1, 1.5 / 3.5, {}] : [2, 0.3477, { draws: 2000 }];
    const ours = averages(1000, (seed) => {
      const [strength, stress] = [logistic(1, 1.5), logistic(stressScale, 2)].map((law) => sample(law, 15, uniforms));
      const result = stressStrength(strength, stress, { scales, method, ...sampling, ...(sampling.draws && { seed }) });
      return [covers(result, truth), result.upper - result.lower];
    });
    return [scales, method, near(ours[0], coverage, 0.03, 3), near(ours[1], length, 0.005, 3)];
  });
  return [
    {
      caption:
        "Li et al. (2023), Tables 3 and 4: 95% intervals on 1,000 pairs of samples of 15, with shapes 1.5 and 2, and " +
        "scales 1 and 1 or 1 and 2. Coverage must be within 0.03, and mean length within 0.005.",
      columns: ["Scales", "Method", "Covered", "Length"],
      rows,
      note: "The last row's reference is an independent simulation. The printed 0.818 and 0.352 do not reproduce.",
    },
  ];
}
