// Which rows are events. A coding that could be read either way round is refused.
import { describe } from "../input/input-error";
import type { Column } from "./column";
import { LevelReader } from "./levels";
import { clean } from "./rows";
import { listed, place, TableError } from "./table-error";

const MAX_STATUSES = 100;
const YES = ["1", "true", "t", "yes", "y"];
const NO = ["0", "false", "f", "no", "n"];
const EVENT = ["dead", "died", "death", "deceased", "event"];
const NO_EVENT = ["alive", "living", "censored"];

/** One spelling for Yes and yes, and for 1, 1.0 and 1,00. */
function spell(text: string): string {
  const whole = /^\+?(\d+)(?:[.,]0*)?$/.exec(text);
  return whole ? String(Number(whole[1])) : text.toLowerCase();
}

function isNumber(word: string): boolean {
  return /^[-+]?[\d.,]+$/.test(word);
}

/** Gives 1 for an event and 0 for a censoring. A `reversed` column says whether the row is censored. */
export class StatusReader extends LevelReader {
  constructor(
    name: string,
    private readonly reversed: boolean,
    private readonly event: string | undefined,
  ) {
    super(name, "status", MAX_STATUSES);
  }

  override finish(): Column {
    const { values, firstGap, warnings } = super.finish();
    const words = this.levels.map(({ text }) => spell(text));
    const meanings =
      this.event === undefined ? this.byCustom(words, warnings) : this.byEvent(words, this.event, warnings);
    const gaps = [firstGap ?? [], this.levels[meanings.findIndex(Number.isNaN)] ?? []].flat();
    return {
      values: values.map((code) => (Number.isNaN(code) ? code : meanings[code])),
      firstGap: gaps.sort((one, two) => one.line - two.line)[0],
      rule: "0/1, true/false, yes/no or dead/alive, unless the value that marks an event is given",
      warnings,
    };
  }

  private holdings(): string {
    return `column ${describe(this.name)} holds ${listed(this.levels.map(({ text }) => text))}`;
  }

  private byEvent(words: string[], event: string, warnings: string[]): number[] {
    const wanted = spell(clean(event));
    if (words.length > 0 && !words.includes(wanted))
      throw new TableError(`${this.holdings()}, but never ${describe(event)}`, "event");
    const others = [...new Set(words)].filter((word) => word !== wanted);
    if (others.length > 1)
      warnings.push(`In column ${describe(this.name)}, ${listed(others)} were all taken as censored.`);
    return words.map((word) => Number(word === wanted));
  }

  private byCustom(words: string[], warnings: string[]): number[] {
    const { reversed } = this;
    const meanings = words.map((word) => {
      if (EVENT.includes(word) || (reversed ? NO : YES).includes(word)) return 1;
      if (NO_EVENT.includes(word) || (reversed ? YES : NO).includes(word)) return 0;
      // CDISC numbers the reasons for censoring 1, 2, 3 and so on.
      return reversed && words.includes("0") && /^\d+$/.test(word) ? 0 : Number.NaN;
    });
    // A stray word among both outcomes is an unreadable cell. Anything else unknown is another coding.
    const hasBoth = meanings.includes(0) && meanings.includes(1);
    const unknown = this.levels.find((_, i) => Number.isNaN(meanings[i]) && (!hasBoth || isNumber(words[i])));
    if (unknown)
      throw new TableError(
        `${place(unknown.line, this.name)} is ${describe(unknown.text)}, which could be an event or a censoring ` +
          `(${this.holdings()})`,
        "event",
      );
    if (!reversed && /^(cnsr|(is.?)?censor(ed)?)$/i.test(this.name) && words.some((word) => YES.includes(word)))
      warnings.push(
        `Column ${describe(this.name)} was read with 1 or yes as an event, though its name suggests the reverse. ` +
          "If so, give it as the censored column.",
      );
    return meanings;
  }
}
