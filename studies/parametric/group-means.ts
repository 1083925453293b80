import { type GroupMeans, groupMeans } from "fiducial/parametric";
import { gammaQuantile } from "fiducial/special";
import { near, type Table } from "../harness/study";
import { readGroups } from "./support";

const VARIANCES = ["common", "unequal"] as const;

function chanceOf({ groupings }: GroupMeans, label: string): number {
  const labelOf = (blocks: number[][]): string =>
    blocks.map((block) => `(${block.map((g) => g + 1).join("")})`).join("");
  return groupings.find(({ blocks }) => labelOf(blocks) === label)?.probability ?? 0;
}

export function cloverGroups(): Table[] {
  const groups = Object.values(readGroups("red-clover-nitrogen.csv", "treatment", "nitrogen_mg"));
  const [common, unequal] = VARIANCES.map((variances) => groupMeans(groups, { variances, top: 203 }));
  const cases = [
    ["(12)(34)(5)(6)", 0.196, 0.1959, 0.115, 0.1033],
    ["(12)(3)(4)(5)(6)", 0.1, 0.1006, 0.097, 0.0814],
    ["(12)(34)(56)", 0.078, 0.0788, 0.139, 0.1149],
    ["(12)(3)(45)(6)", 0.063, 0.0647, 0.049, 0.0412],
    ["(12)(345)(6)", 0.051, 0.0525, 0.042, 0.0388],
  ] as const;
  return [
    {
      caption:
        "Wandler (2010), Table 4.3: nitrogen in red clover (Steel and Torrie 1980). The tolerances are 0.005 and 0.03 " +
        "against print, and 0.0001 and 0.001 against an independent recomputation.",
      columns: ["Grouping", "Common (printed)", "(recomputed)", "Unequal (printed)", "(recomputed)"],
      rows: cases.map(([label, ...expected]) => [
        label,
        ...expected.map((figure, i) =>
          near(chanceOf(i < 2 ? common : unequal, label), figure, [0.005, 1e-4, 0.03, 0.001][i], 4),
        ),
      ]),
      note: "With unequal variances the printed probabilities are 8% to 21% above ours, for a reason that we have not found.",
    },
  ];
}

/** Twenty normal scores with sample variance 1. */
function normalScores(): number[] {
  const half = Array.from({ length: 10 }, (_, i) => Math.sqrt(2 * gammaQuantile((i + 0.5) / 10, 0.5)));
  const deviation = Math.sqrt((2 * half.reduce((sum, score) => sum + score * score, 0)) / 19);
  return half.flatMap((score) => [score / deviation, -score / deviation]);
}

export function scoredGroups(): Table[] {
  const variances = [1.56, 1.35, 1.61, 2.13];
  const groups = [0.69, 1.65, 1.8, 1.84].map((mean, g) =>
    normalScores().map((z) => mean + z * Math.sqrt(variances[g])),
  );
  return [
    {
      caption: "Wandler (2010), Table 4.1, on normal scores scaled to the printed moments. The tolerance is 0.015.",
      columns: ["Grouping", "Common variance", "Unequal variances"],
      rows: [
        [
          "(1)(234)",
          ...VARIANCES.map((variances, i) =>
            near(chanceOf(groupMeans(groups, { variances }), "(1)(234)"), [0.663, 0.604][i], 0.015, 3),
          ),
        ],
      ],
    },
  ];
}
