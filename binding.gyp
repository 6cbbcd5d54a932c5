{
  "variables": {
    "runtime": "grammar/runtime/node_modules/tree-sitter/vendor/tree-sitter/lib",
  },
  "targets": [
    {
      "target_name": "trlc",
      "sources": [
        "grammar/bindings/node/binding.c",
        "grammar/bindings/node/runtime.c",
        "grammar/src/parser.c",
        "grammar/src/scanner.c",
      ],
      "include_dirs": ["<(runtime)/include", "<(runtime)/src"],
      "defines": ["NAPI_VERSION=8", "NDEBUG", "_POSIX_C_SOURCE=200112L", "_DEFAULT_SOURCE", "_DARWIN_C_SOURCE", "TREE_SITTER_HIDE_SYMBOLS"],
      "cflags": ["-std=gnu11", "-fvisibility=hidden"],
      "xcode_settings": {"GCC_C_LANGUAGE_STANDARD": "gnu11", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"},
      "msvs_settings": {"VCCLCompilerTool": {"AdditionalOptions": ["/std:c11", "/utf-8"]}},
    }
  ],
}
