import regression from "../../test/fuzz/imports/regression";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { additive, riboflavin } from "./additive";
import { forest, forestData } from "./forest";
import { linear, mediationTest } from "./linear";
import { mismatched } from "./mismatched";
import { gauss2, nonlinear } from "./nonlinear";
import { wavelet } from "./wavelet";

export const parts: Part[] = [
  { name: "linear", run: linear },
  { name: "gauss2", run: gauss2 },
  { name: "nonlinear", run: nonlinear },
  { name: "mediation", run: mediationTest },
  { name: "mismatched", run: mismatched },
  { name: "wavelet", run: wavelet },
  { name: "riboflavin", run: riboflavin },
  { name: "additive", run: additive },
  { name: "forest", run: forest },
  { name: "forest-data", run: forestData },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/regression": regression })] },
];
