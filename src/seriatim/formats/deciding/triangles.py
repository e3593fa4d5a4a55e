"""Where the labels and the numbers are, in text that holds a square of distances or one triangle.

Each way to take the first line and the first field is tried. Exactly one must fit.
"""

import re
from itertools import product
from typing import NamedTuple

import numpy as np

from seriatim._errors import brief, counted
from seriatim._native.csr import count_up, flagged, flags
from seriatim._native.memory import Flags, Floats
from seriatim.data.counts import ROUNDING
from seriatim.data.labels import Labels
from seriatim.data.squares import MOST_POINTS, check_point_count, same_labels
from seriatim.formats.building import distinct_labels
from seriatim.formats.deciding import lines
from seriatim.formats.deciding.rules import decided, new_plan
from seriatim.formats.grid import is_counter
from seriatim.formats.respelling import are_respelt
from seriatim.formats.text.cells import NUMBERS, Kind, decimal_marks, kind_of, kinds_in, values_of
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import Tokens

_MOST_TITLES = 5
_EXTRA_LINES = 100  # that a quick count allows for, beside a line for each point


class _Layout(NamedTuple):
    has_header: bool
    has_labels: bool
    shape: str  # "square", "lower" or "upper"
    size: int
    labels: list[str] | None


class _Text:
    """`numbers` has NaN wherever a cell is blank, missing, text or beyond the end of its line."""

    def __init__(self, source: Source, tokens: Tokens, delimiter: str) -> None:
        self.source, self.tokens = source, tokens
        fields, words = tokens.fields, tokens.words
        rows = fields.entry_rows()
        columns = count_up(len(rows)) - fields.indptr[rows]
        is_inner = flags(fields.indices[(rows > 0) & (columns > 0)], len(words))
        kinds = {
            word: kind_of(words[word])
            for word in {*fields.row(0).tolist(), *tokens.column(0).tolist()}
        }
        is_used = is_inner | flags(
            np.array([w for w, kind in kinds.items() if kind in NUMBERS], np.int32), len(words)
        )
        spelt = tokens.spell(used := flagged(is_used))
        values = np.full(len(words), np.nan)
        values[used] = values_of(spelt, decimal_marks(spelt, delimiter, source.is_sheet))
        self.is_text = np.zeros(len(words), np.bool_)
        # Words such as "no" and "x" are 0 and 1 in a table of finds, and not here.
        for word in {
            *kinds,
            *used[np.isin(values[used], (0, 1)) | np.isnan(values[used])].tolist(),
        }:
            kind = kind_of(words[word])
            if kind not in NUMBERS or np.isnan(values[word]):
                values[word] = np.nan
                self.is_text[word] = kind not in (Kind.EMPTY, Kind.MISSING) and words[word] != "-"
        shape = tokens.height, int(fields.lengths().max())
        self.numbers, self.has_text = np.full(shape, np.nan), np.zeros(shape, np.bool_)
        self.numbers[rows, columns] = values[fields.indices]
        self.has_text[rows, columns] = self.is_text[fields.indices]

    def body(self, has_header: bool, has_labels: bool) -> Floats:
        return self.numbers[int(has_header) :, int(has_labels) :]

    def refuse_text(self, has_header: bool, has_labels: bool) -> None:
        for row, column in np.argwhere(self.has_text[int(has_header) :, int(has_labels) :])[
            :1
        ].tolist():
            word = self.tokens.row(row + has_header)[column + has_labels]
            cell = f"cell {column + has_labels + 1}"
            cause = f"{cell} holds {brief(word)}, which is no number, or one of an unsure size"
            raise self.source.error(cause, self.tokens.line(row + has_header))


