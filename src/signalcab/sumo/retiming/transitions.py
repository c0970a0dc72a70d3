"""Phases that let an actuated light pass over a green. Times are ticks."""

from collections.abc import Collection, Iterator, Sequence

from signalcab.sumo.model.signals import OPEN, Phase

_GREEN = "Gg"


def skippable(
    phases: Sequence[Phase], greens: Sequence[int], lanes: Collection[Sequence[int]]
) -> set[int]:
    """The greens that nobody can be left waiting for. `lanes` hold the links of each lane.

    sumo lets a lane call for a green only if that gives priority to all of its links. Any other
    link must also be open in a green that is never passed over.
    """
    found: set[int] = set()
    relied_on: set[int] = set()
    for k in greens:
        state = phases[k].state
        silent = [
            link
            for links in lanes
            if any(state[x] != "G" for x in links)
            for link in links
            if state[link] in _GREEN
        ]
        others = [
            next(
                (
                    j
                    for j in greens
                    if j != k and j not in found and phases[j].state[link] in _GREEN
                ),
                None,
            )
            for link in silent
        ]
        if k not in relied_on and None not in others:
            found.add(k)
            relied_on.update(j for j in others if j is not None)
    return found


def with_skips(
    phases: Sequence[Phase], greens: Sequence[int], skipped: Collection[int]
) -> list[Phase]:
    """The given phases keep their numbers. With no call, sumo takes the first choice: the skip."""
    result = [*phases]
    for number, k in enumerate(greens):
        passed, target = (greens[(number + n) % len(greens)] for n in (1, 2))
        if passed not in skipped:
            continue
        steps = [*_transition(phases, greens, phases[k].state, phases[target].state)]
        skip = len(result) if steps else target
        result[k] = result[k]._replace(following=skip, choices=(skip, phases[k].following))
        for n, (ticks, state) in enumerate(steps, 1):
            following = len(result) + 1 if n < len(steps) else target
            result.append(Phase(ticks, ticks, ticks, state, following))
    return result


def _transition(
    phases: Sequence[Phase], greens: Sequence[int], old: str, new: str
) -> Iterator[tuple[int, str]]:
    """Yellow, all red and red-yellow, each as long as the longest that the program has."""
    longest = {"y": 0, "r": 0, "u": 0}
    for start in greens:
        own, k = dict.fromkeys(longest, 0), (start + 1) % len(phases)
        while k not in greens:
            letters = phases[k].state.lower()
            own["y" if "y" in letters else "u" if "u" in letters else "r"] += phases[k].duration
            k = (k + 1) % len(phases)
        longest = {name: max(ticks, own[name]) for name, ticks in longest.items()}
    # One that loses its priority ends too, as its foes are about to drive.
    ends = [
        a in OPEN and (b not in OPEN or (a, b) == ("G", "g")) for a, b in zip(old, new, strict=True)
    ]
    cleared = "".join(
        ("g" if b == "g" else "r") if is_over else a
        for a, b, is_over in zip(old, new, ends, strict=True)
    )
    states = {
        "y": "".join("y" if is_over else a for a, is_over in zip(old, ends, strict=True)),
        "r": cleared,
        "u": "".join(
            "u" if a == "r" and b in _GREEN else a for a, b in zip(cleared, new, strict=True)
        ),
    }
    yield from (
        (ticks, states[name])
        for name, ticks in longest.items()
        if ticks and (any(ends) or name == "u")
    )
