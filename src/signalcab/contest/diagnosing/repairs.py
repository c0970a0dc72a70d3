"""Names a mistake by an experiment: another build of the solution turns out right."""

from collections.abc import Iterable
from itertools import islice
from time import monotonic

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.diagnosing.clues import Clue, named, observed
from signalcab.contest.diagnosing.editing import remedies
from signalcab.contest.diagnosing.editing.room import room_remedies
from signalcab.contest.diagnosing.editing.slips import likelier_slips, slips
from signalcab.contest.diagnosing.editing.source import Edit, Source
from signalcab.contest.diagnosing.mistakes import is_usual
from signalcab.contest.running.program import Program
from signalcab.contest.running.trials import Trials
from signalcab.language import _

_SECONDS, _ROOM_SECONDS = 90, 30  # On the clock; the counts below usually end the search.
_MOST_SLIPS = {"C": 400, "C++": 320, "Java": 160, "Python": 400}
_BATCH = 40
_MOST_FULL_CHECKS = 10
_MOST_TARGETS = 16
_QUICK_SECONDS = 0.5  # A failing run that takes longer is tried only with the usual remedies.
_SLOWDOWN = 6  # Drafts are not optimised.
_LONGEST_SOURCE = 30_000


class Repairs:
    """An edit mends the solution if it is then right where it failed, and on all usual probes."""

    def __init__(self, trials: Trials, failure: Case, forgives_form: bool = False) -> None:
        self._forgiven = (None, "format") if forgives_form else (None,)
        self._trials, self._solution, self._failure = trials, trials.solution, failure
        text = self._solution.text
        self._source = Source(text * (len(text) <= _LONGEST_SOURCE), self._solution.language)
        failed = sorted(
            (c for c, v in trials.verdicts.items() if v.fault not in self._forgiven),
            key=probes.work,
        )
        failed = [case for case in failed if case.order_count]
        modest = [case for case in failed if probes.is_modest(case)]
        # It may well have a second mistake, in a blind spot or on large inputs.
        targets = list(filter(is_usual, modest)) or modest or failed or [failure]
        self._targets = targets[:: -(-len(targets) // _MOST_TARGETS)]
        self._is_about_size = not modest
        kept = [c for c in probes.rule_probes() if is_usual(c) or self._has_passed(c)]
        self._cases = list(dict.fromkeys([*self._targets, *kept, *probes.long_probes()]))
        self._deadline = monotonic() + _SECONDS
        self._full_checks = 0
        self._tried = {self._source.text}

    def of_output(self) -> list[Clue]:
        return self._first(remedies.output_remedies(self._source))

    def of_speed(self) -> list[Clue]:
        return self._first(remedies.queue_remedies(self._source))

    def of_room(self) -> list[Clue]:
        return self._first(room_remedies(self._source))

    def of_anything(self) -> list[Clue]:
        source = self._source
        if not source.text:
            return []
        if self._mends(self._solution.instrumented("zeros"), self._cases):
            return self._of_optimised_build()
        clues = self._first(remedies.remedies(source))
        # More room hides many a slip, so it comes first only if small inputs are right.
        clues = clues or (self.of_room() if self._is_about_size else [])
        first = self._trials.verdict(self._targets[0]).run
        if not (clues or first.excess or first.seconds > _QUICK_SECONDS):
            clues = self._first(islice(slips(source), _MOST_SLIPS[str(source.language)]))
        # However long the slips took, the sizes get their turn.
        self._deadline, self._full_checks = monotonic() + _ROOM_SECONDS, 0
        return clues or self.of_room()

    def _of_optimised_build(self) -> list[Clue]:
        """Without -O2, and with zeros for the missing first values, it is right."""
        if not self._mends(self._solution.instrumented("junk"), self._cases):
            return [uninitialised_clue()]
        # Drafts are unoptimised too, so they cannot tell these edits apart.
        edits = [*remedies.returns(self._source), *islice(room_remedies(self._source), 4)]
        for edit in edits:
            if clues := self._checked(edit):
                return clues
        evidence = _(
            "It is right on all {count} inputs tried when it is built without -O2.",
            count=len(self._cases),
        )
        is_returnless = "-Wreturn-type" in self._solution.warnings()
        return [named("missing-return" if is_returnless else "undefined-behaviour", evidence)]

    def _first(self, edits: Iterable[Edit]) -> list[Clue]:
        first_of_text: dict[str, Edit] = {}
        fresh = (
            edit
            for edit in edits
            if edit.text not in self._tried and first_of_text.setdefault(edit.text, edit) is edit
        )
        while not self._is_spent() and (batch := list(islice(fresh, _BATCH))):
            drafts = self._solution.drafts([edit.text for edit in batch])
            for edit, draft in zip(batch, drafts, strict=True):
                self._tried.add(edit.text)
                if self._is_promising(draft) and (clues := self._checked(edit)):
                    return self._first(likelier_slips(self._source, edit)) or clues
                if self._is_spent():
                    break
        return []

    def _is_spent(self) -> bool:
        return monotonic() > self._deadline or self._full_checks >= _MOST_FULL_CHECKS

    def _is_promising(self, draft: Program | None) -> bool:
        """Many edits make an endless loop, so the first run gets little time."""
        first, *others = self._targets
        return self._mends(draft, [first], spare_seconds=0.2) and self._mends(
            draft, [*others, *self._cases[-2:]]
        )

    def _checked(self, edit: Edit) -> list[Clue]:
        self._full_checks += 1
        mended = self._solution.edited(edit.text)
        if not (mended and self._mends(mended, self._cases)):
            return []
        count, place = len(self._cases), f"{self._solution.name}:{edit.line}"
        if edit.told:
            evidence = _(
                "It is right on all {count} inputs tried once {change}, at {place}.",
                count=count, change=edit.told, place=place,
            )  # fmt: skip
        else:
            evidence = _(
                "It is right on all {count} inputs tried after this change at {place}:",
                count=count, place=place,
            )  # fmt: skip
        clues = [named(edit.name, evidence, *(() if edit.told else edit.shown))]
        if not self._mends(mended, [self._failure]):
            clues.append(observed(_("The input below still fails then: there is more to fix.")))
        return clues

    def _mends(
        self, program: Program | None, cases: Iterable[Case], spare_seconds: float = 2
    ) -> bool:
        if program is None:
            return False
        trials = self._trials.of(program)
        for case in cases:
            seconds = spare_seconds + _SLOWDOWN * self._seconds_on(case)
            trials.caps = trials.caps._replace(seconds=min(self._trials.caps.seconds, seconds))
            if trials.verdict(case).fault not in self._forgiven:
                return False
        return True

    def _seconds_on(self, case: Case) -> float:
        """What the solution took; or a guess at that, had it ended."""
        verdict = self._trials.verdicts.get(case)
        if verdict and verdict.run.excess:
            return _QUICK_SECONDS / (_SLOWDOWN if probes.is_small(case) else 1)
        return verdict.run.seconds if verdict else 0

    def _has_passed(self, case: Case) -> bool:
        return case in self._trials.verdicts and not self._trials.verdicts[case].fault


def uninitialised_clue() -> Clue:
    evidence = _("It is right when its variables start at 0, and wrong when they start with junk.")
    return named("uninitialised", evidence)
