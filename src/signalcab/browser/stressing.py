"""What `stress` does, with a report of plain values for the page to lay out."""

import json
from functools import cache
from importlib.resources import files

from signalcab.browser.host import Host, Message
from signalcab.browser.programs import Lack, PageProgram, program_of
from signalcab.browser.solving import INPUT_NAME, read
from signalcab.contest.case import KNOWN_ANSWERS, Case, Recipe, contest_case, sample
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue, is_rule
from signalcab.contest.diagnosing.errors import compile_error_clue
from signalcab.contest.diagnosing.finding import Finding, first_lines, warning_clues
from signalcab.contest.diagnosing.passing import right_by_luck, size_of
from signalcab.contest.diagnosing.stress import Stress
from signalcab.contest.running.judge import Verdict, text_of
from signalcab.contest.running.program import Caps
from signalcab.contest.running.trials import Trials
from signalcab.errors import printable
from signalcab.grid.shift import Shift

ANSWERS_FILE = "answers.json"
SEED = 1
_CAPS = Caps(seconds=10, megabytes=1024)  # These and the seed are the command's defaults.
_MOST_COMPILER_LINES, _MOST_OUTPUT_LINES, _WIDEST = 45, 6, 300


def stress(host: Host, source: str, language: str, given: str) -> Message:
    """`given` is an input of the student's own, or blank."""
    own = contest_case(Shift._of(*read(given)), INPUT_NAME) if given.strip() else None
    solution = program_of(host, source, language)
    try:
        if (errors := solution.compile()) is not None:
            return _compile_report(solution, errors)
        return _Session(solution, own).run()
    except KeyboardInterrupt:
        return {"stop": True}


@cache
def _prepared_recipes() -> list[Recipe]:
    """Choosing them takes long searches, as do their answers. So the site's build does both."""
    prepared = json.loads((files(__package__) / ANSWERS_FILE).read_bytes())
    KNOWN_ANSWERS.update(prepared["answers"])
    return list(map(Recipe._make, prepared["recipes"]))


class _Session:
    def __init__(self, solution: PageProgram, own: Case | None) -> None:
        self._solution, self._own, self._is_testing = solution, own, True
        self._trials = Trials(solution, _CAPS, self._tell_progress)
        self._stress = Stress(self._trials, SEED, None, recipes=_prepared_recipes())
        self._stress.inputs[:0] = [own] if own else []

    def run(self, may_reread: bool = True) -> Message:
        self._stress.search()
        self._is_testing = False
        if not (failure := self._stress.failure):
            return self._report_a_pass()
        for other in self._solution.other_readings() if may_reread else ():
            if (verdict := self._trials.of(other).quick_verdict(failure)) and not verdict.fault:
                return _Session(other, self._own).run(may_reread=False)
        finding = Finding(self._trials, failure)
        if lack := self._lack(failure):
            return self._report_a_lack(finding, lack)
        [headline] = finding.headline(INPUT_NAME if failure == self._own else failure)

        def tell(stage: str = "") -> None:
            self._tell_report(self._failure_report(finding, headline, failure), stage)

        tell()
        try:
            finding.examine(tell)
            tell("Diagnosing")
            finding.find_wrong_leg()
        finally:
            tell()
        return self._failure_report(finding, headline, failure)

    def _lack(self, case: Case) -> Lack | None:
        is_large = not probes.is_modest(case) and case != sample()
        if self._trials.verdict(case).fault == "time-out" and is_large:
            return "speed"
        return self._solution.lacks.get(case.text().encode())

    def _report_a_lack(self, finding: Finding, lack: Lack) -> Message:
        failure = _failure(finding.case, self._trials.verdict(finding.case))
        report = self._report("unsure", lack=lack, failure=failure | {"output": None})
        if lack != "speed":
            return report
        # An edit that cures the slowness shows a mistake on any machine. Slowness alone does not.
        finding.examine(lambda stage: self._tell_report(report, stage))
        mistakes = [clue for clue in finding.clues if clue.name not in ("", "too-slow")]
        return report | {"clues": _clues(mistakes)}

    def _report_a_pass(self) -> Message:
        self._tell_report(report := self._report("agrees"), "Diagnosing")
        if not (luck := right_by_luck(self._trials)):
            return report
        case, clue = luck
        failure = _failure(case, self._trials.verdict(case)) | {"output": None}
        clues = _clues([clue, *warning_clues(self._solution)])
        return self._report("lucky", clues=clues, failure=failure)

    def _failure_report(self, finding: Finding, headline: str, found: Case) -> Message:
        failure = _failure(finding.case, self._trials.verdict(finding.case))
        failure |= {"is_shrunk": finding.case != found, "leg": finding.leg}
        return self._report(
            "fails", headline=headline, clues=_clues(finding.clues), failure=failure
        )

    def _report(self, outcome: str, **parts: object) -> Message:
        passed, total = self._stress.passed, len(self._stress.inputs)
        return _report(outcome, passed=passed, total=total, problem=self._solution.problem, **parts)

    def _tell_report(self, report: Message, stage: str) -> None:
        self._solution.host.tell("report", report=report, stage=stage.lower() or None)

    def _tell_progress(self) -> None:
        if self._is_testing:
            passed, total = self._stress.passed, len(self._stress.inputs)
            self._solution.host.tell("progress", passed=passed, total=total)


def _compile_report(solution: PageProgram, errors: str) -> Message:
    report = _report("no-compile", compiler=_excerpt(errors, _MOST_COMPILER_LINES))
    solution.host.tell("report", report=report, stage="diagnosing")
    clue = compile_error_clue(solution, errors)
    return report | {"clues": _clues([clue] if clue else [])}


def _report(outcome: str, **parts: object) -> Message:
    empty: Message = {"headline": "", "passed": 0, "total": 0, "clues": [], "compiler": ""}
    return {"outcome": outcome, "failure": None, "lack": None, "problem": None} | empty | parts


def _failure(case: Case, verdict: Verdict) -> Message:
    errors = text_of(verdict.run.errors).splitlines()[-_MOST_OUTPUT_LINES:]
    return {
        "input": case.text(),
        "size": size_of(case),
        "is_shrunk": False,
        "expected": str(case.answer()),
        "output": _excerpt(verdict.output, _MOST_OUTPUT_LINES),
        "errors": _excerpt("\n".join(errors), _MOST_OUTPUT_LINES) * (verdict.fault == "crash"),
        "leg": [],
    }


def _clues(clues: list[Clue]) -> list[Message]:
    return [
        clue._asdict() | {"is_rule": is_rule(clue.name), "quoted": list(map(_line, clue.quoted))}
        for clue in clues
    ]


def _excerpt(text: str, most_lines: int) -> str:
    return "\n".join(map(_line, first_lines(text.splitlines(), most_lines)))


def _line(text: str) -> str:
    return printable(text[:_WIDEST].expandtabs(4)) + "..." * (len(text) > _WIDEST)
