// The link decoder on links that are written by hand, damaged or too large.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { core } from "./module.js";

const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/share/${name}`, import.meta.url)));
const SCENARIO = { problem: "install", input: "1\n1\n1\nA 1\n", expected: "1 1\n" };

test("a plain link opens", () => {
  assert.deepEqual(core.decodeLink("#problem=install&input=1%0A1%0A1%0AA+1%0A&expected=1%201%0A"), SCENARIO);
});

test("a link opens after mail has wrapped it and a sentence has ended it", () => {
  const link = core.encodeLink(SCENARIO);
  assert.deepEqual(core.decodeLink(`${link.slice(0, 20)}%0A${link.slice(20)}).`), SCENARIO);
});

test("a cut link and a link from a later release say so", () => {
  const link = core.encodeLink(SCENARIO);
  assert.throws(() => core.decodeLink(link.slice(0, -5)), /cut short or damaged/);
  assert.throws(() => core.decodeLink(link.replace("v1", "v999")), /needs a newer Topolane/);
});

test("a link that inflates beyond the limit is refused", () => {
  const link = `v1.${deflateSync(Buffer.alloc(257 << 20, " "), { level: 1 }).toString("base64url")}`;
  assert.throws(() => core.decodeLink(link), /inflates beyond the limit of 256 MiB/);
});

test("a plan of version 1 opens with what it was then read with, as settings of its own", () => {
  const links = [...fixture("v1.plan-links.json"), ...fixture("v1.shop-links.json")];
  for (const { fragment, makespan } of links) {
    const scenario = core.decodeLink(fragment);
    const { input, expected, settings } = scenario;
    assert.equal(core.check("plan", input, expected, settings).objective, makespan, input);
    assert.equal(core.solvePlan(input, { ...settings, iterations: 50 }).objective, makespan, input);
    assert.deepEqual(core.decodeLink(core.encodeLink(scenario)), scenario);
  }
  assert.deepEqual(core.decodeLink(links[0].fragment).settings, { machines: 4 });
});

test("a link keeps the objective, the one order and no wait", () => {
  const { fragment, objective } = fixture("v2.shop-link.json");
  const { input, settings } = core.decodeLink(fragment);
  assert.deepEqual(settings, { objective: "flow-time", sameOrder: true, noWait: true });
  assert.equal(core.solvePlan(input, { ...settings, iterations: 200 }).objective, objective);
  const plain = "v=2&problem=plan&input=a,1&objective=flow-time&same-order=1&no-wait=1";
  assert.deepEqual(core.decodeLink(plain).settings, settings);
});

test("a link keeps the calendar, and its plan the columns that its dates need", () => {
  const { fragment, finish } = fixture("v2.calendar-link.json");
  const scenario = core.decodeLink(fragment);
  const { input, settings } = scenario;
  assert.deepEqual(settings, {
    start: "2027-03-01",
    workdays: "mon-thu 9-17, fri 9-13",
    holidays: ["2027-03-04", "2027-03-15..2027-03-16"],
    away: ["Ann=2027-03-09..2027-03-10"],
    spread: 20,
  });
  const lastDate = (text) => core.solvePlan(text, { ...settings, iterations: 200 }).schedule.at(-1).endDate;
  assert.equal(lastDate(input), finish);
  const { scenario: redacted, leftOut } = core.redact(scenario);
  assert.deepEqual([leftOut.length, redacted.input.includes("secret")], [1, false]);
  assert.equal(lastDate(redacted.input), finish);
  assert.deepEqual(core.decodeScenario(core.encodeScenario(scenario)), scenario);
  const plain = ["v=2&problem=plan&input=a,1", ...core.plainSettings(settings)].join("&");
  assert.deepEqual(core.decodeLink(plain).settings, settings);
});

test("a plain link to a plan has four machines only if it has no version", () => {
  const link = "problem=plan&input=task,time,owner%0Aa,1,X";
  assert.deepEqual(
    [link, `v=2&${link}`].map((each) => core.decodeLink(each).settings),
    [{ machines: 4 }, undefined],
  );
});

test("a question's choice holds the options that answer it", () => {
  const input = "task,time,due\na,1:30,2027-03-01\n";
  const answer = (options) => {
    try {
      return core.solvePlan(input, options).objective;
    } catch ({ code, choices }) {
      assert.equal(code, "question");
      return answer({ ...options, ...choices[0].options });
    }
  };
  assert.equal(answer({}), 1.5);
});
