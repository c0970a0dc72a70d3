"""What a solution that passes is told: how near it comes to the limits."""

from signalcab.contest.attacks import FULL_SIZE
from signalcab.contest.case import Case
from signalcab.contest.diagnosing import probes
from signalcab.contest.running.trials import Trials
from signalcab.language import _, ngettext


def passing_lines(trials: Trials) -> list[str]:
    runs, caps = {case: verdict.run for case, verdict in trials.verdicts.items()}, trials.caps
    if not runs:
        return []
    slowest, largest = max(runs, key=lambda case: runs[case].seconds), max(runs, key=probes.work)
    lines = [
        _(
            "Slowest run: {seconds:.2f} s, on {size} (--timeout is {most:g} s).",
            seconds=runs[slowest].seconds, size=size_of(slowest), most=caps.seconds,
        )
    ]  # fmt: skip
    if megabytes := max(run.megabytes for run in runs.values()):
        words = _(
            "Most memory: about {megabytes:.0f} MB (--memory is {most} MB).",
            megabytes=max(megabytes, 1), most=caps.megabytes,
        )  # fmt: skip
        lines.append(words)
    if (largest.rows, largest.columns, largest.order_count) != FULL_SIZE:
        words = _(
            "The largest input was {size}; the contest allows 100x100 with 30.",
            size=size_of(largest),
        )
        lines.append(words)
    return lines


def size_of(case: Case) -> str:
    return ngettext(
        "{n}x{m} with {count} order",
        "{n}x{m} with {count} orders",
        case.order_count,
        n=case.rows,
        m=case.columns,
    )
