"""Every limit on a grid input."""

from signalcab.language import N_


class Limits:
    """Inclusive bounds. Offsets and lights are always at least 1."""

    def __init__(
        self, name: str, side: int, offset: int, light: int, fewest_orders: int, orders: int
    ) -> None:
        self.name = name
        self.side = side
        self.offset = offset
        self.light = light
        self.fewest_orders = fewest_orders
        self.orders = orders


# At these limits a leg lasts under 2**43 ticks and a shift under 2**64; see docs/algorithm.md.
MAX_CROSSINGS = 4_000_000
MAX_DEPARTURE = 10**18
MAX_FILE_BYTES = 400_000_000

GENERAL = Limits(N_("signalcab's limit"), MAX_CROSSINGS, 10**9, 10**6, 0, 10**6)
CONTEST = Limits(N_("the contest's limit"), 100, 100_000, 1000, 1, 30)
