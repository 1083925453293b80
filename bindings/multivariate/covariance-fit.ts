// The result of every sampler of a covariance, from the table of assembly/multivariate/covariance-draws.ts.
import { refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { ProgressReport, type Sampled } from "../input/sampling";
import { listOf } from "../models/arrays";
import { type Bounds, chainIntervals, drawnIntervals, HALF_LINE, named, UNBOUNDED } from "../models/intervals";
import { type ChainSettings, type DrawSettings, requireDrawsFit } from "../models/options";
import { chainedRun, sampledRun, splitDraws } from "../models/run";
import type { Chained, ChainInterval, ChainOptions, DrawnInterval, Mixing, Model } from "../models/types";
import type { Pointer } from "../wasm/bridge";
import type { CovarianceDraws, MultivariateSession, SampleHandle } from "../wasm/multivariate";
import { type Balls, ballsOf } from "./balls";
import { loadSample, type SampleSettings } from "./sample";
import { requireAffordable } from "./work";

const SUMMARIES = ["logDeterminant", "spectralNorm", "frobeniusNorm", "conditionNumber", "eigenvalueRatio"] as const;
const SUMMARY_BOUNDS: Bounds[] = [UNBOUNDED, HALF_LINE, HALF_LINE, [1, Infinity], [1, Infinity]];
const RAW_NAMES = [...SUMMARIES, "mean", "covariance"];
type Summary = (typeof SUMMARIES)[number];

/** One draw, as a function in `derived` receives it. */
export interface Moments {
  mean: number[];
  covariance: number[][];
}

export interface MomentOptions<Derived extends string = string> extends ChainOptions {
  /** The mean, if it is known. By default it is estimated. */
  mean?: ArrayLike<number>;
  /** Functions of the mean and covariance, by name. Each gets an interval in the result's `derived`. */
  derived?: Record<Derived, (moments: Moments) => number>;
  /** Adds `balls`: joint regions for the whole covariance, and for the whole mean. */
  balls?: boolean;
}

/** The figures of mixing are there if the draws came from chains. */
type Each = DrawnInterval & Partial<Mixing>;

export interface CovarianceFit<Derived extends string = never>
  extends Model<Summary, Each>,
    Sampled,
    Partial<Omit<Chained, keyof Sampled>> {
  mean: Each[];
  covariance: Each[][];
  correlation: Each[][];
  derived: Record<Derived, Each>;
  balls?: Balls;
  rawDraws?: Record<Summary | Derived, Float64Array> & { mean: Float64Array[]; covariance: Float64Array[][] };
}

type Settings = (DrawSettings | ChainSettings) & SampleSettings;

/** Where each quantity's draws lie in the table. */
class Layout {
  readonly count: number;
  private readonly firstCorrelation: number;

  constructor(readonly size: number) {
    this.count = SUMMARIES.length + size + size * size;
    this.firstCorrelation = this.covariance(size, 0);
  }

  mean(j: number): number {
    return SUMMARIES.length + j;
  }

  covariance(j: number, k: number): number {
    return j < k ? this.covariance(k, j) : this.mean(this.size) + (j * (j + 1)) / 2 + k;
  }

  correlation(j: number, k: number): number {
    return j < k ? this.correlation(k, j) : this.firstCorrelation + (j * (j - 1)) / 2 + k;
  }

  square<Item>(item: (j: number, k: number) => Item): Item[][] {
    return listOf(this.size, (j) => listOf(this.size, (k) => item(j, k)));
  }

  /** The mean and the covariance, from a function of their places. */
  moments<Item>(item: (index: number) => Item): { mean: Item[]; covariance: Item[][] } {
    const mean = listOf(this.size, (j) => item(this.mean(j)));
    return { mean, covariance: this.square((j, k) => item(this.covariance(j, k))) };
  }

  bounds(): Bounds[] {
    const bounds = listOf<Bounds>(this.count, (i) => SUMMARY_BOUNDS[i] ?? UNBOUNDED).fill(
      [-1, 1],
      this.firstCorrelation,
    );
    for (let j = 0; j < this.size; j++) bounds[this.covariance(j, j)] = HALF_LINE;
    return bounds;
  }
}

/** As many as memory and a few seconds allow. */
export function defaultDraws({ columns }: Matrix): number {
  return columns <= 30 ? 10_000 : 4000;
}

/** Call before sampling. `work` is the sampler's own. */
export function requireCovarianceFit({ columns }: Matrix, settings: Settings, work: number): void {
  for (const name of RAW_NAMES)
    if (settings.derived.has(name)) refuse("a name in derived", name, `none of ${RAW_NAMES.join(", ")}`);
  requireDrawsFit(new Layout(columns).count + settings.derived.size, settings);
  const summaries = settings.draws * (columns ** 3 * (settings.balls ? 15 : 4) + settings.derived.size * columns ** 2);
  requireAffordable(
    work + summaries,
    `${settings.draws} draws of ${columns} variables`,
    "use fewer draws or a shorter burnIn",
  );
}

/** One call's draws: a sampler fills them, and `fit` summarises them. */
export class CovarianceRun {
  readonly sample: SampleHandle;
  readonly draws: CovarianceDraws;
  /** What the sampler reports to. */
  readonly onProgress: number;
  private readonly layout: Layout;
  private readonly progress: ProgressReport;

  constructor(
    private readonly session: MultivariateSession,
    data: Matrix,
    private readonly settings: Settings,
  ) {
    this.sample = loadSample(session, data, settings);
    this.draws = session.wasm.covarianceDraws(this.sample, settings.draws, settings.seed);
    this.layout = new Layout(data.columns);
    this.progress = new ProgressReport(settings.onProgress);
    this.onProgress = session.lend(this.progress.stage(0, settings.balls ? 2 : 1));
  }

  /** `others` are further intervals that count towards the run's mixing. */
  fit(method: string, warnings: string[], centre: "mean" | "sample", others: Each[] = []): CovarianceFit<string> {
    const { session, settings, layout } = this;
    const columns = session.wasm.covarianceColumns(this.draws);
    const bounds = layout.bounds();
    const intervals = this.intervals(columns, method, (index) => bounds[index]);
    const table = settings.rawDraws || settings.derived.size > 0 ? session.readDraws(columns) : new Float64Array();
    const derivedDraws = this.derive(table);
    const derived = this.intervals(session.write(derivedDraws), method, () => UNBOUNDED);
    const derivedNames = [...settings.derived.keys()];
    const all = [...intervals, ...derived, ...others];
    const unit = (j: number): Each => ({ ...intervals[layout.mean(j)], ...this.exactly(1) });

    const result: CovarianceFit<string> = {
      parameters: named(SUMMARIES, intervals),
      ...layout.moments((index) => ({ ...intervals[index] })),
      correlation: layout.square((j, k) => (j === k ? unit(j) : { ...intervals[layout.correlation(j, k)] })),
      derived: named(derivedNames, derived),
      ...("chains" in settings
        ? chainedRun(settings, method, all as ChainInterval[], warnings)
        : sampledRun(settings, method, all, warnings)),
    };
    if (settings.balls) {
      const onProgress = session.lend(this.progress.stage(1, 2));
      result.balls = ballsOf(session, this.sample, this.draws, centre === "mean", settings, onProgress);
    }
    if (settings.rawDraws) {
      const draws = splitDraws(table, settings.draws);
      const own: Record<string, Float64Array> = {
        ...named(SUMMARIES, draws),
        ...named(derivedNames, splitDraws(derivedDraws, settings.draws)),
      };
      result.rawDraws = Object.assign(
        own,
        layout.moments((index) => draws[index]),
      );
    }
    this.progress.finish();
    return result;
  }

  intervals(columns: Pointer, method: string, bounds: (index: number) => Bounds): Each[] {
    const { session, settings } = this;
    return "chains" in settings
      ? chainIntervals(session, columns, settings, method, bounds)
      : drawnIntervals(session, columns, settings, method, bounds);
  }

  private exactly(value: number): Partial<Each> {
    const mixing = "chains" in this.settings ? { effectiveSampleSize: this.settings.draws, rHat: 1 } : {};
    return { estimate: value, lower: value, upper: value, monteCarloError: 0, ...mixing };
  }

  private derive(table: Float64Array): Float64Array {
    const { derived, draws } = this.settings;
    const values = new Float64Array(derived.size * draws);
    let at = 0;
    for (const [name, each] of derived as Map<string, (moments: unknown) => unknown>)
      for (let i = 0; i < draws; i++) {
        const value = each(this.layout.moments((index) => table[index * draws + i]));
        values[at++] = Number.isFinite(value)
          ? (value as number)
          : refuse(`the value of derived.${name}`, value, "a finite number");
      }
    return values;
  }
}
