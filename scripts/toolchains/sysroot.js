// Assembles the headers and libraries that programs are compiled against: the toolchain's, with ours on top.

import { parseTar } from "nanotar";

/** Headers for other processors and tools, and libraries that nothing links. */
const UNUSED =
  /^include\/(c\+\+\/v1\/__cxx03|(?!c\+\+\/|wasm32-wasip1\/|std|__|float|limits|inttypes|iso646|tgmath))|^share\/|\.so$|profile/;

/** Other names that GCC has for our headers. */
const ALIASES = {
  "judge/pb_ds.h": [
    "bits/extc++.h",
    "ext/pb_ds/assoc_container.hpp",
    "ext/pb_ds/tree_policy.hpp",
    "ext/pb_ds/hash_policy.hpp",
    "ext/pb_ds/detail/standard_policies.hpp",
  ],
  "judge/tr1.h": ["tr1/unordered_map", "tr1/unordered_set"],
  // Contestants' templates often include these and use nothing of them. What is used is reported as undeclared.
  "judge/extras.h": [
    "csetjmp",
    "setjmp.h",
    "conio.h",
    "immintrin.h",
    "x86intrin.h",
    "ext/rope",
    "ext/algorithm",
    "ext/numeric",
    "ext/pb_ds/priority_queue.hpp",
    "ext/pb_ds/trie_policy.hpp",
  ],
};

/** @typedef {[file: string, before: string | RegExp, after: string]} Patch */

/**
 * Edits to libc++ for programs that were written against GCC's library.
 * @type {Patch[]}
 */
const PATCHES = [
  // `sort` accepts an `operator<` that is not const.
  [
    "__algorithm/comp.h",
    "operator()(const _Tp& __lhs, const _Up& __rhs)",
    "operator()(_Tp&& __lhs, _Up&& __rhs)",
  ],
  [
    "bitset",
    "\n  // 23.3.5.2 bitset operations:",
    `
  size_t _Find_first() const { return _Find_next(size_t(-1)); }
  size_t _Find_next(size_t __after) const {
    if (__after + 1 >= _Size) return _Size;
    return std::find(__base::__make_iter(__after + 1), __base::__make_iter(_Size), true) - __base::__make_iter(0);
  }`,
  ],
];

const ASSERTION = String.raw`_LIBCPP_ASSERT_VALID_ELEMENT_ACCESS\(\s*`;

/**
 * Turns the assertions of libc++'s hardening into the checks of judge/checks.h, which tell the index and the size.
 * @type {Patch[]}
 */
