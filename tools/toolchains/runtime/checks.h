// What the parts of the checks' runtime share. They are linked only into a program that is compiled with checks.

#include <stdbool.h>
#include <stddef.h>

// Ends the run at undefined behaviour, with a message that is formatted as by printf.
_Noreturn void judge_report(const char *format, ...);
// Ends the run unless the program may use all of these bytes. `access` is "a read", "a write" or the like.
void judge_check_range(const void *start, size_t bytes, const char *access);
// How many of these bytes the program may use, from their start.
size_t judge_room(const void *start, size_t bytes);
