"""What was decided about a file that does not say how it is to be read."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from seriatim._native.csr import count_up
from seriatim._native.memory import Ints
from seriatim.data.labels import kept_apart
from seriatim.formats.grid import Grid, Profile
from seriatim.formats.text.cells import NUMBERS, Kind
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import Tokens


@dataclass
class Plan:
    """Flags fix some fields, the rules in deciding/rules.py fill in the rest, and a reader follows.

    The source has what was left out and why, and the encoding and sheet.
    """

    source: Source
    delimiter: str = " "
    has_header: bool | None = None
    has_labels: bool | None = None  # in the first column; in a list of pairs, an index there
    header_height: int = 0
    label_columns: list[int] = field(default_factory=list)  # in a list of pairs, both names
    value_columns: Ints = field(default_factory=lambda: count_up(0))
    separator: str = ","  # of the members, in a column of lists
    has_two_modes: bool = False  # whether the two fields of an edge number different vertices
    lines: Tokens = field(init=False)  # those that hold data; in a table, the header too
    grid: Grid = field(init=False)  # of a table
    # What an earlier rule found, for a later one.
    heading: list[str] = field(default_factory=list)  # the header of a list of pairs
    total_columns: list[int] = field(default_factory=list)
    marks: dict[int, str] = field(default_factory=dict)  # by line
    sizes: tuple[int, int, int] | None = None  # the declared rows and columns, and their line
    _profiles: dict[tuple[int, int], Profile] = field(default_factory=dict)

    @property
    def body(self) -> Grid:
        return self.grid.cut(slice(self.header_height, None))

    @property
    def values(self) -> Grid:
        return self.body.cut(slice(None), self.value_columns)

    def column(self, column: int) -> Profile:
        """Below the header."""
        if (key := (self.header_height, column)) not in self._profiles:
            self._profiles[key] = Profile(self.grid, self.grid.cells[key[0] :, column])
        return self._profiles[key]

    def without(self, columns: Sequence[int]) -> Ints:
        """The other columns of values."""
        return self.value_columns[~np.isin(self.value_columns, columns)]

    def row_names(self) -> list[str] | None:
        levels = [self.column(column).words for column in self.label_columns]
        return joined(levels) if levels else None

    def headings(self) -> list[str]:
        """One for each column of the grid; empty without a header."""
        levels = [self.grid.spell(row) for row in self.grid.cells[: self.header_height]]
        if len(levels) < 2:
            return levels[0] if levels else [""] * self.grid.width
        if not levels[-1][-1] and len(levels) > 2:  # the last row names the index
            index = [name for name in levels.pop() if name]
        else:
            index = levels[-1][: int(0 in self.label_columns)]
        return index + joined([level[len(index) :] for level in levels])

    def column_keys(self) -> list[str]:
        """What --drop and messages call each column of the grid."""
        start, headings = int(0 in self.label_columns), self.headings()
        keys = kept_apart(headings[start:]) if self.header_height else range(len(headings) - start)
        return headings[:start] + [str(key) for key in keys]

    def named_columns(self) -> list[int]:
        """Those that --drop and --weights-column take out of the question."""
        names = dict.fromkeys(self.source.options.get("drop") or (), "drop")
        if (weights := self.source.options.get("weights_column")) is not None:
            names[weights] = "take weights from"
        places = {key: column for column, key in enumerate(self.column_keys())} if names else {}
        for name, purpose in names.items():
            self.source.check_columns([name], places, purpose)
        return [places[name] for name in names]

    def numbered_factors(self) -> list[int]:
        """Columns of numbers that R stores as a factor or as text, unlike most of the others."""
        if (frame := self.source.frame) is None:
            return []
        texts = np.flatnonzero(np.isin(self.grid.fields - 1, frame.text_columns)).tolist()
        found = []
        for column in texts:
            own = Profile(self.grid, self.grid.cells[1:, column])
            # A footer's text or a decimal comma also makes R store counts as text.
            whole = Profile(self.grid, frame.cells[1:, self.grid.fields[column] - 1])
            is_numbers = own.only(*NUMBERS) and own.has(Kind.COUNT) and not whole.has(Kind.TEXT)
            if is_numbers and "," not in "".join(own.words):
                found.append(column)
        return found if len(found) <= self.grid.width - len(texts) else []


def joined(levels: Sequence[list[str]]) -> list[str]:
    """One name from all levels. A blank in an outer level repeats the name before it."""
    if len(levels) == 1:
        return levels[0]
    outer = [carried_on(level) for level in levels[:-1]]
    return [" / ".join(filter(None, parts)) for parts in zip(*outer, levels[-1], strict=True)]


def carried_on(level: list[str]) -> list[str]:
    last = ""
    return [last := name or last for name in level]
