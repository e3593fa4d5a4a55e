"""Last lines that are no data."""

import re

import numpy as np

from seriatim._errors import brief, counted
from seriatim.formats.deciding import words
from seriatim.formats.deciding.pairs import is_written
from seriatim.formats.deciding.sample import SAMPLE_LINES
from seriatim.formats.grid import Profile
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import BITS, Kind, is_number, kind_of, kinds_in, values_of
from seriatim.formats.text.tokens import Tokens

_MOST_FOOTERS = 10
_SIGNS = r"\w ?[:\uff1a](\s|$|[^\x00-\x7f])", r"^[*†‡©※]"  # a caption's colon, a note's mark
_MORE_WORDS = 4  # than any label has, which make a last line prose
_NO_VALUES = Kind.EMPTY, Kind.MISSING


def footers(plan: Plan) -> None:
    """Last lines without values, whose text is unlike the labels, are left out with a warning."""
    tokens = plan.lines
    start = tokens.height
    while start > max(tokens.height - _MOST_FOOTERS, 2) and _may_be_footer(plan, start - 1):
        start -= 1
    end = start  # of the data, before any rows of nothing but NA
    for row in range(start, tokens.height):
        if not (cells := _filled(tokens.row(row))):
            continue
        text = " ".join(cells) if plan.delimiter == " " else cells[0]
        if _is_footer(plan, text, row, end):
            _leave_out(plan, text, row, end)
            return
        end = row + 1


def _leave_out(plan: Plan, text: str, row: int, end: int) -> None:
    if is_written(plan.source, plan.heading):  # by --output, whose labels can be anything
        _doubt_line(plan, row, "may be a footer")
        return
    count = plan.lines.height - row - 1
    more = f" and {counted(count, 'line')} after it" if count else ""
    plan.source.leave_out(f"the footer {brief(text, 40)}{more} left out", is_doubt=True)
    plan.lines = plan.lines.head(end)


def _doubt_line(plan: Plan, row: int, cause: str) -> None:
    text = brief(", ".join(filter(None, plan.lines.row(row))), 40)
    plan.source.doubt(f"line {plan.lines.line(row)} ({text}) is read as data, but {cause}")


def _filled(cells: list[str]) -> list[str]:
    return [cell for cell in cells if kind_of(cell) not in _NO_VALUES]


def _may_be_footer(plan: Plan, row: int) -> bool:
    """It begins with text. In a table it has no values, and in pairs no name that is used above."""
    cells = plan.lines.row(row)
    kinds = [kind for kind in kinds_in(cells) if kind not in _NO_VALUES]
    if kinds[:1] != [Kind.TEXT]:
        return not (kinds or plan.label_columns)
    is_captioned = any(re.search(sign, cells[0]) for sign in _SIGNS)
    if plan.label_columns:
        if any(_has_caption(plan, each) for each in range(max(row - _MOST_FOOTERS, 2), row + 1)):
            return _has_new_names(plan, row, 1)  # a year or a count after it can be a name too
        is_phrase = is_captioned or " " in cells[0]
        return plan.delimiter != " " and is_phrase and _has_new_names(plan, row)
    if len(kinds) == 1:
        return True
    if set(kinds) == {Kind.TEXT} and len(kinds) < len(cells) and _writes_zeros(plan, 2):
        return True
    is_sentence = plan.delimiter == " " and 2 * kinds.count(Kind.TEXT) > len(kinds) > 2
    is_remark = len(kinds) == 2 and is_captioned and len(plan.lines.row(0)) > 3
    return set(kinds).isdisjoint(BITS) and (is_sentence or is_remark)


def _has_caption(plan: Plan, row: int) -> bool:
    """Whether it begins like "Compiled:" or "Total edges: 3", and the first line does not."""
    tokens = plan.lines
    if not any(cell.endswith(":") for cell in tokens.row(row)[:2]):
        return False  # before `widths`, which goes through the whole file
    count = 2 if plan.delimiter == " " and tokens.widths()[row] > 2 else 1
    first, own = (any(cell.endswith(":") for cell in tokens.row(at)[:count]) for at in (0, row))
    return own and not first and _has_new_names(plan, row, 1)