def square_in_text(source: Source, similarities: bool) -> tuple[Floats, Labels]:
    """Cells that the file leaves out are NaN."""
    count = sum(1 for _ in re.finditer(rb"\S[^\n]*", source.text))
    if count > MOST_POINTS + _EXTRA_LINES:  # before the numbers are parsed
        raise source.error(
            f"{count} lines are more than the limit of {MOST_POINTS} points for distances"
        )
    plan = decided(new_plan(source), (lines.delimiter, lines.comments))
    tokens = _without_margins(source, plan.lines)
    check_point_count(max(tokens.height, int(tokens.fields.lengths().max())) - 1)
    text = _Text(source, tokens, plan.delimiter)
    has_labels = (
        plan.has_labels if plan.has_labels is not None else text.has_text[1:, 0].any() or None
    )
    has_header = plan.has_header
    if has_header is None and (
        text.has_text[0, 1:].any() or (text.has_text[0, 0] and not has_labels)
    ):
        has_header = True
    text.refuse_text(has_header is not False, has_labels is not False)
    choices = (
        (False, True) if each is None else (bool(each),) for each in (has_header, has_labels)
    )
    fitting = [
        each
        for header, labels in product(*choices)
        if (each := _layout(text, header, labels, similarities))
    ]
    if plan.has_header is None and plan.has_labels is None and len(fitting) > 1:
        fitting = [each for each in fitting if _is_plausible(text, each)]
    if len(fitting) != 1:
        raise source.error(_fault(text, fitting, bool(has_header), bool(has_labels)))
    text.refuse_text(*(layout := fitting[0])[:2])
    if layout.labels is not None and "" in layout.labels:
        raise source.error(f"point number {layout.labels.index('') + 1} has no name")
    source.notes.insert(0, _described(layout))
    labels = distinct_labels(source, layout.labels, layout.size, "point")
    return _square(text.body(*layout[:2]), layout), labels


def _without_margins(source: Source, tokens: Tokens) -> Tokens:
    """Titles above a header, PHYLIP's count of the points, and columns that are wholly empty."""
    top = [
        [word for word in tokens.row(row) if word]
        for row in range(min(tokens.height, _MOST_TITLES + 1))
    ]
    alone = next((row for row, words in enumerate(top) if len(words) > 1), 0)
    if alone and Kind.TEXT in kinds_in(top[alone][1:]):
        source.leave_out(f"{counted(alone, 'line')} above the header left out")
        tokens = tokens.after(alone)
    elif top[0] == [str(tokens.height - 1)] and len(top) > 2 and kind_of(top[1][0]) is Kind.TEXT:
        source.leave_out("the number of points on the first line left out")
        tokens = tokens.after(1)
    fields = tokens.fields
    if "" not in tokens.row(0)[1:] and "" not in tokens.row(tokens.height - 1)[:1]:
        return tokens
    columns = count_up(len(fields.indices)) - fields.indptr[fields.entry_rows()]
    is_used = flags(columns[fields.indices != tokens.number_of("")], int(columns.max()) + 1)
    return tokens._replace(fields=fields.where(is_used[columns]), is_whole=False)


def _layout(text: _Text, has_header: bool, has_labels: bool, similarities: bool) -> _Layout | None:
    body, tokens = text.body(has_header, has_labels), text.tokens
    shape, longest = _shape(~np.isnan(body))
    if shape is None:
        return None
    size, labels = len(body), None
    # A triangle whose lines all have a number may lack the diagonal, and so one point's line.
    may_lack = shape != "square" and longest == size
    if has_labels:
        labels = tokens.spell(tokens.column(0))[int(has_header) :]
    if has_header:
        heading = tokens.row(0)
        while heading and not heading[-1]:
            heading.pop()
        if (labels := _all_names(heading, labels, size, shape if may_lack else None)) is None:
            return None
    if labels is not None:
        return _Layout(has_header, has_labels, shape, len(labels), labels)
    if may_lack and not _has_diagonal(body, shape, similarities):
        size += 1
    return _Layout(False, False, shape, size, None)


def _shape(is_filled: Flags) -> tuple[str | None, int]:
    """And the most numbers on one line. A square may have holes, which get their own error."""
    size, lengths = len(is_filled), is_filled.sum(axis=1)
    longest = int(lengths.max(initial=0))
    if size > 1 and longest in (size, size - 1):
        rising = np.arange(size) + 1 - (size - longest)
        if (
            np.array_equal(lengths, rising)
            and is_filled[:, :longest][np.tri(size, longest, longest - size, np.bool_)].all()
        ):
            return "lower", longest
        if np.array_equal(lengths, rising[::-1]):
            firsts, lasts = (
                is_filled.argmax(axis=1),
                is_filled.shape[1] - is_filled[:, ::-1].argmax(axis=1),
            )
            if (lasts - firsts == lengths)[lengths > 0].all():
                return "upper", longest
    width = int(np.flatnonzero(is_filled.any(axis=0)).max(initial=-1)) + 1
    if size == longest == 1:
        return "lower", 1
    return "square" if size and width == size else None, longest


