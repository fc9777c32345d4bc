// Browsers that cannot run the page are told so, and the input is never blamed.

import { INSTALL } from "./inputs.js";
import { expect, pick, plainLink, results, test, visit } from "./page.js";

const LINK = `./#${plainLink({ problem: "install", input: INSTALL })}`;
const TOO_OLD = "This browser is too old for Topolane. It needs Chrome or Edge 119, Firefox 121, Safari 17.4";

const BROWSERS = [
  ["Promise.withResolvers", () => delete Promise.withResolvers, TOO_OLD],
  ["SIMD", () => Object.assign(WebAssembly, { validate: () => false }), TOO_OLD],
  [":has()", () => Object.assign(CSS, { supports: () => false }), TOO_OLD],
  ["WebAssembly", () => delete window.WebAssembly, "needs WebAssembly, which is turned off"],
];

for (const [feature, remove, message] of BROWSERS) {
  test(`a browser without ${feature} is told so, and the link and storage stay untouched`, async ({
    page,
  }) => {
    await page.addInitScript(remove);
    await page.goto(LINK, { waitUntil: "networkidle" });
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(page.locator("#app > *")).toHaveCount(1);
    expect(page.url()).toContain("problem=install");
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });
}

test("the message needs none of the page's modules", { tag: "@provokes-errors" }, async ({ page }) => {
  await page.addInitScript(() => delete Promise.withResolvers);
  await page.route("**/index-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "?" }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText(TOO_OLD);
});

test("a wasm module that does not compile is not blamed on the input", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill({ body: "no module" }));
  await visit(page);
  await pick(page, "depend");
  await expect(results(page)).toContainText("This browser could not start the solver");
  await expect(results(page)).not.toContainText("this input");
});
