"""Sift a stream of graph6 and sparse6 lines, block by block, in constant memory."""

import codecs
import io
import json
from collections.abc import Callable, Iterator
from typing import BinaryIO, NamedTuple, cast

from seriatim._errors import InputError
from seriatim.census.sieve import Sieve
from seriatim.formats.graphs.graph6 import graph_of_line
from seriatim.formats.text.decoding import marked_encoding
from seriatim.formats.text.unpacking import (
    check_line_length,
    compression_of,
    decompressed,
    read_chunk,
)
from seriatim.properties.record import Property
from seriatim.verify import verify

_BLOCK = 1 << 18


class LineBlock(NamedTuple):
    """Whole lines, and how many lines came before them."""

    text: bytes
    lines_before: int


class Sifted(NamedTuple):
    output: bytes
    graphs: int
    kept: int
    fault: tuple[str, int] | None  # the cause and number of a bad line, at which the block ended


def blocks(stream: BinaryIO, max_bytes: int | None) -> Iterator[LineBlock]:
    """Yield whole lines as they arrive, so that a slow producer's graphs are not held back."""
    assert isinstance(stream, io.BufferedIOBase)
    start = stream.peek(16) if isinstance(stream, io.BufferedReader) else b""
    read: Callable[[int], bytes] = stream.read1
    if codec := compression_of(start):
        plain = cast("io.BufferedIOBase", decompressed(stream, codec))
        # A file can be read in full blocks without waiting on a producer. A damaged archive is then
        # more likely to fail its checksum before its garbled lines are reported as bad graphs.
        read = plain.read if stream.seekable() else plain.read1
    partial_line = bytearray()
    lines = 0
    for chunk in _plain_chunks(read):
        end = chunk.rfind(b"\n") + 1
        if end:
            text = bytes(partial_line + chunk[:end])
            partial_line.clear()
            yield LineBlock(text, lines)
            lines += text.count(b"\n")
        partial_line += chunk[end:]
        check_line_length(len(partial_line), lines + 1, max_bytes)
    if partial_line:
        yield LineBlock(bytes(partial_line) + b"\n", lines)


def _plain_chunks(read: Callable[[int], bytes]) -> Iterator[bytes]:
    """The stream as UTF-8 without a byte-order mark, every line ending a line feed."""
    chunk = read_chunk(read, _BLOCK)
    encoding = marked_encoding(chunk) or "utf-8"
    decoder = codecs.getincrementaldecoder("utf-8-sig" if encoding == "utf-8" else encoding)
    text = io.IncrementalNewlineDecoder(decoder("replace"), translate=True)
    while chunk:
        yield text.decode(chunk).encode()
        chunk = read_chunk(read, _BLOCK)
    yield text.decode(b"", final=True).encode()


def sift(
    asked: Property, wanted: bool, as_json: bool, max_size: int | None, block: LineBlock
) -> Sifted:
    """Keep the lines whose verdict is `wanted`; with `as_json`, as their verified certificates."""
    sieve = Sieve(memoryview(block.text), asked.word_test, wanted)
    fault = None
    try:
        while sieve.run():
            sieve.settle(asked.decide(graph_of_line(block.text[sieve.begin : sieve.end], max_size)))
    except InputError as error:
        fault = str(error), block.lines_before + sieve.lines
    output = bytes(memoryview(sieve.output)[: sieve.written])
    if as_json:
        numbers = memoryview(sieve.kept_lines)[: sieve.kept]
        output = b"".join(
            _certificate(asked, line, block.lines_before + number, max_size)
            for line, number in zip(output.splitlines(), numbers, strict=True)
        )
    return Sifted(output, sieve.graphs, sieve.kept, fault)


def _certificate(asked: Property, line: bytes, number: int, max_size: int | None) -> bytes:
    graph = graph_of_line(line, max_size)
    result = asked.check(graph)
    verify(graph, result)
    return json.dumps({**result.to_dict(), "line": number, "graph": line.decode()}).encode() + b"\n"
