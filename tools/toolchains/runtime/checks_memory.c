// A small runtime for Clang's AddressSanitizer (Serebryany, Bruening, Potapenko and Vyukov, 2012).
//
// Each 8 bytes of memory have a shadow byte: 0 if all may be used, 1 to 7 if only so many may, and otherwise a mark.
// Clang puts marked gaps around local and global variables, and calls us at each access. We do so for heap blocks.

#include "checks.h"
#include "host.h"
#include <malloc.h>
#include <stdint.h>
#include <string.h>

enum { GRANULE = 8, NULL_BYTES = 4096, WASM_PAGE = 1 << 16 };
// Clang writes marks of its own for local variables.
enum { ALLOCA_GAP = 0xca, GLOBAL_GAP = 0xf9, HEAP_GAP = 0xfa, SPARE = 0xfc, FREED = 0xfd };
// Clang leaves this much before a variable-length array, and after it once that is rounded up.
enum { ALLOCA_GAP_BYTES = 32, HEAP_GAP_BYTES = 32 };
// Freed blocks up to this size are marked, and this many of them are held back from reuse.
enum { MAX_HELD_BYTES = 4096, HELD_BLOCKS = 256 };

static inline uint8_t *shadow(uintptr_t address) { return (uint8_t *)SHADOW_START + address / GRANULE; }

static inline bool is_usable(uintptr_t address) {
  int8_t mark = *shadow(address);
  return mark == 0 || (int)(address % GRANULE) < mark;
}

static inline uintptr_t memory_end(void) { return __builtin_wasm_memory_size(0) * WASM_PAGE; }

// `end` is a multiple of GRANULE. The bytes before `start` in its granule stay usable.
static void mark(uintptr_t start, uintptr_t end, uint8_t kind) {
  uint8_t *first = shadow(start);
  if (start % GRANULE) *first++ = start % GRANULE;
  memset(first, kind, shadow(end) - first);
}

static void unmark(uintptr_t start, uintptr_t end) { memset(shadow(start), 0, shadow(end) - shadow(start)); }

size_t judge_room(const void *start, size_t bytes) {
  uintptr_t first = (uintptr_t)start, at = first;
  if (first < NULL_BYTES || first >= memory_end()) return 0;
  uintptr_t end = bytes < memory_end() - first ? first + bytes : memory_end();
  while (at < end && is_usable(at)) {
    bool is_long_stretch = at % 64 == 0 && *(uint64_t *)shadow(at) == 0;
    at = is_long_stretch ? at + 64 : *shadow(at) ? at + 1 : (at | (GRANULE - 1)) + 1;
  }
  return (at < end ? at : end) - first;
}

void judge_check_range(const void *start, size_t bytes, const char *access) {
  size_t room = judge_room(start, bytes);
  if (room == bytes) return;
  uintptr_t address = (uintptr_t)start + room;
  // An index of a null pointer may be negative.
  if (address + NULL_BYTES < 2 * NULL_BYTES) judge_report("%s through a null pointer", access);
  if (address >= memory_end()) judge_report("%s far outside the program's memory", access);
  switch (shadow(address)[*shadow(address) < GRANULE]) {
  case FREED: judge_report("%s of freed memory, as after a vector has grown or an element was erased", access);
  case HEAP_GAP: judge_report("%s outside a block on the heap, such as a container's or one from new or malloc", access);
  case SPARE: judge_report("%s past the end of a vector, or of an element that was removed from it", access);
  case GLOBAL_GAP: judge_report("%s outside a global array or variable", access);
  default: judge_report("%s outside a local array or variable", access);
  }
}

#define ACCESS(name, access, bytes)                                                                                    \
  void __asan_##name##bytes(uintptr_t address) {                                                                       \
    bool is_in_range = address - NULL_BYTES < SHADOW_BYTES * (uintptr_t)GRANULE - 2 * NULL_BYTES;                      \
    if (!is_in_range || !is_usable(address + bytes - 1) || (bytes > GRANULE && !is_usable(address)))                   \
      judge_check_range((void *)address, bytes, access);                                                               \
  }
#define ACCESSES(name, access)                                                                                         \
  ACCESS(name, access, 1) ACCESS(name, access, 2) ACCESS(name, access, 4) ACCESS(name, access, 8)                      \
  ACCESS(name, access, 16)                                                                                             \
  void __asan_##name##N(void *start, size_t bytes) { judge_check_range(start, bytes, access); }

ACCESSES(load, "a read")
ACCESSES(store, "a write")

void *__asan_memmove(void *to, const void *from, size_t bytes) {
  judge_check_range(from, bytes, "a read");
  judge_check_range(to, bytes, "a write");
  return memmove(to, from, bytes);
}

void *__asan_memcpy(void *to, const void *from, size_t bytes) { return __asan_memmove(to, from, bytes); }

void *__asan_memset(void *to, int byte, size_t bytes) {
  judge_check_range(to, bytes, "a write");
  return memset(to, byte, bytes);
}

// Local variables.

#define SET_SHADOW(hex)                                                                                                \
  void __asan_set_shadow_##hex(void *start, size_t bytes) { memset(start, 0x##hex, bytes); }

