"""The parts of a diagnosis, and the names of mistakes that bend no rule of the taxi."""

from typing import NamedTuple

from signalcab.contest.diagnosing.mistakes import ALL_MISTAKES, BLIND_SPOTS
from signalcab.language import N_, _, current


class Clue(NamedTuple):
    """In the current language. An observation has no name or advice."""

    name: str
    evidence: str
    advice: str
    quoted: tuple[str, ...] = ()  # Lines of the source or of a tool, which follow the evidence.


# Each with its summary, and its advice unless that depends on the case.
FIXES = {
    "files-not-used": (N_("does not use the contest's files"), ""),
    "output-to-file": (N_("writes its answer to a file"), ""),
    "input-not-read": (N_("does not read its input"), ""),
    "no-output": (N_("prints nothing"), N_("Print the answer, and see that it is flushed.")),
    "output-not-flushed": (
        N_("does not flush its output"),
        N_("The answer stays in a buffer. Flush cout before fclose(stdout), or drop that call; "
           "in Java and Python, flush or close what you write to."),
    ),
    "mixed-streams": (
        N_("mixes two ways to read or print"),
        N_("After sync_with_stdio(false), use either cin and cout, or scanf and printf."),
    ),
    "extra-output": (
        N_("prints more than the answer"),
        N_("Remove prompts, debugging output and padding, or send them to standard error."),
    ),
    "one-decimal": (
        N_("does not print exactly one decimal"),
        N_('Print exactly one decimal: printf("%.1f"), fixed << setprecision(1), or f"{{t:.1f}}".'),
    ),
    "six-digits": (
        N_("prints only six digits"), N_('Use printf("%.1f"), or cout << fixed << setprecision(1).')
    ),
    "format-specifier": (
        N_("has a wrong format in printf or scanf"),
        N_("Use %d for int, %lld for long long, %lf for double and %Lf for long double. "
           "%I64d works only on Windows."),
    ),
    "exit-code": (
        N_("exits with an error code"),
        N_("Return 0 from main: a judge takes any other code for a crash."),
    ),
    "name-clash": (
        N_("uses a name that the library has taken"),
        N_("The library has that name already, as it has y1, next and time. Choose another."),
    ),
    "32-bit-floats": (
        N_("loses precision"),
        N_("A 32-bit float cannot hold halves past 8,388,608. Use double, or whole half units."),
    ),
    "infinity-too-small": (
        N_("has too small an infinity"),
        N_('Times reach 18,000,000, and twice that in halves: "infinity" must be above them.'),
    ),
    "infinity-overflows": (
        N_("overflows its infinity"),
        N_('Adding to the largest value of a type overflows it. Choose a smaller "infinity".'),
    ),
    "memset-bytes": (
        N_("sets a wrong infinity with memset"),
        N_("memset sets each byte: 0x3f makes an int large, but a double 0.0005. Use a loop."),
    ),
    "narrow-integers": (
        N_("overflows an integer"),
        N_("A number overflows its type. Offsets reach 100,000, lights 1000 and times 18,000,000."),
    ),
    "arrays-too-small": (
        N_("has too small an array"),
        N_("Count what the array holds: 100 rows or columns from 1, 4 headings, 40,000 states, "
           "160,000 turns, or 2q + 2 = 62 stops. A queue may get a state many times."),
    ),
    "keys-collide": (
        N_("gives two states one number"),
        N_("Two states get the same key. The factor must be above every value that is added."),
    ),
    "state-not-reset": (
        N_("keeps something from the leg before"),
        N_("Clear the queue, the times and the marks before each leg's search."),
    ),
    "uninitialised": (
        N_("reads a variable that has no value"),
        N_("A local variable starts with whatever was in memory. Give it a first value."),
    ),
    "missing-return": (
        N_("has a function that returns nothing"),
        N_("A function that is not void must return a value on every path, or -O2 may crash it."),
    ),
    "undefined-behaviour": (
        N_("is right only without -O2"),
        N_("Look for an index out of range, an overflow, or a variable without a first value."),
    ),
    "queue-order": (
        N_("takes states in the wrong order"),
        N_("The queue must give the earliest time first. "
           "C++'s priority_queue gives the largest, and a tuple is sorted by its first item."),
    ),
    "queue-mark-never-cleared": (
        N_("never clears the mark for being queued"),
        N_("Clear a state's mark when it leaves the queue, so that a better time queues it again."),
    ),
    "marks-hide-a-route": (
        N_("closes states too soon"),
        N_("Close a state only when it leaves a priority queue as the earliest, "
           "and keep a mark for each heading at a crossing."),
    ),
    "equal-times-dropped": (
        N_("loses states with equal times"),
        N_("A set keeps one of the states that compare equal. Compare the place too."),
    ),
    "dangling-reference": (
        N_("uses a reference after pop"), N_("pop destroys that element. Copy it first.")
    ),
    "argument-order": (
        N_("reads within a call's arguments"),
        N_("Arguments may be evaluated in any order. Read them into variables first."),
    ),
    "shared-rows": (
        N_("has one list for every row"),
        N_("[row] * n holds one list n times. Write [... for _ in range(n)]."),
    ),
    "compares-references": (
        N_("compares objects with =="), N_("== asks if two objects are one. Use equals.")
    ),
    "integer-division": (
        N_("divides in whole numbers"),
        N_("That division drops the half, and gives a whole number."),
    ),
    "negative-remainder": (
        N_("takes the remainder of a negative number"),
        N_("Here the remainder of a negative number is negative. Add the divisor first."),
    ),
    "missing-parentheses": (
        N_("lacks parentheses"), N_("*, / and % bind more tightly than + and -.")
    ),
    "wrong-comparison": (N_("has a wrong comparison"), N_("Check that condition at its boundary.")),
    "wrong-operator": (N_("has a wrong operator"), N_("Work that line through by hand.")),
    "wrong-variable": (
        N_("takes one variable for another"), N_("Check which variable is meant there.")
    ),
    "wrong-constant": (
        N_("has a wrong number"), N_("Check that number, and whether you count from 0 or from 1.")
    ),
    "wrong-jump": (
        N_("leaves a loop or skips a step"), N_("That jump skips work that is still needed.")
    ),
    "wrong-indentation": (
        N_("has a line in the wrong block"), N_("Check which loop or condition that line is in.")
    ),
    "out-of-bounds": (
        N_("uses an index out of range"),
        N_("Check that index: the size of the array, the edges of the city, and an empty queue."),
    ),
    "division-by-zero": (
        N_("divides by zero"),
        N_("No cycle g + r is 0: check the divisor, and that the crossing lies in the city."),
    ),
    "input-misread": (
        N_("misreads its input"),
        N_("Check the layout: n - 1 and m - 1 offsets, whose line may be empty, "
           "and 8 numbers for each order."),
    ),
    "offsets-misread": (
        N_("misplaces the offsets"),
        N_("There are n - 1 and m - 1 offsets, for the second road on. The first road is at 0."),
    ),
    "recursion-too-deep": (
        N_("recurses too deeply"), N_("A route may pass thousands of states. Search with a queue.")
    ),
    "missing-value": (
        N_("uses a value that is not there"),
        N_("Check why nothing was stored or returned for it: often a spot was never reached."),
    ),
    "never-ends": (
        N_("does not finish a tiny input"),
        N_("A loop never ends, or states are queued without end. Queue one only if it improves."),
    ),
    "too-slow": (
        N_("is too slow on large inputs"),
        N_("Up to 61 legs search 40,000 states each. Use a heap, and expand each state once."),
    ),
}  # fmt: skip
_SUMMARIES = {
    **{mistake.name: mistake.taxi for mistake in reversed(ALL_MISTAKES)},
    "one-row": N_("fails on a single row"),
    "one-column": N_("fails on a single column"),
    "one-row, one-column": N_("fails on a single row or column"),
    **{name: words for name, (words, _advice) in FIXES.items()},
}
_ADVICE = {
    **{mistake.name: mistake.rule for mistake in reversed(ALL_MISTAKES)},
    **{name: advice for name, (_words, advice) in FIXES.items()},
}


def named(name: str, evidence: str, *quoted: str) -> Clue:
    return Clue(name, evidence, _(_ADVICE[name]), quoted)


def observed(evidence: str, *quoted: str) -> Clue:
    return Clue("", evidence, "", quoted)


def summary(name: str) -> str:
    """For a table. The names are English words already; other languages get a short phrase."""
    return name if current() == "en" else _(_SUMMARIES[name])


def is_rule(name: str) -> bool:
    return any(name == rule.name for rules in (ALL_MISTAKES, BLIND_SPOTS) for rule in rules)
