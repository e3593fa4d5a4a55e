"""Branch and cut on a covering programme. Every bound is evaluated exactly, so it is a proof."""

import heapq
from collections.abc import Generator, Iterator
from fractions import Fraction
from itertools import count

import numpy as np

from seriatim._native.csr import flagged
from seriatim._native.memory import Floats
from seriatim.repair.bounds.ascent import Ascent
from seriatim.repair.bounds.branching_tree import Branch, BranchingTree
from seriatim.repair.bounds.covering import Clause, Multipliers, Programme
from seriatim.repair.bounds.linear import Relaxation
from seriatim.repair.search import Search
from seriatim.repair.weights import meets

_HALF = 0.5
_WHOLE = 1e-6  # a variable this near to 0 or 1 is that
_LEAST_GAIN = 0.005  # of the gap that is left; cuts that gain less lead to branching
_ROOT_PATIENCE, _PATIENCE = 8, 2  # the turns of ascent over which that gain is taken
# A simplex pivot on a thousand dense clauses costs as much as ten first-order rounds. So the
# simplex takes small programmes, and larger ones once their bound is near the cost.
_SIMPLEX_VARIABLES = 400
_SIMPLEX_CLAUSES, _LAST_STRETCH, _NEARLY_WHOLE = 5000, 0.001, 0.1
_REFINEMENTS = 3  # each gains about 24 bits, so these cover a float's 53
_RESCALED = 100  # times cheaper; within this, the solver's tolerances are still far below the cost
_NEARLY = 1e-6  # of the cost; a gap this small comes from the solver's rounding
_MOST_PROVING = 1_000_000  # multipliers in a proof: some 20 MB of JSON, and seconds to check
_MOST_WAITING = 15_000_000  # multipliers at open leaves: under 1 GiB
_CHECKING = 8e-6  # the seconds that each takes to write out and to check


