// Linked into every program: what WASI's C library lacks or does otherwise than GNU's, and the hooks for crashes and
// the memory limit.

#include "host.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>

// Weak, since a program may define these names itself.
__attribute__((weak)) char *gets(char *line) {
  char *end = line;
  int next;
  while ((next = getchar()) != EOF && next != '\n') *end++ = next;
  if (next == EOF && end == line) return NULL;
  *end = '\0';
  return line;
}

// For system("pause").
__attribute__((weak)) int system(const char *command) { return 0; }

typedef int (*Comparator)(const void *, const void *);

static void merge_sort(char *items, size_t count, size_t size, Comparator compare, char *spare) {
  if (count < 2) return;
  char *left = items, *middle = items + count / 2 * size, *right = middle, *end = items + count * size, *out = spare;
  merge_sort(left, count / 2, size, compare, spare);
  merge_sort(right, count - count / 2, size, compare, spare);
  for (; left < middle; out += size) {
    char **next = right < end && compare(left, right) > 0 ? &right : &left;
    memcpy(out, *next, size);
    *next += size;
  }
  memcpy(items, spare, out - spare);
}

// GNU's is a merge sort, so it is stable, and works with a comparator that returns only 0 or 1.
void qsort(void *items, size_t count, size_t size, Comparator compare) {
  char *spare = malloc(count * size + 1);
  merge_sort(items, count, size, compare, spare);
  free(spare);
}

// Only a program with checks has it.
__attribute__((weak)) void judge_check_sprintf(const char *destination, size_t bytes);

// Programs append with sprintf(s, "%s...", s), so the text is put together apart from its destination.
int sprintf(char *destination, const char *format, ...) {
  char small[256], *text = small;
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(small, sizeof small, format, arguments);
  va_end(arguments);
  if (length >= (int)sizeof small) {
    va_start(arguments, format);
    vsnprintf(text = malloc(length + 1), length + 1, format, arguments);
    va_end(arguments);
  }
  if (judge_check_sprintf) judge_check_sprintf(destination, length + 1);
  if (length >= 0) memcpy(destination, text, length + 1);
  if (text != small) free(text);
  return length;
}

_Noreturn void __assert_fail(const char *condition, const char *file, int line, const char *function) {
  judge_fail("assertion failed: ", condition);
  __builtin_trap();
}

_Noreturn void abort(void) {
  judge_fail("the program aborted", "");
  __builtin_trap();
}

void *__real_sbrk(intptr_t bytes);

// A null pointer from malloc would not crash, since address 0 is ordinary memory in WebAssembly.
void *__wrap_sbrk(intptr_t bytes) {
  judge_reserve(bytes);
  return __real_sbrk(bytes);
}

void *__real_malloc(size_t bytes);

// Half the address space or more is refused without a call to sbrk. Weak, since the checks have their own.
__attribute__((weak)) void *__wrap_malloc(size_t bytes) {
  void *block = __real_malloc(bytes);
  if (!block) judge_reserve(SIZE_MAX);
  return block;
}

// The first lines are written as they are printed, so that they are shown if the program then hangs or crashes.
enum { UNBUFFERED_LINES = 100 };

__attribute__((constructor(101))) static void write_by_lines(void) { setvbuf(stdout, NULL, _IOLBF, 0); }

ssize_t __real_writev(int descriptor, const struct iovec *parts, int count);

ssize_t __wrap_writev(int descriptor, const struct iovec *parts, int count) {
  static int writes;
  if (descriptor == fileno(stdout) && ++writes == UNBUFFERED_LINES) setvbuf(stdout, NULL, _IOFBF, 0);
  return __real_writev(descriptor, parts, count);
}

// The bytes that recursive functions may still use of the engine's current stack: see www/runners/cpp/ir/recursion.ts.
int judge_stack_left = INT32_MAX;
