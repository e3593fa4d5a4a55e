"""Read a stream whole, through any compression, within limits."""

import gzip
import io
import os
import re
import zlib
from collections.abc import Callable, Iterator
from typing import BinaryIO, cast

from seriatim._errors import InputError
from seriatim.formats.text.joined_streams import JoinedStreams
from seriatim.formats.text.options import MAX_LINE_BYTES, MAX_UNPACKED_BYTES

COMPRESSED_SUFFIXES = (".gz", ".bz2", ".xz")

R_MAGIC = rb"RD[XAB][23]\n|[XB]\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0|A\n[23]\n\d{6}\n"
XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_MAGIC = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
_CHUNK = 1 << 22
# Beyond this size and this ratio, unpacked data is measured before it is kept.
_TRUSTED_BYTES = 1 << 25
TRUSTED_RATIO = 20

Report = Callable[[str, int, int], None]


def read_all(stream: BinaryIO, max_bytes: int | None, report: Report) -> bytes:
    length = _size(stream)
    if 0 < length <= (max_bytes or MAX_LINE_BYTES):
        return stream.read()
    return _joined(_chunks(stream, max_bytes, lambda done: report("reading", done, length)))


def unpack_all(stored: bytes, max_bytes: int | None, report: Report) -> bytes:
    codec = compression_of(stored)
    if codec is None:
        return stored

    def unpacked() -> Iterator[bytes]:
        packed = io.BytesIO(stored)
        reader = decompressed(packed, codec)
        return _chunks(reader, max_bytes, lambda _: report("unpacking", packed.tell(), len(stored)))

    kept = io.BytesIO()
    size = 0
    trusted = max(_TRUSTED_BYTES, TRUSTED_RATIO * len(stored))
    for chunk in unpacked():
        size += len(chunk)
        check_unpacked_size(size, len(stored), max_bytes)
        if size <= trusted:
            kept.write(chunk)
    return kept.getvalue() if size <= trusted else _joined(unpacked())


def check_unpacked_size(size: int, packed_size: int, max_bytes: int | None) -> None:
    limit = max_bytes or max(MAX_UNPACKED_BYTES, TRUSTED_RATIO * packed_size)
    if size > limit:
        raise InputError(f"unpacks to more than {limit} bytes; --max-bytes raises the limit")


def is_binary(start: bytes) -> bool:
    """Whether this opens one of the formats that have no lines."""
    return bool(
        compression_of(start) or re.match(R_MAGIC + rb"|\x93NUMPY|PK\x03\x04|" + XLS_MAGIC, start)
    )


def compression_of(start: bytes) -> str | None:
    return next((codec for codec, magic in _MAGIC.items() if re.match(magic, start)), None)


def decompressed(stream: BinaryIO, codec: str) -> BinaryIO:
    if codec == "gzip":
        return cast("BinaryIO", gzip.open(stream))
    return io.BufferedReader(JoinedStreams(cast("io.BufferedIOBase", stream), codec))


def read_chunk(read: Callable[[int], bytes], size: int = _CHUNK) -> bytes:
    try:
        return read(size)
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise InputError(f"the compressed data is damaged or cut short: {error}") from None


def check_line_length(length: int, number: int, max_bytes: int | None) -> None:
    limit = max_bytes or MAX_LINE_BYTES
    if length > limit:
        raise InputError(
            f"line {number} is longer than {limit} bytes; --max-bytes raises the limit"
        )


def _chunks(
    stream: BinaryIO, max_bytes: int | None, report: Callable[[int], None]
) -> Iterator[bytes]:
    done = line_length = 0
    line, is_text = 1, True
    while chunk := read_chunk(stream.read):
        last_break = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
        line_length = line_length + len(chunk) if last_break < 0 else len(chunk) - last_break - 1
        line += chunk.count(b"\n")
        is_text = is_text and not (done == 0 and is_binary(chunk))
        if is_text:
            check_line_length(line_length, line, max_bytes)
        done += len(chunk)
        report(done)
        yield chunk


def _joined(chunks: Iterator[bytes]) -> bytes:
    whole = io.BytesIO()
    whole.writelines(chunks)
    return whole.getvalue()


def _size(stream: BinaryIO) -> int:
    try:
        return os.fstat(stream.fileno()).st_size
    except (OSError, ValueError):
        return 0
