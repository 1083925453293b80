import { ProgressReport } from "../input/sampling";
import { NON_NEGATIVE, type Range, readNumber, SHARE } from "../input/values";
import {
  ANY_DIFFERENCE,
  CONTRASTS,
  type ComparisonOptions,
  type ComparisonSettings,
  type Contrast,
  comparison,
  comparisonReader,
  contrastOf,
  UNIT_DIFFERENCE,
} from "../intervals/contrast";
import { summarise } from "../intervals/interval";
import { type CoreSession, type Procedure, runCore } from "../wasm/core";
import { readSurvival, type Sample } from "./data";
import { followUpWarnings, groupedSample, lawOf, type Run } from "./law";
import { lifetimeOf } from "./quantile";
import {
  completeSettings,
  drawsOf,
  finishResult,
  type MethodSettings,
  methodOptions,
  survivalMethodName,
} from "./settings";
import type { BetaProductOptions, SurvivalComparison, SurvivalData } from "./types";

export interface SurvivalComparisonOptions<Allowed extends Contrast = Contrast>
  extends ComparisonOptions<Allowed>,
    BetaProductOptions {
  /** Melding takes the beta product procedure alone. */
  method?: "beta-product";
}

interface Melded {
  estimate: number;
  procedure: Procedure;
  warnings?: string[];
}

type Melder = (
  session: CoreSession,
  samples: Sample[],
  runs: Run[],
  settings: ComparisonSettings & MethodSettings,
) => Melded;

type Reader = (options: unknown, context?: string) => ComparisonSettings;

/** Keeps a reader for each computation, since making one costs as much as the integrals. */
function settingsReader(contrasts: readonly Contrast[], difference: Range): Reader {
  const readers: Record<string, Reader> = {};
  return (options) => {
    const [set, context] = methodOptions(options, ["beta-product"]);
    readers[context] ??= comparisonReader(contrasts, difference, set);
    return readers[context](options, context);
  };
}

const readAtTime = settingsReader(CONTRASTS, UNIT_DIFFERENCE);
const readOfQuantiles = settingsReader(["difference", "ratio"], ANY_DIFFERENCE);

function compare(groups: unknown[], options: unknown, read: Reader, melder: Melder): SurvivalComparison {
  const arrays = [readSurvival(groups[0], "first"), readSurvival(groups[1], "second")];
  const settings = completeSettings(read(options), Math.max(arrays[0].rows, arrays[1].rows));
  const progress = new ProgressReport(settings.onProgress);
  const result = runCore((session) => {
    const samples = arrays.map((group) => groupedSample(session, group, settings.resolution));
    const runs = samples.map((_, stream) => ({ stream, onProgress: progress.stage(stream, 2) }));
    const { estimate, procedure, warnings } = melder(session, samples, runs, settings);
    const summary = summarise(session, procedure, settings, drawsOf(settings));
    return finishResult(
      comparison(estimate, summary, settings, survivalMethodName("melded", settings)),
      settings,
      summary[3],
      warnings,
    );
  });
  progress.finish();
  return result;
}

/**
 * The melded interval for the second group's survival against the first's, at one time. Efficacy is
 * about failures: 1 − (1 − S₂)/(1 − S₁).
 *
 * @example
 * ```js
 * import { compareSurvivalAt } from "fiducial";
 *
 * const control = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
 * const treated = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 0, 0, 1, 1, 0, 0, 0] };
 * compareSurvivalAt(control, treated, 5); // => { estimate: 0.75, lower: 0.1686, upper: 0.9681, pValue: 0.006993 }
 * ```
 */
export function compareSurvivalAt(
  first: SurvivalData,
  second: SurvivalData,
  time: number,
  options?: SurvivalComparisonOptions,
): SurvivalComparison {
  const at = readNumber(time, "time", NON_NEGATIVE);
  return compare([first, second], options, readAtTime, (session, samples, runs, settings) => {
    const { contrast } = settings;
    const laws = samples.map(({ table }, i) => lawOf(session, table, settings, runs[i]));
    const [one, two] = laws.map((law) => session.wasm.estimateAt(law, at));
    return {
      estimate: contrast === "efficacy" ? contrastOf(contrast, 1 - one, 1 - two) : contrastOf(contrast, one, two),
      procedure: session.wasm.meldSurvival(laws[0], laws[1], CONTRASTS.indexOf(contrast)),
      warnings: [
        ...followUpWarnings(samples[0], at, one, "The first group's"),
        ...followUpWarnings(samples[1], at, two, "The second group's"),
      ],
    };
  });
}

/**
 * The melded interval for the second group's p quantile of survival time against the first's.
 *
 * @example
 * ```js
 * import { compareSurvivalQuantiles } from "fiducial";
 *
 * const control = { time: [1, 2, 2, 3, 4, 5, 8, 11], status: [1, 1, 1, 1, 1, 1, 1, 0] };
 * const treated = { time: [6, 7, 9, 10, 13, 16, 20, 25], status: [1, 1, 1, 1, 1, 1, 0, 0] };
 * compareSurvivalQuantiles(control, treated, 0.5); // => { estimate: 8, upper: Infinity }
 * ```
 */
export function compareSurvivalQuantiles(
  first: SurvivalData,
  second: SurvivalData,
  p: number,
  options?: SurvivalComparisonOptions<"difference" | "ratio">,
): SurvivalComparison {
  const share = readNumber(p, "p", SHARE);
  return compare([first, second], options, readOfQuantiles, (session, samples, runs, settings) => {
    const [one, two] = samples.map(({ table }, i) => lifetimeOf(session, table, share, settings, runs[i]));
    return {
      estimate: contrastOf(settings.contrast, one[0], two[0]),
      procedure: session.wasm.meldLadders(one[1], two[1], CONTRASTS.indexOf(settings.contrast)),
    };
  });
}
