import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command";

/** Padded, so that it reads as well in a terminal. */
export function markdownTable(columns: string[], rows: string[][]): string {
  const widths = columns.map((column, i) => Math.max(3, column.length, ...rows.map((row) => row[i].length)));
  const line = (cells: string[]): string => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [columns, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export function withCommas(count: number): string {
  return count.toLocaleString("en-GB");
}

function replaceSection(text: string, [title, ...inner]: string[], body: string, depth: number): string {
  const mark = "#".repeat(depth);
  const heading = `${mark} ${title}\n`;
  const sections = text.split(new RegExp(`^(?=${mark} )`, "m"));
  let index = sections.findIndex((section) => section.startsWith(heading));
  if (index < 0) index = sections.push(heading) - 1;
  sections[index] = inner.length > 0 ? replaceSection(sections[index], inner, body, depth + 1) : `${heading}\n${body}`;
  return `${sections.map((section) => section.trimEnd()).join("\n\n")}\n`;
}

/** Rewrites or appends one section of a page, found by its headings from the second level down. */
export function writeSection(page: string, headings: string[], body: string): void {
  const path = join(ROOT, page);
  writeFileSync(path, replaceSection(readFileSync(path, "utf8"), headings, body, 2));
  console.log(`Wrote "${headings.join(", ")}" in ${page}.\n`);
}
