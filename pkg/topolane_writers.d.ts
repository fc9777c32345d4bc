/* tslint:disable */
/* eslint-disable */

export class Written {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    get bytes(): Uint8Array;
    set bytes(value: Uint8Array | number[]);
    /**
     * What the file leaves out of the plan, if anything.
     */
    get note(): string | undefined;
    /**
     * What the file leaves out of the plan, if anything.
     */
    set note(value: string | null | undefined);
}

export function __wbg_reset_state(): void;

/**
 * `plan` is the JSON that a session of the core gives.
 */
export function write(format: "xlsx" | "mspdi" | "mermaid", plan: string): Written;

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_get_written_bytes: (a: number) => [number, number];
    readonly __wbg_get_written_note: (a: number) => [number, number];
    readonly __wbg_set_written_bytes: (a: number, b: number, c: number) => void;
    readonly __wbg_set_written_note: (a: number, b: number, c: number) => void;
    readonly __wbg_written_free: (a: number, b: number) => void;
    readonly write: (a: number, b: number, c: number, d: number) => [number, number, number];
    readonly __wbindgen_exn_store: (a: number) => void;
    readonly __externref_table_alloc: () => number;
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __externref_table_dealloc: (a: number) => void;
    readonly __wbindgen_start: () => void;
}

export type SyncInitInput = BufferSource | WebAssembly.Module;

/**
 * Instantiates the given `module`, which can either be bytes or
 * a precompiled `WebAssembly.Module`.
 *
 * @param {{ module: SyncInitInput }} module - Passing `SyncInitInput` directly is deprecated.
 *
 * @returns {InitOutput}
 */
export function initSync(module: { module: SyncInitInput } | SyncInitInput): InitOutput;

/**
 * If `module_or_path` is {RequestInfo} or {URL}, makes a request and
 * for everything else, calls `WebAssembly.instantiate` directly.
 *
 * @param {{ module_or_path: InitInput | Promise<InitInput> }} module_or_path - Passing `InitInput` directly is deprecated.
 *
 * @returns {Promise<InitOutput>}
 */
export default function __wbg_init (module_or_path?: { module_or_path: InitInput | Promise<InitInput> } | InitInput | Promise<InitInput>): Promise<InitOutput>;
