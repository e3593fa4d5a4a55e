"""Signs that lines of names are not what they were taken for."""

import re

import numpy as np

from seriatim._errors import brief
from seriatim._native.csr import flagged
from seriatim._native.memory import Flags
from seriatim.data.patterns import clean_matrix
from seriatim.formats.deciding import words
from seriatim.formats.deciding.pairs import is_two_mode
from seriatim.formats.deciding.sample import FIRST_LINES, sample
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import BITS, NUMBERS, Kind, is_number, kind_of, kinds_of
from seriatim.formats.text.source import Source, as_format
from seriatim.formats.text.tokens import Tokens

# Words are numbered as they appear, and syntax appears early, or in a section at the end.
_WORDS_EXAMINED = 2000
_AS_TABLE = as_format("table")


def brackets(plan: Plan) -> None:
    """A name that opens a bracket and does not close it is refused."""
    for row, names in enumerate(plan.lines.head(FIRST_LINES).rows()):
        for name in names[:50]:
            if name.startswith(("(", "[", "{")) and not re.search(r"[)\]}]", name):
                raise plan.source.error(
                    f"the name {brief(name)} opens a bracket; take the brackets away, or put "
                    "the whole name in quotation marks",
                    plan.lines.line(row),
                )


def check_keywords(plan: Plan, lone: Flags | None = None) -> None:
    """The punctuation of some language is no name; nor is a heading, on the `lone` lines."""
    source, tokens = plan.source, plan.lines
    found = [*tokens.words[:_WORDS_EXAMINED], *tokens.words[-_WORDS_EXAMINED:]]
    found = list(filter(words.SYNTAX.fullmatch, found))
    if lone is not None and lone.any():
        found += filter(
            words.SECTION.fullmatch, tokens.spell(plan.lines.distinct(tokens.column(0)[lone]))
        )
    for word in found:
        places = flagged(tokens.fields.indices == tokens.number_of(word))
        if len(places) and b'"%s"' % word.encode() not in source.text:
            row = np.searchsorted(tokens.fields.indptr, places[0], "right") - 1
            cause = f"{brief(word)} looks like a heading or like syntax, and not like a name"
            source.object_to_format(cause, tokens.line(row))
            return


def missing_names(plan: Plan) -> None:
    """R's NA is refused as a name. In text, a bare NA among quoted names gets a warning."""
    source, tokens = plan.source, plan.lines
    if frame := source.frame:
        if (is_missing := (frame.cells[:, plan.label_columns] == frame.missing)).any():
            raise source.error("a name is missing", int(is_missing.nonzero()[0][0]) + 1)
    elif (word := tokens.number_of("NA")) >= 0 and b'"NA"' not in source.text:
        _doubt_bare_na(source, tokens.take(tokens.fields.lengths() > 1), word)


def _doubt_bare_na(source: Source, linked: Tokens, word: int) -> None:
    if not (is_missing := (linked.column(0) == word) | (linked.column(1) == word)).any():
        return
    line = linked.line(is_missing.argmax())
    others = {name for row in linked.head(FIRST_LINES).rows() for name in row[:2]} - {"NA"}
    if all(name.isdigit() or f'"{name}"'.encode() in source.text for name in others):
        source.doubt(f"'NA' on line {line} read as a name, not as a missing one")


def values_for_names(plan: Plan) -> None:
    """Pairs are refused if their second field may hold counts, or later fields make a table."""
    source, tokens, widths = plan.source, plan.lines, plan.lines.widths()
    if not tokens.height or widths.min() < 2 or is_two_mode(source):
        return
    seconds = tokens.distinct(tokens.column(1))
    is_labelled = widths.min() > 2 and len(tokens.distinct(tokens.column(0))) == tokens.height > 1
    if all(is_number(tokens.words[word]) for word in seconds):
        _refuse_guessed_numbers(plan)
        are_bits = set(tokens.spell(seconds[:3])) <= {"0", "1"}
        if is_labelled or widths.max() > (2 if are_bits else 3):
            source.object_to_format(
                "the second field holds values, as in a table", tokens.line(0), _AS_TABLE
            )
    elif is_labelled and widths.min() > 3 and _ends_in_values(plan):
        source.object_to_format(
            "each line has its own name and several values", tokens.line(0), _AS_TABLE
        )


def _refuse_guessed_numbers(plan: Plan) -> None:
    source, heading = plan.source, {name.lower() for name in plan.heading}
    is_headed = source.frame is not None and any(map(heading.issuperset, words.ENDS))
    if source.is_guessed and source.suffix != ".pairs" and not is_headed:
        cause = "could number the columns of (row, column) pairs, or hold counts"
        raise source.error(f"the second field {cause}", None, as_format("pairs"), _AS_TABLE)


