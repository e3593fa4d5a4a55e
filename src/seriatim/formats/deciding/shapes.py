"""Which format a text without a signature has, by its first lines."""

import re
from collections.abc import Iterator
from itertools import islice

from seriatim.formats.deciding import words
from seriatim.formats.deciding.lines import are_digit_rows, digit_signs, is_digit_row
from seriatim.formats.deciding.lists import holds_lists
from seriatim.formats.deciding.pairs import find_heading, is_two_mode
from seriatim.formats.deciding.sample import (
    SAMPLE_LINES,
    Sample,
    delimiter_of_names,
    delimiter_of_values,
    field_kinds,
    sample,
    usual_width,
)
from seriatim.formats.grid import is_counter
from seriatim.formats.respelling import respelt
from seriatim.formats.text.cells import Kind, is_negative, kind_of
from seriatim.formats.text.source import Source
from seriatim.formats.text.tokens import natural

_NO_BITS = Kind.COUNT, Kind.TEXT


def matrix_shapes(source: Source, claimed: str | None) -> Iterator[str]:
    """`claimed` is the format that the file's name suggests."""
    rows = sample(source, delimiter_of_names(source))
    table = sample(source, delimiter_of_values(source))
    has_corner = bool(rows) and len(rows[0]) > 2 and not rows[0][0]  # over labels or an index
    if source.frame is not None:
        yield "pairs" if _are_linked_columns(rows) or _are_pairs(source, rows, table) else "table"
    elif rows and all(re.fullmatch(r"\{.*\}|[^:]+:( .*)?", " ".join(row)) for row in rows):
        yield "sets"
    elif claimed is None and _are_digits_with_missing(source):
        yield "table"
    elif _is_older_preflib(source):
        yield "cat"
    elif holds_lists(source):
        yield "lists"
    elif is_two_mode(source) or (claimed == "pairs" and _shows_pairs(source, rows)):
        yield "pairs"
    elif claimed in ("sets", "pairs") and not (_holds_bits(table) or has_corner):
        yield claimed
    else:
        yield "pairs" if _are_pairs(source, rows, table) else "table"


def graph_shapes(source: Source, claimed: str | None) -> Iterator[str]:
    spaced = [] if source.frame else sample(source, " ")
    is_words = re.fullmatch(rb"\s*+(?::?[?-~]++[ \t]*+\n\s*+)++", source.text)
    if is_words and len(source.text.split(None, 1)[0]) > 1:
        yield "graph6"
    elif spaced and all(row[0].endswith(":") for row in spaced):
        yield "adjlist"
    elif _is_adjacency(sample(source, delimiter_of_values(source)), claimed):
        yield "table"
    else:
        if _may_be_metis(source, spaced):
            yield "metis"
        yield "adjlist" if claimed == "adjlist" else "edges"


def _mostly(kinds: list[Kind], *wanted: Kind) -> bool:
    return 2 * sum(kind in wanted for kind in kinds) > len(kinds)


def _mostly_bits(kinds: list[Kind]) -> bool:
    return 2 * sum(kind not in _NO_BITS for kind in kinds) > len(kinds)


def _are_digits_with_missing(source: Source) -> bool:
    rows = sample(source, delimiter_of_names(source))
    has_others = any(row[-1].strip("01") for row in rows)
    return has_others and are_digit_rows(rows, digit_signs(source))


def _is_older_preflib(source: Source) -> bool:
    """The number of alternatives, a line that names each, and then three counts."""
    opening = re.match(rb"\s*+(\d{1,6})[ \t]*+\n\s*+[01] ?,", source.text)
    if opening is None or (count := int(opening[1])) < 2:
        return False
    *names, counts = (line for _, line in islice(source.lines(), 1, count + 2))
    is_named = len(names) == count and is_counter([name.split(",")[0].strip() for name in names])
    # Rows of a table below its size would have as many fields as the counts.
    has_names = not any(re.fullmatch(r"[\d. ]*(,[\d. ]*){2,}", name) for name in names)
    return is_named and has_names and re.fullmatch(r"\d+(\s*,\s*\d+){2}", counts) is not None


