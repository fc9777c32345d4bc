// The checks that scripts/toolchains/sysroot.js puts in the standard containers. runtime/checks_*.c do the rest.
//
// One precompiled header serves programs with and without checks. So they depend on a constant, which
// judge/checks_switch.h defines after that header, and the optimiser removes them where it is false.

#ifndef JUDGE_CHECKS_H
#define JUDGE_CHECKS_H

namespace __judge {
extern const bool __is_checked;
}

// Calls that were merged would lose their lines.
#define __JUDGE_REPORT __attribute__((__noreturn__, __nothrow__, __cold__, __nomerge__))
extern "C" __JUDGE_REPORT void __judge_misuse(const char *);
extern "C" __JUDGE_REPORT void __judge_bad_index(int, unsigned, const char *);
extern "C" __attribute__((__nothrow__, __pure__)) bool __judge_is_tree_end(const void *);
extern "C" __attribute__((__nothrow__)) void __judge_resized(const void *, const void *, const void *, const void *);

#define __JUDGE_CHECK(holds, message) ((holds) || !::__judge::__is_checked ? (void)0 : ::__judge_misuse(message))
#define __JUDGE_CHECK_NODE(node, message)                                                                              \
  (::__judge::__is_checked && ::__judge_is_tree_end(&*node) ? ::__judge_misuse(message) : (void)0)
#define __JUDGE_CHECK_INDEX(index, comparison, size, container)                                                        \
  (index comparison size || !::__judge::__is_checked ? (void)0 : ::__judge_bad_index(index, size, container))

#endif
