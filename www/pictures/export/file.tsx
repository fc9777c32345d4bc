// A figure as an SVG or PNG file that needs nothing from the page.

import { render } from "preact";
import type { Size } from "../frame/geometry.ts";
import { SWATCH } from "../frame/Legend.tsx";
import { fitText, textWidth } from "../frame/text.ts";
import type { Figure } from "./figure.ts";

const PADDING = 12;
const LINE = 20;
/** Browsers refuse a larger canvas. */
const PNG = { scale: 2, longestSide: 32_000, area: 8192 ** 2 };

/** What the style sheets set on shapes. All of these are inherited. */
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray"];
const LINES = ["stroke-linecap", "stroke-linejoin", "shape-rendering", "paint-order"];
const TYPE = ["font-family", "font-size", "font-weight", "text-anchor"];
/** Characters that XML has no way to write. Names may hold them. */
const NOT_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** The figure on its own background, under its title and over its legend. */
function standaloneSvg({ title, note, legend, drawing, width, height }: Figure) {
  const top = PADDING + (note ? 2 : 1) * LINE;
  let [x, y] = [PADDING, top + height + PADDING];
  const keys = legend.map(({ label, swatch }) => {
    const length = SWATCH.width + 5 + textWidth(label) + 16;
    if (x > PADDING && x + length > width) [x, y] = [PADDING, y + LINE];
    x += length;
    return (
      <g key={label} transform={`translate(${x - length} ${y})`}>
        {swatch}
        <text x={SWATCH.width + 5} y={SWATCH.height / 2}>
          {label}
        </text>
      </g>
    );
  });
  const size = { width: Math.ceil(width), height: Math.ceil(y + LINE + PADDING / 2) };
  const element = (
    <svg {...size} viewBox={`0 0 ${size.width} ${size.height}`} role="img">
      <title>{title}</title>
      <rect class="backdrop" {...size} />
      <text class="strong" x={PADDING} y={PADDING + LINE / 3}>
        {fitText(title, width - 4 * PADDING)}
      </text>
      {note && (
        <text x={PADDING} y={PADDING + LINE + LINE / 3}>
          {fitText(note, width - 2 * PADDING)}
        </text>
      )}
      <g transform={`translate(0 ${top})`}>{drawing}</g>
      {keys}
    </svg>
  );
  return { element, size };
}

/** Writes the computed style into attributes, where it differs from the parent's. */
function withStyleInlined(svg: Element): Element {
  const copy = svg.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll("*")];
  for (const [index, element] of [svg, ...svg.querySelectorAll("*")].entries()) {
    const target = copies[index];
    const style = getComputedStyle(element);
    const inherited =
      index > 0 && element.parentElement ? getComputedStyle(element.parentElement) : undefined;
    for (const property of [...PAINT, ...LINES, ...TYPE]) {
      const value = style.getPropertyValue(property);
      if (value !== inherited?.getPropertyValue(property)) target?.setAttribute(property, value);
    }
    // Many SVG readers ignore `dominant-baseline`, so the text is lowered by hand.
    if (element.tagName === "text") target?.setAttribute("dy", "0.35em");
    for (const name of ["class", "tabindex", "role"]) target?.removeAttribute(name);
  }
  return copy;
}

function svgOf(figure: Figure): { text: string; size: Size } {
  const { element, size } = standaloneSvg(figure);
  const host = document.body.appendChild(document.createElement("div"));
  host.className = "pic pic-hidden";
  try {
    render(element, host);
    const text = new XMLSerializer().serializeToString(withStyleInlined(host.firstElementChild ?? host));
    return { text: `<?xml version="1.0" encoding="UTF-8"?>\n${text.replace(NOT_XML, "\uFFFD")}\n`, size };
  } finally {
    render(null, host);
    host.remove();
  }
}

async function rasterised(svg: Blob, { width, height }: Size): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  try {
    await image.decode();
    const scale = Math.min(
      PNG.scale,
      PNG.longestSide / Math.max(width, height),
      Math.sqrt(PNG.area / (width * height)),
    );
    const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function fileOf(figure: Figure, format: "svg" | "png"): Promise<Blob> {
  const { text, size } = svgOf(figure);
  const svg = new Blob([text], { type: "image/svg+xml" });
  return format === "svg" ? svg : rasterised(svg, size);
}
