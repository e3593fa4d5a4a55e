"""rdata's parser, extended by the few kinds of object that it lacks, and by limits on size.

A workspace cannot be read past an object that the parser does not know. This uses rdata's
private modules, so pyproject.toml allows only the version that is tested.
"""

import struct
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from seriatim._optional import require
from seriatim.formats.text.source import Source
from seriatim.formats.text.unpacking import TRUSTED_RATIO, check_unpacked_size

_OBJECT_BYTES = 400  # about what rdata takes for one string, or one member of a list
# Type codes, from "R Internals".
_LIST, _CHAR, _WEAK_REFERENCE, _RAW = 2, 9, 23, 24
_CALL, _BYTE_CODE, _SHARED_AGAIN, _SHARED_CALL = 6, 21, 243, 244
_CALLS_WITH_ATTRIBUTES = (239, 240)
_VECTORS = (16, 19, 20)
_NAMED_ENVIRONMENTS = (247, 248, 249)  # persistent, package and namespace
_WITHOUT_CONTENT = (250, 252)  # the base namespace, and an unbound value


def parsed(source: Source, start: int) -> Any:
    """The root object. `start` is the offset after any line like "RDX3"."""
    rdata, budget = require("rdata.parser"), _Budget(source)
    expanders = {
        name: budget.expanding(name, each) for name, each in rdata.DEFAULT_ALTREP_MAP.items()
    }
    expanders[b"wrap_list"] = expanders[b"wrap_real"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about the file's name and parts that we do not read
        if not source.content.startswith(b"X\n", start):
            return rdata.parse_data(source.content, altrep_constructor_dict=expanders).object
        base = require("rdata.parser._xdr").ParserXDR
        parser = type("Parser", (_Additions, base), {"budget": budget})(
            source.content, expand_altrep=True, altrep_constructor_dict=expanders
        )
        parser.file.seek(start + 2)  # a slice would be copied
        return parser.parse_all().object


class _Budget:
    """A few bytes can stand for millions of strings, or for a sequence such as 1:1e9."""

    def __init__(self, source: Source) -> None:
        self.source, self.total = source, 0

    def spend(self, size: int) -> None:
        self.total += max(size, 0)
        # Capped by the packed size, since repeated strings pack to almost nothing.
        size = min(len(self.source.content), TRUSTED_RATIO * self.source.stored_size)
        check_unpacked_size(self.total, size, self.source.options.get("max_bytes"))

    def expanding(self, name: bytes, expand: Callable[[Any], Any]) -> Callable[[Any], Any]:
        def expand_within_limit(state: Any) -> Any:
            if name.startswith(b"deferred"):
                self.spend(_OBJECT_BYTES * len(state.value[0].value))
            if not name.startswith(b"compact"):
                return expand(state)
            count, first, step = state.value[:3]
            self.spend(8 * self.source.limit(max(int(count), 0), "values in a sequence"))
            info, values = expand(state)  # which has too few values if they descend
            return info, (first + step * np.arange(int(count))).astype(values.dtype)

        return expand_within_limit


class _Additions:
    """Goes before rdata's parser of the usual, binary form."""

    budget: _Budget
    file: Any

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.rdata = require("rdata.parser._parser")
        self.infos: dict[int, Any] = {}

    def parse_R_object(
        self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: None = None
    ) -> Any:
        """rdata gives an `info_int` only within byte code, which is passed over here."""
        inherited = super().parse_R_object  # type: ignore[misc]
        lists = [] if reference_list is None else reference_list, bytecode_rep_list
        flags, length = struct.unpack(">ii", (opening := self.file.read(8)).ljust(8))
        kind = flags & 0xFF
        if kind in (_CHAR, _RAW):
            return self._rest(flags, self.file.read(length) if length >= 0 else None, lists)
        self.file.seek(-len(opening), 1)
        if kind == _LIST:
            return self._pairs(lists)
        if kind in _VECTORS:
            self.budget.spend(_OBJECT_BYTES * length)
        if kind not in (_WEAK_REFERENCE, *_NAMED_ENVIRONMENTS, *_WITHOUT_CONTENT):
            return inherited(*lists)
        self.file.seek(4, 1)
        for _ in range(
            struct.unpack(">4xi", self.file.read(8))[0] if kind in _NAMED_ENVIRONMENTS else 0
        ):
            self.parse_R_object(*lists)
        passed = self._node(0, None)
        lists[0].extend([passed] * (kind not in _WITHOUT_CONTENT))
        if kind == _WEAK_REFERENCE:
            self._rest(flags, None, lists)
        return passed

    def _parse_bytecode(self, *lists: Any) -> None:
        """Pass over a compiled function. rdata loses its place in one that holds another."""
        self._integer()  # the number of shared parts
        self.parse_R_object(*lists)
        waiting = self._integer()  # constants, and parts of the calls among them
        while waiting > 0:
            waiting, kind = waiting - 1, self._integer()
            if kind == _SHARED_CALL:
                _, kind = self._integer(), self._integer()
            if kind == _SHARED_AGAIN:
                self._integer()
                continue
            self.parse_R_object(*lists)  # inner code, a call's attributes or tag, or a constant
            if kind in _CALLS_WITH_ATTRIBUTES:
                self.parse_R_object(*lists)
            if kind == _BYTE_CODE:
                waiting += self._integer()
            elif kind in (_LIST, _CALL, *_CALLS_WITH_ATTRIBUTES):
                waiting += 2

    def _integer(self) -> int:
        number: int = struct.unpack(">i", self.file.read(4))[0]
        return number

    def _pairs(self, lists: tuple[Any, Any]) -> Any:
        """Without rdata's recursion, which a workspace of some hundred objects would exhaust."""
        nodes = []
        while (flags := self._integer()) & 0xFF == _LIST:
            nodes.append(node := self._rest(flags, None, lists))
            node.tag = self.parse_R_object(*lists) if node.info.tag else None
            node.value = self.parse_R_object(*lists)
        self.file.seek(-4, 1)
        rest = self.parse_R_object(*lists)
        for node in reversed(nodes):
            node.value, rest = (node.value, rest), node
        return rest

    def _rest(self, flags: int, value: Any, lists: tuple[Any, Any]) -> Any:
        node = self._node(flags, value)
        node.attributes = self.parse_R_object(*lists) if node.info.attributes else None
        return node

    def _node(self, flags: int, value: Any) -> Any:
        if flags not in self.infos:
            self.infos[flags] = self.rdata.parse_r_object_info(flags)
        return self.rdata.RObject(self.infos[flags], value, None)
