"""Whether a table's first row and first column hold names or values."""

from typing import NamedTuple

import numpy as np

from seriatim._errors import brief
from seriatim._native.csr import count_up
from seriatim.formats.deciding import words
from seriatim.formats.deciding.sample import SAMPLE_LINES
from seriatim.formats.grid import Grid, Profile, is_counter
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import BITS, NUMBERS, Kind, kind_of
from seriatim.formats.text.escapes import CORNER
from seriatim.formats.text.options import ReadOptions
from seriatim.formats.text.source import Refusal, Remedy

_FEWEST_STEPS = 4  # so many numbers seldom count up or rise by chance
FAR = 10  # the least count of one kind is seldom so many times the greatest of all others
_MOST_CODES = 10  # of votes: yes, no, abstained, absent and a few more
_MOST_DISTINCT_COUNTS = 8  # more counts than this nearly always repeat a value


class _Parts(NamedTuple):
    corner: str
    top: Profile  # the first row and column, without the corner
    side: Profile
    inner: Profile


def without_text_columns(grid: Grid) -> Grid:
    """Names or remarks in a later column say nothing about the first row."""
    texts = grid.cut(slice(1, None)).text_columns()
    is_wordy = grid.cut(slice(1, None), texts).where(Kind.TEXT, Kind.EMPTY, Kind.MISSING)
    kept = grid.without(texts[is_wordy.all(axis=0) & (texts > 0)])
    return kept if kept.width > 1 else grid


def borders(plan: Plan) -> None:
    """The first row and column are labels if they are text, or numbers unlike the values."""
    grid = without_text_columns(plan.grid)
    cells = grid.cells
    sides = (Profile(grid, each) for each in (cells[0, 1:], cells[1:, 0], cells[1:, 1:]))
    parts = _Parts(grid.words[cells[0, 0]], *sides)
    if parts.corner == plan.source.options.get("weights_column"):
        plan.has_header, plan.has_labels = True, bool(plan.has_labels)
    is_told = plan.has_labels is not None
    _by_corner(plan, parts)
    if plan.has_labels is None:
        side = parts.side if plan.has_header is not False else Profile(grid, cells[:, 0])
        plan.has_labels = parts.top.size > 0 and _is_first_column_names(plan, parts, side)
    if plan.has_header is None:
        top = parts.top if plan.has_labels else Profile(grid, cells[0])
        plan.has_header = _shows_header(parts, plan.has_labels) or _are_names(top, parts.inner)
        may_be_row = plan.has_header is None or (top.has(Kind.TEXT) and top.mostly(*NUMBERS))
        if may_be_row and plan.has_labels and _continues_labels(parts):
            plan.has_header = False
    if plan.has_header is None and plan.has_labels and _numbers_roll_calls(parts):
        plan.source.doubt("the first row read as labels; --no-header reads it as counts")
        plan.has_header = True
    if plan.has_header is None:
        raise _ambiguous(plan, "row", grid.spell(cells[0]), "header")
    if plan.has_labels is None:
        raise _ambiguous(plan, "column", parts.side.words, "row_labels")
    if not (plan.has_header or is_told or parts.side.size):  # a lone line's name is the row's
        plan.has_labels = kind_of(parts.corner) is Kind.TEXT
    plan.header_height, plan.label_columns = int(plan.has_header), [0] * plan.has_labels
    plan.value_columns = count_up(plan.grid.width)[int(plan.has_labels) :]


def _by_corner(plan: Plan, parts: _Parts) -> None:
    corner, top, side, inner = parts
    if plan.has_labels is None and not corner and top.size > 1 and not top.words[0]:
        plan.has_labels = top.has(Kind.TEXT) or None  # an index in two tiers
    if plan.has_labels is None and side.are_repeated_bits:
        plan.has_labels = False
    if not corner and plan.has_header is not False:
        # An empty first cell is a corner, unless it may be one of the table's empty cells.
        edges = Profile(top.grid, np.concatenate((top.cells, side.cells)))
        are_marks = edges.has(Kind.EMPTY) or (inner.has(Kind.YES) and edges.only(Kind.YES))
        if top.has(Kind.TEXT) or ((top.is_distinct or edges.has(Kind.COUNT)) and not are_marks):
            plan.has_header, plan.has_labels = True, plan.has_labels is not False


