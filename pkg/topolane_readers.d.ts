/* tslint:disable */
/* eslint-disable */

/**
 * The table of a project file, or why it has none. The core's `wasm/readers.rs` reads it.
 */
export class Conversion {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    get doubt(): string | undefined;
    set doubt(value: string | null | undefined);
    isRefused: boolean;
    get places(): Uint32Array;
    set places(value: Uint32Array | number[]);
    /**
     * The table, or the message.
     */
    text: string;
}

export class Sheet {
    private constructor();
    free(): void;
    [Symbol.dispose](): void;
    csv: string;
    get hiddenColumns(): Uint32Array;
    set hiddenColumns(value: Uint32Array | number[]);
    get hiddenLines(): Uint32Array;
    set hiddenLines(value: Uint32Array | number[]);
    name: string;
}

export function __wbg_reset_state(): void;

export function convertProject(format: string, text: string, given: string): Conversion;

/**
 * The text of a file, and then the name of its encoding.
 */
export function decode(bytes: Uint8Array | number[]): string[];

/**
 * The sheets that hold anything.
 */
export function sheets(bytes: Uint8Array | number[]): Sheet[];

export type InitInput = RequestInfo | URL | Response | BufferSource | WebAssembly.Module;

export interface InitOutput {
    readonly memory: WebAssembly.Memory;
    readonly __wbg_conversion_free: (a: number, b: number) => void;
    readonly __wbg_get_conversion_doubt: (a: number) => [number, number];
    readonly __wbg_get_conversion_isRefused: (a: number) => number;
    readonly __wbg_get_conversion_places: (a: number) => [number, number];
    readonly __wbg_get_conversion_text: (a: number) => [number, number];
    readonly __wbg_get_sheet_csv: (a: number) => [number, number];
    readonly __wbg_get_sheet_hiddenColumns: (a: number) => [number, number];
    readonly __wbg_get_sheet_hiddenLines: (a: number) => [number, number];
    readonly __wbg_get_sheet_name: (a: number) => [number, number];
    readonly __wbg_set_conversion_doubt: (a: number, b: number, c: number) => void;
    readonly __wbg_set_conversion_isRefused: (a: number, b: number) => void;
    readonly __wbg_set_conversion_places: (a: number, b: number, c: number) => void;
    readonly __wbg_set_conversion_text: (a: number, b: number, c: number) => void;
    readonly __wbg_set_sheet_csv: (a: number, b: number, c: number) => void;
    readonly __wbg_set_sheet_hiddenColumns: (a: number, b: number, c: number) => void;
    readonly __wbg_set_sheet_hiddenLines: (a: number, b: number, c: number) => void;
    readonly __wbg_set_sheet_name: (a: number, b: number, c: number) => void;
    readonly __wbg_sheet_free: (a: number, b: number) => void;
    readonly convertProject: (a: number, b: number, c: number, d: number, e: number, f: number) => number;
    readonly decode: (a: number, b: number) => [number, number];
    readonly sheets: (a: number, b: number) => [number, number, number, number];
    readonly __wbindgen_externrefs: WebAssembly.Table;
    readonly __wbindgen_malloc: (a: number, b: number) => number;
    readonly __wbindgen_realloc: (a: number, b: number, c: number, d: number) => number;
    readonly __wbindgen_free: (a: number, b: number, c: number) => void;
    readonly __externref_drop_slice: (a: number, b: number) => void;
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
