"""A bound for a covering programme that is too large for the simplex, in bounded memory."""

from fractions import Fraction

import numpy as np

from seriatim._native.memory import Floats, float_view
from seriatim.repair.bounds.branching_tree import Branch
from seriatim.repair.bounds.covering import Multipliers, Programme, clause_matrix
from seriatim.repair.bounds.primal_dual import PrimalDual
from seriatim.repair.search import STEP, Search

# These three gave the highest bounds after a minute on the benchmark's tables.
_ROUNDS = 150  # of the kernel, between two searches for clauses
_DUAL_PACE = 0.3  # a multiplier's step, against the least weight in its clause
_IDLE_TURNS = 3  # after which a clause with no multiplier is dropped
_LEAST_WEIGHT = 1e-30  # of the cost; any tiny number whose inverse is finite would do
_MOST_CLAUSES = 200_000  # about 100 MB
_PYTHON_STEPS = 300  # what a literal costs outside the kernel


class Ascent:
    """Alternate between first-order steps and a search for the clauses that their mean violates.

    It starts where the node's parent ended.
    """

    def __init__(self, programme: Programme, node: Branch, search: Search) -> None:
        self.programme, self.fixed, self.search = programme, node.fixed, search
        clauses, numerators, denominator = node.multipliers
        usable = [place for place, clause in enumerate(clauses) if min(clause.literals) >= 0]
        self.clauses = [clauses[place] for place in usable]
        self.y = np.array([numerators[place] / denominator for place in usable])
        self.idle = np.zeros(len(usable), np.int32)
        self.x = np.zeros(len(programme.weights))
        self.x[node.support] = node.x
        self.x[list(node.fixed)] = list(node.fixed.values())

    def turn(self) -> Multipliers:
        self._renew()
        cost = self.programme.best_cost()
        if self.clauses:
            self._climb(cost)
        return Multipliers.rounded(self.clauses, self.y, cost)

    def _renew(self) -> None:
        self.idle = np.where(self.y > 0, 0, self.idle + 1)
        kept = (self.idle < _IDLE_TURNS).nonzero()[0]
        self.clauses = [self.clauses[each] for each in kept]
        known = {clause.literals: clause for clause in self.clauses}
        for clause in self.programme.violated(self.x)[: _MOST_CLAUSES - len(kept)]:
            if min(clause.literals) >= 0 and known.setdefault(clause.literals, clause) is clause:
                self.clauses.append(clause)
        new = (0, len(self.clauses) - len(kept))
        self.y, self.idle = np.pad(self.y[kept], new), np.pad(self.idle[kept], new)

    def _climb(self, best_cost: Fraction) -> None:
        matrix, used = clause_matrix(self.clauses, len(self.x)).compacted()
        # Weights are capped at the best cost, and kept above 0 so that every step is finite.
        cost = float(best_cost)
        weights = np.clip(
            np.minimum(self.programme.weights.values[used], cost) / cost, _LEAST_WEIGHT, 1
        )
        pace = _DUAL_PACE * np.minimum.reduceat(weights[matrix.indices], matrix.indptr[:-1])
        primal_step: Floats = 1 / np.bincount(matrix.indices, pace[matrix.entry_rows()])
        primal_step[np.isin(used, list(self.fixed))] = 0
        kernel = PrimalDual(
            matrix.indptr.data,
            matrix.indices.data,
            weights.data,
            float_view(self.x[used]),
            float_view(self.y / cost),
            primal_step.data,
            (pace / matrix.lengths()).data,
        )
        kernel.rounds = _ROUNDS
        kernel.run()
        self.x[:] = 0
        self.x[used], self.y = np.asarray(kernel.mean_x), np.asarray(kernel.mean_y) * cost
        self.x[list(self.fixed)] = list(self.fixed.values())
        self.search.tick((_ROUNDS + _PYTHON_STEPS) * len(matrix.indices) * STEP)
