// Makes a link or a scenario file of what is shown, and copies or saves it.

import type { Scenario } from "../../pkg/core.js";
import { callInNewWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { copy, download } from "../files/save.ts";
import { captureScenario } from "../state/scenario.ts";
import type { Sharing } from "../state/share.ts";
import { addressOf, MAX_SAFE_LINK_LENGTH, sharing } from "../state/share.ts";
import { showDialog } from "./view.ts";

/** Does nothing if another scenario is being shared by now. */
function update(scenario: Scenario, changes: Partial<Sharing>): void {
  if (sharing.value?.scenario === scenario) sharing.set({ ...sharing.value, ...changes });
}

function reportCopy(scenario: Scenario, isCopied: boolean): void {
  const outcome: Sharing["outcome"] = isCopied
    ? { tone: "good", text: "The link is copied." }
    : { tone: "warn", text: "The browser refused to copy. Select the link and copy it yourself." };
  update(scenario, { outcome });
}

function reportFault(scenario: Scenario, thrown: unknown): void {
  update(scenario, { outcome: { tone: "bad", text: toFault(thrown).reason } });
}

/** Makes the link and, unless it is too long to send, copies it. Call it within a click, as `copy` needs. */
export async function makeLink(
  scenario: Scenario,
  keepsSkipped: boolean = sharing.value?.keepsSkipped ?? false,
): Promise<void> {
  sharing.set({ scenario, keepsSkipped, skipped: sharing.value?.skipped });
  const shortLink = Promise.withResolvers<string>();
  shortLink.promise.catch(() => {});
  const copied = copy(shortLink.promise);
  try {
    const { fragment, ...made } = await callInNewWorker("share", scenario, keepsSkipped);
    const link = addressOf(fragment);
    update(scenario, { link, ...made });
    if (link.length > MAX_SAFE_LINK_LENGTH) return shortLink.reject();
    shortLink.resolve(link);
    reportCopy(scenario, await copied);
  } catch (thrown) {
    shortLink.reject();
    reportFault(scenario, thrown);
  }
}

export function openShareDialog(): void {
  sharing.set(undefined);
  void makeLink(captureScenario());
  showDialog("share");
}

export async function copyLink(scenario: Scenario, link: string): Promise<void> {
  reportCopy(scenario, await copy(link));
}

export function saveScenarioFile(scenario: Scenario, sent: Scenario): Promise<void> {
  return callInNewWorker("encodeScenario", sent).then(
    (text) => download(`${scenario.problem}.topolane.json`, text),
    (thrown) => reportFault(scenario, thrown),
  );
}
