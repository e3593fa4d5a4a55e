"""Which lines of a file make its table."""

import numpy as np

from seriatim._errors import brief, counted
from seriatim._native.csr import Csr, count_up, flagged
from seriatim.formats.deciding import words
from seriatim.formats.deciding.sample import delimiter_of_values
from seriatim.formats.grid import Grid, Profile
from seriatim.formats.plan import Plan
from seriatim.formats.text.cells import BITS, NUMBERS, Kind, kind_of, kinds_in
from seriatim.formats.text.missing_cells import missing_words, with_missing
from seriatim.formats.text.source import AS_SETS, Source
from seriatim.formats.text.tokens import Tokens, split


def usual_length(tokens: Tokens) -> int:
    lengths = tokens.fields.lengths()
    wide = np.bincount(lengths[lengths > 1] if (lengths > 1).any() else lengths)
    return len(wide) - 1 - int(wide[::-1].argmax())


def _kinds(tokens: Tokens, row: int) -> list[Kind]:
    return kinds_in(tokens.row(row))


def delimiter(plan: Plan) -> None:
    """The delimiter is the one that yields the most values."""
    plan.delimiter = delimiter_of_values(plan.source)
    plan.lines = split(plan.source, plan.delimiter)
    if plan.source.frame is None:  # a frame has no lines that are only for spacing
        plan.lines = plan.lines.without_blank_rows()


def comments(plan: Plan) -> None:
    """A line that begins with # or % is a comment, unless it is as wide as the table."""
    source, tokens = plan.source, plan.lines
    if tokens.height and (b"#" in source.text or b"%" in source.text):
        is_marked = np.array([word.startswith(("#", "%")) for word in tokens.words])
        lengths, width = tokens.fields.lengths(), usual_length(tokens)
        is_comment = is_marked[tokens.column(0)] & ((lengths != width) | (width == 1))
        for row in flagged(is_comment & (lengths >= max(width - 1, 2))).tolist():
            if any(tokens.row(row)[1:]) and Kind.TEXT not in _kinds(tokens, row)[1:]:
                cause = "skipped as a comment, though it holds values"
                source.leave_out(f"line {tokens.line(row)} {cause}", is_doubt=True)
                break
        plan.lines = tokens.take(~is_comment)
    if not plan.lines.height:
        raise source.error("the file holds no table")


def marks(plan: Plan) -> None:
    """A * or the like that makes some rows too long is left out, with a warning."""
    tokens, lengths = plan.lines, plan.lines.fields.lengths()
    if lengths.min() == lengths.max():
        return
    is_mark = np.array([words.MARK.fullmatch(word) is not None for word in tokens.words])
    is_mark, ends = is_mark[tokens.fields.indices], tokens.fields.indptr[1:] - 1
    marked = is_mark[ends]
    if 0 < marked.sum() == is_mark.sum() < len(marked):
        if (lengths[marked] == lengths[~marked].max() + 1).all():
            found = tokens.spell(tokens.fields.indices[ends[marked]])
            rows = counted(len(found), "row")
            plan.source.leave_out(f"the mark {brief(found[0])} at the end of {rows} left out", True)
            plan.marks = dict(zip(tokens.line_numbers[marked].tolist(), found, strict=True))
            plan.lines = Tokens(tokens.fields.where(~is_mark), tokens.words, tokens.line_numbers)


def digit_signs(source: Source) -> str:
    """0 and 1, and then the single characters that mark a missing cell."""
    return "".join(
        dict.fromkeys(["0", "1", "?", *(w for w in missing_words(source) if len(w) == 1)])
    )


def is_digit_row(cell: str, signs: str = "01") -> bool:
    return len(cell) > 1 and not cell.strip(signs)


def are_digit_rows(rows: list[list[str]], signs: str) -> bool:
    """Equally long, and not just of signs for a missing cell."""
    shapes = {(len(row), len(row[-1]), is_digit_row(row[-1], signs)) for row in rows}
    has_bits = any("0" in row[-1] or "1" in row[-1] for row in rows)
    return has_bits and len(shapes) == 1 and len(rows[0]) < 3 and is_digit_row(rows[0][-1], signs)


def digits(plan: Plan) -> None:
    """Rows like 0110, perhaps after a name, have a cell in each digit."""
    tokens, signs = plan.lines, digit_signs(plan.source)
    if tokens.fields.lengths().max() > 2 or not is_digit_row(tokens.row(0)[-1], signs):
        return
    rows = [tokens.row(row) for row in range(tokens.height)]
    if not are_digit_rows(rows, signs):
        return
    plan.source.notes.append("each digit read as a cell")
    places = {ord(sign): place for place, sign in enumerate(signs)}
    cells = np.frombuffer(
        "".join(row[-1] for row in rows).translate(places).encode("latin-1"), np.uint8
    )
    grid = cells.reshape(len(rows), -1).astype(np.int32)
    plan.has_header, plan.has_labels = False, len(rows[0]) == 2
    if plan.has_labels:
        grid = np.column_stack((tokens.column(0) + len(signs), grid))
    spelled = [*signs, *(tokens.words if plan.has_labels else ())]
    fields = Csr(grid.shape[1] * count_up(len(rows) + 1), grid.ravel(), len(spelled))
    plan.lines = Tokens(fields, spelled, tokens.line_numbers)


