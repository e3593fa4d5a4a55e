"""Minimum fill-in: the fewest edges that make a graph chordal."""

from collections.abc import Sequence
from typing import Any, ClassVar

import numpy as np

from seriatim._native.csr import Csr, count_up, group
from seriatim._native.memory import Ints, unpack
from seriatim.kernels.interval.recognition import elimination_order
from seriatim.kernels.subgraph import Subgraph
from seriatim.repair.completion import problem
from seriatim.repair.completion.greedy_fill import GreedyFill
from seriatim.repair.completion.problem import BOUNDING, Completion
from seriatim.repair.completion.rotations import Rotations
from seriatim.repair.completion.triangulation import (
    Triangulation,
    filled,
    first_triangulation,
    minimal,
)
from seriatim.repair.problem import Method, Steps
from seriatim.repair.search import CALL, ENTRY, STEP, Search

# These were set on the PACE graphs and on grids.
_SLACK = 1.25  # times the best cost; an order that adds more is not worth making minimal
_NOISE = 1.0  # a vertex's score is multiplied by up to 1 plus this
_IDLE_RESTARTS, _IDLE_RUNS = 1500, 30  # in a row without gain, after which a method ends
_COLD, _WARM, _HOT = 0.2, 0.5, 8  # temperatures: a run cools from between the last two to _COLD
_MOVES_A_PAIR = 8  # of vertices, in the first run; each later run adds as many
_MOST_ANNEALED = 1500  # vertices; beyond these, one run would take many seconds


class ChordalCompletion(Completion):
    """Every order that it keeps gives a minimal completion."""

    has_triples = False

    def opening(self) -> Steps:
        self.bound_by_a_hole()
        yield
        self._fill_greedily(0)

    def offer(self, order: Ints) -> None:
        found = minimal(self.graph, order, self._most_added())
        self.search.work += 3 * CALL + ENTRY * (len(self.graph.indices) + float(self.cost))
        if found:
            self.keep(found.order, found.cost)

    def order_of(self, completed: Csr) -> Ints | None:
        found = elimination_order(completed)
        return None if isinstance(found, Subgraph) else found

    def best(self) -> Triangulation:
        found = filled(self.graph, self.order, int(self.cost))
        assert found is not None
        return found

    def restart(self) -> Steps:
        idle = 0
        while idle < _IDLE_RESTARTS:
            before = self.cost
            self._fill_greedily(_NOISE * self.search.rng.random() ** (1 + 3 * self.is_large))
            idle = 0 if self.cost < before else idle + 1
            yield

    def anneal(self) -> Steps:
        idle = runs = 0
        while idle < _IDLE_RUNS:
            before, start, runs = self.cost, self.best(), runs + 1
            ranked = self.graph.induced(start.order)
            kernel = Rotations(ranked, start.later, start.parent, self.search.state())
            hot = _WARM * (_HOT / _WARM) ** self.search.rng.random()
            yield from self.cool(kernel, _MOVES_A_PAIR * ranked.height**2 * runs, hot, _COLD)
            self.offer(start.order[kernel.order()])
            idle = 0 if self.cost < before else idle + 1

    def _fill_greedily(self, noise: float) -> None:
        factors = 1 + noise * self.search.rng.random(self.graph.height)
        kernel = GreedyFill(self.graph, factors, self._most_added())
        is_whole = kernel.run()
        self.search.work += CALL + kernel.steps * STEP / 2
        if is_whole:
            self.offer(unpack(kernel.order))

    def _most_added(self) -> int:
        return int(_SLACK * self.cost) + 1

    methods: ClassVar[Sequence[Method[Any]]] = (
        Method("greedy fill", restart),
        Method("rotations", anneal, applies=lambda each: len(each.vertices) <= _MOST_ANNEALED),
        *BOUNDING,
    )


class ChordalPieces:
    """A graph's first minimal completion, cut into pieces that can be improved apart."""

    def __init__(self, graph: Csr, search: Search) -> None:
        first = first_triangulation(graph, problem.MOST_ADDED)
        if first is None:
            raise problem.too_large()
        self.order, self.first_added, self.top = first.order, first.added(), first.tops()
        count = graph.height
        members = group(self.top, count_up(count), count, count)
        costs = np.bincount(self.top, self.first_added.lengths(), count).astype(np.int64)
        self.tops = costs.nonzero()[0]
        self.problems = []
        for top, cost in zip(self.tops.tolist(), costs[self.tops].tolist(), strict=True):
            ranks = np.concatenate((members.row(top), first.later.row(top)))
            self.problems.append(ChordalCompletion(graph, self.order[ranks], cost, search))
            # A minimal completion adds nothing to a chordal piece, so this one needs an edge.
            self.problems[-1].bound = self.problems[-1].weights.divisor

    def added(self) -> Ints:
        """A row for each edge. Minimal completions of the pieces make a minimal one together."""
        is_improved = np.zeros(len(self.top), np.bool_)
        is_improved[self.tops] = [each.is_improved for each in self.problems]
        kept = self.first_added.where(~is_improved[self.top].repeat(self.first_added.lengths()))
        parts = [_edges(kept, self.order)]
        for each in self.problems:
            if each.is_improved:
                parts.append(_edges(each.best().added(), each.vertices[each.order]))
        return np.concatenate(parts)


def _edges(by_rank: Csr, order: Ints) -> Ints:
    return np.column_stack((order.repeat(by_rank.lengths()), order[by_rank.indices]))
