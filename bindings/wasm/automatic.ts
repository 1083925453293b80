import binary from "../../build/automatic.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { DrawKernels } from "./summary";

export type OutcomeHandle = Handle<"outcome">;
export type Sampler = Handle<"sampler">;
export type CellsHandle = Handle<"cells">;
export type Predictor = Handle<"predictor">;
export type Simulator = Handle<"simulator">;

/** The exports of assembly/entries/automatic.ts. */
interface Kernels extends DrawKernels {
  createSampler(draws: number, seed: number, onProgress: number): Sampler;
  outcomeFigures(outcome: OutcomeHandle): Pointer;
  outcomeDraws(outcome: OutcomeHandle): Pointer;
  outcomeExtra(outcome: OutcomeHandle): Pointer;
  meansOfDraws(columns: Pointer, draws: number): Pointer;
  sigmaLimits(outcome: OutcomeHandle, below: number, above: number): Pointer;
  predictorDraws(outcome: OutcomeHandle, at: Pointer, rows: number): Pointer;
  addNoise(columns: Pointer, sigma: number, seed: number): Pointer;
  toProbabilities(columns: Pointer): Pointer;

  userPredictor(
    lower: Pointer,
    upper: Pointer,
    callback: number,
    parameters: Pointer,
    input: Pointer,
    answers: Pointer,
  ): Predictor;
  refitContinuous(model: Predictor, y: Pointer, sigma: number, cutoff: number, sampler: Sampler): OutcomeHandle;
  refitBinary(model: Predictor, y: Pointer, cutoff: number, sampler: Sampler): OutcomeHandle;

  sparseRegression(
    x: Pointer,
    y: Pointer,
    lead: number,
    sigma: number,
    penalty: number,
    multiplier: number,
    sampler: Sampler,
  ): OutcomeHandle;
  logisticRegression(x: Pointer, y: Pointer, lead: number, sampler: Sampler): OutcomeHandle;
  sparseLogistic(
    x: Pointer,
    y: Pointer,
    lead: number,
    penalty: number,
    multiplier: number,
    sampler: Sampler,
  ): OutcomeHandle;
  networkRegression(
    x: Pointer,
    y: Pointer,
    links: Pointer,
    sigma: number,
    penalty: number,
    sampler: Sampler,
  ): OutcomeHandle;
  indexCells(row: Pointer, column: Pointer, rows: number, columns: number): CellsHandle;
  supportedRank(cells: CellsHandle, value: Pointer, most: number, seed: number): number;
  completeMatrix(
    cells: CellsHandle,
    value: Pointer,
    rank: number,
    sigma: number,
    penalty: number,
    sampler: Sampler,
  ): OutcomeHandle;
  fillCellDraws(outcome: OutcomeHandle, first: Pointer, second: Pointer, target: Pointer): void;
  tensorRegression(
    x: Pointer,
    y: Pointer,
    lengths: Pointer,
    lead: number,
    rank: number,
    sigma: number,
    penalty: number,
    isWarm: number,
    sampler: Sampler,
  ): OutcomeHandle;
  rankItems(winners: Pointer, losers: Pointer, items: number, x: Pointer, sampler: Sampler): OutcomeHandle;
  raschAbilities(responses: Pointer, difficulties: Pointer, sampler: Sampler): OutcomeHandle;
  raschModel(responses: Pointer, items: number, sampler: Sampler): OutcomeHandle;

  userSimulator(lower: Pointer, upper: Pointer, y: Pointer, callback: number): Simulator;
  simulatorArray(simulator: Simulator, index: number): Pointer;
  sampleExtended(
    simulator: Simulator,
    start: Pointer,
    data: Pointer,
    widths: Pointer,
    stiffness: number,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    onProgress: number,
  ): OutcomeHandle;
}

export type AutomaticSession = Session<Kernels>;

export const runAutomatic = /* @__PURE__ */ bridge<Kernels>(binary);
