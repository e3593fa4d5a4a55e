r"""Labels as cells that no spreadsheet runs and no reader alters, and back.

An apostrophe goes before whatever could begin a formula: at the start of a label, and after any
mark at which a spreadsheet may split it. A character that would not survive reading becomes its
code, such as \u{1b}. A label that already looks like either is escaped too, so none merge.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.formats.text.cells import NUMBERS, Kind, kind_of
from seriatim.formats.text.source import Source

# The first lines of written files. A list takes the first whose words are not among its labels.
PLACE_HEADINGS = "estimated place", "lowest place", "highest place"  # that `estimate --sorted` adds
CORNER = "row"
PAIR_HEADINGS = ((CORNER, "column"), ("row_name", "column_name"))
EDGE_HEADINGS = (("source", "target"), ("from", "to"))

_OPENING = re.compile(
    rb'"?(?:%s)"?[,\t\n]' % "|".join(each[0] for each in PAIR_HEADINGS + EDGE_HEADINGS).encode()
)
_CELL_START = r"(?:\A|(?<=[,;\t\n]))"
_SIGN = r"[=+\-@\uff1d\uff0b\uff0d\uff20]"
_FORMULA = rf"""(?=(?:['"]|[^\S\t\n])*+{_SIGN})"""
_TO_GUARD = re.compile(_CELL_START + _FORMULA)
_GUARD = re.compile(f"{_CELL_START}'{_FORMULA}")
_LIVE = re.compile(_CELL_START + _SIGN)
_FRAGILE = re.compile(
    r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ud800-\udfff]"
    r"|\A\s|\s\Z|\A\Z"  # trimmed, or taken for a missing name
    r"|\n(?=[\s#%])"  # taken for a blank line or a comment
    r"|\A[(\[{](?![^)\]}]*+[)\]}])"  # taken for the syntax of another format
    r"|\\(?=u\{)"
)
_CODE = re.compile(r"\\u\{((?:10|[0-9a-f])?[0-9a-f]{0,4})\}")


def escaped(labels: Sequence[str], reserved: Collection[str] = ()) -> list[str]:
    """The cells for all the labels of one file. None will be a `reserved` word."""
    twins = Counter(map(_appearance, set(labels)))
    # Split at another mark, "-3" runs on into the next label, so that must be harmless too.
    is_tame = all(re.fullmatch(r"[\w .]*", label) or _is_number(label) for label in labels)
    cells = []
    for label in labels:
        cell = _FRAGILE.sub(_code, label)
        if twins[_appearance(label)] > 1:
            cell = re.sub(r"[^\x00-\x7f]", _code, cell)
        if cell in reserved:
            cell = re.sub(r".\Z", _code, cell)
        is_safe = not _TO_GUARD.search(cell) or (is_tame and _is_number(cell))
        cells.append(cell if is_safe else _TO_GUARD.sub("'", cell))
    return cells


def disarmed(cell: str) -> str:
    """With an apostrophe before whatever a spreadsheet would run, and otherwise as it is."""
    return cell if kind_of(cell) is not Kind.TEXT else _LIVE.sub(r"'\g<0>", cell)


def restore_labels(source: Source, data: Matrix | Graph) -> None:
    """Undo the escapes in what was just read, if its text begins as a written file's does."""
    text = source.text
    if not (_OPENING.match(text) and (b"'" in text or b"\\" in text)):
        return
    sides = (data.vertices,) if isinstance(data, Graph) else (data.row_labels, data.column_labels)
    if labels := unescaped(*sides):
        if isinstance(data, Graph):
            (data._vertices,) = labels
        else:
            data._rows, data._columns = labels
        source.notes.append("escapes in labels undone, as --output writes them")


def unescaped(*sides: Sequence[Any]) -> tuple[Sequence[Any], ...] | None:
    """The labels behind a file's cells: its rows and its columns, or its vertices.

    None if there is nothing to undo, or if `escaped` cannot have made these cells.
    """
    cells = [cell for side in sides for cell in side]
    if not all(isinstance(cell, str) for cell in cells):
        return None
    if any(_LIVE.search(cell) and not _is_number(cell) for cell in cells):
        return None
    labels = tuple(
        tuple(_CODE.sub(_character, _GUARD.sub("", cell)) for cell in side) for side in sides
    )
    if labels == tuple(map(tuple, sides)) or any(len(set(side)) < len(side) for side in labels):
        return None
    return labels


def _appearance(label: str) -> str:
    """Readers take labels that agree in this for one."""
    return unicodedata.normalize("NFC", label).replace("\u00a0", " ")


def _is_number(label: str) -> bool:
    return kind_of(label) in NUMBERS


def _code(character: re.Match[str]) -> str:
    return f"\\u{{{ord(character[0]):x}}}" if character[0] else "\\u{}"


def _character(code: re.Match[str]) -> str:
    return chr(int(code[1], 16)) if code[1] else ""
