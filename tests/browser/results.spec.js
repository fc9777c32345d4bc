// The results pane: verdicts, the diff, cases, tables, the selection and the what-ifs.

import { COMPILE, INSTALL, manyCases, PLAN } from "./inputs.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  expectText,
  exported,
  figure,
  headline,
  highlightedLines,
  lines,
  notices,
  output,
  paste,
  picture,
  pressOnDemand,
  problemPicker,
  radio,
  results,
  solved,
  tab,
  test,
  visit,
  visitSolved,
} from "./page.js";

const diffRows = (page, side) => page.locator(`.diff-${side} td:last-child`);

test("the checker's headline tells equal, worse and invalid answers apart", async ({ page }) => {
  await visitSolved(page, { problem: "compile", input: COMPILE });
  const verdicts = [
    [lines("5", "lib 0", "lib 1", "tool 0", "app 1", "lib 0"), "Different and equally good"],
    [lines("2", "lib 0", "app 0"), "Valid but 15 worse"],
    [lines("1", "app 0"), /^Invalid: .*lib/],
  ];
  for (const [expected, words] of verdicts) {
    await paste(page, "Expected output", expected);
    await expect(headline(page)).toHaveText(words);
  }
  await expect(editor(page, "Expected output").locator(".cm-lintRange-error")).toHaveText("app 0");
});

test("a wrong output that a misreading gives is said to match it", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL.replace("3\n2", "3\n1"), expected: "1 7\n" });
  await expect(page.locator(".matches")).toHaveText("The output matches ignoring the machine limit.");
  await expect(tab(page, "Diff")).toHaveAttribute("aria-selected", "true");
});

test("the strict diff shows invisible characters, and the lenient one passes them", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL, expected: "1\u00a07\t \r\n" });
  await expect(headline(page)).toHaveText("Differs only in white space");
  await button(page, "See the diff").click();
  await expect(diffRows(page, "theirs")).toHaveText("1‹U+00A0›7→·␍↵");
  await expect(diffRows(page, "ours")).toHaveText("1·7↵");
  await radio(page, "Lenient").check();
  await expect(page.getByText("No differences but in white space.")).toBeVisible();
});

test("the first difference of 100,000 lines is in view", async ({ page }) => {
  const { input, outputLines } = manyCases(100_000);
  await visit(page);
  await drop(results(page), {
    "many.in": input,
    "many.out": `${outputLines.with(87_653, "87654 99").join("\n")}\n`,
  });
  await expect(diffRows(page, "theirs")).toHaveText("87654·99↵");
  await expect(diffRows(page, "theirs")).toBeInViewport();
  await button(page, "Next wrong").click();
  await expect(page.getByLabel("Case", { exact: true })).toHaveValue("87653");
  expect(await page.locator("*").count()).toBeLessThan(5000);
});

test("the case picker shows the verdict of each of 1,000 cases", async ({ page }) => {
  const { input, outputLines } = manyCases(1000);
  await visit(page);
  await drop(results(page), {
    "a.in": input,
    "a.out": lines(...outputLines.with(6, "7 1").with(911, "912 1")),
  });
  const picker = page.getByLabel("Case", { exact: true });
  await expect(picker.locator("option")).toHaveCount(1000);
  await expect(picker.locator("option", { hasText: "invalid" })).toHaveText([/Case 7 /, /Case 912 /]);
  await expect(page.getByText("998 of 1,000 cases right")).toBeVisible();
  await picker.selectOption("499");
  await button(page, "Next case").click();
  await expect(figure(page)).toHaveText("2");
  await button(page, "Next wrong").click();
  await expect(figure(page)).toHaveText("13");
});

test("a click on a line of the input turns to its case", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: manyCases(3).input });
  await editor(page, "Input").getByText("A 4").click();
  await expect(figure(page)).toHaveText("4");
  await expect(highlightedLines(page, "Input")).toHaveText("A 4");
});

