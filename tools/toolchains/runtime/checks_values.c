// Words the errors that Clang's UndefinedBehaviorSanitizer and the checks of judge/checks.h find.

#include "checks.h"
#include "host.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

_Noreturn void judge_report(const char *format, ...) {
  char message[256];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  judge_undefined(message);
  __builtin_trap();
}

_Noreturn void __judge_misuse(const char *message) { judge_report("%s", message); }

_Noreturn void __judge_bad_index(int index, unsigned size, const char *container) {
  judge_report("index %d of %s of %u", index, container, size);
}

// These two are laid out by Clang: see compiler-rt's ubsan_value.h and ubsan_handlers.h.
typedef struct {
  uint16_t kind;
  uint16_t is_signed : 1, log2_bits : 15;
  char name[];
} Type;

typedef struct {
  const char *file;
  uint32_t line, column;
  const Type *types[2];
} Site;

static int bits(const Type *type) { return 1 << type->log2_bits; }

// An integer that is wider than a pointer comes by its address. A long double holds 113 bits exactly.
static long double value(const Type *type, uintptr_t handle) {
  if (bits(type) == 128) return *(__int128 *)handle;
  if (bits(type) == 64) return type->is_signed ? (long double)*(int64_t *)handle : *(uint64_t *)handle;
  int spare = 32 - bits(type);
  return type->is_signed ? (long double)((int32_t)(handle << spare) >> spare) : handle;
}

void __ubsan_handle_out_of_bounds(const Site *site, uintptr_t index) {
  // See www/runners/cpp/ir/offsets.ts.
  if (site->line == 0) return;
  // The array's type is named like 'pair<int, int>[26][2]'. Of a variable size, only the expression is known.
  const char *name = site->types[0]->name, *element_end = strrchr(name, '>');
  const char *size = strchr(element_end ? element_end : name, '[');
  long double number = value(site->types[1], index);
  if (!size++) judge_report("index %.0Lf outside an array", number);
  int length = 0;
  for (int depth = 1; size[length] && (depth += (size[length] == '[') - (size[length] == ']'));) length++;
  judge_report("index %.0Lf of an array of %.*s", number, length, size);
}

#define OVERFLOW(operation, sign)                                                                                      \
  void __ubsan_handle_##operation##_overflow_abort(const Site *site, uintptr_t left, uintptr_t right) {                \
    const Type *type = site->types[0];                                                                                 \
    judge_report("%.0Lf " sign " %.0Lf overflows a signed integer of %d bits", value(type, left), value(type, right), \
                 bits(type));                                                                                          \
  }

OVERFLOW(add, "+")
OVERFLOW(sub, "-")
OVERFLOW(mul, "*")
OVERFLOW(divrem, "/")

void __ubsan_handle_negate_overflow_abort(const Site *site, uintptr_t operand) {
  const Type *type = site->types[0];
  judge_report("-(%.0Lf) overflows a signed integer of %d bits", value(type, operand), bits(type));
}

void __ubsan_handle_shift_out_of_bounds_abort(const Site *site, uintptr_t left, uintptr_t right) {
  judge_report("a shift by %.0Lf of an integer of %d bits", value(site->types[1], right), bits(site->types[0]));
}

void __ubsan_handle_missing_return(const Site *site) { judge_report("a function ends without returning its value"); }
