import * as library from "fiducial/nonparametric";
import type { Target } from "../harness";
import type { Source } from "../source";

const ascending = (values: number[]) => values.sort((a, b) => a - b);

function inspections(source: Source) {
  const rows = source.size(source.chance(0.95) ? 1.7 : 2.5);
  const ends = source.values(2 * rows);
  const [exact, open, early] = [0, 0, 0].map(() => source.pick([0, 0, 0.2, 0.5, 1]));
  const pairs = Array.from({ length: rows }, (_, i) => {
    const [left, right] = ascending(ends.slice(2 * i, 2 * i + 2));
    if (source.chance(open)) return [left, Infinity];
    return source.chance(exact) ? [left, left] : [source.chance(early) ? 0 : left, right];
  });
  return { left: source.container(pairs.map(([left]) => left)), right: pairs.map(([, right]) => right) };
}

function survival(source: Source) {
  const time = source.values(source.size(2));
  const eventShare = source.pick([0, 1, 0.05, 0.5, 0.9]);
  return { time: source.container(time), status: time.map(() => Number(source.chance(eventShare))) };
}

function grid(source: Source, times: ArrayLike<number>) {
  const near = () => source.pick(Array.from(times)) * source.pick([1, 1, 2 * source.uniform()]);
  const point = () => source.pick([0, source.magnitude(-100, 100), near(), near()]);
  return source.chance(0.3) ? point() : ascending(Array.from({ length: source.whole(1, 5) }, point));
}

const chains = (source: Source) => ({
  burnIn: source.whole(0, 20),
  ...source.options({ chains: () => source.whole(1, 5) }),
});

export default {
  library,
  cases: {
    dirichletSurvival(source) {
      const data = source.chance(0.5) ? inspections(source) : survival(source);
      const prior = {
        shape: () => source.magnitude(-2, 6),
        rate: () => source.magnitude(-100, 100),
        mass: () => source.magnitude(-12, 6),
      };
      const own = {
        method: () => source.pick(["edgeworth", "credible-band"]),
        at: () => grid(source, "left" in data ? data.left : data.time),
        p: () => source.level(),
        prior: () => source.options(prior),
        rescale: () => true,
        rawDraws: () => true,
      };
      const run = { ...source.sampling(20, 200), ...("left" in data && chains(source)) };
      return [data, { ...source.confidence(), ...run, ...source.options(own) }];
    },
    turnbullCurve(source) {
      const data = inspections(source);
      const own = source.options({ method: () => "wald", at: () => grid(source, data.left) }, 0.4);
      return [data, { ...source.confidence(), ...own }];
    },
    deconvolve(source) {
      const digits = source.pick([1, 2.4, 9]);
      const sizes = Array.from({ length: source.size(1.5) }, () => source.size(digits));
      const events = sizes.map((size) => source.part(size));
      const isBinomial = source.chance(0.6);
      const exposure = source.pick([
        {},
        { exposure: sizes },
        { exposure: sizes.map(() => source.magnitude(-100, 100)) },
      ]);
      const own = {
        method: () => "conservative",
        at: () => (isBinomial ? ascending([0, 0, 0].map(() => source.probability())) : grid(source, events)),
        rawDraws: () => true,
      };
      const options = {
        ...source.confidence(),
        ...source.sampling(20, 100),
        ...chains(source),
        ...source.options(own),
      };
      return [{ events: source.container(events), ...(isBinomial ? { trials: sizes } : exposure) }, options];
    },
  },
  quickCases: 400,
  studyCases: 10_000,
  canary: () => library.turnbullCurve({ left: [0, 1, 2], right: [2, 3, Infinity] }, { at: 2 }),
} satisfies Target;
