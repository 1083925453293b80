import * as library from "fiducial/special";
import type { Target } from "../harness";
import type { Source } from "../source";

const shape = (source: Source) => (source.chance(0.4) ? source.size(3) : source.magnitude(-8, 16));
const some = (source: Source, make: () => number) =>
  source.chance(0.8) ? make() : source.container(Array.from({ length: source.whole(0, 5) }, make));
const probabilities = (source: Source) => some(source, () => source.probability());

const beta = (source: Source) => [probabilities(source), shape(source), shape(source)];
const gammaInverse = (source: Source) => [probabilities(source), shape(source)];

function gammaTail(source: Source) {
  const a = shape(source);
  const near = () => Math.abs(a + source.normal() * source.magnitude(0, 2) * Math.sqrt(a));
  return [some(source, () => source.pick([0, Infinity, near(), near(), source.magnitude(-323, 308)])), a];
}

function product(source: Source) {
  const length = source.whole(1, 5);
  const [from, to] = source.pick([
    [-4, 12],
    [-1, 2],
    [0, 6],
  ]);
  const shapes = () => Array.from({ length }, () => source.magnitude(from, to));
  return [source.probability(), shapes(), shapes()];
}

export default {
  library,
  cases: {
    betaCdf: beta,
    betaSf: beta,
    betaQuantile: beta,
    betaIsf: beta,
    gammaCdf: gammaTail,
    gammaSf: gammaTail,
    gammaQuantile: gammaInverse,
    gammaIsf: gammaInverse,
    betaProductCdf: product,
    betaProductQuantile: (source) => [
      ...product(source),
      source.pick([undefined, { computation: "moments" }, { computation: "monte-carlo", ...source.sampling() }]),
    ],
  },
  frequency: { betaProductCdf: 0.2, betaProductQuantile: 0.1 },
  quickCases: 8000,
  studyCases: 300_000,
  canary: () => library.betaQuantile(0.025, 4, 8),
} satisfies Target;
