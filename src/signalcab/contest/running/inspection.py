"""What compilers, sanitizers and tracebacks say about a line of the student's own file."""

import os
import re

from signalcab.contest.running.judge import text_of
from signalcab.contest.running.program import Caps, Program, Run

# Contest code sets these off all the time, and they seldom mean a wrong answer.
_HARMLESS = re.compile(r"\[-W(unused|sign-compare|comment|register|write-strings|deprecated)")
_STYLE = re.compile(r"\[-W(misleading-indentation|parentheses|dangling-else|char-subscripts)")
_SANITIZER_SLOWDOWN, _SANITIZER_MEGABYTES = 3, 512


def compiler_warnings(solution: Program) -> list[str]:
    """Each as `taxi.cpp:31: text`, with the gravest first."""
    place, printed = rf"(?m)^(?:\.[/\\])?{_own_file(solution)}:(\d+):(?:\d+:)?", solution.warnings()
    warnings = re.findall(rf"{place} warning: (.*)", printed)
    # If the use lies in the library, only a note names the student's file.
    for line, name in re.findall(rf"{place} note: (\S+) was declared here", printed):
        use = re.search(rf"warning: ({re.escape(name)} .* uninitialized.*)", printed)
        if use and all(use[1] != text for _line, text in warnings):
            warnings.append((line, use[1]))
    found = dict.fromkeys(
        f"{solution.name}:{line}: {text.strip()}"
        for line, text in warnings
        if not _HARMLESS.search(text)
    )
    return sorted(found, key=lambda warning: bool(_STYLE.search(warning)))


def sanitizer_fault(solution: Program, data: bytes, caps: Caps) -> str:
    """The first error that the sanitizers find on this input; empty if there is none."""
    if not (sanitized := solution.instrumented("sanitizers")):
        return ""
    roomier = caps._replace(
        seconds=_SANITIZER_SLOWDOWN * caps.seconds, megabytes=caps.megabytes + _SANITIZER_MEGABYTES
    )
    errors = text_of(sanitized.run(data, roomier).errors)
    cause = re.search(
        r"runtime error: (.*)|(Assertion .* failed)|terminate called after (.*)"
        r"|ERROR: AddressSanitizer: (?:attempting )?([\w-]+)",
        errors,
    )
    if not cause:
        return ""
    # The report's own line comes first, and then its stack from the inside out.
    start = errors.rfind("\n", 0, cause.start()) + 1
    line = re.compile(rf"(?<![\w.]){_own_file(solution)}:(\d+)").search(errors, start)
    return f"{solution.name}:{line[1]}: {cause[cause.lastindex or 0]}" if line else ""


def traceback_fault(solution: Program, run: Run) -> str:
    """Where Python or Java says that the student's own file failed; empty if it does not."""
    errors, names = text_of(run.errors), solution.own_files
    frames = re.findall(r'(?m)^  File "(.*)", line (\d+)', errors)
    if own := [(names[n], line) for path, line in frames if (n := os.path.basename(path)) in names]:
        return f"{own[-1][0]}:{own[-1][1]}: {errors.splitlines()[-1]}"
    causes = list(re.finditer(r'(?m)^(?:Exception in thread ".*?"|Caused by:) (.*)', errors))
    # Frames of Java's own library name their module, before a slash.
    pattern = re.compile(r"(?m)^\tat [^/(]*\((.*?):(\d+)\)")
    if causes and (frame := pattern.search(errors, causes[-1].end())):
        return f"{names.get(frame[1], frame[1])}:{frame[2]}: {causes[-1][1].strip()}"
    return ""


def _own_file(solution: Program) -> str:
    return f"(?:{'|'.join(map(re.escape, solution.own_files))})"
