import binary from "../../build/multivariate.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { ModelHandle, SampledModelKernels } from "./model";
import type { Distribution, DistributionKernels, DrawKernels } from "./summary";

export type SampleHandle = Handle<"sample">;
export type CovarianceDraws = Handle<"covariance draws">;
export type Partitions = Handle<"partitions">;
export type GradedHandle = Handle<"graded fit">;
type Questionnaire = Handle<"questionnaire">;
type Grid = Handle<"grid">;

interface CovarianceKernels {
  sampleOf(values: Pointer, columns: number, mean: Pointer): SampleHandle;
  sampleCentre(sample: SampleHandle): Pointer;
  sampleScales(sample: SampleHandle): Pointer;
  dependentColumn(sample: SampleHandle): number;
  eigenvalueSpread(sample: SampleHandle): number;
  covarianceDraws(sample: SampleHandle, draws: number, seed: number): CovarianceDraws;
  covarianceColumns(draws: CovarianceDraws): Pointer;
  sampleInverseWishart(draws: CovarianceDraws, onProgress: number): void;
  sampleRotations(draws: CovarianceDraws, chains: number, burnIn: number, onProgress: number): void;
  ballCentre(draws: CovarianceDraws, isMean: boolean): Pointer;
  ballDistances(draws: CovarianceDraws, centre: Pointer, onProgress: number): Pointer;
  enumerateCliques(draws: CovarianceDraws, isRevised: boolean, onProgress: number): Partitions;
  sampleCliques(
    draws: CovarianceDraws,
    isRevised: boolean,
    chains: number,
    burnIn: number,
    onProgress: number,
  ): Partitions;
  coMembership(partitions: Partitions): Pointer;
  likeliestPartitions(partitions: Partitions, count: number): Pointer;
  singularRow(draws: CovarianceDraws, pattern: Pointer): number;
  sampleSparseFactor(
    draws: CovarianceDraws,
    pattern: Pointer,
    maxPerColumn: number,
    chains: number,
    burnIn: number,
    thinning: number,
    onProgress: number,
  ): Pointer;
}

interface GaussianKernels extends Omit<SampledModelKernels, "userModel"> {
  hostedGaussian(
    lower: Pointer,
    upper: Pointer,
    values: Pointer,
    columns: number,
    isSymmetricRoot: boolean,
    callback: number,
    question: Pointer,
    answers: Pointer,
  ): ModelHandle;
  maternModel(
    lower: Pointer,
    upper: Pointer,
    values: Pointer,
    columns: number,
    isSymmetricRoot: boolean,
    squaredDistances: Pointer,
    smoothness: number,
  ): ModelHandle;
  squaredDistances(coordinates: Pointer, sites: number): Pointer;
  gaussianDensity(model: ModelHandle, natural: Pointer): Pointer;
  hasTiedEigenvalues(model: ModelHandle): number;
  takeSingularShare(model: ModelHandle): number;
  sinePowers(values: Pointer, starts: Pointer, length: number): Pointer;
  fitMovingAverage(powers: Pointer, windows: number): Grid;
  movingAverageCoefficient(grid: Grid): Distribution;
  movingAverageVariance(grid: Grid, count: number): Distribution;
  movingAverageMeans(grid: Grid, count: number): Pointer;
  movingAverageDraws(grid: Grid, count: number, draws: number, seed: number, onProgress: number): Pointer;
}

interface GradedKernels {
  questionnaireOf(responses: Pointer, categories: Pointer, pattern: Pointer): Questionnaire;
  gradedFit(test: Questionnaire, columns: Pointer): GradedHandle;
  sampleGraded(
    fit: GradedHandle,
    bound: number,
    keepsScores: boolean,
    chains: number,
    burnIn: number,
    thinning: number,
    seed: number,
    onProgress: number,
  ): void;
  boundShares(fit: GradedHandle): Pointer;
  scoreDraws(fit: GradedHandle): Pointer;
  standardisedDraws(fit: GradedHandle, item: number): Pointer;
  respondentDraws(fit: GradedHandle, responses: Pointer, seed: number): Pointer;
  rotatedDraws(fit: GradedHandle, unsettled: Pointer): Pointer;
  checkFit(
    fit: GradedHandle,
    isCentred: boolean,
    replicates: number,
    points: number,
    seed: number,
    onProgress: number,
  ): Pointer;
  expectedStatistics(fit: GradedHandle, points: number): Pointer;
  expectedResponseDraws(fit: GradedHandle, item: number, trait: number, at: Pointer, count: number): Pointer;
  standardErrorDraws(fit: GradedHandle, trait: number, at: Pointer, count: number, points: number): Pointer;
  densestDraws(fit: GradedHandle, item: number, count: number, level: number): Pointer;
  envelope(columns: Pointer, count: number, kept: Pointer): Pointer;
}

/** The exports of assembly/entries/multivariate.ts. */
interface Kernels extends DistributionKernels, DrawKernels, CovarianceKernels, GaussianKernels, GradedKernels {}

export type MultivariateSession = Session<Kernels>;

export const runMultivariate = /* @__PURE__ */ bridge<Kernels>(binary);
