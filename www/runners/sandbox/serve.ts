// The worker's side of the sandbox: takes the page's port, sets the runner up, and answers each run.

import { Preview } from "./preview.ts";
import type { RunReply, RunRequest, SetupReply } from "./protocol.ts";

export interface Runner extends SetupReply {
  run(request: RunRequest, preview: Preview): RunReply | Promise<RunReply>;
}

export function serve<Setup>(setUp: (setup: Setup) => Runner | Promise<Runner>): void {
  const listen = (port: MessagePort): void => {
    port.onmessage = async ({ data: setup }: MessageEvent<Setup>) => {
      try {
        const { run, ...reply } = await setUp(setup);
        port.onmessage = async ({ data }: MessageEvent<RunRequest>) =>
          port.postMessage(await run(data, new Preview((printed) => port.postMessage({ printed }))));
        port.postMessage(reply);
      } catch (error) {
        port.postMessage({ failure: String(error) } satisfies SetupReply);
      }
    };
  };
  addEventListener("message", ({ ports: [port] }) => port && listen(port), { once: true });
}
