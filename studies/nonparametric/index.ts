import nonparametric from "../../test/fuzz/imports/nonparametric";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { classical } from "./classical";
import { deconvolution, lymphNodes } from "./deconvolution";
import { credibleBand, dirichletCensored, dirichletInspected } from "./dirichlet";
import { turnbull } from "./turnbull";

export const parts: Part[] = [
  { name: "dirichlet-censored", run: dirichletCensored },
  { name: "dirichlet-inspected", run: dirichletInspected },
  { name: "credible-band", run: credibleBand },
  { name: "turnbull", run: turnbull },
  { name: "classical", run: classical },
  { name: "deconvolution", run: deconvolution },
  { name: "lymph-nodes", run: lymphNodes },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/nonparametric": nonparametric })] },
];
