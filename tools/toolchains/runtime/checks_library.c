// Checks what the compiled libraries write into the program's memory. The linker sends the program's calls here.

#include "checks.h"
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// A `size_t` has 8 bytes on a judge's machine and 4 here, so no more than this is asked of a number that is read.
enum { NUMBER_BYTES = 4, MAX_CONVERSIONS = 32 };

static void check_buffer(const char *function, const void *buffer, size_t bytes) {
  size_t room = judge_room(buffer, bytes);
  if (room > 0 && room < bytes) judge_report("%s writes %zu bytes into a buffer of %zu", function, bytes, room);
  judge_check_range(buffer, bytes, "a write");
}

char *__wrap_gets(char *line) {
  static char *text;
  static size_t capacity;
  ssize_t length = getline(&text, &capacity, stdin);
  if (length < 0) return NULL;
  if (text[length - 1] == '\n') text[--length] = '\0';
  check_buffer("gets", line, length + 1);
  return memcpy(line, text, length + 1);
}

char *__real_fgets(char *line, int capacity, FILE *file);

char *__wrap_fgets(char *line, int capacity, FILE *file) {
  if (!__real_fgets(line, capacity, file)) return NULL;
  check_buffer("fgets", line, strlen(line) + 1);
  return line;
}

char *__wrap_strcpy(char *to, const char *from) {
  check_buffer("strcpy", to, strlen(from) + 1);
  return memmove(to, from, strlen(from) + 1);
}

char *__wrap_strcat(char *to, const char *from) {
  check_buffer("strcat", to, strlen(to) + strlen(from) + 1);
  memmove(to + strlen(to), from, strlen(from) + 1);
  return to;
}

// libc.c calls this.
void judge_check_sprintf(const char *to, size_t bytes) { check_buffer("sprintf", to, bytes); }

typedef struct {
  void *target;
  // 0 for a string.
  size_t bytes;
} Conversion;

// Those that count in scanf's result, in order.
static int read_conversions(const char *format, va_list targets, Conversion *conversions) {
  int count = 0;
  while (count < MAX_CONVERSIONS && (format = strchr(format, '%')) && *++format) {
    bool is_stored = *format != '*' && *format != '%';
    size_t bytes = NUMBER_BYTES;
    for (; *format && strchr("*0123456789hlLjzt", *format); format++) bytes >>= *format == 'h';
    char kind = *format;
    if (kind == '[') format = strchr(format + (format[1] == '^' ? 3 : 2), ']');
    if (!format || !*format++) break;
    void *target = is_stored ? va_arg(targets, void *) : NULL;
    if (is_stored && kind != 'n')
      conversions[count++] = (Conversion){target, kind == 's' || kind == '[' ? 0 : kind == 'c' ? 1 : bytes};
  }
  return count;
}

// The targets are noted first, since a string that overflows may overwrite the list of arguments.
#define SCAN(name, call)                                                                                               \
  va_list targets;                                                                                                     \
  Conversion conversions[MAX_CONVERSIONS];                                                                             \
  va_start(targets, format);                                                                                           \
  int known = read_conversions(format, targets, conversions);                                                          \
  va_start(targets, format);                                                                                           \
  int count = call;                                                                                                    \
  for (Conversion *each = conversions; each - conversions < count && each - conversions < known; each++)               \
    check_buffer(name, each->target, each->bytes ? each->bytes : strlen(each->target) + 1);                            \
  return count;

int __wrap_scanf(const char *format, ...) { SCAN("scanf", vscanf(format, targets)) }
int __wrap_fscanf(FILE *file, const char *format, ...) { SCAN("fscanf", vfscanf(file, format, targets)) }
int __wrap_sscanf(const char *text, const char *format, ...) { SCAN("sscanf", vsscanf(text, format, targets)) }

// The members of std::istream, by their mangled names: `>>` for the usual types of number, and `getline`.
#define ISTREAM(prefix, member) prefix##_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEE##member
#define EXTRACT(type)                                                                                                  \
  void *ISTREAM(__real_, rsER##type)(void *, void *);                                                                  \
  void *ISTREAM(__wrap_, rsER##type)(void *stream, void *number) {                                                     \
    judge_check_range(number, NUMBER_BYTES, "a write");                                                                \
    return ISTREAM(__real_, rsER##type)(stream, number);                                                               \
  }

EXTRACT(i) EXTRACT(j) EXTRACT(x) EXTRACT(y) EXTRACT(d)

void *ISTREAM(__real_, 7getlineEPclc)(void *, char *, long, char);

void *ISTREAM(__wrap_, 7getlineEPclc)(void *stream, char *line, long capacity, char end) {
  ISTREAM(__real_, 7getlineEPclc)(stream, line, capacity, end);
  if (capacity > 0) check_buffer("getline", line, strlen(line) + 1);
  return stream;
}
