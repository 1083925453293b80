import parametric from "../../test/fuzz/imports/parametric";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { binomialSizeStudy } from "./binomial-size";
import { fiducialModelStudy } from "./fiducial-model";
import { cloverGroups, scoredGroups } from "./group-means";
import { largestMeanStudy } from "./largest-mean";
import { lethalDose } from "./lethal-dose";
import { lognormalCoverage } from "./lognormal";
import { paretoCoverage, paretoData } from "./pareto";
import { rayleighCoverage, rayleighData } from "./rayleigh";
import { stressStrengthCoverage, stressStrengthData } from "./stress-strength";

export const parts: Part[] = [
  { name: "rayleigh-data", run: rayleighData },
  { name: "rayleigh-coverage", run: rayleighCoverage },
  { name: "stress-strength-data", run: stressStrengthData },
  { name: "stress-strength-coverage", run: stressStrengthCoverage },
  { name: "pareto-data", run: paretoData },
  { name: "pareto-coverage", run: paretoCoverage },
  { name: "largest-mean", run: largestMeanStudy },
  { name: "group-means-data", run: cloverGroups },
  { name: "group-means-scores", run: scoredGroups },
  { name: "lethal-dose", run: lethalDose },
  { name: "lognormal-ratios", run: lognormalCoverage },
  { name: "binomial-size", run: binomialSizeStudy },
  { name: "fiducial-model", run: fiducialModelStudy },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/parametric": parametric })] },
];
