// What the first screen says about a large or a wrong input: groups, folds, the broken rule, and the losses.

import { readFileSync } from "node:fs";
import { expectAxeClean } from "./axe.js";
import { dataPath } from "./data.js";
import { manyCases } from "./inputs.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  exported,
  headline,
  lines,
  paste,
  pressOnDemand,
  results,
  solved,
  tab,
  test,
  visit,
  visitSolved,
  whoseOutput,
} from "./page.js";
import { bar, chart, graph, node, show, stage } from "./pictures.js";

const range = (count, row) => Array.from({ length: count }, (_, index) => row(index));
/** 100 tasks "map", 60 tasks "sort" that each need one, and a report that needs those. */
const STAGES = lines(
  "task,duration,needs",
  ...range(100, (index) => `map_${index},3,`),
  ...range(60, (index) => `sort_${index},1,map_${index}`),
  `report,40,${range(60, (index) => `sort_${index}`).join(" ")}`,
);

test("the legend gives each group's share, and a click highlights the group", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: STAGES, machines: 4 });
  await expect(chart(page).getByRole("listitem")).toHaveText(["map 75%", "sort 15%", "report 10%"]);
  const fills = { map_1: "rgb(119, 170, 221)", map_2: "rgb(119, 170, 221)", report: "rgb(68, 187, 153)" };
  for (const [name, fill] of Object.entries(fills))
    await expect(bar(page, name).locator(".shape")).toHaveCSS("fill", fill);
  await button(page, "sort 15%").click();
  await expect(chart(page).locator(".bar:not(.is-dim)")).toHaveCount(60);
  await choose(page, "More", "Graph");
  await expect(node(page, "map")).toHaveClass(/is-dim/);
  await expectAxeClean(page);
});

test("a large graph opens folded, unfolds on a click, and is exported as it is shown", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: STAGES, machines: 4 });
  await choose(page, "More", "Graph");
  await expect(graph(page).locator(".node")).toHaveText(["map100 tasks", "sort60 tasks", "report40"]);
  await stage(graph(page)).focus();
  await button(page, "Unfold sort: 60 tasks").press("Enter");
  await expect(graph(page).locator(".node")).toHaveCount(11);
  const svg = (await exported(page, "Graph as SVG")).bytes.toString();
  for (const part of ["52 more", "map 75%", "rgb(119, 170, 221)"]) expect(svg).toContain(part);
  await button(page, "Fold by group").click();
  await page.getByLabel("Search by name").fill("map_7");
  await expect(node(page, "map_7").locator(".shape")).toHaveClass(/is-selected/);
});

test("a chain of 100 is whole and in sight, and implied edges have a switch", async ({ page }) => {
  const chain = range(
    100,
    (index) =>
      `t${index},1,${[index - 1, index - 2].flatMap((need) => (need < 0 ? [] : `t${need}`)).join(" ")}`,
  );
  await show(page, "plan", lines(...chain));
  await choose(page, "More", "Graph");
  await expect(graph(page).locator(".node")).toHaveCount(100);
  const [inner, outer] = [
    await graph(page).locator(".diagram").boundingBox(),
    await stage(graph(page)).boundingBox(),
  ];
  expect(inner.width <= outer.width && inner.height <= outer.height).toBe(true);
  expect((await node(page, "t50").boundingBox()).height).toBeGreaterThan(9);
  await expect(graph(page).locator(".diagram .edge")).toHaveCount(99);
  await page.getByLabel("Show 98 implied edges").check();
  await expect(graph(page).locator(".diagram .edge")).toHaveCount(197);
});

test("the page opens on the first wrong case, and asks whose output it is", async ({ page }) => {
  const { input, outputLines } = manyCases(100);
  await visitSolved(page, { problem: "install", input });
  await paste(page, "Expected output", lines(...outputLines.with(36, "37 999")));
  await expect(page.getByLabel("Case", { exact: true })).toHaveValue("36");
  await button(page, "It is mine").click();
  await expect(whoseOutput(page)).toHaveValue("yours");
  await expect(page.locator(".verdict-subject")).toContainText("Your output is wrong");
  await expect(page.locator(".diff-theirs td").first()).toHaveText("Yours");
  await button(page, "Previous case").click();
  await expect(page.getByLabel("Case", { exact: true })).toHaveValue("35");
  await page.reload();
  await expect(editor(page, "Your output")).toBeVisible();
});

