"""A text as lines of numbered words: the form in which most readers see their file."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seriatim._errors import brief
from seriatim._native.csr import Csr, count_up, flagged, flags, inverse
from seriatim._native.memory import Flags, Integers, Ints, Longs, unpack
from seriatim.data.patterns import MAX_ENTRIES
from seriatim.formats.text.source import RFrame, Source
from seriatim.formats.text.splitter import Splitter
from seriatim.formats.text.vocabulary import Vocabulary

_BATCH = 1 << 15
_FAULTS = {1: "a quotation mark is never closed", 2: "text follows a closing quotation mark"}


class Tokens(NamedTuple):
    """Row i of `fields` holds the places in `words` of the fields on line `line_numbers[i]`."""

    fields: Csr
    words: Sequence[str]
    line_numbers: Ints
    is_whole: bool = False  # nothing has been cut, so every word is in use
    surplus: NDArray[np.uint8] | None = None  # by line number: the fields that were only counted

    @property
    def height(self) -> int:
        return self.fields.height

    def row(self, row: int) -> list[str]:
        return self.spell(self.fields.row(row))

    def rows(self) -> list[list[str]]:
        return [self.row(row) for row in range(self.height)]

    def distinct(self, numbers: Ints) -> Ints:
        """The different words among `numbers`, without a sort."""
        return flagged(flags(numbers, len(self.words)))

    def with_blank(self, field: int) -> "Tokens":
        """With an empty cell put into the first row."""
        indptr, indices, _ = self.fields
        indptr, indices = indptr + (indptr > 0), np.insert(indices, field, len(self.words))
        fields = Csr(indptr, indices, len(self.words) + 1)
        return self._replace(fields=fields, words=[*self.words, ""], is_whole=False)

    def spell(self, numbers: Integers) -> list[str]:
        return list(map(self.words.__getitem__, numbers.tolist()))

    def line(self, row: int | np.integer) -> int:
        return int(self.line_numbers[row])

    def column(self, column: int) -> Ints:
        """One field of every row. Each row must have it."""
        return self.fields.indices[column:][self.fields.indptr[:-1]]

    def take(self, rows: Flags) -> "Tokens":
        if rows.all():
            return self
        return self._cut(self.fields.take(flagged(rows)), self.line_numbers[rows])

    def after(self, rows: int) -> "Tokens":
        """Without the first `rows` rows."""
        indptr, indices, width = self.fields
        fields = Csr(indptr[rows:] - indptr[rows], indices[indptr[rows] :], width)
        return self._cut(fields, self.line_numbers[rows:])

    def head(self, rows: int) -> "Tokens":
        indptr, indices, width = self.fields
        fields = Csr(indptr[: rows + 1], indices[: indptr[: rows + 1][-1]], width)
        return self._cut(fields, self.line_numbers[:rows])

    def _cut(self, fields: Csr, line_numbers: Ints) -> "Tokens":
        return self._replace(fields=fields, line_numbers=line_numbers, is_whole=False)

    def widths(self) -> Ints:
        """How many fields each line has, kept or not."""
        lengths = self.fields.lengths()
        if self.surplus is not None and self.surplus.any():
            lengths += self.surplus[self.line_numbers]
        return lengths

    def number_of(self, word: str) -> int:
        return self.words.index(word) if word in self.words else -1

    def filled(self) -> Csr:
        """The fields that are not empty."""
        empty = self.number_of("")
        return self.fields if empty < 0 else self.fields.where(self.fields.indices != empty)

    def without_blank_rows(self) -> "Tokens":
        return self.take(self.filled().lengths() > 0) if "" in self.words else self

    def naturals(self) -> Longs:
        """Each word as a whole number, or -1."""
        return naturals(self.words)

    def as_they_appear(self, field: int) -> tuple[Ints, tuple[str, ...]]:
        """As `renumbered`, for one field, and in the order of that field alone."""
        used = _in_order(numbers := self.column(field))
        return inverse(used, len(self.words))[numbers], tuple(self.spell(used))

    def renumbered(self, numbers: Ints) -> tuple[Ints, tuple[str, ...]]:
        """`numbers` counted among the words that they use, and those words."""
        if self.is_whole and numbers is self.fields.indices:
            return numbers, tuple(self.words)
        used = flags(numbers, len(self.words))
        return inverse(flagged(used), len(used))[numbers], tuple(self.spell(flagged(used)))


def _in_order(numbers: Ints) -> Ints:
    """The different ones, as they first appear."""
    used, firsts = np.unique(numbers, return_index=True)
    return used[firsts.argsort()]


def natural(word: str) -> int:
    """`word` as a whole number, capped far above any limit, or -1."""
    if not (word.isascii() and word.isdigit()):
        return -1
    return int(word) if len(word) < 19 else 10**18


def naturals(words: Sequence[str]) -> Longs:
    text = "".join(words)
    are_plain = text.isascii() and text.isdigit() and all(words) and max(map(len, words)) < 19
    return np.fromiter(map(int if are_plain else natural, words), np.int64, len(words))


def declared_count(source: Source, word: str, what: str, line: int) -> int:
    """A count of rows, columns or vertices in a header."""
    if natural(word) < 0:
        raise source.error(f"the number of {what} is {brief(word)}, not a whole number", line)
    return source.limit(natural(word), what, line)


def declared_entries(source: Source, word: str, what: str, line: int) -> int:
    """A count of ones or edges in a header."""
    if not 0 <= natural(word) <= MAX_ENTRIES:
        raise source.error(
            f"the number of {what} is {brief(word)}, not a whole number up to the limit of "
            f"{MAX_ENTRIES}",
            line,
        )
    return natural(word)


def split(
    source: Source,
    delimiter: str = " ",
    *,
    comments: bytes = b"",
    limit: int = MAX_ENTRIES,
    keep_blank: bool = False,
    text: bytes | None = None,
    data_lines: tuple[int, ...] = (),
) -> Tokens:
    """Split the source's text after any "sep=" line, or `text` in its place. See `Splitter`."""
    if source.frame is not None:
        return _of_frame(source.frame, limit)
    start, text = (source.separator_line[1], source.text) if text is None else (0, text)
    is_comment = np.zeros(256, np.uint8)
    is_comment[list(comments)] = 1
    batch = min(_BATCH, len(text) + 1)
    splitter = Splitter(memoryview(text), ord(delimiter), is_comment.data, limit, keep_blank, batch)
    splitter.offset = start
    splitter.line = text.count(b"\n", 0, start) + 1
    np.asarray(splitter.is_data)[list(data_lines)] = 1
    vocabulary = Vocabulary(splitter)
    numbers, starts, lines = _Growing(), _Growing(), _Growing()
    while (count := splitter.run()) and not splitter.fault:
        if numbers.size + count > MAX_ENTRIES:
            raise source.error(f"more than the limit of {MAX_ENTRIES} fields", splitter.line)
        vocabulary.add_batch(count)
        opens = unpack(splitter.opens)[:count]
        firsts = (opens != 0).nonzero()[0]
        share = splitter.offset / len(text)
        starts.extend(firsts + numbers.size, share)
        lines.extend(opens[firsts], share)
        numbers.extend(unpack(vocabulary.numbers)[:count], share)
        source.report("parsing", splitter.offset, len(text))
    if splitter.fault:
        raise source.error(_FAULTS[splitter.fault], splitter.line)
    starts.extend(np.array([numbers.size]), 1)
    words, indices = _tidied(vocabulary.spelled(), numbers.array())
    surplus = np.asarray(splitter.surplus)[: splitter.line]
    return Tokens(Csr(starts.array(), indices, len(words)), words, lines.array(), True, surplus)


