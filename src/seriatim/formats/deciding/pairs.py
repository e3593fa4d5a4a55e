"""Which lines and fields of a list hold its two names: an edge, or a row and a column."""

import re
from typing import NamedTuple

import numpy as np

from seriatim._errors import brief, counted
from seriatim.formats.deciding import words
from seriatim.formats.deciding.comments import doubt_skipped, marked_pairs
from seriatim.formats.deciding.sample import (
    FIRST_LINES,
    Sample,
    delimiter_of_names,
    sample,
    usual_width,
)
from seriatim.formats.grid import is_counter
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import Kind, is_number, kind_of
from seriatim.formats.text.escapes import EDGE_HEADINGS, PAIR_HEADINGS
from seriatim.formats.text.source import Remedy, Source
from seriatim.formats.text.tokens import Tokens, natural, split

_EITHER_WAY = Remedy("--header", {"header": True}), Remedy("--no-header", {"header": False})
_MOST_TITLES = 10


class Heading(NamedTuple):
    row: int | None  # None if the first lines alone do not show one
    fields: tuple[int, int]


def _first_rows(plan: Plan) -> Sample:
    return [row for row in sample(plan.source, plan.delimiter) if any(row)][:FIRST_LINES]


def name_fields(plan: Plan) -> None:
    """The names are in the first two fields, unless headings, an index or arrows show others."""
    plan.delimiter = delimiter_of_names(plan.source)
    row, fields = find_heading(plan.source, _first_rows(plan))
    plan.label_columns = list(fields)
    if row is not None:
        plan.has_header, plan.header_height = True, row + 1
    plan.lines = split_names(plan)


def split_names(plan: Plan, data_lines: tuple[int, ...] = ()) -> Tokens:
    """An edge needs no field after its names, and a pair one."""
    limit = plan.label_columns[1] + 1 + (plan.source.kind == "matrix")
    tokens = split(plan.source, plan.delimiter, comments=b"#%", limit=limit, data_lines=data_lines)
    return tokens.without_blank_rows()


def find_heading(source: Source, rows: Sample) -> Heading:
    """A header that shows in its words or its layout, perhaps below titles."""
    if rows and all(len(row) > 2 and row[1] in words.ARROWS for row in rows):
        return Heading(None, (0, 2))
    if source.options.get("header") is not False and rows and (found := _heading(source, rows)):
        return found
    is_indexed = len(rows) > 2 and is_counter([row[0] for row in rows]) and _are_linked(rows)
    return Heading(0 if source.frame else None, (1, 2) if is_indexed else (0, 1))


def _heading(source: Source, rows: Sample) -> Heading | None:
    if is_written(source, rows[0]):
        return Heading(0, (0, 1))
    width = usual_width([[cell for cell in row if cell] for row in rows])
    for place, row in enumerate(rows[: 1 if source.frame else _MOST_TITLES]):
        if fields := _fields_under(source, row, rows[place + 1 :]):
            return Heading(place, fields)
        if sum(map(bool, row)) == width:
            break  # as wide as the data, so no title
    return None


def _fields_under(source: Source, row: list[str], below: Sample) -> tuple[int, int] | None:
    """The fields of the names, if `row` is a header."""
    names = [name.lower() for name in row]
    is_indexed = len(below) > 1 and is_counter([each[0] for each in below])
    is_indexed = is_indexed and not is_number(row[0])
    shift = int(is_indexed and _lacks_index_heading(source, row, below[0]))
    ends = next((ends for ends in words.EDGE_ENDS if set(ends) <= set(names)), None)
    if ends and not any(each != row and set(each[:2]) & set(row[:2]) - {""} for each in below):
        first, second = sorted(map(names.index, ends))
        return first + shift, second + shift
    if shift or _heads_index(row, below, is_indexed):
        return 1, 2
    return (0, 1) if _heads_pairs(row, below) else None


def _lacks_index_heading(source: Source, row: list[str], below: list[str]) -> bool:
    """As R writes it. The header of a path with weights can also be one field short."""
    is_short = len(below) == len(row) + 1
    return is_short and (b'\n"1"' in source.text[:4096] or not is_number(below[1]))


def _heads_index(row: list[str], below: Sample, is_indexed: bool) -> bool:
    if len(row) > 2 and row[0].lower() in words.INDEXES and all(row[1:3]):
        is_alike = re.fullmatch(r"(\D+)(?:1 \1[2]|_a \1_b)", " ".join(row[1:3]))
        if not row[0] or (is_indexed and (is_alike or words.are_pair_headings(row[1:3]))):
            return True
    return is_indexed and len(row) == len(below[0]) and _are_linked(below)


