import type { Part } from "../harness/study";
import { accuracy } from "./accuracy";
import { betaProduct } from "./beta-product";
import { binomialCoverage } from "./binomial-coverage";
import { fiducialBand, fiducialTest, gastric } from "./fiducial-curves";
import { fiducialIntervals } from "./fiducial-intervals";
import { fuzzCore } from "./fuzz";
import { medians } from "./medians";
import { meldedSurvival } from "./melded-survival";
import { sclerosis } from "./sclerosis";

/** In the order in which they run. A new part is a file beside this one and a line here. */
export const parts: Part[] = [
  { name: "accuracy", page: "docs/accuracy.md", run: accuracy },
  { name: "sclerosis", run: sclerosis },
  { name: "beta-product", run: betaProduct },
  { name: "binomial-coverage", run: binomialCoverage },
  { name: "medians", run: medians },
  { name: "melded-survival", run: meldedSurvival },
  { name: "fiducial-intervals", run: fiducialIntervals },
  { name: "fiducial-test", run: fiducialTest },
  { name: "fiducial-band", run: fiducialBand },
  { name: "gastric", run: gastric },
  { name: "fuzz", run: fuzzCore },
];
