// The Content-Security-Policy, and names that look like markup or code.

import {
  button,
  choose,
  expect,
  exported,
  figure,
  highlightedLines,
  lines,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";

test("the page loads only from its own folder, and fetches the core once", async ({
  page,
  context,
  baseURL,
}) => {
  const urls = [];
  context.on("request", (request) => urls.push(request.url()));
  await visitSolved(page, { problem: "assign" });
  expect(urls.filter((url) => !url.startsWith(baseURL))).toEqual([]);
  expect(urls.filter((url) => url.endsWith(".wasm"))).toHaveLength(1);
});

test("the sample is shown before the core arrives, which then takes over", async ({ page }) => {
  let deliver;
  const delivery = new Promise((resolve) => {
    deliver = resolve;
  });
  await page.route("**/*.wasm", (route) => delivery.then(() => route.continue()));
  await visitSolved(page);
  await expect(figure(page)).toHaveText("24");
  deliver();
  expect((await exported(page, "Graph as DOT")).bytes.toString()).toContain("digraph");
});

test("the policy allows no inline script or style", { tag: "@provokes-errors" }, async ({ page }) => {
  await visit(page);
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|\*|http/);
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    return window.ran;
  });
  expect(ran).toBeUndefined();
});

test("odd names stay text in the page and in the exports", async ({ page }) => {
  const names = ["<img src=x>", "=1+1", "__proto__", 'a"b', "</svg><b>"];
  const rows = names.map((name) => `"${name.replaceAll('"', '""')}",2,`);
  await visitSolved(page, {
    problem: "plan",
    input: lines("task,duration,depends_on", ...rows),
    expected: "<b>x</b>",
  });
  for (const [index, name] of names.entries()) {
    await page.getByLabel("Search by name").fill(name);
    await expect(highlightedLines(page, "Input")).toHaveText(rows[index]);
    await expect(page.locator(".inspector")).toContainText(name);
  }
  for (const [name, markup] of [
    ["Diff", "<b>x</b>"],
    ["Tables", names[0]],
  ]) {
    await tab(page, name).click();
    await expect(page.getByRole("tabpanel")).toContainText(markup);
    await expect(page.locator("main :is(img[src=x], b)")).toHaveCount(0);
  }
  await solved(page);
  expect((await exported(page, "Our output as CSV")).bytes.toString()).not.toMatch(/^"?=/m);
  await choose(page, "More", "Graph");
  await expect(page.locator(".node")).toHaveCount(names.length);
  const svg = (await exported(page, "Graph as SVG")).bytes.toString();
  expect(svg).toContain("&lt;img src=x");
  expect(svg).not.toContain("<img");
  await expect(button(page, "Export")).toBeFocused();
});