test("where many answers are right, the broken rule leads, with its lines and bars", async ({ page }) => {
  const run = (program, from, to) => `Program ${program} runs in region 1 from ${from} to ${to}`;
  const expected = lines(
    "Case 1",
    "Average turnaround time = 3.67",
    run(1, 4, 6),
    run(2, 0, 2),
    run(3, 1, 3),
  );
  await visitSolved(page, {
    problem: "partition",
    input: lines("1 3", "9", "1 1 2", "1 1 2", "1 1 2", "0 0"),
    expected,
  });
  await expect(page.getByRole("region", { name: "Comparison" })).toContainText("“overlap” is broken");
  await expect(page.getByRole("table", { name: "The lines involved" }).getByRole("rowheader")).toHaveText([
    "Line 4",
    "Line 5",
  ]);
  await expect(chart(page).locator(".involved")).toHaveCount(2);
  await expect(chart(page).locator(".differs")).toHaveCount(0);
  await expectAxeClean(page);
  await tab(page, "Diff").click();
  await expect(page.locator(".diff-theirs").first()).toBeVisible();
});

test("a submission is compared by the points that each target loses", async ({ page }) => {
  const input = lines("3 3 1", "a 5 1", "0", "b 5 1", "0", "c 5 1", "0", "a 5 1", "b 10 2", "c 1500 4");
  await visitSolved(page, { problem: "compile", input, expected: lines(2, "b 0", "a 0") });
  const table = page.getByRole("table", { name: "Points lost" });
  await expect(table.getByRole("row", { name: /^c/ })).toContainText("Not attempted");
  await button(table, "Target").click();
  await expect(table.getByRole("rowheader").last()).toHaveText("c");
  await button(table, "b").click();
  await expect(bar(page, "b", "theirs")).toHaveClass(/is-selected/);
  await expect(chart(page).locator(".later-markers").first()).toHaveText("1 later ›");
});

test("the input folds away, is downloaded, and starts at its top when it is new", async ({ page }) => {
  const table = (name) => lines(...range(300, (index) => `${name}${index},1`));
  await visitSolved(page, { problem: "plan", input: table("old") });
  const scroller = page.locator(".input-box .cm-scroller");
  await scroller.evaluate((element) => element.scrollTo(0, 2000));
  await drop(results(page), { "new.csv": table("new") });
  await button(page, "Show the input").click();
  await expect(editor(page, "Input").getByText("new0,1", { exact: true })).toBeInViewport();
  await solved(page);
  const download = page.waitForEvent("download");
  await pressOnDemand(page, "Download the input");
  expect(readFileSync(await (await download).path(), "utf8")).toBe(table("new"));
  await button(page, "Hide the input").click();
  expect((await results(page).boundingBox()).width).toBeGreaterThan(1350);
  await button(page, "Show the input").click();
  await expect(editor(page, "Input")).toBeVisible();
});

test("the step button stays under the pointer", async ({ page }) => {
  await visitSolved(page, { problem: "depend" });
  const before = await button(page, "Step forward").boundingBox();
  for (let step = 0; step < 12; step++) {
    await button(page, "Step forward").click();
    expect(await button(page, "Step forward").boundingBox()).toEqual(before);
  }
});

test("a damaged plain link says so", async ({ page }) => {
  for (const fragment of ["problem=install&inp", "problem=install&imput=1%0A1", "problem=install&"]) {
    await page.goto("about:blank");
    await visit(page, fragment);
    await expect(page.getByRole("alert")).toContainText("cut short or damaged");
  }
});

test("a first visit shows the three ways in, and Help leads to the guides", async ({ page }) => {
  await visit(page);
  await expect(page.getByRole("navigation", { name: "Ways in" })).toContainText(
    /a contest problem.*my program.*my build or plan/,
  );
  await button(page, "my build or plan").click();
  await expect(tab(page, "Findings")).toHaveAttribute("aria-selected", "true");
  const opened = page.waitForEvent("popup");
  await page.getByRole("link", { name: "Help" }).click();
  const manual = await opened;
  await expect(manual.getByRole("main")).toContainText(/Solve a contest problem[\s\S]*Plan a project/);
  await expectAxeClean(manual);
  await manual.getByRole("navigation").getByRole("link", { name: "Builds" }).click();
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("Builds");
});

test("on a phone the first screen has a picture", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await visit(page);
  await expect(bar(page, "P")).toBeInViewport();
});

test("Montage opens as its eight kinds of step, and the jury's largest case whole", async ({ page }) => {
  await visit(page);
  const montage = readFileSync(dataPath("graphs/wfformat/montage-chameleon-2mass-03d-001.json"));
  await drop(results(page), { "montage.json": montage });
  await button(page, "Show the graph").click();
  await expect(node(page, "mProject")).toBeVisible();
  await expect(graph(page).locator(".node")).toHaveCount(8);
  await drop(results(page), {
    "official.in": readFileSync(dataPath("install/official.in")),
    "official.out": readFileSync(dataPath("install/official.out")),
  });
  await expect(headline(page)).toHaveText(/Identical|white space/);
  const cases = page.getByLabel("Case", { exact: true });
  await cases.selectOption(
    await cases.locator("option", { hasText: "25 packages" }).first().getAttribute("value"),
  );
  await expect(graph(page).locator(".node")).toHaveCount(25);
});
