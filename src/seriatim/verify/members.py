"""Find a certificate's rows, columns or vertices in the input."""

from typing import NamedTuple

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim._native.memory import Ints
from seriatim._native.numbering import Numbering
from seriatim.data.labels import Labels, Selection, numbers_of


class Nouns(NamedTuple):
    """What a message calls a certificate's row and column: what they are in the input."""

    row: str = "row"
    column: str = "column"

    @staticmethod
    def of(transpose: bool) -> "Nouns":
        return Nouns("column", "row") if transpose else Nouns()


def locate(selection: Selection, labels: Labels, what: str) -> Ints:
    """The position in the input of each listed label."""
    if selection.labels is labels or selection.labels == labels:
        return np.ascontiguousarray(selection.positions)
    known, numbering = len(labels), Numbering()
    positions = numbers_of(numbering, (labels, selection.names()), known + selection.size)
    if len(numbering.labels) > known:
        raise InvalidCertificate(f"the input has no {what} {brief(numbering.labels[known])}")
    return positions[known:]


def distinct(selection: Selection, labels: Labels, what: str) -> tuple[Ints, Ints]:
    """As `locate`, refusing repeats. Also each input position's place in the list, or -1."""
    members = locate(selection, labels, what)
    places = np.arange(len(members), dtype=np.int32)
    place_of = np.full(len(labels), -1, np.int32)
    place_of[members] = places
    if np.count_nonzero(place_of >= 0) < len(members):
        repeated = members[(place_of[members] != places).argmax()]
        raise InvalidCertificate(f"{what} {brief(labels[repeated])} is listed twice")
    return members, place_of


def permutation(selection: Selection, labels: Labels, what: str) -> tuple[Ints, Ints]:
    """As `distinct`, and every label must be listed."""
    members, place_of = distinct(selection, labels, what)
    if len(members) < len(labels):
        raise InvalidCertificate(f"{what} {brief(labels[int(place_of.argmin())])} is missing")
    return members, place_of
