"""Places in a sheet. Rows and columns count from 0."""

from typing import NamedTuple


def cell_name(row: int, column: int) -> str:
    """Such as B2."""
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row + 1}"


class Merged(NamedTuple):
    """Cells of a sheet that show as one, with the first one's value."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def size(self) -> int:
        return max(self.bottom - self.top + 1, 0) * max(self.right - self.left + 1, 0)

    @property
    def name(self) -> str:
        return f"{cell_name(self.top, self.left)}:{cell_name(self.bottom, self.right)}"
