"""What the user calls a result's rows and columns."""

from collections.abc import Callable
from decimal import ROUND_FLOOR, Context, Decimal
from functools import cached_property
from typing import Any

from seriatim._native.memory import Floats
from seriatim.data.counts import Counts
from seriatim.data.levels import Levels
from seriatim.data.matrix import levels_in_rows
from seriatim.data.members import Member

_FEWEST_DIGITS = 2  # of a share, as tables of percentages print them


class Terms:
    """The nouns for a result's `column`s, which it orders, and for its `row`s.

    A `curve` is the row or column of the user's table that such a row comes from. It is the row
    itself, unless the rows are levels. `transpose` is whether the curves are the table's columns.
    """

    def __init__(self, asked: object, transpose: bool) -> None:
        self.levels = levels_in_rows(asked)
        self.transpose = self.levels.transpose if self.levels else transpose
        self.curve, self.column = self.as_given("row", "column")
        if isinstance(asked, Levels):
            if asked.table._nouns:
                self.curve, self.column = self.as_given(*asked.table._nouns)
        elif nouns := getattr(asked, "_nouns", None):
            self.curve, self.column = nouns
        self.are_rankings = self.levels is not None and self.curve == "ballot"
        self.row = "top set" if self.are_rankings else "level" if self.levels else self.curve

    def as_given(self, of_rows: Any, of_columns: Any) -> tuple[Any, Any]:
        """A pair about the result's rows and columns, as one about the table's; or the reverse."""
        return (of_columns, of_rows) if self.transpose else (of_rows, of_columns)

    def nouns(self, member: Member) -> tuple[str, str]:
        """For one such member, and for several."""
        if member is Member.VERTEX:
            return "vertex", "vertices"
        noun = {Member.ROW: self.row, Member.WHOLE_ROW: self.curve}.get(member, self.column)
        return noun, f"{noun}s"

    def filled(self, text: str) -> str:
        ones = "approvals" if "ballot" in (self.row, self.column) else "ones"
        return text.format(row=self.row, column=self.column, curve=self.curve, ones=ones)

    def row_name(self, label: Any, spelt: Callable[[object], str]) -> str:
        if self.levels is None:
            return spelt(label)
        curve, values = spelt(label[0]), self._values_of(label[0])
        if curve.isdigit():  # or "2 ≥ 3" would read as arithmetic
            curve = f"{self.curve} {curve}"
        if self.are_rankings:
            return f"{curve}, top {int((values >= label[1]).sum())}"
        if self.levels.are_shares:
            return f"{curve} ≥ {_cut_short(label[1], values[values < label[1]].max(initial=0))}"
        return f"{curve} ≥ {label[1]}"

    @cached_property
    def counts(self) -> Counts:
        """With a row for each curve."""
        assert self.levels is not None
        return self.levels.by_curve()

    def _values_of(self, curve: Any) -> Floats:
        indptr, place = self.counts.pattern.indptr, self._curve_places[curve]
        return self.counts.values[indptr[place] : indptr[place + 1]]

    @cached_property
    def _curve_places(self) -> dict[Any, int]:
        return {curve: place for place, curve in enumerate(self.counts.rows)}


class BallTerms(Terms):
    """For distances, whose points get ordered, and whose rows in a no are balls."""

    def __init__(self, similarities: bool) -> None:
        super().__init__(None, False)
        self.similarities = similarities
        self.row, self.curve, self.column = "ball", "row", "point"

    def filled(self, text: str) -> str:
        what = "similarities rises" if self.similarities else "distances falls"
        falling = f"row of {what} as it leaves the diagonal"
        return super().filled(text.replace("{falling}", falling))

    def row_name(self, label: Any, spelt: Callable[[object], str]) -> str:
        point, radius = label
        return (
            f"similarity to {spelt(point)} ≥ {radius}"
            if self.similarities
            else f"within {radius} of {spelt(point)}"
        )


def _cut_short(share: float, below: float) -> str:
    """But never so far that it would take in the level below."""
    for digits in range(_FEWEST_DIGITS, 16):
        if (cut := float(Context(digits, ROUND_FLOOR).plus(Decimal(repr(share))))) > below:
            return f"{cut:.15g}"
    return str(share)
