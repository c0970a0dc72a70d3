"""`signalcab package`."""

import os
import re
from argparse import Namespace

from signalcab.cli import EXIT_DONE
from signalcab.cli.terminal import note
from signalcab.contest.packaging.building import build
from signalcab.errors import printable
from signalcab.files import check_no_loss, check_output, write_whole
from signalcab.language import _


def run_package(options: Namespace) -> int:
    path = options.output_file
    check_output(path)
    problem, data, beside = build(
        options.judge, path, options.seed, options.timeout, options.memory, options.pass_fail
    )
    for other, contents in beside.items():  # The coach did not name it, and may have edited it.
        check_no_loss(other, contents)
    for other, contents in (*beside.items(), (path, data)):
        write_whole(other, [contents])
    message = _(
        "Wrote {file}: {count} tests, with {seconds:g} s and {megabytes} MB for each.",
        file=path,
        count=len(problem.tests),
        seconds=problem.milliseconds / 1000,
        megabytes=problem.megabytes,
    )
    print(printable(message))
    if beside:
        print(_("Luogu takes the statement through its web form, so that is written apart:"))
        print(*(f"  {printable(other)}" for other in beside), sep="\n")
    stem = os.path.splitext(os.path.basename(path))[0]
    if options.judge == "kattis" and not re.fullmatch("[a-z0-9]+", stem):
        note(_("the file's name becomes the problem's id, which should have only a-z and 0-9"))
    return EXIT_DONE
