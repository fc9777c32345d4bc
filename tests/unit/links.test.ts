// Links: the page's state goes into a scenario, through either form of link, and comes back the same.

import { expect, test } from "vitest";
import { decodeLink, encodeLink, plainSettings, problems } from "../../pkg/core.js";
import "../../pkg/topolane.js";
import { catalogue } from "../../www/state/catalogue.ts";
import { captureScenario, plainFragment, viewOf, workOf } from "../../www/state/scenario.ts";
import { FIRST_VIEW, type View, view } from "../../www/state/view.ts";
import { newWork, work } from "../../www/state/work.ts";

catalogue.set(problems());

const PARTS = { input: "a+b & 50% #é,1\r\n", expected: "x=1\n", settings: { machines: 3, reverse: true } };

test("a link restores the texts, the settings and every control", () => {
  const shown: View = {
    caseIndex: 2,
    layout: "graph",
    tab: "diff",
    picked: { name: "a", bar: { side: "theirs", index: 4 } },
    critical: true,
    strict: false,
    time: 0,
  };
  work.set(newWork("plan", PARTS));
  view.set(shown);
  const scenario = decodeLink(`#${encodeLink(captureScenario())}`);
  expect(workOf(scenario)).toMatchObject({ problem: "plan", ...PARTS, own: false });
  expect(viewOf(scenario)).toEqual({ ...shown, isCaseChosen: true });
});

test("what is at its default stays out of a link", () => {
  work.set(newWork("install", { input: "1" }));
  view.set(FIRST_VIEW);
  expect(captureScenario()).toEqual({ problem: "install", input: "1" });
});

test("the core reads the plain form back, whatever characters the texts hold", () => {
  const scenario = { problem: "plan", ...PARTS, case: 2, view: "graph", selection: "a&b" } as const;
  expect(decodeLink(`#${plainFragment(scenario, plainSettings(scenario.settings))}`)).toMatchObject(scenario);
  expect(plainFragment({ problem: "plan", input: "\ud800" }, [])).toBe("v=2&problem=plan&input=%EF%BF%BD");
});

test("a tab's name as the view opens that tab, large", () => {
  expect(viewOf({ problem: "plan", input: "", view: "curve" })).toMatchObject({
    layout: "details",
    tab: "curve",
  });
});

test("unknown and invalid controls are ignored", () => {
  const controls = { tab: "later", time: "-1", bar: "mine:1", critical: "yes", zoom: "2" };
  const restored = viewOf({ problem: "plan", input: "", case: 0, view: "later", selection: "a", controls });
  expect(restored).toEqual({ ...FIRST_VIEW, isCaseChosen: true, picked: { name: "a" } });
});
