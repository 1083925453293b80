// Marginal maximum likelihood by EM (Bock and Aitkin 1981). Each round also re-estimates the traits' means and scales
// and folds them into the items (Liu, Rubin and Wu 1998), since those are the directions in which plain EM crawls.
import { Cholesky } from "../../numeric/cholesky";
import { addressOf, addScaled, Matrix } from "../../numeric/matrix";
import { Indices } from "../../numeric/order";
import { allocate, Numbers } from "../../numeric/scratch";
import { allocatePairs, copyNumbers, expPair, loadPair, storePair } from "../../numeric/vector";
import { Categories, Item, MAX_CATEGORIES, MISSING, Questionnaire } from "./items";
import { Nodes } from "./nodes";

/** The real data and every replicate get the same rule, so a check is calibrated wherever the rule stops. */
const MAX_ROUNDS = 60;
const CALM_GAIN: f64 = 0.01;
/** The share of a person added to every category, which keeps the estimates finite where one is empty. */
const PADDING: f64 = 0.01;

export class Refit {
  /** Row j·MAX_CATEGORIES + k is for category k of item j: the log of its chance, and its expected count. */
  private readonly logChances: Matrix;
  private readonly counts: Matrix;
  private readonly logWeights: Numbers;
  private readonly posterior: Numbers;
  private readonly occupancy: Numbers;
  private readonly categories: Categories = new Categories();
  private readonly roots: Cholesky[] = [];
  private readonly informations: Matrix[] = [];
  private readonly step: Numbers;

  constructor(
    readonly test: Questionnaire,
    readonly nodes: Nodes,
  ) {
    this.logChances = new Matrix(test.items.length * MAX_CATEGORIES, nodes.count);
    this.counts = new Matrix(test.items.length * MAX_CATEGORIES, nodes.count);
    this.logWeights = allocate(nodes.count);
    this.posterior = allocatePairs(nodes.count);
    this.occupancy = allocate(nodes.count);
    this.step = allocate(MAX_CATEGORIES + test.traits);
    for (let node = 0; node < nodes.count; node++) this.logWeights[node] = Math.log(nodes.weights[node]);
    for (let j = 0; j < test.items.length; j++) {
      this.roots.push(new Cholesky(test.items[j].size));
      this.informations.push(new Matrix(test.items[j].size, test.items[j].size));
    }
  }

  /** Improves the parameters in place. The responses are given item by item. */
  fit(responses: Indices[], parameters: Numbers): void {
    this.separate(parameters);
    for (let round = 0, last = -Infinity; round < MAX_ROUNDS; round++) {
      this.tabulate(parameters);
      let logLikelihood: f64 = 0;
      for (let i = 0; i < this.test.people; i++) logLikelihood += this.addPerson(responses, i);
      for (let j = 0; j < this.test.items.length; j++) this.improveItem(j, parameters);
      for (let d = 0; d < this.test.traits; d++) this.standardise(d, parameters);
      if (abs(logLikelihood - last) < CALM_GAIN) return;
      last = logLikelihood;
    }
  }

  private tabulate(parameters: Numbers): void {
    const nodes = this.nodes;
    this.occupancy.fill(0);
    for (let j = 0; j < this.test.items.length; j++)
      for (let node = 0, item = this.test.items[j]; node < nodes.count; node++) {
        this.categories.evaluate(item, parameters, item.linear(parameters, nodes.z, node));
        for (let k = 0; k < item.categories; k++) {
          this.logChances.set(j * MAX_CATEGORIES + k, node, Math.log(this.categories.chances[k]));
          this.counts.set(j * MAX_CATEGORIES + k, node, PADDING * nodes.weights[node]);
        }
      }
  }

