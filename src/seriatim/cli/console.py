"""Results to standard output; notes and progress to standard error."""

import errno
import io
import json
import os
import shutil
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any, Self, TextIO

from seriatim._errors import EstimateWarning, ReadingWarning
from seriatim._text import printable
from seriatim.report.estimates import estimate_lines
from seriatim.report.listing import Listing
from seriatim.report.text import proof
from seriatim.report.trust import checks
from seriatim.report.wording import verdict
from seriatim.view.view import View

_BATCH = 4096  # lines
_ON_WINDOWS = os.name == "nt"


def prepare_streams() -> None:
    """Windows gives a pipe or a file an old code page, which lacks most letters."""
    is_chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if _ON_WINDOWS and not is_chosen else None
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument, of no file."""
    invalid = error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (_ON_WINDOWS and invalid)


def say(message: str) -> None:
    StatusLine.clear()
    tell(printable(message) + "\n")


def tell(text: str) -> None:
    """Write to standard error if it can be done. The answer does not depend on it."""
    try:
        sys.stderr.write(text)
        sys.stderr.flush()
    except OSError:
        abandon(sys.stderr)


def abandon(stream: TextIO) -> None:
    """Keep Python from complaining when it flushes a failed stream on its way out."""
    if stream in (sys.__stdout__, sys.__stderr__):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write_lines(lines: Iterable[str]) -> None:
    """In batches, since standard output may be unbuffered."""
    remaining = iter(lines)
    while batch := list(islice(remaining, _BATCH)):
        sys.stdout.write("\n".join([*batch, ""]))


def write_json(stored: Any) -> None:
    print(json.dumps(stored))


@contextmanager
def telling_warnings(
    name: str, categories: tuple[type[Warning], ...] = (ReadingWarning, EstimateWarning)
) -> Iterator[None]:
    """These warnings go out as notes under this name, and others as usual."""
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if issubclass(category, categories):
            say(f"{name}: warning: {message}")
        else:
            usual(message, category, *place)

    with warnings.catch_warnings():
        for category in categories:
            warnings.simplefilter("always", category)
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def screen_listing(both: bool = False) -> Listing:
    return Listing(short=sys.stdout.isatty(), both=both)


def write_result(view: View, as_json: bool, both: bool) -> None:
    """Print an estimate, or a certificate that has been verified."""
    if as_json:
        write_json(view.result.to_dict())
    elif view.estimate:
        write_lines(estimate_lines(view, screen_listing(both)))
    else:
        print(f"{verdict(view)} (verified)")
        write_lines(checks(view))
        write_lines(proof(view, screen_listing(both)))


class StatusLine:
    """One line on standard error that is rewritten in place, on a terminal, once work is slow."""

    _width = 0  # of what is on that line now

    def __init__(self, enabled: bool = True, delay: float = 0.5) -> None:
        self._enabled = enabled and sys.stderr.isatty()
        self._due = time.monotonic() + delay
        self._latest = ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    @staticmethod
    def clear() -> None:
        if StatusLine._width:
            StatusLine._write("")

    def show(self, message: str) -> None:
        if self._enabled and time.monotonic() >= self._due:
            self._due = time.monotonic() + 0.1
            self._write(printable(message)[: shutil.get_terminal_size().columns - 1])

    def follow(self, status: str) -> None:
        """As a watcher: show the latest status that there was."""
        self._latest = status or self._latest
        if self._latest:
            self.show(self._latest)

    @staticmethod
    def _write(text: str) -> None:
        tell(f"\r{text:{StatusLine._width}}\r")
        StatusLine._width = len(text)
