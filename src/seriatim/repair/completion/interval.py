"""Interval completion: the order of the vertices with the least profile.

Each vertex's interval runs from the first place among it and its neighbours to its own place.
"""

from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

import numpy as np

from seriatim._native.csr import (
    Csr,
    column_components,
    count_up,
    flagged,
    inverse,
    runs,
    sort_by,
    with_loops,
)
from seriatim._native.intervals import row_spans
from seriatim._native.memory import Ints, unpack
from seriatim.kernels.interval.recognition import interval_model
from seriatim.kernels.subgraph import Subgraph
from seriatim.repair.completion import problem
from seriatim.repair.completion.problem import BOUNDING, Completion, Part
from seriatim.repair.completion.profile_recurrence import ProfileRecurrence
from seriatim.repair.completion.shifts import Shifts
from seriatim.repair.completion.sweep import BreadthFirst, Sweep
from seriatim.repair.problem import Method, Steps
from seriatim.repair.search import CALL, ENTRY, STEP, Search
from seriatim.verify.chords import MOST_TRIED

MOST_EXACT = 22  # vertices, which take 20 MB
# How strongly a sweep is drawn from its root to the far end. 0 suits trees, and the others meshes.
_PULLS = (0, 0.5, 0.06)
_HUB = 10  # times its component's least degree; far vertices of meshes and trees stay below this
# These were set on the benchmark's graphs.
_COLD, _WARM, _HOT = 0.15, 0.4, 6  # temperatures: a run cools from between the last two to _COLD
_FIRST_SWEEPS, _MOST_SWEEPS = 30, 4000  # moves for each vertex in a run, which doubles
_IDLE_RUNS = 150  # in a row without gain, after which annealing ends
_ENTRIES_A_TURN = 100_000  # so that evaluating orders on the way is a small share of a run
_CHECKING = 3e-7  # the seconds that the verifier takes for each subset


def _firsts(graph: Csr, order: Ints) -> Ints:
    """For each vertex, the place at which its interval begins."""
    return row_spans(with_loops(graph), order).left


def _lengths(graph: Csr, order: Ints) -> Ints:
    return inverse(order, len(order)) - _firsts(graph, order)


def _distances(graph: Csr, roots: Ints) -> BreadthFirst:
    search = BreadthFirst(graph, roots)
    search.run()
    return search


def _swept(graph: Csr, roots: Ints, bias: Any) -> Ints:
    sweep = Sweep(graph, roots, bias)
    sweep.run()
    return unpack(sweep.order)


