"""A connected piece of a graph, to which the fewest edges are to be added."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from seriatim._errors import InputError
from seriatim._native.csr import Csr, count_up, inverse, with_loops
from seriatim._native.memory import Integers, Ints, unpack
from seriatim._native.twins import Twins, equal_rows
from seriatim.kernels.chordal.chordality import hole_at, search_order
from seriatim.repair.bounds.branch_and_cut import BranchAndCut
from seriatim.repair.bounds.branching_tree import BranchingTree
from seriatim.repair.bounds.chords import ChordProgramme
from seriatim.repair.completion.metropolis import Metropolis
from seriatim.repair.deletion.ball import Ball
from seriatim.repair.problem import Evidence, Method, Naming, Problem, Steps
from seriatim.repair.search import CALL, ENTRY, SLICE, STEP, Search
from seriatim.repair.weights import Weights

MOST_ADDED = 25_000_000  # a completion of this size takes about 2 GiB
_MOST_IN_A_PROGRAMME = 400  # distinct vertices; it has a variable for each pair of them
_SUBGRAPH, _SUBGRAPH_TURNS = 32, 8  # vertices, and the turns by which its bound is mostly there
_FIRST_MOVES = 1000  # of annealing, which show what a move costs
_UNIT = Weights.of(np.ones(1))


def too_large() -> InputError:
    return InputError(
        f"the completion found would add more than {MOST_ADDED:,} edges, which is the limit; "
        "a repair by vertices has no such limit"
    )


class Part(NamedTuple):
    """Evidence about the subgraph on some vertices."""

    kind: str
    vertices: Integers
    value: Fraction
    tree: BranchingTree | None = None

    def stored(self, naming: Naming) -> dict[str, Any]:
        part = {"kind": self.kind, "vertices": list(map(naming.member, self.vertices.tolist()))}
        return part | (self.tree.stored(naming) if self.tree else {})


class Completion(Problem):
    """`vertices` are listed in the order of the first answer, which adds at most `cost` edges.

    There can be very many pieces, so nothing is computed before a method needs it.
    """

    has_triples: ClassVar[bool]  # whether asteroidal triples are forbidden too

    def __init__(self, whole: Csr, vertices: Ints, cost: int, search: Search) -> None:
        super().__init__(_UNIT, search)
        self.whole, self.vertices, self.cost = whole, vertices, Fraction(cost)
        self.is_improved = False

    @cached_property
    def graph(self) -> Csr:
        graph = self.whole.induced(self.vertices)
        self.search.tick(CALL + ENTRY * len(graph.indices) + STEP * self.whole.height)
        return graph

    @cached_property
    def order(self) -> Ints:
        return count_up(len(self.vertices))

    @cached_property
    def twins(self) -> Twins:
        return equal_rows(with_loops(self.graph))

    @property
    def is_large(self) -> bool:
        count = len(self.vertices)
        return count > _MOST_IN_A_PROGRAMME and len(self.twins.firsts) > _MOST_IN_A_PROGRAMME

    def offer(self, order: Ints) -> None:
        """Keep `order` if it is better."""
        raise NotImplementedError

    def order_of(self, completed: Csr) -> Ints | None:
        """An order that adds nothing to this graph, if it has the property."""
        raise NotImplementedError

    def keep(self, order: Ints, cost: int) -> None:
        if cost < self.cost:
            self.order, self.cost, self.is_improved = order, Fraction(cost), True

    def bound_by_a_hole(self) -> None:
        """A hole of k vertices needs k - 3 chords."""
        search, failure = search_order(self.graph)
        if failure < self.graph.height:
            hole = self.vertices[hole_at(search, failure).vertices]
            self.submit([Part("hole", hole, Fraction(len(hole) - 3))])

    def cool(self, kernel: Metropolis, moves: int, hot: float, cold: float) -> Steps:
        kernel.temperature, kernel.cooling = hot, (cold / hot) ** (1 / moves)
        batch = _FIRST_MOVES
        while moves > 0:
            kernel.moves, kernel.steps = min(batch, moves), 0
            kernel.run()
            self.search.tick(CALL + kernel.steps * STEP)
            moves -= kernel.moves
            batch = 1 + int(kernel.moves * SLICE / (kernel.steps * STEP))
            yield

    def branch_and_cut(self) -> Steps:
        for part in self._parts():
            self.submit([part])
            yield

    def bound_by_subgraphs(self) -> Steps:
        """The subgraphs share no vertex, so their bounds add up. Each gets only a few turns."""
        parts, total = list[Evidence](), Fraction(0)
        for subgraph in self._subgraphs():
            best = None
            for best in islice(subgraph._parts(), _SUBGRAPH_TURNS if subgraph.cost else 0):
                self.raise_bound(total + best.value)
                yield
            total += best.value if best else 0
            if best and self.search.prove:
                parts.append(best)
                if total > self.proved:  # `submit` would add up all the parts again each time
                    self.proved, self.evidence = total, parts

    def _parts(self) -> Iterator[Part]:
        programme = ChordProgramme(self, self.graph.induced(self.twins.firsts))
        for tree in BranchAndCut(programme, self.search).evidence():
            yield Part(programme.kind, self.vertices, tree.value, tree)

    def _subgraphs(self) -> Iterator[Self]:
        """Disjoint connected sets of vertices, each listed in the order of the best answer."""
        graph, place = self.graph, inverse(self.order, len(self.order))
        links = count_up(graph.height + 1).data
        ball = Ball(links, links, graph.indptr.data, graph.indices.data, self.search.state())
        is_free, ball.size = np.asarray(ball.allowed), _SUBGRAPH
        is_free[:] = 1
        for seed in self.order[::-1].tolist():
            if is_free[seed]:
                ball.seed = seed
                members = unpack(ball.members)[: ball.run()]
                is_free[members] = 0
                vertices = self.vertices[members[np.argsort(place[members])]]
                self.search.tick()
                if len(members) > 3:
                    subgraph = type(self)(self.whole, vertices, len(members) ** 2, self.search)
                    subgraph.offer(subgraph.order)
                    yield subgraph


# Shares of the work, against 1 for each local search. They were set on the PACE graphs.
BOUNDING: tuple[Method[Completion], ...] = (
    Method(
        "branch and cut on chords",
        Completion.branch_and_cut,
        applies=lambda problem: not problem.is_large,
        share=lambda _: 6,
        proves=True,
    ),
    Method(
        "small subgraphs",
        Completion.bound_by_subgraphs,
        applies=lambda problem: problem.is_large,
        share=lambda _: 0.5,
        proves=True,
    ),
)
