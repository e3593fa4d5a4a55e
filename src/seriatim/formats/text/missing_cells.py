"""Further spellings of a missing cell, from --na."""

from collections.abc import Iterable, Sequence
from numbers import Real
from typing import cast

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import flagged
from seriatim.formats.text.cells import (
    NUMBERS,
    Kind,
    Kinds,
    decimal_marks,
    is_among,
    is_number,
    value_of,
    values_of,
)
from seriatim.formats.text.source import Source


def spellings(na: object) -> list[str]:
    """One or several, as the text that a cell would have."""
    is_several = isinstance(na, Iterable) and not isinstance(na, str | bytes)
    given = list(cast("Iterable[object]", na)) if is_several else [na]
    for each in given:
        if isinstance(each, bool) or not isinstance(each, str | Real):
            raise InputError(f"na is a text or a number, or a list of them; not {brief(each)}")
    return [str(each).strip() for each in given]


def missing_words(source: Source) -> list[str]:
    return cast("list[str]", source.options.get("na") or [])


def missing_numbers(source: Source) -> list[float]:
    values = (value_of(word, ".") for word in missing_words(source) if is_number(word))
    return [value for value in values if value is not None]


def with_missing(source: Source, words: Sequence[str], kinds: Kinds, delimiter: str) -> Kinds:
    """The kinds of `words`. A text matches in any case, and a number however it is written."""
    if not (given := {word.casefold() for word in missing_words(source)}):
        return kinds
    is_missing = np.fromiter((word.casefold() in given for word in words), np.bool_, len(words))
    if values := missing_numbers(source):
        places = flagged(is_among(kinds, NUMBERS))
        spelled = [words[place] for place in places.tolist()]
        marks = decimal_marks(spelled, delimiter, source.is_sheet)
        is_missing[places] |= np.isin(values_of(spelled, marks), values)
    return np.where(is_missing, np.uint8(Kind.MISSING), kinds)
