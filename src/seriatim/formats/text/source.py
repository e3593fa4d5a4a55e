"""One input file: its name, its bytes, its text, and what was noted while reading it."""

import copy
import io
import os
import re
import sys
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import PurePath
from typing import IO, Any, BinaryIO, NamedTuple, TypeAlias, cast

from seriatim._errors import InputError, SeriatimError, brief
from seriatim._native.memory import Ints
from seriatim.data.counts import Counts
from seriatim.formats.text.cells import Kinds
from seriatim.formats.text.decoding import to_utf8
from seriatim.formats.text.garbling import garbled_word
from seriatim.formats.text.options import MAX_SIZE, ReadOptions
from seriatim.formats.text.sheet_cells import Merged
from seriatim.formats.text.unpacking import (
    COMPRESSED_SUFFIXES,
    XLS_MAGIC,
    check_unpacked_size,
    read_all,
    unpack_all,
)

File: TypeAlias = str | os.PathLike[str] | IO[str] | IO[bytes]  # a name, or an open file


class Remedy(NamedTuple):
    """Flags that might get past an error. They are advised only once they have been tried."""

    advice: str  # as it reads after "pass"
    options: ReadOptions = {}  # noqa: RUF012
    format: str | None = None


AS_UNKNOWN = Remedy("--missing unknown", {"missing": "unknown"})
AS_SETS = Remedy("--format sets if each line lists the columns of one row", format="sets")


def as_format(name: str) -> Remedy:
    return Remedy(f"--format {name}", format=name)


class RFrame(NamedTuple):
    """An R data frame, as the cells that its CSV file would have, and what only R knows of it."""

    cells: Ints  # word numbers; the first row is the header
    words: Sequence[str]
    kinds: Kinds
    missing: int  # the word for NA, as against the text "NA"
    has_row_names: bool  # in the first column
    text_columns: list[int]  # of strings or factors, whatever those spell
    has_negatives: bool

    def top(self, rows: int) -> list[list[str]]:
        """Enough of each row to tell whether the frame is square."""
        corner = self.cells[:rows, : rows + 4].tolist()
        return [[self.words[word] for word in row] for row in corner]


class Refusal(InputError):
    """An error whose message begins with the file's name."""

    remedies: tuple[Remedy, ...] = ()


class NoSuchFile(FileNotFoundError, Refusal):
    def __str__(self) -> str:
        return str(self.args[0])  # an OSError would show its number and its file name instead


