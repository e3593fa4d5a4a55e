"""What the variables and the constraints in the proof of a bound mean, checked against the input.

Equal members count as one, at their total weight. Equal rows pay alike in any order. And if a
repair keeps one of some equal members, it can keep them all: equal columns can stand side by side,
and adjacent twins can share an interval or an arc. So some best repair treats them alike.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim._native.csr import Csr
from seriatim._native.memory import Floats, Ints
from seriatim.certificates.fields import Fields, as_label, as_list
from seriatim.data.known_order import NO_PAIRS
from seriatim.data.selecting import subgraph, submatrix
from seriatim.verify.costs import CHARGES
from seriatim.verify.members import Nouns
from seriatim.verify.rules import rule_of

# A member, to be deleted; a row and a column, to be a gap; or two vertices, to be joined.
Variable = tuple[int, int | None]


class Constraint(NamedTuple):
    """At least `least` of the variables listed with 1 are 1, unless one listed with 0 is 0.

    As an inequality: the sum of the first, plus `least` times (1 - each of the others), is at least
    `least`.
    """

    literals: set[tuple[Variable, int]]
    least: int = 1


class Variables:
    def __init__(
        self,
        data: Any,
        name: str,
        by: str,
        weights: Floats,
        transpose: bool = False,
        before: Ints = NO_PAIRS,
    ) -> None:
        self.transpose, self.nouns = transpose, Nouns.of(transpose)
        self.data, self.name, self.by, self.weights = data, name, by, weights.tolist()
        self.sets = _sets(data._csr.transposed() if by == "columns" else data._csr)
        if by == "vertices":
            self.sets = [neighbours | {vertex} for vertex, neighbours in enumerate(self.sets)]
        unknown = getattr(data, "_unknown", None)
        self.unknown = [frozenset[int]()] * len(self.sets) if unknown is None else _sets(unknown)
        self.later = defaultdict[int, list[int]](list)  # by column, in the known order
        for first, second in before.tolist():
            self.later[first].append(second)
        self._is_placed = set(before.ravel().tolist())
        members = CHARGES[by].weighs
        self.places = {label: place for place, label in enumerate(members.labels(data))}
        # A curve is a row of a table of counts, with all its levels. Curves are never merged.
        self._curve_of = members.of_rows(data).tolist() if members.levels(data) else None
        self._keys: Sequence[Any] = range(len(self.places))
        if self._curve_of is None:
            self._keys = list(zip(self.sets, self.unknown, strict=True))
        self.equals = defaultdict(list)
        for member, key in enumerate(self._keys):
            self.equals[key].append(member)

    def member(self, label: Any) -> Variable:
        return self._equal_to(place_of(label, self.places))[0], None

    def column(self, label: Any) -> int:
        return place_of(label, self._column_places)

    def rows_of(self, member: int) -> list[int]:
        return [member] if self._curve_of is None else self._levels[member]

    def cell(self, pair: Any) -> Variable:
        if len(as_list(pair, "proof")) != 2:
            raise InvalidCertificate(f"{brief(pair)} in the proof is no {' and '.join(self.nouns)}")
        row, _ = self.member(pair[0])
        if not self._is_payable(row):
            raise InvalidCertificate(
                f"{self.nouns.row} {brief(pair[0])} in the proof can cost nothing"
            )
        return self._known(row, self._first_equal_column[self.column(pair[1])])

    def weight(self, variable: Variable) -> Fraction:
        member, column = variable
        weight = sum(Fraction(self.weights[each]) for each in self._equal_to(member))
        return Fraction(weight) * (1 if column is None else self._widths[column])

    def obstruction(self, stored: Any) -> Constraint:
        """One member of any obstruction must go. It is checked within its own part of the input."""
        proof = rule_of(self.name).no
        found: Any = proof.load(self.name, Fields(stored, "a constraint"))
        if self.by == "vertices":
            labels = found.vertices
            proof.check(subgraph(self.data, _positions(labels, self.places)), found)
        else:
            columns = [*found.columns, *[found.pivot] * found._is_cut]
            labels = columns if self.by == "columns" else found.rows
            chosen = (
                _positions(found.rows, self._row_places),
                _positions(columns, self._column_places),
            )
            found = replace(found, transpose=self.transpose)  # for its messages
            proof.check(submatrix(self.data, *chosen), found)
            if self._curve_of is not None:
                return Constraint({((self._curve_of[row], None), 1) for row in chosen[0].tolist()})
        return Constraint({(self.member(label), 1) for label in labels})

    def triple(self, stored: Any) -> Constraint:
        """Three paths, each between two of three columns, as column, row, column and so on.

        In any order, one of the three columns lies between the other two. The path between those
        two must cross it, so some row of the path has its two neighbours in the path on either side
        of it. No row of that path holds the column. If both neighbours are ones or gaps of that
        row, the row has ones on both sides, and so a gap at the column. Hence some row of some path
        has a gap at the column that it avoids, or some 0 that a path steps on is no gap.
        """
        paths = [as_list(path, "proof") for path in as_list(stored, "proof")]
        if len(paths) != 3 or any(len(path) < 3 or len(path) % 2 == 0 for path in paths):
            raise InvalidCertificate(
                f"a triple in the proof needs three paths between {self.nouns.column}s"
            )
        first_equal = self._first_equal_column
        ends = [frozenset(first_equal[self.column(path[k])] for k in (0, -1)) for path in paths]
        tips = frozenset().union(*ends)
        if len(tips) != 3 or len({each for each in ends if len(each) == 2}) != 3:
            raise InvalidCertificate(
                f"the paths of a triple do not join three {self.nouns.column}s in pairs"
            )
        literals = set[tuple[Variable, int]]()
        for path, (avoided,) in zip(paths, (tips - each for each in ends), strict=True):
            for before, label, after in zip(path[:-1:2], path[1::2], path[2::2], strict=True):
                steps = self.cell([label, before]), self.cell([label, after])
                row = steps[0][0]
                if avoided in self.sets[row]:
                    raise InvalidCertificate(
                        f"{self.nouns.row} {brief(label)} holds the {self.nouns.column} it "
                        "should avoid"
                    )
                literals.add((self._known(row, avoided), 1))
                literals |= {(cell, 0) for cell in steps if cell[1] not in self.sets[row]}
        return Constraint(literals)

    def _equal_to(self, member: int) -> list[int]:
        return self.equals[self._keys[member]]

    def _known(self, row: int, column: Any) -> Variable:
        if column in self.unknown[row]:
            raise InvalidCertificate("the proof counts on a cell that is unknown")
        return row, column

    @cached_property
    def _levels(self) -> dict[int, list[int]]:
        levels = defaultdict(list)
        for row, curve in enumerate(self._curve_of or ()):
            levels[curve].append(row)
        return levels

    def _is_payable(self, row: int) -> bool:
        return len(self.sets[row]) > 1 and any(self.weights[each] for each in self._equal_to(row))

    @cached_property
    def _row_places(self) -> dict[Any, int]:
        return {label: place for place, label in enumerate(self.data.row_labels)}

    @cached_property
    def _column_places(self) -> dict[Any, int]:
        return {label: place for place, label in enumerate(self.data.column_labels)}

    @cached_property
    def _first_equal_column(self) -> list[int]:
        """Columns are equal if their ones and their unknown cells are, in the rows that can pay.

        A class of k equal columns counts as one, whose cells weigh k times as much. To see that a
        bound for the smaller matrix holds, take any order of the input and keep one column of each
        class, drawn at random. No row gains a gap, and each old gap is kept with chance 1/k at
        most, at k times its weight. So on average the smaller order costs no more, and some draw
        does no worse. A column with a known place has a class to itself, so the known order is kept
        too.
        """
        rows = np.array(
            [each[0] for each in self.equals.values() if self._is_payable(each[0])], int
        )
        patterns = filter(None, (self.data._csr, self.data._unknown))
        keys = zip(*(_sets(each.take(rows).transposed()) for each in patterns), strict=True)
        first: dict[Any, int] = {}
        return [
            column if column in self._is_placed else first.setdefault(key, column)
            for column, key in enumerate(keys)
        ]

    @cached_property
    def _widths(self) -> Counter[int]:
        return Counter(self._first_equal_column)


def _sets(pattern: Csr) -> list[frozenset[int]]:
    entries = pattern.indices.tolist()
    return [frozenset(entries[begin:end]) for begin, end in pairwise(pattern.indptr.tolist())]


def place_of(label: Any, places: dict[Any, int]) -> int:
    if (label := as_label(label, "proof")) not in places:
        raise InvalidCertificate(f"the proof names {brief(label)}, which the input lacks")
    return places[label]


def _positions(labels: Any, places: dict[Any, int]) -> Any:
    return np.array(sorted({place_of(label, places) for label in labels}), np.int32)