def _heads_pairs(row: list[str], below: Sample) -> bool:
    """By its words; but "node1 node2" is an edge if "node3 node4" follows."""
    if not words.are_pair_headings(row[:2]):
        return False
    if not below:
        return not re.search(r"\d", row[0] + row[1])
    stems = {words.stem(name) for each in below for name in each[:2] if each != row}
    return stems.isdisjoint(map(words.stem, row[:2]))


def is_written(source: Source, row: list[str]) -> bool:
    """The first line of a list from --output, whose words may also be among its labels."""
    starts = tuple(f"{mark.join(row)}\n".encode() for mark in ",\t")
    return tuple(row) in (PAIR_HEADINGS[0], EDGE_HEADINGS[0]) and source.text.startswith(starts)


def _are_linked(rows: Sample) -> bool:
    """Whether the second and third fields hold names, and the second repeats as no label would."""
    if not all(len(row) > 2 and kind_of(row[1]) is kind_of(row[2]) is Kind.TEXT for row in rows):
        return False
    seconds = {row[1] for row in rows}
    return len(seconds) < len(rows) or not seconds.isdisjoint(row[2] for row in rows)


def hash_names(plan: Plan) -> None:
    """A line that begins with # or % is data if its names show it; either way with a warning."""
    top = plan.lines.line(0) if plan.lines.height else 0
    data, skipped = marked_pairs(plan, top)
    if data:
        line, name = data[0].comment.line, brief(data[0].first)
        plan.source.doubt(f"{name} on line {line} read as a name, not as a comment")
        plan.lines = split_names(plan, tuple(each.comment.line for each in data))
        if line < top and plan.has_header is None:
            plan.has_header = False
    doubt_skipped(plan.source, skipped)


def header(plan: Plan) -> None:
    """A first line is a header if it has words like "source", or stands above numbers."""
    source, tokens = plan.source, plan.lines
    if plan.has_header is None:
        is_open = tokens.height > 1 and plan.label_columns == [0, 1] and not is_two_mode(source)
        plan.has_header = is_open and _is_header(plan)
    plan.header_height = min(plan.header_height or int(plan.has_header), tokens.height)
    if plan.header_height:
        titles = plan.header_height - 1
        plan.heading = tokens.row(titles)
        if plan.lines.widths()[titles] > len(plan.heading):  # the further fields were only counted
            plan.heading = [*_first_rows(plan)[titles : titles + 1], plan.heading][0]
        source.leave_out(f"header {brief(', '.join(tokens.row(titles)))} skipped", first=True)
        if titles:
            source.leave_out(f"{counted(titles, 'title line')} skipped")
        plan.lines = _without_header(tokens.after(titles))


def _is_header(plan: Plan) -> bool:
    """Judge a first line by the rest."""
    tokens, first, rows = plan.lines, plan.lines.row(0)[:2], _first_rows(plan)
    if _declares_sizes(tokens):
        cause = f"{brief(' '.join(first))} could be the numbers of vertices and edges, or data"
        raise plan.source.error(cause, tokens.line(0), *_EITHER_WAY)
    later = tokens.fields.indices[tokens.fields.indptr[1] :]
    is_used = any((later == word).any() for word in tokens.fields.row(0)[:2])
    if first == ["0", "1"] and len(rows) > 1:
        return _is_pandas_header(plan, rows, is_used)
    if len(first) < 2 or is_used or any(map(is_number, first)):
        return False
    if plan.source.kind == "graph" and words.are_vertex_headings(first):
        return True
    if len(rows) > 1 and (is_heading := _heads_its_fields(rows)) is not None:
        return is_heading
    if plan.source.kind == "graph" and plan.delimiter != " " and _heads_ids(first, rows[1:]):
        return True  # and the rule for lists of vertices then refuses the file
    _doubt_new_names(plan, first)
    return False


def _heads_ids(first: list[str], rows: Sample) -> bool:
    """An id's heading beside another, above names of which none repeats."""
    names = [name for row in rows for name in row[:2]]
    is_matching = len(set(names)) == 2 * len(rows) > 2
    is_unlike = words.shape(first[0]) not in {words.shape(row[0]) for row in rows}
    return is_matching and is_unlike and words.are_id_and_other(first)


