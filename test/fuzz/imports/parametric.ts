import * as library from "fiducial/parametric";
import type { Target } from "../harness";
import type { Source } from "../source";
import { fiducialModelCase } from "../user-models";

const sample = (source: Source, least: number, signed = false) =>
  source.container(source.values(least + source.size(2) - 1, signed));

const rawDraws = (source: Source) => (source.chance(0.2) ? { rawDraws: true, ...source.sampling() } : {});

const few = <Item>(source: Source, least: number, most: number, make: () => Item) =>
  Array.from({ length: source.whole(least, most) }, make);

function stressStrength(source: Source): unknown[] {
  const variant = source.chance(0.5) ? { scales: "common", ...rawDraws(source) } : source.sampling();
  const method = source.pick(["fiducial", "pivot"]);
  const own = () =>
    source.chance(0.15) ? source.values(source.size(2) + 1).map((value) => -value) : sample(source, 2, true);
  return [own(), own(), { ...source.confidence(), ...variant, method }];
}

function paretoTail(source: Source): unknown[] {
  const isKnown = source.chance(0.85);
  const values = source.values(source.size(isKnown ? 2.3 : 1.5) + (isKnown ? 3 : 11), true);
  const variant = isKnown
    ? { threshold: source.pick([0, source.pick(values)]), ...rawDraws(source) }
    : source.sampling();
  const p = () => source.pick([0.999, [0.99, 1 - 1e-12], source.level()]);
  return [
    source.container(values),
    { ...source.confidence(), ...variant, ...source.options({ p, shortest: () => true }, 0.3) },
  ];
}

function largestMean(source: Source): unknown[] {
  const count = source.whole(1, 4);
  const cells = source.values(count * (count + 1 + source.size(2)), true);
  const [gap, stretch] = [source.pick([0, 0, source.signed(-3, 9)]), source.pick([1, 1, source.magnitude(-9, 9)])];
  const rows = Array.from({ length: cells.length / count }, (_, i) =>
    cells.slice(i * count, (i + 1) * count).map((cell, j) => (j === 1 ? gap + stretch * cell : cell)),
  );
  return [rows, { ...source.confidence(), ...source.sampling(100), rawDraws: source.chance(0.2) }];
}

function groupMeans(source: Source): unknown[] {
  const variances = source.pick(["common", "unequal"]);
  const groups = few(source, 2, 5, () => sample(source, 2, true));
  const sets = () => few(source, 0, 2, () => few(source, 1, 2, () => source.whole(0, 2)));
  return [groups, { variances, ...source.options({ top: () => source.size(3), sets }) }];
}

function medianLethalDose(source: Source): unknown[] {
  const dose = source.values(source.whole(2, 8), true);
  const trials = dose.map(() => source.size(7));
  const chains = source.options({ chains: () => source.whole(1, 3), p: () => source.level(), rawDraws: () => true });
  return [
    { dose, trials, events: trials.map((total) => source.part(total)) },
    { ...source.confidence(), ...source.sampling(), ...chains, burnIn: source.part(50) },
  ];
}

function lognormalRatios(source: Source): unknown[] {
  const summary = () => ({ meanLog: source.signed(-3, 6), sdLog: source.magnitude(-12, 6), n: 1 + source.size(11) });
  const groups = few(source, 2, 4, () => (source.chance(0.3) ? sample(source, 2) : summary()));
  return [groups, { ...source.confidence(), ...source.sampling(), rawDraws: source.chance(0.2) }];
}

function binomialSize(source: Source): unknown[] {
  const isKnown = source.chance(0.5);
  const [most, spread] = [source.size(isKnown ? 9 : 5), source.size(3)];
  const counts = few(source, 1, source.size(1.5), () => Math.max(most - source.part(spread), 0));
  const p = source.pick([1, source.uniform(), source.magnitude(-3, 0), 1 - source.magnitude(-16, 0)]);
  const variant = isKnown ? { p } : { ...source.sampling(10, 60), rawDraws: source.chance(0.2) };
  return [counts, { ...source.confidence(), ...variant, method: source.pick(["fiducial", "fiducial-conservative"]) }];
}

export default {
  library,
  cases: {
    stressStrength,
    paretoTail,
    largestMean,
    groupMeans,
    medianLethalDose,
    lognormalRatios,
    binomialSize,
    fiducialModel: fiducialModelCase,
    generalizedRayleigh: (source) => [
      sample(source, 2),
      {
        ...source.confidence(),
        ...rawDraws(source),
        ...source.options({ p: () => source.level(), at: () => source.values(source.whole(0, 2)) }, 0.3),
      },
    ],
  },
  quickCases: 250,
  studyCases: 6000,
  canary: () => library.generalizedRayleigh([1, 2, 4, 5], { alternative: "less" }).parameters.rate,
} satisfies Target;
