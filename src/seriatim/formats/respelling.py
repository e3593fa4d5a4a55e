"""Matching names with headings that R or another program has respelt."""

import re

import numpy as np

from seriatim._native.csr import count_up
from seriatim._native.memory import Ints
from seriatim.data.labels import Labels, number

_NO_LETTER, _PREFIXED = re.compile(r"[\W_]"), re.compile(r"[Xx][\d.]")


def respelt(names: Labels, headings: Labels) -> Ints | None:
    """The place of each name among headings that a program has made fit its rules, if all have one.

    R turns "Red Hill" into "Red.Hill" or "red_hill", and "2b" into "X2b".
    """
    if len(names) != len(headings):
        return None
    own_names, their_names = list(map(str, names)), list(map(str, headings))
    if "".join(their_names).islower():
        own_names = [name.lower() for name in own_names]
    for mark in (".", ""):
        own, theirs = (
            [without_marks(each, mark) for each in side] for side in (own_names, their_names)
        )
        known = set(own)
        theirs = [key if key in known or not _PREFIXED.match(key) else key[1:] for key in theirs]
        if len(known) == len(own) and known == set(theirs):
            return number(own, theirs, "labels")
    return None


def without_marks(name: object, mark: str = "") -> str:
    return _NO_LETTER.sub(mark, str(name))


def are_respelt(names: Labels, headings: Labels) -> bool:
    """And in the same order."""
    places = respelt(names, headings)
    return places is not None and np.array_equal(places, count_up(len(names)))
