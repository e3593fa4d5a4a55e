"""Read a file as the format that is named or detected, and try any advice before giving it."""

import re
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import InputError, brief
from seriatim.data.arrays import is_number
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.data.missing import check_missing
from seriatim.formats.counting import check_level_options, keep_unknown, with_counts, with_levels
from seriatim.formats.deciding.detection import candidates, claimed_by_name, likely_kinds
from seriatim.formats.deciding.doubts import doubt_result
from seriatim.formats.registry import ALIASES, CELL_OPTIONS, FORMATS
from seriatim.formats.text.escapes import restore_labels
from seriatim.formats.text.missing_cells import spellings
from seriatim.formats.text.options import ReadOptions
from seriatim.formats.text.source import File, Refusal, Remedy, Source, as_format
from seriatim.formats.text.unpacking import R_MAGIC

_WRITTEN = ("table", "pairs", "edges")  # by --output, which escapes some labels
_CONTAINERS = ("csv", "tsv", "xlsx", "xls", "ods")
_MOST_REMEDIES = 3  # in a row: one flag may only uncover the need for the next


class Reading(NamedTuple):
    data: Any  # a Matrix, a Table, a Graph or a Distances, as its `kind` was
    source: Source  # as its reader left it
    format: str


def read(
    path: File,
    kind: str | None,
    given: str | None,
    options: ReadOptions,
    transpose: bool = False,
) -> Reading:
    """A matrix comes the way round that the file has it; `transpose` says whose levels to take.

    `kind` is "matrix", "graph", "table" (which keeps the counts), "distances" or "similarities".
    Without one, the file is read as whichever of the first two it is more likely to hold.
    """
    if kind in ("distances", "similarities"):
        return _read_distances(_open(path, options, "distances"), given, kind == "similarities")
    check_level_options(kind or "matrix", options)
    source = _open(path, options, "matrix")
    if kind is not None:
        return read_source(source, kind, given, transpose)
    errors = []
    for kind in likely_kinds(source, ALIASES.get(str(given).lower(), str(given).lower())):
        try:
            check_level_options(kind, options)
            return read_source(source.attempt(False, {}), kind, given, transpose)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def read_source(source: Source, kind: str, given: str | None, transpose: bool) -> Reading:
    data, source, format = _read_ones(source, "matrix" if kind == "table" else kind, given)
    if isinstance(data, Matrix):
        keep_unknown(source, data)
        source.is_weighted = source.is_ranking or data.weights is not None
        try:
            data = (
                with_counts(source, data)
                if kind == "table"
                else with_levels(source, data, transpose)
            )
        except InputError as error:
            raise _named(source, error) from None
    doubt_result(source, data, FORMATS[format].is_loose)
    data._notes = tuple(source.notes)
    if not isinstance(data, Graph):
        table = data._as_table()  # a matrix of levels keeps it
        table._notes = data._notes
        data._nouns = table._nouns = FORMATS[format].nouns
    return Reading(data, source, format)


def _read_distances(source: Source, given: str | None, similarities: bool) -> Reading:
    from seriatim.formats.distance_files import distances_in

    try:
        distances, format = distances_in(source, given, similarities)
    except InputError as error:
        raise _named(source, error) from None
    return Reading(distances, source, format)


def _read_ones(source: Source, kind: str, given: str | None) -> Reading:
    source.kind, source.format = kind, str(given or "").lower()
    # For a graph these say how the file is stored, and leave open what its cells mean.
    is_open = given is None or (kind == "graph" and str(given).lower() in _CONTAINERS)
    is_open |= source.frame is not None and ALIASES.get(source.format, source.format) == "rdata"
    names = candidates(source, kind) if is_open else [_format_named(source, kind, str(given))]
    claimed = claimed_by_name(source) if is_open else None
    refusals: dict[str, Refusal] = {}
    for name in names:
        attempt = source.attempt(is_open, {})
        try:
            data = _read_as(attempt, kind, name)
        except Refusal as refusal:
            refusals[name] = refusal
            continue
        # A damaged file of the kind that its name says must not pass as something else.
        if claimed in refusals and (attempt.doubts != source.doubts or len(data.indices) <= 2):
            refusals[claimed].remedies += (as_format(name),)
            break
        if claimed not in (None, name):
            attempt.notes.append(f"read as {name} despite its name")
        if name in _WRITTEN:
            restore_labels(attempt, data)
        return Reading(data, attempt, name)
    name = claimed if claimed in refusals else list(refusals)[-1]
    advice = " or ".join(
        remedy.advice
        for remedy in refusals[name].remedies
        if _helps(source.attempt(is_open, {}), kind, name, remedy, _MOST_REMEDIES)
    )
    raise InputError(f"{refusals[name]}{advice and '; pass '}{advice} [read as {name}]")