def titles(plan: Plan) -> None:
    """Text above the table that fills too few cells for a row or a header is a title."""
    tokens, width, count = plan.lines, usual_length(plan.lines), 0
    while (
        count < tokens.height - 1 and plan.source.frame is None and _is_title(tokens, count, width)
    ):
        count += 1
    if not count:
        return
    below = _kinds(tokens, count)
    has_names = len(below) >= width - 1 and not {Kind.TEXT, Kind.COUNT}.isdisjoint(below[1:])
    above = {kind for row in range(count) for kind in _kinds(tokens, row)}
    # Above numbers, which may be no header at all, a title must hold no values.
    has_values = not above.isdisjoint((*NUMBERS, Kind.YES, Kind.NO))
    if not has_names or (has_values and Kind.TEXT not in below[1:]):
        # Without a header, such a line may as well be a faulty or an empty row.
        count = int(np.append(tokens.fields.lengths()[:count] == 1, False).argmin())
    if count:
        plan.source.leave_out(f"{counted(count, 'title line')} skipped")
        _skip_titles(plan, count)


def _is_title(tokens: Tokens, row: int, width: int) -> bool:
    if len(tokens.fields.row(row)) >= width > 2 and all(tokens.row(row)[1:]):
        return False
    cells, following = _kinds(tokens, row), _kinds(tokens, row + 1)
    filled = len(cells) - cells.count(Kind.EMPTY)
    is_lone = filled == 1 and width > 2
    is_sparse = 2 * filled <= width and Kind.EMPTY not in cells[:filled]
    is_above_header = (
        len(cells) == width - 1 == len(following) - 1
        and Kind.TEXT in following[1:]
        and Kind.TEXT not in _kinds(tokens, tokens.height - 1)[1:]
    )
    return Kind.TEXT in cells and (
        is_lone or is_sparse or is_above_header or len(cells) < width - 1
    )


def _skip_titles(plan: Plan, count: int) -> None:
    """A name followed by nothing but values, a 0 or a 1 among them, may be a row."""
    for row in range(count):
        cells = set(_kinds(plan.lines, row)[1:])
        if Kind.TEXT not in cells and not cells.isdisjoint(BITS):
            cause = "skipped as a title, though it holds values"
            plan.source.doubt(f"line {plan.lines.line(row)} {cause}")
            break
    plan.lines = plan.lines.after(count)


def rectangle(plan: Plan) -> None:
    """All lines must be equally wide, but a header may lack its corner cell."""
    width = usual_length(plan.lines)
    first = plan.lines.row(0)
    has_names = plan.has_header or not {Kind.TEXT, Kind.COUNT}.isdisjoint(map(kind_of, first))
    is_short = len(first) == width - 1 and has_names and plan.has_header is not False
    check_widths(plan, plan.lines.after(int(is_short or first[0] in ("#", "%"))), width)
    if (is_short or first[0] in ("#", "%")) and plan.lines.height > 1:
        _fit_first_line(plan, width, is_short)
    check_widths(plan, plan.lines, width)
    plan.source.limit(width - 1, "columns")
    plan.source.limit(plan.lines.height - 1, "rows")
    grid = Grid.of(plan.lines, plan.source.frame)
    kinds = with_missing(plan.source, grid.words, grid.kinds, plan.delimiter)
    # Blanks show the corner and the margins, so even under --na "" they stay empty for now.
    plan.grid = grid._replace(kinds=np.where(grid.kinds == Kind.EMPTY, grid.kinds, kinds))


def check_widths(plan: Plan, tokens: Tokens, width: int) -> None:
    if (is_odd := (lengths := tokens.fields.lengths()) != width).any():
        row = int(is_odd.argmax())
        cause = f"{counted(int(lengths[row]), 'cell')} where other lines have {width}"
        raise plan.source.error(cause, tokens.line(row), AS_SETS)


def _fit_first_line(plan: Plan, width: int, is_short: bool) -> None:
    source, tokens, body = plan.source, plan.lines, Grid.of(plan.lines.after(1))
    first, last = (Profile(body, body.cells[:, column]) for column in (0, -1))
    if is_short and last.only(Kind.EMPTY) and body.where(Kind.ZERO, Kind.NO).any():
        plan.lines = tokens.with_blank(width - 1)  # only the rows end in the delimiter
    elif first.are_repeated_bits and not plan.has_labels:
        # A header can lack its corner only above row labels, and this table has none.
        if tokens.row(0)[0][:1] in ("#", "%") or Kind.TEXT in _kinds(tokens, 0):
            source.leave_out(f"line {tokens.line(0)} skipped as a title")
            _skip_titles(plan, 1)
        else:
            cause = f"{counted(width - 1, 'cell')} where rows have {width}, so it is no row"
            source.object_to_format(cause, tokens.line(0), AS_SETS)
            plan.lines = tokens.after(1)
    elif is_short:
        plan.lines = tokens.with_blank(0)


def empty_columns(plan: Plan) -> None:
    """Wholly empty columns are margins, unless that is how an unlabelled table writes zeros."""
    grid = plan.grid
    blank = flagged(grid.kinds[grid.cells[0]] == Kind.EMPTY)
    blank = blank[(grid.kinds[grid.cells[:, blank]] == Kind.EMPTY).all(axis=0)]
    if len(blank):
        kept = grid.without(blank)
        top = Profile(kept, kept.cells[0, 1:])
        is_header = top.has(Kind.TEXT) or (top.has(Kind.COUNT) and not top.has(Kind.EMPTY))
        if is_header or kept.where(Kind.ZERO, Kind.NO).any():
            plan.grid = kept
