"""Shows that a solution keeps something from one leg's search for the next."""

from contextlib import suppress

from signalcab.contest.case import Case
from signalcab.contest.diagnosing import controls, probes
from signalcab.contest.diagnosing.mistakes import Clue
from signalcab.contest.diagnosing.resets import with_resets
from signalcab.contest.running.solution import CompileError, language_of_source
from signalcab.contest.running.trials import Trials
from signalcab.language import _


def stale_state_clue(trials: Trials, may_probe: bool) -> Clue | None:
    """Without `may_probe` the solution is too slow to be run again as it is."""
    if not any(
        trials.verdicts[case].fault for case in trials.verdicts.keys() & probes.rule_probes()
    ):
        return None
    evidence = _mended_by_a_reset(trials) or (may_probe and _wrong_after_another(trials))
    advice = _("Clear the queue, the times and the marks before each leg's search.")
    return Clue("state-not-reset", evidence, advice) if evidence else None


def _mended_by_a_reset(trials: Trials) -> str:
    """Kept times or marks spoil the way home of every shift, as many other mistakes do. So no
    input can tell them from those, but an edit can."""
    solution, cases = trials.solution, probes.rule_probes()
    if not solution.rebuilt:
        return ""
    for edit in with_resets(solution.text, language_of_source(solution.name)):
        with suppress(CompileError), solution.rebuilt(edit.text) as mended:
            others = Trials(mended, trials.caps, lambda: None)
            if all(_is_right(others, case) for case in cases):
                return _(
                    "It is right on all {count} small inputs once we reset {names} before each "
                    "search, at {place}.",
                    count=len(cases),
                    names=_(", ").join(edit.names),
                    place=f"{solution.name}:{edit.line}",
                )
    return ""


def _wrong_after_another(trials: Trials) -> str:
    """A shift ends at home, so a round trip is the least that can be driven alone.

    These meet every light at the same time in its cycle, so only memory can make one of them
    come out differently after another.
    """
    shown = 0
    for first, second, both, longer in controls.round_trips():
        alone = (_is_right(trials, case) for case in (first, second, longer))
        shown += not _is_right(trials, both) and all(alone)
        if shown == 2:
            return _("A round trip that it gets right alone is wrong after another, lights aside.")
    return ""


def _is_right(trials: Trials, case: Case) -> bool:
    verdict = trials.quick_verdict(case)
    return verdict is not None and verdict.value == case.answer()
