"""The choices that a reader cannot always make from the file alone."""

from collections.abc import Callable, Sequence
from typing import Literal, TypedDict

MAX_SIZE = 100_000_000  # rows, columns or vertices
MAX_LINE_BYTES = 1 << 28
MAX_UNPACKED_BYTES = 1 << 30


class ReadOptions(TypedDict, total=False):
    """Keyword arguments of `read_matrix` and `read_graph`; each has a flag of the same name."""

    header: bool | None
    row_labels: bool | None
    delimiter: str | None
    drop: Sequence[str]
    missing: Literal["absent", "present", "unknown"] | None
    na: str | float | Sequence[str | float] | None
    above: float | None
    levels: bool
    shares: bool
    weights_column: str | None
    sheet: str | int | None
    encoding: str | None
    max_size: int | None
    max_bytes: int | None
    progress: Callable[[str, int, int], None] | None


def wants_levels(options: ReadOptions) -> bool:
    return bool(options.get("levels") or options.get("shares"))
