import { type Interval, survivalAt, survivalQuantile } from "fiducial";
import { numericColumn, readDataSet } from "../harness/data";
import { type Check, roundsTo, type Table } from "../harness/study";

function row(label: string, ours: Interval, [lower, upper]: number[], decimals = 3): (string | Check)[] {
  return [label, roundsTo(ours.lower, lower, decimals), roundsTo(ours.upper, upper, decimals)];
}

export function sclerosis(): Table[] {
  const rows = readDataSet("sclerosis.csv");
  const data = { time: numericColumn(rows, "years"), status: numericColumn(rows, "died") };
  const [atFive, median] = [survivalAt(data, 5), survivalQuantile(data, 0.5)];
  return [
    {
      caption:
        "Fay, Brittain and Proschan (2013), section 8.1: the 34 patients of Nash et al. (2007). Every digit must agree.",
      columns: ["95% interval", "Lower", "Upper"],
      rows: [
        row("Survival before the first death", survivalAt(data, 0.03), [0.897, 1]),
        row("Survival at 5 years", atFive, [0.411, 0.809]),
        row("Survival at 6.3 years", survivalAt(data, 6.3), [0.271, 0.809]),
        row("The same by Greenwood (log)", survivalAt(data, 6.3, { method: "greenwood-log" }), [0.479, 0.845]),
        row("Median, in years", median, [4.14, Infinity], 2),
      ],
    },
    {
      caption: "The Kaplan–Meier estimates of the same section.",
      columns: ["Survival at 5 years", "Median, in years"],
      rows: [[roundsTo(atFive.estimate ?? Number.NaN, 0.636, 3), roundsTo(median.estimate ?? Number.NaN, 6.35, 2)]],
    },
  ];
}
