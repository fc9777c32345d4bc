// Questions about a plan in the page, what a link leaves out, and plans that an earlier release stored.

import { inflateSync } from "node:zlib";
import { expectAxeClean } from "./axe.js";
import {
  button,
  chooseFiles,
  editor,
  expect,
  figure,
  lines,
  paste,
  results,
  saved,
  shareLink,
  showInput,
  solved,
  test,
  visit,
  visitSolved,
} from "./page.js";

const inputOf = (link) => JSON.parse(inflateSync(Buffer.from(link.split("#v2.")[1], "base64url"))).input;

test("a question is answered with a click, and the answers stay in sight until they are taken back", async ({
  page,
}) => {
  await visitSolved(page);
  await paste(
    page,
    "Input",
    lines("Task,Duration,Must follow,Deadline", "A,3,,2027-03-05", "B,2,A,2027-03-09"),
  );
  await expect(results(page)).toContainText('"Must follow" seems to hold the names of other tasks');
  await expect(page.locator("body")).not.toContainText("--column");
  await expectAxeClean(page);
  await button(page, "Those come first").click();
  await button(page, "Plan without that column").click();
  await expect(figure(page)).toHaveText("5");
  await page.reload();
  await expect(page.locator(".answers")).toContainText('Without the column "Deadline"');
  await expect(page.locator(".answers")).toContainText('"Must follow" is read as depends_on');
  await button(page, "Ask again").click();
  await button(page, "Those come after").click();
  await expect(results(page)).toContainText('"Deadline" holds dates');
  await button(page, "Set the calendar").click();
  await page.getByRole("dialog").getByLabel("Start").fill("2027-03-01");
  await button(page, "Plan with this calendar").click();
  await expect(figure(page)).toHaveText("Fri 5 Mar 2027");
});

test("a workbook's hidden cells stay out of the page, and skipped columns out of what is shared", async ({
  page,
}) => {
  await visitSolved(page);
  await chooseFiles(page, "tests/fixtures/workbooks/hidden.xlsx");
  await expect(page.getByRole("dialog")).toContainText("1 hidden row");
  await expectAxeClean(page);
  await button(page, "Skip the hidden rows").click();
  await expect(figure(page)).toHaveText("5");
  await showInput(page);
  await expect(editor(page, "Input")).toContainText("PRIVATE");
  await expect(editor(page, "Input")).not.toContainText(/SECRET|dropped/);
  await solved(page);

  await button(page, "Share").click();
  const file = await saved(page, button(page, "Save scenario file"));
  const plain = await editor(page, "Plain link").inputValue();
  for (const text of [inputOf(await editor(page, "Link").inputValue()), plain, file.bytes.toString()])
    expect([/pour/.test(text), /SECRET|PRIVATE|dropped/.test(text)]).toEqual([true, false]);
  await page.getByLabel('Include what the plan skips: "Notes"').check();
  await expect(editor(page, "Plain link")).toHaveValue(/PRIVATE/);
  await button(page, "Close").click();
  expect(inputOf(await shareLink(page))).not.toContain("PRIVATE");
  await page.reload();
  await expect(editor(page, "Input")).toContainText("PRIVATE");
});

test("a draft of the first release keeps its four machines in sight, and the next input has none", async ({
  page,
}) => {
  const input = lines("task,duration,owner", ..."abcde".split("").map((name) => `${name},5,X`));
  await page.addInitScript((text) => {
    const drafts = [{ id: "old", saved: 1, input: text, expected: "", settings: {} }];
    if (localStorage.length > 0) return;
    localStorage.setItem("topolane.drafts.v1.plan", JSON.stringify(drafts));
    localStorage.setItem("topolane.preferences.v1.problem", '"plan"');
  }, input);
  await visit(page);
  await expect(figure(page)).toHaveText("10");
  await expect(page.getByRole("spinbutton", { name: "Machines" })).toHaveValue("4");
  await button(page, "Ask again").click();
  await expect(figure(page)).toHaveText("25");
  await paste(page, "Input", input.replaceAll(",X", ","));
  await expect(figure(page)).toHaveText("5");
});
