"""The flags that fix what was decided about a file, so that a script need not rely on the rules."""

from typing import Any

import numpy as np

from seriatim._errors import InputError
from seriatim.data.graph import Graph
from seriatim.data.matrix import Matrix
from seriatim.formats.reading import Reading, read_source
from seriatim.formats.text.options import ReadOptions

_DELIMITERS = {"\t": "tab", " ": "space"}


def pinning_flags(reading: Reading) -> list[str]:
    """Each is tried, since a flag can switch off a rule that this reading relied on."""
    source = reading.source
    format: str | None = source.format or reading.format
    if not _reads_the_same(reading, format, {}):
        format = None
    options: Any = {}
    for name, value in _decided(reading).items():
        if _reads_the_same(reading, format, trial := options | {name: value}):
            options = trial
    options = {**source.options, **options}
    options["drop"] = [*source.dropped, *(options.get("drop") or ())]
    flags = ["--format", format] if format else []
    for name in ReadOptions.__annotations__:
        flags += _spelled(name, options.get(name)) if name != "progress" else []
    return flags


def _decided(reading: Reading) -> dict[str, Any]:
    _, source, format = reading
    plan, decided = source.plan, dict[str, Any](encoding=source.encoding, sheet=source.part)
    if plan is not None and not source.is_sheet and format != "adjlist":
        decided["delimiter"] = _DELIMITERS.get(plan.delimiter, plan.delimiter)
    if format in ("table", "lists", "pairs", "edges") and source.frame is None:
        decided["header"] = bool(plan.header_height)
    if format in ("table", "lists") or (format == "edges" and plan.label_columns[0]):
        decided["row_labels"] = plan.label_columns[:1] == [0] or format == "edges"
    if format == "table" and source.frame is None and source.columns_left_out:
        decided["drop"] = [*(source.options.get("drop") or ()), *source.columns_left_out]
    return {name: value for name, value in decided.items() if value is not None and value != ""}


def _reads_the_same(reading: Reading, format: str | None, options: ReadOptions) -> bool:
    data, source, _ = reading
    transpose = bool(isinstance(data, Matrix) and data._levels and data._levels.transpose)
    try:
        again = read_source(source.anew(options), source.kind, format, transpose).data
    except InputError:
        return False
    names = ("vertices",) if isinstance(data, Graph) else ("row_labels", "column_labels")
    are_ones_equal = np.array_equal(again.indptr, data.indptr) and np.array_equal(
        again.indices, data.indices
    )
    return are_ones_equal and all(getattr(again, name) == getattr(data, name) for name in names)


def _spelled(name: str, value: Any) -> list[str]:
    flag = name.replace("_", "-")
    if value is None or (value is False and name not in ("header", "row_labels")):
        return []
    if isinstance(value, bool):
        return [f"--{'no-' * (not value)}{flag}"]
    words = [str(each) for each in (value if isinstance(value, list | tuple) else [value])]
    pairs = ([f"--{flag}={word}"] if word[:1] == "-" else [f"--{flag}", word] for word in words)
    return [part for pair in pairs for part in pair]
