"""Signs that a text is no list of edges, though each line begins with two words."""

import re

import numpy as np

from seriatim._errors import brief
from seriatim._native.csr import Csr, flagged
from seriatim.data.patterns import clean_matrix
from seriatim.formats.deciding import words
from seriatim.formats.deciding.objections import check_keywords
from seriatim.formats.deciding.sample import SAMPLE_LINES, Sample, sample
from seriatim.formats.grid import is_counter
from seriatim.formats.plan import Plan
from seriatim.formats.registry import FORMATS
from seriatim.formats.text.cells import Kind, is_number, kind_of
from seriatim.formats.text.source import as_format
from seriatim.formats.text.tokens import Tokens, natural, naturals, split

_MOST_KEYWORDS = 6  # a format of records has a handful of kinds of them
_OTHERS = tuple(map(as_format, ("adjlist", "metis", "dimacs")))
_ANY = (*_OTHERS, as_format("edges"))


def _first_edges(plan: Plan) -> Sample:
    return [row[:2] for row in plan.lines.head(SAMPLE_LINES).rows() if len(row) > 1]


def lone_names(plan: Plan) -> None:
    """A name alone is refused if it could be a heading, or a count of what follows."""
    source, tokens, is_bare = plan.source, plan.lines, plan.lines.fields.lengths() == 1
    if not is_bare.any():
        return
    if is_bare.all() and source.options.get("delimiter") is None:
        raise source.error("no line holds two names", tokens.line(0))
    lone, linked = flagged(is_bare), tokens.take(~is_bare)
    names, numbers = tokens.spell(tokens.column(0)[lone]), linked.naturals()[linked.fields.indices]
    are_numbered = linked.height > 0 and numbers.min() >= 0
    for row, name in zip(lone, names, strict=True):
        if are_numbered and natural(name) < 0:
            cause = f"{brief(name)} stands alone among numbered vertices, like a heading"
            source.object_to_format(cause, tokens.line(row))
            return
    if source.is_guessed and 0 < int(is_bare.argmin()) == len(lone) <= 2:
        first = natural(names[0])
        counts = linked.height, len(tokens.distinct(linked.fields.indices))
        if first in counts or first >= numbers.max() >= 0:
            cause = f"{brief(names[0])} could count the vertices or edges, or be a lone vertex"
            raise source.error(cause, tokens.line(0), *_ANY)


def lists_of_neighbours(plan: Plan) -> None:
    """Edges are refused if the second field holds several vertices."""
    ends = _first_edges(plan)
    heads = {first.partition(":")[0] for first, _ in ends}
    if not len(heads) == len(ends) > 1:
        return
    lists = [re.findall(r"[^\s,;|:'\[\]{}]+", " ".join(pair))[1:] for pair in ends]
    firsts, seconds = zip(*ends, strict=True)
    is_bracketed = all(second[:1] == "[" for second in seconds) and firsts[0][:1] != "["
    is_spaced = " " in "".join(seconds) and " " not in "".join(heads)
    are_apart = len(ends) > 2 and set(firsts).isdisjoint(seconds)
    listing = sum(len(names) > 1 and heads.issuperset(names) for names in lists)
    is_listing = are_apart and (is_bracketed or 2 * listing > len(ends))
    if is_listing or (is_spaced and _are_vertices(lists, heads)):
        remedies = _OTHERS[:1] * (not is_bracketed and ":" not in firsts[0])
        cause = 'the lines list neighbours; write them as "a: b c"'
        plan.source.object_to_format(cause, plan.lines.line(0), *remedies)


def _are_vertices(lists: Sample, heads: set[str]) -> bool:
    """Whether the words of the second fields are numbers, or begin other lines."""
    are_numbers = all(natural(name) >= 0 for names in [*lists, heads] for name in names)
    return are_numbers or any(len(heads.intersection(names)) > 1 for names in lists)


