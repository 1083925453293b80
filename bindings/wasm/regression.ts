import binary from "../../build/regression.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { ModelHandle, SampledModelKernels } from "./model";
import type { Distribution, DistributionKernels, DrawKernels } from "./summary";

export type Design = Handle<"design">;
export type LinearFits = Handle<"linear fits">;
export type FitMixture = Handle<"fit mixture">;
export type Splines = Handle<"splines">;
export type AdditiveModels = Handle<"additive models">;
type WaveletRun = Handle<"wavelet run">;
type Forest = Handle<"forest">;

interface LinearKernels {
  factorDesign(values: Pointer, rows: number, columns: number): Design;
  dependentColumn(design: Design): number;
  leverages(design: Design, rows: Pointer): Pointer;
  fitLinear(design: Design, response: Pointer, knownSigma: number): LinearFits;
  linearSquares(fits: LinearFits): Pointer;
  linearMixture(fits: LinearFits, below: number, above: number, usesMoments: boolean): FitMixture;
  sigmaInterval(mixture: FitMixture): Pointer;
  coefficientIntervals(fits: LinearFits, mixture: FitMixture): Pointer;
  linearPredictions(fits: LinearFits, mixture: FitMixture, rows: Pointer, leverages: Pointer): Pointer;
  linearDraws(fits: LinearFits, draws: number, seed: number, onProgress: number): Pointer;
  coefficientProduct(first: LinearFits, firstColumn: number, second: LinearFits, secondColumn: number): Distribution;
  tailsAt(law: Distribution, value: number): Pointer;
  searchPermutations(design: Design, response: Pointer, penalties: Pointer, cutoffs: Pointer): Pointer;
  fitPermutations(design: Design, response: Pointer, permutations: Pointer): LinearFits;
  linearProbabilities(fits: LinearFits): Pointer;
}

interface NonlinearKernels extends Omit<SampledModelKernels, "userModel"> {
  curveModel(
    lower: Pointer,
    upper: Pointer,
    source: number,
    callback: number,
    question: Pointer,
    answers: Pointer,
    response: Pointer,
    knownSigma: number,
  ): ModelHandle;
  leastCurveSquares(model: ModelHandle): number;
  curveSigmas(model: ModelHandle, columns: Pointer, seed: number, onProgress: number): Pointer;
  addErrors(means: Pointer, sigmas: Pointer, seed: number): Pointer;
}

interface WaveletKernels {
  waveletTransform(signal: Pointer, taps: Pointer): Pointer;
  waveletNoise(coefficients: Pointer): number;
  prepareWavelet(
    coefficients: Pointer,
    taps: Pointer,
    positions: Pointer,
    draws: number,
    below: number,
    above: number,
    keepsCurves: boolean,
  ): WaveletRun;
  sampleWavelet(
    run: WaveletRun,
    observed: number,
    penalty: number,
    cap: number,
    seed: number,
    onProgress: number,
  ): number;
  waveletCurve(run: WaveletRun): Pointer;
  waveletInclusion(run: WaveletRun): Pointer;
  waveletSigmas(run: WaveletRun): Pointer;
  waveletDraws(run: WaveletRun): Pointer;
}

interface AdditiveKernels {
  makeSplines(values: Pointer, rows: number, degree: number, knots: number): Splines;
  splineSizes(splines: Splines): Pointer;
  searchModels(
    splines: Splines,
    response: Pointer,
    maxTerms: number,
    maxCoefficients: number,
    bootstraps: number,
    seed: number,
    onProgress: number,
  ): Pointer;
  weighModels(
    splines: Splines,
    response: Pointer,
    list: Pointer,
    count: number,
    maxSize: number,
    penalty: number,
    isUnitFree: boolean,
    onProgress: number,
  ): AdditiveModels;
  modelTable(models: AdditiveModels): Pointer;
  additiveMixture(models: AdditiveModels, below: number, above: number): FitMixture;
  additiveIntercept(models: AdditiveModels, mixture: FitMixture, mean: number): Pointer;
  additivePredictions(models: AdditiveModels, mixture: FitMixture, rows: Pointer, mean: number): Pointer;
  componentIntervals(models: AdditiveModels, model: number, grid: Pointer, below: number, above: number): Pointer;
}

interface ForestKernels {
  growForest(x: Pointer, y: Pointer, trees: number, minLeaf: number, seed: number, onProgress: number): Forest;
  treeLeaves(forest: Forest): Pointer;
  treeSquares(forest: Forest): Pointer;
  weighTrees(forest: Forest, isUnitFree: boolean): Pointer;
  forestMixture(forest: Forest, below: number, above: number): FitMixture;
  forestDraws(forest: Forest, rows: Pointer, offset: number, draws: number, onProgress: number): Pointer;
  drawMeans(drawn: Pointer, draws: number, count: number): Pointer;
}

/** The exports of assembly/entries/regression.ts. */
type Kernels = DistributionKernels &
  DrawKernels &
  LinearKernels &
  NonlinearKernels &
  WaveletKernels &
  AdditiveKernels &
  ForestKernels;

export type RegressionSession = Session<Kernels>;

export const runRegression = /* @__PURE__ */ bridge<Kernels>(binary);
