import { element, INK, MUTED, textElement } from "./svg";
import { type Block, FONT_FAMILY, FONT_SIZE, paragraph, wrap } from "./text";

export const MARGIN = 14;

const TITLE_SIZE = 15;
const NOTE_SIZE = 11;
/** Bold type is about this much wider. */
const BOLD = 1.08;

export interface FigureSettings {
  width: number;
  title: string | undefined;
  description: string | undefined;
}

/** A figure that grows downwards, a block at a time, so that no piece can run into another. */
export class Figure {
  /** Where the next block starts. */
  bottom = MARGIN;
  private readonly parts: string[] = [];

  constructor(private readonly settings: FigureSettings) {
    if (!settings.title) return;
    const lines = wrap(settings.title, (settings.width - 2 * MARGIN) / BOLD, 3, TITLE_SIZE);
    this.add(paragraph(lines, MARGIN, this.bottom, { "font-weight": "bold" }, TITLE_SIZE), 8);
  }

  draw(...markup: string[]): void {
    this.parts.push(...markup);
  }

  add({ markup, bottom }: Block, gap = 0): void {
    this.draw(markup);
    this.bottom = bottom + gap;
  }

  /** Small print that says what the marks mean. */
  note(content: string): void {
    if (!content) return;
    const lines = wrap(content, this.settings.width - 2 * MARGIN, 6, NOTE_SIZE);
    this.add(paragraph(lines, MARGIN, this.bottom + 8, { fill: MUTED }, NOTE_SIZE));
  }

  /** Screen readers get this title and description, unless the user gave others. */
  finish(title: string, description: string): string {
    const { width } = this.settings;
    const height = Math.ceil(this.bottom + MARGIN);
    const root = {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "font-family": FONT_FAMILY,
      "font-size": FONT_SIZE,
      fill: INK,
    };
    const children = [
      textElement("title", {}, this.settings.title || title),
      textElement("desc", {}, this.settings.description || description),
      element("rect", { width, height, fill: "#fff" }),
      ...this.parts.filter(Boolean),
    ];
    return `${element("svg", root, "\n", children.join("\n"), "\n")}\n`;
  }
}
