"""The user's names for rows, columns and vertices."""

from collections.abc import Collection, Hashable, Iterable, Sequence, Set
from contextlib import suppress
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import count_up, inverse
from seriatim._native.memory import Integers, Ints
from seriatim._native.numbering import Numbering
from seriatim.data.arrays import is_instance

# A range or a tuple, without repeats.
Labels: TypeAlias = Sequence[Any]

PLAIN_TYPES = {int, str}  # which need no further look
_FEWEST_FOR_NUMPY = 200  # integers, which it then sorts faster
_SCALARS = (np.number, np.str_, np.bool_)


class Selection(NamedTuple):
    """Some of `labels`, in some order. No Python object is made until one is asked for."""

    labels: Labels
    positions: Ints

    @classmethod
    def of(cls, names: Sequence[Any]) -> "Selection":
        return cls(tuple(names), count_up(len(names)))

    @property
    def size(self) -> int:
        return len(self.positions)

    def names(self, part: Integers | slice = slice(None)) -> list[Any]:
        return pick(self.labels, self.positions[part])

    def name(self, place: int) -> Any:
        return self.labels[self.positions[place]]

    def within(self, labels: Labels) -> Ints:
        """The position of each among `labels`."""
        if self.labels is labels or self.labels == labels:
            return self.positions
        return number(self.names(), labels, "labels")

    def take(self, places: Integers | slice) -> "Selection":
        return Selection(self.labels, self.positions[places])


def pick(labels: Labels, positions: Integers) -> list[Any]:
    places: list[int] = positions.tolist()
    if labels == range(len(labels)):
        return places
    # One call is several times quicker on a long list, but returns a tuple only for two or more.
    return list(itemgetter(*places)(labels)) if len(places) > 1 else [labels[at] for at in places]


def plain(label: Any) -> Any:
    """A NumPy number or string as its Python equal, so that JSON can hold it."""
    if not isinstance(label, _SCALARS):
        return label
    equal = label.item()
    # A duration that Python cannot hold would become a bare count.
    return label if isinstance(label, np.timedelta64) and isinstance(equal, int) else equal


def series_values(series: Any) -> list[Any]:
    """The members of a pandas or Polars series, each of its own type."""
    if is_instance(series, "polars", "Series") and getattr(series.dtype, "time_unit", "") == "ns":
        if (series.to_physical() % 1000).cast(bool).any():  # finer than Python's own times
            return list(series.to_numpy())
    values: list[Any] = series.to_list()
    return values


def as_labels(names: Iterable[Any] | None, count: int, what: str) -> Labels:
    """`count` distinct labels: positions if `names` is None."""
    if names is None:
        return range(count)
    labels = names if isinstance(names, range) else kept_apart(listed(names, f"{what} labels"))
    if len(labels) != count:
        raise InputError(f"expected {count} {what} labels, got {len(labels)}")
    return labels


def kept_apart(names: Sequence[Any]) -> tuple[Any, ...]:
    """`names`, with the second "a" renamed "a (2)", and so on."""
    taken = set(hashed(names))
    if len(taken) == len(names):
        return tuple(names)
    copies: dict[Hashable, int] = {}
    labels = []
    for name in names:
        label = name
        number = copies.get(name, 0) + 1
        if number > 1:
            while (label := f"{name} ({number})") in taken:
                number += 1
            taken.add(label)
        copies[name] = number
        labels.append(label)
    return tuple(labels)


def all_plain(labels: Iterable[Any]) -> list[Any]:
    members = list(labels)
    if any(issubclass(kind, _SCALARS) for kind in set(map(type, members))):
        return list(map(plain, members))
    return members


def hashed(names: Sequence[Any]) -> dict[Any, None]:
    """The distinct names, in order of first appearance."""
    try:
        distinct = dict.fromkeys(names)
    except TypeError as error:
        raise _unhashable(error) from None
    check_no_nan(distinct)
    return distinct


def check_no_nan(names: Collection[Any]) -> None:
    has_floats = any(issubclass(kind, float) for kind in set(map(type, names)))
    if has_floats and any(isinstance(name, float) and name != name for name in names):
        raise InputError("a label is NaN, which does not even equal itself; give it a name")


def _unhashable(error: TypeError) -> InputError:
    return InputError(f"a label must be hashable: {error}")


def listed(items: Any, what: str) -> list[Any]:
    """The members of a collection. Those of a set are sorted, so that every run agrees."""
    if isinstance(items, str | bytes) or not isinstance(items, Iterable):
        raise InputError(f"{what} must be a collection, not {brief(items)}")
    if isinstance(items, np.ndarray) and items.ndim == 0:
        raise InputError(f"{what} must be a collection, not {brief(items)}")
    if not isinstance(items, list | tuple) and is_instance(items, "polars", "Series"):
        items = series_values(items)
    members = all_plain(items)
    return stable_order(members) if isinstance(items, set | frozenset) else members


def stable_order(members: Iterable[Any]) -> list[Any]:
    """Sorted if they compare, and in any case in an order that does not depend on hashing."""
    members = list(members)
    kinds = set(map(type, members))
    if kinds <= PLAIN_TYPES or not any(issubclass(kind, Set) for kind in kinds):
        try:
            return sorted(members)
        except TypeError:
            pass
    return sorted(members, key=_spelling)


def sorted_with_ranks(labels: Labels) -> tuple[Labels, Ints]:
    """In `stable_order`; and the place of each in that."""
    if len(labels) > _FEWEST_FOR_NUMPY and set(map(type, labels)) == {int}:
        with suppress(OverflowError):
            order = np.fromiter(labels, np.int64, len(labels)).argsort()
            return tuple(pick(labels, order)), inverse(order, len(order))
    in_order = tuple(stable_order(labels))
    return in_order, number(labels, in_order, "labels")


def _spelling(member: Any) -> str:
    if isinstance(member, Set):
        return repr(sorted(map(_spelling, member)))
    return repr(member)


def numbers_of(numbering: Numbering, rows: Iterable[Iterable[Any]], count: int) -> Ints:
    """Of the labels in the rows, which must be so many. New ones are added to `numbering`."""
    numbers = np.empty(count, np.int32)
    try:
        found = numbering.add(rows, numbers)
    except TypeError as error:
        raise _unhashable(error) from None
    if found != count:
        raise changed_input()
    return numbers


def changed_input() -> InputError:
    return InputError("the input changed while it was being read")


def numbers_among(
    numbering: Numbering, labels: Labels, rows: Iterable[Iterable[Any]], count: int, what: str
) -> Ints:
    """As `number`, for so many names in rows, and with a new `numbering`."""
    try:
        return numbers_of(numbering, chain((labels,), rows), len(labels) + count)[len(labels) :]
    finally:
        if len(numbering.labels) > len(labels):
            stranger = plain(numbering.labels[len(labels)])
            raise InputError(f"{brief(stranger)} is not among the given {what}") from None


def number(names: Sequence[Any], labels: Labels, what: str) -> Ints:
    """The position of each name among `labels`."""
    return numbers_among(Numbering(), labels, (names,), len(names), what)
