"""The proof for a few columns: the verifier tries every order, or every subset, itself."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Protocol

import numpy as np

from seriatim.certificates.costs import Cost
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Evidence, Method, Naming, Steps
from seriatim.repair.search import Search
from seriatim.verify.exhaustion import most_columns

_CHECKING = 5e-8  # the seconds that the verifier takes for one row in one case
# Shares of the time that checking will take. The other methods get this long to find a proof that
# is quicker to check, and again between two looks at whether the optimum is known.
_HEAD_START, _BETWEEN_LOOKS = 0.25, 0.1


class Exhaustion(NamedTuple):
    piece: Piece
    value: Fraction

    def stored(self, naming: Naming) -> dict[str, Any]:
        piece = self.piece
        rows = piece.rows if piece.whole_rows is None else np.unique(piece.whole_rows)
        part = {"kind": "exhaustion", "rows": list(map(naming.member, rows.tolist()))}
        if len(piece.before):
            part["columns"] = list(map(naming.column, piece.columns[np.unique(piece.before)]))
        return part


class _Pieced(Protocol):
    """What this proof needs of a problem."""

    piece: Piece
    by: Cost
    search: Search
    cost: Fraction

    @property
    def is_optimal(self) -> bool: ...
    def submit(self, evidence: Sequence[Evidence]) -> None: ...


def _applies(problem: _Pieced) -> bool:
    return problem.search.prove and problem.piece.widths.sum() <= most_columns(problem.by.name)


def _checking_time(problem: _Pieced) -> float:
    width = int(problem.piece.widths.sum())
    cases = width << width if problem.by.is_additive else math.factorial(width) // 2
    return _CHECKING * cases * problem.piece.matrix.height


def _steps(problem: _Pieced) -> Steps:
    """Wait for the optimum, and then claim it, if there is time left to check that."""
    seconds = _checking_time(problem)
    while not problem.is_optimal:
        problem.search.tick(_BETWEEN_LOOKS * seconds)
        yield
    if seconds < problem.search.remaining():
        problem.search.reserve(seconds)
        problem.submit([Exhaustion(problem.piece, problem.cost)])


EXHAUSTION: Method[Any] = Method(
    "exhaustion",
    _steps,
    applies=_applies,
    delay=lambda problem: _HEAD_START * _checking_time(problem),
    proves=True,
)
