import { covariance, covarianceCliques, sparseCovariance } from "fiducial/multivariate";
import { eigenvalues, logDeterminant, rowProducts, transpose } from "../harness/algebra";
import { listOf } from "../harness/lists";
import { averages, holds, seededUniforms } from "../harness/simulate";
import { atLeast, near, type Table } from "../harness/study";
import { cliqueCovariance, distances, factorRows, normalRows, pairedFactor } from "./simulate";
import { between, nearPercent } from "./support";

const SIGMA = [
  [4, 1, 0, 0],
  [1, 1, 0, 1],
  [0, 0, 9, 1],
  [0, 1, 1, 4],
];

export function rotationCoverage(): Table[] {
  const uniforms = seededUniforms(1);
  const ours = averages(2000, (seed) => {
    const fit = covariance(normalRows(SIGMA, 100, uniforms), { draws: 800, chains: 1, burnIn: 20, balls: true, seed });
    const { centre, radius } = fit.balls as NonNullable<typeof fit.balls>;
    const gaps = distances(centre.covariance, SIGMA);
    return [
      holds(fit.parameters.logDeterminant, logDeterminant(SIGMA)),
      holds(fit.parameters.spectralNorm, eigenvalues(SIGMA)[0]),
      holds(fit.parameters.frobeniusNorm, Math.hypot(...SIGMA.flat())),
      ...(["forstnerMoonen", "stein", "spectral", "frobenius"] as const).map((name) => gaps[name] <= radius[name]),
    ];
  });
  const printed = [95.89, 95.68, 95.47, 95.05, 94.63, 95.4, 95.8];
  return [
    {
      caption:
        "Murph, Hannig and Williams, Table 1: the percentage of 2,000 data sets of 100 rows that 95% sets cover, by " +
        "the rotation method with 800 draws. Each must be within 2.5 of print.",
      columns: [
        "Log determinant",
        "Spectral norm",
        "Frobenius norm",
        "Förstner-Moonen ball",
        "Stein ball",
        "Spectral ball",
        "Frobenius ball",
      ],
      rows: [ours.map((figure, i) => near(figure, printed[i], 2.5, 1))],
    },
  ];
}

export function inverseWishartCoverage(): Table[] {
  const uniforms = seededUniforms(2);
  const rows = [
    [20, 4, 92.76],
    [50, 10, 85.3],
    [200, 4, 94.8],
  ].map(([count, size, variance]) => {
    const truth = cliqueCovariance([size], 0.5);
    const ours = averages(1000, (seed) => {
      const options = {
        method: "inverse-wishart",
        mean: listOf(size, () => 0),
        draws: 199,
        balls: true,
        seed,
      } as const;
      const fit = covariance(normalRows(truth, count, uniforms), options);
      const { centre, radius } = fit.balls as NonNullable<typeof fit.balls>;
      return [
        holds(fit.covariance[0][0], 1),
        holds(fit.parameters.logDeterminant, logDeterminant(truth)),
        distances(centre.covariance, truth).forstnerMoonen <= radius.forstnerMoonen,
      ];
    });
    return [`${count}`, `${size}`, ...ours.map((figure, i) => nearPercent(figure, 1000, i === 0 ? variance : 95))];
  });
  return [
    {
      caption:
        "The inverse Wishart method: the percentage of 1,000 data sets that 95% sets cover. Each must be within three " +
        "standard errors of the figure in brackets, which follows from chi-square laws.",
      columns: ["Rows", "Columns", "A variance", "Log determinant", "Förstner-Moonen ball"],
      rows,
    },
  ];
}

export function cliqueSelection(): Table[] {
  const uniforms = seededUniforms(3);
  const truth = cliqueCovariance([3, 3, 4], 0.5);
  const cases = [
    ["original", 50, 80, 100],
    ["original", 200, 95, 100],
    ["revised", 50, 0, 10],
    ["revised", 200, 90, 100],
  ] as const;
  const rows = cases.map(([score, count, least, most]) => {
    const [found] = averages(100, () => {
      const fit = covarianceCliques(normalRows(truth, count, uniforms), { score, mean: truth.map(() => 0), draws: 10 });
      return [fit.cliques.join("|") === "0,1,2|3,4,5|6,7,8,9"];
    });
    return [score, `${count}`, between(found, least, most, 0), `${least} to ${most}`];
  });
  return [
    {
      caption:
        "Shi (2015), example 1, with cliques of 3, 3 and 4 and correlations of 0.5: in how many of 100 data sets the " +
        "true partition is the most probable. The thesis prints no figure, so the ranges are set about the counts of an independent program.",
      columns: ["Score", "Rows", "Found", "Expected"],
      rows,
    },
  ];
}

export function sparseFactors(): Table[] {
  const uniforms = seededUniforms(4);
  const cases = [
    [4, 20, true, 200],
    [15, 30, true, 150],
    [50, 50, true, 3],
    [4, 20, false, 200],
    [15, 30, false, 40],
    [50, 50, false, 2],
  ] as const;
  const rows = cases.map(([size, count, isKnown, runs]) => {
    const factor = pairedFactor(size, 0.8);
    const truth = rowProducts(factor, factor);
    const model = isKnown
      ? { pattern: factor.map((row) => row.map(Boolean)) }
      : { maxPerColumn: size === 4 ? 2 : size === 15 ? 3 : 5 };
    const [variances, pairs, ours, plain] = averages(runs, (seed) => {
      const data = factorRows(factor, count, uniforms);
      const fit = sparseCovariance(data, {
        ...model,
        mean: truth.map(() => 0),
        draws: 400,
        chains: 1,
        burnIn: 200,
        thinning: 3,
        seed,
        rawDraws: true,
      });
      const last = (fit.rawDraws?.covariance ?? []).map((row) => row.map((entry) => entry[399]));
      const squares = rowProducts(transpose(data), transpose(data)).map((row) => row.map((entry) => entry / count));
      const share = (length: number, holds: (j: number) => boolean): number =>
        (100 * listOf(length, holds).filter(Boolean).length) / length;
      return [
        share(size, (j) => holds(fit.covariance[j][j], truth[j][j])),
        share(size >> 1, (j) => holds(fit.covariance[2 * j + 1][2 * j], 0.8)),
        ...[last, squares].map((each) => distances(truth, each).forstnerMoonen),
      ];
    });
    const coverage = [variances, pairs].map((figure) =>
      isKnown ? nearPercent(figure, runs * (size >> 1), 95) : figure.toFixed(1),
    );
    const margin = size === count ? atLeast(plain, ours, plain.toFixed(2)) : plain.toFixed(2);
    return [isKnown ? "known" : "unknown", `${size}`, `${count}`, `${runs}`, ...coverage, ours.toFixed(2), margin];
  });
  return [
    {
      caption:
        "Sparse factors at the sizes of Shi (2015), whose own matrices are not printed. Ours joins the variables in pairs. " +
        "With a known pattern, coverage must be within three standard errors of 95%. With as many columns as rows, a " +
        "draw must be nearer the truth than the sample's covariance is, in the Förstner-Moonen distance.",
      columns: [
        "Pattern",
        "Columns",
        "Rows",
        "Data sets",
        "Variances covered",
        "Covariances of pairs covered",
        "A draw's distance",
        "The sample's",
      ],
      rows,
    },
  ];
}
