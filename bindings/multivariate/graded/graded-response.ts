import { ProgressReport } from "../../input/sampling";
import { rowsOf, sumOf } from "../../models/arrays";
import { chainIntervals } from "../../models/intervals";
import { chainedRun, splitDraws } from "../../models/run";
import { runMultivariate } from "../../wasm/multivariate";
import { checksOf } from "./checks";
import { curvesOf } from "./curves";
import { boundWarnings, intervalsOf, itemsOf, METHOD, rotatedOf, splitByItem } from "./items";
import { designWarnings, parameterCounts } from "./questionnaire";
import { readGraded } from "./settings";
import type { GradedFit, GradedOptions, Responses } from "./types";

/**
 * Intervals for the items of a questionnaire with ordered or binary responses, under the graded response model with one
 * or several traits (Liu 2015). It can also score people, check the fit, rotate the loadings and give bands for curves.
 * Coverage is asymptotic, and near nominal from 100 people.
 *
 * @example
 * ```js
 * import { gradedResponse } from "fiducial/multivariate";
 *
 * // Sixty people answer four items on a scale of 0 to 2.
 * const responses = Array.from({ length: 60 }, (_, i) =>
 *   [3, 4, 5, 6].map((j) => Math.round(1 + 0.7 * Math.sin(i) + 0.7 * Math.sin(j * i * i))),
 * );
 * const fit = gradedResponse(responses, { respondents: [[2, 2, null, 1]] });
 * fit.items[0].loadings[0]; // => { estimate: 0.8, lower: 0.6, upper: 0.95 }
 * fit.respondents[0][0]; // => { estimate: 1.0, lower: -0.1, upper: 2.2 }
 * ```
 */
export function gradedResponse(responses: Responses, options?: GradedOptions): GradedFit {
  const { test, settings } = readGraded(responses, options);
  const { draws, chains, burnIn, thinning, seed, bound, scores, checks, respondents, at } = settings;

  return runMultivariate((session) => {
    const { wasm } = session;
    const progress = new ProgressReport(settings.onProgress);
    const stage = (index: number): number => session.lend(progress.stage(index, checks ? 2 : 1));
    const categories = session.write(test.counts.map(({ length }) => length));
    const questionnaire = wasm.questionnaireOf(
      session.write(test.responses.values),
      categories,
      session.write(test.pattern.flat()),
    );
    const columns = wasm.allocate(sumOf(parameterCounts(test)) * draws);
    const fit = wasm.gradedFit(questionnaire, columns);
    wasm.sampleGraded(fit, bound, scores, chains, burnIn, thinning, seed, stage(0));

    const items = itemsOf(session, fit, columns, test, settings);
    const warnings = [...designWarnings(test), ...boundWarnings(items, settings)];
    const extras: Partial<GradedFit> = {};
    if (scores) extras.scores = rowsOf(chainIntervals(session, wasm.scoreDraws(fit), settings, METHOD), test.traits);
    if (respondents)
      extras.respondents = respondents.map((row) =>
        chainIntervals(session, wasm.respondentDraws(fit, session.write(row), seed), settings, METHOD),
      );
    if (settings.isRotated) extras.rotated = rotatedOf(session, fit, test, settings, warnings);
    if (checks) extras.checks = checksOf(session, fit, test, settings, stage(1));
    if (checks === "partial") warnings.push('Partial checks of pairs hardly ever reject. Use "centred" for those.');
    if (at) extras.curves = curvesOf(session, fit, test, settings, at);
    if (settings.rawDraws) {
      extras.rawDraws = { items: splitByItem(splitDraws(session.readDraws(columns), draws), test) };
      if (scores)
        extras.rawDraws.scores = rowsOf(splitDraws(session.readDraws(wasm.scoreDraws(fit)), draws), test.traits);
    }

    const tables = [extras.scores, extras.respondents, extras.rotated?.loadings, extras.rotated?.correlations];
    const intervals = [...items.flatMap(intervalsOf), ...tables.flatMap((table) => table?.flat() ?? [])];
    progress.finish();
    return { items, ...extras, ...chainedRun(settings, METHOD, intervals, warnings) };
  });
}