def _are_linked_columns(rows: Sample) -> bool:
    """A frame of just two columns, besides its row names, that are headed as the ends of links."""
    return tuple(name.lower() for name in rows[0] if name) in words.ENDS


def _shows_pairs(source: Source, rows: Sample) -> bool:
    """A header, or names before columns that are called 0 and 1: no table has just one column."""
    has_names = any(kind in _NO_BITS for kind in field_kinds(rows, 0))
    are_bits = has_names and all(row[1:] in (["0"], ["1"]) for row in rows)
    return usual_width(rows) == 2 and (are_bits or find_heading(source, rows).row == 0)


def _holds_bits(table: Sample) -> bool:
    """Whether all but the first row and column is zeros and ones, which are hardly names."""
    if usual_width(table) in (1, 2) and all(is_digit_row(row[-1]) for row in table[1:] or table):
        return True
    cells = {cell for row in table[1:] for cell in row[1:]}
    return bool(cells) and all(kind_of(cell) not in _NO_BITS for cell in cells)


def _are_pairs(source: Source, rows: Sample, table: Sample) -> bool:
    if len(rows) < 2 or source.options.get("drop"):
        return False
    heading, (first, second) = find_heading(source, rows)
    rows = [row[first : first + 1] + row[second:] for row in rows[heading or 0 :]]
    if usual_width(rows) not in (2, 3) or len(rows) < 2:
        return False
    if _mostly(field_kinds(rows, 1), Kind.TEXT):
        if first:
            return _are_indexed_names(rows)
        if usual_width(table) < 2 or _mostly(field_kinds(table, 1), Kind.TEXT):
            return _are_names(rows)
    is_told = any(source.options.get(option) is not None for option in ("header", "row_labels"))
    if is_told or source.frame or Kind.COUNT not in field_kinds(rows, 1) or _holds_bits(table):
        return False
    return _are_indexed_numbers(rows) if first else _may_be_numbered(rows, heading is not None)


def _are_indexed_numbers(rows: Sample) -> bool:
    is_headed = any(name.lower() in ends for name in rows[0] for ends in words.ENDS)
    return usual_width(rows) == 2 and is_headed and Kind.TEXT not in field_kinds(rows, 1)


def _first_field(rows: Sample) -> tuple[list[str], bool, bool]:
    """Its names below a possible header, whether any repeats, and whether all are 0 or 1."""
    names = [row[0] for row in rows[1:] if row and row[0]]
    are_bits = all(kind_of(name) in (Kind.ZERO, Kind.ONE) for name in names)
    return names, len(set(names)) < len(names) or rows[0][0] in names, are_bits


def _are_indexed_names(rows: Sample) -> bool:
    names, _, are_bits = _first_field(rows)
    is_shared = usual_width(rows) == 2 and len({row[-1] for row in rows}) < len(rows)
    return _mostly(list(map(kind_of, names)), Kind.TEXT) or (is_shared and not are_bits)


def _are_names(rows: Sample) -> bool:
    """The second field is text. In a table of three columns, that could be its labels."""
    (_, repeats, are_bits), width = _first_field(rows), usual_width(rows)
    are_labels = are_bits and width == 3 and len({row[1] for row in rows}) == len(rows)
    return Kind.TEXT not in field_kinds(rows, 2) and (width == 2 or repeats) and not are_labels


