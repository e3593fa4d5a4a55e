"""A rectangle of cells, and the profile of one of its rows or columns."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seriatim._native.csr import count_up, flagged, flags
from seriatim._native.memory import Flags, Floats, Ints
from seriatim.formats.text.cells import BITS, Kind, Kinds, is_among, kinds_of, values_of
from seriatim.formats.text.source import RFrame
from seriatim.formats.text.tokens import Tokens

_SORTING = 100  # sorting a cell takes about as long as scanning this many words
_ROUNDING = 0.011  # shares that were rounded to whole percents may add up to 99 or 101


class Grid(NamedTuple):
    """Word numbers, with the file's line of each row and field of each column."""

    cells: Ints
    lines: Ints
    fields: Ints
    words: Sequence[str]
    kinds: Kinds  # by word
    holds_text: Flags | None = None  # by field: whether it may, below the first line

    @staticmethod
    def of(tokens: Tokens, frame: RFrame | None = None) -> "Grid":
        """Every line must be as long as the first."""
        cells = tokens.fields.indices.reshape(tokens.height, -1)
        fields = np.arange(1, cells.shape[1] + 1, dtype=np.int32)
        if frame is None:
            kinds = kinds_of(tokens.words)
            texts = np.asarray((kinds == Kind.TEXT)[cells[1:]].any(axis=0))
        else:
            kinds, texts = frame.kinds, flags(np.array(frame.text_columns, np.int32), len(fields))
        return Grid(cells, tokens.line_numbers, fields, tokens.words, kinds, texts)

    @property
    def width(self) -> int:
        return len(self.fields)

    def spell(self, cells: Ints) -> list[str]:
        return list(map(self.words.__getitem__, cells.tolist()))

    def where(self, *kinds: Kind) -> Flags:
        """Whether each cell is of one of `kinds`."""
        return is_among(self.kinds, kinds)[self.cells]

    def text_columns(self) -> Ints:
        """Those with a cell of text."""
        places = count_up(self.width)
        if self.holds_text is not None:
            on_top = self.cut(slice(1)).where(Kind.TEXT).any(axis=0)
            places = flagged(self.holds_text[self.fields - 1] | on_top)
        found: Ints = places[self.cut(slice(None), places).where(Kind.TEXT).any(axis=0)]
        return found

    def cut(self, rows: slice, columns: slice | Ints = slice(None)) -> "Grid":
        if not isinstance(columns, slice) and len(columns) and (np.diff(columns) == 1).all():
            columns = slice(columns[0], columns[-1] + 1)  # a view, not a copy
        cells = self.cells[rows][:, columns]
        return self._replace(cells=cells, lines=self.lines[rows], fields=self.fields[columns])

    def without(self, columns: Ints) -> "Grid":
        return self.cut(slice(None), np.delete(np.arange(self.width, dtype=np.int32), columns))

    def with_last_column(self, words: list[str]) -> "Grid":
        """With one more column, of text."""
        numbers = np.arange(len(self.words), len(self.words) + len(words), dtype=np.int32)
        return Grid(
            np.column_stack((self.cells, numbers)),
            self.lines,
            np.append(self.fields, self.fields[-1] + 1),
            [*self.words, *words],
            np.append(self.kinds, np.full(len(words), Kind.TEXT, np.uint8)),
        )


class Profile:
    """Some cells of a grid, as a rule sees them. Each fact is worked out once, if it is asked."""

    def __init__(self, grid: Grid, cells: Ints) -> None:
        self.grid, self.cells, self.size = grid, cells, cells.size

    @cached_property
    def kinds(self) -> Kinds:
        return self.grid.kinds[self.cells]

    @cached_property
    def _used(self) -> Ints:
        if _SORTING * self.size < len(self.grid.words):
            rising = np.sort(self.cells, axis=None)  # `np.unique` would import `numpy.ma`
            return rising[np.diff(rising, prepend=-1) > 0]
        is_used = np.zeros(len(self.grid.words), np.bool_)
        is_used[self.cells] = True
        return is_used.nonzero()[0].astype(np.int32)

    @cached_property
    def _seen(self) -> frozenset[int]:
        return frozenset(np.bincount(self.grid.kinds[self._used]).nonzero()[0].tolist())

    def has(self, *kinds: Kind) -> bool:
        return not self._seen.isdisjoint(kinds)

    def only(self, *kinds: Kind) -> bool:
        return self._seen.issubset(kinds)

    def mostly(self, *kinds: Kind) -> bool:
        return 2 * int(is_among(self.kinds, kinds).sum()) > self.size

    @cached_property
    def words(self) -> list[str]:
        return self.grid.spell(self.cells)

    @property
    def is_distinct(self) -> bool:
        return len(self._used) == self.size

    @property
    def are_repeated_bits(self) -> bool:
        """Zeros and ones that repeat are values, whatever stands beside them."""
        return self.only(*BITS) and not self.is_distinct

    @cached_property
    def sizes(self) -> Floats:
        """The different values among the cells that are numbers."""
        values = values_of(self.grid.spell(self._used[self.grid.kinds[self._used] != Kind.MISSING]))
        return values[np.isfinite(values)]

    @cached_property
    def numbers(self) -> Floats:
        """The value of each cell, or NaN."""
        return values_of(self.grid.spell(self._used))[np.searchsorted(self._used, self.cells)]

    @property
    def known_numbers(self) -> Floats:
        """With NaN also for a number that --na marks as missing."""
        return np.where(self.kinds == Kind.MISSING, np.nan, self.numbers)

    @property
    def are_naturals(self) -> bool:
        """Whether all are written as whole numbers, without a sign or decimals."""
        return all(word.isascii() and word.isdigit() for word in self.grid.spell(self._used))

    @cached_property
    def steps(self) -> set[float]:
        return set(np.diff(self.numbers).tolist())

    @property
    def is_monotone(self) -> bool:
        return all(step >= 0 for step in self.steps) or all(step <= 0 for step in self.steps)

    @property
    def are_ordered_or_complete(self) -> bool:
        """Whether these numbers are sorted, or are all those of a range in any order."""
        return self.is_monotone or (self.is_distinct and bool(np.ptp(self.numbers) < self.size))

    @cached_property
    def are_shares(self) -> bool:
        """Whether every row of these cells adds up to 1, or every row to 100."""
        sums = np.nan_to_num(self.numbers, posinf=0, neginf=0).sum(axis=1)
        is_whole = any(np.allclose(sums, whole, rtol=_ROUNDING) for whole in (1, 100))
        return len(sums) > 2 and self.has(Kind.COUNT) and is_whole

    @property
    def counts_rows(self) -> bool:
        """Whether these are the row numbers that pandas and R write."""
        return is_counter(self.grid.spell(self.cells[:2])) and is_counter(self.words)


def is_counter(words: list[str]) -> bool:
    """Whether they count up by one, from 0 or 1."""
    return words[:1] in (["0"], ["1"]) and all(
        word == str(number) for number, word in enumerate(words, int(words[0]))
    )