test("the output can be copied and downloaded", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visitSolved(page);
  expect(await output(page)).toBe("1 24\n");
  await pressOnDemand(page, "Copy");
  await expect(button(page, "Copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("1 24\n");
});

test("one selection runs through the texts, the pictures, the tables and the search", async ({ page }) => {
  await visitSolved(page, {
    problem: "compile",
    input: COMPILE,
    expected: lines("3", "lib 0", "app 0", "tool 1"),
  });
  await tab(page, "Output").click();
  const expectSelected = async (name, inputLine) => {
    await expect(highlightedLines(page, "Input")).toHaveText(inputLine);
    await expect(highlightedLines(page, "Expected output")).toContainText(name);
    await expect(page.locator(".inspector")).toContainText(name);
  };
  await editor(page, "Input").getByText("lib 10 30").click();
  await expectSelected("lib", "lib 10 30");
  await expect(highlightedLines(page, "Our output")).toHaveText([/^lib/, /^lib/]);
  await editor(page, "Our output").getByText("tool").click();
  await expectSelected("tool", "tool 20 1");
  await editor(page, "Expected output").getByText("app").click();
  await expectSelected("app", "app 20 1");
  await picture(page, "Graph").locator("svg").getByText("lib", { exact: true }).click({ force: true });
  await expectSelected("lib", "lib 10 30");
  await page.getByLabel("Search by name").fill("OO");
  await expectSelected("tool", "tool 20 1");
  await tab(page, "Tables").click();
  await page.getByRole("tabpanel").getByRole("button", { name: "app" }).click();
  await expectSelected("app", "app 20 1");
});

test("the table of targets sets their points beside ours", async ({ page }) => {
  await visitSolved(page, {
    problem: "compile",
    input: COMPILE,
    expected: lines("3", "lib 0", "app 0", "tool 1"),
  });
  await tab(page, "Tables").click();
  const row = (name) => page.locator(".figures tbody tr", { hasText: name });
  await expect(page.locator(".figures thead").first()).toContainText("OursExpected");
  await expect(row("tool").locator("mark").last()).toHaveText("0");
  await expect(row("app").locator("mark")).toHaveCount(0);
});

test("a long table is paged, and turns to the selected task", async ({ page }) => {
  const rows = Array.from({ length: 400 }, (_, index) => `job${index},1,`);
  await visitSolved(page, {
    problem: "plan",
    input: lines("task,duration,depends_on", ...rows),
    view: "tables",
  });
  await expect(page.locator(".table-block:has(.pager)").first().locator("tbody tr")).toHaveCount(50);
  await button(page, "Next rows").first().click();
  await expect(page.locator(".pager").first()).toContainText("51–100 of 400");
  await page.getByLabel("Search by name").fill("job333");
  await expect(page.locator(".figures [aria-current]").first()).toContainText("job333");
});

test("another number of machines edits the input and solves again", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL });
  await button(page, "One fewer").click();
  await expect(figure(page)).toHaveText("9");
  await expectText(page, "Input", INSTALL.replace("3\n2", "3\n1"));
  await button(page, "One more").click({ clickCount: 3 });
  await expectText(page, "Input", INSTALL.replace("3\n2", "3\n4"));
  await page.getByRole("spinbutton", { name: "Machines" }).fill("1");
  await page.keyboard.press("Enter");
  await expect(figure(page)).toHaveText("9");
});

test("plan takes a number of machines, a point of the curve and a new duration", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: PLAN, machines: 2, selection: "build" });
  await expect(figure(page)).toHaveText("9");
  await page.getByLabel("Duration", { exact: true }).fill("soon");
  await page.keyboard.press("Enter");
  await expect(notices(page)).toContainText("The input was not changed: expected a duration");
  await page.getByLabel("Duration", { exact: true }).fill("10");
  await page.keyboard.press("Enter");
  await expect(figure(page)).toHaveText("13");
  await expectText(page, "Input", PLAN.replace("build,6", "build,10"));
  await tab(page, "Curve").click();
  await page
    .getByRole("tabpanel")
    .getByRole("button", { name: /^1 machine/ })
    .click();
  await expect(figure(page)).toHaveText("17");
  await expect(page.getByRole("spinbutton", { name: "Machines" })).toHaveValue("1");
  await editor(page, "Input").press("ControlOrMeta+z");
  await expect(page.getByLabel("Duration", { exact: true })).toHaveValue("6");
  await expect(figure(page)).toHaveText("13");
});

