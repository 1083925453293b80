// Runs a documentation example, and holds each `expression; // => value` in it to its word.
import { inspect } from "node:util";
import ts from "typescript";

const ARROW = /^\/\/ ?=> ?/;

/** The ```js blocks of Markdown or TSDoc, each with the line on which it starts. */
export function findExamples(text) {
  return Array.from(text.matchAll(/^([ >*]*)```(?:js|javascript)\n([\s\S]*?)^[ >*]*```/gm), (match) => ({
    line: text.slice(0, match.index).split("\n").length,
    code: match[2]
      .split("\n")
      .map((line) => line.slice(match[1].length))
      .join("\n"),
  }));
}

const parse = (code) => ts.createSourceFile("example.js", code, ts.ScriptTarget.Latest, true);

/** Half a unit in the last digit shown. A lone digit, such as 0 or 1, means just that number. */
function roundingOf(text) {
  const [digits, exponent = "0"] = text.replaceAll("_", "").toLowerCase().split("e");
  if (text.length === 1) return 1e-9 * Number(text);
  return 0.5000001 * 10 ** (Number(exponent) - (digits.split(".")[1]?.length ?? 0));
}

function matches(actual, shown) {
  if (ts.isParenthesizedExpression(shown)) return matches(actual, shown.expression);
  if (ts.isPrefixUnaryExpression(shown) && shown.operator === ts.SyntaxKind.MinusToken)
    return typeof actual === "number" && matches(0 - actual, shown.operand);
  if (ts.isNumericLiteral(shown))
    return typeof actual === "number" && Math.abs(actual - Number(shown.text)) <= roundingOf(shown.getText());
  if (ts.isArrayLiteralExpression(shown))
    return actual?.length === shown.elements.length && shown.elements.every((item, i) => matches(actual[i], item));
  if (ts.isObjectLiteralExpression(shown))
    return (
      Object(actual) === actual &&
      shown.properties.every(({ name, initializer }) => matches(actual[name.text], initializer))
    );
  return Object.is(actual, new Function(`return ${shown.getText()}`)());
}

/** The value shown after a statement. It runs on over more comment lines while a bracket is open. */
function shownAfter(code, statement) {
  const comments = /^[ \t]*\n?((?:[ \t]*\/\/.*\n?)+)/.exec(code.slice(statement.end))?.[1] ?? "";
  const lines = comments.split("\n").map((line) => line.trim());
  if (!ARROW.test(lines[0])) return undefined;
  let text = "";
  for (const line of lines) {
    text += line.replace(ARROW, "").replace(/^\/\//, "");
    const file = parse(`(${text})`);
    if (file.parseDiagnostics.length === 0) return file.statements[0].expression;
  }
  throw new Error(`"${lines[0]}" does not show a JavaScript value`);
}

function importAsStatement({ importClause, moduleSpecifier }) {
  const loaded = `await $load(${moduleSpecifier.getText()})`;
  const bindings = importClause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings)) return `const ${bindings.name.text} = ${loaded};`;
  const names = (bindings?.elements ?? []).map(({ name, propertyName = name }) => [propertyName.text, name.text]);
  if (importClause?.name) names.push(["default", importClause.name.text]);
  const exported = JSON.stringify(names.map(([name]) => name));
  return `const [${names.map(([, local]) => local)}] = $pick(${loaded}, ${exported});`;
}

function pick(module, names) {
  for (const name of names) if (!(name in module)) throw new Error(`${name} is not exported`);
  return names.map((name) => module[name]);
}

/** Throws unless the example runs, and every value that it shows is reached and right. */
export async function runExample(code) {
  const claims = [];
  const edits = [];
  const visit = (node) => {
    if (ts.isImportDeclaration(node)) return void edits.push([node, importAsStatement(node)]);
    const shown = ts.isExpressionStatement(node) && shownAfter(code, node);
    if (!shown) return void ts.forEachChild(node, visit);
    const source = node.expression.getText();
    edits.push([node, `$record(${claims.push({ source, shown, reached: false }) - 1}, (${source}));`]);
  };
  visit(parse(code));
  if (claims.length !== (code.match(/\/\/ ?=>/g)?.length ?? 0)) throw new Error("a // => follows no expression");

  const faults = [];
  const record = (index, actual) => {
    const { source, shown } = Object.assign(claims[index], { reached: true });
    if (!matches(actual, shown))
      faults.push(`${source}\nshows ${shown.expression.getText()}\nbut is ${inspect(actual)}`);
  };
  const body = edits.reduceRight(
    (text, [node, edit]) => text.slice(0, node.getStart()) + edit + text.slice(node.end),
    code,
  );
  const run = new Function("$load", "$pick", "$record", "console", `"use strict"; return (async () => {${body}\n})();`);
  await run((name) => import(/* @vite-ignore */ name), pick, record, { ...console, log() {}, table() {} });
  for (const { source, reached } of claims) if (!reached) faults.push(`${source} never ran`);
  if (faults.length > 0) throw new Error(faults.join("\n\n"));
}
