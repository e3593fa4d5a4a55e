"""Rows and columns of a table that are read as data, and may be something else."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from seriatim._errors import brief
from seriatim._native.csr import flagged
from seriatim._native.memory import Flags, Floats, Ints
from seriatim.formats.deciding import words
from seriatim.formats.deciding.borders import FAR
from seriatim.formats.deciding.headings import Sense, sense_of
from seriatim.formats.deciding.sample import SAMPLE_LINES
from seriatim.formats.grid import Grid, Profile
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import NUMBERS, PRESENT, Kind
from seriatim.formats.text.source import Source

_FEWEST_ROWS = 3  # fewer numbers can count up or be large by chance
# So many counts nearly always repeat a value, if their range is at most five times their number.
_FEWEST_SHUFFLED_IDS, _SPARSEST_IDS = 40, 5
_FEWEST_IN_ORDER = 12  # so many counts do not rise by even steps, nor twice as many by any
_NARROW = 1.25  # the greatest year or coordinate over the least; counts vary more
_MOST_NAMED, _MOST_CELLS = 40, 4000  # names at each end that are looked at, and cells under each
_MOST_MEASURES = 20  # at each side; a wide table of few rows has many full columns by chance


def measures(plan: Plan) -> None:
    """A column gets a warning if it is called a date, size or number, or is unlike the counts."""
    headings, columns = plan.headings(), plan.value_columns
    top = plan.values.cut(slice(SAMPLE_LINES))
    kinds = top.kinds[top.cells]
    zeros, blanks = (kinds == Kind.ZERO).sum(axis=0), (kinds == Kind.EMPTY).sum(axis=0)
    has_counts = (kinds == Kind.COUNT).any(axis=0)
    is_full = has_counts & (zeros + blanks == 0)
    # An id or a longitude can be 0 once, and a few coordinates may be blank.
    is_nearly_full = has_counts & (zeros <= 1) & (3 * (zeros + blanks) <= len(kinds))
    ends = {*columns[:3].tolist(), *columns[-1:].tolist(), *_outer(columns[is_full])}
    suspects = {
        *(column for column in plan.numbered_factors() if column in columns),
        *(column for column in ends if _is_named_id(plan.column(column), headings[column])),
        *_unlike_others(plan, is_full, _is_measure),
        *_unlike_others(plan, is_nearly_full, _is_no_count),
        *_years_with_blanks(plan, top, has_counts & (2 * (zeros + blanks) < len(kinds))),
    }
    keys, values = plan.column_keys(), plan.values
    for column in sorted(suspects - {*plan.total_columns}):
        _doubt_column(plan.source, keys[column])
    doubt_named_measures(
        plan.source,
        values.cells,
        plan.row_names() or (),
        [keys[column] for column in columns.tolist()] if plan.header_height else (),
        lambda part: Profile(values, part).known_numbers,
    )


def doubt_named_measures(
    source: Source,
    cells: Any,
    rows: Sequence[Any],
    columns: Sequence[Any],
    numbers_in: Callable[[Any], Floats] = np.asarray,
) -> None:
    """The vertices of a graph are often variables, such as age, so those are let be."""
    if source.kind == "graph":
        return
    for column, sense in _senses(columns).items():
        if _bears_out(sense, numbers_in(cells[:_MOST_CELLS, column])):
            _doubt_column(source, columns[column])
    for row in _senses(rows):
        # A place can be called "pit bottom", so here the name alone never decides.
        if _is_large_or_in_order(numbers_in(cells[row, :_MOST_CELLS])):
            source.doubt(f"the row {brief(rows[row])} is read as data, not as a date or a size")


def _doubt_column(source: Source, key: object) -> None:
    source.doubt(f"the column {brief(key)} is read as data; --drop {brief(key)} leaves it out")


def _senses(names: Sequence[Any]) -> dict[int, Sense]:
    """None if all have one; nor in a series that makes up the table, such as "year 1", "year 2"."""
    places = range(len(names))
    outer = {at: str(names[at]) for at in (*places[:_MOST_NAMED], *places[-_MOST_NAMED:])}
    # Among the codes AB and AC, AD is no era.
    series = {at: re.sub(r"^[A-Z]{2}$", "code", words.stem(name)) for at, name in outer.items()}
    sizes, fewest = Counter(series.values()), max(_FEWEST_ROWS, len(outer) // 2 + 1)
    senses = {
        at: sense
        for at, name in outer.items()
        if sizes[series[at]] < (_FEWEST_ROWS if series[at] == "code" else fewest)
        and (sense := sense_of(name))
    }
    return senses if len(senses) < len(outer) else {}


def _filled(numbers: Floats) -> Floats:
    """Those that are known and not 0; or none, if they are all 1."""
    filled: Floats = numbers[np.isfinite(numbers) & (numbers != 0)]
    return filled if (filled != 1).any() else filled[:0]


def _bears_out(sense: Sense, numbers: Floats) -> bool:
    filled = _filled(numbers)
    is_full = 2 * len(filled) > len(numbers)
    if sense is Sense.MEASURE:
        return len(filled) > 0
    if sense is Sense.NUMBERING:
        is_full &= len(set(filled.tolist())) == len(filled)
    return is_full or _is_large_or_in_order(numbers)


def _is_large_or_in_order(numbers: Floats) -> bool:
    if not len(filled := _filled(numbers)):
        return False
    steps, is_full = np.diff(filled), len(filled) >= max(len(numbers) - 1, _FEWEST_ROWS)
    is_in_order = is_full and not steps.min() < 0 < steps.max()
    return bool(is_in_order or np.abs(filled).min() >= FAR)


def _outer(columns: Ints) -> list[int]:
    return sorted({*columns[:_MOST_MEASURES].tolist(), *columns[-_MOST_MEASURES:].tolist()})


def _unlike_others(
    plan: Plan, is_candidate: Flags, is_unlike: Callable[[Profile, Profile], bool]
) -> list[int]:
    """The candidates that stand out from the other columns, if those have zeros and values."""
    others = Profile(plan.grid, plan.body.cells[:SAMPLE_LINES, plan.value_columns[~is_candidate]])
    are_enough = is_candidate.any() and others.cells.shape[1] >= min(is_candidate.sum(), 2)
    if not (are_enough and others.has(Kind.ZERO, Kind.EMPTY, Kind.NO) and others.has(*PRESENT)):
        return []
    profiles = {column: plan.column(column) for column in _outer(plan.value_columns[is_candidate])}
    return [
        column
        for column, profile in profiles.items()
        if profile.only(*NUMBERS, Kind.MISSING, Kind.EMPTY) and is_unlike(profile, others)
    ]


def _years_with_blanks(plan: Plan, top: Grid, is_candidate: Flags) -> list[int]:
    """Large numbers in a narrow range. A find that some rows lack would be rare in others."""
    found = []
    for place in _outer(flagged(is_candidate)):
        sizes = _filled(Profile(top, top.cells[:, place]).known_numbers)
        is_patchy = _FEWEST_ROWS < len(sizes) < len(top.cells)
        if is_patchy and sizes.min() > FAR**2 and _NARROW * sizes.min() > sizes.max():
            found.append(int(plan.value_columns[place]))
    return found if 2 * len(found) < top.width else []


def _is_named_id(profile: Profile, heading: str) -> bool:
    """A key or a label can be a kind of find, whose counts have no order and repeat or are 0."""
    if not (words.is_id(heading) and profile.has(Kind.COUNT)):
        return False
    return profile.is_monotone or (profile.is_distinct and not profile.has(Kind.ZERO))


def _is_no_count(profile: Profile, others: Profile) -> bool:
    """It counts the rows, or has fractions or signs where the others have none."""
    if profile.size > _FEWEST_ROWS and profile.steps in ({1}, {-1}):
        return True
    odd, other_odd = (
        int(((each.sizes % 1 != 0) | (each.sizes < 0)).sum()) for each in (profile, others)
    )
    is_full = profile.size >= _FEWEST_ROWS and not profile.has(Kind.ZERO, Kind.EMPTY)
    return not other_odd and len(profile.sizes) > 1 and odd >= (1 if is_full else 2)


def _is_measure(profile: Profile, others: Profile) -> bool:
    """As a coordinate, a date or an id is: no count, no share, or above all the counts."""
    if _is_no_count(profile, others):
        return True
    if profile.size < _FEWEST_ROWS or len(profile.sizes) < 2:
        return False
    least, most = np.abs(profile.sizes).min(), np.abs(profile.sizes).max()
    if profile.is_distinct and profile.is_monotone and profile.size >= _FEWEST_IN_ORDER:
        if 3 * len(profile.steps) <= profile.size or profile.size >= 2 * _FEWEST_IN_ORDER:
            return True
    if profile.is_distinct and profile.are_naturals and profile.size >= _FEWEST_SHUFFLED_IDS:
        if most - least < _SPARSEST_IDS * profile.size:
            return True
    # A common kind of find can outnumber all the others too. But its counts go up and down widely.
    greatest, is_long = others.sizes.max(initial=1), profile.size > 2 * _FEWEST_ROWS
    is_far, is_narrow = least > FAR * greatest, _NARROW * least > most
    is_apart = (is_narrow and is_long) or (is_far and (is_narrow or profile.is_monotone))
    is_apart = is_apart or least > FAR * greatest * (1 if greatest < FAR else FAR)
    is_apart = is_apart or not others.has(Kind.COUNT)
    return others.are_shares or bool(least > greatest and is_apart)


def commented_rows(plan: Plan) -> None:
    """A row whose label alone begins with # or % is read, with a warning."""
    if b"#" in plan.source.text or b"%" in plan.source.text:
        names = plan.row_names() or []
        marked = [row for row, name in enumerate(names) if name.startswith(("#", "%"))]
        if 0 < len(marked) < len(names):
            line, name = plan.body.lines[marked[0]], brief(names[marked[0]])
            plan.source.doubt(f"line {line} ({name}) read as a row, not as a comment")
