"""Tell a column of lists from decimal commas, from names like "Smith, John" and from remarks."""

import re
from collections.abc import Sequence
from enum import IntEnum

from seriatim.formats.deciding import words
from seriatim.formats.text.cells import BITS, Kind, kind_of
from seriatim.formats.text.list_cells import BRACKETS, is_missing, members_of, separator_of

Column = Sequence[str]


class Strength(IntEnum):
    NONE = 0
    SLIGHT = 1
    GOOD = 2
    HEADED = 3  # good, and under a heading such as "vote"


def is_list_heading(cell: str) -> bool:
    return separator_of([cell]) is None and not words.LISTS.isdisjoint(words.words_in(cell))


def evidence_of_lists(columns: Sequence[Column]) -> list[Strength]:
    """For each column of a sample, whose first row may be a header."""
    separators = [separator_of(column[1:]) or separator_of(column) for column in columns]
    if not any(separators):
        return [Strength.NONE] * len(columns)
    table = _Table(columns, separators)
    return [
        _Candidate(table, place, mark).evidence() if mark else Strength.NONE
        for place, mark in enumerate(separators)
    ]


class _Table:
    def __init__(self, columns: Sequence[Column], separators: list[str | None]) -> None:
        kinds = [{kind_of(cell) for cell in set(column[1:])} for column in columns]
        plain = {*BITS, Kind.EMPTY, Kind.MISSING}
        self.columns, self.last = columns, len(columns) - 1
        self.has_bits = sum(each <= plain and each != {Kind.EMPTY} for each in kinds) > 1
        self.numeric = [Kind.TEXT not in each for each in kinds]
        self.decimals = sum(map(all, zip(self.numeric, separators, strict=True)))
        self.has_key = len(set(columns[0][1:])) == len(columns[0]) - 1


class _Candidate:
    def __init__(self, table: _Table, place: int, separator: str) -> None:
        self.table, self.place, self.separator = table, place, separator
        self.heading, *below = table.columns[place]
        self.is_listed = separator_of([self.heading]) is not None  # and so no heading
        self.cells = {
            cell for cell in below + [self.heading] * self.is_listed if not is_missing(cell)
        }
        self.lists = [members_of(cell, separator) for cell in self.cells]
        self.shifts = _shifting_share(self.lists)
        self.is_long = max(map(len, self.lists), default=0) > 2
        self.has_blanks = any(", " in cell for cell in self.cells)
        self.follows_key = place > 0 and table.has_key
        self.values_beside = sum(table.numeric[1:]) - (place > 0 and table.numeric[place])

    def evidence(self) -> Strength:
        is_other = not words.NO_LISTS.isdisjoint(words.words_in(self.heading))
        if (is_other or words.REMARKS.search(self.heading)) and not self.is_listed:
            return Strength.NONE
        if self.table.numeric[self.place] and self.separator == ",":
            return self._against_decimals()
        return self._under_heading() if is_list_heading(self.heading) else self._by_cells()

    def _against_decimals(self) -> Strength:
        table = self.table
        if table.has_bits or not all(map(_could_be_ids, self.lists)):
            return Strength.NONE
        is_alone = table.decimals == 1 or "vote" in words.words_in(self.heading)
        if is_list_heading(self.heading) and is_alone:
            return Strength.HEADED if self.shifts else Strength.SLIGHT
        return Strength(self.place == table.last < 2 and table.has_key and self.shifts >= 1 / 3)

    def _under_heading(self) -> Strength:
        table, is_later = self.table, self.place > 0
        if table.has_bits:  # a 0/1 table, unless the lists are unmistakable
            return Strength(bool(self.shifts) and is_later and self.values_beside < table.last - 1)
        if self.shifts or self.separator == BRACKETS:
            return Strength.HEADED
        if is_later and not table.has_key:
            return Strength.NONE
        if self.is_long:
            return Strength.HEADED
        return Strength(not self.has_blanks and (is_later or not table.last))

    def _by_cells(self) -> Strength:
        table, shifts = self.table, self.shifts
        if table.has_bits:
            return Strength.NONE
        if self.separator == BRACKETS:
            return self._in_brackets()
        if self.values_beside >= max(table.last - 1, 2):
            return Strength.NONE
        is_prose = self.separator == "," and self.has_blanks
        if is_prose and not self.is_long:
            return Strength(self.follows_key and shifts >= 1 / 3)
        if shifts >= 1 / 5 and (table.has_key or self.is_long or self.place == 0):
            return Strength.GOOD
        is_uneven = len({len(each) for each in self.lists if len(each) > 1}) > 1
        return Strength(self.follows_key and not is_prose and bool(is_uneven or shifts))

    def _in_brackets(self) -> Strength:
        is_tuple = len(set(map(len, self.lists))) < 2 and any(c[:1] == "(" for c in self.cells)
        is_plain = not self.shifts and not re.search("['\",]", "".join(self.cells))
        return Strength.NONE if is_tuple or is_plain else Strength.GOOD


def _could_be_ids(members: list[str]) -> bool:
    """As those of "0,05", "-1,5" and "2,2" could not."""
    is_plain = all(re.fullmatch(r"0|[1-9]\d*", member) for member in members)
    return is_plain and len(set(members)) == len(members)


def _shifting_share(lists: list[list[str]]) -> float:
    """The share of members seen in several places of a list. The parts of a name keep theirs."""
    places: dict[str, set[int]] = {}
    for members in lists:
        for place, member in enumerate(members):
            places.setdefault(member, set()).add(place)
    return sum(len(each) > 1 for each in places.values()) / max(len(places), 1)
