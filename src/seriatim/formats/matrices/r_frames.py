"""An R data frame as a grid of cells, for the same rules as any other table."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from seriatim._errors import brief
from seriatim._native.memory import Ints
from seriatim._text import shortest
from seriatim.formats.deciding import words
from seriatim.formats.matrices.r_objects import RValue
from seriatim.formats.text.cells import Kind, is_negative, kind_of
from seriatim.formats.text.source import RFrame, Source

_SMALL = 1024  # whole numbers below this are their own word numbers, so that counts need no sort
_MOST_IN_LISTS = 5  # columns; beyond that, fractions are hardly the names in a list of pairs
_NOT_NUMBERS = {"Date", "POSIXct", "integer64"}


def frame_of(source: Source, value: RValue) -> RFrame:
    items = value.items()
    source.limit(len(items), "columns")
    height, row_names = _row_names(source, value.attributes["row.names"])
    names, vectors = _undropped(source, value.texts("names"), items)
    for name, item in zip(names, vectors, strict=True):
        is_plain = (item.is_text or item.is_numeric) and len(item.node.value) == height
        if not is_plain or _NOT_NUMBERS.intersection(item.texts("class")):
            advice = source.dropping([name], " to leave it out").advice
            raise source.error(
                f"the column {brief(name)} holds neither plain numbers nor text; pass {advice}"
            )
    columns = [item.strings() if item.is_text else item.numbers() for item in vectors]
    # The row names that remain from a subset say less than a column of ids does.
    if names and words.ends_in_id(names[0]) and row_names and len(set(columns[0])) == height > 2:
        row_names = None
    return frame_of_columns(names, columns, row_names, height)


def _row_names(source: Source, index: RValue) -> tuple[int, list[str | None] | None]:
    """The number of rows, and their names unless those only count from 1."""
    numbers = index.numbers() if index.is_numeric else np.zeros(0)
    if len(numbers) == 2 and np.isnan(numbers[0]):  # how R abbreviates 1:n
        return source.limit(abs(int(numbers[1])), "rows"), None
    height = source.limit(len(index.node.value), "rows")
    is_counted = index.is_numeric and np.array_equal(numbers, np.arange(1, height + 1))
    return height, None if is_counted else index.strings()


def _undropped(source: Source, names: list[str], items: list[Any]) -> tuple[list[str], list[Any]]:
    """--drop comes first, since a column can hold what no cell can."""
    dropped = list(source.options.get("drop") or ())
    if len(names) != len(items):
        raise source.error(f"{len(items)} columns have {len(names)} names")
    source.check_columns(dropped, names)
    source.dropped, source.options = dropped, {**source.options, "drop": ()}
    kept = [place for place, name in enumerate(names) if name not in dropped]
    return [names[place] for place in kept], [items[place] for place in kept]


def frame_of_columns(
    names: list[str], columns: list[Any], row_names: list[Any] | None, height: int
) -> RFrame:
    """A column is an array of numbers, or a list of strings and None."""
    if row_names is not None:
        names, columns = ["", *names], [row_names, *columns]
    spelled = _Words(may_be_names=len(columns) <= _MOST_IN_LISTS)
    cells = np.empty((len(columns), height + 1), np.int32)
    cells[:, 0] = spelled.of_texts(names)
    for row, column in zip(cells, columns, strict=True):
        row[1:] = (spelled.of_texts if isinstance(column, list) else spelled.of_numbers)(column)
    texts = [place for place, column in enumerate(columns) if isinstance(column, list)]
    kinds = np.frombuffer(spelled.kinds, np.uint8)
    listed = _Spellings(spelled.words) if spelled.has_floats else spelled.words
    has_row_names = row_names is not None
    return RFrame(cells.T.copy(), listed, kinds, _SMALL, has_row_names, texts, spelled.has_signs)


class _Spellings(Sequence[str]):
    """Words of which some are still floats. Spelling them all would take most of the reading."""

    def __init__(self, words: list[Any]) -> None:
        self._words = words

    def __len__(self) -> int:
        return len(self._words)

    def __getitem__(self, place: Any) -> Any:
        word = self._words[place]
        return list(map(str, word)) if isinstance(place, slice) else str(word)

    def __contains__(self, word: object) -> bool:
        return word in self._words


class _Words:
    def __init__(self, may_be_names: bool) -> None:
        self.may_be_names = may_be_names
        self.has_floats = self.has_signs = False
        self.words: list[Any] = [*map(str, range(_SMALL)), "NA"]
        self.kinds = bytearray([Kind.ZERO, Kind.ONE, *[Kind.COUNT] * (_SMALL - 2), Kind.MISSING])
        self.places: dict[Any, int] = {word: place for place, word in enumerate(self.words[:-1])}
        self.places[None] = _SMALL

    def of_texts(self, texts: list[Any]) -> Ints:
        places = {text: self._place(text and text.strip()) for text in dict.fromkeys(texts)}
        return np.fromiter(map(places.__getitem__, texts), np.int32, len(texts))

    def of_numbers(self, numbers: Any) -> Ints:
        is_small = (numbers >= 0) & (numbers < _SMALL)
        places: Ints = np.where(is_small, numbers, _SMALL).astype(np.int32)
        if len(rest := ((places != numbers) | ~is_small).nonzero()[0]):
            values, value_of_cell = np.unique(numbers[rest], return_inverse=True)
            new = self._of_values(values[values == values])
            places[rest] = np.append(new, _SMALL)[value_of_cell]  # NaN is sorted last
        return places

    def _of_values(self, values: Any) -> Ints:
        self.has_signs |= bool((values < 0).any())
        if self.may_be_names or (values == np.floor(values)).any():  # equal names share a word
            words = (shortest(each) for each in values.tolist())
            return np.array([self._place(word, Kind.COUNT) for word in words], np.int32)
        self.words += values.tolist()
        self.has_floats |= len(values) > 0
        self.kinds += bytes([Kind.COUNT]) * len(values)
        return np.arange(len(self.words) - len(values), len(self.words), dtype=np.int32)

    def _place(self, word: Any, kind: Kind | None = None) -> int:
        if word not in self.places:
            self.places[word] = len(self.words)
            self.words.append(word)
            self.kinds.append(kind or kind_of(word))
            if kind is None and self.kinds[-1] == Kind.COUNT:
                self.has_signs |= is_negative(word)
        return self.places[word]
