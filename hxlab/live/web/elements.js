// Elements whose text is always set as text, never parsed as markup.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** In `text`, a subscript stands between tabs. */
export function label(x, y, text, anchor = "start", kind = "") {
  const parts = text
    .split("\t")
    .map((part, index) => (index % 2 ? svg("tspan", { class: "hx-sub" }, part) : part));
  return svg("text", { x, y, "text-anchor": anchor, class: kind }, ...parts);
}

const ruler = document.createElement("canvas").getContext("2d");

/** `font` is {size, family}. */
export function widthOf(text, font) {
  ruler.font = `${font.size}px ${font.family}`;
  return ruler.measureText(text.replaceAll("\t", "")).width;
}

export function wrapped(text, width, font) {
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && widthOf(longer, font) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
