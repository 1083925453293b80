import { completeMatrix, sparseRegression, tensorRegression } from "fiducial/automatic";
import { imageData, matrixData, sparseData } from "../studies/automatic/data";
import { processorTime } from "../studies/harness/command";
import { seededUniforms } from "../studies/harness/simulate";
import { type Benchmark, type Line, multipleOf, race } from "./harness/benchmark";
import { timeEachInR } from "./harness/r";
import { timeEach } from "./harness/time";

const DRAWS = 1000;
/** The loop's time is scaled up from this many refits. */
const TIMED_REFITS = 100;

/** Ours includes its cross-validation and its summaries. The loop is handed our penalty and sigma, and only refits. */
function selector(): Line[] {
  const { x, y } = sparseData([300, 400, 5, 0.3], seededUniforms(1));
  const { penalty, sigma } = sparseRegression(x, y);
  const loop = `for (k in 1:${TIMED_REFITS}) glmnet(x$x, x$y - ${sigma.estimate} * rnorm(300), lambda = ${penalty})`;
  const prepare = "list(x = matrix(x$x, 300, byrow = TRUE), y = x$y)";
  const time = (): number => (DRAWS / TIMED_REFITS) * timeEachInR("glmnet", [{ x: x.flat(), y }], loop, prepare);
  const ours = timeEach([x], (rows) => sparseRegression(rows, y, { draws: DRAWS }));
  return race(ours, [{ name: "A loop of R `glmnet` refits", targets: [10], time }]);
}

function underAMinute(call: () => unknown): Line[] {
  const start = processorTime();
  call();
  return [multipleOf(processorTime() - start, "A minute", 60_000, 1)];
}

export const benchmarks: Benchmark[] = [
  { name: "sparseRegression, 300 by 400, 1,000 draws", run: selector },
  {
    name: "completeMatrix, all of 500 by 500 from a fifth, 1,000 draws",
    run: () => {
      const { cells } = matrixData(0.2, seededUniforms(1));
      return underAMinute(() => completeMatrix(cells, { rank: 2, draws: DRAWS }));
    },
  },
  {
    name: "tensorRegression, 400 images of 32 by 32, 1,000 draws",
    run: () => {
      const { x, y } = imageData(seededUniforms(1));
      return underAMinute(() => tensorRegression(x, y, { draws: DRAWS }));
    },
  },
];
