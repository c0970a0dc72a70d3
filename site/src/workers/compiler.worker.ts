/** Compiles C and C++ to WebAssembly. */

import type * as Clang from "@yowasp/clang";
import header from "../../toolchain/include/bits/stdc++.h?raw";
import { INSTRUMENT_FLAGS, LANGUAGE_FLAGS, PRECOMPILED_HEADER } from "./clang-flags.ts";
import { download, importScript, type Kit, type Progress } from "./downloads.ts";
import type { CompileRequest } from "./protocol.ts";
import { expose } from "./rpc.ts";
import { SUPPLIED_FUNCTIONS } from "./supplied.ts";
import { Transcript } from "./transcript.ts";

const STACK_BYTES = 256 << 20; // As the command gives.
const MESSAGE_BYTES = 1 << 16;
const LIBRARIES = "/usr/lib/wasm32-wasip1";
const LINK = [
  ...[`-L${LIBRARIES}`, `${LIBRARIES}/crt1-command.o`, "solution.o"],
  ...["-lc-printscan-long-double", "-lwasi-emulated-process-clocks", "-lc++", "-lc++abi", "-lc"],
  "/usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a",
  // With the stack first, overflowing it traps instead of overwriting the globals.
  ...["--stack-first", "-z", `stack-size=${STACK_BYTES}`],
  ...["--wrap=sbrk", "--allow-undefined-file=supplied", "--strip-debug"],
];

let loading: ReturnType<typeof start> | undefined;

async function start(kit: Kit, report: (progress: Progress) => void) {
  const downloaded = await download(kit, report);
  const clang = await importScript<typeof Clang>(kit, "clang");
  await clang.runLLVM(undefined, {}, { fetchProgress() {} });
  return { clang, precompiled: downloaded(PRECOMPILED_HEADER) };
}

const api = {
  async load(kit: Kit, report: (progress: Progress) => void) {
    loading ??= start(kit, report);
    await loading;
  },

  async compile(request: CompileRequest) {
    if (!loading) throw new Error("the compiler is not loaded");
    const { clang, precompiled } = await loading;
    const messages = new Transcript(MESSAGE_BYTES);
    // The toolchain copies a whole file at each write, so its products go to standard output.
    const productOf = async (tool: Clang.Command, flags: string[], files: Clang.Tree) => {
      const chunks: Uint8Array[] = [];
      await tool([...flags, "-o", "-"], files, {
        stdout: (bytes) => bytes && chunks.push(bytes.slice()),
        stderr: (bytes) => bytes && messages.add(bytes),
        decodeASCII: false,
      });
      return joined(chunks);
    };
    try {
      const driver = clang.commands[request.language === "C" ? "clang" : "clang++"];
      const object = await productOf(driver, flagsFor(request), {
        [request.name]: request.source,
        [PRECOMPILED_HEADER]: precompiled,
        include: { bits: { "stdc++.h": header } },
      });
      const linked = await productOf(clang.commands["wasm-ld"], LINK, {
        "solution.o": object,
        supplied: SUPPLIED_FUNCTIONS.join("\n"),
      });
      const module = await WebAssembly.compile(linked);
      return { module, messages: messages.text(), bytes: object.length };
    } catch (error) {
      const crash = error instanceof clang.Exit ? "" : `\nclang: error: ${error}`;
      return { module: null, messages: messages.text() + crash, bytes: 0 };
    }
  },
};

function flagsFor({ name, language, instrument, source }: CompileRequest): string[] {
  const includesAll = language === "C++" && /^\s*#\s*include\s*[<"]bits\/stdc\+\+\.h/m.test(source);
  const precompiled = ["-include-pch", PRECOMPILED_HEADER, "-Xclang", "-fno-validate-pch"];
  return [
    ...(instrument ? ["-O0", "-w", ...INSTRUMENT_FLAGS[instrument]] : ["-O2", "-Wall"]),
    ...LANGUAGE_FLAGS[language],
    ...(includesAll ? precompiled : []),
    ...["-fno-color-diagnostics", "-c", name],
  ];
}

function joined(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let end = 0;
  for (const chunk of chunks) {
    whole.set(chunk, end);
    end += chunk.length;
  }
  return whole;
}

export type CompilerApi = typeof api;
expose(api);
