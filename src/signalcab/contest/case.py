"""An input as plain values that are easy to change."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache
from hashlib import sha256
from importlib.resources import files
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from signalcab.errors import InputError
from signalcab.grid.city import City
from signalcab.grid.shift import Shift, dumps, generate, loads
from signalcab.grid.streets import STEPS, Spot
from signalcab.language import _

Table = tuple[tuple[int, ...], ...]

# Answers that were worked out beforehand, by `answer_key`, for where the search is slow.
KNOWN_ANSWERS: dict[str, str] = {}


class Case(NamedTuple):
    row_blocks: tuple[int, ...]  # Lengths between neighbouring rows: gaps, not offsets.
    column_blocks: tuple[int, ...]
    north_south_green: Table
    east_west_green: Table
    stops: tuple[Spot, ...]  # Home, then each pickup and drop-off.

    @property
    def rows(self) -> int:
        return len(self.row_blocks) + 1

    @property
    def columns(self) -> int:
        return len(self.column_blocks) + 1

    @property
    def order_count(self) -> int:
        return len(self.stops) // 2

    @property
    def repeats_a_stop(self) -> bool:
        """Whether the taxi is ever sent to the spot where it stands."""
        return any(a == b for a, b in pairwise(self.stops + self.stops[:1]))

    def length(self, spot: Spot) -> int:
        x1, y1, x2, y2 = spot
        return self.row_blocks[min(x1, x2) - 1] if x1 != x2 else self.column_blocks[min(y1, y2) - 1]

    def without_repeats(self) -> "Case":
        """Each stop that repeats its neighbour is moved across the road, or round the corner."""
        stops = list(self.stops)
        for k in range(1, len(stops)):
            taken = {stops[k - 1], stops[0] if k == len(stops) - 1 else stops[k - 1]}
            x1, y1, x2, y2 = stops[k]
            nearby = (
                (x, y, x + down, y + across)
                for x, y in ((x2, y2), (x1, y1))
                for down, across in STEPS
                if 0 < x + down <= self.rows and 0 < y + across <= self.columns
            )
            choices = (stops[k], (x2, y2, x1, y1), *nearby)
            stops[k] = next((spot for spot in choices if spot not in taken), stops[k])
        return self._replace(stops=tuple(stops))

    def shift(self) -> Shift:
        offsets = accumulate(self.row_blocks), accumulate(self.column_blocks)
        city = City(*offsets, self.north_south_green, self.east_west_green)
        return Shift(city, self.stops[0], zip(self.stops[1::2], self.stops[2::2], strict=True))

    def text(self) -> str:
        return _text_and_answer(self)[0]

    def answer(self) -> Decimal:
        return _text_and_answer(self)[1]

    @classmethod
    def of(cls, shift: Shift) -> "Case":
        def blocks(offsets: Sequence[int]) -> tuple[int, ...]:
            return tuple(after - before for before, after in pairwise((0, *offsets)))

        city, stops = shift.city, (shift.home, *(spot for order in shift.orders for spot in order))
        lights = city.north_south_green, city.east_west_green
        return cls(blocks(city.row_offsets), blocks(city.column_offsets), *lights, stops)

    def transposed(self) -> "Case":
        return Case(
            self.column_blocks,
            self.row_blocks,
            tuple(zip(*self.north_south_green, strict=True)),
            tuple(zip(*self.east_west_green, strict=True)),
            tuple((y1, x1, y2, x2) for x1, y1, x2, y2 in self.stops),
        )


class Recipe(NamedTuple):
    """The arguments of `signalcab generate`."""

    family: str
    rows: int
    columns: int
    orders: int
    seed: int

    def case(self) -> Case:
        return Case.of(generate(*self))

    def ending_in(self, digit: str) -> "Recipe":
        """With the next seed whose answer has that decimal. Past 2**23, a 32-bit float has no 5."""
        recipes = (self._replace(seed=seed) for seed in count(self.seed))
        return next(recipe for recipe in recipes if str(generate(*recipe).solve()).endswith(digit))

    def command(self) -> str:
        flags = "--family {} --rows {} --cols {} --orders {} --seed {}".format(*self)
        return f"signalcab generate {flags}"


@cache
def rule_case(name: str) -> Case:
    return Case.of(loads((files(__package__) / "cases" / f"{name}.in").read_bytes()))


@cache
def one_rule_cases() -> tuple[Case, ...]:
    """The sample, then a small input for each rule."""
    paths = (files(__package__) / "cases").iterdir()
    names = [path.name for path in paths if path.name.endswith(".in")]
    names.sort(key=lambda name: (name != "sample.in", name))
    return tuple(rule_case(name.removesuffix(".in")) for name in names)


def sample() -> Case:
    return rule_case("sample")


def contest_case(shift: Shift, file: str) -> Case:
    """A student's own input, which must be within the contest's limits."""
    try:
        loads(dumps(shift), strict=True)
    except InputError as error:
        message = _("no solution need pass it: {reason}", reason=error.message)
        raise InputError(message, file) from None
    return Case.of(shift)


def answer_key(text: str) -> str:
    return sha256(text.encode()).hexdigest()


@lru_cache(1024)
def _text_and_answer(case: Case) -> tuple[str, Decimal]:
    shift = case.shift()
    text = dumps(shift)
    known = KNOWN_ANSWERS and KNOWN_ANSWERS.get(answer_key(text))
    return text, Decimal(known) if known else shift.solve()