def _may_be_numbered(rows: Sample, has_heading: bool) -> bool:
    """The second field has numbers that may name columns. The rules for pairs will ask."""
    (names, repeats, are_bits), is_narrow = _first_field(rows), usual_width(rows) == 2
    pairs = {tuple(row[:2]) for row in rows}
    is_signed = any(is_negative(name) for pair in pairs for name in pair)
    if not is_narrow and (is_signed or 2 * len(pairs) < len(rows)):
        return False  # as with three columns of votes
    if Kind.ZERO in field_kinds(rows, 1):
        are_distinct = len(pairs) == len(rows)
        return are_distinct and Kind.ZERO not in field_kinds(rows, 2) and (repeats or has_heading)
    are_numbers = all(natural(name) >= 0 for name in names)
    return (repeats and not are_bits) or (is_narrow and (are_numbers or has_heading))


def _may_be_metis(source: Source, rows: Sample) -> bool:
    """Its header counts the lines. As edges they would be ragged, or begin with a loop."""
    header = [natural(word) for word in rows[0]] if rows else []
    if not 2 <= len(header) <= 4 or min(header) < 0:
        return False
    if len(rows) > 1 and header[0] != header[1] and all(len(row) == 2 for row in rows):
        return False
    spare = source.text.count(b"\n") - header[0]
    return spare == 1 if header[1] == 0 and len(rows) == 1 else 0 <= spare <= SAMPLE_LINES


def _is_adjacency(table: Sample, claimed: str | None) -> bool:
    """About as many lines as columns, and values where an edge list would have names."""
    width = usual_width(table)
    rows = [row for row in table if len(row) >= width - 1 and any(row)]
    rows = rows[next((place for place, row in enumerate(rows) if sum(map(bool, row)) > 1), 0) :]
    body = [kind_of(cell) for row in rows[1:] for cell in row[1:]]
    if not body or _has_end_headings(rows):
        return False
    # A table with a slip in it must fail as a table, and not pass as edges between 0 and 1.
    if width > 3 and _mostly_bits(body) and (width > 6 or _mostly_bits(field_kinds(rows, 1))):
        return True
    if Kind.TEXT in body:
        return False
    if len(table) >= SAMPLE_LINES:
        return width >= SAMPLE_LINES - 10
    return _has_matching_labels(rows, width) or _is_square(rows, width, claimed)


def _has_end_headings(rows: Sample) -> bool:
    """As "from" and "to" are, unless they also label rows."""
    headings = {name.lower() for name in rows[0]} - {row[0].lower() for row in rows[1:]}
    return any(map(headings.issuperset, words.EDGE_ENDS))


def _has_matching_labels(rows: Sample, width: int) -> bool:
    headings, names = rows[0][1 - width :], [row[0] for row in rows[1:]]
    is_matched = sorted(headings) == sorted(names) or respelt(names, headings) is not None
    has_corner = len(rows[0]) < width or natural(rows[0][0]) < 0
    return is_matched and has_corner and len(rows) == width > 2


def _is_square(rows: Sample, width: int, claimed: str | None) -> bool:
    """A few short lines of numbers, which could also be edges with weights."""
    is_labelled = len(rows) == width - 1 and all(kind_of(row[0]) is Kind.TEXT for row in rows)
    size = width - is_labelled
    square = [row[-size:] for row in rows[-size:]]
    if len(rows) not in (size, size + 1) or any(len(row) < size for row in square):
        return False
    has_header = len(rows) > size and all(kind_of(cell) is Kind.TEXT for cell in rows[0])
    if all(kind_of(cell) not in _NO_BITS for row in square for cell in row):
        return width > 2 or has_header
    if width < 3 or is_labelled or (len(rows) > size and not has_header and width < 5):
        return False
    return _are_distances(square, claimed)


def _are_distances(square: Sample, claimed: str | None) -> bool:
    """Zeros on the diagonal; or, if the file's name is neutral, symmetric or too wide for edges."""
    if all(kind_of(row[place]) is Kind.ZERO for place, row in enumerate(square)):
        return True
    is_symmetric = square == [list(column) for column in zip(*square, strict=True)]
    return claimed in (None, "rdata") and (len(square) > 4 or is_symmetric)
