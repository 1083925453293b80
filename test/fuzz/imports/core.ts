import * as library from "fiducial";
import type { Target } from "../harness";
import type { Source } from "../source";

const CONTRASTS = ["difference", "ratio", "odds-ratio", "efficacy"];
const METHODS = [
  "fiducial",
  "fiducial-conservative",
  "greenwood-log",
  "greenwood-log-log",
  "greenwood-plain",
  "greenwood-arcsine",
  "thomas-grunkemeier",
];

function counts(source: Source) {
  const trials = source.size(15);
  return { events: source.part(trials), trials };
}

const rate = (source: Source) => ({
  events: source.part(source.size(15)),
  exposure: source.chance(0.7) ? source.magnitude(-3, 9) : source.magnitude(-100, 100),
});
const sample = (source: Source, signed = true) => source.container(source.values(source.size(2.5), signed));
const anySize = (source: Source) =>
  source.pick([0, Infinity, source.magnitude(-323, 308), source.magnitude(-15, 15), source.magnitude(-1, 1)]);
const anyNumber = (source: Source) => source.pick([-1, 1]) * anySize(source);
const share = (source: Source) =>
  source.pick([0.5, source.uniform(), source.magnitude(-12, 0), 1 - source.magnitude(-12, 0)]);
const midP = (source: Source) => source.options({ midP: () => source.chance(0.7) }, 0.4);

function summary(source: Source) {
  if (source.chance(0.3)) return sample(source);
  const digits = source.pick([1, 10, 100]);
  const sd = source.chance(0.05) ? 0 : source.magnitude(-digits, digits);
  return { mean: source.signed(-digits, digits), sd, n: 1 + source.size(14) };
}

function test(source: Source, nullValue: (source: Source) => number) {
  return { ...source.confidence(), ...source.options({ nullValue: () => nullValue(source) }) };
}

function comparison(source: Source, contrasts: string[], isBounded: boolean) {
  const contrast = source.pick(contrasts);
  const nullValue = () => {
    if (contrast === "difference") return isBounded ? source.pick([-1, 1]) * source.probability() : anyNumber(source);
    const ratio = source.chance(0.2) ? 1 + source.signed(-16, -1) : anySize(source);
    return contrast === "efficacy" ? 1 - ratio : ratio;
  };
  return { contrast, ...test(source, nullValue) };
}

function survival(source: Source) {
  const time = source.values(source.size(source.chance(0.97) ? 2 : 3));
  const eventShare = source.pick([0, 1, 0.05, 0.5, 0.5, 0.9]);
  const status = time.map(() => Number(source.chance(eventShare)));
  return { time: source.container(time), status: source.chance(0.1) ? status.map(Boolean) : source.container(status) };
}

const timeIn = (source: Source, { time }: { time: ArrayLike<number> }) =>
  source.pick([
    0,
    source.magnitude(-100, 100),
    ...[1, 1, 1, 2 * source.uniform()].map((by) => by * source.pick(Array.from(time))),
  ]);

function betaProduct(source: Source) {
  const computation = source.pick(["moments", "exact", "monte-carlo"]);
  const extra = {
    estimator: () => "median-unbiased",
    resolution: () => source.pick([0.1, 1, source.magnitude(-100, 0)]),
  };
  return {
    computation,
    ...midP(source),
    ...source.options(extra, 0.2),
    ...(computation === "monte-carlo" && source.sampling()),
  };
}

function survivalMethod(source: Source) {
  if (source.chance(0.55)) return betaProduct(source);
  const method = source.pick(METHODS);
  return { method, ...(method.startsWith("fiducial") && source.sampling()) };
}

const band = (source: Source, data: { time: ArrayLike<number> }) => ({
  ...source.confidence(),
  ...source.sampling(),
  ...source.options({ endTime: () => timeIn(source, data), rawDraws: () => true }, 0.3),
});

/** Limits that are smooth, stepped, rough, flat or infinite in places. */
function userProcedure(source: Source, contrast: string) {
  const centre = source.pick([0, source.normal(), source.signed(-20, 20)]);
  const scale = source.pick([0, 1, 1, source.magnitude(-20, 20)]);
  const grain = source.magnitude(-12, 0);
  const logit = (level: number) => Math.log(level / (1 - level));
  const spread = source.pick<(level: number) => number>([
    logit,
    (level) => Math.tan(Math.PI * (level - 0.5)),
    (level) => level,
    (level) => Math.ceil(logit(level)),
    (level) => Math.ceil(logit(level) / grain) * grain,
    (level) => logit(level) + Math.ceil(4 * level),
    (level) => (level > 1 - grain ? Infinity : Math.max(logit(level), 0)),
    (level) => Math.sin(9 * level),
  ]);
  const limit = (sign: number) => (level: number) => {
    const value = centre + (scale === 0 ? 0 : sign * scale * spread(level));
    if (contrast === "difference") return value;
    return contrast === "odds-ratio" ? 1 / (1 + Math.exp(-value)) : Math.exp(Math.max(Math.min(value, 300), -300));
  };
  return { lower: limit(-1), upper: limit(1) };
}

