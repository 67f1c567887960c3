{
  "targets": [
    {
      "target_name": "regcomp",
      "sources": [
        "native/base/interner.cc",
        "native/binding.cc",
        "native/charset/unicode.cc",
        "native/compile/alphabet.cc",
        "native/compile/literals/prefixes.cc",
        "native/compile/literals/required-literal.cc",
        "native/compile/literals/vector-plan.cc",
        "native/compile/nfa.cc",
        "native/engine/backtrack/bounded.cc",
        "native/engine/lazy-dfa/dfa.cc",
        "native/engine/lazy-dfa/searcher.cc",
        "native/engine/lazy-dfa/subsets.cc",
        "native/engine/prefilter/planner.cc",
        "native/engine/prefilter/prefilter.cc",
        "native/engine/state-table.cc",
        "native/engine/tdfa/closure.cc",
        "native/engine/tdfa/determinize.cc",
        "native/engine/tdfa/find-all-scan.cc",
        "native/engine/tdfa/search.cc",
        "native/engine/two-pass/two-pass.cc",
        "native/input/input.cc",
        "native/meta/cache.cc",
        "native/meta/registry.cc",
        "native/meta/strategy.cc",
        "native/session.cc",
        "native/simd/avx2.cc",
        "native/simd/avx512.cc",
        "native/simd/dispatch.cc",
        "native/simd/neon.cc",
        "native/simd/scalar.cc",
        "native/simd/sse2.cc",
        "native/simd/ssse3.cc",
        "native/syntax/posix/parser.cc",
        "native/syntax/posix/set-builder.cc",
        "native/syntax/tree-reader.cc",
        "native/syntax/tree.cc"
      ],
      "defines": ["NAPI_VERSION=8"],
      "cflags_cc": ["-fvisibility=hidden", "-fvisibility-inlines-hidden", "-O2", "-fomit-frame-pointer"],
      "xcode_settings": { "GCC_SYMBOLS_PRIVATE_EXTERN": "YES", "MACOSX_DEPLOYMENT_TARGET": "11.0" }
    }
  ]
}
