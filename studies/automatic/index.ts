import automatic from "../../test/fuzz/imports/automatic";
import { fuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { logistic, ranking, rasch } from "./binary";
import { matrix, network, selector, tensor } from "./continuous";
import { extended, nonlinear } from "./own-models";

export const parts: Part[] = [
  { name: "nonlinear", run: nonlinear },
  { name: "selector", run: selector },
  { name: "logistic", run: logistic },
  { name: "network", run: network },
  { name: "matrix", run: matrix },
  { name: "tensor", run: tensor },
  { name: "ranking", run: ranking },
  { name: "rasch", run: rasch },
  { name: "extended", run: extended },
  { name: "fuzz", run: () => [fuzzTable({ "fiducial/automatic": automatic })] },
];