export default {
  library,
  cases: {
    proportionInterval: (source) => [
      counts(source),
      {
        ...test(source, () => source.probability()),
        ...source.pick([midP(source), { method: "jeffreys" }, { method: "power-mean" }]),
      },
    ],
    rateInterval: (source) => [rate(source), { ...test(source, anySize), ...midP(source) }],
    meanInterval: (source) => [
      summary(source),
      { ...test(source, anyNumber), ...source.options({ knownSd: () => source.magnitude(-100, 100) }, 0.2) },
    ],
    medianInterval: (source) => [sample(source), test(source, anyNumber)],
    quantileInterval: (source) => [sample(source), share(source), test(source, anyNumber)],
    compareProportions: (source) => [
      counts(source),
      counts(source),
      { ...comparison(source, CONTRASTS, true), ...midP(source) },
    ],
    compareRates: (source) => [
      rate(source),
      rate(source),
      { ...comparison(source, ["difference", "ratio", "efficacy"], false), ...midP(source) },
    ],
    comparePairedProportions(source) {
      const { events, trials } = counts(source);
      const firstOnly = source.part(events);
      const options = { ...comparison(source, ["difference"], true), ...midP(source) };
      return [{ firstOnly, secondOnly: events - firstOnly, pairs: trials }, options];
    },
    compareMeans: (source) => [
      summary(source),
      summary(source),
      {
        ...test(source, anyNumber),
        ...source.options({ knownSd: () => source.pick([1, [2, source.magnitude(-100, 100)]]) }, 0.2),
      },
    ],
    compareMedians: (source) => [sample(source), sample(source), comparison(source, ["difference"], false)],
    compareQuantiles: (source) => [
      sample(source, false),
      sample(source, false),
      share(source),
      comparison(source, ["difference", "ratio"], false),
    ],
    meld(source) {
      const options = comparison(source, CONTRASTS, false);
      return [userProcedure(source, options.contrast), userProcedure(source, options.contrast), options];
    },
    survivalCurve: (source) => [survival(source), { ...source.confidence(), ...survivalMethod(source) }],
    survivalAt(source) {
      const data = survival(source);
      const times = source.chance(0.5)
        ? timeIn(source, data)
        : Array.from({ length: source.whole(0, 4) }, () => timeIn(source, data));
      return [data, times, { ...test(source, () => source.probability()), ...survivalMethod(source) }];
    },
    survivalQuantile: (source) => [
      survival(source),
      share(source),
      { ...test(source, anySize), ...survivalMethod(source) },
    ],
    compareSurvivalAt(source) {
      const data = survival(source);
      return [
        data,
        survival(source),
        timeIn(source, data),
        { ...comparison(source, CONTRASTS, true), ...betaProduct(source) },
      ];
    },
    compareSurvivalQuantiles: (source) => [
      survival(source),
      survival(source),
      share(source),
      { ...comparison(source, ["difference", "ratio"], false), ...betaProduct(source) },
    ],
    survivalBand(source) {
      const data = survival(source);
      if (source.chance(0.6)) return [data, band(source, data)];
      const range = source.options({ startTime: () => timeIn(source, data), endTime: () => timeIn(source, data) }, 0.3);
      return [data, { method: source.pick(["hall-wellner", "equal-precision"]), ...source.confidence(), ...range }];
    },
    testSurvivalCurve(source) {
      const data = survival(source);
      const mean = source.magnitude(-3, 3);
      return [data, source.pick([(t: number) => Math.exp(-t / mean), () => 1, () => 0, Math.sin]), band(source, data)];
    },
    compareSurvivalCurves(source) {
      const data = survival(source);
      const nullValue = source.options({ nullValue: () => source.pick([-1, 0.1, Math.sin]) }, 0.2);
      return [data, survival(source), { ...band(source, data), ...nullValue }];
    },
    logRankTest(source) {
      const weights = source.pick(["log-rank", "gehan", "tarone-ware", "peto", "fleming-harrington"]);
      const power = () => source.pick([0, 1, 20, source.uniform()]);
      const powers = weights === "fleming-harrington" && source.options({ rho: power, gamma: power });
      return [survival(source), survival(source), { weights, alternative: source.confidence().alternative, ...powers }];
    },
  },
  frequency: { meld: 0.02, compareMeans: 0.5 },
  quickCases: 8000,
  studyCases: 1_000_000,
  canary: () => library.proportionInterval({ events: 4, trials: 11 }),
} satisfies Target;
