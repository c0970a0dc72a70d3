"""Judges one run of a solution."""

import re
import signal
from decimal import Decimal
from typing import Literal, NamedTuple

from signalcab.contest.running.program import Excess, Run
from signalcab.language import _

Fault = Literal["wrong-answer", "format", "crash"] | Excess

# Students add ".0" by hand, also to what cout gave as 1.5e+06.
_NUMBER = re.compile(r"([-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d{1,3})?)(?:\.0)?", re.ASCII)
_OUT_OF_MEMORY = re.compile(rb"std::bad_alloc|\bMemoryError|OutOfMemoryError")
# Where POSIX has a signal, Windows has an exit code from here on.
_FIRST_WINDOWS_FAULT = 0x80000000
_WINDOWS_FAULTS = {
    0xC0000005: "ACCESS_VIOLATION",
    0xC000001D: "ILLEGAL_INSTRUCTION",
    0xC0000094: "INTEGER_DIVIDE_BY_ZERO",
    0xC00000FD: "STACK_OVERFLOW",
    0xC0000135: "DLL_NOT_FOUND",
    0xC0000374: "HEAP_CORRUPTION",
    0xC0000409: "STACK_BUFFER_OVERRUN",
}


class Verdict(NamedTuple):
    fault: Fault | None
    value: Decimal | None  # The number that the solution gave as its answer, if it ended well.
    run: Run

    @property
    def output(self) -> str:
        return text_of(self.run.output)

    @property
    def prints_more_than_a_number(self) -> bool:
        return self.value is not None and not _NUMBER.fullmatch(self.output.strip())

    @property
    def was_killed(self) -> bool:
        """By the system, for a fault, rather than by an exit of its own."""
        return not 0 <= self.run.exit_code < _FIRST_WINDOWS_FAULT

    @property
    def ending(self) -> str:
        code = self.run.exit_code
        if code < 0 and -code in list(signal.Signals):
            return _("signal {name}", name=signal.Signals(-code).name)
        if code >= _FIRST_WINDOWS_FAULT:
            spelled = f"0x{code:X} {_WINDOWS_FAULTS.get(code, '')}"
            return _("exit code {code}", code=spelled.strip())
        return _("exit code {code}", code=code)

    def fails_like(self, other: "Verdict") -> bool:
        if self.fault != other.fault:
            return False
        if self.fault == "crash":
            return self.run.exit_code == other.run.exit_code
        return (self.value is None) == (other.value is None)


def judge(run: Run, answer: str) -> Verdict:
    if run.excess:
        return Verdict(run.excess, None, run)
    if run.exit_code:
        return Verdict(
            "too-much-memory" if _OUT_OF_MEMORY.search(run.errors) else "crash", None, run
        )
    output = text_of(run.output)
    # The answer is the last number, unless something else was printed below the right line.
    numbers = _NUMBER.findall(answer if answer in output.splitlines() else output)
    value = Decimal(numbers[-1]) if numbers else None
    if output == answer:
        return Verdict(None, value, run)
    if value is not None and _NUMBER.fullmatch(answer):
        right = Decimal(answer)
        if value == right or ("e" in numbers[-1] and value == to_six_digits(right)):
            return Verdict("format", value, run)
    return Verdict("wrong-answer", value, run)


def to_six_digits(number: Decimal) -> Decimal:
    """What a C++ stream prints by default."""
    return Decimal(f"{float(number):g}")


def text_of(output: bytes) -> str:
    return output.decode(errors="replace").replace("\r\n", "\n").rstrip()
