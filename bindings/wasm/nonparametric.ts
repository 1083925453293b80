import binary from "../../build/nonparametric.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { RiskKernels, RiskTable } from "./core";
import type { DrawKernels } from "./summary";

export type Inspections = Handle<"inspections">;
export type Prior = Handle<"prior">;
export type Posterior = Handle<"posterior">;
export type PosteriorCurve = Handle<"posterior curve">;
export type Turnbull = Handle<"Turnbull fit">;

/** The exports of assembly/entries/nonparametric.ts. */
interface Kernels extends DrawKernels, RiskKernels {
  tabulateInspections(left: Pointer, right: Pointer): Inspections;
  inspectionTimes(data: Inspections): Pointer;
  fewestLifetimes(data: Inspections): number;

  dirichletPrior(shape: number, rate: number, mass: number): Prior;
  rightCensoredPosterior(table: RiskTable, prior: Prior): Posterior;
  intervalCensoredPosterior(data: Inspections, prior: Prior): Posterior;
  posteriorCurve(
    posterior: Posterior,
    times: Pointer,
    shares: Pointer,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    onProgress: number,
  ): PosteriorCurve;
  posteriorColumns(curve: PosteriorCurve): Pointer;
  failureTimes(curve: PosteriorCurve): Pointer;
  pointwiseLimits(
    curve: PosteriorCurve,
    below: number,
    above: number,
    triesEdgeworth: boolean,
    onProgress: number,
  ): Pointer;
  drawCurves(
    curve: PosteriorCurve,
    hasLower: boolean,
    hasUpper: boolean,
    rawDraws: Pointer | 0,
    onProgress: number,
  ): Pointer;
  bandLimits(curve: PosteriorCurve, z: number, zError: number, hasLower: boolean, hasUpper: boolean): Pointer;

  fitTurnbull(data: Inspections): Turnbull;
  distinctObservations(fit: Turnbull): number;
  supportSize(fit: Turnbull): number;
  likelihoodRatioColumns(fit: Turnbull, times: Pointer, below: number, above: number, onProgress: number): Pointer;
  waldColumns(fit: Turnbull, times: Pointer, below: number, above: number): Pointer;

  greatestPlausibleRate(events: Pointer, exposures: Pointer): number;
  deconvolutionDraws(
    events: Pointer,
    sizes: Pointer,
    isBinomial: boolean,
    rates: Pointer,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    onProgress: number,
  ): Pointer;
}

export type NonparametricSession = Session<Kernels>;

export const runNonparametric = /* @__PURE__ */ bridge<Kernels>(binary);

/** Splits an array into its equally long columns. */
export function readColumns(session: NonparametricSession, pointer: Pointer, count: number): number[][] {
  return Array.from({ length: count }, (_, column) => session.read(pointer, column, count));
}
