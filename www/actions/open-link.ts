// Opens scenarios, from links and from files, and follows the address through reloads, Back and Forward.

import type { Scenario } from "../../pkg/core.js";
import { callInNewWorker } from "../core/client.ts";
import { openingViewOf, workOf } from "../state/scenario.ts";
import { testOptionsOf } from "../state/stress/option-controls.ts";
import { testOptions } from "../state/stress/options.ts";
import { place } from "../state/visits.ts";
import { type Work, work } from "../state/work.ts";
import { addressFragment, addressPlace, setAddress } from "./address.ts";
import { beginLesson } from "./lesson.ts";
import { dismiss, reportFailure } from "./notices.ts";
import { open, resume, show } from "./open.ts";
import { revealResults } from "./reveal.ts";
import { lastVisit } from "./visits.ts";

interface Opening {
  /** The notice. */
  text?: string;
  own?: boolean;
  /** What Undo goes back to, if not the open work. */
  previous?: Work;
}

/** The work is open before this returns. The code that handles a program is fetched only if there is one. */
export async function openScenario(
  scenario: Scenario,
  { text, own = false, previous }: Opening,
): Promise<void> {
  const [opened, view] = [{ ...workOf(scenario), own }, openingViewOf(scenario)];
  if (text === undefined) show(opened, view);
  else open(opened, text, view, previous);
  beginLesson();
  revealResults();
  const options = testOptionsOf(scenario);
  if (scenario.program || Object.keys(options).length > 0) testOptions.patch({ [scenario.problem]: options });
  if (scenario.program)
    (await import("./stress/programs.ts")).receiveProgram(scenario.problem, scenario.program);
}

export async function openScenarioFile(name: string, text: string): Promise<void> {
  await openScenario(await callInNewWorker("decodeScenario", text), { text: `Opened ${name}.`, own: true });
}

async function showLastWork(): Promise<void> {
  const last = await lastVisit(() => true);
  show(last?.work ?? (await resume()), last?.view);
}

/** A page that starts with a link has no open work to go back to, and a newcomer needs no message. */
async function firstOpening({ problem }: Scenario): Promise<Opening> {
  const ofProblem = await resume(problem);
  const previous = ofProblem.own ? ofProblem : await resume();
  return previous.own ? { text: "Opened a link.", previous } : {};
}

/** Shows what the tab last showed at this entry of the history. Only a new entry opens its link. */
async function enter(isFirst: boolean, signal: AbortSignal): Promise<void> {
  const [entry, fragment] = [addressPlace(isFirst), addressFragment()];
  const visited = await lastVisit((visit) => visit.place === entry);
  const scenario = visited || !fragment ? undefined : await callInNewWorker("decodeLink", `#${fragment}`);
  const opening = scenario && isFirst ? await firstOpening(scenario) : { text: "Opened a link." };
  if (signal.aborted) return;
  place.set(entry);
  const received = scenario && openScenario(scenario, opening);
  if (visited) show(visited.work, visited.view);
  else if (!scenario) await showLastWork();
  setAddress(work.value.own ? "" : fragment);
  await received;
}

export async function followAddress(): Promise<void> {
  const refuse = reportFailure("The link was not opened");
  let entering = new AbortController();
  await enter(true, entering.signal).catch(async (thrown) => {
    await showLastWork();
    refuse(thrown);
  });
  work.listen((now, before) => {
    if ((now.own || now.id !== before.id) && addressFragment()) setAddress("");
  });
  addEventListener("popstate", () => {
    dismiss("failure");
    entering.abort();
    entering = new AbortController();
    enter(false, entering.signal).catch(refuse);
  });
}
