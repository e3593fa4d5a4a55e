"""How firm an order is: solve again under random weights, and see where each column lands."""

import os
import time
from collections.abc import Generator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import dataclass

import numpy as np

from seriatim._native.csr import inverse
from seriatim._native.memory import Ints
from seriatim._ordered import ordered_map
from seriatim.certificates.costs import GAPS
from seriatim.repair.ordering.arrangement import Arrangement
from seriatim.repair.ordering.plans import BriefOrdering
from seriatim.repair.pieces import Piece
from seriatim.repair.scheduler import solve
from seriatim.repair.search import ENTRY, Search
from seriatim.repair.weights import Weights

_ENDS = 0.05, 0.95
# The work of one resample: so much for each column, within limits; and a few runs over each 1.
# With less than the least, tables of 20 rows ended up to a third above their optimum.
_WORK_A_COLUMN, _LEAST_WORK, _MOST_WORK, _WORK_A_ONE = 2e-3, 0.12, 0.3, 100 * ENTRY
_MOST_PENDING = 64  # tasks ahead of the one awaited, which is enough for a small cluster


@dataclass
class _Job:
    """What all resamples share. `curve_of` says which rows get the same random factor."""

    piece: Piece
    curve_of: Ints
    seed: int
    ends_at: float  # by time.time(), which other processes can read too

    def __call__(self, number: int) -> Ints | None:
        """The place of each column in one resample, or None if the time ran out."""
        if time.time() >= self.ends_at:
            return None
        search = _CountedSearch(self, number)
        factors = search.rng.exponential(size=int(self.curve_of.max(initial=0)) + 1)
        weights = self.piece.weights.values * factors[self.curve_of]
        # Shuffled, so that columns which nothing tells apart do not keep the order they came in.
        shuffle = search.rng.permutation(self.piece.matrix.width)
        piece = self.piece._replace(weights=Weights.of(weights)).with_columns(shuffle)
        arrangement = Arrangement(piece, GAPS, search, BriefOrdering)
        solve(arrangement.problems, search)
        if search.interrupted or time.time() >= self.ends_at:
            return None
        return inverse(shuffle[arrangement.order()], len(shuffle))


class _CountedSearch(Search):
    """It ends after a fixed amount of work, so that its answer depends on the seed alone."""

    def __init__(self, job: _Job, number: int) -> None:
        super().__init__(None, 0)
        self.job, self.rng = job, np.random.default_rng([job.seed, number])
        matrix = job.piece.matrix
        self.allowed = min(max(_WORK_A_COLUMN * matrix.width, _LEAST_WORK), _MOST_WORK)
        self.allowed += _WORK_A_ONE * len(matrix.indices)

    def remaining(self) -> float:
        return min(self.allowed - self.work, self.job.ends_at - time.time())


def resampled_places(
    piece: Piece, curve_of: Ints, count: int, seed: int, search: Search, executor: Executor | None
) -> Generator[Ints, None, None]:
    """Up to `count` of them, for as long as `search` has time."""
    job = _Job(piece, curve_of, seed, time.time() + search.remaining())
    with ExitStack() as stack:
        if executor is None:
            executor = stack.enter_context(ThreadPoolExecutor(_cores()))
        stack.callback(setattr, job, "ends_at", 0.0)  # which stops those that run in threads
        outcomes = closing(ordered_map(job, range(count), executor, _MOST_PENDING))
        for places in stack.enter_context(outcomes):
            if places is None:
                return
            yield places


def ranges_of(resamples: list[Ints], order: Ints, may_mirror: bool) -> Ints:
    """For each column of `order` in turn, the lowest and highest place of its 90% range."""
    places, last = np.array(resamples)[:, order], len(order) - 1
    if may_mirror:
        runs_against = (places * (np.arange(len(order)) - last / 2)).sum(axis=1) < 0
        places[runs_against] = last - places[runs_against]
    low = np.quantile(places, _ENDS[0], axis=0, method="lower")
    high = np.quantile(places, _ENDS[1], axis=0, method="higher")
    return np.column_stack((low, high)).astype(np.int32)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
