import { type TurnbullOptions, turnbullCurve } from "fiducial/nonparametric";
import { averages, seededUniforms } from "../harness/simulate";
import { atLeast, type Check, near, percentError, type Table } from "../harness/study";
import { covers, inspected, scheduled, TIME_COLUMNS, TIMES } from "./designs";

const DATA_SETS = 3000;
const TOLERANCE = 3 * percentError(95, DATA_SETS);

type Judge = (percent: number) => string | Check;

const nominal: Judge = (percent) => near(percent, 95, TOLERANCE, 1);
const conservative: Judge = (percent) => atLeast(percent, 95, percent.toFixed(1));
const shown: Judge = (percent) => percent.toFixed(1);

function row(
  design: typeof inspected,
  size: number,
  method: TurnbullOptions["method"],
  judge: Judge,
  printed = "",
): (string | Check)[] {
  const uniforms = seededUniforms(size);
  const figures = averages(DATA_SETS, () => covers(turnbullCurve(design(size, uniforms), { at: TIMES, method })));
  return [design === inspected ? "Random" : "Scheduled", `${size}`, `\`${method}\``, ...figures.map(judge), printed];
}

export function turnbull(): Table[] {
  return [
    {
      caption:
        "The 95% limits of `turnbullCurve`: coverage in percent of 3,000 data sets. Scheduled visits are every 0.2 up " +
        "to 2, each missed half of the time. The usual asymptotics then apply, and coverage must be within three " +
        "standard errors of 95. Random visits are those of Tao (2013), Table 4.3, where the likelihood ratio must " +
        "cover at least 95.",
      columns: ["Visits", "n", "Method", ...TIME_COLUMNS, "Printed"],
      rows: [
        row(scheduled, 400, "likelihood-ratio", nominal),
        row(scheduled, 400, "wald", nominal),
        row(inspected, 50, "likelihood-ratio", conservative, "95.3, 94.8, 94.4"),
        row(inspected, 400, "likelihood-ratio", conservative),
        row(inspected, 50, "wald", shown, "93.6, 94.5, 96.1"),
      ],
      note:
        "**The printed figures are not reproduced**, and are only shown. With random visits the parameters grow with " +
        "the sample, so the estimate is not normal and the deviance is not chi-square.",
    },
  ];
}
