import multivariate from "../../test/fuzz/imports/multivariate";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { cliqueSelection, inverseWishartCoverage, rotationCoverage, sparseFactors } from "./covariance";
import { maternCoverage, movingAverageCoverage } from "./gaussian";
import { bifactorCoverage, fitChecks, gradedCoverage } from "./graded";

export const parts: Part[] = [
  { name: "rotation", run: rotationCoverage },
  { name: "inverse-wishart", run: inverseWishartCoverage },
  { name: "cliques", run: cliqueSelection },
  { name: "sparse", run: sparseFactors },
  { name: "moving-average", run: movingAverageCoverage },
  { name: "matern", run: maternCoverage },
  { name: "graded", run: gradedCoverage },
  { name: "bifactor", run: bifactorCoverage },
  { name: "fit-checks", run: fitChecks },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/multivariate": multivariate })] },
];
