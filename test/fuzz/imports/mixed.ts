import * as library from "fiducial/mixed";
import { listOf } from "../../../studies/harness/lists";
import type { Target } from "../harness";
import type { Source } from "../source";

/** Blocks, cycles or chance. */
function levels(source: Source, rows: number): number[] {
  const count = source.whole(2, Math.max(2, rows / 2));
  const level = source.pick<(row: number) => number>([
    (row) => Math.floor((row * count) / rows),
    (row) => row % count,
    () => source.whole(1, count),
    () => source.size(1),
  ]);
  return listOf(rows, level);
}

/** Awkward values, or effects of very different sizes. */
function responses(source: Source, rows: number, factors: number[][]): number[] {
  if (source.chance(0.4)) return source.values(rows, true);
  const effects = [...factors, listOf(rows, (row) => row)].map((factor) => {
    const scale = source.chance(0.5) ? 1 : source.magnitude(-9, 9);
    const values = listOf(rows + 11, () => scale * source.normal());
    return factor.map((level) => values[level]);
  });
  const finish = source.chance(0.3) ? Math.round : Number;
  return listOf(rows, (row) => finish(effects.reduce((sum, effect) => sum + effect[row], 0)));
}

function covariates(source: Source, rows: number, factor: number[], most: number): { x?: number[][] } {
  if (source.chance(0.5)) return {};
  const columns = listOf(source.whole(0, most), () => {
    const values = source.chance(0.5) ? listOf(rows + 11, () => source.normal()) : source.values(rows + 11, true);
    return source.chance(0.3) ? factor.map((level) => values[level]) : values;
  });
  return { x: listOf(rows, (row) => columns.map((column) => column[row])) };
}

/** Sometimes the covariates explain nearly all of the responses. */
function withTrend(source: Source, y: number[], x?: number[][]): number[] {
  if (!x?.[0].length || source.chance(0.7)) return y;
  const slope = source.magnitude(-3, 14);
  return y.map((value, row) => value + slope * x[row][0]);
}

function relationship(source: Source, group: number[]): library.Relationship {
  const labels = [...new Set(group)];
  const [rank, ridge, scale] = [
    source.whole(1, 8),
    source.pick([0, 1, source.magnitude(-12, 2)]),
    source.magnitude(-9, 9),
  ];
  const loads = labels.map(() => listOf(rank, () => source.whole(-1, 2)));
  const product = (a: number[], b: number[]): number =>
    a.reduce((sum, value, k) => sum + value * b[k], a === b ? ridge : 0);
  return { labels, matrix: loads.map((a) => loads.map((b) => scale * product(a, b))) };
}

export default {
  library,
  cases: {
    varianceComponents: (source) => {
      const rows = 4 + source.size(2) * source.pick([1, 1, 3]);
      const isAnimal = rows < 40 && source.chance(0.1);
      const group = isAnimal ? listOf(rows, (row) => row) : levels(source, rows);
      const related = isAnimal || source.chance(0.2) ? { relationship: relationship(source, group) } : {};
      const fixed = covariates(source, rows, group, 3);
      return [
        {
          y: source.container(withTrend(source, responses(source, rows, [group]), fixed.x)),
          group,
          ...fixed,
          ...related,
        },
        { ...source.confidence(), ...(source.chance(0.2) ? { rawDraws: true, ...source.sampling() } : {}) },
      ];
    },
    mixedModel: (source) => {
      const rows = 6 + Math.ceil(source.size(2) / 3);
      const columns = listOf(source.whole(0, 2), () => levels(source, rows));
      const factors: Record<string, unknown> = Object.fromEntries(columns.map((column, i) => [`f${i}`, column]));
      if (columns.length === 2 && source.chance(0.3)) factors[source.pick(["f1", "both"])] = columns;
      const values = responses(source, rows, columns);
      const width = (): number =>
        source.pick([1, source.magnitude(-3, 1), Math.abs(values[0]) * source.magnitude(-17, 2)]);
      const isBounded = source.chance(0.2);
      const y = isBounded ? { lower: values, upper: values.map((value) => value + width()) } : values;
      const options = {
        rawDraws: () => true,
        batches: () => source.whole(2, 10),
        ...(isBounded ? {} : { resolution: width }),
      };
      return [
        { y, factors, ...covariates(source, rows, columns[0] ?? levels(source, rows), 2) },
        { ...source.confidence(), ...source.sampling(40, 100), ...source.options(options) },
      ];
    },
    concordance: (source) => {
      const [subjects, replicates] = [2 + source.size(2), source.whole(2, 4)];
      const owners = listOf(2 * subjects * replicates, (i) => Math.floor(i / replicates) % subjects);
      const values = responses(source, owners.length, [owners]);
      const rows = listOf(2 * subjects, (j) => values.slice(j * replicates, (j + 1) * replicates));
      const [slope, shift] = [source.pick([1, 1, -1, source.signed(-30, 30)]), source.pick([0, source.signed(-9, 9)])];
      const second = rows.slice(source.pick([0, subjects])).slice(0, subjects);
      const method = source.pick(["interaction", "additive", "additive-pivotal"]);
      const chains = method === "additive" ? { burnIn: source.whole(0, 50), chains: source.whole(1, 4) } : {};
      return [
        rows.slice(0, subjects),
        second.map((row) => row.map((value) => slope * value + shift)),
        { method, ...chains, ...source.confidence(), ...source.sampling(), rawDraws: source.chance(0.3) },
      ];
    },
  },
  quickCases: 200,
  studyCases: 6000,
  canary: () =>
    library.concordance(
      [
        [1, 2],
        [4, 5],
        [9, 7],
      ],
      [
        [1, 3],
        [5, 5],
        [8, 7],
      ],
      { draws: 50 },
    ),
} satisfies Target;
