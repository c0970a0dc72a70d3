"""`signalcab generate` and `signalcab submission`."""

import sys
from argparse import Namespace
from importlib.resources import files

from signalcab.cli import EXIT_DONE
from signalcab.contest import saving
from signalcab.contest.marking.suite import first_suite, suite
from signalcab.errors import SignalcabError, printable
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
    saving.check_directory(options.suite)
    cases = suite(options.seed)
    replaced = saving.save_all(options.suite, cases, lambda: first_suite(options.seed))
    print(printable(_("Wrote {count} tests to {folder}.", count=len(cases), folder=options.suite)))
    if replaced:
        print(
            _("{count} of them replace the versions that an earlier release wrote.", count=replaced)
        )
    return EXIT_DONE


def run_submission(options: Namespace) -> int:
    name = "submission.cpp" if options.language == "cpp" else "submission.py"
    sys.stdout.buffer.write((files("signalcab.contest") / name).read_bytes())
    return EXIT_DONE
