"""Lists and grids as lines of text."""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from seriatim._native.memory import Integers
from seriatim._text import clipped, printable
from seriatim.data.labels import Selection, pick

_HEAD, _TAIL = 24, 6
_SHORT_LABEL = 40
_BATCH = 2048  # lines


class Listing(NamedTuple):
    """`short` is for a screen: long lists lose their middle, and long labels their end.

    `both` is whether the order of a table's other side is listed too.
    """

    short: bool
    both: bool = False

    def label(self, label: object) -> str:
        return clipped(label, _SHORT_LABEL) if self.short else printable(label)

    def labels(self, labels: list[Any]) -> list[str]:
        """As `label` for each. One test of them all is far quicker."""
        texts = list(map(str, labels))
        is_plain = not self.short and "".join(texts).isprintable()
        return texts if is_plain else list(map(self.label, labels))

    def lines(self, count: int, lines: Callable[[slice], list[str]]) -> Iterator[str]:
        """The `count` lines of a list, indented."""
        if self.short and count > _HEAD + _TAIL + 10:
            gap = f"... {count - _HEAD - _TAIL} more, all in the JSON"
            shown = [*lines(slice(_HEAD)), gap, *lines(slice(count - _TAIL, count))]
        else:
            shown = lines(slice(count))
        return map("  ".__add__, shown)

    def names(self, selection: Selection) -> Iterator[str]:
        return self.lines(selection.size, lambda part: self.labels(selection.names(part)))

    def spans(
        self, members: Selection, starts: Integers, ends: Integers, drawn: bool
    ) -> Iterator[str]:
        """A line "name  [start, end]" for each member, in order of start; if `drawn`, a bar too."""
        by_start = starts.argsort(kind="stable")
        starts, ends = starts[by_start], ends[by_start]

        def lines(part: slice) -> list[str]:
            names = self.labels(members.names(by_start[part]))
            texts = _span_lines("", *_field(names), starts[part], ends[part])
            if not drawn:
                return texts
            pairs = zip(starts[part].tolist(), ends[part].tolist(), strict=True)
            bars = (" " * start + "=" * (end - start + 1) for start, end in pairs)
            return aligned(list(zip(texts, bars, strict=True)))

        if self.short or drawn:
            return self.lines(len(by_start), lines)
        # Twice as quick on a long list: measure the names as they lie in memory, and then sort
        # and write them a few at a time, while they stay in the processor's cache.
        names, width = _field(self.labels(members.names()))
        return chain.from_iterable(
            _span_lines("  ", pick(names, by_start[part]), width, starts[part], ends[part])
            for part in (slice(at, at + _BATCH) for at in range(0, len(by_start), _BATCH))
        )

    def inline(self, selection: Selection, label: Callable[[object], str] | None = None) -> str:
        """Labels on one line."""
        if self.short and selection.size > _HEAD:
            head = self.inline(selection.take(slice(_TAIL)), label)
            return f"{head}, ... ({selection.size} in all)"
        return ", ".join(map(label or self.label, selection.names()))


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Each column padded to its widest cell."""
    padded = map(_padded, zip(*rows, strict=True))
    return ["  ".join(row).rstrip() for row in zip(*padded, strict=True)]


def _field(names: list[str]) -> tuple[list[str], int]:
    """The names and the width for `%` to pad them to. It can measure only ASCII."""
    if "".join(names).isascii():
        return names, max(map(len, names), default=0)
    return list(_padded(names)), 0


def _span_lines(
    indent: str, names: list[str], width: int, starts: Integers, ends: Integers
) -> list[str]:
    """One `%` for all the lines is quickest."""
    cells: list[object] = [None] * (3 * len(names))
    cells[0::3], cells[1::3], cells[2::3] = names, starts.tolist(), ends.tolist()
    return (f"{indent}%-{width}s  [%d, %d]\n" * len(names) % tuple(cells)).split("\n")[:-1]


def _padded(column: Sequence[str]) -> Iterator[str]:
    widths = list(map(_display_width, column))
    widest = max(widths, default=0)
    return (cell + " " * (widest - width) for cell, width in zip(column, widths, strict=True))


def _display_width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    return len(text) + wide - sum(unicodedata.combining(char) > 0 for char in text)
