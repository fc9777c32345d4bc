// Gives large zeroed globals fixed addresses, and takes them out of the IR.
//
// A WebAssembly object file spells out every zero byte, so a 200 MB array would take many seconds to compile and link.

import { GLOBAL_NAME, readList } from "./syntax.ts";

const MIN_BYTES = 1 << 16;
const ZEROED = /^(@[\w.$]+) = (?:\w+ )*?global (.+) zeroinitializer(?:, comdat)?, align (\d+)$/gm;
/** AddressSanitizer lists every global here, and an address may not be listed. */
const KEPT_GLOBALS = /^@llvm\.compiler\.used = .*$/m;
const SCALAR_BYTES: Record<string, number> = { ptr: 4, float: 4, double: 8, fp128: 16, i1: 1 };

interface Layout {
  size: number;
  align: number;
}

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

/** Follows wasm32's data layout. The size is NaN for a type that is not known. */
function layoutOf(type: string, named: Map<string, string>): Layout {
  const definition = named.get(type);
  if (definition) return layoutOf(definition, named);
  const [, count, elementType] = /^\[(\d+) x (.+)\]$/.exec(type) ?? [];
  if (elementType) {
    const { size, align } = layoutOf(elementType, named);
    return { size: Number(count) * size, align };
  }
  if (!/^<?\{/.test(type)) {
    const size = SCALAR_BYTES[type] ?? Number(/^i(8|16|32|64|128)$/.exec(type)?.[1]) / 8;
    return { size, align: size };
  }
  let [size, align] = [0, 1];
  for (const fieldType of readList(type, type.indexOf("{")).items) {
    const field = layoutOf(fieldType, named);
    const fieldAlign = type.startsWith("<") ? 1 : field.align;
    size = roundUp(size, fieldAlign) + field.size;
    align = Math.max(align, fieldAlign);
  }
  return { size: roundUp(size, align), align };
}

/** Places them from the address `start` on, and gives the address after the last. */
export function placeZeroedArrays(ir: string, start: number): { ir: string; end: number } {
  const named = new Map(
    Array.from(ir.matchAll(/^(%.+) = type (.+)$/gm), ([, name = "", type = ""]) => [name, type]),
  );
  const addresses = new Map<string, string>();
  let end = start;
  const rest = ir
    .replace(KEPT_GLOBALS, "")
    .replace(ZEROED, (definition, name: string, type: string, align: string) => {
      const { size } = layoutOf(type, named);
      if (!(size >= MIN_BYTES)) return definition;
      const address = roundUp(end, Number(align));
      addresses.set(name, `inttoptr (i32 ${address | 0} to ptr)`);
      end = roundUp(address + size, 16);
      return "";
    });
  return { ir: rest.replace(GLOBAL_NAME, (name) => addresses.get(name) ?? name), end };
}
