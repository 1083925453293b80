import binary from "../../build/core.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { Distribution } from "./summary";

export type Variables = Handle<"variables">;
export type Procedure = Handle<"procedure">;
export type RiskTable = Handle<"risk table">;
export type Product = Handle<"product">;
export type Law = Handle<"law">;
export type Chain = Handle<"chain">;
export type Band = Handle<"band">;

/** What any binary needs to tabulate right-censored data. */
export interface RiskKernels {
  tabulateRisk(times: Pointer, eventCount: number): RiskTable;
  tableColumn(table: RiskTable, column: number): Pointer;
  lastTime(table: RiskTable): number;
}

/** The exports of assembly/entries/core.ts. An enum is a number, a callback its index, and 0 is null. */
interface Kernels extends RiskKernels {
  distributionValue(value: number, a: number, b: number, inverse: boolean, upperTail: boolean): number;
  distributionValues(values: Pointer, a: number, b: number, inverse: boolean, upperTail: boolean): Pointer;
  productByContour(a: Pointer, b: Pointer): Distribution;
  productByMoments(a: Pointer, b: Pointer): Distribution | 0;
  productByDraws(a: Pointer, b: Pointer, draws: number, seed: number, onProgress: number): Distribution;
  productValues(product: Distribution, values: Pointer, inverse: boolean): Pointer;

  summarise(procedure: Procedure, below: number, above: number, nullValue: number, draws: number): Pointer;
  binomialVariables(events: number, trials: number, midP: boolean): Variables;
  jeffreysVariables(events: number, trials: number): Variables;
  powerMeanVariables(events: number, trials: number): Variables;
  poissonVariables(events: number, midP: boolean): Variables;
  proportionProcedure(variables: Variables): Procedure;
  rateProcedure(variables: Variables, exposure: number): Procedure;
  meanAndDeviation(values: Pointer): Pointer;
  meanProcedure(mean: number, error: number, degrees: number): Procedure;
  sorted(values: Pointer): Pointer;
  sampleQuantile(ascending: Pointer, p: number): number;
  quantileProcedure(ascending: Pointer, p: number, least: number): Procedure;
  userProcedure(lower: number, upper: number, least: number, most: number): Procedure;
  userDoubt(procedure: Procedure): number;

  meldCounts(
    firstEvents: number,
    firstTrials: number,
    secondEvents: number,
    secondTrials: number,
    contrast: number,
    midP: boolean,
  ): Procedure;
  meldRates(
    first: Variables,
    firstExposure: number,
    second: Variables,
    secondExposure: number,
    contrast: number,
  ): Procedure;
  meldPairs(firstOnly: number, secondOnly: number, pairs: number, midP: boolean): Procedure;
  meldMeans(
    difference: number,
    firstError: number,
    firstDegrees: number,
    secondError: number,
    secondDegrees: number,
  ): Procedure;
  meldLadders(first: Procedure, second: Procedure, contrast: number): Procedure;
  meldUsers(first: Procedure, second: Procedure, contrast: number): Procedure;
  meldSurvival(first: Law, second: Law, contrast: number): Procedure;

  gapBelow(table: RiskTable, resolution: number): number;
  withOpeningRows(table: RiskTable, resolution: number): RiskTable;
  pooledTimes(first: RiskTable, second: RiskTable, endTime: number): Pointer;
  momentProduct(table: RiskTable): Product;
  exactProduct(table: RiskTable, smallestTail: number): Product;
  sampledProduct(table: RiskTable, draws: number, seed: number, stream: number, onProgress: number): Product;
  betaProductLaw(product: Product, ahead: Product, resolution: number, midP: boolean, medianUnbiased: boolean): Law;
  greenwoodLaw(table: RiskTable, transform: number): Law;
  curveColumns(law: Law, times: Pointer, below: number, above: number, nullValue: number): Pointer;
  estimateAt(law: Law, time: number): number;
  lifetimeQuantile(law: Law, p: number): Procedure;
  lifetimeEstimate(quantile: Procedure): number;
  logRank(first: RiskTable, second: RiskTable, weights: number, rho: number, gamma: number): Pointer;

  logLinearChain(table: RiskTable, draws: number, seed: number, stream: number, onProgress: number): Chain;
  fiducialLaw(chain: Chain, isConservative: boolean, rawDraws: Pointer | 0): Law;
  lifetimeDraws(chain: Chain, p: number): Pointer;
  lifetimeProcedure(times: Pointer, draws: number): Procedure;
  medianOfDraws(values: Pointer, draws: number): number;
  drawBand(
    curve: Chain,
    baseline: Chain | 0,
    times: Pointer,
    hasLower: boolean,
    hasUpper: boolean,
    rawDraws: Pointer | 0,
  ): Band;
  classicalBand(
    table: RiskTable,
    times: Pointer,
    startTime: number,
    isEqualPrecision: boolean,
    below: number,
    above: number,
  ): Pointer;
  bandMedians(band: Band): Pointer;
  bandSummary(band: Band, error: number, nullCurve: Pointer | 0): Pointer;
}

export type CoreSession = Session<Kernels>;

export const runCore = /* @__PURE__ */ bridge<Kernels>(binary);