def _doubt_new_names(plan: Plan, first: list[str]) -> None:
    """For a first line whose names occur on no other."""
    source, line, rows = plan.source, plan.lines.line(0), plan.lines.head(200).after(1).rows()
    shapes = {words.shape(name) for row in rows for name in row[:2]}
    is_like = [words.shape(name) in shapes for name in first]
    if not all(is_like) and plan.delimiter != " ":
        cause = f"{brief(first[0])} and {brief(first[1])} occur on no other line, so this could be"
        raise source.error(f"{cause} a header or data", line, *_EITHER_WAY)
    firsts = {row[0] for row in rows}
    is_series = len(firsts) > 2 and len(set(map(words.stem, firsts))) == 1
    are_letters = all(is_like) and "".join(first).lower() in words.LETTER_PAIRS
    if are_letters or (is_series and not any(is_like)):
        source.doubt(f"{brief(', '.join(first))} read as data; --header skips it")
    elif not all(is_like):
        source.notes.append(f"line {line} read as data (--header skips it)")


def _is_pandas_header(plan: Plan, rows: Sample, is_used: bool) -> bool:
    """pandas heads unnamed columns 0, 1 and so on. `is_used` says if 0 or 1 is a name below."""
    if not is_used and not any(is_number(name) for row in rows[1:] for name in row[:2]):
        return True
    if not is_counter(rows[0]):
        return False
    # As names, 0 and 1 would begin a numbering.
    has_gap = not is_used and plan.lines.number_of("2") not in plan.lines.after(1).fields.indices
    if has_gap and plan.delimiter != " ":
        plan.source.doubt("the line 0,1 is taken for pandas' header; --no-header reads it as data")
        return True
    thirds = [row[2] for row in rows[1:] if len(row) > 2]
    is_odd_weight = len(thirds) > 2 and len(rows[0]) > 2 and max(map(natural, thirds)) < 0
    if has_gap or (plan.delimiter != " " and is_odd_weight):
        plan.source.doubt("the line 0,1 is read as data; --header skips it, if pandas wrote it")
    return False


def _heads_its_fields(rows: Sample) -> bool | None:
    for field, name in enumerate(rows[0]):
        below = [row[field] for row in rows[1:] if field < len(row)]
        if below and not is_number(name) and all(map(is_number, below)):
            return True
        if field > 1 and words.ATTRIBUTE.fullmatch(name) and name not in below:
            return True
    return False if len(rows[0]) > 2 and is_number(rows[0][2]) else None


def _declares_sizes(tokens: Tokens) -> bool:
    sizes = [natural(word) for word in tokens.row(0)]
    if len(sizes) != 2 or sizes[1] != tokens.height - 1 or sizes[1] < 3:
        return False
    return sizes[0] - tokens.naturals()[tokens.after(1).fields.indices].max() in (0, 1)


def _without_header(tokens: Tokens) -> Tokens:
    """Without the first line, and its copies in files that were joined."""
    first, rest = tokens.fields.row(0), tokens.after(1)
    is_copy = (rest.column(0) == first[0]) & (rest.fields.lengths() == len(first))
    for field, word in enumerate(first):
        is_copy[is_copy] = rest.fields.indices[rest.fields.indptr[:-1][is_copy] + field] == word
    others = rest.take(~is_copy)
    # If its words are names elsewhere, a line like the header is a pair of them.
    is_pair = len(first) == 2 and is_copy.any() and np.isin(others.fields.indices, first).any()
    return rest if is_pair else others


def whole_numbers(plan: Plan) -> None:
    """If one field has 2.0 where the other has 2, as pandas may write, they are one name."""
    tokens = plan.lines
    rows = [row[:2] for row in tokens.head(FIRST_LINES).rows()]
    spellings = {tuple(map(words.stem, row)) for row in rows if all(row)}
    if spellings in ({("#", "#.#")}, {("#.#", "#")}):
        plan.source.notes.append("2.0 and the like read as 2")
        place: dict[str, int] = {}
        merged = [place.setdefault(word.removesuffix(".0"), len(place)) for word in tokens.words]
        fields = tokens.fields._replace(indices=np.array(merged, np.int32)[tokens.fields.indices])
        plan.lines = tokens._replace(fields=fields, words=list(place), is_whole=False)


def two_modes(plan: Plan) -> None:
    """After KONECT's "% bip", the two fields number two different sets of vertices."""
    plan.has_two_modes = is_two_mode(plan.source)


def is_two_mode(source: Source) -> bool:
    return re.match(rb"\s*%\s*bip\b", source.text) is not None
