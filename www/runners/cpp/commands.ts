// The command lines of the compiler and the linker. A precompiled header only fits the flags it was made with.

import type { Standard } from "../common/languages.ts";

/** C, or a standard of C++. */
export type Variant = "c" | Standard;

export const SOURCE_PATH = "/main";
export const HEADER_PATH = "/header.pch";
/** For local variables that have an address. The engine keeps the calls themselves on a stack of its own. */
export const STACK_BYTES = 256 << 20;
/** AddressSanitizer's shadow memory follows the stack. Each of its bytes stands for eight. */
const SHADOW_BYTES = 256 << 20;
/** In tools/toolchains/runtime: what every program is linked with, what C++ adds, and what the checks add. */
export const RUNTIME_SOURCES = {
  c: ["libc.c"],
  cpp: ["exceptions.cpp"],
  checks: ["checks_values.c", "checks_memory.c", "checks_library.c"],
};

/** How much of the memory, from its start, holds none of the program's variables and heap. */
export const reservedBytes = (isChecked: boolean): number => STACK_BYTES + (isChecked ? SHADOW_BYTES : 0);

export const runtimePath = (source: string): string => `/usr/lib/judge/${source}.o`;

const LIBRARIES = "/usr/lib/wasm32-wasip1";
const words = (text: string): string[] => text.trim().split(/\s+/);

// Compiling is most of the wait for a first verdict, and the browser optimises the module again, so -O1 is enough.
const TARGET = words(`
  clang -cc1 -triple wasm32-unknown-wasip1 -O1 -fvisibility=hidden -disable-free -disable-llvm-verifier`);
const EXCEPTIONS = words("-target-feature +exception-handling -exception-model=wasm -mllvm -wasm-enable-eh");

// Clang makes more of undefined behaviour than GCC does, so the -f flags define what GCC leaves alone in practice.
const COMMON = words(`
  -fgnuc-version=4.2.1 -fwrapv -relaxed-aliasing -fno-finite-loops -fno-delete-null-pointer-checks
  -discard-value-names -debug-info-kind=line-tables-only -dwarf-version=4
  -DONLINE_JUDGE -D_GNU_SOURCE -D_WASI_EMULATED_PROCESS_CLOCKS -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_MMAN
  -ferror-limit 20 -fno-caret-diagnostics -Wuninitialized -Wno-deprecated-declarations -Wno-unused-result
  -Wno-ignored-pragmas -Wno-ignored-attributes -Wno-unknown-attributes -Wno-dangling-else -Wno-error=return-type
  -Wno-error=return-mismatch -internal-isystem /usr/include/judge`);
const C_HEADERS = words("-internal-isystem /usr/include -internal-isystem /usr/include/wasm32-wasip1");

// What is an error in Clang, and only a warning in the versions of GCC that judges run, is allowed.
const C = words(`
  -x c -std=gnu17 -include judge/extras.h -Wno-error=implicit-function-declaration -Wno-implicit-int
  -Wno-error=int-conversion -Wno-error=incompatible-pointer-types -Wno-incompatible-function-pointer-types
  -Wno-deprecated-non-prototype -fgnu89-inline`);
const CPP = words(`
  -fcxx-exceptions -fexceptions -fno-strict-return -mconstructor-aliases -internal-isystem /usr/include/c++/v1
  -Wno-c++11-narrowing -Wno-register -Wno-reserved-user-defined-literal -Wno-vla-cxx-extension -Wno-writable-strings
  -Wno-dynamic-exception-spec -Wno-invalid-specialization -Wno-c++20-extensions
  -D_LIBCPP_DISABLE_DEPRECATION_WARNINGS -D_LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE
  -D_LIBCPP_ENABLE_CXX17_REMOVED_BINDERS -D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION
  -D_LIBCPP_ENABLE_CXX17_REMOVED_AUTO_PTR -D_LIBCPP_ENABLE_CXX20_REMOVED_NEGATORS`);

