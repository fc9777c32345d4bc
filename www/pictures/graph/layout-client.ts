// Sends a graph to the layout worker, and asks it for drawings.

import type { Graph, GraphView } from "../../../pkg/core.js";
import { nextTask } from "../../lib/next-task.ts";
import { BOLD_SCALE, QUIET_SCALE, textWidth } from "../frame/text.ts";
import { MAX_WHOLE_NODES, type Query, type Reply, type Request, type Widths } from "./layout/protocol.ts";

/** Edges are copied to the worker this many numbers at a time. */
const CHUNK_LENGTH = 3_000_000;
const NODE_WIDTH = { min: 40, padding: 20, maxText: 150, maxDetail: 146 };

export function widthsOf({ nodes }: Graph): Widths {
  const { min, padding, maxText, maxDetail } = NODE_WIDTH;
  const around = (text: number) => Math.max(min, Math.ceil(text) + padding);
  const widths = { full: new Uint16Array(nodes.length), brief: new Uint16Array(nodes.length) };
  for (const [task, { name, detail }] of nodes.entries()) {
    const brief = around(textWidth(name, maxText) * BOLD_SCALE);
    widths.brief[task] = brief;
    widths.full[task] = Math.max(brief, around(textWidth(detail, maxDetail) * QUIET_SCALE));
  }
  return widths;
}

/** One worker for as long as a graph is on the page. Only the latest request is answered. */
export class LayoutClient {
  #worker?: Worker;
  #sentGraph?: GraphView;
  #sending = Promise.resolve();
  #latest = 0;

  /** Rejects if the worker fails; the next request then starts a new one. */
  async draw(graphView: GraphView, query: Query): Promise<Reply | undefined> {
    const id = ++this.#latest;
    this.#worker ??= new Worker(new URL("./layout/worker.ts", import.meta.url), { type: "module" });
    const worker = this.#worker;
    const answered = new Promise<Reply>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) => data.id === id && resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.stop();
        reject(new Error(event.message || "its worker did not start"));
      };
    });
    if (this.#sentGraph !== graphView) {
      this.#sentGraph = graphView;
      this.#sending = this.#send(graphView);
    }
    await this.#sending;
    if (id !== this.#latest) return undefined;
    this.#post({ kind: "draw", id, query });
    return answered;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#sentGraph = undefined;
  }

  async #send(graphView: GraphView): Promise<void> {
    const { graph, edges } = graphView;
    // Measuring every name takes about as long as the drawing that asked for it.
    if (graph.nodes.length > MAX_WHOLE_NODES) await nextTask();
    if (this.#sentGraph !== graphView) return;
    this.#post({ kind: "graph", widths: widthsOf(graph), edgeNumbers: edges.length });
    for (let offset = 0; offset < edges.length; offset += CHUNK_LENGTH) {
      if (offset > 0) await nextTask();
      if (this.#sentGraph !== graphView) return;
      const chunk = edges.slice(offset, offset + CHUNK_LENGTH);
      this.#post({ kind: "edges", offset, chunk }, [chunk.buffer]);
    }
  }

  #post(request: Request, transfer: Transferable[] = []): void {
    this.#worker?.postMessage(request, transfer);
  }
}
