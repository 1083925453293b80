import * as library from "fiducial/parametric";
import type { Target } from "../harness";
import type { Source } from "../source";
import { fiducialModelCase } from "../user-models";

const sample = (source: Source, least: number, signed = false) =>
  source.container(source.values(least + source.size(2) - 1, signed));

const rawDraws = (source: Source) => (source.chance(0.2) ? { rawDraws: true, ...source.sampling() } : {});

export default {
  library,
  cases: {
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
  quickCases: 300,
  studyCases: 20_000,
  canary: () => library.generalizedRayleigh([1, 2, 4, 5], { alternative: "less" }).parameters.rate,
} satisfies Target;
