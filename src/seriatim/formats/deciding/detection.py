"""Which formats to try: by the content first, and by the file's name where that leaves a choice.

These are guesses from the first lines. A reader that is handed a guess checks every line, and
refuses the file at the first objection.
"""

import re
from collections.abc import Iterator

from seriatim.formats.deciding import words
from seriatim.formats.deciding.foreign import refuse_foreign_bytes, refuse_foreign_text
from seriatim.formats.deciding.sample import delimiter_of_names, sample, usual_width
from seriatim.formats.deciding.shapes import graph_shapes, matrix_shapes
from seriatim.formats.registry import FORMATS
from seriatim.formats.text.source import Source

_START = 1 << 16
_SHAPES = {"matrix": matrix_shapes, "graph": graph_shapes}


def candidates(source: Source, kind: str) -> Iterator[str]:
    """The formats to try, the likeliest first."""
    content = source.content
    if source.frame is not None:
        yield from _SHAPES[kind](source, "rdata")
    elif source.stored is not None:
        yield "rdata"
    elif content.startswith(b"\x93NUMPY") or (
        content.startswith(b"PK\x03\x04") and b".npy" in content[:400]
    ):
        yield "npy"
    else:
        if not source.is_workbook:
            refuse_foreign_bytes(source)
        yield from _text_candidates(source, kind)


def likely_kinds(source: Source, named: str) -> tuple[str, ...]:
    """A matrix comes first, unless the format holds only graphs or the file lists links."""
    name = named if named in FORMATS else next(candidates(source, "matrix"))
    if name == "pairs" or (name == "table" and named != name):
        rows = sample(source, delimiter_of_names(source))
        ends = [{row[field] for row in rows if len(row) > 1} for field in (0, 1)]
        is_linked = len(ends[0] & ends[1] - {"0", "1"}) > 1 and usual_width(rows) < 4
        if is_linked:
            return "graph", "matrix"
        # A table with a fault in it must not be shown as a list of edges.
        is_table = name == "table" and usual_width(rows) > 2
        is_table = is_table and not words.are_pair_headings(rows[0][:2])
        is_table = is_table and next(candidates(source, "graph")) in ("edges", "table")
        return ("matrix",) if is_table else ("matrix", "graph")
    return ("matrix", "graph") if "matrix" in FORMATS[name].holds else ("graph",)


def claimed_by_name(source: Source) -> str | None:
    if source.frame is not None:
        return None
    return next(
        (name for name, each in FORMATS.items() if source.suffix in each.suffixes.split()), None
    )


def _text_candidates(source: Source, kind: str) -> Iterator[str]:
    start = source.text[: source.text.rfind(b"\n", 0, _START) + 1 or _START]
    start = start.decode(errors="ignore").encode()
    for name, format in FORMATS.items():
        if format.opening and re.match(format.opening, start, re.IGNORECASE):
            yield name
            return
    refuse_foreign_text(source, start)
    claimed = claimed_by_name(source)
    if claimed and kind not in FORMATS[claimed].holds:
        yield claimed  # to be refused: two names a line would pass for either kind
        return
    # Almost any text passes for a loose format, so a name that claims one proves little.
    if claimed and not FORMATS[claimed].is_loose:
        yield claimed
    guesses = _SHAPES[kind](source, claimed)
    yield from (name for name in guesses if name != claimed or FORMATS[name].is_loose)
