import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { FLAGS, flagOf } from "../../bindings/cli/flags";
import { digitsFor, formatNumber, formatTable } from "../../bindings/cli/format";
import R from "./expected.json";
import { expectNear, json, LEUKAEMIA, largeTrial, scratch, text } from "./support";

const file = scratch();
const csv = async (...parts) => {
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  const { data, errors } = Papa.parse(await text(...parts, "--csv"), options);
  expect(errors).toEqual([]);
  return data;
};
const labelled = (labels) => [
  file("labels.csv", `x,g\n${labels.map((label) => `1,"${label.replaceAll('"', '""')}"\n`).join("")}`),
  ..."--value x --group g".split(" "),
];

describe("text", () => {
  test("two groups get both tests", async () => {
    const output = await text(LEUKAEMIA, "--at 10");
    expect(output).toMatch(/6-MP vs control +fiducial +0\.\d+ +[\d.e-]+ +10000/);
    expect(output).toMatch(/6-MP vs control +log-rank +16\.79 +4\.169e-5/);
  });

  test("a long curve is abridged, and whole as CSV", async () => {
    const args = ["survival", [file("long.csv", largeTrial(500))], "--time t --status s"];
    expect(await text(...args)).toContain("21 of 501 rows");
    expect((await csv(...args)).filter(({ quantity }) => quantity === "survival")).toHaveLength(501);
  });

  test("a result's warning stands under its table", async () => {
    expect(await text(LEUKAEMIA, "--at 100")).toMatch(/Warning \(6-MP\): The data end at time 35/);
  });

  test("a label cannot send codes to the terminal", async () => {
    const output = await text("medians", labelled(["\x1b[2Ja\u202e"]));
    expect(output).toContain("\\u001b[2Ja\\u202e");
    expect(output).not.toContain("\x1b");
  });

  test.each([
    [0.123456, "0.1235"],
    [0.999996, "0.999996"],
    [12345.6, "12346"],
    [-1.23456e-7, "-1.235e-7"],
    [1e6, "1000000"],
    [-Infinity, "-Infinity"],
  ])("%d is shown as %s", (value, shown) => expect(formatNumber(value)).toBe(shown));

  test("a narrow interval far from 0 keeps its width", () => {
    expect(formatNumber(1000.01234, digitsFor([1000.01234, 1000.05]))).toBe("1000.0123");
  });

  test("points line up, and wide letters count twice", () => {
    const columns = [
      { heading: "g", cells: ["対照", "b"], isNumeric: false },
      { heading: "x", cells: ["10.5", "0.25"], isNumeric: true },
    ];
    expect(formatTable(columns)).toEqual(["  g         x", "  対照  10.5", "  b      0.25"]);
  });
});

describe("--json", () => {
  test("an open limit is text, and a missing estimate null", async () => {
    const { comparisons } = await json("proportions 0/5 0/6 --contrast ratio");
    expect(comparisons[0]).toMatchObject({ estimate: null, lower: 0, upper: "Infinity" });
    expect((await json("medians", labelled(["a"]))).groups[0].lower).toBe("-Infinity");
  });

  test("labels come back as they were", async () => {
    const labels = ['a "b" \\', "\x1b\u202e", "__proto__"];
    expect((await json("medians", labelled(labels))).groups.map(({ label }) => label)).toEqual(labels);
  });
});

describe("--csv", () => {
  test("has a row for each result, with every digit", async () => {
    const rows = await csv("rates 3/1200 12/1150 --contrast ratio");
    expectNear(rows, [...R.rates, R.rateRatio]);
    expect(rows[2]).toMatchObject({ quantity: "rate comparison", group: "12/1150", reference: "3/1200" });
  });

  test("has both tests", async () => {
    const rows = (await csv(LEUKAEMIA, "--at 5")).filter(({ quantity }) => quantity === "curve test");
    expect(rows.map(({ method }) => method)).toEqual(["fiducial", "log-rank"]);
    expectNear(rows[1], R.logRank);
  });

  test("keeps a label as text", async () => {
    const rows = await csv("medians", labelled(["=1+1", "+a", "-a", "@a", 'a,"b"']));
    expect(rows.slice(0, 5).map(({ group }) => group)).toEqual(["'=1+1", "'+a", "'-a", "'@a", 'a,"b"']);
    expect(rows.at(-1).reference).toBe("'=1+1");
  });
});

describe("--plot", () => {
  const plotted = async (...parts) => {
    expect(await text(...parts, ["--plot", file("out.svg")])).toBe(await text(...parts));
    return readFileSync(file("out.svg"), "utf8");
  };

  test("draws whole curves, whatever --at says", async () => {
    const svg = await plotted(LEUKAEMIA, "--at 5");
    for (const part of ["<svg", ">control<", ">6-MP<", ">weeks<", "Number at risk"]) expect(svg).toContain(part);
    expect(svg).toBe(await plotted(LEUKAEMIA));
  });

  test("draws each sample's interval", async () => {
    expect(await plotted("proportions 4/11 13/24")).toContain("4/11: 0.364 (0.109 to 0.692)");
  });

  test("escapes labels", async () => {
    const svg = await plotted("medians", labelled(["<script>"]));
    expect(svg).not.toContain("<script");
    expect(svg).toMatch(/&(lt|#60);script/);
  });
});

describe("help", () => {
  const COMMANDS = ["survival", "proportions", "rates", "means", "medians"];

  test.each(["", "--help", "-h", "help"])("%j lists the commands", async (args) => {
    const help = await text(args);
    for (const name of COMMANDS) expect(help).toContain(`fiducial ${name} `);
  });

  test("a command's help lists its own flags", async () => {
    const help = await text("rates 1/2 --help");
    expect(help).toBe(await text("help rates"));
    expect(help).toContain("--mid-p");
    expect(help).not.toContain("--time");
  });

  test("every flag is in some help and in the manual", async () => {
    const helps = (await Promise.all(COMMANDS.map((name) => text(name, "--help")))).join("");
    const manual = readFileSync("docs/command.md", "utf8");
    for (const flag of Object.keys(FLAGS).map(flagOf))
      for (const page of [helps, manual]) expect(page).toMatch(new RegExp(`${flag}(?![\\w-])`));
  });
});
