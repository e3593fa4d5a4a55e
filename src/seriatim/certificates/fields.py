"""Values on their way into a stored dict, and typed access to an untrusted one."""

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any, TypeVar

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim._native.memory import Longs
from seriatim.data.labels import PLAIN_TYPES, Selection, plain

MAX_LABEL_DEPTH = 32
MAX_COORDINATE = 2**62 - 1  # so that the difference of two fits 64 bits

Value = TypeVar("Value")

_KINDS = {bool: "true or false", str: "a string", int: "an integer"}


class Fields:
    def __init__(self, stored: object, name: str = "the certificate") -> None:
        if not isinstance(stored, Mapping):
            raise InvalidCertificate(f"{name} must be a JSON object, not {brief(stored)}")
        self.stored = stored
        self.name = name

    def __contains__(self, key: str) -> bool:
        return key in self.stored

    def raw(self, key: str) -> Any:
        if key not in self.stored:
            raise InvalidCertificate(f'{self.name} has no "{key}"')
        return self.stored[key]

    def get(self, key: str, kind: type[Value]) -> Value:
        value = self.raw(key)
        if type(value) is not kind:
            raise InvalidCertificate(f'"{key}" must be {_KINDS[kind]}, not {brief(value)}')
        return value

    def amount(self, key: str) -> float:
        return as_amount(self.raw(key), key)

    def flag(self, key: str) -> bool:
        return key in self and self.get(key, bool)

    def items(self, key: str) -> Sequence[Any]:
        return as_list(self.raw(key), key)

    def labels(self, key: str) -> Selection:
        return as_selection(self.raw(key), key)

    def pairs(self, key: str) -> Sequence[Any]:
        pairs = self.items(key)
        for pair in pairs:
            if not (isinstance(pair, list | tuple) and len(pair) == 2):
                raise InvalidCertificate(f'"{key}" must hold pairs, not {brief(pair)}')
        return pairs

    def integer_pairs(self, key: str) -> Longs:
        return as_integers([end for pair in self.pairs(key) for end in pair], key).reshape(-1, 2)


def as_amount(value: object, key: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < 1e308:
        raise InvalidCertificate(f'"{key}" holds {brief(value)}, not a number of zero or more')
    return value


def as_list(value: object, key: str) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise InvalidCertificate(f'"{key}" must be a list, not {brief(value)}')
    return value


def as_integers(values: Sequence[Any], key: str) -> Longs:
    for value in values:
        if not (type(value) is int or isinstance(value, np.integer)):
            raise InvalidCertificate(f'"{key}" must hold integers, not {brief(value)}')
        if not -MAX_COORDINATE <= value <= MAX_COORDINATE:
            raise InvalidCertificate(f'"{key}" holds {brief(value)}, which is beyond 62 bits')
    return np.array(values, np.int64)


def as_selection(value: object, key: str) -> Selection:
    labels = as_list(value, key)
    is_plain = set(map(type, labels)) <= PLAIN_TYPES
    return Selection.of(labels if is_plain else [as_label(label, key) for label in labels])


def as_label(label: Any, key: str, depth: int = 0) -> Any:
    """JSON stores a tuple as a list; a list is never a label, so it was a tuple."""
    if type(label) in (str, int):
        return label
    if isinstance(label, list | tuple):
        if depth == MAX_LABEL_DEPTH:
            raise InvalidCertificate(f'a label in "{key}" is nested more than {depth} deep')
        return tuple(as_label(part, key, depth + 1) for part in label)
    try:
        hash(label)
    except TypeError:
        raise InvalidCertificate(f'"{key}" holds {brief(label)}, which is no label') from None
    return label


def copied(value: Any, key: str, depth: int = 0) -> Any:
    """Nested lists and dicts that share nothing with `value`, with lists for tuples as in JSON."""
    if not isinstance(value, list | tuple | Mapping):
        return value
    if depth > 2 * MAX_LABEL_DEPTH:
        raise InvalidCertificate(f'"{key}" is nested too deeply')
    if isinstance(value, Mapping):
        return {name: copied(each, key, depth + 1) for name, each in value.items()}
    return [each if type(each) is int else copied(each, key, depth + 1) for each in value]


def stored(selection: Selection) -> list[Any]:
    """The labels of `selection` as they go into a dict."""
    names = selection.names()
    is_plain = isinstance(selection.labels, range) or set(map(type, names)) <= PLAIN_TYPES
    return names if is_plain else list(map(stored_label, names))


def stored_label(label: Any) -> Any:
    if type(label) in (str, int):
        return label
    if isinstance(label, Integral) and not isinstance(label, bool):  # Sage's integers, say
        return int(label)
    return tuple(map(stored_label, label)) if isinstance(label, tuple) else plain(label)
