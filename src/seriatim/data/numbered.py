"""Number the labels of a user's object in one pass. All else is done on the distinct labels."""

from collections.abc import Callable, Iterable
from functools import wraps
from itertools import chain
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

import numpy as np

from seriatim._native.csr import Csr, inverse, running_total
from seriatim._native.memory import Ints, Longs
from seriatim._native.numbering import DICTS, OTHERS, Numbering, measure
from seriatim.data.labels import (
    PLAIN_TYPES,
    Labels,
    all_plain,
    changed_input,
    check_no_nan,
    numbers_of,
    pick,
    sorting_order,
)
from seriatim.data.patterns import check_size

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

    @staticmethod
    def of(given: Iterable[Any], count: int) -> "Numbered":
        """In order of first appearance, with NumPy's scalars made plain."""
        numbering = Numbering()
        numbers = numbers_of(numbering, given, count)
        labels, types = numbering.labels, set(map(type, numbering.labels))
        if not types <= PLAIN_TYPES:
            check_no_nan(made_plain := all_plain(labels))
            if any(old is not new for old, new in zip(labels, made_plain, strict=True)):
                numbering = Numbering()  # two labels may have become equal
                numbers, labels = (
                    numbers_of(numbering, made_plain, len(labels))[numbers],
                    numbering.labels,
                )
        return Numbered(tuple(labels), numbers)

    def sorted(self) -> "Numbered":
        order = sorting_order(self.labels)
        return Numbered(tuple(pick(self.labels, order)), inverse(order, len(order))[self.numbers])


class Rows(NamedTuple):
    """Collections of labels, each with a length."""

    rows: list[Any]
    lengths: Longs
    kinds: int

    @staticmethod
    def of(rows: list[Any]) -> "Rows":
        lengths = np.empty(len(rows), np.longlong)
        return Rows(rows, lengths, measure(rows, lengths.data))

    def with_each(self, changed: Iterable[Any]) -> "Rows":
        rows = list(changed)
        return Rows(rows, np.fromiter(map(len, rows), np.longlong, len(rows)), self.kinds)

    def labels(self) -> Iterable[Any]:
        return chain.from_iterable(self.rows)

    def total(self) -> int:
        check_size(len(self.rows), 0, total := int(self.lengths.sum()))
        return total

    def values(self) -> Iterable[Any]:
        """Of those that are dicts."""
        dicts = (
            self.rows if self.kinds == DICTS else (row for row in self.rows if type(row) is dict)
        )
        return chain.from_iterable(map(dict.values, dicts))

    def check_unchanged(self) -> None:
        """A label's own methods may have changed a row that had been read already."""
        now = Rows.of(self.rows)
        if now.kinds != OTHERS and now.lengths.tobytes() != self.lengths.tobytes():
            raise changed_input()

    def pattern(self, numbered: Numbered) -> Csr:
        self.check_unchanged()
        return Csr(running_total(self.lengths), numbered.numbers, len(numbered.labels))
