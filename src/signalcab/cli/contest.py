"""`signalcab generate` and `signalcab submission`."""

import os
import sys
from argparse import Namespace
from collections.abc import Mapping

from signalcab.cli import EXIT_DONE
from signalcab.contest import model_solutions, saving
from signalcab.contest.case import Case
from signalcab.contest.marking.suite import earlier_suites, suite
from signalcab.contest.packaging.archive import zipped
from signalcab.contest.packaging.problem import texts
from signalcab.errors import SignalcabError, printable
from signalcab.files import check_no_loss, holds, write_whole
from signalcab.grid.shift import dumps, generate
from signalcab.language import _

_SHAPE_FLAGS = {"family": "family", "rows": "rows", "cols": "columns", "orders": "orders"}


def run_generate(options: Namespace) -> int:
    given = [flag for flag in _SHAPE_FLAGS if getattr(options, flag) is not None]
    if options.suite is None:
        shape = {_SHAPE_FLAGS[flag]: getattr(options, flag) for flag in given}
        sys.stdout.buffer.write(dumps(generate(**shape, seed=options.seed)).encode())
        return EXIT_DONE
    if given:
        raise SignalcabError(
            _("--suite chooses its own inputs, so --{flag} does not apply", flag=min(given))
        )
    path = options.suite
    # Earlier releases made a directory of any name, and such a one is still brought up to date.
    is_zip = path.lower().endswith(".zip") and not os.path.isdir(path)
    if not is_zip:
        saving.check_directory(path)
    cases, replaced = suite(options.seed), 0
    if is_zip:
        _save_as_zip(path, cases)
    else:
        replaced = saving.save_all(path, cases, lambda: _outdated(path, options.seed))
    print(printable(_("Wrote {count} tests to {folder}.", count=len(cases), folder=path)))
    if replaced:
        print(
            _("{count} of them replace the versions that an earlier release wrote.", count=replaced)
        )
    return EXIT_DONE


def _outdated(directory: str, seed: int) -> dict[str, Case]:
    """The tests in the directory that are as some earlier release wrote them."""
    return {
        name: case
        for tests in earlier_suites(seed)
        for name, case in tests.items()
        if holds(os.path.join(directory, f"{name}.in"), case.text().encode())
    }


def _save_as_zip(path: str, cases: Mapping[str, Case]) -> None:
    files = {}
    for name, case in cases.items():
        files[f"{name}.in"], files[f"{name}.out"] = texts(case)
    data = zipped(files)
    check_no_loss(path, data)
    write_whole(path, [data])


def run_submission(options: Namespace) -> int:
    is_python = options.language == "python"
    source = model_solutions.source("py" if is_python else "cpp")
    if is_python and options.encoding != "utf-8":
        source = f"# coding: {options.encoding}\n{source}"
    data = source.encode(options.encoding)
    if options.output_file is None:
        sys.stdout.buffer.write(data)
    else:
        # A student's own solution may well have this name.
        check_no_loss(options.output_file, data)
        write_whole(options.output_file, [data])
    return EXIT_DONE