class Source:
    """`is_guessed` means that the format was detected, so that any objection refuses the file."""

    def __init__(self, file: File, options: ReadOptions) -> None:
        self.stream = None if isinstance(file, str | bytes | os.PathLike) else file
        if self.stream is not None and not callable(getattr(file, "read", None)):
            raise InputError(f"expected the name of a file, or an open file, not {brief(file)}")
        path = file if self.stream is None else getattr(file, "name", None)
        is_named = isinstance(path, str | bytes | os.PathLike)
        self.path = os.fsdecode(cast("str", path)) if is_named else "the open file"
        self.name = "standard input" if self.path == "-" else self.path
        self.options = options
        self.kind = ""  # "matrix" or "graph"
        self.stored_size = 0  # in bytes, before unpacking
        self.format = ""  # as the user named it
        self.encoding: str | None = None  # of a text that is not plain ASCII
        self.part: str | None = None  # the sheet, array, object or network that was chosen
        self.frame: RFrame | None = None
        self.merged: list[Merged] = []
        self.text_filled_down = b""  # a sheet's, with a merged cell's value in each of its rows
        self.dropped: list[str] = []  # by --drop, before the frame was made
        self.stored: Any = None  # the numbers of an R file that is no frame
        self.samples: dict[str, list[list[str]]] = {}  # by delimiter
        self.left_out: list[str] = []
        self.columns_left_out: list[str] = []
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self.is_guessed = self.has_objection = False
        # Set by the reader: a way to get the cells' numbers, what kind they are, and its plan.
        self.counts: Callable[[], Counts] | None = None
        self.missing_cells: tuple[Any, Any] | None = None  # rows and columns; their counts are 0
        self.has_counts = self.is_ranking = self.is_weighted = False
        self.plan: Any = None
        suffixes = [suffix.lower() for suffix in PurePath(self.path).suffixes]
        if suffixes and suffixes[-1] in COMPRESSED_SUFFIXES:
            suffixes.pop()
        self.suffix = suffixes[-1] if suffixes else ""

    @contextmanager
    def opened(self) -> Iterator[BinaryIO]:
        """The file as it is stored. An OSError or InputError inside comes out under its name."""
        try:
            if self.stream is not None:
                yield self._rest_of(self.stream)
            elif self.path != "-":
                with open(self.path, "rb") as stream:
                    yield stream
            elif sys.stdin is None:
                raise InputError("it is closed")
            else:
                yield sys.stdin.buffer
        except BrokenPipeError:
            raise
        except FileNotFoundError as error:
            missing = NoSuchFile(f"{self.name}: cannot be read: {error.strerror}")
            missing.errno, missing.strerror, missing.filename = (
                error.errno,
                error.strerror,
                self.path,
            )
            raise missing from None
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror or error}") from None
        except InputError as error:
            raise self.error(str(error)) from None

    def _rest_of(self, stream: IO[str] | IO[bytes]) -> BinaryIO:
        """From where the caller's file stands. Text has been decoded already, by its own rule."""
        try:
            content = stream.read()
            if isinstance(content, str):
                self.options = {**self.options, "encoding": "utf-8"}
                content = content.encode()
        except (ValueError, EOFError) as error:  # it is closed, not in its encoding, or cut short
            raise InputError(f"cannot be read: {error}") from None
        return io.BytesIO(content)

    @cached_property
    def content(self) -> bytes:
        """The bytes, uncompressed."""
        with self.opened() as stream:
            stored = read_all(stream, self.options.get("max_bytes"), self.report)
            self.stored_size = len(stored)
            return unpack_all(stored, self.options.get("max_bytes"), self.report)

    @cached_property
    def text(self) -> bytes:
        """The text as UTF-8, every line ending in a line feed. A sheet's is assigned."""
        content = self.content
        try:
            text, self.encoding, is_guessed = to_utf8(content, self.options.get("encoding"))
        except InputError as error:
            raise self.error(str(error)) from None
        if is_guessed and (word := garbled_word(text)):
            self.doubt(
                f"not UTF-8, so read as Windows-1252, in which {brief(word)} looks garbled; "
                "--encoding names the right one, such as cp1250, cp1251 or shift-jis"
            )
        elif is_guessed:
            self.notes.append("not UTF-8, so read as Windows-1252 (--encoding overrides)")
        return text

    @cached_property
    def separator_line(self) -> tuple[str | None, int]:
        """The delimiter that a first line like "sep=;" declares, and the offset after that line."""
        declared = re.match(rb'(?i)\s*"?sep=([!#-/:-@|\t ])"?[,;\t]*\n', self.text)
        return (declared[1].decode(), declared.end()) if declared else (None, 0)

    @property
    def is_sheet(self) -> bool:
        """Whether the file has cells of its own, and numbers that were never text."""
        return self.is_workbook or self.frame is not None

    @property
    def is_workbook(self) -> bool:
        return bool(self.workbook_kind)

    @cached_property
    def workbook_kind(self) -> str:
        """Its usual suffix, or nothing if it is no workbook."""
        if not self.content.startswith(b"PK\x03\x04"):
            return "xls" if self.content.startswith(XLS_MAGIC) else ""
        if b"xl/workbook" in self.content:
            return "xlsx"
        return "ods" if b"content.xml" in self.content and b"mimetype" in self.content else ""

    def choose(self, names: list[str], what: str) -> str:
        """The only one of `names`, or the one that --sheet gives by name or by number."""
        wanted = self.options.get("sheet")
        if wanted is None and len(names) == 1:
            self.part = names[0]
            return self.part
        by_key = {str(number): name for number, name in enumerate(names, 1)}
        by_key.update(zip(names, names, strict=True))
        if wanted is not None and str(wanted) in by_key:
            self.part = by_key[str(wanted)]
            return self.part
        if not names:
            raise self.error(f"the file has no {what} with anything in them")
        listing = ", ".join(brief(name, 40) for name in names[:10])
        raise self.error(f"the file has the {what} {listing}; --sheet must name one of them")

    @contextmanager
    def blaming(self, fault: str) -> Iterator[None]:
        """Around another library's parser: whatever it raises is a fault of the file."""
        try:
            yield
        except (SeriatimError, MemoryError):
            raise
        except RecursionError:
            raise self.error(f"{fault}: it is nested too deeply") from None
        except Exception as error:
            raise self.error(f"{fault}: {str(error)[:200] or type(error).__name__}") from None

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, trimmed, after its number."""
        start = number = 0
        while start < len(self.text):
            end = self.text.index(b"\n", start)
            number += 1
            if number % 65536 == 0:
                self.report("parsing", end, len(self.text))
            if line := self.text[start:end].decode().strip():
                yield number, line
            start = end + 1

    def error(self, cause: str, line: int | None = None, *remedies: Remedy) -> Refusal:
        place = self.name if line is None else f"{self.name}, line {line}"
        if line is not None and self.frame is not None:
            place = f"{self.name}, row {line - 1}" if line > 1 else self.name
        refusal = Refusal(f"{place}: {cause}")
        refusal.remedies = remedies
        return refusal

    def doubt(self, note: str) -> None:
        """Note something that was done, and that the user may not have meant. It also warns."""
        if note not in self.doubts:
            self.notes.append(note)
            self.doubts.append(note)

    def leave_out(self, note: str, is_doubt: bool = False, first: bool = False) -> None:
        """Note what was left out, and why."""
        self.left_out.append(note)
        if is_doubt:
            self.doubt(note)
        else:
            self.notes.insert(0 if first else len(self.notes), note)

    def check_columns(
        self, names: Iterable[str], known: Container[str], purpose: str = "drop"
    ) -> None:
        for name in names:
            if name not in known:
                raise self.error(f"there is no column {brief(name)} to {purpose}")

    def dropping(self, names: list[str], purpose: str) -> Remedy:
        advice = " ".join(f"--drop {brief(name, 200)}" for name in names) + purpose
        return Remedy(advice, {"drop": [*(self.options.get("drop") or ()), *names]})

    def object_to_format(self, cause: str, line: int | None = None, *remedies: Remedy) -> None:
        """Evidence against the format: it ends a guess, and is a doubt if the user named it."""
        if self.is_guessed:
            raise self.error(cause, line, *remedies)
        self.has_objection = True
        self.doubt(cause if line is None else f"line {line}: {cause}")

    def attempt(self, is_guessed: bool, options: ReadOptions) -> "Source":
        """A copy that shares the bytes and text, and keeps its own notes and options."""
        twin = copy.copy(self)
        twin.options, twin.is_guessed = {**self.options, **options}, is_guessed
        twin.notes, twin.doubts = list(self.notes), list(self.doubts)
        twin.left_out, twin.columns_left_out = list(self.left_out), list(self.columns_left_out)
        return twin

    def anew(self, options: ReadOptions) -> "Source":
        """As `attempt`, but with nothing left of an earlier reading."""
        twin = self.attempt(False, options)
        twin.notes, twin.doubts, twin.plan = [], [], None
        twin.counts = twin.missing_cells = None
        twin.has_counts = twin.is_ranking = twin.has_objection = False
        if "encoding" in options and not self.is_sheet:
            twin.__dict__.pop("text", None)
        return twin

    def check_unpacked(self, size: int) -> None:
        """Refuse an archive or a workbook that would take so many bytes."""
        check_unpacked_size(size, len(self.content), self.options.get("max_bytes"))

    def limit(self, count: int, what: str, line: int | None = None) -> int:
        """Return `count`, or refuse it before anything of that size is allocated."""
        limit = self.options.get("max_size") or MAX_SIZE
        if count > limit:
            raise self.error(
                f"{count} {what} are more than the limit of {limit}; --max-size raises it", line
            )
        return count

    def report(self, stage: str, done: int, total: int) -> None:
        if progress := self.options.get("progress"):
            progress(stage, done, total)
