"""A search that ends once its order has long stood still, for a caller who set no time limit."""

import time
from collections.abc import Sequence

from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.search import CALL, Progress, Search, Seed

# In seconds of work. On 14 dated tables, this ended within 0.01% of the cost after a minute.
_LEAST_WAIT = 6.0
_GAIN = 1e-4  # of the cost; a smaller one does not count
# A bound so near the cost may well meet it, so the wait is then so many times as long.
_NEAR, _LONGER = 0.99, 3


class EarlyEnding(Search):
    """It waits as long as the last gain took to come. Work is counted, so a seed fixes the end."""

    def __init__(self, time_limit: float, seed: Seed, progress: Progress | None) -> None:
        super().__init__(time_limit, seed, progress)
        self.stood_still = False
        self._listener, self.progress = self.progress, self._hear
        self.follow(())

    def follow(self, problems: Sequence[Ordering]) -> None:
        self._exact = [problem for problem in problems if problem.is_small]
        self._cost = self._due = float("inf")
        self._gained_at = 0.0

    def tick(self, work: float = CALL) -> None:
        if self.work > self._due and all(problem.is_optimal for problem in self._exact):
            self.stood_still, self.deadline, self._due = True, time.monotonic(), float("inf")
        super().tick(work)

    def _hear(self, cost: float, bound: float) -> None:
        if cost < (1 - _GAIN) * self._cost:
            self._cost, self._gained_at = cost, self.work
        wait = max(_LEAST_WAIT, self._gained_at) * (_LONGER if bound >= _NEAR * cost else 1)
        if not self.stood_still:
            self._due = self._gained_at + wait
        if self._listener:
            self._listener(cost, bound)
