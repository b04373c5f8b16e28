"""How a round of annealing cools. The settings were chosen by trials on many seeds of loose and tight weeks."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np


class Cooling(NamedTuple):
    """Pairs run from the start of a round to its end. All is in usual portions."""

    temperature: tuple[float, float]
    penalty: tuple[float, float]
    rule_penalty: tuple[float, float]
    price_step: float
    rule_price_step: float
    caution: float  # how far inside every limit the search aims

    def steps(self, sweeps: int) -> Iterator[tuple[float, ...]]:
        ranges = (self.temperature, self.penalty, self.rule_penalty)
        return zip(*(np.geomspace(*ends, sweeps).tolist() for ends in ranges), strict=True)


GENTLE = Cooling((0.03, 0.005), (0.1, 0.5), (0.2, 1.5), 0.3, 0.3, 0.0)
"""Ends cheapest where portions of any size, or wide limits, can take up what it leaves broken."""
FINE = Cooling((0.006, 0.0005), (0.01, 0.05), (0.03, 0.3), 0.3, 0.3, 0.0)
"""For a week near its bound, where the dishes worth trying differ by less than `GENTLE` can tell apart."""
FIRM = Cooling((0.1, 0.007), (0.08, 1.5), (0.4, 4.0), 1.1, 0.7, 0.1)
"""For portions in steps and tight limits."""
CAUTIOUS = FIRM._replace(caution=0.2)
"""The quickest way to a first such week."""