SET_SHADOW(00) SET_SHADOW(f1) SET_SHADOW(f2) SET_SHADOW(f3)

void __asan_alloca_poison(uintptr_t start, size_t bytes) {
  mark(start - ALLOCA_GAP_BYTES, start, ALLOCA_GAP);
  mark(start + bytes, (start + bytes + 2 * ALLOCA_GAP_BYTES - 1) & -ALLOCA_GAP_BYTES, ALLOCA_GAP);
}

void __asan_allocas_unpoison(uintptr_t top, uintptr_t bottom) {
  if (top && top <= bottom) unmark(top, bottom);
}

// An exception leaves functions that never take their marks away. The stack ends where the shadow starts.
void judge_unwinding(void) { unmark((uintptr_t)__builtin_frame_address(0), SHADOW_START); }

void __asan_handle_no_return(void) {}

// Global variables.

typedef struct {
  uintptr_t start, bytes, bytes_with_gap, unused[5];
} Global;

void __asan_init(void) {}

void __asan_register_globals(const Global *globals, size_t count) {
  for (const Global *each = globals; each < globals + count; each++)
    mark(each->start + each->bytes, each->start + each->bytes_with_gap, GLOBAL_GAP);
}

void __asan_unregister_globals(const Global *globals, size_t count) {}
void __asan_before_dynamic_init(const char *module) {}
void __asan_after_dynamic_init(void) {}

// The heap. A block's gap follows it, and the allocator's own header is the gap before it.

void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t size);
void *__real_aligned_alloc(size_t alignment, size_t bytes);
void __real_free(void *block);

static size_t with_gap(size_t bytes) { return bytes > SIZE_MAX - HEAP_GAP_BYTES ? SIZE_MAX : bytes + HEAP_GAP_BYTES; }

static uintptr_t block_end(void *block) { return ((uintptr_t)block + malloc_usable_size(block)) & -GRANULE; }

static void *guarded(void *block, size_t bytes) {
  if (!block) judge_reserve(SIZE_MAX);
  *shadow((uintptr_t)block - GRANULE) = HEAP_GAP;
  mark((uintptr_t)block + bytes, block_end(block), HEAP_GAP);
  return block;
}

void *__wrap_malloc(size_t bytes) { return guarded(__real_malloc(with_gap(bytes)), bytes); }

void *__wrap_calloc(size_t count, size_t size) {
  size_t bytes = size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
  return guarded(__real_calloc(1, with_gap(bytes)), bytes);
}

void *__wrap_aligned_alloc(size_t alignment, size_t bytes) {
  return guarded(__real_aligned_alloc(alignment, with_gap(bytes)), bytes);
}

// Only the marked ends of a large block are touched.
static void release(void *block) {
  uintptr_t start = (uintptr_t)block, end = block_end(block);
  *shadow(start - GRANULE) = 0;
  unmark(end - start > MAX_HELD_BYTES ? end - MAX_HELD_BYTES : start, end);
  __real_free(block);
}

void __wrap_free(void *block) {
  static void *held[HELD_BLOCKS];
  static unsigned next;
  uintptr_t start = (uintptr_t)block;
  if (!block) return;
  if (*shadow(start) == FREED) judge_report("memory is freed twice");
  if (block_end(block) - start > MAX_HELD_BYTES) return release(block);
  mark(start, block_end(block), FREED);
  void **slot = &held[next++ % HELD_BLOCKS];
  if (*slot) release(*slot);
  *slot = block;
}

void *__wrap_realloc(void *block, size_t bytes) {
  void *moved = __wrap_malloc(bytes);
  if (block) memcpy(moved, block, judge_room(block, bytes));
  __wrap_free(block);
  return moved;
}

// Containers.

// Marks a vector's spare capacity. One in a program's own pool is left alone, since it may share a granule.
void __judge_resized(uintptr_t start, uintptr_t capacity_end, uintptr_t old_end, uintptr_t end) {
  if (!start || start % GRANULE || *shadow(start - GRANULE) != HEAP_GAP || is_usable(capacity_end)) return;
  if (end > old_end) unmark(old_end, end);
  uintptr_t marked_end = ((end > old_end ? end : old_end) + GRANULE - 1) & -GRANULE;
  mark(end, marked_end, SPARE);
  // An error in a partly usable granule is worded by the mark of the next.
  *shadow(capacity_end + GRANULE - 1) = end < capacity_end ? SPARE : HEAP_GAP;
}

// A node of libc++'s tree starts with its left child, its right child and its parent. The end() lies in the set itself:
// the root is its left child, begin() comes before that, and the size after it. No node's address is as low as a size.
bool __judge_is_tree_end(const uintptr_t *node) {
  enum { BEGIN = -1, LEFT, RIGHT, PARENT, MAX_SIZE = 1 << 26 };
  uintptr_t self = (uintptr_t)node;
  if (self < NULL_BYTES) return false;
  if (node[RIGHT]) return node[RIGHT] < MAX_SIZE;
  if (node[LEFT] || node[BEGIN] != self) return false;
  const uintptr_t *parent = (const uintptr_t *)node[PARENT];
  return node[PARENT] > memory_end() - 2 * sizeof self || (parent[LEFT] != self && parent[RIGHT] != self);
}
