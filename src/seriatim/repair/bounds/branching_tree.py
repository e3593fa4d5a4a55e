"""A proof by cases: fix a variable to 0 and to 1, and bound each leaf by its multipliers."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from seriatim.repair.bounds.covering import Clause, Multipliers, Programme
from seriatim.repair.problem import Naming


class Branch:
    """`multipliers` give it the bound `value`. A child begins with those of its parent."""

    __slots__ = ("children", "fixed", "multipliers", "support", "value", "variable", "x")

    def __init__(self, fixed: dict[int, int], value: Fraction, multipliers: Multipliers) -> None:
        self.fixed, self.value, self.multipliers = fixed, value, multipliers
        self.variable = -1
        self.children: list[Branch] = []
        # The variables that are not 0 in the parent's solution, and their values.
        self.support, self.x = np.zeros(0, np.intp), np.zeros(0)


class BranchingTree(NamedTuple):
    """The tree may grow later, which only ever raises what it proves above `value`."""

    programme: Programme
    root: Branch
    value: Fraction

    def stored(self, naming: Naming) -> dict[str, Any]:
        places: dict[Clause, int] = {}
        nodes, stack = [], [self.root]
        while stack:
            node = stack.pop()
            if node.children:
                nodes.append({"branch": self.programme.stored_variable(node.variable, naming)})
                stack += reversed(node.children)
                continue
            clauses, numerators, denominator = node.multipliers
            used = [places.setdefault(clause, len(places)) for clause in clauses]
            nodes.append(
                {"constraints": used, "multipliers": list(numerators), "denominator": denominator}
            )
        constraints = [self.programme.stored_clause(clause, naming) for clause in places]
        return {"kind": self.programme.kind, "constraints": constraints, "tree": nodes}
