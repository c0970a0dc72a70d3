/** The ways in which a run ends, other than by its own exit. */

import type { Ran } from "./protocol.ts";

export const SIGABRT = -6;
export const SIGFPE = -8;
export const SIGKILL = -9;
export const SIGSEGV = -11;

/** Thrown through a running program, to end it. */
export class Ending extends Error {
  constructor(
    readonly result: Partial<Ran>,
    lastWords = "",
  ) {
    super(lastWords);
  }
}

export function ranWith(result: Partial<Ran>): Ran {
  return {
    exit_code: SIGKILL,
    output: "",
    errors: "",
    excess: null,
    seconds: 0,
    has_read_input: true,
    files: {},
    lack: null,
    ...result,
  };
}

/** A trap, as the signal that it would be on a judge. Browsers differ in their words. */
export function endingOf(error: unknown): Ending {
  if (error instanceof Ending) return error;
  const words = String(error);
  if (/call stack|too much recursion/i.test(words)) {
    return new Ending({ exit_code: SIGSEGV, lack: "stack" });
  }
  if (/by zero|unrepresentable|integer overflow/i.test(words)) {
    return new Ending({ exit_code: SIGFPE });
  }
  return new Ending({ exit_code: /unreachable/i.test(words) ? SIGABRT : SIGSEGV });
}
