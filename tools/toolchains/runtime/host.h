// The functions that www/runners/cpp/worker.ts gives a compiled program, beside WASI.

#define HOST(name) __attribute__((import_module("judge"), import_name(#name)))

#ifdef __cplusplus
extern "C" {
#endif

// Ends the run as a crash.
HOST(fail) void judge_fail(const char *message, const char *detail);
// Ends the run at undefined behaviour that a check has found.
HOST(undefined) void judge_undefined(const char *message);
// Ends the run if the memory may not grow by this much.
HOST(reserve) void judge_reserve(unsigned long bytes);
// Records an exception, for the message if nothing catches it.
HOST(thrown) void judge_thrown(const char *mangled_type, const char *what);

#ifdef __cplusplus
}
#endif