def _of_frame(frame: RFrame, limit: int) -> Tokens:
    (height, width), cells, words = frame.cells.shape, frame.cells[:, :limit].ravel(), frame.words
    if limit < MAX_ENTRIES:  # for names, which are numbered as they appear
        used = _in_order(cells)
        cells, words = inverse(used, len(words))[cells], [words[word] for word in used.tolist()]
    fields = Csr(min(limit, width) * count_up(height + 1), cells, len(words))
    surplus = np.full(height + 1, np.clip(width - limit, 0, np.iinfo(np.uint8).max), np.uint8)
    return Tokens(fields, words, count_up(height) + 1, False, surplus)


class _Growing:
    """An array that guesses its final size from the share of the text that has been read."""

    def __init__(self) -> None:
        self.room = np.empty(0, np.int32)
        self.size = 0

    def extend(self, values: Integers, share: float) -> None:
        size = self.size + len(values)
        if size > len(self.room):
            room = np.empty(int(1.25 * size / share) + 1, np.int32)
            room[: self.size] = self.array()
            self.room = room
        self.room[self.size : size] = values
        self.size = size

    def array(self) -> Ints:
        return self.room[: self.size]


def _tidied(pool: bytes, indices: Ints) -> tuple[list[str], Ints]:
    """Undouble quotation marks and trim Unicode blanks, merging words that then agree."""
    words = pool.decode().split("\0")[:-1]
    if pool.isascii() and not any(mark in pool for mark in (b'""', b" ", b"\t")):
        return words, indices
    words = [word.replace('""', '"').strip() for word in words]
    # An accent typed in two ways, or a no-break space, looks the same and is the same name.
    keys = [unicodedata.normalize("NFC", word).replace("\u00a0", " ") for word in words]
    spelling = dict(zip(reversed(keys), reversed(words), strict=True))
    if len(spelling) == len(words):
        return words, indices
    place = {key: number for number, key in enumerate(dict.fromkeys(keys))}
    merged = np.array([place[key] for key in keys], np.int32)
    return [spelling[key] for key in place], merged[indices]
