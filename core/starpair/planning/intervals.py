"""Weighted interval scheduling, solved exactly."""

import numpy as np

from starpair.search.passages import Indexes
from starpair.units.constants import Floats


class Intervals:
    """Intervals of positive length, sorted once so that they can be scheduled with many sets of weights.

    One may begin at the very moment at which another ends.
    """

    def __init__(self, starts: Floats, ends: Floats) -> None:
        self.starts, self.ends = starts, ends
        self._order = np.argsort(ends, kind="stable")
        self._done_before = np.searchsorted(ends[self._order], starts[self._order], side="right")
        # The recurrence runs on blocks whose members depend only on the intervals before the block.
        needed = np.maximum.accumulate(self._done_before)
        self._edges = [0]
        while self._edges[-1] < len(ends):
            self._edges.append(max(int(np.searchsorted(needed, self._edges[-1], side="right")), self._edges[-1] + 1))

    def heaviest(self, weights: Floats) -> Indexes:
        """The intervals without overlap that have the greatest summed weight, in time order.

        best[k], for the k intervals that end first, is max(best[k − 1], weight of the k-th + best[done before it]).
        """
        weights, best = weights[self._order], np.zeros(len(weights) + 1)
        for first, end in zip(self._edges, self._edges[1:], strict=False):
            with_it = weights[first:end] + best[self._done_before[first:end]]
            best[first + 1 : end + 1] = np.maximum(np.maximum.accumulate(with_it), best[first])
        chosen, count = [], len(weights)
        while best[count] > 0:
            last = int(np.searchsorted(best, best[count])) - 1
            chosen.append(last)
            count = self._done_before[last]
        return self._order[np.array(chosen[::-1], dtype=np.intp)]
