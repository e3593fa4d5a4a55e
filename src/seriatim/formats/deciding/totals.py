"""Rows and columns of a table that add up the others. A *vector* is either of the two."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from seriatim._errors import brief
from seriatim._native.memory import Floats, Ints
from seriatim.formats.deciding import words
from seriatim.formats.deciding.sample import SAMPLE_LINES
from seriatim.formats.grid import Profile
from seriatim.formats.plan import Plan
from seriatim.formats.text.source import Source

_END = 3  # how many vectors at each end of a table may be totals; others may stand beside them
_ROUNDING = 0.005  # of a sum of fractions, each of which was rounded for print
# Fewer cells, or two small sums, may agree by chance.
_FEWEST_SUMS, _LEAST_TOTAL = 3, 20

_Numbers: TypeAlias = Callable[[Any], Floats]


def totals(plan: Plan) -> None:
    """A row or column gets a warning if it sums the others, or is at an end and called a total."""
    values, keys = plan.values, plan.column_keys()
    rows = plan.row_names() or range(len(values.cells))
    columns = [keys[column] for column in plan.value_columns.tolist()]
    if plan.delimiter == ";" and _has_thousands(values.spell(values.cells[-1:].ravel())):
        values = values._replace(words=[word.replace(".", "") for word in values.words])

    def numbers_in(part: Ints) -> Floats:
        return Profile(values, part).known_numbers

    if values.cells.size <= SAMPLE_LINES**2:
        found = doubt_totals(plan.source, numbers_in(values.cells), rows, columns)
    else:  # only the parts that are looked at become numbers
        found = doubt_totals(plan.source, values.cells, rows, columns, numbers_in)
    plan.total_columns = plan.value_columns[found].tolist()


def _has_thousands(cells: list[str]) -> bool:
    """Whether points occur, and only as in 1.200."""
    pointed = [cell for cell in cells if "." in cell]
    return bool(pointed) and all(re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+", cell) for cell in pointed)


def doubt_totals(
    source: Source,
    cells: Any,
    rows: Sequence[Any],
    columns: Sequence[Any],
    numbers_in: _Numbers = np.asarray,
) -> list[int]:
    """Returns the columns that got a warning."""
    has_margins = [*rows[-1:], *columns[-1:]] == ["All", "All"]  # as pandas calls both
    for vectors, names, what in ((cells, rows, "row"), (cells.T, columns, "column")):
        ends = sorted({*range(len(names))[:_END], *range(len(names))[-_END:]})
        with np.errstate(over="ignore", invalid="ignore"):
            most_ids = _END if what == "column" else 0
            causes = _sums(vectors, ends, most_ids, lambda part: _known(numbers_in(part)))
        for vector in ends:
            if words.TOTAL.fullmatch(name := str(names[vector])) or (has_margins and name == "All"):
                causes.setdefault(vector, "not as a total")
        for vector, cause in sorted(causes.items()):
            source.doubt(f"the {what} {brief(names[vector])} is read as data, {cause}")
    return list(causes)


def _known(numbers: Floats) -> Floats:
    return np.where(np.isfinite(numbers), numbers, 0)


def _sums(vectors: Any, ends: list[int], most_ids: int, numbers_in: _Numbers) -> dict[int, str]:
    """The vectors that are sums, each with the words for its warning."""
    top = numbers_in(vectors[:SAMPLE_LINES, :SAMPLE_LINES])
    # A total is above nearly every cell of its column. That rules out most vectors, and a few
    # sums the rest, so that a large table is not added up.
    causes = {
        vector: "though it is the sum of the others"
        for vector, own in zip(ends, numbers_in(vectors[ends, :SAMPLE_LINES]), strict=True)
        if ((top > own).sum(axis=0) <= 2 * _END).all()
        and (cells := _cells_needed(numbers_in(vectors[vector])))
        and any(_summed(numbers_in(vectors[:, :_FEWEST_SUMS]), vector, most_ids))
        and any(_summed(numbers_in(vectors), vector, most_ids, cells))
    }
    for vector in np.flatnonzero((top.cumsum(axis=0) == 2 * top).all(axis=1)).tolist():
        if vector not in causes and _is_subtotal(numbers_in(vectors[: vector + 1])):
            return causes | {vector: "though it is the sum of those before it"}
    return causes


def _cells_needed(vector: Floats) -> int:
    """How many cells must add up to this vector for it to be no chance; 0 if it cannot be a total.

    Among zeros and ones, one row is often the union of two others.
    """
    if np.count_nonzero(vector) < 2 or vector.min() < 0 or ((vector == 0) | (vector == 1)).all():
        return 0
    return _FEWEST_SUMS if len(vector) > 2 or vector.sum() > _LEAST_TOTAL else _FEWEST_SUMS + 1


def _summed(vectors: Floats, vector: int, most_ids: int, fewest_cells: int = 0) -> Iterator[bool]:
    """Whether it adds up those after it; or those before it, but for some ids at the start."""
    for others in (
        vectors[vector + 1 :],
        *(vectors[start:vector] for start in range(most_ids + 1)),
    ):
        if 2 * len(others) >= max(len(vectors), 4) and np.count_nonzero(others) >= fewest_cells:
            slack = _ROUNDING * np.abs(vectors[vector]) * bool((others % 1).any())
            yield bool((np.abs(others.sum(axis=0) - vectors[vector]) <= slack).all())


def _is_subtotal(vectors: Floats) -> bool:
    """Whether the last adds up the others. Any vector could be one, so it takes more evidence."""
    group, last = vectors[:-1], vectors[-1]
    is_telling = np.count_nonzero(last) >= _FEWEST_SUMS and np.count_nonzero(group) > _FEWEST_SUMS
    is_mixed = (np.count_nonzero(group, axis=0) > 1).any() and _cells_needed(last) > 0
    return bool(is_telling and is_mixed) and np.array_equal(group.sum(axis=0), last)
