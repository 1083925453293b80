import { networkRegression } from "fiducial/automatic";
import { expect, test } from "vitest";
import { solve, transpose } from "../../studies/harness/algebra";
import { dot, listOf, mean } from "../../studies/harness/lists";
import { expectClose, expectRefusal } from "../support/close";
import { leastSquares } from "./fits";
import { covariance, simulator } from "./support";

// Two cliques. The least positive eigenvalue of the Laplacian, 6, belongs to the contrasts within the small one.
const [SIZE, SMALL] = [30, 6];
const { matrix, normal } = simulator(4);
const adjacency = listOf(SIZE, (i) => listOf(SIZE, (j) => Number(i !== j && i < SMALL === j < SMALL)));
const x = transpose(matrix(2, SIZE).map((column) => column.map((value) => value - mean(column))));
const y = x.map(([a, b], i) => (i < SMALL ? 3 : -1) + 2 * a - b + 0.5 * normal());

const minus = (first, second) => first.map((value, i) => value - second[i]);
const residualOf = (values) => {
  const slopes = leastSquares(x, values);
  return minus(
    values,
    x.map((row) => dot(row, slopes)),
  );
};
const units = listOf(SIZE, (i) => listOf(SIZE, (j) => Number(i === j)));

/** Du (2024), section 3.6, with dense matrices. */
function twin(responses, penalty) {
  const system = units.map((unit, i) =>
    residualOf(unit).map((value, j) => value + penalty * (unit[j] * dot(adjacency[i], adjacency[i]) - adjacency[i][j])),
  );
  const shrunk = solve(system, residualOf(responses));
  const residuals = residualOf(minus(responses, shrunk));
  const effects = shrunk.map((value, i) => value + (i < SMALL ? residuals[i] - mean(residuals.slice(0, SMALL)) : 0));
  return { effects, coefficients: [mean(effects), ...leastSquares(x, minus(responses, effects))] };
}

test("the draws have the normal law of the debiased fit", () => {
  const [draws, penalty, sigma] = [20_000, 0.2, 0.5];
  const fit = networkRegression({ x, y, adjacency }, { draws, penalty, sigma, rawDraws: true });
  const { effects, coefficients } = twin(y, penalty);
  expectClose(
    fit.effects,
    effects.map((value) => value - coefficients[0]),
    0,
    1e-10,
  );
  const map = transpose(units.map((unit) => twin(unit, penalty).coefficients));
  for (const [j, weights] of map.entries()) {
    const variance = sigma ** 2 * dot(weights, weights);
    expectClose(fit.coefficients[j].estimate, coefficients[j], 0, 4 * Math.sqrt(variance / draws));
    expectClose(covariance(fit.rawDraws.coefficients[j]), variance, 4 * Math.sqrt(2 / draws));
  }
});

test("sigma is the error of prediction, and few degrees of freedom are warned of", () => {
  const fit = networkRegression({ x, y, adjacency });
  expectClose(fit.sigma.estimate, 0.55, 0.3);
  expect(fit.warnings).toEqual([expect.stringContaining("only 21 degrees of freedom")]);
});

test("the weights' unit and the diagonal do not matter", () => {
  const heavier = adjacency.map((row, i) => row.map((weight, j) => (i === j ? 5 : 1000 * weight)));
  expect(networkRegression({ x, y, adjacency: heavier })).toEqual(networkRegression({ x, y, adjacency }));
});

test.each([
  [{ adjacency: adjacency.map((row, i) => row.map((weight, j) => (i > j ? weight : 0))) }, "equal to adjacency[0][1]"],
  [{ adjacency: units }, "no links"],
  [{ adjacency: adjacency.slice(1) }, "adjacency"],
  [{ x: x.map(([a], i) => [a, Number(i < SMALL)]) }, "column 1 of x cannot be told"],
])("refusal %#", (change, message) => {
  expectRefusal(() => networkRegression({ x, y, adjacency, ...change }), message);
});