// A call at each access compiles faster than AddressSanitizer's inline test. A left shift that overflows is not
// checked, since GCC defines it.
const CHECKS = words(`
  -fsanitize=address,array-bounds,signed-integer-overflow,shift-exponent,return -fstrict-flex-arrays=1
  -fsanitize-recover=array-bounds -fsanitize-address-use-after-return=never -fsanitize-address-destructor=none
  -fno-sanitize-address-use-odr-indicator -mllvm -asan-instrumentation-with-call-threshold=0
  -mllvm -asan-mapping-offset=${STACK_BYTES} -mllvm -asan-guard-against-version-mismatch=0
  -mllvm -asan-use-private-alias=0`);
/** The functions that the checks' runtime takes the place of. */
const CHECKED_CALLS = [
  ...words("calloc aligned_alloc realloc free gets fgets strcpy strcat scanf fscanf sscanf"),
  ...words("rsERi rsERj rsERx rsERy rsERd 7getlineEPclc").map(
    (member) => `_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEE${member}`,
  ),
];

function compiler(variant: Variant): string[] {
  if (variant === "c") return [...TARGET, ...COMMON, ...C_HEADERS, ...C];
  const standard = `-std=${variant.replace("c", "gnu")}`;
  return [...TARGET, ...EXCEPTIONS, ...COMMON, ...CPP, ...C_HEADERS, "-x", "c++", standard];
}

export const compileRuntime = (source: string): string[] => [
  ...compiler(source.endsWith(".c") ? "c" : "c++17"),
  ...words(`-DSHADOW_START=${STACK_BYTES} -DSHADOW_BYTES=${SHADOW_BYTES} -emit-obj -o - /${source}`),
];

export const precompileHeader = (standard: Standard): string[] => [
  ...compiler(standard),
  ...words("-x c++-header -emit-pch -fno-pch-timestamp -fpch-instantiate-templates -o -"),
  "/usr/include/judge/bits/stdc++.h",
];

/**
 * From the source to LLVM IR, as text. It is optimised, except with checks, where `instrumentIr` follows.
 * A program that catches nothing needs no code to unwind its calls.
 */
export const emitIr = (variant: Variant, isChecked: boolean, catchesExceptions: boolean): string[] => [
  ...compiler(variant),
  ...(isChecked ? [...CHECKS, "-disable-llvm-passes"] : []),
  ...(catchesExceptions ? [] : ["-fignore-exceptions"]),
  ...(variant === "c"
    ? []
    : words(`-include-pch ${HEADER_PATH} -fno-validate-pch -include judge/checks_switch.h`)),
  ...["-emit-llvm", "-o", "-", SOURCE_PATH],
];

/** Optimises the IR of a program with checks, and adds those of AddressSanitizer. */
export const instrumentIr = (irPath: string): string[] => [
  ...TARGET,
  ...EXCEPTIONS,
  ...CHECKS,
  ...words("-emit-llvm -o - -x ir"),
  irPath,
];

export const emitObject = (irPath: string): string[] => [
  ...TARGET,
  ...EXCEPTIONS,
  ...words("-disable-llvm-passes -emit-obj -o - -x ir"),
  irPath,
];

/**
 * The stack comes first in memory, so that an overflow traps and overwrites nothing.
 * Between it and `dataStart` lie the shadow memory, if any, and the arrays that ir/zeroed-arrays.ts has placed.
 */
export function link(variant: Variant, isChecked: boolean, objectPath: string, dataStart: number): string[] {
  const objects = (part: keyof typeof RUNTIME_SOURCES): string =>
    RUNTIME_SOURCES[part].map(runtimePath).join(" ");
  const wraps = ["sbrk", "malloc", "writev", ...(isChecked ? CHECKED_CALLS : [])];
  return words(`
    wasm-ld -o - -L${LIBRARIES} ${LIBRARIES}/crt1-command.o ${objectPath} ${objects("c")}
    ${isChecked ? `${objects("checks")} --max-memory=${8 * SHADOW_BYTES}` : ""}
    ${variant === "c" ? "" : `${objects("cpp")} -lc++ -lc++abi`}
    -lc-printscan-long-double -lc -lwasi-emulated-process-clocks -lwasi-emulated-signal -lwasi-emulated-mman
    /usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a
    --stack-first -z stack-size=${STACK_BYTES} --global-base=${dataStart}
    ${wraps.map((name) => `--wrap=${name}`).join(" ")} --export=__stack_pointer --export=judge_stack_left`);
}
