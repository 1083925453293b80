import { describe, expect, test } from "vitest";
import { openTable, readSurvivalGroups, readValueGroups, TableError } from "../../bindings/table/index";

const bytesOf = (file) => (typeof file === "string" ? Buffer.from(file) : file);
const COLUMNS = { time: "time", status: "status", group: "arm" };
const survival = (file, options = {}) => readSurvivalGroups(openTable(bytesOf(file)), { ...COLUMNS, ...options });
const values = (file, options = {}) =>
  readValueGroups(openTable(bytesOf(file)), { value: "x", ...options }).groups[0].values;
const column = (cells, delimiter = ";") =>
  `x${delimiter}y\n${cells.map((cell) => `"${cell}"${delimiter}a\n`).join("")}`;
const statuses = (cells, options = {}) =>
  survival(`time,status,arm\n${cells.map((cell) => `1,${cell},a\n`).join("")}`, options);

function failure(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(TableError);
    return { message: error.message, remedy: error.remedy };
  }
  throw new Error("the file was accepted");
}

const CLEAN = "time,status,arm\n1.5,1,Café €\n20,0,B\n3,0,Café €\n";
const GROUPS = [
  { label: "Café €", time: [1.5, 3], status: [1, 0] },
  { label: "B", time: [20], status: [0] },
];
const SEMICOLONS = CLEAN.replaceAll(",", ";").replace("1.5", "1,5");

describe("a file as people save it gives the clean file's samples", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
      "Windows-1252": Buffer.from(CLEAN.replaceAll("€", "\x80"), "latin1"),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      "mixed line ends": CLEAN.replace("\n", "\r\n").trimEnd(),
      "a closing Ctrl-Z": `${CLEAN}\x1a`,
      "semicolons and decimal commas": SEMICOLONS,
      tabs: CLEAN.replaceAll(",", "\t"),
      bars: CLEAN.replaceAll(",", "|"),
      "a sep= line": `sep=:\n${CLEAN.replaceAll(",", ":")}`,
      "title rows": `Trial, final\n\nSite 4\n${CLEAN}`,
      "a padded title": `Results, by arm;;\n;;\n${SEMICOLONS}`,
      "blank rows": `\n${CLEAN.replaceAll("\n", "\n\n,,\n \n")}`,
      "stray spaces": CLEAN.replaceAll(",", " ,\u00a0 "),
      "quotes after spaces": CLEAN.replace(/[^,\n]+/g, ' "$&"'),
      "capital headers": CLEAN.replace("time,status", "TIME,Status"),
      "trailing separators": CLEAN.replaceAll("\n", ",\n"),
      "trailing separators below the header": CLEAN.replaceAll("\n", ",\n").replace("arm,", "arm"),
      "row names": CLEAN.replace(/^(?=.)/gm, "r,").slice(1),
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "full-width digits": CLEAN.replace("1.5,1", "１．５,１"),
      "a decomposed accent": CLEAN.replace("é", "e\u0301"),
    }),
  )("%s", (_, file) => expect(survival(file).groups).toEqual(GROUPS));

  test("the expected columns tell the header from a wordy title", () => {
    const table = openTable(Buffer.from(`One, two, three, four\n${CLEAN}`), { expected: Object.values(COLUMNS) });
    expect(readSurvivalGroups(table, COLUMNS).groups).toEqual(GROUPS);
  });

  test("another code page is named, and a guessed one is reported", () => {
    const bytes = Buffer.from("time,status,arm\n1,1,\xc4\xe0\n", "latin1");
    expect(readSurvivalGroups(openTable(bytes, { encoding: "windows-1251" }), COLUMNS).groups[0].label).toBe("Да");
    expect(survival(bytes).warnings).toEqual([expect.stringContaining("Windows-1252")]);
  });
});

describe("numbers", () => {
  test.each([
    [["1.234", "2"], ",", [1.234, 2]],
    [["1.234", "2.5"], ";", [1.234, 2.5]],
    [["1,234", "0,125"], ";", [1.234, 0.125]],
    [["1,234", "2,345.5"], ",", [1234, 2345.5]],
    [["1.234", "2.345,5"], ";", [1234, 2345.5]],
    [["1\u202f234,5", "1'000"], ";", [1234.5, 1000]],
    [["−2", "+3", "1,5E+2", ",5"], ";", [-2, 3, 150, 0.5]],
  ])("%j separated by %s", (cells, delimiter, expected) => expect(values(column(cells, delimiter))).toEqual(expected));

  test.each([
    [["1.234", "20"], ";"],
    [["1.234", "20"], "\t"],
    [["1.234", "2,5"], ";"],
    [["1,234", "20"], ";"],
    [["1,234", "20"], ","],
    [["1,234", "2.5"], ","],
  ])("%j separated by %j is in doubt, even when dropping rows", (cells, delimiter) => {
    expect(failure(() => values(column(cells, delimiter), { dropMissing: true }))).toEqual({
      message: `line 2, column "x" is "${cells[0]}", which could be 1.234 or 1234`,
      remedy: "decimal",
    });
  });

  test("a given decimal mark settles the doubt, and is enforced", () => {
    expect(values(column(["1.234", "1,234"]), { decimal: "comma" })).toEqual([1234, 1.234]);
    expect(values(column(["1.234", "1,234"]), { decimal: "point" })).toEqual([1.234, 1234]);
    expect(failure(() => values(column(["1.5"]), { decimal: "comma" })).message).toMatch(/given as a comma/);
  });

  test("two decimal marks in a column are refused", () => {
    expect(failure(() => values(column(["1.5", "2,5"]))).message).toMatch(/line 3.*but line 2 has "1.5"/);
  });

  test("a lone column may have decimal commas", () => expect(values("x\n1,5\n2,25\n")).toEqual([1.5, 2.25]));

  test.each(["0x10", "1e", "12+", "<5", "5%", "1/2", "1.2.3", "12 34", "Infinity", "2024-01-02"])(
    "%s is not a number",
    (cell) => expect(failure(() => values(column([cell]))).message).toMatch(/it must be a number/),
  );
});