def _all_names(
    heading: list[str], rows: list[str] | None, size: int, lacking: str | None
) -> list[str] | None:
    """Of the points. `lacking` is the kind of a triangle that may be without its diagonal."""
    if rows is None:
        names = heading[1:] if heading[:1] == [""] else heading
        return names if len(names) == size or (lacking and len(names) == size + 1) else None
    for names in (heading[1:], heading):  # with a corner cell, and without
        if names == rows or are_respelt(rows, names):
            return rows
        if lacking == "lower" and rows in (names[1:], [*names[1:], rows[-1]]):
            return [names[0], *rows]
        if lacking == "upper" and rows in (names[:-1], [rows[0], *names[:-1]]):
            return [*rows, names[-1]]
        if len(names) == size and is_counter(rows) and not any(map(str.isdigit, names)):
            return names  # the rows are only numbered
    return None


def _has_diagonal(body: Floats, shape: str, similarities: bool) -> bool:
    """Whether a triangle's long side is all 0; or for similarities, all the greatest number."""
    side = (
        body.diagonal()
        if shape == "lower"
        else body[np.arange(len(body)), np.isnan(body).argmin(axis=1)]
    )
    least, most = np.nanmin(body), np.nanmax(body)
    return bool(np.abs(side - (most if similarities else 0)).max() <= ROUNDING * max(most, -least))


def _is_plausible(text: _Text, layout: _Layout) -> bool:
    """Numbers are labels only if they are different whole numbers, and the corner is no number.

    A square has no hole, unless that is its whole diagonal.
    """
    holes = np.isnan(text.body(*layout[:2])[:, : layout.size])
    if layout.shape == "square" and holes.any() and not np.array_equal(holes, np.eye(layout.size)):
        return False
    if layout.labels is None:
        return not text.has_text.any()
    if layout.has_header and layout.has_labels and not np.isnan(text.numbers[0, 0]):
        if len(text.tokens.row(0)) == len(text.tokens.row(text.tokens.height - 1)):
            return False
    names = layout.labels
    return (
        len(set(names)) == len(names)
        and all(name.isdigit() or kind_of(name) not in NUMBERS for name in names if name)
        and all(names)
    )


def _fault(text: _Text, fitting: list[_Layout], has_header: bool, has_labels: bool) -> str:
    if fitting:
        return (
            "it is unclear whether the numbers at its edge are labels; pass --header or "
            "--no-header, and --row-labels or --no-row-labels"
        )
    is_filled = ~np.isnan(text.body(has_header, has_labels))
    if has_header and has_labels and _shape(is_filled)[0]:
        rows = text.tokens.spell(text.tokens.column(0))[1:]
        heading = [name for name in text.tokens.row(0) if name]
        same_labels(rows, heading[max(len(heading) - len(rows), 0) :])  # for its error
    lengths = is_filled.sum(axis=1)
    least, most = int(lengths.min(initial=len(text.numbers[0]))), int(lengths.max(initial=0))
    numbers = f"{least} to {most}" if least < most else most
    found = f"{counted(len(lengths), 'line')} of {numbers} numbers"
    return f"distances need a square or one triangle, and this has {found}"


def _square(body: Floats, layout: _Layout) -> Floats:
    size = layout.size
    if layout.shape == "square":
        return np.array(body[:, :size], order="C")
    square, numbers = np.full((size, size), np.nan), body[~np.isnan(body)]
    has_diagonal = 2 * len(numbers) == size * (size + 1)
    lower = np.tri(size, k=has_diagonal - 1, dtype=np.bool_)
    square[lower if layout.shape == "lower" else lower.T] = numbers
    return square


def _described(layout: _Layout) -> str:
    sides = [side for side, has in zip(("row", "column"), layout[:2], strict=True) if has]
    return (
        f"labels from the first {' and '.join(sides)}"
        if sides
        else "no labels, so the points are numbered from 0"
    )
