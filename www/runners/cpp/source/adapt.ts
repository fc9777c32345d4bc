// Rewrites a program that was written for GCC on a 64-bit machine, so that it means the same to Clang on wasm32.

import type { Variant } from "../commands.ts";
import { blankLiterals, type Edit, EditedSource, findEdits, findEditsInStrings, lineAt } from "./edits.ts";

/** One way to compile a program. */
export interface Attempt {
  variant: Variant;
  /** Whether `long` is made 64 bits wide, as on a judge's machine. */
  widensLong: boolean;
  /** The program's own names that clash with the library's. */
  renamed: string[];
  /** The lines where a variable-length array is initialised. */
  arrayLines: number[];
  /** C functions that are called before they are declared. */
  calledEarly: string[];
  /** Whether comparators are made `const`, which libc++ needs in more places than GCC's library. */
  fixesComparators: boolean;
  /** Whether functions such as `sqrt` are replaced by ones that constants may call, as they may with GCC. */
  hasConstantMath: boolean;
}

/** It may go on in the next line, but not after a directive. */
const INTEGER_TYPE = /\b(?:(?:long|int|signed|unsigned|double)\b(?:[ \t]*(?=\r?\n)(?<!#.*)\s*|[ \t]*))+/g;
const LONG_LITERAL = /(?<![\w.])(?:0x[\da-f']+|\d[\d']*)(?:u?l|lu)\b/gi;
const LONG_NAME =
  /\b(?:U?LONG_M(?:AX|IN)|labs|lround|lrint|to_ulong|atol|st(?:rt)?ou?l|__builtin_(?:popcount|clz|ctz|ffs|parity)l)\b/g;
/** `size() - 1` of an empty container must be -1 as a `long long`, and not 4294967295. */
const SIZE_MINUS = /(?<=(?:[=(,;]|\breturn\b)\s*(?:[\w.[\]]|->)+\.(?:size|length)\(\))(?=\s*-)/g;
/** Both a member of the library's classes and a name in `std`. A use as a member keeps its name. */
const MEMBER_NAMES =
  /^(size|data|count|begin|end|empty|find|swap|erase|merge|reverse|sort|fill|get|set|time|max|min)$/;

const INITIALISED_ARRAY =
  /(?=[={])(?<=\b(\w+)\s*((?:\[(?:[^[\]]|\[[^[\]]*\])+\]\s*)+))=?[ \t]*(\{+[-+*\w., ]*\}+)(?=\s*[,;])/g;

/** The end of a comparator's parameters. */
const COMPARATOR = /\)(?=\s*\{)(?<=\bbool\s+operator\s*\(\s*\)\s*\([^()]*\))/g;

/** As in judge/constant_math.h. */
const CONSTANT_MATH =
  /(?<![.\w]|->)(?:std\s*)?(?:::\s*)?(floor|ceil|round|sqrt|log(?:2|10)?|exp|pow|atan|acos)(?=\s*\()/g;
/** Every program gets <numeric> here. Its templates would be preferred to a program's own functions of these names. */
const NUMERIC_NAMES = ["gcd", "lcm"];
const INCLUDES_NUMERIC = /#\s*include\s*[<"](numeric|bits\/.*)[>"]/;
const MAIN_OF_ONE_PARAMETER = /(?=\w+\s*\)\s*\{)(?<=\bmain\s*\(\s*(int\s+)?)(?!void\b|int\b)\w+/g;
/** A range such as `sort(&v[1], &v[n + 1])`, whose end is no element. */
const RANGE_OF_ADDRESSES = new RegExp(
  String.raw`(?<=\b(?:\w*sort|reverse|fill|copy|count|find|unique|iota|accumulate|\w+_(?:bound|element|permutation)|binary_search)\s*\(\s*)` +
    String.raw`&\s*((?:[\w.]|\[[^[\]]*\])+)\[([^[\]]+)\]\s*,\s*&\s*\1\[([^[\]]+)\](?=\s*[,)])`,
  "dg",
);

const defines = (blanked: string, name: string): boolean =>
  new RegExp(String.raw`\w[ \t]+${name}\s*\([^()]*\)\s*\{`).test(blanked);

function widenLong(blanked: string): Edit[] {
  const isLong = (type: string): boolean => type.split("long").length === 2 && !type.includes("double");
  const redefinesLong = /#\s*define\s+long\b/.test(blanked);
  return [
    ...findEdits(blanked, INTEGER_TYPE, ([type]) => (isLong(type) && !redefinesLong ? `long ${type}` : type)),
    ...findEdits(blanked, LONG_LITERAL, ([literal]) => literal.replace(/l/i, "LL")),
    ...findEdits(blanked, LONG_NAME, ([name]) => name.replace(/LONG|^l|long|l$/, (part) => part[0] + part)),
  ];
}

function rename(blanked: string, name: string): Edit[] {
  const notAfter = MEMBER_NAMES.test(name) ? String.raw`std\s*::|\.|->` : String.raw`std\s*::`;
  return findEdits(
    blanked,
    new RegExp(String.raw`\b${name}\b(?<!(?:${notAfter})\s*${name})`, "g"),
    () => `${name}__`,
  );
}

/** GCC's C++ lets a variable-length array be initialised. Here a second declarator does that by statements. */
function initialiseArrays(blanked: string, lines: number[]): Edit[] {
  const edits = findEdits(blanked, INITIALISED_ARRAY, ([, name, sizes = "", list = ""]) => {
    const row = name + "[0]".repeat(sizes.split(/\]\s*\[/).length - 1);
    const values = list.replace(/[{}]/g, "").split(",");
    const steps = [
      `__is_trivially_copyable(__typeof__(${row}[0])) && __builtin_memset(${name}, 0, sizeof ${name})`,
      ...values.flatMap((value, index) => (/^\s*0?\s*$/.test(value) ? [] : `${row}[${index}] = ${value}`)),
    ];
    return `, *${name}__initialised = ((void)(${steps.join("), (void)(")}), __nullptr)`;
  });
  return edits.filter(({ offset }) => lines.includes(lineAt(blanked, offset)));
}

/** Writes `&v[i]` as `&v[0]+(i)`, which the checks do not take for an index. */
function offsetRanges(blanked: string): Edit[] {
  const indices = [...blanked.matchAll(RANGE_OF_ADDRESSES)].flatMap((match) => match.indices?.slice(2) ?? []);
  return indices.flatMap(([start, end] = [0, 0]) => [
    { offset: start - 1, length: 1, text: "[0]+(" },
    { offset: end, length: 1, text: ")" },
  ]);
}

/** GCC lets C call a `void` function before its definition. */
function declareEarly(blanked: string, names: string[]): Edit[] {
  const functions = names.filter((name) => new RegExp(String.raw`\bvoid\s+${name}\s*\(`).test(blanked));
  const offset = /^(?![ \t]*#)(?<!\\\n)[ \t]*\w/m.exec(blanked)?.index ?? 0;
  return functions.map((name) => ({ offset, length: 0, text: `void ${name}(); ` }));
}

export function adapt(code: string, attempt: Attempt): EditedSource {
  const { variant, widensLong, renamed, arrayLines, calledEarly, fixesComparators, hasConstantMath } =
    attempt;
  const blanked = blankLiterals(code);
  const long = widensLong ? widenLong(blanked) : [];
  const hasWideLong = long.length > 0 || /\bu?int64_t\b|#\s*define\s+long\b/.test(blanked);
  // %I64d is Windows' name for %lld, and glibc also takes %Ld and %qd.
  const format = new RegExp(String.raw`(%[-+ #*\d.]*)(?:I64|L|q${hasWideLong ? "|l" : ""})(?=[diouxX])`, "g");
  const shadowed = INCLUDES_NUMERIC.test(code) ? [] : NUMERIC_NAMES.filter((name) => defines(blanked, name));
  return new EditedSource(code, [
    ...declareEarly(blanked, calledEarly),
    ...long,
    ...(fixesComparators ? findEdits(blanked, COMPARATOR, ([head]) => `${head} const`) : []),
    ...(widensLong ? findEdits(blanked, SIZE_MINUS, () => "+0ULL") : []),
    ...findEditsInStrings(code, format, "$1ll"),
    // GCC takes a `main` without a type, which goes with `#define int long long`.
    ...findEdits(
      blanked,
      /(?=void|main)(?<=(?:^|[;}]|#.*\n)\s*)(?:void[ \t]+)?(?=main\s*\([^()]*\)\s*\{)/g,
      ({ 0: type, index }) => (/void\s+$/.test(blanked.slice(0, index)) ? type : "signed "),
    ),
    // WASI starts a `main` with two parameters, or with none.
    ...findEdits(
      blanked,
      MAIN_OF_ONE_PARAMETER,
      ([name, type]) => `${type ? "" : "int "}${name}, char **argv__`,
    ),
    ...[...new Set([...renamed, ...shadowed])].flatMap((name) => rename(blanked, name)),
    ...(hasConstantMath
      ? findEdits(blanked, CONSTANT_MATH, ([call, name = ""]) =>
          defines(blanked, name) || renamed.includes(name) ? call : `${name}__constant`,
        )
      : []),
    ...initialiseArrays(blanked, arrayLines),
    ...offsetRanges(blanked),
    // Before C++11 this took its arguments by value, but libc++ takes references under every standard.
    ...(variant === "c++98" ? findEdits(blanked, /\bmake_(?=pair\s*<)/g, () => "") : []),
  ]);
}
