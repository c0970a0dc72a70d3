"""What compilers, sanitizers and tracebacks say about a line of the student's own file."""

import os
import re

from signalcab.contest.running.judge import text_of
from signalcab.contest.running.process import Caps, Run
from signalcab.contest.running.solution import Solution

# Contest code sets these off all the time, and they seldom mean a wrong answer.
_HARMLESS = re.compile(r"\[-W(unused|sign-compare|comment|register|write-strings|deprecated)")
_STYLE = re.compile(r"\[-W(misleading-indentation|parentheses|dangling-else|char-subscripts)")
_SANITIZER_SLOWDOWN, _SANITIZER_MEGABYTES = 3, 512
_OUT_OF_RANGE = re.compile(
    r"out of bounds|buffer-overflow|IndexError|IndexOutOfBounds|out_of_range|__n < this->size"
)


def compiler_warnings(solution: Solution) -> list[str]:
    """Each as `taxi.cpp:31: text`, with the gravest first."""
    if not solution.native:
        return []
    pattern = rf"(?m)^(?:\.[/\\])?{re.escape(solution.copy_name)}:(\d+):(?:\d+:)? warning: (.*)"
    found = dict.fromkeys(
        f"{solution.name}:{line}: {text}"
        for line, text in re.findall(pattern, solution.native.warnings)
        if not _HARMLESS.search(text)
    )
    return sorted(found, key=lambda warning: bool(_STYLE.search(warning)))


def sanitizer_fault(solution: Solution, data: bytes, caps: Caps) -> str:
    """The first error that the sanitizers find on this input; empty if there is none."""
    if not (solution.native and solution.native.sanitized):
        return ""
    roomier = caps._replace(
        seconds=_SANITIZER_SLOWDOWN * caps.seconds, megabytes=caps.megabytes + _SANITIZER_MEGABYTES
    )
    errors = text_of(solution._replace(command=solution.native.sanitized).run(data, roomier).errors)
    cause = re.search(
        r"runtime error: (.*)|(Assertion .* failed)|terminate called after (.*)"
        r"|ERROR: AddressSanitizer: (?:attempting )?([\w-]+)",
        errors,
    )
    if not cause:
        return ""
    # The report's own line comes first, and then its stack from the inside out.
    start = errors.rfind("\n", 0, cause.start()) + 1
    line = re.compile(rf"(?<![\w.]){re.escape(solution.copy_name)}:(\d+)").search(errors, start)
    return f"{solution.name}:{line[1]}: {cause[cause.lastindex or 0]}" if line else ""


def traceback_fault(solution: Solution, run: Run) -> str:
    """Where Python or Java says that the student's own file failed; empty if it does not."""
    errors = text_of(run.errors)
    names = {os.path.basename(word): os.path.basename(word) for word in map(str, solution.command)}
    names[solution.copy_name] = solution.name
    frames = re.findall(r'(?m)^  File "(.*)", line (\d+)', errors)
    if own := [(names[n], line) for path, line in frames if (n := os.path.basename(path)) in names]:
        return f"{own[-1][0]}:{own[-1][1]}: {errors.splitlines()[-1]}"
    causes = list(re.finditer(r'(?m)^(?:Exception in thread ".*?"|Caused by:) (.*)', errors))
    # Frames of Java's own library name their module, before a slash.
    pattern = re.compile(r"(?m)^\tat [^/(]*\((.*?):(\d+)\)")
    if causes and (frame := pattern.search(errors, causes[-1].end())):
        return f"{names.get(frame[1], frame[1])}:{frame[2]}: {causes[-1][1].strip()}"
    return ""


def is_out_of_range(fault: str) -> bool:
    return bool(_OUT_OF_RANGE.search(fault))