const CHECK_PATCHES = [
  ["__assert", "#include <__config>", "$&\n#include <judge/checks.h>"],
  ...Object.entries({
    "__vector/vector.h": "a vector",
    "__vector/vector_bool.h": "a vector",
    array: "an array",
    bitset: "a bitset",
    deque: "a deque",
    span: "a span",
    string: "a string",
    string_view: "a string_view",
  }).map(
    ([file, name]) =>
      /** @type {Patch} */ ([
        file,
        new RegExp(
          String.raw`${ASSERTION}(\w+) (<=?) (size\(\)|_Size), "[^"]*(?:index out|out-of-bounds).*?"\)`,
          "g",
        ),
        `__JUDGE_CHECK_INDEX($1, $2, $3, "${name}")`,
      ]),
  ),
  ...Object.entries({
    "__vector/vector.h": "vector",
    "__vector/vector_bool.h": "vector",
    deque: "deque",
    list: "list",
    string: "string",
  }).flatMap(
    ([file, name]) =>
      /** @type {Patch[]} */ ([
        [
          file,
          new RegExp(String.raw`${ASSERTION}!empty\(\), "[^"]*?((?:pop_)?(?:front|back)).*?"\)`, "g"),
          `__JUDGE_CHECK(!empty(), "$1() of an empty ${name}")`,
        ],
        [
          file,
          new RegExp(String.raw`${ASSERTION}(\w+ != end\(\)), "[^"]*erase.*?"\)`, "g"),
          `__JUDGE_CHECK($1, "erase() of the end() of a ${name}")`,
        ],
      ]),
  ),
  [
    "__tree",
    /operator(?:\*|->)\(\) const \{/g,
    '$& __JUDGE_CHECK_NODE(__ptr_, "* or -> on the end() of a set or map");',
  ],
  ["__tree", /operator\+\+\(\) \{/g, '$& __JUDGE_CHECK_NODE(__ptr_, "++ on the end() of a set or map");'],
  [
    "__tree",
    "while (std::__tree_is_left_child(__xx))",
    'while (__JUDGE_CHECK_NODE(__xx, "-- on the begin() of a set or map"), std::__tree_is_left_child(__xx))',
  ],
  [
    "__tree",
    "::erase(const_iterator __p) {",
    '$& __JUDGE_CHECK_NODE(__p.__ptr_, "erase() of the end() of a set or map");',
  ],
  // A node that `erase` has unlinked could be taken for the end().
  ["__tree", "const_cast<value_type&>(*__p)));", "const_cast<value_type&>(__np->__get_value())));"],
  ...[
    ["Attempted to dereference", "* or -> on"],
    ["Attempted to increment", "++ on"],
    ["unordered container::erase", "erase() of"],
  ].map(
    ([words, use]) =>
      /** @type {Patch} */ ([
        "__hash_table",
        new RegExp(String.raw`_LIBCPP_ASSERT_\w+\(\s*(\w+ != [\w()]+), "${words}.*?"\)`, "g"),
        `__JUDGE_CHECK($1, "${use} the end() of an unordered set or map")`,
      ]),
  ),
  // The header is precompiled without AddressSanitizer, so libc++ would not tell it of a vector's spare capacity.
  [
    "__debug_utils/sanitizers.h",
    /\(void\)__old_last_contained;\s*\(void\)__new_last_contained;/,
    `if (!__libcpp_is_constant_evaluated() && ::__judge::__is_checked)
    ::__judge_resized(__first_storage, __last_storage, __old_last_contained, __new_last_contained);`,
  ],
  ["__debug_utils/sanitizers.h", "#include <__config>", "$&\n#include <judge/checks.h>"],
  // An adaptor's error is told in its own words, and not in those of the container inside it.
  [
    "queue",
    /\b(front|back|pop)\(\)(?: const)? \{/g,
    '$& __JUDGE_CHECK(!c.empty(), "$1() of an empty queue");',
  ],
  ["queue", /(?<=_Compare>::pop\(\) \{).*/, '__JUDGE_CHECK(!c.empty(), "pop() of an empty priority_queue");'],
  ["queue", " top() const {", '$& __JUDGE_CHECK(!c.empty(), "top() of an empty priority_queue");'],
  ["stack", /\b(top|pop)\(\)(?: const)? \{/g, '$& __JUDGE_CHECK(!c.empty(), "$1() of an empty stack");'],
];

/**
 * @param {Uint8Array} resourcesTar The toolchain's own `usr`.
 * @param {[string, Uint8Array][]} headers Ours, by name.
 * @returns {Map<string, Uint8Array | string>} Files by path.
 */
export function assembleSysroot(resourcesTar, headers) {
  /** @type {Map<string, Uint8Array | string>} */
  const files = new Map();
  for (const { name, type, data } of parseTar(resourcesTar))
    if (type === "file" && !UNUSED.test(name)) files.set(`usr/${name}`, data ?? "");
  for (const [name, content] of headers) files.set(`usr/include/judge/${name}`, content);
  for (const [header, aliases] of Object.entries(ALIASES))
    for (const alias of aliases) files.set(`usr/include/judge/${alias}`, `#include <${header}>\n`);
  for (const [name, before, after] of [...PATCHES, ...CHECK_PATCHES]) {
    const path = `usr/include/c++/v1/${name}`;
    const text = Buffer.from(files.get(path) ?? "").toString();
    const patched = text.replace(before, after);
    if (patched === text) throw new Error(`${path} has changed, and its patch does not apply`);
    files.set(path, patched);
  }
  return files;
}
