// Figures use presentation attributes alone. With no ids and no styles, any number can share a page, under any CSP.

export type Attributes = Record<string, string | number | undefined>;

export const INK = "#222";
export const MUTED = "#595959";
export const GRID = "#e8e8e8";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** XML has no way to write most control characters or half a surrogate pair, so those become U+FFFD. */
function escapeXml(text: string): string {
  return text.replace(/[&<>"']|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");
}

/** A coordinate, to a tenth of a pixel. */
export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

/** `children` are markup. Text goes through `textElement`. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === "number" ? pixels(value) : escapeXml(value)}"`;
  }
  return children.length > 0 ? `<${tag}>${children.join("")}</${name}>` : `<${tag}/>`;
}

export function textElement(name: string, attributes: Attributes, content: string): string {
  return element(name, attributes, escapeXml(content));
}

export function text(x: number, y: number, content: string, attributes?: Attributes): string {
  return textElement("text", { x, y, ...attributes }, content);
}

/** Nothing, if there are no children. */
export function group(attributes: Attributes, children: string[]): string {
  return children.length > 0 ? element("g", attributes, ...children) : "";
}

export function rule(x1: number, y1: number, x2: number, y2: number, attributes?: Attributes): string {
  return element("line", { x1, y1, x2, y2, ...attributes });
}
