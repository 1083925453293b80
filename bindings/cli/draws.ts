// The time that a simulation takes is proportional to rows × draws, so a large file gets fewer draws.

const USUAL_DRAWS = 10_000;
const FEWEST_DRAWS = 1000;
/** Rows × draws that take a few seconds. */
const BUDGET = 2e8;

export interface DrawPlan {
  /** Undefined for the library's default. */
  draws: number | undefined;
  testsCurves: boolean;
  warnings: string[];
}

/**
 * `testRows` is the rows in all the fiducial tests together. `intervalRows` is the rows whose intervals
 * the user has asked to simulate: those are never left out, however long they take.
 */
export function planDraws(given: number | undefined, testRows: number, intervalRows: number): DrawPlan {
  const rows = Math.max(testRows, intervalRows);
  if (given !== undefined || rows * USUAL_DRAWS <= BUDGET) return { draws: given, testsCurves: true, warnings: [] };
  const draws = Math.max(FEWEST_DRAWS, Math.floor(BUDGET / rows / FEWEST_DRAWS) * FEWEST_DRAWS);
  const testsCurves = testRows * draws <= BUDGET;
  const warnings: string[] = [];
  if (testsCurves || intervalRows > 0)
    warnings.push(`To save time on a file this large, ${draws} draws were made, not ${USUAL_DRAWS}. See --draws.`);
  if (!testsCurves)
    warnings.push(
      `The fiducial test of the curves was left out, being slow on a file this large. To run it, give --draws ${draws}.`,
    );
  return { draws, testsCurves, warnings };
}
