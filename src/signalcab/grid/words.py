"""An input as a row of values, with what is needed to point back into it."""

from __future__ import annotations

from signalcab.grid.scanner import scan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array


class Words:
    def __init__(self, data: bytes, file: str, title_holds_data: bool = False) -> None:
        self.file = file
        self.text = data
        self.last_title_line = 0
        has_lone_returns = b"\r" in data and data.count(b"\r") != data.count(b"\r\n")
        if has_lone_returns or data.translate(None, b"0123456789 \t\r\n"):
            from signalcab.grid.tidy import tidy

            self.text, self.last_title_line = tidy(data, file, title_holds_data)
        self.values, self.line_ends = scan(self.text)
        self.start = 0  # Of the values last taken.
        self.taken = 0

    def take(self, count: int) -> array[int]:
        """The next values; fewer than `count` where the input ends."""
        self.start = self.taken
        self.taken += count
        return self.values[self.start : self.taken]

    @property
    def ran_out(self) -> bool:
        return self.taken > len(self.values)
