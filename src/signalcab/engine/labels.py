"""A table of earliest times that is emptied in constant time."""

from __future__ import annotations

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    import cython

LEG_TICKS = 1 << 44
_UNREACHED = (1 << 64) - 1


class Labels:
    """Slot `k` holds `time + shift`.

    Each leg takes the next lower band of `LEG_TICKS` values, so whatever an earlier leg left
    behind reads as later than any time of this one. `floor` is below every time of this leg.
    """

    def __init__(self, size: int) -> None:
        self.slots = array("Q", [_UNREACHED]) * size
        self.floor = _UNREACHED
        self.shift = 0

    def forget(self, start: cython.ulonglong) -> None:
        """Begin a leg whose times are all at least `start`."""
        slot: cython.Py_ssize_t
        unreached: cython.ulonglong = _UNREACHED
        band: cython.ulonglong = LEG_TICKS
        if self.floor < band:
            for slot in range(len(self.slots)):
                self.slots[slot] = unreached
            self.floor = unreached
        self.floor -= band
        # Negative in Python where it wraps in C; adding a time gives the same label in both.
        self.shift = self.floor + 1 - start
