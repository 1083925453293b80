import mixed from "../../test/fuzz/imports/mixed";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { componentsCoverage, componentsData } from "./components";
import { concordanceCoverage } from "./concordance";
import { exactLimit, phDesign, rejection, smallDesigns } from "./particles";
import { phBesideGfilmm, phIntervals } from "./ph";

export const parts: Part[] = [
  { name: "components-data", run: componentsData },
  { name: "components-coverage", run: componentsCoverage },
  { name: "ph", run: phIntervals },
  { name: "ph-gfilmm", run: phBesideGfilmm },
  { name: "exact-limit", run: exactLimit },
  { name: "rejection", run: () => [rejection()] },
  { name: "ph-coverage", run: () => [phDesign()] },
  { name: "small-designs", run: () => [smallDesigns()] },
  { name: "concordance", run: concordanceCoverage },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/mixed": mixed })] },
];
