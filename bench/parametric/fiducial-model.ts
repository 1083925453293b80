import { fiducialModel } from "fiducial/parametric";
import { sample, seededUniforms, weibull } from "../../studies/harness/simulate";
import { weibullModel } from "../../studies/parametric/fiducial-model";
import { type Benchmark, multipleOf } from "../harness/benchmark";
import { timeEach } from "../harness/time";

export const fiducialModelBenchmark: Benchmark = {
  name: "fiducialModel, Weibull, 100 values",
  run() {
    const [small, large] = [10, 100].map((size) =>
      timeEach([sample(weibull(2, 1), size, seededUniforms(1))], (values) => fiducialModel(weibullModel, values)),
    );
    return [multipleOf(large, "10 values", small, 13)];
  },
};
