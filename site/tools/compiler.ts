/** The files of the C and C++ compiler. */

import { commands } from "@yowasp/clang";
import { HEADER, LANGUAGE_FLAGS, PRECOMPILED_HEADER } from "../src/workers/clang-flags.ts";
import { read, readModule, remembered } from "./files.ts";

const PARTS = [
  "llvm.core.wasm",
  "llvm.core2.wasm",
  "llvm.core3.wasm",
  "llvm.core4.wasm",
  "llvm-resources.tar",
];

export async function compilerFiles(): Promise<Map<string, Buffer>> {
  const files = new Map(PARTS.map((name) => [name, readModule(`@yowasp/clang/gen/${name}`)]));
  return files.set(PRECOMPILED_HEADER, await precompiledHeader());
}

/** Reading the library's headers is most of the work of compiling a solution. */
function precompiledHeader(): Promise<Buffer> {
  const header = read(`site/toolchain/${HEADER}`);
  const command = [
    ...LANGUAGE_FLAGS["C++"],
    ...["-O2", "-fpch-instantiate-templates", "-Xclang", "-fno-pch-timestamp"],
    ...["-x", "c++-header", HEADER, "-o", PRECOMPILED_HEADER],
  ];
  const inputs = [header, ...command, readModule("@yowasp/clang/package.json")];
  return remembered("header", inputs, async () => {
    const files = { include: { bits: { "stdc++.h": header } } };
    await commands["clang++"](undefined, {}, { fetchProgress() {} });
    const made = await commands["clang++"](command, files);
    return made?.[PRECOMPILED_HEADER] as Uint8Array;
  });
}
