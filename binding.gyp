{
  "targets": [
    {
      "target_name": "regcomp",
      "sources": [
        "native/binding.cc",
        "native/dispatch.cc",
        "native/sealed.cc",
        "native/session.cc",
        "native/sweep.cc",
        "native/tables.cc",
        "native/simd/avx2.cc",
        "native/simd/avx512.cc",
        "native/simd/neon.cc",
        "native/simd/scalar.cc",
        "native/simd/sse2.cc",
        "native/simd/ssse3.cc"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_DISABLE_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags_cc": ["-fvisibility=hidden"],
      "xcode_settings": { "GCC_SYMBOLS_PRIVATE_EXTERN": "YES", "MACOSX_DEPLOYMENT_TARGET": "11.0" }
    }
  ]
}
