import { additiveRegression, honestForest, linearRegression, waveletRegression } from "fiducial/regression";
import { seededUniforms, standardNormal } from "../studies/harness/simulate";
import { additiveData } from "../studies/regression/additive-data";
import { signal } from "../studies/regression/signals";
import { type Benchmark, type Line, multipleOf, race } from "./harness/benchmark";
import { rPeer } from "./harness/r";
import { timeEach } from "./harness/time";

const AS_MATRIX = "matrix(x$x, length(x$y), byrow = TRUE)";

function simulate(rows: number, columns: number): { x: number[][]; y: number[]; forR: object[] } {
  const { x, y } = additiveData(rows, columns, 1.5, seededUniforms(1));
  return { x, y, forR: [{ x: x.flat(), y }] };
}

/** grf also grows each tree on a quarter of the rows and fills it from another, and here tries every column. */
function forest(rows: number, columns: number, trees: number): Line[] {
  const { x, y, forR } = simulate(rows, columns);
  const settings =
    `num.trees = ${trees}, mtry = ${columns}, min.node.size = 3, sample.fraction = 0.5, honesty = TRUE, ` +
    "alpha = 0, ci.group.size = 1, compute.oob.predictions = FALSE, num.threads = 1";
  const ours = timeEach([x], (each) => honestForest(each, y, { trees }));
  return race(ours, [
    rPeer("grf", forR, `regression_forest(x$x, x$y, ${settings})`, [1], `list(x = ${AS_MATRIX}, y = x$y)`),
  ]);
}

/** Both shrink λ by 0.95 until 18 groups are in. Our time includes the splines and the refits, and grpreg's does not. */
function path(): Line[] {
  const { x, y, forR } = simulate(400, 600);
  const ours = timeEach([x], (each) => additiveRegression(each, y, { knots: 8, bootstraps: 0 }));
  const basis = `do.call(cbind, apply(${AS_MATRIX}, 2, splines::bs, df = 11, simplify = FALSE))`;
  const call = "grpreg(x$x, x$y, rep(1:600, each = 11), nlambda = 100, lambda.min = 0.95^99, gmax = 18, warn = FALSE)";
  return race(ours, [rPeer("grpreg", forR, call, [1], `list(x = ${basis}, y = x$y)`)]);
}

function additive(): Line[] {
  const { x, y } = simulate(400, 600);
  const ours = timeEach([x], (each) => additiveRegression(each, y, { knots: 8, at: each }));
  return [multipleOf(ours, "a budget of 2 s (the paper reports 52 s)", 2000, 1)];
}

/** Linear cost would make it 32 times as long, and n log n 50 times. */
function wavelet(): Line[] {
  const uniforms = seededUniforms(1);
  const [short, long] = [512, 16_384].map((length) => {
    const y = signal("Blocks", length, 7).map((value) => value + 1.75 * standardNormal(uniforms));
    return timeEach([y], (each) => waveletRegression(each));
  });
  return [multipleOf(long, "512 positions", short, 40)];
}

function linear(): Line[] {
  const { x, y, forR } = simulate(10_000, 10);
  const ours = timeEach([x], (each) => linearRegression(each, y));
  return race(ours, [rPeer("stats", forR, "confint(lm(x$y ~ x$x))", [], `list(x = ${AS_MATRIX}, y = x$y)`)]);
}

export const benchmarks: Benchmark[] = [
  { name: "linearRegression, 10,000 × 10", run: linear },
  { name: "waveletRegression, 16,384 positions, 2,000 draws", run: wavelet },
  { name: "additiveRegression, one group-lasso path, 400 × 600", run: path },
  { name: "additiveRegression, the whole fit with 400 predictions, 400 × 600", run: additive },
  { name: "honestForest, 1,000 trees, 200 × 50", run: () => forest(200, 50, 1000) },
  { name: "honestForest, 200 trees, 8,000 × 4", run: () => forest(8000, 4, 200) },
];
