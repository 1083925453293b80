// The form in which the user picks columns and options.
import type { DecimalMark, Remedy } from "../../bindings/table";
import type { Choices } from "./messages";

/** What to do about a fault in the file, in the form's own words. */
export const ADVICE: Record<Remedy, string> = {
  event: "Say which status marks an event, under “Event value”.",
  decimal: "Choose the “Decimal mark”.",
  dropMissing: "Correct the file, or tick “Drop incomplete rows”.",
  encoding: "Name the file’s “Encoding”, or save it as UTF-8.",
  reference: "Correct the “Reference group”.",
};

const LIKELY_NAMES: Record<string, RegExp> = {
  time: /^(time|days|weeks|months|years)$/i,
  status: /^(status|event|dead|died|relapsed)$/i,
  group: /^(group|arm|treatment)$/i,
};

export function offerColumns(form: HTMLFormElement, columns: string[]): void {
  form.reset();
  for (const [name, likely] of Object.entries(LIKELY_NAMES)) {
    const select = form.elements.namedItem(name) as HTMLSelectElement;
    const blank = new Option(name === "group" ? "None" : "Choose…", "");
    select.replaceChildren(blank, ...columns.map((column) => new Option(column, column)));
    select.value = columns.find((column) => likely.test(column)) ?? "";
  }
}

/** A comma alone is refused, since 1,5 could be one time or two. */
function readTimes(text: string): number[] {
  return text
    .split(/[,;]?\s+|;/)
    .filter(Boolean)
    .map((word) => {
      if (Number(word) >= 0) return Number(word);
      throw new Error(`“${word}” is not a time. Separate the times with spaces, and write decimals with a point.`);
    });
}

export function readChoices(form: HTMLFormElement): Choices {
  const data = new FormData(form);
  const text = (name: string): string => String(data.get(name));
  const optional = (name: string): string | undefined => text(name).trim() || undefined;
  return {
    time: text("time"),
    status: text("status"),
    group: optional("group"),
    event: optional("event"),
    reference: optional("reference"),
    encoding: optional("encoding"),
    decimal: optional("decimal") as DecimalMark | undefined,
    reversed: data.has("reversed"),
    dropMissing: data.has("dropMissing"),
    at: readTimes(text("at")),
    method: text("method") as Choices["method"],
    level: Number(text("level")) / 100,
    draws: Number(text("draws")),
  };
}
