// Turns C or C++ into a WebAssembly module: source to LLVM IR, our passes over that, an object file, and a link.

import {
  emitIr,
  emitObject,
  HEADER_PATH,
  instrumentIr,
  link,
  reservedBytes,
  SOURCE_PATH,
  type Variant,
} from "./commands.ts";
import { type ClangDiagnostic, readDiagnostics } from "./diagnostics.ts";
import { tightenIndices } from "./ir/indices.ts";
import { internalise } from "./ir/linkage.ts";
import { allowOffsets } from "./ir/offsets.ts";
import { matchPrintfArguments } from "./ir/printf.ts";
import { guardRecursion } from "./ir/recursion.ts";
import { checkWideScans } from "./ir/scanf.ts";
import { unquoteNames } from "./ir/syntax.ts";
import { placeZeroedArrays } from "./ir/zeroed-arrays.ts";
import { Llvm } from "./llvm.ts";

const [IR_PATH, OBJECT_PATH] = ["/main.ll", "/main.o"];
const modulePath = (isChecked: boolean): string => (isChecked ? "/checked.wasm" : "/main.wasm");
/** The C library would link without one, and trap when it starts. */
const MAIN = /^define [^@\n]*@(?:main|__main_argc_argv)\(/m;
const MAX_DATA_START = 2 ** 31;

export interface BuildRequest {
  code: string;
  variant: Variant;
  isChecked: boolean;
  header?: Blob;
}

export interface Build {
  diagnostics: ClangDiagnostic[];
  /** Missing if there are errors. */
  wasm?: Uint8Array<ArrayBuffer>;
}

const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await blob.arrayBuffer());

export class Compiler {
  readonly #llvm: Llvm;

  static async load(llvm: WebAssembly.Module, sysroot: Blob): Promise<Compiler> {
    return new Compiler(new Llvm(llvm, await bytesOf(sysroot)));
  }

  constructor(llvm: Llvm) {
    this.#llvm = llvm;
  }

  async build({ code, variant, isChecked, header }: BuildRequest): Promise<Build> {
    if (header) this.#llvm.write(HEADER_PATH, await bytesOf(header));
    this.#llvm.write(SOURCE_PATH, code);
    let compiled = await this.#llvm.run(emitIr(variant, isChecked, /\bcatch\b/.test(code)));
    const diagnostics = readDiagnostics(compiled.stderr);
    if (!compiled.succeeded) return { diagnostics };
    if (isChecked) {
      this.#llvm.write(IR_PATH, tightenIndices(new TextDecoder().decode(compiled.stdout)));
      compiled = await this.#llvm.run(instrumentIr(IR_PATH));
      if (!compiled.succeeded) return { diagnostics: readDiagnostics(compiled.stderr) };
    }

    const { ir, end } = placeZeroedArrays(
      unquoteNames(new TextDecoder().decode(compiled.stdout)),
      reservedBytes(isChecked),
    );
    if (!MAIN.test(ir)) return { diagnostics: readDiagnostics("error: the program has no function main") };
    if (end > MAX_DATA_START)
      return { diagnostics: readDiagnostics("error: the static arrays are too large for any judge") };
    const edited = guardRecursion(matchPrintfArguments(internalise(allowOffsets(ir, code))));
    this.#llvm.write(IR_PATH, checkWideScans(edited, diagnostics));
    const object = await this.#llvm.run(emitObject(IR_PATH));
    if (!object.succeeded) return { diagnostics: readDiagnostics(object.stderr) };

    this.#llvm.write(OBJECT_PATH, object.stdout);
    const linked = await this.#llvm.run(link(variant, isChecked, OBJECT_PATH, end));
    if (!linked.succeeded) return { diagnostics: readDiagnostics(linked.stderr) };
    this.#llvm.write(modulePath(isChecked), linked.stdout);
    return { diagnostics, wasm: linked.stdout.slice() };
  }

  /** The first line of the program that these places in its last module, with or without checks, came from. */
  async lineAt(codeOffsets: number[], isChecked: boolean): Promise<number | undefined> {
    const path = modulePath(isChecked);
    // Browsers count from the start of the module, and its debug information from that of the code section.
    const [, start = ""] = / CODE +\w+ (\w+)/.exec(await this.#outputOf(["objdump", "-h", path])) ?? [];
    const addresses = codeOffsets.map((offset) => String(offset - Number.parseInt(start, 16)));
    const places = await this.#outputOf(["symbolizer", `--obj=${path}`, ...addresses]);
    const found = new RegExp(`^${SOURCE_PATH}:([1-9]\\d*)`, "m").exec(places);
    return found ? Number(found[1]) : undefined;
  }

  async #outputOf(args: string[]): Promise<string> {
    return new TextDecoder().decode((await this.#llvm.run(args)).stdout);
  }
}
