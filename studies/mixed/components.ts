import { type GroupedData, varianceComponents } from "fiducial/mixed";
import { groupsOf, simulate } from "../../test/mixed/designs";
import { numericColumn, readDataSet } from "../harness/data";
import { averages, covers, normal, seededUniforms } from "../harness/simulate";
import { atLeast, near, roundsTo, type Table } from "../harness/study";

function lambs(): GroupedData {
  const rows = readDataSet("lamb-birth-weight.csv");
  const indicators = (value: string, levels: number[]): number[] => levels.map((level) => Number(+value === level));
  return {
    y: numericColumn(rows, "weight"),
    group: rows.map((row) => row.sire),
    x: rows.map((row) => [...indicators(row.line, [2, 3, 4, 5]), ...indicators(row.dam_age, [2, 3])]),
  };
}

function riboflavin(): GroupedData {
  const rows = readDataSet("riboflavin-slope-ratio.csv");
  return {
    y: numericColumn(rows, "titer"),
    group: rows.map((row) => row.block),
    x: rows.map((row) => ["standard", "test"].map((name) => (row.preparation === name ? Number(row.dose) : 0))),
  };
}

export function componentsData(): Table[] {
  const [lamb, assay] = [lambs(), riboflavin()];
  const cases = [
    ["Lamb", lamb, "between", [0, 2.15], [0, 2.691], 3, "(0, 2.688)"],
    ["Lamb", lamb, "within", [2.135, 4.633], [1.9965, 5.024], 3, "(1.996, 5.023)"],
    ["Lamb", lamb, "intraclass", [0, 0.451], [0, 0.5119], 4, "(0, 0.512)"],
    ["Riboflavin", assay, "between", [0, 0.875], [0, 1.792], 3, "(0, 1.781)"],
    ["Riboflavin", assay, "within", [0.045, 0.211], [0.0404, 0.2572], 4, "(0.040, 0.257)"],
  ] as const;
  const rows = cases.map(([label, data, name, printed, integrated, decimals, text]) => {
    const [narrow, wide] = [0.9, 0.95].map((level) => varianceComponents(data, { level }).parameters[name]);
    return [
      `${label}, ${name}`,
      ...[narrow.lower, narrow.upper].map((limit, i) => near(limit, printed[i], 0.005, 3)),
      ...[wide.lower, wide.upper].map((limit, i) => near(limit, integrated[i], 10 ** -decimals, 4)),
      text,
    ];
  });
  const { eigenvalue, degreesOfFreedom } = varianceComponents(lamb).spectrum;
  return [
    {
      caption:
        "E (2009), Tables 2.3 to 2.10: lamb birth weights (Harville and Fenech 1985) and a riboflavin assay (Bliss " +
        "1952). The 90% limits must be within 0.005 of print. The 95% limits are held to a separate integration (in " +
        "brackets), within one unit of its last digit.",
      columns: ["Interval", "90% lower", "90% upper", "95% lower", "95% upper", "Printed 95%"],
      rows,
    },
    {
      caption: "The spectrum of the lamb design, against section 2.5 of the thesis.",
      columns: ["Distinct eigenvalues", "Largest", "Multiplicity of 0"],
      rows: [
        [
          roundsTo(eigenvalue.length, 18, 0),
          roundsTo(eigenvalue[0], 5.087479, 6),
          roundsTo(degreesOfFreedom[eigenvalue.length - 1], 37, 0),
        ],
      ],
    },
  ];
}

const PRINTED = [
  { sizes: [1, 1, 1, 1, 1, 100], variances: [0.5, 2], coverage: 0.988, length: 8.6 },
  { sizes: [5, 10, 15, 20, 25, 30], variances: [1, 1], coverage: 0.946, length: 4.7 },
  { sizes: [6, 6, 8, 8, 10, 10], variances: [0.1, 10], coverage: 0.973, length: 6.1 },
];

function betweenCoverage(): Table {
  const uniforms = seededUniforms(1);
  const rows = PRINTED.map(({ sizes, variances, coverage, length }) => {
    const group = groupsOf(sizes);
    const ours = averages(3000, () => {
      const { between } = varianceComponents({ y: simulate({ group }, variances, uniforms).y, group }).parameters;
      return [covers(between, variances[0]), between.upper - between.lower];
    });
    const checks = [near(ours[0], coverage, 0.017, 3), near(ours[1], length, 0.06 * length, 2)];
    return [sizes.join(", "), variances.join(", "), ...checks];
  });
  return {
    caption:
      "E (2009), Tables A.1 and A.2: 95% intervals for the between variance on 3,000 data sets. Coverage must be " +
      "within 0.017 of print, and mean length within 6%.",
    columns: ["Group sizes", "Between, within", "Covered", "Length"],
    rows,
  };
}

const DESIGNS = [
  { sizes: [2, 2, 4, 6], variances: [1, 1] },
  { sizes: [5, 10, 15, 20, 25, 30], variances: [0.1, 10] },
  { sizes: [1, 1, 1, 1, 1, 100], variances: [1, 1] },
];

function coefficientCoverage(): Table {
  const uniforms = seededUniforms(2);
  const rows = DESIGNS.map(({ sizes, variances }) => {
    const group = groupsOf(sizes);
    const ours = averages(1000, () => {
      const x = group.map(() => normal(0, 1)(uniforms));
      const { y } = simulate({ group }, variances, uniforms);
      const { coefficients, parameters } = varianceComponents({ y, group, x });
      const truths = [0, 0, ...variances];
      return [...coefficients, parameters.between, parameters.within].map((each, i) => covers(each, truths[i]));
    });
    return [sizes.join(", "), variances.join(", "), ...ours.map((share) => atLeast(share, 0.929, share.toFixed(3)))];
  });
  return {
    caption:
      "Designs of Murph, Hannig and Williams, who print no figures, with a standard normal covariate: coverage of 95% " +
      "intervals on 1,000 data sets. It must be at least 0.929, which is three standard errors below the level.",
    columns: ["Group sizes", "Between, within", "Intercept", "Slope", "Between", "Within"],
    rows,
  };
}

export function componentsCoverage(): Table[] {
  return [betweenCoverage(), coefficientCoverage()];
}
