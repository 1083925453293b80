// Fiducial predictive checks (Liu 2015, section 2.4). Each of some draws simulates a data set, whose statistics are
// set against the real ones. The plain p-value is conservative, so it is corrected in one of two ways.
import { normaliseLogWeights } from "../../numeric/choice";
import { Progress } from "../../numeric/host";
import { addressOf, dot, Matrix } from "../../numeric/matrix";
import { Indices } from "../../numeric/order";
import { Random } from "../../numeric/random";
import { allocate, Numbers } from "../../numeric/scratch";
import { GradedFit } from "./fit";
import { MISSING, Questionnaire } from "./items";
import { Nodes } from "./nodes";
import { Refit } from "./refit";
import { FitStatistics } from "./statistics";

/** A statistic's people, observed value, expected value, upper tail and effective number of replicates. */
const ROW_SIZE = 5;

/** New people, who leave the same items unanswered as the real ones. */
function simulate(test: Questionnaire, parameters: Numbers, random: Random, z: Matrix, responses: Indices[]): void {
  for (let i = 0; i < z.values.length; i++) z.values[i] = random.normal();
  for (let j = 0; j < test.items.length; j++)
    for (let i = 0, item = test.items[j]; i < test.people; i++) {
      const u = random.uniform();
      const excess = Math.log(u / (1 - u)) - item.linear(parameters, z, i);
      let y = 0;
      while (y < item.intercepts && excess <= parameters[item.offset + y]) y++;
      responses[j][i] = item.responses[i] === MISSING ? MISSING : y;
    }
}

/**
 * A centred check subtracts from each statistic its mean under a fit to the same data. A partial one weights each
 * replicate by the reciprocal likelihood of the real statistic (eq. 2.28). Returns a row for each statistic.
 */
export function checkFit(
  fit: GradedFit,
  isCentred: bool,
  replicates: i32,
  points: i32,
  seed: f64,
  onProgress: i32,
): Numbers {
  const test = fit.test;
  const nodes = new Nodes(test.traits, points);
  const statistics = new FitStatistics(test, nodes);
  const refit = new Refit(test, nodes);
  const responses: Indices[] = [];
  for (let j = 0; j < test.items.length; j++) responses.push(test.items[j].responses.slice<Indices>());

  const parameters = fit.meanDraw();
  refit.fit(responses, parameters);
  statistics.expect(parameters);
  const expected = statistics.means.slice<Numbers>();
  const observed = statistics.observe(responses, allocate(statistics.count));

  const random = new Random(seed, 2);
  const progress = new Progress(onProgress, replicates);
  const z = new Matrix(test.traits, test.people);
  const simulated = allocate(statistics.count);
  const exceeds = new Matrix(statistics.count, replicates);
  const logWeights = new Matrix(statistics.count, replicates);
  for (let replicate = 0; replicate < replicates; replicate++) {
    progress.reach(replicate);
    simulate(test, fit.copyDraw(replicate, replicates, parameters), random, z, responses);
    statistics.observe(responses, simulated);
    if (isCentred) refit.fit(responses, parameters);
    statistics.expect(parameters);
    for (let at = 0; at < statistics.count; at++) {
      const excess = simulated[at] - observed[at] - (isCentred ? statistics.means[at] - expected[at] : 0);
      if (isNaN(excess)) throw new Error("the refit of a simulated data set");
      exceeds.set(at, replicate, 0.5 + 0.5 * Math.sign(excess));
      if (!isCentred) logWeights.set(at, replicate, -statistics.logLikelihood(at, observed[at]));
    }
  }

  const rows = new Matrix(statistics.count, ROW_SIZE);
  const weights = allocate(replicates);
  for (let at = 0; at < statistics.count; at++) {
    memory.copy(addressOf(weights), logWeights.row(at), usize(replicates) << 3);
    normaliseLogWeights(weights);
    const size = 1 / dot(addressOf(weights), addressOf(weights), replicates);
    rows.set(at, 0, statistics.people[at]);
    rows.set(at, 1, observed[at]);
    rows.set(at, 2, expected[at]);
    // The real data count as one more replicate, which ties, so that no tail is 0.
    rows.set(at, 3, (size * dot(addressOf(weights), exceeds.row(at), replicates) + 0.5) / (size + 1));
    rows.set(at, 4, size);
  }
  return rows.values;
}

/** The statistics' means under the first draw, and then the variances of one person's products. */
export function expectedStatistics(fit: GradedFit, points: i32): Numbers {
  const statistics = new FitStatistics(fit.test, new Nodes(fit.test.traits, points));
  statistics.expect(fit.copyDraw(0, 1, allocate(fit.test.parameterCount)));
  return statistics.means.concat<Numbers>(statistics.variances);
}
