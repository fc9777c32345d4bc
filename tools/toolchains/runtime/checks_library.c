// Checks what the compiled libraries write into the program's memory. The linker sends the program's calls here.

#include "checks.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CONVERSIONS = 32 };

// Defined if no `size_t` is read with `%llu`, which is right on a judge's machine: see www/runners/cpp/ir/scanf.ts.
extern const char judge_checks_wide_scans __attribute__((weak));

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
  // The least result of scanf at which it has been stored.
  int result;
} Conversion;

// What a conversion of this kind stores, given its width and the letters of its length.
static size_t stored_bytes(char kind, size_t width, const char *length) {
  if (kind == 's' || kind == '[') return 0;
  if (kind == 'c') return width ? width : 1;
  if (strchr("aAeEfFgG", kind))
    return *length == 'L' ? sizeof(long double) : *length == 'l' ? sizeof(double) : sizeof(float);
  if (*length == 'h') return length[1] == 'h' ? sizeof(char) : sizeof(short);
  bool is_wide = *length == 'j' || !strncmp(length, "ll", 2);
  return is_wide && &judge_checks_wide_scans ? sizeof(long long) : sizeof(int);
}

// Those that store something, in order.
static int read_conversions(const char *format, va_list targets, Conversion *conversions) {
  int count = 0, counted = 0;
  while (count < MAX_CONVERSIONS && (format = strchr(format, '%')) && *++format) {
    bool is_stored = *format != '*' && *format != '%';
    char *length;
    size_t width = strtoul(format + (*format == '*'), &length, 10);
    format = length + strspn(length, "hlLjzt");
    char kind = *format;
    if (kind == '[') format = strchr(format + (format[1] == '^' ? 3 : 2), ']');
    if (!format || !*format++) break;
    if (!is_stored) continue;
    counted += kind != 'n';
    conversions[count++] = (Conversion){va_arg(targets, void *), stored_bytes(kind, width, length), counted};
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
  for (Conversion *each = conversions; each - conversions < known && each->result <= count; each++)                    \
    check_buffer(name, each->target, each->bytes ? each->bytes : strlen(each->target) + 1);                            \
  return count;

int __wrap_scanf(const char *format, ...) { SCAN("scanf", vscanf(format, targets)) }
int __wrap_fscanf(FILE *file, const char *format, ...) { SCAN("fscanf", vfscanf(file, format, targets)) }
int __wrap_sscanf(const char *text, const char *format, ...) { SCAN("sscanf", vsscanf(text, format, targets)) }

// The members of std::istream, by their mangled names: `>>` for the usual types of number, and `getline`.
#define ISTREAM(prefix, member) prefix##_ZNSt3__213basic_istreamIcNS_11char_traitsIcEEE##member
#define EXTRACT(type, bytes)                                                                                           \
  void *ISTREAM(__real_, rsER##type)(void *, void *);                                                                  \
  void *ISTREAM(__wrap_, rsER##type)(void *stream, void *number) {                                                     \
    judge_check_range(number, bytes, "a write");                                                                       \
    return ISTREAM(__real_, rsER##type)(stream, number);                                                               \
  }

EXTRACT(i, 4) EXTRACT(j, 4) EXTRACT(x, 8) EXTRACT(y, 8) EXTRACT(d, 8)

void *ISTREAM(__real_, 7getlineEPclc)(void *, char *, long, char);

void *ISTREAM(__wrap_, 7getlineEPclc)(void *stream, char *line, long capacity, char end) {
  ISTREAM(__real_, 7getlineEPclc)(stream, line, capacity, end);
  if (capacity > 0) check_buffer("getline", line, strlen(line) + 1);
  return stream;
}
