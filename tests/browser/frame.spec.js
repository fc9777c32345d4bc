// The frame of the page: how few controls it shows, how large its chart is, what leads, and what can be saved.

import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expectAxeClean } from "./axe.js";
import { dataPath } from "./data.js";
import { COMPILE, INSTALL, manyCases, PLAN } from "./inputs.js";
import {
  button,
  choose,
  drop,
  editor,
  expect,
  exported,
  figure,
  headline,
  lines,
  notices,
  output,
  paste,
  results,
  saved,
  setCapacity,
  showInput,
  solved,
  test,
  visit,
  visitSolved,
  whoseOutput,
} from "./page.js";
import { bar, chart, graph, stage, windowOf } from "./pictures.js";

const CONTROLS = "button, a[href], input, select, textarea, summary, [role=textbox], [role=button]";
const range = (count, row) => Array.from({ length: count }, (_, index) => row(index));

/** 600 steps in 12 groups, of which "link" is by far the longest. */
const BUILD = lines(
  "task,duration,depends_on,group",
  ...range(
    600,
    (index) => `unit${index},${3 + (index % 7)},${index < 50 ? "" : `unit${index % 50}`},part${index % 12}`,
  ),
  "link,60,unit1 unit2,part0",
);
const SHOP = lines(
  "4 3",
  ...range(4, (job) => range(3, (at) => `${(job + at) % 3} ${2 + job * at}`).join(" ")),
);

/** Those that are scrolled out of sight count too. The pointer rests in a corner. */
async function countControls(page) {
  await page.mouse.move(0, 0);
  return page.locator(CONTROLS).filter({ visible: true }).count();
}

async function expectCalm(page, files) {
  await page.addInitScript(() => localStorage.setItem("topolane.preferences.v1.budget", "1"));
  await visitSolved(page);
  await drop(results(page), files);
  await expect(button(page, "Show the input")).toBeVisible();
  await expect(stage(chart(page))).not.toHaveAccessibleName(/: 9 bars on 2 lanes/);
  await solved(page);
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  expect(await countControls(page)).toBeLessThanOrEqual(45);
  const { width, height } = await chart(page).boundingBox();
  expect((width * height) / (1440 * 900)).toBeGreaterThanOrEqual(0.4);
  await expect(chart(page).locator(".bar text, .callout").first()).toBeVisible();
}

test("the sample project opens on a calm page", async ({ page }) => {
  await visitSolved(page);
  await choose(page, "Open", "A sample project");
  await expect(page.locator(".finding").first()).toBeVisible();
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  expect(await countControls(page)).toBeLessThanOrEqual(45);
});

test("a first visit shows at most 30 controls, and one box to compare with", async ({ page }) => {
  await visitSolved(page);
  expect(await countControls(page)).toBeLessThanOrEqual(30);
  await expect(
    page.getByRole("heading", { name: "The installation takes 24 minutes on 2 machines" }),
  ).toBeVisible();
  await expect(page.getByText("Output", { exact: true })).toHaveCount(0);
});

test("a dropped plan gets a sentence, a large chart with its longest bar named, and the findings", async ({
  page,
}) => {
  await expectCalm(page, { "build.csv": BUILD });
  await expect(page.locator(".answer")).toHaveText(/^601 tasks can be done in 65 with no limit on machines$/);
  await expect(chart(page).locator(".bar, .callout").getByText("link", { exact: true })).toBeVisible();
  await expect(page.locator(".finding").first()).toBeInViewport();
  await expectAxeClean(page);
  await page.reload();
  await expect(page.locator(".file-names")).toHaveText("build.csv");
  await expect(editor(page, "Input")).toBeHidden();
});