def _is_first_column_names(plan: Plan, parts: _Parts, side: Profile) -> bool | None:
    has_heading = plan.has_header is not False and side.size > 0
    if has_heading and words.is_id(parts.corner):
        return not _are_counts_under_id(plan, parts)
    if side.is_distinct and side.has(Kind.COUNT) and _r_shows_labels(plan, parts):
        return True
    if (are_names := _are_names(side, parts.inner)) is not None:
        return are_names
    return _are_headed_numbers_names(plan, parts) if has_heading else None


def _r_shows_labels(plan: Plan, parts: _Parts) -> bool:
    is_headed = words.ends_in_id(parts.corner) and parts.side.size > 2
    return plan.source.frame is not None and (is_headed or 0 in plan.numbered_factors())


def _are_headed_numbers_names(plan: Plan, parts: _Parts) -> bool | None:
    """For a first column that could be either, going by its own cells."""
    corner, top, side, inner = parts
    if side.is_distinct and side.are_naturals and _heads_ids(parts):
        return True
    if not top.has(Kind.TEXT) and plan.source.frame is None:
        return None
    rows = without_text_columns(plan.grid).cells[1:SAMPLE_LINES]
    if Profile(plan.grid, rows).are_shares or plan.numbered_factors():
        return False
    if side.is_distinct and side.are_naturals and side.size > 2 and _exceeds(side, inner, FAR):
        return _doubt_first_column(plan, corner, as_labels=True)
    # R would have kept labels as row names, or as a factor.
    if plan.source.frame or (side.has(Kind.ZERO) and _are_like_counts(side, inner)):
        return _doubt_first_column(plan, corner, as_labels=False)
    return None


def _heads_ids(parts: _Parts) -> bool:
    """Whether the corner is called an id, or is outside the series of the other headings."""
    corner, top, side, inner = parts
    stems = set(map(words.stem, top.words))
    stands_apart = top.size > 2 and len(stems) == 1 and words.stem(corner) not in stems
    is_named = words.ends_in_id(corner) and not words.ends_in_id(top.words[0])
    return is_named or words.has_number_sign(corner) or (stands_apart and _exceeds(side, inner))


def _doubt_first_column(plan: Plan, heading: str, as_labels: bool) -> bool:
    plan.source.doubt(
        f"the column {brief(heading)} read as labels; --no-row-labels reads it as counts"
        if as_labels
        else f"the column {brief(heading)} read as counts; --row-labels reads it as labels"
    )
    return as_labels


def _are_like_counts(side: Profile, inner: Profile) -> bool:
    """Whole numbers in no order, and no greater than the counts beside them."""
    if not (side.are_naturals and inner.has(Kind.COUNT)) or side.are_ordered_or_complete:
        return False
    return bool(side.sizes.max(initial=0) <= inner.sizes.max(initial=0))


def _are_counts_under_id(plan: Plan, parts: _Parts) -> bool:
    """A key or a label can be a kind of find, so the heading alone does not decide."""
    corner, _, side, inner = parts
    if side.only(*BITS, Kind.EMPTY) and side.has(Kind.YES) and inner.has(Kind.YES):
        return not side.is_distinct
    if side.only(*NUMBERS) and side.has(Kind.ZERO) and not side.are_naturals:
        return _are_alike(side, inner) and not side.is_monotone
    if _are_like_counts(side, inner):
        may_be_counts = not side.is_distinct or side.size <= _MOST_DISTINCT_COUNTS
        if may_be_counts and not side.has(Kind.ZERO) and not (inner.sizes % 1).any():
            _doubt_first_column(plan, corner, as_labels=True)
        return side.has(Kind.ZERO)
    if side.are_naturals and (side.kinds == Kind.ZERO).sum() > 1 and not side.is_monotone:
        return not _doubt_first_column(plan, corner, as_labels=False)
    return False


def _shows_header(parts: _Parts, has_labels: bool | None) -> bool:
    """Whether the corner shows one, though the names beside it could pass for values."""
    corner, top, side, inner = parts
    is_text = top.grid.kinds[top.grid.cells[0, 0]] == Kind.TEXT
    if not side.size or (is_text and not side.has(Kind.TEXT)):
        return side.size > 0
    if not has_labels or corner == CORNER:
        return bool(has_labels) and top.is_distinct
    is_id = words.is_id(corner) or corner.lower() == "no"
    is_id |= words.has_number_sign(corner) and not any(map(words.has_number_sign, side.words))
    if top.size > 1 and is_counter(top.words):
        return is_id or (inner.has(Kind.YES) and not inner.has(*NUMBERS))
    return is_id and top.size > 2 and top.are_naturals and min(top.steps) > 0


