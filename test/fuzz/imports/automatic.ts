import * as automatic from "fiducial/automatic";
import { sum } from "../../../studies/harness/lists";
import type { Target } from "../harness";
import type { Source } from "../source";

const times = <Item>(length: number, each: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, i) => each(i));
const unit = (source: Source) => (source.chance(0.7) ? 1 : source.magnitude(-98, 98));

/** Mostly normal columns in their own units, and sometimes awkward or repeated ones. */
function predictors(source: Source, rows: number, count: number): { x: number[][]; signal: number[] } {
  const plain = times(count, () => times(rows, () => source.normal()));
  const columns = plain.map((column) => {
    const scale = unit(source);
    return source.chance(0.1)
      ? source.values(rows, true)
      : (source.chance(0.04) ? plain[0] : column).map((value) => value * scale);
  });
  const strength = source.pick([0, 1, 1, 3]);
  return {
    x: times(rows, (i) => columns.map((column) => column[i])),
    signal: plain[0].map((value) => strength * value),
  };
}

function responses(source: Source, signal: number[]): number[] {
  if (source.chance(0.15)) return source.values(signal.length, true);
  const [scale, noise] = [unit(source), source.pick([0, 1e-8, 1e-3, 0.1, 0.1, 0.3, 1, 1])];
  return signal.map((value) => scale * (value + noise * source.normal()));
}

const coin = (source: Source, logOdds: number) => Number(source.uniform() < 1 / (1 + Math.exp(-logOdds)));

const options = (source: Source, makers: Record<string, () => unknown> = {}) => ({
  ...source.confidence(),
  ...source.sampling(10, 40),
  ...source.options({ rawDraws: () => true, ...makers }, 0.25),
});

const tuning = (source: Source) => ({ sigma: () => source.magnitude(-4, 2), penalty: () => source.magnitude(-6, 2) });
const linear = (source: Source, x: unknown[]) => ({ intercept: () => false, at: () => x.slice(0, source.whole(0, 2)) });

