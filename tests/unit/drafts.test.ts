// Drafts: what is stored, which tab may overwrite it, and what happens when storage fails.

import { assert, expect, test, vi } from "vitest";
import type { Work } from "../../www/state/work.ts";
import type { Draft } from "../../www/storage/drafts.ts";
import storedByVersion1 from "../fixtures/share/v1.storage.json";
import { FakeStorage, openTab } from "./fake-browser.ts";

vi.mock("../../www/storage/bulk.ts", () => import("./fake-bulk.ts"));

const LONG = "task,1\n".repeat(5000);

async function tab(local = new FakeStorage()) {
  openTab(local);
  const drafts = await import("../../www/actions/drafts.ts");
  const { listDrafts } = await import("../../www/storage/drafts.ts");
  const { newWork } = await import("../../www/state/work.ts");
  return {
    ...drafts,
    saveDraft: (changed: Work) => drafts.saveDraft(changed, true),
    indexedDb: local.bulk,
    ...(await import("../../www/state/notices.ts")),
    typed: (input: string) => newWork("plan", { input, own: true }),
    inputs: () => listDrafts("plan").map(({ input }) => input),
  };
}

test("a draft that version 1 stored opens whole", async () => {
  const local = new FakeStorage();
  for (const [key, value] of Object.entries(storedByVersion1)) local.setItem(key, JSON.stringify(value));
  expect(await (await tab(local)).loadLastDraft("depend")).toMatchObject({
    input: "INSTALL a\nEND\n",
    expected: "INSTALL a\n   Installing a\nEND\n",
    settings: { dialect: "english" },
  });
});

test("stored entries that are no drafts are left out", async () => {
  const local = new FakeStorage();
  const entries = [null, 7, { id: "x", input: 3 }, { id: "y", input: "a,1", expected: "" }];
  local.setItem("topolane.drafts.v1.plan", JSON.stringify(entries));
  expect((await tab(local)).inputs()).toEqual(["a,1"]);
});

test("a draft of version 1 stays marked as old through edits, until the mark is cleared", async () => {
  const local = new FakeStorage();
  for (const [key, value] of Object.entries(storedByVersion1)) local.setItem(key, JSON.stringify(value));
  const { loadLastDraft, saveDraft } = await tab(local);
  const old = await loadLastDraft("install");
  assert(old?.isOld);
  await saveDraft({ ...old, expected: "1 8\n" });
  expect(await loadLastDraft("install")).toMatchObject({ expected: "1 8\n", isOld: true });
  await saveDraft({ ...old, isOld: undefined });
  const stored = JSON.parse(local.getItem("topolane.drafts.v1.install") ?? "");
  expect(stored.map(({ version, isOld }: Draft) => [version, isOld])).toEqual([
    [2, undefined],
    [2, true],
  ]);
});

test("an edit overwrites its draft, other work adds one, and emptied work has none", async () => {
  const { saveDraft, typed, inputs } = await tab();
  const first = typed("a,1");
  await saveDraft(first);
  await saveDraft({ ...first, input: "a,2" });
  await saveDraft(typed("b,1"));
  expect(inputs()).toEqual(["b,1", "a,2"]);
  await saveDraft({ ...first, input: " \n" });
  expect(inputs()).toEqual(["b,1"]);
});

test("the 30 newest drafts are kept, and an older one's long texts are deleted", async () => {
  const { saveDraft, typed, inputs, indexedDb } = await tab();
  await saveDraft(typed(LONG));
  expect(indexedDb.items.size).toBe(1);
  for (let count = 1; count <= 30; count++) await saveDraft(typed(`a,${count}`));
  expect([inputs().length, inputs().at(-1), indexedDb.items.size]).toEqual([30, "a,1", 0]);
});

test("a tab does not overwrite another's draft", async () => {
  const local = new FakeStorage();
  const first = await tab(local);
  await first.saveDraft(first.typed("first,1"));
  const second = await tab(local);
  const loaded = await second.loadLastDraft("plan");
  assert(loaded);
  await second.saveDraft({ ...loaded, input: "second,1" });
  expect(second.inputs()).toEqual(["second,1", "first,1"]);
});

test("a long draft comes back whole, and is passed over once the browser has dropped its texts", async () => {
  const { saveDraft, loadLastDraft, typed, inputs, indexedDb } = await tab();
  await saveDraft(typed("a,1"));
  await saveDraft(typed(LONG));
  expect(inputs()[0]).toHaveLength(120);
  expect((await loadLastDraft("plan"))?.input).toBe(LONG);
  indexedDb.items.clear();
  expect((await loadLastDraft("plan"))?.input).toBe("a,1");
});

test("a draft that grows too long to be stored keeps its short form", async () => {
  const { saveDraft, typed, inputs, notices, indexedDb } = await tab();
  const short = typed("a,1");
  await saveDraft(short);
  indexedDb.isFull = true;
  await saveDraft({ ...short, input: LONG });
  expect(inputs()).toEqual(["a,1"]);
  expect(notices.value).toMatchObject([{ topic: "storage" }]);
});

test("a full storage is reported once, until a draft is saved again", async () => {
  const local = new FakeStorage();
  const { saveDraft, typed, notices } = await tab(local);
  const counts: number[] = [];
  notices.listen((now) => counts.push(now.length));
  for (const isFull of [true, true, false, true]) {
    local.isFull = isFull;
    await saveDraft(typed("a,1"));
  }
  expect(counts).toEqual([1, 0, 1]);
  expect(notices.value[0]?.text).toContain("storage is full");
});