def _has_new_names(plan: Plan, row: int, count: int = 2) -> bool:
    fields = plan.lines.fields
    above = fields.indices[: fields.indptr[row]]
    names = fields.row(row)[:count]
    return not any((above == name).any() for name in names if plan.lines.words[name])


def _is_footer(plan: Plan, text: str, row: int, end: int) -> bool:
    """`text` is on `row`, and the data would be the rows before `end`."""
    tokens = plan.lines
    labels = tokens.spell(tokens.head(end).column(0)[-SAMPLE_LINES:])
    most_words = max(len(label.split()) for label in labels)
    if len(text.split()) >= most_words + _MORE_WORDS or _has_new_sign(text, labels):
        return True
    if words.stem(text) in map(words.stem, labels):
        return False
    longest = max(map(len, labels[1:]))
    # Some scripts put no blanks between words.
    is_longer = len(text) > (longest if len(text.split()) > most_words else 2 * longest)
    is_apart = row > end or (
        tokens.line(row) - tokens.line(row - 1) > 1
        and tokens.line(row - 1) - tokens.line(0) == row - 1
    )
    if not plan.label_columns and _writes_zeros(plan, end):
        return is_apart or is_longer
    # In a list of pairs, the length of one name says too little.
    is_series = len(labels) > 3 and len(set(map(words.stem, labels[1:]))) == 1
    is_outside = is_series and len(text.split()) > 2 and not plan.label_columns
    return is_longer and (is_apart or is_outside)


def _has_new_sign(text: str, labels: list[str]) -> bool:
    return any(
        re.search(sign, text) and not any(re.search(sign, label) for label in labels)
        for sign in _SIGNS
    )


def _writes_zeros(plan: Plan, end: int) -> bool:
    """Whether no cell above is empty, so that a line without values is unlike every row."""
    above = plan.lines.head(end).after(1)
    kinds = set(map(kind_of, above.spell(above.distinct(above.head(SAMPLE_LINES).fields.indices))))
    has_zeros = not kinds.isdisjoint((Kind.ZERO, Kind.NO))
    return has_zeros and bool((above.filled().lengths() == above.widths()).all())


def empty_last_row(plan: Plan) -> None:
    """A last row that alone is mostly empty, and has no label like the others, gets a warning."""
    values = plan.values
    last_row = Profile(values, values.cells[-1:])
    if len(values.cells) < 3 or not last_row.mostly(Kind.EMPTY) or last_row.has(*BITS):
        return
    *labels, last = plan.row_names() or [""]
    is_new = bool(labels) and words.shape(last) not in map(words.shape, labels)
    if is_new and _writes_zeros(plan, plan.lines.height - 1):
        plan.source.doubt(f"{brief(last, 40)} is read as a row, but may be a footer")


def odd_last_line(plan: Plan) -> None:
    """A last line whose names are unlike all others, or with the values' sum, gets a warning."""
    tokens, row = plan.lines, plan.lines.height - 1
    if row < 3 or len(last := tokens.row(row)[:2]) < 2 or Kind.TEXT not in kinds_in(last):
        return
    above = [cells[:2] for cells in tokens.head(row).after(max(row - SAMPLE_LINES, 0)).rows()]
    stems = {words.stem(cells[0]) for cells in above}
    is_outside = len(stems) == 1 and "#" in min(stems) and words.stem(last[0]) not in stems
    is_outside = is_outside and " " in "".join(last)
    has_no_digits = not any(re.search(r"\d", name) for cells in above for name in cells)
    is_outside |= has_no_digits and any(re.fullmatch(r"\d[\d./-]*", name) for name in last)
    are_new = all(last) and _has_new_names(plan, row)
    if are_new and _sums_the_values(tokens):
        _doubt_line(plan, row, "holds the sum of the others")
    elif (are_new and is_outside) or all(is_number(name) for cells in above for name in cells):
        _doubt_line(plan, row, "may be a footer")


def _sums_the_values(tokens: Tokens) -> bool:
    """Whether the last line's third field does."""
    if tokens.fields.lengths().min() < 3:
        return False
    cells, spelled = tokens.renumbered(tokens.column(2))
    values = values_of(list(spelled))[cells]
    if not np.isfinite(values).all():
        return False
    return bool(values[-1] > 1 and np.isclose(values[:-1].sum(), values[-1]))
