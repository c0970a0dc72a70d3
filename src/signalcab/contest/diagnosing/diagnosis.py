"""Names a solution's mistakes. No name is better than a wrong one."""

from collections.abc import Mapping
from decimal import Decimal
from functools import partial

from signalcab.contest.case import Case, sample
from signalcab.contest.diagnosing import errors, probes, streams
from signalcab.contest.diagnosing.capacity import Answer, capacity_clue, capacity_probes
from signalcab.contest.diagnosing.clues import Clue, named, observed
from signalcab.contest.diagnosing.mistakes import BLIND_SPOTS, BlindSpot, Mistake, answers_under
from signalcab.contest.diagnosing.repairs import Repairs
from signalcab.contest.diagnosing.symptoms import stale_state_clue, symptoms
from signalcab.contest.diagnosing.theories import best_theory, fits
from signalcab.contest.diagnosing.wrong_taxi import Rules
from signalcab.contest.running.judge import Verdict, to_six_digits
from signalcab.contest.running.trials import Trials
from signalcab.language import _

_Verdicts = Mapping[Case, Verdict]

_AMPLE_SECONDS = 1  # For a tiny input, in any language.
_LEAST_PASSES = 10


def diagnose(trials: Trials, failure: Case) -> list[Clue]:
    """Runs the solution, and edits of it, on more inputs.

    The cheap evidence comes first: the form of its output, then its answers, then experiments.
    """
    is_quick = trials.survey(probes.rule_probes())
    clues: list[Clue] = []
    if is_quick:
        if clue := streams.files_clue(trials) or errors.exit_code_clue(trials):
            is_vague = clue.name == "no-output"
            return (is_vague and Repairs(trials, failure).of_output()) or [clue]
        clues = list(streams.format_clues(trials))
        if clues and (mended := Repairs(trials, failure).of_output()):
            return mended
    explanations = (_explained(trials, spot) for spot in (None, *BLIND_SPOTS) if is_quick)
    found = next((found for found in explanations if found is not None), None)
    names = [clue.name for clue in found or [] if clue.name]
    if names == ["arrays-too-small"]:  # An edit can tell which array it is.
        found = Repairs(trials, failure).of_room() or found
    is_only_the_form = found == [] and trials.verdict(failure).fault == "format"
    if names or is_only_the_form:
        return clues + (found or [])
    if mended := Repairs(trials, failure, forgives_form=bool(clues)).of_anything():
        return clues + mended
    may_probe = is_quick and found is None
    clue = errors.error_clue(trials, failure) or (stale_state_clue(trials) if may_probe else None)
    return clues + ([clue] if clue else (found or []) + symptoms(trials, may_probe))


def diagnose_excess(trials: Trials, failure: Case) -> list[Clue]:
    """For a run over the cap on time or memory. The solution itself is not run again."""
    verdict, repairs = trials.verdict(failure), Repairs(trials, failure)
    is_busy = verdict.fault == "too-much-memory" or verdict.run.seconds > trials.caps.seconds
    if not is_busy:
        return []
    error, is_small = errors.error_on(trials, failure), probes.is_small(failure)
    is_tiny = probes.is_modest(failure) or failure == sample()
    if mended := repairs.of_anything() if is_small or error else repairs.of_speed():
        return mended
    if error or verdict.fault != "time-out":
        return []
    if is_tiny and trials.caps.seconds >= _AMPLE_SECONDS:
        return [named("never-ends", _("It is still busy with an input that needs few steps."))]
    passed = [case for case, verdict in trials.verdicts.items() if not verdict.fault]
    if is_small or len(passed) < _LEAST_PASSES:
        return []
    evidence = _("It answered {count} other inputs rightly and in time.", count=len(passed))
    return [named("too-slow", evidence)]


def _overruns(trials: Trials, case: Case) -> bool:
    """Without a source to look into, a crash by the system's hand is the only sign."""
    verdict = trials.verdicts.get(case)
    if verdict is None:
        return False
    if verdict.was_killed and not trials.solution.instrumented("sanitizers"):
        return verdict.fault == "crash"
    return errors.name_of(errors.error_on(trials, case)) == "out-of-bounds"


def _explained(trials: Trials, blind_spot: BlindSpot | None) -> list[Clue] | None:
    """None if the modest inputs outside the blind spot fit no one theory."""

    def outside(verdicts: _Verdicts) -> dict[Case, Verdict]:
        return {c: v for c, v in verdicts.items() if not (blind_spot and blind_spot.covers(c))}

    verdicts = outside(trials.verdicts)
    modest = {case: verdict for case, verdict in verdicts.items() if probes.is_modest(case)}
    theory = best_theory(trials, modest)
    if theory is None:
        return None
    mistakes, rules = theory
    clues = _mistake_clues(mistakes, len(modest))
    if blind_spot:
        covered = [c for c in probes.rule_probes() if blind_spot.covers(c) and c in trials.verdicts]
        if 2 * sum(not fits(rules, case, trials.verdicts[case]) for case in covered) <= len(
            covered
        ):
            return None
        evidence = _("It fails on most {inputs}.", inputs=_(blind_spot.inputs))
        clues.append(Clue(blind_spot.name, evidence, _(blind_spot.rule)))
    if any(answer.is_wrong for answer in _answers(verdicts, rules).values()):
        trials.survey(capacity_probes())
        answers = _answers(outside(trials.verdicts), rules)
        if clue := capacity_clue(answers, partial(_overruns, trials)):
            clues.append(clue)
        elif clues:
            clues.append(observed(_("That does not explain all its answers on larger inputs.")))
    return clues


def _mistake_clues(mistakes: tuple[Mistake, ...], count: int) -> list[Clue]:
    if not mistakes:
        return []
    taxi = _(", and ").join(_(mistake.taxi) for mistake in mistakes)
    evidence = _(
        "On all {count} small inputs tried, your answers match a taxi that {taxi}.",
        count=count,
        taxi=taxi,
    )
    return [Clue(m.name, evidence if m is mistakes[0] else "", _(m.rule)) for m in mistakes]


def _answers(verdicts: _Verdicts, rules: Rules) -> dict[Case, Answer]:
    answers = {}
    for case, verdict in verdicts.items():
        if verdict.fault != "time-out" and (rules == Rules() or probes.is_small(case)):
            right = _nearest(verdict.value, rules, case)
            if right is not None:
                answers[case] = Answer(verdict.value, right)
    return answers


def _nearest(value: Decimal | None, rules: Rules, case: Case) -> Decimal | None:
    """The answer under these rules that the solution gave, if it gave one of them."""
    answer = None
    for answer in answers_under(rules, case):
        if answer is None or value in (answer, to_six_digits(answer)):
            break
    return answer
