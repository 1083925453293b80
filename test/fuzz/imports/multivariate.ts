import * as library from "fiducial/multivariate";
import { squareOf, transpose } from "../../../studies/harness/algebra";
import { listOf } from "../../../studies/harness/lists";
import type { Target } from "../harness";
import type { Source } from "../source";

/** Awkward columns, or normal ones that may be nearly collinear, far from 0 or in unlike units. */
function rowsOf(source: Source, rows: number, columns: number): number[][] {
  if (source.chance(0.25)) return transpose(listOf(columns, () => source.values(rows, true)));
  const shared = source.pick([0, 1, 1, source.magnitude(0, 7)]);
  const unit = source.chance(0.7) ? 1 : source.magnitude(-99, 85);
  const units = listOf(columns, () => (source.chance(0.9) ? unit : source.magnitude(-99, 85)));
  const centre = source.chance(0.8) ? 0 : source.signed(0, 12);
  return listOf(rows, () => {
    const common = shared * source.normal();
    return units.map((each) => each * (centre + common + source.normal()));
  });
}

const chains = (source: Source) => ({
  burnIn: source.whole(0, 20),
  ...source.options({ chains: () => source.whole(1, 3) }),
});

const confidence = (source: Source) => (source.chance(0.5) ? source.confidence() : {});

const sampling = (source: Source) => ({
  ...confidence(source),
  ...source.sampling(16, 60),
  ...source.options({ rawDraws: () => true }, 0.3),
});

function covarianceCase(source: Source, options: (columns: number) => object): unknown[] {
  const columns = source.pick([1, 2, 2, 3, 4, 7]);
  const shared = source.options({
    mean: () => listOf(columns, () => 0),
    balls: () => true,
    derived: () => ({ first: ({ mean }: library.Moments) => mean[0] }),
  });
  const rows = Math.max(columns + source.pick([-2, 0, 1, 1, 1, 2, 2, 5, 5, 30]), 2);
  return [rowsOf(source, rows, columns), { ...sampling(source), ...shared, ...options(columns) }];
}

const gaussianOptions = (source: Source) => ({
  ...sampling(source),
  ...chains(source),
  ...source.options({ root: () => "eigenvectors" }, 0.2),
});

function gaussianCase(source: Source): unknown[] {
  const size = source.pick([1, 2, 3, 3, 4, 4]);
  const rows = rowsOf(source, source.whole(1, 10), size);
  const sd = { start: Math.max(...rows.flat().map(Math.abs), 1e-99), lower: 0 };
  const power = source.pick([Math.abs, (lag: number) => Number(lag !== 0)]);
  const model = {
    parameters: {
      sd,
      rho: source.pick([{ start: 0.1, lower: -1, upper: 1 }, { start: 0.2 }]),
      level: { start: rows[0][0] },
    },
    mean: ({ level }: Record<string, number>) => listOf(size, () => level),
    covariance: ({ sd, rho }: Record<string, number>) => squareOf(size, (j, k) => sd * sd * rho ** power(j - k)),
  };
  return [model, rows, gaussianOptions(source)];
}

function maternCase(source: Source): unknown[] {
  const count = source.whole(3, 6);
  const smoothness = source.pick([
    {},
    { smoothness: 0.05 * source.magnitude(0, 3) },
    { maxSmoothness: source.whole(1, 50) },
  ]);
  const options = { ...gaussianOptions(source), ...smoothness, ...source.options({ mean: () => 0 }) };
  const sites = source.chance(0.3) ? listOf(count, (i) => i) : rowsOf(source, count, source.whole(1, 3));
  return [sites, rowsOf(source, source.whole(1, 12), count), options];
}

function movingAverageCase(source: Source): unknown[] {
  const length = 2 + source.size(2);
  const series = source.chance(0.5)
    ? source.container(source.values(length, true))
    : rowsOf(source, source.size(2), length);
  const options = source.options(
    { window: () => source.whole(2, length), stride: () => source.whole(1, length), mean: () => source.normal() },
    0.3,
  );
  return [
    series,
    { ...(source.chance(0.2) ? { ...sampling(source), rawDraws: true } : source.confidence()), ...options },
  ];
}

/** Items may be noise, copies of each other, mostly missing, or have one response in a category. */
function gradedCase(source: Source): unknown[] {
  const items = source.whole(2, 5);
  const people = source.pick([4, 5, 8, 15, 30]);
  const noise = source.pick([0, 0.3, 1, 10]);
  const missing = source.pick([0, 0, 0.2, 0.8]);
  const levels = listOf(people, () => source.normal());
  const columns = listOf(items, () => {
    const top = source.whole(1, Math.min(source.pick([2, 4, 11]), people - 1));
    const response = (level: number) =>
      Math.max(Math.min(Math.round(top / 2 + level + noise * source.normal()), top), 0);
    return levels.map((level, i) => (i <= top ? i : source.chance(missing) ? null : response(level)));
  });
  const traits = Math.min(source.pick([1, 1, 2, 3]), items - 1);
  const pattern = listOf(items, (j) => listOf(traits, (d) => j === d || j === items - 1 || source.chance(0.5)));
  const checks = { checks: source.pick(["centred", "partial"]), replicates: 10 };
  const options = source.options(
    {
      bound: () => source.pick([3, 100, source.whole(3, 100)]),
      scores: () => true,
      respondents: () => [listOf(items, () => source.pick([0, 1, null]))],
      at: () => [source.pick([-10, 0, 10]), source.normal()],
    },
    0.3,
  );
  return [
    listOf(people, (i) => columns.map((column) => column[i])),
    {
      ...sampling(source),
      ...chains(source),
      ...source.pick([{ traits }, { pattern }]),
      ...(source.chance(traits > 1 ? 0.05 : 0.3) ? checks : {}),
      ...options,
      thinning: source.whole(1, 2),
    },
  ];
}

export default {
  library,
  cases: {
    covariance: (source) => covarianceCase(source, () => source.pick([chains(source), { method: "inverse-wishart" }])),
    covarianceCliques: (source) =>
      covarianceCase(source, () => ({
        ...source.pick([{}, { computation: "monte-carlo", ...chains(source) }]),
        ...source.options({ score: () => "revised" }),
      })),
    sparseCovariance: (source) =>
      covarianceCase(source, (columns) => ({
        ...chains(source),
        thinning: source.whole(1, 3),
        ...source.pick([
          {},
          { maxPerColumn: source.whole(1, columns) },
          { pattern: squareOf(columns, (j, k) => Number(j === k || source.chance(0.4))) },
        ]),
      })),
    gaussianModel: gaussianCase,
    maternField: maternCase,
    movingAverage: movingAverageCase,
    gradedResponse: gradedCase,
  },
  quickCases: 200,
  studyCases: 8000,
  canary: () => library.covariance([1, 2, 4, 5], { method: "inverse-wishart", draws: 10, level: 0.5 }).mean,
} satisfies Target;