def _continues_labels(parts: _Parts) -> bool:
    """Whether the corner is one of a numbered series of labels, as "Unit-1" above "Unit-2" is."""
    stem, labels = words.stem(parts.corner), parts.side.words[:SAMPLE_LINES]
    if "#" not in stem or "#" in parts.corner or kind_of(parts.corner) is not Kind.TEXT:
        return False
    alike = sum(words.stem(each) == stem for each in labels)
    return parts.corner not in labels and 2 * alike > max(len(labels), 2)


def _numbers_roll_calls(parts: _Parts) -> bool:
    """Rising whole numbers, above a few codes that repeat and that are of another kind or size."""
    _, top, _, inner = parts
    if not (top.size > 2 and top.are_naturals and min(top.steps) > 0):
        return False
    are_codes = 3 * len(inner.sizes) <= inner.size and len(inner.sizes) <= _MOST_CODES
    are_unlike = (inner.sizes < 0).any() or (inner.sizes % 1).any() or _exceeds(top, inner, FAR)
    return are_codes and bool(are_unlike)


def _are_names(border: Profile, inner: Profile) -> bool | None:
    """Whether a first row or column holds names and not values. None if it could be either."""
    if border.has(Kind.TEXT):
        # Text among repeated values is more likely a slip, which must not pass as a name.
        rest = Profile(border.grid, border.cells[border.kinds != Kind.TEXT])
        are_ids = rest.is_distinct and not rest.only(Kind.ZERO, Kind.ONE)
        return 2 * rest.size <= border.size or are_ids or border.mostly(Kind.COUNT, Kind.TEXT)
    if not border.has(*NUMBERS):
        is_worded = inner.has(Kind.YES, Kind.NO) or not inner.has(*NUMBERS)
        return (
            border.size > 1 and border.is_distinct and not is_worded and not border.has(Kind.EMPTY)
        )
    if not border.has(Kind.COUNT) or border.has(Kind.EMPTY) or not inner.size:
        return False
    if inner.has(Kind.COUNT):
        return _are_names_among_counts(border, inner)
    many = (border.kinds == Kind.COUNT).sum() > 2
    if border.is_distinct and border.are_naturals and (border.steps <= {1} or many):
        return True if border.size > 1 else None
    return None if border.mostly(Kind.COUNT) else False


def _are_names_among_counts(border: Profile, inner: Profile) -> bool | None:
    is_long = border.size >= _FEWEST_STEPS
    if (
        not border.are_naturals
        and border.only(*NUMBERS, Kind.MISSING)
        and _are_alike(border, inner)
    ):
        # Depths and dates can be fractions too, but those are distinct and in order.
        return None if is_long and border.is_distinct and border.is_monotone else False
    if is_long and border.are_naturals and border.steps in ({1}, {-1}):
        return True
    may_rise = is_long and border.mostly(Kind.COUNT) and not any(step < 0 for step in border.steps)
    if (border.is_distinct and border.size > 2) or may_rise:
        return None
    return None if border.size > 1 and border.are_naturals and _exceeds(border, inner) else False


def _are_alike(border: Profile, inner: Profile) -> bool:
    """Whether neither is written as whole numbers, and these keep near the others' range."""
    inner = Profile(inner.grid, inner.cells[:SAMPLE_LINES, :SAMPLE_LINES])
    fractions = sum(not word.isdigit() for word in border.words)
    if not (len(border.sizes) and len(inner.sizes)) or inner.are_naturals:
        return False
    if np.isin(border.sizes, inner.sizes).all() and len(inner.sizes) <= _MOST_CODES:
        return True
    if border.sizes.min() >= 0 and 2 * fractions <= (border.kinds != Kind.ZERO).sum():
        return False
    return bool(np.abs(border.sizes).min() <= np.abs(inner.sizes).max())


def _exceeds(border: Profile, inner: Profile, factor: int = 1) -> bool:
    return bool(border.sizes.min(initial=np.inf) > factor * inner.sizes.max(initial=0))


def _ambiguous(plan: Plan, what: str, cells: list[str], option: str) -> Refusal:
    as_counts: ReadOptions = {"header": False} if option == "header" else {"row_labels": False}
    start, flag = ", ".join(brief(word, 12) for word in cells[:4]), option.replace("_", "-")
    return plan.source.error(
        f"the first {what} ({start}{', ...' * (len(cells) > 4)}) could be numeric labels or counts",
        int(plan.grid.lines[0]),
        Remedy(f"--{flag} if labels, --no-{flag} if counts", as_counts),
    )
