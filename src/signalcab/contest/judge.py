"""Judges one run of a solution."""

import re
import signal
from decimal import Decimal
from typing import Literal, NamedTuple

from signalcab.contest.process import MAX_OUTPUT_BYTES, Run

Fault = Literal["wrong-answer", "format", "crash", "time-out", "too-much-output"]

_NUMBER = re.compile(r"[-+]?\d{1,40}(\.\d{0,40})?([eE][-+]?\d{1,3})?")


class Verdict(NamedTuple):
    fault: Fault | None
    value: Decimal | None  # The number that the solution printed last, if it ended well.
    run: Run

    @property
    def output(self) -> str:
        return _text(self.run.output)

    @property
    def errors(self) -> str:
        return _text(self.run.last_errors)

    @property
    def ending(self) -> str:
        code = self.run.exit_code or 0
        if code < 0 and -code in list(signal.Signals):
            return f"signal {signal.Signals(-code).name}"
        return f"exit code {code}"

    def fails_like(self, other: "Verdict") -> bool:
        if self.fault != other.fault:
            return False
        if self.fault == "crash":
            return self.run.exit_code == other.run.exit_code
        return (self.value is None) == (other.value is None)


def judge(run: Run, answer: str) -> Verdict:
    if len(run.output) > MAX_OUTPUT_BYTES:
        return Verdict("too-much-output", None, run)
    if run.exit_code != 0:
        return Verdict("time-out" if run.exit_code is None else "crash", None, run)
    output = _text(run.output)
    if output == answer:
        return Verdict(None, Decimal(answer), run)
    last_word = (output.split() or [""])[-1]
    value = Decimal(last_word) if _NUMBER.fullmatch(last_word) else None
    # C++ streams print six digits by default: 3.88601e+06 is the right answer in the wrong form.
    if value == Decimal(answer) or ("e" in last_word and last_word == f"{float(answer):g}"):
        return Verdict("format", Decimal(answer), run)
    return Verdict("wrong-answer", value, run)


def _text(output: bytes) -> str:
    return output.decode(errors="replace").replace("\r\n", "\n").rstrip()