for (const paths of [
  ["builds/ninja-firmware/graph.dot", "builds/ninja-firmware/ninja_log"],
  ["compile/d_typical.in", "compile/submissions/d_typical.1.out"],
  ["shops/psplib/j1201_1.sm"],
]) {
  test(`${paths[0]} opens on a calm page`, async ({ page }) => {
    await expectCalm(
      page,
      Object.fromEntries(paths.map((path) => [basename(path), readFileSync(dataPath(path))])),
    );
  });
}

test("a job shop's graph takes no panel, and a file with an error opens its text", async ({ page }) => {
  await expectCalm(page, { "shop.txt": SHOP });
  await expect(graph(page)).toHaveCount(0);
  await choose(page, "More", "Graph");
  await expect(graph(page).locator(".node")).toHaveCount(12);
  await drop(results(page), { "broken.csv": lines("task,duration", "a,soon") });
  await expect(editor(page, "Input").locator(".cm-lintRange-error")).toBeVisible();
});

test("lanes that are too many stay legible, and can all be shown", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: lines(...range(300, (index) => `t${index},5`)) });
  const named = chart(page).locator(".bar text");
  await expect(named.first()).toBeVisible();
  await button(page, "Show all 300 lanes").click();
  await expect(named).toHaveCount(0);
  await expect(chart(page).locator(".lane").last()).toContainText(/Machine 29\d/);
});

test("a dropped submission leads with its score, then its losses, and offers ours", async ({ page }) => {
  await visit(page);
  await drop(results(page), { "a.in": COMPILE, "a.out": lines("2", "lib 0", "app 0") });
  await expect(page.locator(".verdict-subject")).toHaveText("Your score is 15");
  await expect(page.locator(".summary-figures")).toContainText("OursScore30");
  await expect(page.getByRole("table", { name: "Points lost" })).toBeInViewport();
  const { bytes } = await saved(page, button(page, "Download our output"));
  expect(bytes.toString()).toBe(await output(page));
});

test("Export says whose each file is, and has the tables", async ({ page }) => {
  const mine = lines("task,machine,start,end", "=a,1,2,6", "b,1,0,2");
  await visitSolved(page, { problem: "plan", input: lines("task,duration", "=a,4", "b,2"), expected: mine });
  await choose(page, "More", "From the expected output");
  await expect(button(page, "Stop editing")).toBeVisible();
  const text = async (label) => (await exported(page, label)).bytes.toString();
  expect(await text("Your output as text")).toBe(mine);
  expect(await text("Your output as CSV")).toMatch(/a,[^,]*1,2,6/);
  expect(await text("Our output as CSV")).toMatch(/a,[^,]*,0,4/);
  expect(await text("Earliest and latest times (ours) as CSV")).toMatch(/^'=a,4,0,4/m);
  expect(await text("The textbook rules as CSV")).toContain("Shortest first,4");
});

test("Export writes a plan as a workbook, XML and Mermaid, which open again with its dates", async ({
  page,
}) => {
  const input = lines(
    "# Topolane project",
    "# start: 2027-03-01",
    "Task,Duration,Assignee",
    "a,2 d,Ann",
    "b,4 d,Ann",
  );
  await visitSolved(page, { problem: "plan", input });
  expect((await exported(page, "Our plan as Project XML")).bytes.toString()).toContain(
    "<Finish>2027-03-08T17:00:00<",
  );
  expect((await exported(page, "Our plan as Mermaid")).bytes.toString()).toContain("excludes weekends");
  const { bytes } = await exported(page, "Our plan as Excel");
  await drop(results(page), { "plan.xlsx": bytes });
  await expect(notices(page)).toContainText("Opened the sheet “Tasks” of plan.xlsx");
  await expect(figure(page)).toContainText("8 Mar 2027");
});

const DUE = lines("task,duration,runs_on,due,family,setup", "a,3,press,4,red,1", "b,2,press,5,blue,2");

test("the saved rules have the figure that their table shows", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: DUE });
  const rules = (await exported(page, "The textbook rules as CSV")).bytes.toString();
  expect(rules).toMatch(/Rule,Tardiness\s+Input order,3\s/);
});