def _sweeps(graph: Csr, component: Ints, roots: Ints, pulls: Sequence[float]) -> Iterator[Ints]:
    """Orders between two far vertices of each component. `roots` has one vertex of each."""

    def farthest(search: BreadthFirst) -> Ints:
        queue, last = unpack(search.queue), np.zeros(len(roots), np.int32)
        np.maximum.at(last, component[queue], count_up(len(queue)))
        return queue[last]

    end = _distances(graph, farthest(_distances(graph, roots)))
    starts = farthest(end)
    for pull in pulls:
        yield _swept(graph, starts, -float(pull) * unpack(end.distance))
    # A sweep makes a clique of its start's neighbours. If the start is a hub, as it is in K(2, n),
    # that can add far too much, so a vertex of least degree is tried too.
    degrees = graph.lengths()
    by_degree = np.argsort(degrees, kind="stable").astype(np.int32)
    lowest = by_degree[np.unique(component[by_degree], return_index=True)[1]]
    if (is_hub := degrees[starts] // _HUB > degrees[lowest]).any():
        yield _swept(graph, np.where(is_hub, lowest, starts), np.zeros(graph.height))


class IntervalCompletion(Completion):
    has_triples = True

    def opening(self) -> Steps:
        if (order := self.order_of(self.graph)) is not None:
            self.offer(order)
            return
        self.raise_bound(1)
        self.bound_by_a_hole()
        if self.graph.height <= MOST_EXACT and not self.is_optimal:
            recurrence = ProfileRecurrence(self.graph)
            recurrence.run()
            self.offer(unpack(recurrence.order))
            self.raise_bound(self.cost)
            self.search.work += (8 << self.graph.height) * STEP
        yield

    def offer(self, order: Ints) -> None:
        self.search.work += CALL + ENTRY * len(self.graph.indices)
        edges = int(_lengths(self.graph, order).sum(dtype=np.int64))
        self.keep(order, edges - len(self.graph.indices) // 2)

    def order_of(self, completed: Csr) -> Ints | None:
        found = interval_model(completed)
        return None if isinstance(found, Subgraph) else sort_by(found.right, found.width)

    def anneal(self) -> Steps:
        """Runs begin in turn from the best order, and from a new sweep."""
        graph, rng = self.graph, self.search.rng
        idle = runs = 0
        while idle < _IDLE_RUNS:
            before, order = self.cost, self._some_sweep()
            self.offer(order)
            order = order if runs % 2 and not self.is_large else self.order
            kernel = Shifts(graph, order, order[_firsts(graph, order)], self.search.state())
            sweeps = min(_FIRST_SWEEPS << min(runs // 2, _MOST_SWEEPS.bit_length()), _MOST_SWEEPS)
            hot = _WARM * (_HOT / _WARM) ** rng.random() if runs else _COLD
            for turn, _ in enumerate(self.cool(kernel, sweeps * graph.height, hot, _COLD)):
                if turn % (1 + len(graph.indices) // _ENTRIES_A_TURN) == 0:
                    self.offer(np.array(kernel.order))  # the run may not end in time
                yield
            self.offer(unpack(kernel.order))
            idle, runs = 0 if self.cost < before else idle + 1, runs + 1

    def exhaust(self) -> Steps:
        """The optimum is known. The verifier can find it again, if there is time for that."""
        if self.is_optimal and self._checking() < self.search.remaining():
            self.search.reserve(self._checking())
            self.submit([Part("exhaustion", self.vertices, self.cost)])
        yield

    def _checking(self) -> float:
        return _CHECKING * 2.0**self.graph.height

    def _some_sweep(self) -> Ints:
        graph, rng = self.graph, self.search.rng
        root = rng.integers(graph.height, size=1, dtype=np.int32)
        end = _distances(graph, root)
        start = unpack(end.queue)[-1:] if rng.random() < 0.7 else root
        bias = rng.random(graph.height) * rng.random() ** 4
        bias -= (start != root) * 2 * rng.random() ** 3 * unpack(end.distance)
        self.search.tick(CALL + 2 * ENTRY * len(graph.indices))
        return _swept(graph, start, bias)

    methods: ClassVar[Sequence[Method[Any]]] = (
        Method("shifts", anneal, share=lambda _: 3),
        Method(
            "exhaustion of subsets",
            exhaust,
            applies=lambda each: each.search.prove and len(each.vertices) <= MOST_TRIED,
            delay=lambda each: each._checking() / 4,
            proves=True,
        ),
        *BOUNDING,
    )


class IntervalPieces:
    """A graph's first order, the best of a few sweeps in each component."""

    def __init__(self, graph: Csr, search: Search) -> None:
        self.graph, least = graph, column_components(with_loops(graph))
        roots = flagged(least == count_up(graph.height))
        component = inverse(roots, graph.height)[least]
        sizes, edges = np.bincount(component), np.bincount(component, graph.lengths()) / 2
        self.order, costs = count_up(graph.height), np.full(len(roots), np.inf)
        for order in _sweeps(graph, component, roots, _PULLS):
            added = np.bincount(component, _lengths(graph, order)) - edges
            self.order = np.where((added < costs).repeat(sizes), order, self.order)
            costs = np.minimum(added, costs)
        if costs.sum() > problem.MOST_ADDED:
            raise problem.too_large()
        ends, faulty = np.cumsum(sizes), costs > 0
        self.starts = (ends - sizes)[faulty].tolist()
        self.problems = [
            IntervalCompletion(graph, self.order[start:end], int(cost), search)
            for start, end, cost in zip(self.starts, ends[faulty], costs[faulty], strict=True)
        ]

    def added(self) -> Ints:
        """A row for each edge."""
        order = self.order.copy()
        for start, each in zip(self.starts, self.problems, strict=True):
            if each.is_improved:
                order[start : start + len(each.order)] = each.vertices[each.order]
        ranked = self.graph.induced(order)
        firsts = _firsts(ranked, count_up(len(order)))
        earlier = runs(firsts, count_up(len(order)) - firsts, len(order))
        rows, is_new = ranked.entry_rows(), np.ones(len(earlier.indices), np.bool_)
        is_new[(earlier.indptr[rows] - firsts[rows] + ranked.indices)[ranked.indices < rows]] = (
            False
        )
        return np.column_stack(
            (order[earlier.indices[is_new]], order[earlier.entry_rows()[is_new]])
        )
