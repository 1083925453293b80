// Reads a figure back as a reader would: marks are turned into values by the labels on the axes.
const TEXT = String.raw`(?:[^<>&"\p{Cc}\p{Cs}\ufffe\uffff]|&(?:amp|lt|gt|quot|#39);)*`;
const TOKEN = new RegExp(`\\n|<(\\w+)((?: [\\w-]+="${TEXT}")*)(/?)>(${TEXT})|</(\\w+)>`, "uy");
const CHARACTERS = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

/** Every element in order. Throws at anything that is not well-formed XML. */
export function parse(svg) {
  const elements = [];
  const open = [];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < svg.length; ) {
    const at = TOKEN.lastIndex;
    const token = TOKEN.exec(svg);
    if (!token) throw new Error(`malformed at ${svg.slice(at, at + 80)}`);
    const [, tag, attributes, isEmpty, text, closed] = token;
    if (closed && open.pop()?.tag !== closed) throw new Error(`stray </${closed}>`);
    if (!tag) continue;
    const element = {
      ...Object.fromEntries(Array.from(attributes.matchAll(/([\w-]+)="([^"]*)"/g), (match) => match.slice(1))),
      tag,
      text: text.replace(/&(.+?);/g, (_, name) => CHARACTERS[name]),
      children: [],
    };
    open.at(-1)?.children.push(element);
    elements.push(element);
    if (!isEmpty) open.push(element);
  }
  if (open.length > 0) throw new Error(`unclosed <${open[0].tag}>`);
  return elements;
}

export const ofClass = (svg, name) => parse(svg).filter((element) => element.class === name);

export const texts = (svg, tag = "text") => parse(svg).flatMap((element) => (element.tag === tag ? element.text : []));

/** From a pixel to its value. A vertical label's baseline is 4 pixels below its tick. */
export function ruler(svg, axis, isLog = false) {
  const labels = ofClass(svg, `${axis}-ticks`)[0].children;
  const [[p0, v0], [p1, v1]] = [labels[0], labels.at(-1)].map((label) => {
    const value = Number(label.text.replaceAll("−", "-"));
    return [label[axis] - (axis === "y" ? 4 : 0), isLog ? Math.log(value) : value];
  });
  return (pixel) => (isLog ? Math.exp : Number)(v0 + ((pixel - p0) * (v1 - v0)) / (p1 - p0));
}

/** The corners of each path of a class, as values. */
export function traces(svg, name, isLog = false) {
  const [x, y] = [ruler(svg, "x", isLog), ruler(svg, "y")];
  return ofClass(svg, name).map(({ d }) =>
    Array.from(d.matchAll(/[ML]([-\d.]+),([-\d.]+)/g), ([, across, down]) => [x(across), y(down)]),
  );
}

export function heightAt(points, x) {
  const i = points.findIndex(([across]) => across > x);
  const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
  return y0 + ((x - x0) * (y1 - y0)) / (x1 - x0);
}
