"""The objects in an R file, parsed by the rdata library. Nothing in them is ever run.

rdata's own conversion is passed over: it converts every object, wanted or not, and has no
sparse matrices.
"""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from seriatim.data.labels import kept_apart
from seriatim.formats.matrices.r_parser import parsed
from seriatim.formats.text.source import Source

# Also keeps out a second layer of compression, which rdata would unpack without a limit.
_OPENING = re.compile(rb"(RD[XAB][23]\n)?[XAB]\r?\n")
_LATIN1 = 1 << 2  # among a string's flags


class RValue:
    def __init__(self, node: Any) -> None:
        self.node = node.referenced_object or node
        self.type: str = self.node.info.type.name

    @cached_property
    def attributes(self) -> dict[str, "RValue"]:
        return dict(_tagged(self.node.attributes))

    def texts(self, attribute: str) -> list[str]:
        value = self.attributes.get(attribute)
        return [text or "" for text in value.strings()] if value and value.type == "STR" else []

    def items(self) -> list["RValue"]:
        return [RValue(node) for node in self.node.value]

    @property
    def is_text(self) -> bool:
        return self.type == "STR" or "factor" in self.texts("class")

    @property
    def is_numeric(self) -> bool:
        return self.type in ("LGL", "INT", "REAL") and not self.is_text

    def numbers(self) -> Any:
        """With NaN for NA."""
        values = self.node.value
        if np.ma.is_masked(values):
            return values.astype(np.float64).filled(np.nan)
        return np.asarray(values)

    def strings(self) -> list[str | None]:
        """With None for NA."""
        if self.type == "STR":
            return [_decoded(node) for node in self.node.value]
        numbers = self.numbers().tolist()
        if self.is_text:
            levels = dict(enumerate(self.attributes["levels"].strings(), 1))
            return [levels[code] if code == code else None for code in numbers]
        return [str(each).removesuffix(".0") if each == each else None for each in numbers]


def named_objects(source: Source) -> dict[str, RValue]:
    """A workspace's objects or an .rds file's one, with the members of lists as "list$member"."""
    opening = _OPENING.match(source.content)
    if opening is None:
        raise source.error("not an R file, as save() or saveRDS() writes one")
    root = parsed(source, len(opening[1] or b""))
    names, values = [], []
    waiting = [*_tagged(root)][::-1] if opening[1] else [("", RValue(root))]
    while waiting:
        name, value = waiting.pop()
        names.append(name)
        values.append(value)
        if value.type == "VEC" and "data.frame" not in value.texts("class"):
            keys = dict(enumerate(value.texts("names")))
            for place, item in reversed(list(enumerate(value.items()))):
                waiting.append((f"{name}${keys.get(place) or place + 1}".removeprefix("$"), item))
    # The members of a list can share a name.
    return dict(zip(kept_apart(names), values, strict=True))


def _tagged(node: Any) -> Iterator[tuple[str, RValue]]:
    while node is not None and node.info.type.name == "LIST":
        yield _decoded(RValue(node.tag).node.value) or "", RValue(node.value[0])
        node = node.value[1]


def _decoded(node: Any) -> str | None:
    content: bytes | None = node.value
    if content is None:
        return None
    try:
        return content.decode("latin-1" if node.info.gp & _LATIN1 else "utf-8")
    except UnicodeDecodeError:  # older files do not record their encoding
        return content.decode("latin-1")
