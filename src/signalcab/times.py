"""Checks the times that callers of the API pass."""

from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

from signalcab.errors import InputError, excerpt
from signalcab.language import N_, _


def to_ticks(time: Any, name: str, ticks_per_unit: int, latest: int, *, exact: bool) -> int:
    """With `exact`, a time between two ticks is an error; without, it is rounded."""
    try:
        if isinstance(time, Real | Decimal) and 0 <= time <= latest:  # type: ignore[operator]
            if isinstance(time, Decimal) and time.adjusted() < -30:  # Too slow to expand.
                time = float(bool(time)) * 1e-30
            ticks = Fraction(time if isinstance(time, int | Fraction | Decimal) else _plain(time))
            ticks *= ticks_per_unit
            if ticks.denominator == 1 or not exact:
                return round(ticks)
    except ArithmeticError:  # Decimal's NaN refuses to be compared.
        pass
    words = N_("{name}: expected a number from 0 to {most}, found {found}")
    if exact:
        words = N_("{name}: expected a multiple of {step} from 0 to {most}, found {found}")
    found = excerpt(str(time)).strip("'") if isinstance(time, Decimal) else excerpt(time)
    raise InputError(_(words, name=name, step=1 / ticks_per_unit, most=latest, found=found))


def _plain(number: Any) -> int | float:
    """NumPy's scalars would overflow or round in arithmetic."""
    return int(number) if number == int(number) else float(number)
