// The blood pH of 160 mice, from 37 sires within 15 dams (Hernandez, Burdick and Birch 1992).
import { type MixedModel, mixedModel } from "fiducial/mixed";
import { numbersFromR } from "../../bench/harness/r";
import { numericColumn, readDataSet } from "../harness/data";
import { deviation, mean, standardError } from "../harness/lists";
import { seededUniforms } from "../harness/simulate";
import { atLeast, atMost, type Check, near, type Table } from "../harness/study";

export type Mice = Record<"dam" | "sire" | "ph", number[]>;

const RUNS = 10;
/** Each takes about two minutes. */
const PEER_RUNS = 6;
const PARTICLES = 5000;
const LIMITS = ["Dam", "Sire", "Residual", "Mean"].flatMap((name) => [`${name}, lower`, `${name}, upper`]);

export function readMice(rows = readDataSet("mouse-blood-ph.csv")): Mice {
  return { dam: numericColumn(rows, "dam"), sire: numericColumn(rows, "sire"), ph: numericColumn(rows, "ph") };
}

export function fitMice({ dam, sire, ph }: Mice, seed = 1, resolution = 1): MixedModel {
  const options = { resolution, draws: PARTICLES, seed };
  return mixedModel({ y: ph, factors: { dam, sire: [dam, sire] } }, options);
}

/** An R expression for the same fit. */
export function gfilmmCall({ dam, sire, ph }: Mice, seed: string, resolution = 1): string {
  const data = `data.frame(dam = factor(c(${dam})),\nsire = factor(c(${sire})),\nph = c(${ph}))`;
  const model = `~ cbind(ph - ${resolution / 2}, ph + ${resolution / 2}), ~ 1, ~ dam + dam:sire`;
  return `gfilmm(${model}, ${data}, N = ${PARTICLES}, seed = ${seed}, nthreads = 1)`;
}

const intervalsOf = (fit: MixedModel) => [...Object.values(fit.parameters), ...fit.coefficients];

/** For each limit, its value in every run. */
function limitsOf(fits: MixedModel[]): number[][] {
  const runs = fits.map((fit) => intervalsOf(fit).flatMap(({ lower, upper }) => [lower, upper]));
  return LIMITS.map((_, j) => runs.map((run) => run[j]));
}

function reruns(mice: () => Mice, firstSeed: number): MixedModel[] {
  return Array.from({ length: RUNS }, (_, run) => fitMice(mice(), firstSeed + run));
}

/** Four standard errors of the difference, since they are themselves estimated from few runs. */
function sameMean(ours: number[], others: number[]): Check {
  return near(mean(ours), mean(others), 4 * Math.hypot(standardError(ours), standardError(others)), 2);
}

export function phIntervals(): Table[] {
  const rows = readDataSet("mouse-blood-ph.csv");
  const uniforms = seededUniforms(1);
  const shuffle = (): Mice => {
    const keyed = rows.map((row) => ({ row, key: uniforms() }));
    return readMice(keyed.sort((a, b) => a.key - b.key).map(({ row }) => row));
  };
  const fits = reruns(() => readMice(rows), 1);
  const shuffledFits = reruns(shuffle, 101);
  const [limits, shuffled] = [limitsOf(fits), limitsOf(shuffledFits)];
  const means = limits.map(mean);
  const checks = [
    near(means[0], 1.53, 1.2, 2),
    near(means[1], 26.67, 2, 2),
    atMost(means[2], 0.3, `${means[2].toFixed(2)} (0.19)`),
    near(means[3], 10.54, 1.8, 2),
    ...[19.8, 32.5].map((limit, i) => near(means[4 + i], limit, 0.7, 2)),
    ...[42.97, 46.86].map((limit, i) => near(means[6 + i], limit, 0.15, 2)),
  ];
  const all = [...fits, ...shuffledFits];
  const spreads = limitsOf(all).map(deviation);
  return [
    {
      caption:
        "Cisewski and Hannig (2012), Table 2: mouse blood pH, 95% limits, the mean of 10 runs of 5,000 draws. The dam's " +
        "limits must be within 1.2 and 2 of print, and the sire's under 0.3 and within 1.8. The rest are not printed, " +
        "and must be within 0.7 and 0.15 of an importance sampler for exact data. Ten more runs, each on shuffled " +
        "rows, must agree within four standard errors.",
      columns: ["Limit", "Ours", "Shuffled (in order)"],
      rows: LIMITS.map((name, j) => [name, checks[j], sameMean(shuffled[j], limits[j])]),
    },
    {
      caption:
        "The Monte Carlo error that those 20 runs report, which must be at least 0.6 of the standard deviation that " +
        "they show in the less stable limit.",
      columns: ["Interval", "Mean reported", "Shown"],
      rows: ["Dam", "Sire", "Residual", "Mean"].map((name, j) => {
        const reported = mean(all.map((fit) => intervalsOf(fit)[j].monteCarloError));
        const shown = Math.max(spreads[2 * j], spreads[2 * j + 1]);
        return [name, atLeast(reported, 0.6 * shown, reported.toFixed(3)), shown.toFixed(3)];
      }),
    },
  ];
}

/** As the rounding vanishes the fiducial law becomes continuous, so a mass that stays at 0 is a sampler's artefact. */
function massAtZero(mice: Mice): Table {
  const rows = [1, 0.01].map((resolution) => {
    const ours = 100 * fitMice(mice, 1, resolution).parameters.sire.massAtZero;
    const code = `{ set.seed(1); gfiSummary(${gfilmmCall(mice, "100000", resolution)})[3, "Pr(=0)"] }`;
    const [theirs] = numbersFromR("gfilmm", code);
    return [String(resolution), atMost(ours, 0.5, ours.toFixed(2)), (100 * theirs).toFixed(2)];
  });
  return {
    caption:
      "The percentage of draws in which the sire variance is exactly 0, in one run. It should vanish with the " +
      "resolution, and ours must be under 0.5.",
    columns: ["Resolution", "Ours", "gfilmm"],
    rows,
    note:
      "gfilmm's does not vanish, and holds its lower limit at 0, so that limit is shown above but not compared. An " +
      "importance sampler for exact data puts it at 0.01.",
  };
}

export function phBesideGfilmm(): Table[] {
  const mice = readMice();
  const code = `sapply(1:${PEER_RUNS}, function(run) {
      set.seed(run)
      limits <- gfiSummary(${gfilmmCall(mice, "100000 * run")})[, c("lwr", "upr")]
      t(rbind(limits[2:4, ]^2, limits[1, ]))
    })`;
  const numbers = numbersFromR("gfilmm", code);
  const theirs = LIMITS.map((_, j) => numbers.filter((_, i) => i % LIMITS.length === j));
  const ours = limitsOf(reruns(() => mice, 1));
  return [
    {
      caption:
        `The pH limits from our 10 runs, beside ${PEER_RUNS} runs of R's gfilmm (in brackets), all of 5,000 particles. ` +
        "The means must agree within four standard errors of their difference. R's runs take about 15 minutes.",
      columns: ["Limit", "Mean", "Our standard deviation", "gfilmm's"],
      rows: LIMITS.map((name, j) => {
        const check = sameMean(ours[j], theirs[j]);
        const deviations = [ours, theirs].map((limits) => deviation(limits[j]).toFixed(3));
        return [name, name === "Sire, lower" ? `${check.text}, not compared` : check, ...deviations];
      }),
    },
    massAtZero(mice),
  ];
}
