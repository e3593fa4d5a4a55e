"""What a repair was asked, and how the finished search becomes its result."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from seriatim._native.csr import Csr, flagged
from seriatim._native.memory import Flags, Integers, Ints
from seriatim.certificates import derived
from seriatim.certificates.base import Certificate
from seriatim.certificates.costs import Cost
from seriatim.certificates.fields import copied, stored_label
from seriatim.certificates.repairs import Repair, embedded
from seriatim.data.known_order import NO_PAIRS
from seriatim.data.labels import Selection
from seriatim.data.matrix import unknown_cells
from seriatim.data.members import Member
from seriatim.data.protocols import WeightsLike
from seriatim.data.selecting import subgraph, submatrix
from seriatim.data.weights import as_weights, tidy
from seriatim.properties.record import Property
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Problem
from seriatim.repair.search import Search
from seriatim.repair.weights import Weights
from seriatim.verify.bounds import as_float, derive_bound
from seriatim.verify.variables import Variables


class Request:
    """What is to be repaired, and with what weights. It also names things for a proof."""

    def __init__(
        self,
        asked: Property,
        data: Any,
        by: Cost,
        weights: WeightsLike | None,
        search: Search,
        before: Ints = NO_PAIRS,
    ) -> None:
        self.asked, self.data, self.by, self.search, self.before = asked, data, by, search, before
        self.labels = by.weighs.labels(data)
        what = by.weighs.value
        self.given = None if weights is None else as_weights(weights, self.labels, what)
        self.weights = Weights.of(by.weighs.weights(data) if self.given is None else self.given)
        self.unknown: Csr | None = getattr(data, "_unknown", None)
        # The input's own yes or no, which ignores any known order. With unknown cells it is a no
        # among the known cells, or None.
        self.verdict: Certificate | None = (
            asked.answer(data) if self.unknown is None else derived.answer(asked.name, data)
        )

    @property
    def is_plain(self) -> bool:
        """Whether the property's own check is enough to tell if a set of members can stay."""
        return not (self.unknown or len(self.before) or self.by.weighs.levels(self.data))

    def piece(self) -> Piece:
        """The whole matrix."""
        piece = Piece.whole(self.data._csr, self.weights)
        if self.by.weighs.levels(self.data):
            whole_rows = self.by.weighs.of_rows(self.data)
            piece = piece._replace(weights=self.weights.take(whole_rows), whole_rows=whole_rows)
        return piece._replace(unknown=self.unknown, before=self.before)

    def result(
        self, problems: Sequence[Problem], yes: Certificate, paid: Integers | Flags
    ) -> Repair:
        """`paid` says how many times each weight is due, or flags the members that are removed."""
        cost = float(self.weights.total(paid))
        bound = float(sum(min(each.bound, each.cost) for each in problems))
        if all(each.is_optimal for each in problems):
            bound = cost
        elif bound >= cost:  # by rounding alone
            bound = math.nextafter(cost, 0)
        proved, evidence = None, None
        if self.search.prove:
            parts = [each.stored(self) for problem in problems for each in problem.evidence]
            evidence = copied(parts, "proof")
            variables = Variables(
                self.data, self.asked.name, self.by.name, self.weights.values, before=self.before
            )
            proved = tidy(min(as_float(derive_bound(variables, evidence)), cost))
            bound = max(bound, proved)
        removed = flagged((paid > 0) & bool(self.by.deletes))
        no = self.verdict
        before = None
        if len(self.before):
            earlier, later = (Selection(self.data.column_labels, side) for side in self.before.T)
            before = earlier, later
        return Repair(
            property=self.asked.name,
            by=self.by.name,
            cost=tidy(cost),
            lower_bound=tidy(bound),
            optimal=bound == cost,
            interrupted=self.search.interrupted,
            proved_bound=proved,
            _holds=not paid.any(),
            _removed=Selection(self.labels, removed),
            _proof=replace(yes, _source=None),
            _weights=self.given,
            _evidence=evidence,
            _obstruction=None if no is None or no.holds else replace(no, _source=None),
            _before=before,
            _unknowns=unknown_cells(self.data),
            _source=self.data,
        )

    def member(self, position: int) -> Any:
        return stored_label(self.labels[position])

    def column(self, position: int) -> Any:
        return stored_label(self.data.column_labels[position])

    def obstruction(self, members: Integers) -> dict[str, Any]:
        """The search kept only the members of each conflict, so its obstruction is found again."""
        if self.by.weighs is Member.VERTEX:
            return embedded(self.asked.answer(subgraph(self.data, members)))
        are_columns = self.by.weighs is Member.COLUMN
        by_member = self._by_column if are_columns else self.data._csr
        crossing = np.unique(by_member.take(members).indices)
        if self.asked.is_circular:  # the obstruction may need one more, with a 0 in all `members`
            crossing = np.union1d(crossing, _first_absent(crossing, by_member.width))
        chosen = (crossing, members) if are_columns else (members, crossing)
        return self.submatrix(*chosen)

    def submatrix(self, rows: Integers, columns: Integers) -> dict[str, Any]:
        """Of which no cell is unknown."""
        return embedded(self.asked.answer(submatrix(self.data, rows, columns)))

    @cached_property
    def _by_column(self) -> Csr:
        by_column: Csr = self.data._csr.transposed()
        return by_column


def _first_absent(present: Integers, bound: int) -> Integers:
    return np.setdiff1d(np.arange(min(len(present) + 1, bound)), present)[:1]
