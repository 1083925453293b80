import distributed from "../../test/fuzz/imports/distributed";
import { awaitedFuzzTable } from "../harness/fuzz";
import type { Part } from "../harness/study";
import { cauchyLarge, cauchySmall } from "./cauchy";
import { otherModels } from "./coverage";
import { exactNormal } from "./exact";

export const parts: Part[] = [
  { name: "exact", run: exactNormal },
  { name: "cauchy-small", run: cauchySmall },
  { name: "cauchy-large", run: cauchyLarge },
  { name: "coverage", run: otherModels },
  { name: "fuzz", run: async () => [await awaitedFuzzTable("fiducial/distributed", distributed)] },
];