export default {
  library: automatic,
  cases: {
    autoFiducial: (source) => {
      const size = source.whole(2, 20);
      const penalized = source.chance(0.4);
      const predict = ({ level }: { level: number }) => times(size, () => level);
      const model = { parameters: { level: { start: 0 } }, predict, penalized };
      const extra = { derived: () => ({ size: ({ level }: { level: number }) => Math.abs(level) }) };
      if (source.chance(0.7)) {
        const fit = (y: number[]) => ({ level: sum(y) / (size + Number(penalized)) });
        return [
          { ...model, fit },
          responses(
            source,
            times(size, () => 1),
          ),
          options(source, { ...extra, sigma: tuning(source).sigma }),
        ];
      }
      const fit = (y: number[], _start: unknown, { offset } = { offset: y }) => ({
        level: offset.map((value) => -value).sort((a, b) => a - b)[Math.min(sum(y), size - 1)],
      });
      return [{ ...model, fit, response: "binary" }, times(size, () => coin(source, 0)), options(source, extra)];
    },
    extendedFiducial: (source) => {
      const y = responses(
        source,
        times(source.whole(12, 20), () => 1),
      );
      const model = {
        parameters: { mean: { start: 0 }, sd: { start: Math.abs(y[0] - y[1]) || 1, lower: 0 } },
        generate: (noise: number, { mean, sd }: Record<string, number>) => mean + sd * noise,
      };
      const variant = source.chance(0.5) ? { method: "network-free" } : { layers: [source.whole(1, 4)] };
      const extra = { stiffness: () => 5 * source.magnitude(0, 3), x: () => source.values(y.length, true) };
      return [
        model,
        y,
        { ...options(source, extra), ...variant, chains: source.whole(1, 2), burnIn: source.whole(0, 50) },
      ];
    },
    sparseRegression: (source) => {
      const { x, signal } = predictors(source, source.whole(20, 40), source.whole(1, 50));
      const extra = { ...tuning(source), ...linear(source, x), penaltyMultiplier: () => source.magnitude(-1, 1) };
      return [x, responses(source, signal), options(source, extra)];
    },
    logisticRegression: (source) => {
      const isSparse = source.chance(0.4);
      const { x, signal } = predictors(source, source.whole(isSparse ? 20 : 4, 60), source.whole(1, isSparse ? 30 : 4));
      const extra = { ...linear(source, x), ...(isSparse && { penalty: tuning(source).penalty }) };
      return [
        x,
        signal.map((value) => coin(source, value)),
        { ...options(source, extra), method: isSparse ? "sparse" : "plain" },
      ];
    },
    networkRegression: (source) => {
      const size = source.whole(20, 30);
      const { x, signal } = predictors(source, size, source.whole(1, 3));
      const [density, scale, isWild] = [source.pick([0.02, 0.1, 0.4, 1]), unit(source), source.chance(0.2)];
      const weight = () => (isWild ? source.magnitude(-50, 50) : scale);
      const below = times(size, (i) => times(i, () => (source.chance(density) ? weight() : 0)));
      const adjacency = times(size, (i) => times(size, (j) => below[i][j] ?? below[j][i] ?? 0));
      return [{ x, y: responses(source, signal), adjacency }, options(source, tuning(source))];
    },
    completeMatrix: (source) => {
      const [rows, columns, rank, share] = [
        source.whole(4, 14),
        source.whole(6, 14),
        source.whole(1, 2),
        source.pick([0.3, 0.7, 1, 1]),
      ];
      const lines = times(rows + columns, () => times(rank, () => source.normal()));
      const seen = times(rows * columns, (k) => k).filter(() => source.chance(share));
      const [row, column] = [seen.map((k) => Math.floor(k / columns)), seen.map((k) => k % columns)];
      const signal = row.map((i, k) => sum(lines[i].map((value, r) => value * lines[rows + column[k]][r])));
      const extra = {
        ...tuning(source),
        rank: () => source.whole(1, 3),
        at: () => ({ row: [0, source.whole(0, 20)], column: [1, 1] }),
      };
      return [{ row, column, value: responses(source, signal) }, options(source, extra)];
    },
    tensorRegression: (source) => {
      const [rows, columns] = [source.whole(1, 3), source.whole(1, 4)];
      const { x, signal } = predictors(source, source.whole(20, 40), 2 * rows * columns);
      const isDeep = source.chance(0.3);
      const cell = (row: number[], k: number) => (isDeep ? row.slice(2 * k, 2 * k + 2) : row[k]);
      const arrays = x.map((row) => times(rows, (i) => times(columns, (j) => cell(row, i * columns + j))));
      const extra = {
        ...tuning(source),
        ...linear(source, arrays),
        rank: () => source.whole(1, 2),
        start: () => "random",
      };
      return [arrays, responses(source, signal), options(source, extra)];
    },
    rankItems: (source) => {
      const count = source.whole(2, 6);
      const spread = source.pick([0, 0.3, 2]);
      const games = times(source.whole(1, 80), () => {
        const first = source.whole(0, count - 1);
        const second = (first + source.whole(1, count - 1)) % count;
        return coin(source, spread * (first - second)) ? [first, second] : [second, first];
      });
      const covariates = () => ({ ...predictors(source, count, source.whole(1, 2)).x });
      return [
        { winner: games.map((game) => game[0]), loser: games.map((game) => game[1]) },
        options(source, { covariates }),
      ];
    },
    raschAbility: (source) => {
      const difficulties = times(source.whole(1, 6), () =>
        source.chance(0.9) ? source.normal() : source.signed(-3, 2),
      );
      const missing = source.pick([0, 0, 0.1]);
      const responses = times(source.whole(1, 20), () =>
        difficulties.map((each) => (source.chance(missing) ? null : coin(source, -each))),
      );
      return [source.chance(0.5) ? { responses, difficulties } : { responses }, options(source)];
    },
  },
  quickCases: 200,
  studyCases: 5000,
  canary: () => automatic.raschAbility({ responses: [[1, 0]], difficulties: [0, 1] }, { draws: 10 }).abilities,
} satisfies Target;
