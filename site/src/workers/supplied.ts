/** Functions that compiled solutions call, and that the toolchain's libraries lack. */

import { Ending, SIGABRT } from "./ending.ts";

const PAGE_BYTES = 1 << 16;

export function suppliedFunctions(memory: () => WebAssembly.Memory, mostHeapBytes: number) {
  const word = (address: number) => new DataView(memory().buffer).getUint32(address >>> 0, true);
  const text = (address: number) => {
    const bytes = new Uint8Array(memory().buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  };
  // A sanitizer's check passes its file, its line, its column and then the type that it is about.
  const typeName = (check: number) => text(word(check + 12) + 4);
  const fault = (check: number, what: string) => {
    const place = `${text(word(check))}:${word(check + 4)}:${word(check + 8)}`;
    throw new Ending({ exit_code: 1 }, `${place}: runtime error: ${what}\n`);
  };
  const overflow = (check: number) =>
    fault(check, `signed integer overflow in type ${typeName(check)}`);
  const isWide = (type: number) => word(type) >>> 17 > 5; // It holds the logarithm of its bits.
  const integer = (type: number, value: number) =>
    isWide(type) ? new DataView(memory().buffer).getBigInt64(value >>> 0, true) : BigInt(value);
  const thrown = () => {
    const lastWords = "terminate called after throwing an exception\n";
    throw new Ending({ exit_code: SIGABRT, lack: "exceptions" }, lastWords);
  };
  let heapBytes = 0;

  return {
    __wrap_sbrk(bytes: number) {
      heapBytes += bytes >>> 0;
      try {
        if (heapBytes <= mostHeapBytes) return memory().grow(bytes / PAGE_BYTES) * PAGE_BYTES;
      } catch {
        // The browser has less to give than the cap.
      }
      throw new Ending({ excess: "too-much-memory" });
    },
    system: () => 0, // For system("pause").
    __cxa_allocate_exception: thrown,
    __cxa_throw: thrown,
    __cxa_rethrow: thrown,
    __ubsan_handle_out_of_bounds_abort(check: number, index: number) {
      const value = integer(word(check + 16), index);
      fault(check, `index ${value} out of bounds for type ${typeName(check)}`);
    },
    __ubsan_handle_divrem_overflow_abort(check: number, _dividend: number, divisor: number) {
      if (integer(word(check + 12), divisor)) overflow(check);
      fault(check, "division by zero");
    },
    __ubsan_handle_add_overflow_abort: overflow,
    __ubsan_handle_sub_overflow_abort: overflow,
    __ubsan_handle_mul_overflow_abort: overflow,
    __ubsan_handle_negate_overflow_abort: overflow,
    __ubsan_handle_missing_return: (check: number) =>
      fault(check, "reached the end of a value-returning function without a return"),
  };
}

export const SUPPLIED_FUNCTIONS = Object.keys(
  suppliedFunctions(() => new WebAssembly.Memory({ initial: 0 }), 0),
);
