"""The rules on values, shared by the text format and the API."""

from __future__ import annotations

from array import array

from signalcab.grid.limits import MAX_CROSSINGS
from signalcab.grid.scanner import INVALID, first_outside, spot_links

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from signalcab.grid.limits import Limits


class BadValueError(Exception):
    """Values `index` to `index + width` of those checked break a rule.

    The caller knows where they came from and how they were spelled, and makes the `InputError`.
    """

    def __init__(
        self, index: int, field: str, expected: str, hint: str = "", width: int = 1
    ) -> None:
        self.index = index
        self.field = field
        self.expected = expected
        self.hint = hint
        self.width = width

    def message(self, found: str) -> str:
        hint = f" ({self.hint})" if self.hint else ""
        return f"{self.field}: expected {self.expected}, found {found}{hint}"


def _out_of_range(index: int, field: str, least: int, most: int, limits: Limits) -> BadValueError:
    return BadValueError(index, field, f"a whole number from {least} to {most} ({limits.name})")


def check_size(size: array[int], limits: Limits) -> None:
    """`size` is n and m, or as many of them as there are."""
    index = first_outside(size, limits.side, False)
    if index >= 0:
        field = ("n, the number of rows", "m, the number of columns")[index]
        raise _out_of_range(index, field, 1, limits.side, limits)
    if len(size) == 2 and not 2 <= size[0] * size[1] <= MAX_CROSSINGS:
        hint = "a single crossing has no spot" if size[0] * size[1] == 1 else limits.name
        raise BadValueError(0, "n and m", f"2 to {MAX_CROSSINGS} crossings", hint, width=2)


def check_offsets(offsets: array[int], axis: str, limits: Limits) -> None:
    """`axis` is "row" or "column"."""
    index = first_outside(offsets, limits.offset, True)
    if index < 0:
        return
    field = f"offset of {axis} {index + 2} ({'h' if axis == 'row' else 'w'}[{index + 1}])"
    if index == 0 or offsets[index] > limits.offset:
        raise _out_of_range(index, field, 1, limits.offset, limits)
    hint = f"offsets are distances from {axis} 1, not gaps"
    raise BadValueError(index, field, f"more than the {offsets[index - 1]} before it", hint)


def check_lights(lights: array[int], name: str, columns: int, limits: Limits) -> None:
    index = first_outside(lights, limits.light, False)
    if index >= 0:
        field = f"{name} of crossing ({index // columns + 1}, {index % columns + 1})"
        raise _out_of_range(index, field, 1, limits.light, limits)


def check_order_count(count: int, limits: Limits) -> None:
    if not limits.fewest_orders <= count <= limits.orders:
        field = "q, the number of orders"
        raise _out_of_range(0, field, limits.fewest_orders, limits.orders, limits)


def checked_links(
    spots: array[int], rows: int, columns: int, name: Callable[[int], str]
) -> array[int]:
    """The links of the spots, four values each. `name(k)` names spot `k` in a message."""
    links = spot_links(spots, rows, columns)
    index = 4 * len(links)
    if index + 4 > len(spots):
        return links
    field = name(len(links))
    for k, part in enumerate(("x1", "y1", "x2", "y2")):
        axis, most = ("column", columns) if k % 2 else ("row", rows)
        if not 1 <= spots[index + k] <= most:
            hint = "" if spots[index + k] == INVALID else "off the grid"
            raise BadValueError(index + k, f"{part} of {field}", f"a {axis} from 1 to {most}", hint)
    raise BadValueError(index, field, "two adjacent crossings", width=4)


def order_spot_name(index: int) -> str:
    return f"the {'drop-off' if index % 2 else 'pickup'} of order {index // 2 + 1}"


NORTH_SOUTH_GREEN = "north-south green g"
EAST_WEST_GREEN = "east-west green r"
