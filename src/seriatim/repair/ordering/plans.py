"""Which methods work on an order, and what share of the work each gets."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, ClassVar

import numpy as np

from seriatim._native.csr import inverse
from seriatim._native.memory import Integers
from seriatim.certificates.costs import GAPS, ROWS
from seriatim.repair.bounds.exhaustion import EXHAUSTION
from seriatim.repair.deletion.greedy import refused_rows
from seriatim.repair.deletion.rows import RowDeletion
from seriatim.repair.deletion.whole_rows import WholeRowDeletion
from seriatim.repair.ordering.local_search import improve, open_with_starts
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.ordering.putting_back import put_back_singly
from seriatim.repair.ordering.stretch_bounds import bound_by_exact_stretches, bound_by_triples
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Method, Problem, Steps
from seriatim.repair.scheduler import turns
from seriatim.repair.search import ENTRY

# Shares of the work, against 1 for local search. They were set on the benchmark's tables.
_EXACT_SHARE = 10
_BOUND_SHARE = 3
_TRIPLES_SHARE = 2  # unless the table is large, its answer settles long before its bound
_STRETCHES_SHARE = 0.5  # best for a tall table, and soon over
_MINOR_SHARE = 0.15  # for another cost that is far from this one, as rows are in a dense table
_SPARSE = 0.02  # of the cells; a sparse table with few faults is best served by deleting rows
# For each 1 of a large table, the least work that its answer gets before its bounds: a few runs.
_ANSWER_FIRST = 100 * ENTRY


def needs_bounds(problem: Ordering) -> bool:
    """False if the recurrence for gaps will soon give the optimum, and no proof is wanted."""
    is_quick = problem.is_small and problem.by.counts_gaps and problem.piece.unknown is None
    return problem.search.prove or not is_quick


def _rows_share(problem: Ordering) -> float:
    matrix = problem.piece.matrix
    is_sparse = len(matrix.indices) < _SPARSE * matrix.height * matrix.width
    is_near = problem.by.deletes_rows or problem.by.bounded_by is ROWS
    return _BOUND_SHARE if is_sparse or is_near else _MINOR_SHARE


def _gaps_share(problem: Ordering) -> float:
    """Deleting rows guesses the unknown cells and ignores a known order, and gaps do neither."""
    if problem.by.is_bounded_by(GAPS):
        return 1
    has_guesses = problem.piece.unknown is not None and not problem.is_large
    return _BOUND_SHARE if has_guesses or len(problem.piece.before) else _MINOR_SHARE


def _answer_first(problem: Ordering) -> float:
    return _ANSWER_FIRST * len(problem.piece.matrix.indices) * problem.is_large


ANSWERING: tuple[Method[Ordering], ...] = (
    Method(
        "exact search",
        Ordering.solve_exactly,
        applies=lambda problem: problem.is_small,
        share=lambda _: _EXACT_SHARE,
    ),
    Method("local search", improve),
)
_METHODS: tuple[Method["PlannedOrdering"], ...] = (
    *ANSWERING,
    EXHAUSTION,
    Method(
        "deleting rows instead",
        lambda problem: problem._through_rows(),
        applies=needs_bounds,
        share=_rows_share,
        delay=_answer_first,
        gives_way=True,
        proves=True,
    ),
    Method(
        "exact stretches",
        bound_by_exact_stretches,
        # A deleted row pays once, however many stretches it has a gap in.
        applies=lambda problem: needs_bounds(problem) and not problem.by.deletes,
        share=lambda _: _STRETCHES_SHARE,
        delay=_answer_first,
        gives_way=True,
    ),
    Method(
        "branch and cut on triples",
        bound_by_triples,
        "Tucker (1972), for asteroidal triples of columns",
        applies=lambda problem: problem.by.counts_gaps and needs_bounds(problem),
        share=lambda problem: 1 if problem.is_large else _TRIPLES_SHARE,
        delay=_answer_first,
        gives_way=True,
        proves=True,
    ),
    Method(
        "counting gaps instead",
        lambda problem: problem._through_gaps(),
        applies=lambda problem: not problem.by.counts_gaps,
        share=_gaps_share,
        proves=True,
    ),
)


class PlannedOrdering(Ordering):
    methods: ClassVar[Sequence[Method[Any]]] = _METHODS

    def opening(self) -> Steps:
        return open_with_starts(self)

    def close(self) -> None:
        if self.by.deletes and len(self.piece.before) and not self.is_optimal:
            put_back_singly(self)

    def _through_rows(self) -> Steps:
        """Solve the deletion of rows, for a bound and an order.

        A row with a gap costs its weight at least, so that optimum is a bound here. And if few rows
        are deleted, an order of the others is a good one.
        """
        piece, search = self.piece, self.search
        rows: RowDeletion | WholeRowDeletion
        if piece.unknown is None and piece.whole_rows is None:
            refused = refused_rows(piece.matrix, self.weights.values, search)
            rows = RowDeletion(Piece(*piece[:5]), refused, search)
        else:
            rows = WholeRowDeletion(piece, self.order, search)
        yield from self._follow(rows, rows.order, is_bound=True)

    def _through_gaps(self) -> Steps:
        piece, twins = self.piece._replace(whole_rows=None).with_columns_merged()
        start = np.argsort(inverse(self.order, self.width)[twins.firsts])
        is_bound = self.by.is_bounded_by(GAPS)
        kind = PlannedOrdering if is_bound else BriefOrdering
        gaps = kind(piece.payable(), GAPS, start, self.search)
        if gaps.cost and not piece.is_plain:  # this is the quickest way to an order with no gap
            yield from gaps.opening()
        yield from self._follow(gaps, lambda: twins.expanded(gaps.order), is_bound)

    def _follow(self, other: Problem, order: Callable[[], Integers], is_bound: bool) -> Steps:
        """Work on a problem of another cost. Take its orders, and if `is_bound` its bounds."""
        seen = None
        for _ in chain([other], turns([other], self.search)):
            if other.cost != seen:
                seen = other.cost
                self.offer(order())
            if is_bound:
                self.raise_bound(other.bound)
                if other.proved > self.proved:
                    self.submit(other.evidence)
            yield


class BriefOrdering(PlannedOrdering):
    """It seeks no bound. The shares are equal, since the exact search may not have time to end."""

    methods = tuple(replace(method, share=lambda _: 1) for method in ANSWERING)
