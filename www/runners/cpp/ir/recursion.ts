// Lets recursion go deeper than the engine's stack, by segmented stacks (as in GCC's -fsplit-stack).
//
// Each recursive function gets a wrapper that counts down the room on the current stack. When none is left, the
// wrapper calls an import of the module "stack", which runs the function's body on a new one: see ../stacks.ts.

import { GLOBAL_NAME, readList } from "./syntax.ts";

const DEFINITION = /^(define [^@\n]*)(@[\w.$]+)(\(.*)\{\n([\s\S]*?)^\}/gm;
const INDIRECT_CALL = /\b(call|invoke) [^@\n]*%([\w.$]+|"[^"\n]*")\(/;
const LINKAGE = /\b(define|internal|private|linkonce_odr|weak_odr|hidden|dso_local) /g;
/** In the call graph, a call through a pointer goes here, and from here to each function whose address is taken. */
const POINTER = "*";

/** The engine's frames cannot be measured, so they are overestimated from the number of values in a function. */
const frameBytes = (body: string): number => 200 + Math.min(4 * body.split(" = ").length, 8000);

function callGraph(ir: string): Map<string, string[]> {
  const calls = new Map<string, string[]>();
  for (const [, , name = "", , body = ""] of ir.matchAll(DEFINITION))
    calls.set(name, [...new Set(body.match(GLOBAL_NAME)), ...(INDIRECT_CALL.test(body) ? [POINTER] : [])]);
  const addressed = Array.from(ir.matchAll(/ (@[\w.$]+)[,)\] \n]/g), ([, name = ""]) => name);
  return calls.set(POINTER, [...new Set(addressed)]);
}

function isRecursive(name: string, calls: Map<string, string[]>): boolean {
  // A set is iterated in order of insertion, so this is a breadth-first search.
  const reached = new Set(calls.get(name));
  for (const caller of reached) for (const callee of calls.get(caller) ?? []) reached.add(callee);
  return reached.has(name);
}

export function guardRecursion(ir: string): string {
  const calls = callGraph(ir);
  const guarded = ir.replace(
    DEFINITION,
    (definition, head: string, name: string, rest: string, body: string) => {
      const { items, end } = readList(rest, 0);
      if (items.includes("...") || !isRecursive(name, calls)) return definition;
      const parameters = `(${items.join(", ")})`;
      const result = head.replace(LINKAGE, "").replace("fastcc ", "").trim();
      const type = /[{[].*$|\S+$/.exec(result)?.[0];
      const link = `"${name.slice(1)}.body"`;
      // With checks the parameters keep their names, so those of the wrapper start with a dot.
      const branch = (label: string): string => `.${label}:
  ${type === "void" ? "" : `%.${label}.result = `}call ${result} ${name}.${label}${parameters}
  store i32 %.left, ptr @judge_stack_left
  ret ${type === "void" ? "void" : `${type} %.${label}.result`}`;
      const attributes = rest
        .slice(end)
        .replace(/ comdat(\(.*?\))?/, "")
        .replace(/#\d+/, `$& "wasm-export-name"=${link}`);
      return `define ${result} ${name}.body${parameters}${attributes}{\n${body}}
declare ${result} ${name}.switch${parameters} "wasm-import-module"="stack" "wasm-import-name"=${link}
${head}${name}${parameters} {
.entry:
  %.left = load i32, ptr @judge_stack_left
  %.rest = sub i32 %.left, ${frameBytes(body)}
  store i32 %.rest, ptr @judge_stack_left
  %.fits = icmp sgt i32 %.rest, 0
  br i1 %.fits, label %.body, label %.switch
${branch("body")}
${branch("switch")}
}`;
    },
  );
  return `${guarded}\n@judge_stack_left = external global i32\n`;
}