test("an install case opens in plan, where a better order shows", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: lines("1", "3", "2", "A 1", "B 1", "C 2") });
  await choose(page, "More", "Open in plan");
  await expect(problemPicker(page)).toHaveValue("plan");
  await expect(notices(page)).toContainText("In install it takes 3 minutes");
  await solved(page);
  await expect(figure(page)).toHaveText("2");
});

test("the schedule and the pictures are exported", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL });
  const text = async (label) => (await exported(page, label)).bytes.toString();
  expect(await text("Our output as CSV")).toContain("C,Machine 1,3,7");
  expect(await text("Graph as DOT")).toMatch(/^digraph.*->/s);
  expect(JSON.parse(await text("Our output as trace")).traceEvents).toContainEqual(
    expect.objectContaining({ name: "C" }),
  );
  for (const which of ["Timeline", "Graph"]) {
    expect(await text(`${which} as SVG`)).toMatch(/<svg.*>C</s);
    const { name, bytes } = await exported(page, `${which} as PNG`);
    expect([name, bytes.toString("latin1", 1, 4)]).toEqual([`install-${which.toLowerCase()}.png`, "PNG"]);
  }
});

test("a click on a command puts the time cursor on it, and stepping highlights the next", async ({
  page,
}) => {
  await visitSolved(page, {
    problem: "depend",
    input: lines("1", "DEPEND a b", "INSTALL a", "REMOVE b", "LIST", "END"),
  });
  await editor(page, "Input").getByText("REMOVE b").click();
  await expect(page.locator(".inspector")).toContainText("REMOVE b");
  await page.locator(".inspector").getByRole("slider").press("ArrowRight");
  await expect(highlightedLines(page, "Input")).toHaveText("LIST");
});

test("a machine that is taken away comes back as it was, and a refusal gives its reason", async ({
  page,
}) => {
  await visitSolved(page, { problem: "assign" });
  await button(page, "One fewer").click();
  await expect(figure(page)).not.toHaveText("120");
  await button(page, "One more").click();
  await expect(figure(page)).toHaveText("120");
  await paste(page, "Input", lines("1", "1 10 1 1 2", "2", "1 1", "2 1", "1", "1 1 9", "0", "0"));
  await expect(figure(page)).toHaveText("11");
  await button(page, "One fewer").click();
  await expect(notices(page)).toContainText("task 1 may only run on machines after number 1");
  await expect(page.getByRole("spinbutton", { name: "Machines" })).toHaveValue("2");
});

test("both outputs follow the command under the time cursor", async ({ page }) => {
  const input = lines("1", "DEPEND a b", "INSTALL a", "REMOVE b", "END");
  const expected = lines("Instaluji b.", "Instaluji a.", "b je stale potreba.");
  await visitSolved(page, { problem: "depend", input, expected });
  await editor(page, "Input").getByText("REMOVE b").click();
  for (const name of ["Our output", "Expected output"])
    await expect(highlightedLines(page, name)).toHaveText("b je stale potreba.");
});

test("durations that name their units are summed up in working days", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: lines("a,2d", "b,4h,a") });
  await expect(figure(page)).toHaveText("2.5 d");
});

test("the diff shows both sides of the first difference on a small laptop", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const { input, outputLines } = manyCases(40);
  const expected = lines(...outputLines.map((line, index) => (index < 10 ? line : `${line}0`)));
  await visitSolved(page, { problem: "install", input, expected });
  await tab(page, "Diff").click();
  for (const side of [".diff-ours", ".diff-theirs"])
    await expect(page.locator(side).first()).toBeInViewport({ ratio: 0.9 });
});

test("an input in the place of the expected output is named as one", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL, expected: INSTALL });
  await expect(headline(page)).toContainText("looks like an input of install");
});
