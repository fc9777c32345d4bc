// Builds the manual from docs/: a page for each file, under manual/. A link to a missing page stops the build.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import { root } from "../lib/run.js";

const DOCS = join(root, "docs");
/** The pages under each heading of the menu. */
const MENU = {
  Guides: "guides",
  "Using the page": "playground stress-test teaching sharing",
  Inputs: "formats plan tables builds report",
  "Beyond the page": "command-line javascript model hosting",
  Background: "glossary benchmarks architecture",
};
/** The page that Help opens. */
const FIRST = "guides";

const read = (/** @type {string} */ name) => readFileSync(join(DOCS, `${name}.md`), "utf8");
const titleOf = (/** @type {string} */ name) => /^# (.*)/.exec(read(name))?.[1] ?? name;
const fileOf = (/** @type {string} */ name) => `${name === FIRST ? "index" : name}.html`;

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
  const menu = Object.entries(MENU).map(
    ([title, names]) => `<p>${title}</p>${names.split(" ").map(link).join("")}`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; style-src 'self'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${titleOf(name)}: the Topolane manual</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}manual.css">
<script src="${top}theme.js"></script>
</head>
<body>
<nav aria-label="Manual"><a class="home" href="${top}../">Topolane</a>${menu.join("")}</nav>
<main>${body}</main>
</body>
</html>
`;
}

/**
 * @param {Record<string, string>} assets The source of each file that the pages load, by its name.
 * @returns {import("vite").Plugin}
 */
export function manual(assets) {
  return {
    name: "manual",
    apply: "build",
    generateBundle() {
      const files = readdirSync(DOCS, { recursive: true, encoding: "utf8" }).filter((file) =>
        file.endsWith(".md"),
      );
      for (const name of files.map((file) => file.replaceAll("\\", "/").slice(0, -".md".length)))
        this.emitFile({ type: "asset", fileName: `manual/${fileOf(name)}`, source: pageOf(name) });
      for (const [name, source] of Object.entries(assets))
        this.emitFile({
          type: "asset",
          fileName: `manual/${name}`,
          source: readFileSync(join(root, source)),
        });
    },
  };
}
