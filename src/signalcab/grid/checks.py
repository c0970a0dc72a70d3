"""The rules on values, shared by the text format and the API."""

from __future__ import annotations

from array import array

from signalcab.grid.limits import MAX_CROSSINGS
from signalcab.grid.scanner import INVALID, first_outside, spot_links
from signalcab.language import N_, _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from signalcab.grid.limits import Limits

# The names of fields. Valid input never has them translated.
SIZE = N_("n and m")
OFFSETS = (N_("the row offsets"), N_("the column offsets"))
LIGHTS = (N_("north-south green g"), N_("east-west green r"))
HOME = N_("the home spot")
ORDER_COUNT = N_("q, the number of orders")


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
        return mismatch(self.field, self.expected, found, self.hint)


def mismatch(field: str, expected: str, found: object, hint: str = "") -> str:
    text = _(
        "{field}: expected {expected}, found {found}", field=field, expected=expected, found=found
    )
    return with_hint(text, hint)


def with_hint(text: str, hint: str) -> str:
    return _("{text} ({hint})", text=text, hint=hint) if hint else text


def _out_of_range(index: int, field: str, least: int, most: int, limits: Limits) -> BadValueError:
    expected = _(
        "a whole number from {least} to {most} ({limit})",
        least=least,
        most=most,
        limit=_(limits.name),
    )
    return BadValueError(index, field, expected)


def check_size(size: array[int], limits: Limits) -> None:
    """`size` is n and m, or as many of them as there are."""
    index = first_outside(size, limits.side, False)
    if index >= 0:
        field = _("m, the number of columns") if index else _("n, the number of rows")
        raise _out_of_range(index, field, 1, limits.side, limits)
    if len(size) == 2 and not 2 <= size[0] * size[1] <= MAX_CROSSINGS:
        hint = _("a single crossing has no spot") if size[0] * size[1] == 1 else _(limits.name)
        raise BadValueError(0, _(SIZE), _("2 to {most} crossings", most=MAX_CROSSINGS), hint, 2)


def check_offsets(offsets: array[int], axis: int, limits: Limits) -> None:
    """`axis` is 0 for rows and 1 for columns."""
    index = first_outside(offsets, limits.offset, True)
    if index < 0:
        return
    name = N_("offset of column {road} (w[{k}])") if axis else N_("offset of row {road} (h[{k}])")
    field = _(name, road=index + 2, k=index + 1)
    if index == 0 or offsets[index] > limits.offset:
        raise _out_of_range(index, field, 1, limits.offset, limits)
    expected = _("more than the {offset} before it", offset=offsets[index - 1])
    raise BadValueError(index, field, expected, _("offsets count from the first road, not gaps"))


def check_lights(lights: array[int], axis: int, columns: int, limits: Limits) -> None:
    """`axis` is 0 for g and 1 for r."""
    index = first_outside(lights, limits.light, False)
    if index >= 0:
        crossing = (index // columns + 1, index % columns + 1)
        field = _("{table} of crossing {crossing}", table=_(LIGHTS[axis]), crossing=crossing)
        raise _out_of_range(index, field, 1, limits.light, limits)


def check_order_count(count: int, limits: Limits) -> None:
    if not limits.fewest_orders <= count <= limits.orders:
        raise _out_of_range(0, _(ORDER_COUNT), limits.fewest_orders, limits.orders, limits)


def checked_links(
    spots: array[int], rows: int, columns: int, name: Callable[[int], str]
) -> array[int]:
    """The links of the spots, four values each. `name(k)` names spot `k` in a message."""
    links = spot_links(spots, rows, columns)
    index = 4 * len(links)
    if index + 4 > len(spots):
        return links
    spot = name(len(links))
    for k, part in enumerate(("x1", "y1", "x2", "y2")):
        most = columns if k % 2 else rows
        if not 1 <= spots[index + k] <= most:
            expected = N_("a column from 1 to {most}") if k % 2 else N_("a row from 1 to {most}")
            hint = "" if spots[index + k] == INVALID else _("off the grid")
            field = _("{part} of {spot}", part=part, spot=spot)
            raise BadValueError(index + k, field, _(expected, most=most), hint)
    raise BadValueError(index, spot, _("two adjacent crossings"), width=4)


def home_name(index: int) -> str:
    return _(HOME)


def order_spot_name(index: int) -> str:
    name = N_("the drop-off of order {order}") if index % 2 else N_("the pickup of order {order}")
    return _(name, order=index // 2 + 1)