def _ends_in_values(plan: Plan) -> bool:
    if plan.source.suffix == ".pairs" or plan.label_columns[0]:
        return False
    rows = sample(plan.source, plan.delimiter)[plan.header_height :]
    return 2 * sum(kind_of(row[-1]) is not Kind.TEXT for row in rows) > len(rows)


def uneven_pairs(plan: Plan) -> None:
    """Pairs are refused if some lines have further names."""
    source, tokens, widths = plan.source, plan.lines, plan.lines.widths()
    if not tokens.height or widths.min() < 2:
        return
    if not plan.has_header:
        check_keywords(plan)
    if widths.max() > 2:
        if _has_further_names(plan):
            line = tokens.line((widths != widths[0]).argmax())
            source.object_to_format(
                "the lines have several numbers of fields", line, as_format("sets")
            )
        return
    is_guessed = source.is_guessed and source.suffix != ".pairs" and not is_two_mode(source)
    if is_guessed and not plan.has_header and np.isin(tokens.column(0), tokens.column(1)).any():
        source.doubt("some names stand in both fields; --format sets would read each line as a row")


def _has_further_names(plan: Plan) -> bool:
    tokens, widths = plan.lines, plan.lines.widths()
    thirds = tokens.distinct(tokens.take(tokens.fields.lengths() > 2).column(2))
    is_ragged = widths.min() < widths.max()
    if not is_ragged and tokens.number_of("") not in thirds:
        return False
    is_text = kinds_of(tokens.spell(thirds)) == Kind.TEXT
    is_name = np.isin(thirds, np.append(tokens.column(0), tokens.column(1)))
    if is_ragged and not plan.has_header:
        return bool(widths.max() > 3 or (is_text | is_name).any())
    # A header or empty cells account for further fields, unless those hold more names.
    return bool((is_text & is_name).any())


def bare_sets(plan: Plan) -> None:
    """Sets without braces or names are refused if they could be a table's rows, or pairs."""
    source, tokens = plan.source, plan.lines
    if plan.has_labels:
        return
    check_keywords(plan, tokens.fields.lengths() == 1)
    lines, kinds = tokens.filled(), kinds_of(tokens.words)
    is_numeric, lengths = np.isin(kinds, NUMBERS), lines.lengths()
    numbers = lines.where(is_numeric[lines.indices])
    repeats = clean_matrix(numbers).lengths() < numbers.lengths()
    is_letter = np.array([len(word) == 1 and word.isalpha() for word in tokens.words], np.bool_)
    bits = (np.isin(kinds, BITS) & ~is_letter)[lines.indices]
    is_headed = lines.height > 1 and not is_numeric[lines.row(0)].any()
    is_headed = is_headed and bool((numbers.lengths() >= np.maximum(lengths - 1, 1))[1:].all())
    if 4 * np.count_nonzero(repeats) > lines.height or is_headed or 4 * bits.sum() > 3 * len(bits):
        line = tokens.line(repeats.argmax())
        source.object_to_format("the lines hold values, as in a table", line, _AS_TABLE)
    elif lines.height > 1 and lengths.min() == lengths.max() and lengths[0] in (2, 3):
        firsts, seconds = lines.indices[:: lengths[0]], lines.indices[1 :: lengths[0]]
        has_repeats = len(tokens.distinct(firsts)) < len(firsts)
        are_apart = has_repeats and not np.isin(firsts, seconds).any()
        if source.is_guessed and (are_apart or words.are_pair_headings(tokens.row(0)[:2])):
            cause = "the lines could be (row, column) pairs, or sets"
            raise source.error(cause, None, as_format("pairs"), as_format("sets"))


def bare_neighbours(plan: Plan) -> None:
    """Lists of neighbours without colons are refused if they could be edges with attributes."""
    source, tokens, lengths = plan.source, plan.lines, plan.lines.fields.lengths()
    check_keywords(plan, lengths == 1)
    if plan.has_labels:
        return
    first, edges = tokens.row(0), as_format("edges")
    is_used = np.isin(tokens.fields.row(0), tokens.after(1).fields.indices).any()
    if words.are_pair_headings(first[:2]) and not is_used:
        source.object_to_format(
            f"{brief(' '.join(first))} looks like a header", tokens.line(0), edges
        )
    elif lengths.max() > 2:
        is_even = np.isin(lengths, (1, lengths.max())).all()
        is_listed = np.isin(tokens.fields.indices, tokens.column(0)).all()
        if np.bincount(tokens.column(0)).max() > 1 or (is_even and not is_listed):
            source.object_to_format(
                "the lines look like edges with attributes", tokens.line(0), edges
            )