test("a change that is tried by key keeps the focus, and is named under the headline", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: DUE });
  await button(page, "Try No set-ups").first().press("Enter");
  await expect(figure(page)).toHaveText("0");
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expect(page.locator(".findings:focus")).toHaveCount(1);
  await page.reload();
  await expect(page.locator(".summary")).toContainText("Assuming: No set-ups");
});

test("a capacity and a rule of the shop are named, also if they leave no schedule", async ({ page }) => {
  const rows = ["A,a1,saw,1,1", "A,a2,booth,2,9", "B,b1,booth,4,4", "B,b2,saw,1,9"];
  await visitSolved(page, { problem: "plan", input: lines("job,task,machine,duration,latest_end", ...rows) });
  await expect(page.locator(".in-force")).toHaveCount(0);
  await choose(page, "More", "No waiting within a job");
  await expect(page.locator(".unsolved")).toContainText("Assuming: No waiting within a job");
  await choose(page, "More", "No waiting within a job");
  await page.getByText("How many of each machine").click();
  await setCapacity(page, "booth", "2");
  await expect(page.locator(".summary")).toContainText("Assuming: 2 of booth available");
});

test("links keep the zoom, and whose output it is", async ({ page }) => {
  await visitSolved(page, { problem: "install", input: INSTALL, expected: "1 8\n" });
  await button(page, "It is mine").click();
  await bar(page, "A").click();
  for (const key of ["+", "+", "ArrowRight", "ArrowRight", "ArrowRight"]) await stage(chart(page)).press(key);
  await expect.poll(async () => (await windowOf(page)).from).toBeGreaterThan(0.39);
  const sent = await windowOf(page);
  await button(page, "Share").click();
  for (const link of await Promise.all(
    ["Link", "Plain link"].map((name) => editor(page, name).inputValue()),
  )) {
    await page.goto("about:blank");
    await page.goto(link);
    await solved(page);
    await expect(whoseOutput(page)).toHaveValue("yours");
    const { from, span } = await windowOf(page);
    expect([from, span]).toEqual([expect.closeTo(sent.from), expect.closeTo(sent.span)]);
  }
});

test("the diff follows Next wrong, also past the end of its list", async ({ page }) => {
  const { input, outputLines } = manyCases(3000);
  await visit(page);
  const wrong = outputLines.map((line, index) =>
    index % 2 === 0 && (index < 10 || index > 200) ? `${line}0` : line,
  );
  await drop(results(page), { "a.in": input, "a.out": lines(...wrong) });
  const row = (number) => page.locator(".diff-theirs").getByText(new RegExp(`^${number}·`));
  await page.getByLabel("Case", { exact: true }).selectOption("8");
  await button(page, "Next wrong").click();
  await expect(row(203)).toBeInViewport();
  await page.getByLabel("Case", { exact: true }).selectOption("2000");
  await expect(row(2001)).toBeInViewport();
});

test("another output starts at its top", async ({ page }) => {
  const { input, outputLines } = manyCases(300);
  await visitSolved(page, { problem: "install", input, expected: lines(...outputLines) });
  await showInput(page);
  await page.locator(".expected-box .cm-scroller").evaluate((element) => element.scrollTo(0, 2000));
  // No case is wrong, since the box would go on to that.
  await drop(page.locator(".expected-box"), { "b.out": lines(...outputLines, "") });
  await expect(notices(page)).toContainText("b.out");
  await solved(page);
  await expect(page.locator(".expected-box").getByText("1 2", { exact: true })).toBeInViewport();
});

test("drafts are told apart by their file and their result", async ({ page }) => {
  await visit(page);
  for (const [name, input, length] of [
    ["short.csv", PLAN, "9"],
    ["long.csv", PLAN.replace("6", "16"), "19"],
  ]) {
    await drop(results(page), { [name]: input });
    await expect(figure(page)).toHaveText(length);
  }
  await page.reload();
  await choose(page, "Open", "A draft…");
  await expect(page.locator(".tile")).toContainText([/long.csvMakespan 19/, /short.csvMakespan 9/]);
});

