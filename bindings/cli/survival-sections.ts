import { intervalSection, type Row, type Section } from "./report";
import type { GroupResult, PairResult } from "./survival-analysis";

function curveRows({ label, curve }: GroupResult): Row[] {
  if (!curve) return [];
  const { level, alternative, method, draws, seed, monteCarloError } = curve;
  return curve.time.map((time, i) => ({
    group: label,
    time,
    atRisk: curve.atRisk[i],
    events: curve.events[i],
    censored: curve.censored[i],
    estimate: curve.estimate[i],
    lower: curve.lower[i],
    upper: curve.upper[i],
    level,
    alternative,
    method,
    draws,
    seed,
    monteCarloError,
    warnings: i === curve.time.length - 1 ? curve.warnings : undefined,
  }));
}

function pairRows(pairs: PairResult[], results: (pair: PairResult) => Omit<Row, "group">[]): Row[] {
  return pairs.flatMap((pair) =>
    results(pair).map((result) => ({ ...result, group: pair.second, reference: pair.first })),
  );
}

function testSection(pairs: PairResult[]): Section[] {
  const rows = pairRows(pairs, ({ fiducialTest, logRankTest }) => [fiducialTest ?? [], logRankTest].flat());
  if (rows.length === 0) return [];
  const { alternative } = rows[0];
  const side = alternative === "two-sided" ? alternative : `one-sided, ${alternative}`;
  return [{ quantity: "curve test", title: `Tests of equal curves (${side})`, rows }];
}

export function survivalSections(groups: GroupResult[], pairs: PairResult[]): Section[] {
  const atRows = groups.flatMap(({ label, at }) => at.map((result) => ({ ...result, group: label })));
  const medianRows = groups.map(({ label, n, events, median }) => ({ ...median, group: label, n, events }));
  const comparedAt = pairRows(pairs, ({ at }) => at);
  const comparedMedians = pairRows(pairs, ({ median }) => [median]);
  return [
    ...groups.flatMap((group) => intervalSection("survival", "Survival", curveRows(group), true)),
    ...intervalSection("survival", "Survival", atRows),
    ...intervalSection("median", "Median survival time", medianRows),
    ...intervalSection("survival comparison", "Survival compared", comparedAt),
    ...intervalSection("median comparison", "Medians compared", comparedMedians),
    ...testSection(pairs),
  ];
}