def _open(path: File, options: ReadOptions, kind: str) -> Source:
    check_missing(options.get("missing"))
    above = options.get("above")
    if above is not None and not (is_number(above) and above == above):
        raise InputError(f"above is a number, not {brief(above)}")
    if isinstance(drop := options.get("drop"), str):
        options["drop"] = [drop]
    if (na := options.get("na")) is not None:
        options["na"] = spellings(na)
    source = Source(path, options)
    source.kind = kind
    try:
        if source.is_workbook:
            from seriatim.formats.workbooks import open_workbook

            open_workbook(source)
        elif re.match(R_MAGIC, source.content[:20]):
            from seriatim.formats.matrices.r_data import open_r_file

            open_r_file(source)
    except InputError as error:
        raise _named(source, error) from None
    return source


def _format_named(source: Source, kind: str, given: str) -> str:
    name = ALIASES.get(given.lower(), given.lower())
    if name not in FORMATS:
        names = [name for name, each in FORMATS.items() if kind in each.holds]
        raise source.error(f"the format {brief(given)} is none of {', '.join(names)}")
    return name


def _read_as(source: Source, kind: str, name: str) -> Matrix | Graph:
    format = FORMATS[name]
    if kind not in format.holds:
        raise source.error(f"the {name} format holds a {format.holds[0]}, not a {kind}")
    if source.frame is not None and name not in _WRITTEN:
        raise source.error(f"a data frame is read as {', '.join(_WRITTEN)}, and not as {name}")
    for option in CELL_OPTIONS:
        if source.options.get(option) not in (None, [], ()) and option not in format.takes.split():
            flag = "--" + option.replace("_", "-")
            raise source.error(f"{flag} is for tables, and does not apply to this format")
    if source.options.get("sheet") is not None and not source.is_sheet:
        if "sheet" not in format.takes:
            raise source.error("--sheet is for files of several parts, and this is plain text")
    if name != "table" and source.merged and source.text != source.text_filled_down:
        source.text, source.samples = source.text_filled_down, {}
        note = "a merged cell's value read in each of its rows"
        if name == "pairs" and any(
            each.left > 1 and each.bottom > each.top for each in source.merged
        ):
            source.doubt(f"{note}; a count is repeated there, and not shared out")
        else:
            source.notes.append(note)
    reader = getattr(import_module(f"seriatim.formats.{format.module}"), f"read_{kind}")
    try:
        data: Matrix | Graph = reader(source)
    except InputError as error:
        raise _named(source, error) from None
    return data


def _named(source: Source, error: InputError) -> Refusal:
    return error if isinstance(error, Refusal) else source.error(str(error))


def _helps(source: Source, kind: str, name: str, remedy: Remedy, depth: int) -> bool:
    """Whether the remedy leads to a reading that fits the file and has something in it."""
    if kind == "graph" and remedy.options.get("missing") == "unknown":
        return False
    is_guessed, name = source.is_guessed and not remedy.format, remedy.format or name
    attempt = source.attempt(is_guessed, remedy.options)
    try:
        data = _read_as(attempt, kind, name)
    except Refusal as refusal:
        source = source.attempt(is_guessed, remedy.options)
        return depth > 1 and any(
            _helps(source, kind, name, each, depth - 1)
            for each in refusal.remedies
            if each.format is None
        )
    if remedy.format == "sets" and isinstance(data, Matrix):
        # Any text splits into words. In sets, a fair share of them come up again.
        if 3 * np.count_nonzero(np.bincount(data.indices) > 1) < data.shape[1]:
            return False
    if attempt.options.get("drop") and isinstance(data, Matrix) and _are_links(attempt, data):
        return False
    return not attempt.has_objection and len(data.indices) > 0


def _are_links(source: Source, matrix: Matrix) -> bool:
    """Without its second names, a list of links has repeated first names and no 0."""
    plan, (height, width) = source.plan, matrix.shape
    is_labelled = plan is not None and plan.label_columns[:1] == [0]
    return is_labelled and matrix.ones == height * width and not plan.column(0).is_distinct
