// The files of project tools in the page, whose readers are fetched when they are first needed.

import { readFileSync } from "node:fs";
import {
  chooseFiles,
  drop,
  editor,
  expect,
  figure,
  inState,
  lines,
  paste,
  results,
  showInput,
  solved,
  test,
  visit,
} from "./page.js";

const fixture = (name) => readFileSync(`tests/fixtures/projects/${name}`, "utf8");

test("a project file opens as its table, whether it is dropped, chosen or pasted", async ({ page }) => {
  const expectTable = async (finish) => {
    await expect(figure(page)).toContainText(finish);
    await showInput(page);
    await expect(editor(page, "Input")).toContainText("# Topolane project");
    await expect(editor(page, "Input")).not.toContainText("SECRET");
  };
  await visit(page);
  await drop(results(page), { "kitchen.gan": fixture("kitchen.gan") });
  await expectTable("19 Mar 2027");
  await chooseFiles(page, "tests/fixtures/projects/jira.csv");
  await expectTable("8 Jan 2027");
  await paste(page, "Input", fixture("asana.csv"));
  await expectTable("8 Mar 2027");
});

test("Mermaid stays in the editor, has its errors at its own lines, and survives a reload", async ({
  page,
}) => {
  await visit(page);
  await paste(page, "Input", lines("gantt", "  excludes weekends", "  Dig :dig, 2027-03-04, 3d"));
  await expect(figure(page)).toContainText("8 Mar 2027");
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.type("Pour :after dug, 2d");
  await inState(page, "failed");
  await expect(results(page)).toContainText('No task has the id "dug"');
  await expect(editor(page, "Input").locator(".cm-lintRange-error")).toHaveText("dug");
  for (let key = 0; key < "ug, 2d".length; key++) await page.keyboard.press("Backspace");
  await page.keyboard.type("ig, 2d");
  await expect(figure(page)).toContainText("10 Mar 2027");
  await page.reload();
  await solved(page);
  await expect(figure(page)).toContainText("10 Mar 2027");
  await expect(editor(page, "Input")).toContainText("excludes weekends");
});
