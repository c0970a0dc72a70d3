"""`signalcab generate`, `signalcab stress` and `signalcab submission`."""

import sys
from argparse import Namespace
from importlib.resources import files
from typing import Any

from signalcab.cli import EXIT_DONE, EXIT_FINDING
from signalcab.cli.show import print_directions
from signalcab.cli.terminal import Progress, printable
from signalcab.contest import saving
from signalcab.contest.mistakes import BlindSpot, Mistake
from signalcab.contest.process import MAX_OUTPUT_BYTES
from signalcab.contest.stress import Finding, Stress
from signalcab.contest.suite import suite
from signalcab.errors import SignalcabError
from signalcab.grid import families, writer

_SHAPE_DEFAULTS: dict[str, Any] = {"family": "random", "rows": 10, "cols": 10, "orders": 5}
_MOST_LINES_SHOWN = 40


def run_generate(options: Namespace) -> int:
    given = {
        name: value for name in _SHAPE_DEFAULTS if (value := getattr(options, name)) is not None
    }
    if options.suite is None:
        family, rows, columns, orders = (_SHAPE_DEFAULTS | given).values()
        parsed = families.generate(family, rows, columns, orders, options.seed)
        sys.stdout.buffer.writelines(line.encode() for line in writer.lines(*parsed))
        return EXIT_DONE
    if given:
        raise SignalcabError(f"--suite chooses its own inputs, so --{min(given)} does not apply")
    saving.check_directory(options.suite)
    cases = suite(options.seed)
    saving.save_all(options.suite, cases)
    print(printable(f"Wrote {len(cases)} tests to {options.suite}."))
    return EXIT_DONE


def run_submission(_: Namespace) -> int:
    sys.stdout.buffer.write((files("signalcab.contest") / "submission.py").read_bytes())
    return EXIT_DONE


def run_stress(options: Namespace) -> int:
    saving.check_directory(options.out)
    with Progress("Testing", quiet_seconds=0.5) as progress:

        def report(stage: str, done: int, total: int) -> None:
            progress.stage(stage)
            progress.update(done, total)

        stress = Stress(options.command, options.timeout, report)
        finding = stress.search(options.seed, options.cases)
    if finding is None:
        print(f"Your solution agrees with signalcab on all {len(stress.tried)} inputs.")
        return EXIT_DONE
    _print_finding(finding, options.timeout)
    print("", *_diagnosis(finding, len(stress.tried)), sep="\n")
    stem = saving.save_under_free_name(options.out, str(finding.verdict.fault), finding.case)
    print(printable(f"Saved as {stem}.in and {stem}.out."))
    return EXIT_FINDING


def _print_finding(finding: Finding, timeout: float) -> None:
    case, verdict = finding.case, finding.verdict
    headline = {
        "wrong-answer": "Wrong answer",
        "format": "Format mistake",
        "crash": f"Crash ({verdict.ending})",
        "time-out": f"Time-out (over {timeout:g} s)",
        "too-much-output": f"Too much output (over {MAX_OUTPUT_BYTES} bytes)",
    }[str(verdict.fault)]
    size = (
        f"{case.rows}x{case.columns} with {case.order_count} order{'s' * (case.order_count != 1)}"
    )
    print(f"{headline} on {finding.source}.")
    print(f"Shrunk to {size}{'' if finding.is_fully_shrunk else ', when time ran out'}:\n")
    lines = case.text().splitlines()
    _print_block(lines)
    print(f"\nExpected: {case.answer()}")
    first_line, *more = verdict.output.splitlines() or ["(nothing)"]
    print(f"Yours:    {_clipped(first_line)}")
    _print_block(more, indent=10, most=5)
    if verdict.fault == "crash" and verdict.errors:
        print("\nThe end of its standard error:")
        _print_block(verdict.errors.splitlines()[-8:])
    if len(lines) <= _MOST_LINES_SHOWN:
        print()
        print_directions(case.shift().itinerary())


def _print_block(lines: list[str], indent: int = 4, most: int = _MOST_LINES_SHOWN) -> None:
    shown = lines if len(lines) <= most else [*lines[:3], f"... and {len(lines) - 3} more lines"]
    for line in shown:
        print(f"{' ' * indent}{_clipped(line)}".rstrip())


def _clipped(line: str) -> str:
    return printable(line if len(line) <= 120 else f"{line[:117]}...")


def _diagnosis(finding: Finding, tried: int) -> list[str]:
    found, lines = finding.diagnosis, []
    if finding.verdict.fault == "format":
        lines.append("The value is right here. Print it alone, with exactly one decimal: 1620.0.")
    if not finding.case.order_count:
        lines.append("The contest never sends q = 0, and every input within its limits agreed.")
    elif isinstance(found, Mistake):
        lines.append(f"On all {tried} inputs tried, your answers match a taxi that {found.taxi}.")
    elif isinstance(found, BlindSpot):
        lines.append(f"Of {tried} inputs tried, only cities of {found.inputs} make it fail.")
    if found:
        lines.append(f"Rule ({found.name}): {found.rule}")
    elif not lines and finding.verdict.fault == "wrong-answer":
        lines.append(f"No classic mistake reproduces your answers on the {tried} inputs tried.")
    return lines