describe("status", () => {
  test.each([
    [["1", "0"], {}],
    [["1.0", "0.0"], {}],
    [["TRUE", "false"], {}],
    [["Yes", "no"], {}],
    [["Dead", "alive"], {}],
    [["2", "1"], { event: "2" }],
    [["Relapse", "well"], { event: "relapse" }],
    [["0", "1"], { reversed: true }],
    [["0", "2"], { reversed: true }],
    [["no", "yes"], { reversed: true }],
    [["dead", "alive"], { reversed: true }],
  ])("%j with %j", (cells, options) => expect(statuses(cells, options).groups[0].status).toEqual([1, 0]));

  test.each([
    [["1", "2"], {}],
    [["1", "2"], { reversed: true }],
    [["0", "1", "2"], {}],
    [["alive", "relapsed"], {}],
    [["1", "2"], { event: "3" }],
  ])("%j with %j is refused, even when dropping rows", (cells, options) => {
    expect(failure(() => statuses(cells, { ...options, dropMissing: true })).remedy).toBe("event");
  });

  test("several values taken as censored are reported", () => {
    expect(statuses(["0", "1", "2"], { event: "1" }).warnings[0]).toMatch(/"0", "2" were all taken as censored/);
  });

  test("a status column named CNSR is queried", () => {
    expect(survival("time,CNSR,arm\n1,1,a\n", { status: "CNSR" }).warnings[0]).toMatch(/suggests the reverse/);
  });
});

describe("missing cells", () => {
  const file = 'Title\n\ntime,status,arm,note\n1,1,a,"two\nlines"\n2,,b,\nsoon,1,b,\n4,0,NA,\n5,0,a,\n6,what,a,\n';

  test("the first is named by its line in the file", () => {
    expect(failure(() => survival(file))).toEqual({
      message: 'line 6, column "status" is empty',
      remedy: "dropMissing",
    });
  });

  test("dropped rows are counted, and leave no empty group", () => {
    expect(survival(file, { dropMissing: true })).toEqual({
      groups: [{ label: "a", time: [1, 5], status: [1, 0] }],
      dropped: 4,
      warnings: [expect.stringContaining("Dropped 4 of 6 rows")],
    });
  });
});

describe("closing rows of totals", () => {
  const file = "id,x\n1,2\n2,4\nTotal,6\nMean:,3\nSource: the ward book\n";

  test("are not taken for data", () => {
    expect(failure(() => values(file))).toEqual({
      message: 'line 4 starts with "Total", so it looks like a summary of the rows above',
      remedy: "dropMissing",
    });
    expect(readValueGroups(openTable(bytesOf(file)), { value: "x", dropMissing: true })).toMatchObject({
      groups: [{ values: [2, 4] }],
      dropped: 3,
    });
  });

  test.each([["partial,1\ntotal,2\ntotal,3\n"], ["total,1\npartial,2\ntotal,3\n"], ["Mean,1\nAda,2\nMax,3\n"]])(
    "differ from labels, as in %j",
    (rows) => expect(values(`kind,x\n${rows}`)).toEqual([1, 2, 3]),
  );
});

describe("groups", () => {
  test("the reference comes first", () => {
    expect(survival(CLEAN, { reference: "b" }).groups).toEqual([GROUPS[1], GROUPS[0]]);
    expect(failure(() => survival(CLEAN, { reference: "C" })).message).toMatch(/the groups are "Café €", "B"/);
  });

  test("labels that differ in case stay apart, with a warning", () => {
    const { groups, warnings } = survival("time,status,arm\n1,1,Aa\n1,1,aa\n1,1,__proto__\n");
    expect(groups.map(({ label }) => label)).toEqual(["Aa", "aa", "__proto__"]);
    expect(warnings[0]).toMatch(/"Aa", "aa" differ only in letter case/);
  });
});

test.each([
  ["", /is empty/],
  ["time,status,arm\n", /no rows below the header/],
  ["days,status,arm\n1,1,a\n", /no column "time"; the columns on line 1 are "days", "status", "arm"/],
  ["1,1,a\n2,0,b\n", /needs a header row/],
  ["time,time,status,arm\n1,2,1,a\n", /2 columns named "time"/],
  ["time,status,arm\n-1,1,a\n", /line 2, column "time" is "-1"; it must be 0 or a positive/],
  ["time,status,arm\n1e999,1,a\n", /line 2, column "time" is "1e999"/],
  ["time,status,arm\n1,1,a\n1,0,1,a\n", /line 3 has 4 cells/],
  ["time,status,arm,note\n1,1,a,\n1,0,1,a,\n", /line 3 has 5 cells/],
  ['time,status,arm\n1,1,a\n2,1,"a\n3,1,b\n', /line 3 has a double quote/],
  ["time,status,arm\n,1,a\n", /every row has a missing/],
  [`time,status,arm\n${Array.from({ length: 101 }, (_, i) => `1,1,${i}\n`).join("")}`, /over 100 different values/],
  ["PK\x03\x04", /workbook/],
  ["time,status,arm\n1,1,a\0\n", /line 2 holds a NUL/],
  [Buffer.concat([Buffer.from("time,status,arm\r\n1,1,é\r\n"), Buffer.from("2,1,é", "latin1")]), /line 3 is not UTF-8/],
])("refusal %#", (file, message) => {
  expect(failure(() => survival(file, { dropMissing: true })).message).toMatch(message);
});
