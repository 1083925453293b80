import parametric from "../../test/fuzz/imports/parametric";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { fiducialModelStudy } from "./fiducial-model";
import { rayleighCoverage, rayleighData } from "./rayleigh";

export const parts: Part[] = [
  { name: "rayleigh-data", run: rayleighData },
  { name: "rayleigh-coverage", run: rayleighCoverage },
  { name: "fiducial-model", run: fiducialModelStudy },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/parametric": parametric })] },
];
