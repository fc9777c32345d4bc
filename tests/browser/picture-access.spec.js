// The pictures under axe, in the states that only use brings about.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { button, expect, pressOnDemand, test } from "./page.js";
import { bar, FAN, show } from "./pictures.js";

async function expectNoViolations(page) {
  const { violations } = await new AxeBuilder({ page }).include(".pic").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`selection, cursor, faults, tables and handles pass in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const [input, output] = ["in", "out"].map((part) =>
      readFileSync(`src/problems/assign/sample.${part}`, "utf8"),
    );
    await show(page, "assign", input, output.replace("2 23 1 1", "2 23 1 2"));
    await button(page, "Step forward").click();
    await bar(page, "5").click();
    await expectNoViolations(page);
    await pressOnDemand(page, "Show the chart as a table");
    await pressOnDemand(page, "Show the graph as a table");
    await expectNoViolations(page);
    await page.goto("about:blank");
    await show(page, "install", FAN);
    await expectNoViolations(page);
  });
}
