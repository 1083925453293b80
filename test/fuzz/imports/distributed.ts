import * as library from "fiducial/distributed";
import type { Target } from "../harness";
import type { Source } from "../source";
import { modelAndData } from "../user-models";

function builtInAndData(source: Source, rows: number): [unknown, unknown[], object] {
  const values = source.chance(0.5)
    ? source.values(rows, true)
    : Array.from({ length: rows }, () => 1.5 * source.normal());
  const name = source.pick(["normal", "normal-mixture", "pareto-tail", "cauchy-regression"]);
  if (name === "pareto-tail")
    return [
      name,
      values,
      { threshold: source.pick([0, Math.min(...values)]), ...source.options({ p: () => source.level() }) },
    ];
  const columns = Array.from({ length: name === "cauchy-regression" ? source.whole(0, 2) : 0 }, () =>
    source.values(rows, true),
  );
  return [name, columns.length > 0 ? values.map((y, i) => [...columns.map((x) => x[i]), y]) : values, {}];
}

function methodGCase(source: Source): unknown[] {
  const count = source.whole(1, 4);
  const rows = count * source.whole(8, 24);
  const [model, data, own] = source.chance(0.2) ? modelAndData(source, rows) : builtInAndData(source, rows);
  const shards = Array.from({ length: count }, (_, shard) => data.filter((_row, i) => i % count === shard));
  const variant = source.pick([{}, {}, { refresh: false }, { method: "direct" }]);
  const flags = source.options(
    { exactJacobian: () => true, rawDraws: () => true, chains: () => source.whole(1, 5) },
    0.3,
  );
  const run = { ...source.confidence(), ...source.sampling(200, 260), burnIn: source.whole(0, 40) };
  return [model, shards, { ...run, ...variant, ...flags, ...own }];
}

function runStepCase(source: Source): unknown[] {
  const particles = Float64Array.from(source.values(2 * source.whole(0, 9), true));
  const task = source.chance(0.5)
    ? { kind: "sample", draws: 40, chains: 2, burnIn: 10, seed: source.size(9) }
    : { kind: "evaluate", particles, differences: [1e-4, 1e-4], jacobian: source.pick(["none", "added"]) };
  const model = { builtIn: source.pick(["normal", "cauchy-regression"]) };
  return [{ protocol: 1, call: "", model, shard: { index: 0 }, task }, source.values(source.whole(4, 20), true)];
}

export default {
  library,
  cases: { methodG: methodGCase, runStep: runStepCase },
  frequency: { runStep: 0.3 },
  quickCases: 120,
  studyCases: 4000,
  canary: async () => (await library.methodG("normal", [[1, 2, 4, 5]], { draws: 200, burnIn: 0 })).parameters.mean,
} satisfies Target;
