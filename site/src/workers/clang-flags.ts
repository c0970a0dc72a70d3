/** How C and C++ are built. The precompiled header is made with the same flags. */

export type NativeLanguage = "C" | "C++";
export type Instrument = "sanitizers" | "zeros" | "junk" | "draft";

export const HEADER = "include/bits/stdc++.h";
export const PRECOMPILED_HEADER = "stdc++.pch";

const COMMON = ["-isystem", "include", "-DONLINE_JUDGE", "-D_WASI_EMULATED_PROCESS_CLOCKS"];

/** Each `-Wno-` lets through what gcc accepts and clang would refuse. */
export const LANGUAGE_FLAGS: Record<NativeLanguage, string[]> = {
  C: [
    ...COMMON,
    "-std=gnu11",
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=implicit-int",
    "-Wno-error=int-conversion",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-error=incompatible-function-pointer-types",
    "-Wno-error=return-mismatch",
  ],
  "C++": [
    ...COMMON,
    "-std=gnu++17",
    "-D_LIBCPP_ENABLE_CXX17_REMOVED_RANDOM_SHUFFLE",
    "-D_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION",
    "-D_LIBCPP_ENABLE_CXX17_REMOVED_BINDERS",
    "-Wno-register",
    "-Wno-c++11-narrowing",
    "-Wno-reserved-user-defined-literal",
    "-Wno-vla-cxx-extension",
  ],
};

// Without optimisation, g++ survives a function that fails to return its value.
const LENIENT_RETURNS = "-fno-strict-return";

export const INSTRUMENT_FLAGS: Record<Instrument, string[]> = {
  sanitizers: [
    "-fsanitize=array-bounds,signed-integer-overflow,integer-divide-by-zero,return",
    "-fno-sanitize-recover=all",
  ],
  zeros: [LENIENT_RETURNS, "-ftrivial-auto-var-init=zero"],
  junk: [LENIENT_RETURNS, "-ftrivial-auto-var-init=pattern"],
  draft: [LENIENT_RETURNS, "-Wno-return-mismatch", "-ferror-limit=0", "-fno-caret-diagnostics"],
};
