// Blocks of the report as elements. A file's text is only ever added as text.
import type { Block } from "./messages";

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function figure(name: string, svg: string): HTMLElement {
  const link = Object.assign(element("a", "Save as SVG"), {
    href: `data:image/svg+xml,${encodeURIComponent(svg)}`,
    download: `${name}.svg`,
  });
  return element("div", new DOMParser().parseFromString(svg, "image/svg+xml").documentElement, link);
}

function row(tag: string, cells: string[]): HTMLElement {
  return element("tr", ...cells.map((cell) => element(tag, cell)));
}

export function render(block: Block): HTMLElement {
  switch (block.kind) {
    case "heading":
      return element("h2", block.text);
    case "note":
      return Object.assign(element("p", block.text), { className: "note" });
    case "figure":
      return figure(block.name, block.svg);
    case "table":
      return element(
        "table",
        element("caption", block.caption),
        element("thead", row("th", block.header)),
        element("tbody", ...block.rows.map((cells) => row("td", cells))),
      );
  }
}
