// Files that are opened or dropped: their encodings, their sizes, and the contests' own data.

import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { dataPath } from "./data.js";
import { INSTALL } from "./inputs.js";
import {
  chooseFiles,
  drop,
  editor,
  expect,
  expectText,
  figure,
  headline,
  lines,
  notices,
  output,
  paste,
  picture,
  problemPicker,
  results,
  showInput,
  solved,
  test,
  visit,
  visitSolved,
} from "./page.js";

const NAMED = lines("1", "1", "1", "Příliš 6");

test("a file in UTF-16 with CR line ends is opened", async ({ page }) => {
  await visit(page);
  await drop(editor(page, "Input"), {
    "a.in": Buffer.from(`\ufeff${NAMED.replaceAll("\n", "\r")}`, "utf16le"),
  });
  await expectText(page, "Input", NAMED);
  await expect(figure(page)).toHaveText("6");
});

test("a legacy code page is recognised, and said", async ({ page }) => {
  await visit(page);
  await drop(results(page), {
    "old.in": Buffer.from("1\n1\n1\n\xcf\xee\xf1\xf2\xf0\xee\xe8\xf2\xfc 6\n", "latin1"),
  });
  await expect(notices(page)).toContainText("old.in is not UTF-8, and is read as windows-1251");
  await expect(figure(page)).toHaveText("6");
  await expectText(page, "Input", lines("1", "1", "1", "Построить 6"));
});

test("a file goes to the box that it is dropped on, or else by its content", async ({ page }) => {
  await visit(page);
  await drop(results(page), { "out.txt": "1 7\n", "in.txt": INSTALL });
  await expect(figure(page)).toHaveText("7");
  await expect(headline(page)).toHaveText("Identical");
  await showInput(page);
  await drop(editor(page, "Expected output"), { "mine.txt": "1 8\n" });
  await expect(headline(page)).toContainText("Invalid");
  await drop(results(page), { "a.txt": "", "b.txt": "" });
  await expect(page.getByRole("alert")).toContainText("Nothing was opened");
  await expectText(page, "Input", INSTALL);
});

test("a file past the size limit is refused, and nothing is lost", async ({ page }) => {
  const path = test.info().outputPath("huge.in");
  writeFileSync(path, "");
  truncateSync(path, 257 * 2 ** 20);
  await visitSolved(page, { problem: "install", input: INSTALL });
  await chooseFiles(page, path);
  await expect(page.getByRole("alert")).toContainText("huge.in is larger than the limit of 256 MiB");
  await expectText(page, "Input", INSTALL);
});

test("a long paste arrives whole, and can be edited", async ({ page }) => {
  const rows = Array.from(
    { length: 20_000 },
    (_, index) => `P${index} 1${index > 0 ? ` P${index - 1}` : ""}`,
  );
  await visit(page);
  await paste(page, "Input", `1\r\n20000\r\n1\r\n${rows.join("\r\n")}`);
  await expect(figure(page)).toHaveText(/^20,?000$/);
  await expect(editor(page, "Input")).toContainText("P3 1 P2");
  await editor(page, "Input").press("ControlOrMeta+End");
  await page.keyboard.type(" X");
  await expect(page.getByRole("alert")).toContainText("Line 20003");
});

for (const problem of ["install", "depend", "partition"]) {
  test(`the data files of ${problem} give their answers`, async ({ page }) => {
    const names = readdirSync(dataPath(problem)).filter((name) => name.endsWith(".in"));
    expect(names.length).toBeGreaterThan(2);
    await visit(page);
    for (const name of names) {
      const [input, answer] = [name, name.replace(/in$/, "out")].map((each) =>
        dataPath(`${problem}/${each}`),
      );
      await chooseFiles(page, input, answer);
      await expect(notices(page)).toContainText(
        name === names[0] && problem !== "install" ? "Switched" : name,
      );
      await expect(problemPicker(page)).toHaveValue(problem);
      await solved(page);
      await expect(headline(page)).toHaveText(/^(Identical|Different and equally good)$/);
      // Many schedules of partition are right, but they share their averages.
      const comparable = (text) => (problem === "partition" ? text.match(/^Average.*/gm) : text);
      expect(comparable(await output(page))).toEqual(comparable(readFileSync(answer, "utf8")));
    }
  });
}

for (const [problem, path] of [
  ["compile", "compile/f_big.in"],
  ["assign", "assign/shaped/shaped-10000-51.in"],
]) {
  test(`${path} is drawn, and comes back after a reload`, async ({ page }) => {
    await visit(page);
    await chooseFiles(page, dataPath(path));
    await expect(problemPicker(page)).toHaveValue(problem);
    await expect(results(page)).toHaveAttribute("data-state", /searching|solved/);
    await expect(picture(page, "Timeline").locator("svg path, svg rect").last()).toBeAttached();
    expect(await page.locator("*").count()).toBeLessThan(10_000);
    await page.waitForFunction(
      (name) => localStorage.getItem(`topolane.drafts.v1.${name}`)?.includes("bulk"),
      problem,
    );
    await page.reload();
    await expect(figure(page)).toHaveText(/^[\d,]{4,}$/);
    await showInput(page);
    await expect(editor(page, "Input")).toContainText(readFileSync(dataPath(path), "utf8").split("\n", 2)[1]);
  });
}