  /** Shares a person out among the nodes, and returns the log of their responses' chance. */
  private addPerson(responses: Indices[], person: i32): f64 {
    const count = this.nodes.count;
    const posterior = this.posterior;
    copyNumbers(this.logWeights, posterior);
    for (let j = 0; j < responses.length; j++)
      if (responses[j][person] !== MISSING)
        addScaled(addressOf(posterior), this.logChances.row(j * MAX_CATEGORIES + responses[j][person]), 1, count);
    let greatest = -Infinity;
    for (let node = 0; node < count; node++) if (posterior[node] > greatest) greatest = posterior[node];
    for (let node = 0; node < count; node += 2) {
      // The floor keeps the sums clear of subnormal numbers, which are slow.
      const logs = f64x2.pmax(f64x2.sub(loadPair(posterior, node), f64x2.splat(greatest)), f64x2.splat(-200));
      storePair(posterior, node, expPair(f64x2.pmin(logs, f64x2.splat(0))));
    }
    let total: f64 = 0;
    for (let node = 0; node < count; node++) total += posterior[node];
    addScaled(addressOf(this.occupancy), addressOf(posterior), 1 / total, count);
    for (let j = 0; j < responses.length; j++)
      if (responses[j][person] !== MISSING)
        addScaled(this.counts.row(j * MAX_CATEGORIES + responses[j][person]), addressOf(posterior), 1 / total, count);
    return greatest + Math.log(total);
  }

  /** One step of Fisher scoring. */
  private improveItem(index: i32, parameters: Numbers): void {
    const item = this.test.items[index];
    const z = this.nodes.z;
    const categories = this.categories;
    const information = this.informations[index];
    const step = this.step.fill(0);
    information.values.fill(0);
    for (let node = 0; node < z.columns; node++) {
      categories.evaluate(item, parameters, item.linear(parameters, z, node));
      let people: f64 = 0;
      let score: f64 = 0;
      for (let k = 0; k < item.categories; k++) {
        const count = this.counts.get(index * MAX_CATEGORIES + k, node);
        people += count;
        score += count * categories.scores[k];
        if (k > 0) step[k - 1] += (count * categories.densities[k]) / categories.chances[k];
        if (k < item.intercepts) step[k] -= (count * categories.densities[k + 1]) / categories.chances[k];
      }
      for (let slot = 0; slot < item.traits.length; slot++)
        step[item.intercepts + slot] += score * z.get(item.traits[slot], node);
      categories.addInformation(item, z, node, people, information);
    }
    this.roots[index].factorSkipping(information, 1e-12);
    this.roots[index].solve(step);
    addScaled(addressOf(parameters, item.offset), addressOf(step), this.safeShare(item, parameters), item.size);
  }

  /** Of the step: no parameter moves by more than 2, and no two intercepts close more than 0.8 of their gap. */
  private safeShare(item: Item, parameters: Numbers): f64 {
    const step = this.step;
    let share: f64 = 1;
    for (let k = 0; k < item.size; k++) share = min(share, 2 / abs(step[k]));
    for (let k = 1; k < item.intercepts; k++) {
      const gap = parameters[item.offset + k - 1] - parameters[item.offset + k];
      if (step[k] > step[k - 1]) share = min(share, (0.8 * gap) / (step[k] - step[k - 1]));
    }
    return share;
  }

  private standardise(trait: i32, parameters: Numbers): void {
    const z = this.nodes.z;
    let mean: f64 = 0;
    let square: f64 = 0;
    for (let node = 0; node < z.columns; node++) {
      const term = (this.occupancy[node] * z.get(trait, node)) / this.test.people;
      mean += term;
      square += term * z.get(trait, node);
    }
    for (let j = 0; j < this.test.items.length; j++) {
      const item = this.test.items[j];
      if (item.placeOf(trait) < 0) continue;
      const slope = item.offset + item.placeOf(trait);
      for (let k = 0; k < item.intercepts; k++) parameters[item.offset + k] += parameters[slope] * mean;
      parameters[slope] *= sqrt(max(square - mean * mean, 0));
    }
  }

  /** Parts equal intercepts, which a vertex may have and which no step could part. */
  private separate(parameters: Numbers): void {
    const test = this.test;
    for (let j = 0; j < test.items.length; j++)
      for (let item = test.items[j], k = item.offset + 1; k < item.offset + item.intercepts; k++)
        parameters[k] = min(parameters[k], parameters[k - 1] - 1e-3);
  }
}
