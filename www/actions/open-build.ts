// Opens a build from its files or its folder. Later files complete the open build, or are a second run of it.

import { CoreWorker, mainWorker } from "../core/client.ts";
import { toFault } from "../core/fault.ts";
import { listFolder } from "../files/folder.ts";
import { solution, solved } from "../state/solution.ts";
import { filesOf, newWork, type Work, work } from "../state/work.ts";
import type { TextFile } from "../storage/drafts.ts";
import { open } from "./open.ts";
import { namesOf } from "./sort-files.ts";
import { whenRead } from "./what-if.ts";

/** A build has this many files at most, beside those that they include. */
const MAIN_FILES = 4;

interface Build {
  plan: string;
  files: TextFile[];
  /** The plan of the run that it is compared with. */
  against?: string;
}

async function extract(worker: CoreWorker, given: TextFile[]): Promise<Build> {
  const files = given.map(({ name, text }) => ({ name, text }));
  return { plan: await worker.call("extract", files), files };
}

/** The open plan, if this one is another run of its build. */
async function earlierRun(worker: CoreWorker, { plan }: Build): Promise<string | undefined> {
  const { input } = work.value;
  return solved()?.summary.reading?.isBuild && (await worker.call("isOtherRun", input, plan))
    ? input
    : undefined;
}

/** Resolves to whether `find` gave a build. The open work keeps its worker until that is known to be good. */
async function openFound(
  find: (worker: CoreWorker) => Promise<Build | undefined>,
  parts: Partial<Work> = {},
): Promise<boolean> {
  const worker = new CoreWorker();
  try {
    const build = await find(worker);
    if (!build) return false;
    const earlier = await earlierRun(worker, build);
    const [{ plan, files }, against] = [build, earlier ?? build.against];
    mainWorker.takeOver(worker);
    const more = files.length - MAIN_FILES;
    const named = more > 0 ? [...files.slice(0, MAIN_FILES), { name: `${more} more` }] : files;
    // The plan is known to be one, and has its own machines and unit.
    open(
      newWork("plan", { input: plan, files, settings: against ? { against } : {}, own: true, ...parts }),
      `Opened the plan in ${namesOf(named)}${earlier ? ", beside the run that was open" : ""}.`,
    );
    return true;
  } catch (thrown) {
    const { file, line, reason } = toFault(thrown);
    throw new Error(file === undefined ? reason : `${file}, line ${line}: ${reason}`);
  } finally {
    worker.end();
  }
}

export async function openBuild(files: TextFile[], parts: Partial<Work> = {}): Promise<void> {
  await openFound((worker) => extract(worker, files), parts);
}

export async function openFolder(folder: FileSystemDirectoryEntry): Promise<void> {
  const listed = await listFolder(folder);
  await openFound((worker) => worker.call("extractFolder", listed));
}

async function join(worker: CoreWorker, files: TextFile[]): Promise<Build | undefined> {
  const attempt = (kept: TextFile[]) => extract(worker, [...kept, ...files]).catch(() => undefined);
  const kept = filesOf(work.value).filter(({ name }) => files.every((file) => file.name !== name));
  const completed = kept.length > 0 && (await attempt(kept));
  if (completed) return { ...completed, against: work.value.settings.against };
  // A second run may have its times under another name, and no graph of its own. Or it is an extracted plan.
  const [only, ...more] = files;
  const withoutOne = kept.slice(0, MAIN_FILES).map((_, at) => kept.toSpliced(at, 1));
  for (const others of [...withoutOne, []]) {
    const build = await attempt(others);
    if (build && (await earlierRun(worker, build))) return build;
  }
  const extracted = only && more.length === 0 && { plan: only.text, files };
  return extracted && (await earlierRun(worker, extracted)) ? extracted : undefined;
}

/** Resolves to whether the files complete the open build, or are a second run of it. */
export async function joinBuild(files: TextFile[]): Promise<boolean> {
  if (work.value.problem !== "plan") return false;
  await whenRead();
  const mayBeBuild = solution.value.status === "failed" || solved()?.summary.reading?.isBuild;
  return Boolean(mayBeBuild) && openFound((worker) => join(worker, files));
}
