// C++ exceptions, which the toolchain's libraries were built without.
//
// These are the entry points of the Itanium C++ ABI, as WebAssembly's exception handling uses them: the engine
// unwinds the stack, and each landing pad asks `_Unwind_CallPersonality` which of its catch clauses matches.

#include "host.h"
#include <cstdarg>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <stdexcept>
#include <typeinfo>

// The virtual functions of libc++abi's private `__shim_type_info`, from which every type_info derives.
struct CatchableType : std::type_info {
  virtual void unused1() const;
  virtual void unused2() const;
  virtual bool can_catch(const std::type_info *thrown, void *&object) const;
};

// Only a program with checks has it.
extern "C" __attribute__((weak)) void judge_unwinding();

namespace {

// Lies in front of the thrown object.
struct alignas(16) Header {
  const std::type_info *type;
  void *(*destroy)(void *);
  // The object as the matching clause sees it: a base class may lie at an offset.
  void *adjusted;
  Header *caught_before;
  int handlers;
  bool is_in_flight;
};

Header *innermost_caught;

// A null type is `catch (...)`.
bool catches(const std::type_info *type, Header *exception) {
  void *object = exception + 1;
  if (type && !static_cast<const CatchableType *>(type)->can_catch(exception->type, object)) return false;
  exception->adjusted = object;
  return true;
}

[[noreturn]] void raise(Header *exception) {
  exception->is_in_flight = true;
  bool is_standard = catches(&typeid(std::exception), exception);
  judge_thrown(exception->type->name(), is_standard ? static_cast<std::exception *>(exception->adjusted)->what() : "");
  exception->adjusted = exception + 1;
  if (judge_unwinding) judge_unwinding();
  __builtin_wasm_throw(0, exception);
  __builtin_unreachable();
}

intptr_t read_leb128(const uint8_t *&at, bool is_signed = false) {
  uintptr_t value = 0;
  int shift = 0;
  do value |= uintptr_t(*at & 0x7f) << shift, shift += 7;
  while (*at++ & 0x80);
  return is_signed && (at[-1] & 0x40) ? value | ~uintptr_t(0) << shift : value;
}

// Reads a function's exception table (its LSDA), and gives the number of the first matching type, or 0.
intptr_t select_clause(const uint8_t *at, uintptr_t landing_pad, Header *exception) {
  const uint8_t omitted = 0xff;
  at++; // The encoding of the landing pads' base, which is always omitted.
  if (*at++ == omitted) return 0;
  intptr_t types_offset = read_leb128(at);
  auto types_end = reinterpret_cast<const std::type_info *const *>(at + types_offset);
  at++; // The encoding of the call sites.
  intptr_t call_sites_size = read_leb128(at);
  const uint8_t *actions = at + call_sites_size;
  intptr_t action = 0;
  for (uintptr_t site = 0; site <= landing_pad; site++) read_leb128(at), action = read_leb128(at);
  if (action == 0) return 0;
  for (at = actions + action - 1;;) {
    intptr_t type = read_leb128(at, true);
    if (type > 0 && catches(types_end[-type], exception)) return type;
    const uint8_t *link = at;
    intptr_t next = read_leb128(at, true);
    if (next == 0) return 0;
    at = link + next;
  }
}

} // namespace

// The tag that marks a WebAssembly exception as one of C++.
asm(".globl __cpp_exception\n.tagtype __cpp_exception i32\n__cpp_exception:");

extern "C" {

// The compiler's landing pads write the first two fields, and read the third.
struct {
  uintptr_t landing_pad;
  const uint8_t *table;
  intptr_t selector;
} __wasm_lpad_context;

int _Unwind_CallPersonality(void *exception) {
  auto &context = __wasm_lpad_context;
  context.selector = select_clause(context.table, context.landing_pad, static_cast<Header *>(exception));
  return 0;
}

void *__cxa_allocate_exception(size_t size) noexcept {
  return static_cast<Header *>(std::calloc(1, sizeof(Header) + size)) + 1;
}

void __cxa_free_exception(void *object) noexcept { std::free(static_cast<Header *>(object) - 1); }

void __cxa_throw(void *object, std::type_info *type, void *(*destroy)(void *)) {
  Header *exception = static_cast<Header *>(object) - 1;
  exception->type = type;
  exception->destroy = destroy;
  raise(exception);
}

void __cxa_rethrow() {
  if (!innermost_caught) std::abort();
  raise(innermost_caught);
}

void *__cxa_get_exception_ptr(void *exception) noexcept { return static_cast<Header *>(exception)->adjusted; }

void *__cxa_begin_catch(void *thrown) noexcept {
  Header *exception = static_cast<Header *>(thrown);
  exception->is_in_flight = false;
  if (exception->handlers++ == 0) {
    exception->caught_before = innermost_caught;
    innermost_caught = exception;
  }
  return exception->adjusted;
}

void __cxa_end_catch() {
  Header *exception = innermost_caught;
  if (--exception->handlers > 0) return;
  innermost_caught = exception->caught_before;
  if (exception->is_in_flight) return;
  if (exception->destroy) exception->destroy(exception + 1);
  std::free(exception);
}

// Where the library would throw, as in `stoi`, it calls `std::__libcpp_verbose_abort` with the exception's name.
// That is declared noexcept, so it is defined here by its mangled name.
void _ZNSt3__222__libcpp_verbose_abortEPKcz(const char *format, ...) {
  auto names = [format](const char *type) { return std::strncmp(format, type, std::strlen(type)) == 0; };
  va_list arguments;
  va_start(arguments, format);
  if (names("bad_alloc") || names("bad_array_new_length")) throw std::bad_alloc();
  if (names("invalid_argument")) throw std::invalid_argument(va_arg(arguments, const char *));
  if (names("out_of_range")) throw std::out_of_range(va_arg(arguments, const char *));
  if (names("length_error")) throw std::length_error(va_arg(arguments, const char *));
  if (names("overflow_error")) throw std::overflow_error(va_arg(arguments, const char *));
  if (names("runtime_error") || names("ios_base::failure")) throw std::runtime_error(va_arg(arguments, const char *));
  judge_fail(format, "");
  __builtin_trap();
}

} // extern "C"
