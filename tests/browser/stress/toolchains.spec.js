// The dialog with the toolchains: their download, and programs in C++ and Python from files.

import { readFileSync } from "node:fs";
import { expectAxeClean } from "../axe.js";
import { button, drop, editor, expect, paste, results, test, visit } from "../page.js";
import {
  dialog,
  finished,
  language,
  markedLine,
  openDialog,
  panel,
  program,
  run,
  showOptions,
} from "./parts.js";

const TOOLCHAINS = "**/toolchains/*";
const INSTALL_IN_C = readFileSync(new URL("install.c", import.meta.url), "utf8");

test("a download shows its size and can be stopped, and a missing toolchain is explained", async ({
  page,
}) => {
  await openDialog(page);
  await paste(page, "Your program", "print(input())");
  await page.route(TOOLCHAINS, () => {});
  await button(page, "Run").click();
  await expect(page.getByRole("progressbar", { name: "Download" })).toBeVisible();
  await expect(dialog(page)).toContainText(/Downloading .* \([\d.]+ MB\)/);
  await button(page, "Stop").click();
  await expect(dialog(page)).toContainText("Stopped.");

  await page.route(TOOLCHAINS, (route) => route.abort());
  await button(page, "Run").click();
  await expect(dialog(page).getByRole("alert")).toContainText("The download failed");
  await page.route(TOOLCHAINS, (route) => route.fulfill({ status: 404 }));
  await button(page, "Run").click();
  await expect(dialog(page).getByRole("alert")).toContainText("npm start");
});

test("C++: Stop ends a compilation, an error goes to its line, and the example's mistake is found", async ({
  page,
}) => {
  test.slow();
  await visit(page);
  const broken = `\ufeff${program("install.cpp").replace("int cases;", "int cases").replaceAll("\n", "\r\n")}`;
  await drop(results(page), { "Main.CPP": Buffer.from(`\ufeff${broken}`, "utf16le") });
  await expect(language(page).locator(":checked")).toHaveText("Automatic: C++");
  await expect(dialog(page).locator(".syntax-keyword").first()).toBeVisible();
  await button(page, "Run").click();
  await page.getByText("Compiling…").waitFor();
  await button(page, "Stop").click();
  await expect(dialog(page)).toContainText("Stopped.");

  await button(page, "Run").click();
  await finished(page);
  await expect(markedLine(page)).toHaveText("    int cases");
  await button(page, "Line 12").click();
  await expect(editor(page, "Your program")).toBeFocused();

  await paste(page, "Your program", "// no program");
  await button(page, "Try an example").click();
  await showOptions(page);
  await button(page, "Run").click();
  await finished(page);
  await expect(dialog(page).getByRole("alert")).toContainText("one at a time");
  await expect(dialog(page)).toContainText(/; shrunk in .* Peak memory: /);
});

test("C: a harmless error is found with its line and its smallest input, and one switch turns the checks off", async ({
  page,
}) => {
  await openDialog(page);
  await showOptions(page);
  await page.getByLabel("Runs").fill("40");
  await run(page, INSTALL_IN_C.replace("1 << name", "1 << (line[0] - 1)"));
  await expect(dialog(page).getByRole("alert")).toContainText(
    "Line 14: Undefined behaviour: a shift by 79 of an integer of 32 bits",
  );
  await expect(markedLine(page)).toContainText("waiting |=");
  await expect(panel(page, "Failing input")).toHaveText("1 1 1 P 1");
  await expect(dialog(page)).toContainText("right all the same");
  await expectAxeClean(page);
  await button(page, "Test without checks").click();
  await expect(dialog(page)).toContainText("40 inputs passed, and none failed. Checks were off");
  await page.getByLabel("Checks", { exact: true }).check();
  await run(page, INSTALL_IN_C);
  await expect(dialog(page)).toContainText("40 inputs passed, and none failed. Not checked were");
});

test("Python: a traceback marks its line, beside the contest's limits", async ({ page }) => {
  await openDialog(page, "problem=depend");
  await showOptions(page);
  await page.getByLabel("Dialect").last().selectOption("english");
  await run(page, "import sys\nwords = sys.stdin.read().split()\nprint(words[10**6])\n");
  await expect(panel(page, "Standard error")).toContainText("Traceback");
  await expect(dialog(page).getByRole("alert")).toContainText("Line 3: Crash: IndexError");
  await expect(markedLine(page)).toHaveText("print(words[10**6])");
  await expect(dialog(page)).toContainText(/Peak memory: [\d.]+ MB\. UVa allows 3 s/);
});