test("Help has the theme that was chosen", async ({ page }) => {
  await visit(page);
  await choose(page, "More", "Dark theme");
  await page.goto("manual/index.html");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expectAxeClean(page);
});

test("under a what-if, the Duration field shows what was typed", async ({ page }) => {
  await visitSolved(page, { problem: "plan", input: lines("a,16", "b,2,a"), selection: "a" });
  await button(page, "Try a").click();
  await expect(figure(page)).toHaveText("10");
  await page.getByLabel("Duration").fill("20");
  await page.keyboard.press("Enter");
  await expect(page.locator(".duration")).toContainText("10 with the what-if");
  await expect(page.getByLabel("Duration")).toHaveValue("20");
});

test("a lesson that is presented has the controls that its steps name", async ({ page }) => {
  await visit(page);
  const present = async (title) => {
    await button(page, "Gallery").click();
    await page.getByRole("button", { name: title }).click();
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText(title);
    await choose(page, "More", "Present");
  };
  await present("Graham's anomaly");
  await button(page, "Longest first").click();
  await expect(chart(page)).toContainText("Longest first");
  await button(page, "Leave").click();
  await present("Sending results takes time");
  await page.getByLabel("Delays between machines").uncheck();
  await expect(page.getByRole("heading", { name: "Makespan: 9" })).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("the header's buttons suit a finger, and nothing is on demand", async ({ page }) => {
    await visitSolved(page);
    for (const control of await page.locator(".top :is(button, a, select)").all())
      expect((await control.boundingBox()).height).toBeGreaterThanOrEqual(42);
    await expect(button(page, "Fit the chart")).toBeVisible();
    await expectAxeClean(page);
  });

  test("the verdict is beside the box, no notice covers it, and the diff comes into sight", async ({
    page,
  }) => {
    await visitSolved(page);
    await choose(page, "Open", "The sample");
    await paste(page, "Expected output", "1 25\n");
    const near = page.locator(".near-verdict");
    await expect(near).toContainText("takes 24 minutes");
    await page.locator(".expected-box").evaluate((box) => box.scrollIntoView());
    const [box, notice] = [
      await page.locator(".expected-box").boundingBox(),
      await notices(page).boundingBox(),
    ];
    expect(box.y + box.height).toBeLessThanOrEqual(notice.y + 1);
    await button(near, "See the results").tap();
    await expect(headline(page)).toBeInViewport();
    await button(page, "See the diff").tap();
    await expect(page.locator(".diff-theirs")).toBeInViewport();
  });

  test("a lesson's explanation lies under its chart", async ({ page }) => {
    await visit(page);
    await button(page, "Gallery").tap();
    await page.getByRole("button", { name: "Graham's anomaly" }).tap();
    await button(page, "Next step").tap();
    await expect(page.locator(".inspector")).toContainText("At 6");
    const [upper, lower] = [await chart(page).boundingBox(), await page.locator(".inspector").boundingBox()];
    expect(upper.y + upper.height).toBeLessThanOrEqual(lower.y + 1);
  });
});

test("the guides' examples give the answers that they name", async ({ page }) => {
  const guides = readFileSync("docs/guides.md", "utf8");
  const examples = [...guides.matchAll(/```(?:text|csv)\n([^`]*)```/g)].map(([, text]) => text);
  const answers = ["takes 7 minutes", "The plan takes 9 d", "tardiness can be kept to 1", "done in 7"];
  expect(examples).toHaveLength(answers.length);
  await visit(page);
  for (const [at, example] of examples.entries()) {
    await paste(page, "Input", example);
    await expect(page.locator(".answer")).toContainText(answers[at]);
  }
});
