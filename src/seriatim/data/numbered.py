"""Number the labels of a user's object in one pass. All else is done on the distinct labels."""

from collections.abc import Callable, Iterable
from functools import wraps
from itertools import chain
from operator import is_not
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

import numpy as np

from seriatim._native.csr import Csr
from seriatim._native.memory import Ints
from seriatim._native.numbering import DICTS, Numbering, measure
from seriatim.data.labels import (
    Labels,
    all_plain,
    changed_input,
    check_no_nan,
    numbers_among,
    numbers_of,
    sorted_with_ranks,
)
from seriatim.data.patterns import MAX_ENTRIES, check_size

Others = ParamSpec("Others")
Parts = TypeVar("Parts")


def keeping_size(
    adapter: Callable[Concatenate[Any, Others], Parts],
) -> Callable[Concatenate[Any, Others], Parts]:
    """Refuse a list or a dict whose size a label's own methods change while it is being read."""

    @wraps(adapter)
    def checked(data: Any, /, *others: Others.args, **named: Others.kwargs) -> Parts:
        size = len(data) if isinstance(data, (list, dict)) else None
        parts = adapter(data, *others, **named)
        if size is not None and len(data) != size:
            raise changed_input()
        return parts

    return checked


class Numbered(NamedTuple):
    """The distinct labels, and the position among them of each one that was given."""

    labels: Labels
    numbers: Ints
    are_plain: bool  # if so, no method of the user's own has run

    @staticmethod
    def of(rows: Iterable[Iterable[Any]], count: int) -> "Numbered":
        """In order of first appearance, with NumPy's scalars made plain."""
        numbering = Numbering()
        numbers, labels = numbers_of(numbering, rows, count), numbering.labels
        if not numbering.are_plain:
            check_no_nan(made_plain := all_plain(labels))
            if any(map(is_not, labels, made_plain)):
                again = Numbering()  # two labels may have become equal
                numbers, labels = (
                    numbers_of(again, (made_plain,), len(labels))[numbers],
                    again.labels,
                )
        return Numbered(tuple(labels), numbers, numbering.are_plain)

    @staticmethod
    def among(labels: Labels, rows: Iterable[Iterable[Any]], count: int, what: str) -> "Numbered":
        """With these labels and no others."""
        numbering = Numbering()
        return Numbered(
            labels, numbers_among(numbering, labels, rows, count, what), numbering.are_plain
        )

    def sorted(self) -> "Numbered":
        labels, ranks = sorted_with_ranks(self.labels)
        return Numbered(labels, ranks[self.numbers], self.are_plain)


class Rows:
    """Collections of labels. Unless `kinds` is OTHERS, row i begins at label number `starts[i]`."""

    __slots__ = ("kinds", "rows", "starts", "total")

    def __init__(self, rows: list[Any]) -> None:
        self.rows = rows
        self.starts = np.empty(len(rows) + 1, np.int32)
        self.kinds, self.total = measure(rows, self.starts)
        if self.total > MAX_ENTRIES:
            check_size(len(rows), 0, self.total)

    def values(self) -> Iterable[Any]:
        """Of those that are dicts."""
        dicts = (
            self.rows if self.kinds == DICTS else (row for row in self.rows if type(row) is dict)
        )
        return chain.from_iterable(map(dict.values, dicts))

    def pattern(self, numbered: Numbered) -> Csr:
        """A label's own methods may have changed a row that had been read already."""
        if not numbered.are_plain and not np.array_equal(Rows(self.rows).starts, self.starts):
            raise changed_input()
        return Csr(
            self.starts,
            numbered.numbers[len(numbered.numbers) - self.total :],
            len(numbered.labels),
        )
