// Builds the manual from docs/: a page for each file, under manual/. A link to a missing page stops the build.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { root } from "../lib/run.js";

const DOCS = join(root, "docs");
/** The page that Help opens, and the others in the order of the menu. */
const MENU =
  `pictures playground programs stress-test formats plan tables questions builds report teaching sharing
  command-line javascript hosting glossary benchmarks architecture`.split(/\s+/);

const read = (/** @type {string} */ name) => readFileSync(join(DOCS, `${name}.md`), "utf8");
const titleOf = (/** @type {string} */ name) => /^# (.*)/.exec(read(name))?.[1] ?? name;
const fileOf = (/** @type {string} */ name) => `${name === MENU[0] ? "index" : name}.html`;

/** As GitHub makes them, so that one link serves both. @param {string} heading */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/**
 * @param {string} name
 * @param {string} href
 */
function targetOf(name, href) {
  if (/^https?:/.test(href)) return href;
  const [path, anchor] = href.split("#");
  const other = path ? posix.join(posix.dirname(name), path).replace(/\.md$/, "") : name;
  const anchors = [...read(other).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
  if (anchor && !anchors.includes(anchor))
    throw new Error(`docs/${name}.md links to ${href}, which has no such heading`);
  return posix.relative(posix.dirname(name), fileOf(other)) + (anchor ? `#${anchor}` : "");
}

/** @param {string} name */
function pageOf(name) {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type === "link") token.href = targetOf(name, token.href);
    },
    renderer: {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  });
  // What scrolls sideways on a phone must be reachable by keyboard.
  const body = String(marked.parse(read(name))).replace(/<(table|pre)>/g, '<$1 tabindex="0">');
  const top = "../".repeat(name.split("/").length - 1);
  const link = (/** @type {string} */ other) =>
    `<a href="${top}${fileOf(other)}"${other === name ? ' aria-current="page"' : ""}>${titleOf(other)}</a>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titleOf(name)}: the Topolane manual</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}manual.css">
</head>
<body>
<nav aria-label="Manual"><a class="home" href="${top}../">Topolane</a>${MENU.map(link).join("")}</nav>
<main>${body}</main>
</body>
</html>
`;
}

/**
 * @param {string} styleSheet
 * @returns {import("vite").Plugin}
 */
export function manual(styleSheet) {
  return {
    name: "manual",
    apply: "build",
    generateBundle() {
      const files = readdirSync(DOCS, { recursive: true, encoding: "utf8" }).filter((file) =>
        file.endsWith(".md"),
      );
      for (const name of files.map((file) => file.replaceAll("\\", "/").slice(0, -".md".length)))
        this.emitFile({ type: "asset", fileName: `manual/${fileOf(name)}`, source: pageOf(name) });
      this.emitFile({
        type: "asset",
        fileName: "manual/manual.css",
        source: readFileSync(join(root, styleSheet)),
      });
    },
  };
}