class BranchAndCut:
    """The leaf with the least bound goes first, so that the bound keeps rising."""

    def __init__(self, programme: Programme, search: Search, is_dense: bool = False) -> None:
        """`is_dense` says that the simplex is slow on all but a small programme of this kind."""
        self.programme, self.search, self.weights = programme, search, programme.weights
        self.climbs = is_dense and len(self.weights) > _SIMPLEX_VARIABLES
        self.root = Branch({}, Fraction(0), Multipliers())
        self.held = 0  # multipliers
        self._relaxation: Relaxation | None = None

    def evidence(self) -> Iterator[BranchingTree]:
        """The tree so far, after each step."""
        ticket, least_closed = count(), self.programme.best_cost()
        leaves = [(self.root.value, next(ticket), self.root)]

        def tree(*current: Branch) -> BranchingTree:
            values = [each.value for each in current] + [leaf[0] for leaf in leaves[:1]]
            value = self.weights.rounded_up(min([least_closed, *values]))
            return BranchingTree(self.programme, self.root, value)

        most = _MOST_PROVING if self.search.prove else _MOST_WAITING
        # The tree proves the least of its leaves, so stop once that is a finished one.
        while leaves and leaves[0][0] < least_closed and self.held < most:
            node = heapq.heappop(leaves)[2]
            for _ in self._process(node):
                yield tree(node)
            for child in node.children:
                heapq.heappush(leaves, (child.value, next(ticket), child))
            if not node.children:
                least_closed = min(least_closed, node.value)
            if node.children or not self.search.prove:
                self._hold(node, Multipliers())
            node.fixed = {}  # only open leaves need theirs
            yield tree()

    def _scaled_relaxation(self) -> Relaxation:
        """Build a new one once the cost has fallen so far that the solver's tolerances matter."""
        cost, old = self.programme.best_cost(), self._relaxation
        if old is not None and _RESCALED * cost > old.best:
            return old
        self._relaxation = new = Relaxation(self.weights, cost, self.search)
        new.add(old.clauses if old else ())
        return new

    def _gap(self, node: Branch) -> Fraction:
        cost = self.programme.best_cost()
        return (
            Fraction(0) if meets(self.weights.rounded_up(node.value), cost) else cost - node.value
        )

    def _process(self, node: Branch) -> Generator[None, None, None]:
        """Add cuts until the node's bound meets the cost or stops rising, and then branch."""
        x, needs_simplex = np.zeros(0), not self.climbs
        if self.climbs and self._gap(node):
            x = yield from self._climb(node)
            is_near = self._gap(node) < _LAST_STRETCH * node.value
            is_small = len(node.multipliers.clauses) < _SIMPLEX_CLAUSES
            needs_simplex = is_small and (is_near or _fractionality(x, node).max() < _NEARLY_WHOLE)
        if needs_simplex and self._gap(node):
            x = yield from self._pivot(node)
        if not self._gap(node):
            return
        cost, fractionality = float(self.programme.best_cost()), _fractionality(x, node)
        if fractionality.max() >= _WHOLE:
            stake = np.where(
                fractionality >= _WHOLE, fractionality * np.minimum(self.weights.values, cost), -1
            )
            self._branch(node, int(stake.argmax()), x)
        elif free := [each for each in flagged(x > _HALF).tolist() if each not in node.fixed]:
            # The solution is whole, but the solver's multipliers are too rough to show it the best.
            # A variable that is fixed to 1 counts exactly, so fixing them all closes the gap.
            self._branch(node, max(free, key=self.weights.exact), x)
        else:
            self._raise(node, Multipliers())

    def _climb(self, node: Branch) -> Generator[None, None, Floats]:
        ascent, history = Ascent(self.programme, node, self.search), list[Fraction]()
        patience = _PATIENCE if node.fixed else _ROOT_PATIENCE
        while gap := self._gap(node):
            history.append(max([self._raise(node, ascent.turn()), *history[-1:]]))
            yield
            if len(history) > patience and history[-1] - history[-1 - patience] < _LEAST_GAIN * gap:
                break
        return ascent.x

    def _pivot(self, node: Branch) -> Generator[None, None, Floats]:
        relaxation, cuts = self._scaled_relaxation(), list[Clause]()
        relaxation.fix(node.fixed)
        relaxation.add(node.multipliers.clauses if self.climbs else ())
        while True:
            before, gap = node.value, self._gap(node)
            x, y = yield from relaxation.solve()
            self._raise(
                node, Multipliers.rounded(relaxation.clauses, y, self.programme.best_cost())
            )
            self._refine(node, relaxation)
            is_whole = _fractionality(x, node).max() < _WHOLE
            has_stalled = bool(cuts) and node.value - before < _LEAST_GAIN * gap
            if not self._gap(node) or (has_stalled and not is_whole):
                return x
            if not (cuts := self.programme.violated(x)):
                if is_whole:
                    self.programme.offer(x > _HALF)
                    self._refine(node, relaxation)
                return x
            relaxation.add(cuts)
            yield

    def _raise(self, node: Branch, multipliers: Multipliers) -> Fraction:
        value = multipliers.bound(self.weights, node.fixed)
        if value > node.value:
            self._hold(node, multipliers)
            node.value = value
        return value

    def _refine(self, node: Branch, relaxation: Relaxation) -> None:
        for _ in range(_REFINEMENTS):
            if not 0 < (gap := self._gap(node)) <= _NEARLY * self.programme.best_cost():
                return
            self._raise(node, relaxation.refined(node.multipliers, gap))
            if self._gap(node) > gap / 2:
                return

    def _branch(self, node: Branch, variable: int, x: Floats) -> None:
        children = [
            Branch({**node.fixed, variable: value}, node.value, Multipliers()) for value in (0, 1)
        ]
        support = x.nonzero()[0] if self.climbs else node.support
        for child in children:
            self._hold(child, node.multipliers)
            child.support, child.x = support, x[support]
        node.variable, node.children = variable, children

    def _hold(self, node: Branch, multipliers: Multipliers) -> None:
        change = len(multipliers.clauses) - len(node.multipliers.clauses)
        node.multipliers = multipliers
        self.held += change
        if self.search.prove:
            self.search.reserve(_CHECKING * change)


def _fractionality(x: Floats, node: Branch) -> Floats:
    """How far each free variable is from whole."""
    fractionality: Floats = np.minimum(x, 1 - x)
    fractionality[list(node.fixed)] = 0
    return fractionality
