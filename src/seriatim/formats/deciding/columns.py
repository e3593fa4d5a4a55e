"""Columns of a table that hold no values: labels that do not stand first, remarks, places."""

import re

from seriatim._errors import brief
from seriatim._native.csr import count_up, flagged
from seriatim.formats.deciding import words
from seriatim.formats.grid import Profile
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import Kind
from seriatim.formats.text.escapes import PLACE_HEADINGS

_WORD = re.compile(r"[^\W\d_]{3}|[\u2e80-\ud7ff]{2}")  # two characters make a word in East Asia
_PATH = re.compile(r"[;|]|\w ?> ?[^\W\d]|\b[a-z]__")  # through a hierarchy, such as a taxonomy


def _text_columns(plan: Plan) -> list[int]:
    texts: list[int] = plan.value_columns[plan.values.text_columns()].tolist()
    return texts


def estimated_places(plan: Plan) -> None:
    """The last three columns or rows are left out, if `estimate --sorted` added them."""
    grid, count, source = plan.grid, len(PLACE_HEADINGS), plan.source
    if tuple(grid.spell(grid.cells[:1, -count:].ravel())) == PLACE_HEADINGS and grid.width > count:
        plan.grid = grid.without(count_up(grid.width)[-count:])
    elif len(grid.cells) > count and PLACE_HEADINGS in zip(
        *map(grid.spell, grid.cells[-count:]), strict=True
    ):
        plan.grid = grid.cut(slice(-count))
    else:
        return
    source.leave_out("the places of an earlier estimate left out")
    if drop := source.options.get("drop"):
        source.options["drop"] = [name for name in drop if name not in PLACE_HEADINGS]


def labels_elsewhere(plan: Plan) -> None:
    """If the first column has no labels, one that names every row does, wherever it stands."""
    source, headings = plan.source, plan.headings()
    if 0 in plan.named_columns():
        plan.label_columns = [column for column in plan.label_columns if column]
    is_counter = is_remark = False
    if plan.label_columns == [0]:
        is_counter = plan.header_height > 0 and not headings[0] and plan.column(0).counts_rows
        is_remark = words.REMARKS.search(headings[0]) is not None
    is_settled = bool(plan.label_columns) and not (is_counter or is_remark)
    if is_settled or source.options.get("row_labels") is not None:
        return
    if len(plan.value_columns) < 2 + is_counter or not _take_labels(plan, is_remark):
        return
    if is_counter:
        source.leave_out("the row numbers in the first column left out")
    if is_remark:
        _leave_out(plan, headings[0])


def _take_labels(plan: Plan, is_first_text: bool) -> bool:
    """From the first later column that names the rows, if there is one."""
    headings, texts, columns = plan.headings(), _text_columns(plan), plan.value_columns.tolist()
    if plan.source.frame is None and 2 * (len(texts) + is_first_text) > len(headings):
        return False
    factors = [column for column in plan.numbered_factors() if column in columns]
    headed = [column for column in columns if words.is_id(headings[column])]
    for column in filter(None, headed + texts + factors):
        profile, heading = plan.column(column), headings[column]
        may_be_numbers = column in factors or (column in headed and _may_be_ids(profile))
        if _names_rows(profile, heading, may_be_numbers):
            plan.label_columns, plan.value_columns = [column], plan.without([column])
            if column not in texts + factors:
                plan.source.doubt(f"the column {brief(heading)} read as labels, not as counts")
            return True
    return False


def _may_be_ids(profile: Profile) -> bool:
    """A zero among numbers in no order is a count."""
    return not profile.has(Kind.ZERO) or profile.are_ordered_or_complete


def _names_rows(profile: Profile, heading: str, may_be_numbers: bool) -> bool:
    if profile.has(Kind.EMPTY) or words.REMARKS.search(heading):
        return False
    if profile.mostly(Kind.TEXT) and not profile.has(Kind.ZERO):
        is_path = any(";" in word for word in profile.words[:1])
        return words.is_id(heading) or (profile.is_distinct and profile.size > 1 and not is_path)
    return may_be_numbers and profile.has(Kind.COUNT) and profile.is_distinct and profile.size > 2


def remarks(plan: Plan) -> None:
    """Columns of free text are left out with a warning, if all that remains reads as values."""
    columns, headings = _text_columns(plan), plan.headings()
    for last in plan.value_columns[-1:].tolist():  # a place for remarks that nobody made
        if words.REMARKS.search(headings[last]) and plan.column(last).only(Kind.EMPTY):
            columns.append(last)
    if not columns:
        return
    rest = Profile(plan.grid, plan.body.cells[:, plan.without(columns)])
    if plan.source.frame is not None:  # R says which columns are text, so those are no slips
        if not rest.size or _are_links(plan, columns[0], rest):
            return
        columns = [column for column in columns if _is_wordy(plan.column(column))]
    elif not _are_beside_values(plan, columns, rest):
        return
    plan.value_columns = plan.without(columns)
    for key in map(plan.column_keys().__getitem__, columns):
        _leave_out(plan, key)


def _are_links(plan: Plan, column: int, rest: Profile) -> bool:
    """Two columns of names that repeat, and values that are never 0: pairs with attributes."""
    if plan.label_columns != [column - 1] or rest.has(Kind.ZERO, Kind.NO):
        return False
    return not (plan.column(column - 1).is_distinct or plan.column(column).is_distinct)


def _leave_out(plan: Plan, key: str) -> None:
    plan.source.leave_out(f"the column {brief(key)} holds text, and is left out", is_doubt=True)
    plan.source.columns_left_out.append(key)


def _is_wordy(profile: Profile) -> bool:
    blanks = int(((profile.kinds == Kind.EMPTY) | (profile.kinds == Kind.MISSING)).sum())
    return 2 * int((profile.kinds == Kind.TEXT).sum()) >= profile.size - blanks


def _are_beside_values(plan: Plan, columns: list[int], rest: Profile) -> bool:
    headings = plan.headings()
    unheaded = [column for column in columns if not words.REMARKS.search(headings[column])]
    is_refused = rest.has(Kind.MISSING) and plan.source.options.get("missing") is None
    if 0 in columns or len(unheaded) >= rest.cells.shape[1] or rest.only(Kind.EMPTY) or is_refused:
        return False
    last = plan.column(len(headings) - 1)
    is_margin = not headings[-1] and rest.has(Kind.ZERO)
    if is_margin and all(map(words.MARK.fullmatch, filter(None, last.words))):
        unheaded = [column for column in unheaded if column != len(headings) - 1]
    return all(_is_wordy(plan.column(column)) for column in columns) and all(
        _is_free_text(plan.column(column), rest.has(Kind.EMPTY)) for column in unheaded
    )


def _is_free_text(profile: Profile, are_blanks_values: bool) -> bool:
    """As against categories, unknown signs for a 1, or a slip among values."""
    texts = [profile.words[row] for row in flagged(profile.kinds == Kind.TEXT).tolist()]
    if not profile.only(Kind.TEXT, Kind.EMPTY, Kind.MISSING):
        return False
    if 2 * sum(bool(_PATH.search(text)) for text in texts) >= max(len(texts), 2):
        return True
    if 2 * sum(bool(_WORD.search(text)) and text[0] != "#" for text in texts) <= len(texts):
        return False
    has_blanks = any(" " in text for text in texts)
    if are_blanks_values and len(texts) == 1 and not has_blanks:
        return False  # one word in a column of zeros that are written as nothing
    if has_blanks or len(texts) < profile.size:
        return 2 * len(set(texts)) > len(texts)
    return profile.is_distinct and profile.size > 1
