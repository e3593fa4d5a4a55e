"""What the readers of the three kinds of workbook have in common."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from seriatim._errors import brief
from seriatim.formats.text.sheet_cells import Merged
from seriatim.formats.text.source import Source


class Book(Protocol):
    names: list[str]  # of its sheets

    def rows(self, name: str) -> Iterator[Sequence[object]]:
        """From the sheet's first row and column. A cell with an error gives that error's text."""

    def inspect(self, name: str) -> list[Merged]:
        """Refuse or doubt the cells that hold no true value, and return the merged ones."""


def refuse_uncalculated(source: Source, cell: str) -> None:
    raise source.error(
        f"cell {brief(cell)} holds a formula that was never calculated; "
        "open the workbook, recalculate it and save it again"
    )


def doubt_errors(source: Source, errors: Iterable[tuple[str, str]]) -> None:
    """Among values an error is refused later, but it would pass for a name. #N/A is missing."""
    for cell, error in errors:
        if error != "#N/A":
            source.doubt(f"cell {brief(cell)} holds the error {brief(error)}")
            return