def lists_of_vertices(plan: Plan) -> None:
    """Edges are refused if each line has an id of its own, and a name that is no id."""
    heading, ends, fields = _name_headings(plan), _first_edges(plan), (0, 1)
    if words.are_vertex_headings(heading[::-1]):  # the name stands before the id
        fields, heading, ends = (1, 0), heading[::-1], [row[::-1] for row in ends]
    # Under such headings a vertex may be listed again, and its label may be its own id.
    is_headed = words.are_vertex_headings(heading)
    ends = [*map(list, dict.fromkeys(map(tuple, ends)))] if is_headed else ends
    firsts, seconds = [first for first, _ in ends], {second for _, second in ends}
    if len(set(firsts)) < max(len(ends), 2 if heading else 3):
        return
    tokens = plan.lines.take(plan.lines.fields.lengths() > 1)
    if len(tokens.words) < tokens.height and not is_headed:
        return
    id_of, name_of = map(tokens.column, fields)
    ids, names = tokens.distinct(id_of), tokens.distinct(name_of)
    name_by_id = np.zeros(len(tokens.words), np.int32)
    name_by_id[id_of] = name_of
    if (name_by_id[id_of] != name_of).any() or (len(ids) < tokens.height and not is_headed):
        return
    is_matching, is_listed = len(names) == len(ids), _shows_ids(heading, firsts, seconds)
    may_be_list = bool(heading) and words.is_vertex_attribute(heading[-1])
    if not np.isin(name_of[id_of != name_of] if is_headed else names, ids).any():
        is_listed &= is_headed or plan.label_columns == [0, 1]
        if is_listed and (is_matching or heading == ["Id", "Label"]):  # as Gephi has it
            cause = "this is a list of vertices and their labels"
            plan.source.object_to_format(cause, tokens.line(0))
            return
        may_be_list |= is_listed or _may_show_ids(heading, firsts, seconds, is_matching)
    if may_be_list:
        plan.source.doubt("each line has an id of its own, so this may be a list of vertices")


def _name_headings(plan: Plan) -> list[str]:
    """Of the two fields. R writes none for an index."""
    first, second = plan.label_columns
    lacks_index = first == 1 and len(plan.heading) == 2
    return plan.heading if lacks_index else plan.heading[first : second + 1 : second - first]


def _shows_ids(heading: list[str], firsts: list[str], seconds: set[str]) -> bool:
    """An id's heading beside another, or a count of the lines beside words."""
    if words.are_id_and_other(heading) or words.are_vertex_headings(heading):
        return True
    are_words = not any(map(is_number, seconds))
    return are_words and is_counter(firsts) and not words.are_pair_headings(heading)


def _may_show_ids(
    heading: list[str], firsts: list[str], seconds: set[str], is_matching: bool
) -> bool:
    """No header calls them two ends, and they differ in shape or pair off one to one."""
    if words.are_pair_headings(heading) or len(firsts) < 3 or len(seconds) < 2:
        return False
    is_first_numbered, is_second_numbered = (
        all(re.search(r"\d", name) for name in names) for names in (firsts, seconds)
    )
    if is_matching and heading:
        return True
    return is_first_numbered != is_second_numbered and (is_matching or bool(heading))


def third_vertices(plan: Plan) -> None:
    """A third field that names vertices too gets a warning."""
    linked, rows = {*map(tuple, _first_edges(plan))}, sample(plan.source, plan.delimiter)
    thirds = {row[2] for row in rows if len(row) > 2 and (row[0], row[1]) in linked}
    shared = thirds.intersection(name for pair in linked for name in pair)
    if len(shared) > 1 and 2 * len(shared) > len(thirds):
        if all(kind_of(name) is Kind.TEXT for name in shared):
            plan.source.doubt(
                "the third field names vertices too, but is ignored; "
                'the headings "source" and "target" choose the two fields'
            )


def further_fields(plan: Plan) -> None:
    """Edges are refused if later fields show records with a keyword, a table, or neighbours."""
    tokens, rows = plan.lines, sample(plan.source, plan.delimiter)
    widths, is_bare = tokens.widths(), tokens.fields.lengths() == 1
    widest = int(widths.max(initial=0))
    is_ragged = widest > 2 and bool(((widths < widest) & ~is_bare).any())
    if plan.has_header and not (is_ragged and plan.delimiter == " "):
        if widest > 2:
            _check_values(plan, rows[1:])
        return
    check_keywords(plan, is_bare)
    if widest > 2:
        _check_keyword_field(plan, rows := [row for row in rows if len(row) > 2])
        _check_values(plan, rows)
        if is_ragged or np.bincount(tokens.column(0)).max() == 1:
            _check_rest(plan, is_ragged)


def _check_keyword_field(plan: Plan, rows: Sample) -> None:
    """As in "e 1 2" or "A binds B": few words in one field, and like names in the other two."""
    source, tokens = plan.source, plan.lines
    if not rows or not set(rows[0][:2]) <= set(tokens.row(int((tokens.widths() > 2).argmax()))):
        return  # the names come from other fields
    roles = "first, like a keyword", "second, like a relation in Cytoscape's SIF"
    for field, role in enumerate(roles):
        if _holds_keywords(rows, field, source.suffix == ".sif"):
            cause = f"lines have {brief(rows[0][field])} {role}, and not like a vertex"
            source.object_to_format(cause, tokens.line(0), *_OTHERS)


