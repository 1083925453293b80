import { existsSync, readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { findExamples, runExample } from "./support/examples";

const filesIn = (folder, ending) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

describe("every example runs and shows true values", () => {
  for (const file of [...filesIn("bindings", ".ts"), ...filesIn("docs", ".md"), "README.md"].filter(existsSync))
    for (const { line, code } of findExamples(readFileSync(file, "utf8")))
      test(`${file}:${line}`, () => runExample(code));
});

describe("every export has TSDoc with an example", () => {
  const entries = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).exports)
    .map((path) => `bindings${path.slice(1)}/index.ts`)
    .filter(existsSync);

  test.each(entries)("%s", (entry) => {
    const { ModuleKind, ModuleResolutionKind, SymbolFlags } = ts;
    const options = {
      noLib: true,
      types: [],
      module: ModuleKind.ESNext,
      moduleResolution: ModuleResolutionKind.Bundler,
    };
    const program = ts.createProgram([entry], options);
    const checker = program.getTypeChecker();
    const values = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
      .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
      .filter((symbol) => symbol.flags & SymbolFlags.Value);
    const isDocumented = (symbol) =>
      symbol.getDocumentationComment(checker).length > 0 &&
      symbol
        .getJsDocTags()
        .some(({ name, text }) => name === "example" && /```js\n/.test(ts.displayPartsToString(text)));
    expect(values.length).toBeGreaterThan(0);
    expect(values.filter((symbol) => !isDocumented(symbol)).map(({ name }) => name)).toEqual([]);
  });
});

describe("the example runner", () => {
  test.each([
    "2 / 3; // => 0.667",
    "-2e-9 / 3;\n// => -6.67e-10",
    "({ a: [1, Infinity], b: null, c: 5 });\n// => { a: [1, Infinity],\n//   b: null }",
    'import { join as joined } from "node:path";\nawait joined("a"); // => "a"',
  ])("accepts %j", (code) => runExample(code));

  test.each([
    ["2 / 3; // => 0.666", "but is"],
    ["0.5; // => -0.5", "but is"],
    ["0.3; // => 0", "but is"],
    ["NaN; // => 0.5", "but is"],
    ["[1, 2]; // => [1]", "but is"],
    ["({ a: 1 }); // => { b: 1 }", "but is"],
    ["const x = 1; // => 1", "follows no expression"],
    ["if (false) {\n1; // => 1\n}", "never ran"],
    ["1; // => about one", "does not show"],
    ['import { nothing } from "fiducial";', "not exported"],
  ])("rejects %j", (code, message) => expect(runExample(code)).rejects.toThrow(message));
});
