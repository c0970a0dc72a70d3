"""The mean of some seeds, and how sure it is."""

from collections.abc import Sequence
from math import inf, sqrt
from statistics import fmean, stdev
from typing import NamedTuple

# Student's t for 95%, by degrees of freedom. Further ones lie within 0.1% of a series in 1/n.
_T = (12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262)


class Estimate(NamedTuple):
    """A mean with its 95% confidence interval, which has no bounds if there is only one seed."""

    mean: float
    low: float
    high: float

    @property
    def is_significant(self) -> bool:
        """Whether the interval leaves out 0."""
        return self.low > 0 or self.high < 0


def estimate(values: Sequence[float]) -> Estimate:
    mean, freedom = fmean(values), len(values) - 1
    if not freedom:
        return Estimate(mean, -inf, inf)
    t = _T[freedom - 1] if freedom <= len(_T) else 1.96 + 2.372 / freedom + 3.05 / freedom**2
    reach = t * stdev(values) / sqrt(len(values))
    return Estimate(mean, mean - reach, mean + reach)