def _holds_keywords(rows: Sample, field: int, is_sif: bool) -> bool:
    keywords, one, other = ([row[each] for row in rows] for each in (field, 1 - field, 2))
    count, names = len(set(keywords)), one + other
    is_few = count <= min(_MOST_KEYWORDS, max(len(rows) // 2, 1)) or (field == 1 and is_sif)
    if not is_few or not set(keywords).isdisjoint(names) or any(map(is_number, keywords)):
        return False
    are_named = not any(map(is_number, names)) and other[0][:1] not in ("{", "#", "%")
    is_linked = count == 1 or is_sif or not set(one).isdisjoint(other)
    return min(map(natural, names)) >= 0 or (are_named and is_linked)


def _check_values(plan: Plan, rows: Sample) -> None:
    """A table has numbers in its second field as in its third, and labels or bits in its first."""
    if len(rows) < 2 or any(len(row) < 3 or Kind.TEXT in map(kind_of, row[1:]) for row in rows):
        return
    firsts, seconds = {row[0] for row in rows}, {row[1] for row in rows}
    are_labels = len(firsts) == len(rows) and Kind.TEXT in set(map(kind_of, firsts))
    is_wide = len(firsts) == len(rows) and len(rows[0]) > 3 and len(seconds) > 1
    is_wide &= plan.label_columns == [0, 1]
    are_bits = len(rows) > 2 and seconds <= {"0", "1"} and (is_wide or firsts <= {"0", "1"})
    are_fractions = any(re.fullmatch(r"-?\d+\.\d*[1-9]\d*", name) for name in seconds)
    if are_labels or are_bits or (are_fractions and firsts.isdisjoint(seconds)):
        if set(plan.lines.row(0)[1:]) <= seconds:
            plan.source.object_to_format(
                "the second field holds values, as in a table", plan.lines.line(0)
            )


def _check_rest(plan: Plan, is_ragged: bool) -> None:
    """What follows the two names must be attributes, and not more names or parts of names."""
    if plan.label_columns == [1, 2]:
        return
    source, widths, whole = plan.source, plan.lines.widths(), _without_remarks(plan)
    if (fields := whole.filled()).lengths().max(initial=0) <= 2:
        return
    is_end = np.arange(len(fields.indices)) - np.repeat(fields.indptr[:-1], fields.lengths()) < 2
    rest, ends = (whole.spell(whole.distinct(fields.indices[each])) for each in (~is_end, is_end))
    line = plan.lines.line(((widths > 1) & (widths != widths[(widths > 1).argmax()])).argmax())
    are_whole = bool(naturals(rest).min() >= 0)
    are_weights = all(map(is_number, rest)) and not (are_whole and naturals(ends).min() >= 0)
    may_be_vertices = all(kind_of(word) is Kind.TEXT or natural(word) >= 0 for word in rest)
    if source.is_guessed and may_be_vertices and not (is_ragged and are_weights):
        if _may_list_neighbours(fields, is_complete=not is_ragged):
            raise source.error(
                "the lines could list neighbours, or edges with attributes", line, *_ANY
            )
    if is_ragged and not (widths.max() == 3 and are_weights):
        _check_ragged(plan, line, may_be_weights=widths.max() <= 3 and are_whole)


def _without_remarks(plan: Plan) -> Tokens:
    """All fields of the plan's lines, up to a comment or NetworkX's attributes in braces."""
    text = re.sub(rb"(?<=\S)[ \t]+[{#%][^\n]*", b"", plan.source.text)
    whole = split(plan.source, plan.delimiter, comments=b"#%", text=text).without_blank_rows()
    return whole.take(np.isin(whole.line_numbers, plan.lines.line_numbers))


def _check_ragged(plan: Plan, line: int, may_be_weights: bool) -> None:
    source = plan.source
    if not may_be_weights:
        source.object_to_format("the lines have several numbers of fields", line, *_OTHERS)
    elif source.is_guessed and source.suffix not in FORMATS["edges"].suffixes.split():
        cause = "a third number on some lines could be a neighbour, or a weight"
        raise source.error(cause, line, *_ANY)


def _may_list_neighbours(lines: Csr, is_complete: bool) -> bool:
    """Whether no vertex heads two lines or is twice on one; and, if asked, each has its line."""
    heads = np.bincount(lines.indices[lines.indptr[:-1][lines.lengths() > 0]], None, lines.width)
    if heads.max(initial=0) > 1 or len(clean_matrix(lines).indices) < len(lines.indices):
        return False
    return not is_complete or bool(heads[lines.indices].all())
