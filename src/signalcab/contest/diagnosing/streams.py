"""Mistakes in how a solution reads and prints."""

import re
from collections.abc import Iterator

from signalcab.contest.case import Case, sample
from signalcab.contest.diagnosing.clues import Clue, named
from signalcab.contest.running.trials import Trials
from signalcab.language import _

_MISSING_FILE = re.compile(rb"FileNotFound|NoSuchFile")
_OPENS_FILE = re.compile(
    r"^(?:(?!//).)*\b(?:(?:f|fre)?open|[io]?fstream|File(?:Reader|Writer|\w+Stream)?)\b",
    re.MULTILINE,
)


def unused_files_clue(trials: Trials) -> Clue | None:
    solution = trials.solution
    lenient = solution.with_standard_streams()
    if (
        not lenient
        or not trials.verdict(sample()).fault
        or not trials.of(lenient).is_right(sample())
    ):
        return None
    return Clue(
        "files-not-used",
        _("It gets the sample right only with standard input or output, which score nothing here."),
        _(
            'Read {name}.in and write {name}.out: freopen("{name}.in", "r", stdin) and '
            'freopen("{name}.out", "w", stdout), or the like.',
            name=solution.problem,
        ),
    )


def files_clue(trials: Trials) -> Clue | None:
    verdicts, solution = trials.verdicts.values(), trials.solution
    opens_files = bool(_OPENS_FILE.search(solution.text))
    if solution.problem:
        advice = _("Read {name}.in and write {name}.out, spelt just so.", name=solution.problem)
    else:
        advice = _("Use standard input and output. If your contest uses files, add --problem NAME.")
    if all(verdict.fault == "wrong-answer" and not verdict.output for verdict in verdicts):
        if written := solution.files_written():
            evidence = _(
                "It printed nothing even on the sample, but wrote {file}.", file=written[0]
            )
            return Clue("output-to-file", evidence, advice)
        clue = named("no-output", _("It printed nothing, even on the sample."))
        has_names = f"{solution.problem}.in" in solution.text
        return clue._replace(advice=advice) if opens_files and not has_names else clue
    first = trials.verdicts.get(sample())
    if first is None or any(v.run.has_read_input or v.output != first.output for v in verdicts):
        return None
    missed_file = _MISSING_FILE.search(first.run.errors)
    # We cannot see whether NAME.in was read, and any crash at start-up leaves the input unread.
    if not missed_file and (solution.problem or first.run.exit_code):
        # C crashes when fopen has failed.
        is_unopened = first.was_killed and opens_files and not solution.problem
        if not is_unopened:
            return None
    return Clue(
        "input-not-read", _("It never read its standard input, even on the sample."), advice
    )


def format_clues(trials: Trials) -> Iterator[Clue]:
    verdicts = trials.verdicts
    # One garbled word, such as -3.-5, is a wrong answer and no extra output.
    printed = [v for v in verdicts.values() if v.fault == "format" or len(v.output.split()) > 1]
    bad = [case for case, v in verdicts.items() if v.fault == "format" and v.value == case.answer()]
    if any(v.prints_more_than_a_number or v.output.startswith((" ", "\n")) for v in printed):
        yield named("extra-output", _("It prints more than the answer."))
    # What cout does to large answers has a name of its own.
    elif bad and "e" not in verdicts[min(bad, key=Case.answer)].output:
        yield named("one-decimal", _("It prints the right value in another form."))
