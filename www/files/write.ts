// Writes a levelled plan as a workbook or a project file. Few visits need the writers, so they are fetched when one does.

import { callOnce } from "./one-call.ts";
import type { ProjectFormat, Written } from "./writer-worker.ts";

export type { ProjectFormat };

/** `plan` is what the core's `levelled` gives. Rejects with the reason. */
export async function writeProject(format: ProjectFormat, plan: string): Promise<Written> {
  const worker = new Worker(new URL("./writer-worker.ts", import.meta.url), { type: "module" });
  const reply = await callOnce<Written>(
    worker,
    [format, plan],
    "its writer could not be loaded; check the connection",
  );
  if ("reason" in reply) throw new Error(reply.reason);
  return reply.value;
}
