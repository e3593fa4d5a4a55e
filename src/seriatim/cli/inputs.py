"""The arguments that name a property and a file, and say how to read it."""

import argparse
from collections.abc import Callable
from typing import Any, cast

from seriatim._errors import InputError
from seriatim.cli.console import StatusLine, say
from seriatim.data.graph import Graph
from seriatim.formats.reading import Reading, read
from seriatim.formats.registry import FORMATS
from seriatim.formats.text.options import ReadOptions
from seriatim.properties.record import Property
from seriatim.properties.registry import PROPERTIES, property_named
from seriatim.report.wording import size_of


def add_property(parser: argparse.ArgumentParser, suits: Callable[[Property], object]) -> None:
    allowed = {name: each for name, each in PROPERTIES.items() if suits(each)}
    listing = ", ".join(
        name + "".join(f" (or {alias})" for alias in each.aliases) for name, each in allowed.items()
    )

    def parse(text: str) -> Property:
        try:
            if (found := property_named(text)).name in allowed:
                return found
        except InputError:
            pass
        raise argparse.ArgumentTypeError(f"{text!r} is none of {listing}")

    parser.add_argument("property", metavar="PROPERTY", type=parse, help=listing)


def add_file(parser: argparse.ArgumentParser, has_weights: bool = True) -> None:
    parser.add_argument("file", metavar="FILE", help="the input, or - for standard input")
    group = parser.add_argument_group("how the file is laid out (detected if left out)")
    toggle = argparse.BooleanOptionalAction
    group.add_argument("--format", metavar="NAME", help=", ".join(FORMATS))
    group.add_argument("--header", action=toggle, help="whether the first row holds names")
    group.add_argument("--row-labels", action=toggle, help="whether the first column holds names")
    group.add_argument("--delimiter", metavar="CHAR", help="one character, tab or space")
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8 or shift-jis")
    group = parser.add_argument_group("what to take from it")
    group.add_argument("--sheet", metavar="NAME", help="a sheet or an array, by name or from 1")
    group.add_argument(
        "--drop", metavar="COLUMN", action="append", help="leave a table's column out; repeatable"
    )
    group.add_argument(
        "--missing",
        choices=["absent", "present", "unknown"],
        help="how to read NA, ? and the like; unknown is for repair c1p, seriate and estimate",
    )
    group.add_argument(
        "--na", metavar="VALUE", action="append", help="a further spelling of NA; repeatable"
    )
    group.add_argument(
        "--above", metavar="X", type=float, help="a cell is a 1 if greater than X, not if non-zero"
    )
    group = parser.add_argument_group("counts and weights" if has_weights else "counts")
    group.add_argument(
        "--levels", action="store_true", help="use the counts: each row must rise and then fall"
    )
    group.add_argument(
        "--shares", action="store_true", help="--levels, once each row is scaled to sum to 1"
    )
    # Where it is hidden, `read_table` says why it does not apply.
    weighing = "the table's column that weighs each row" if has_weights else argparse.SUPPRESS
    group.add_argument("--weights-column", metavar="NAME", help=weighing)
    add_limits(parser)


def add_limits(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("limits")
    group.add_argument(
        "--max-size", metavar="N", type=at_least(1), help="the limit on rows, columns or vertices"
    )
    group.add_argument(
        "--max-bytes",
        metavar="N",
        type=at_least(1),
        help="the limit on a line, and on unpacked data",
    )


def add_transpose(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--transpose",
        action="store_true",
        help="order the rows, so that each column's ones are consecutive",
    )


def add_search(parser: argparse.ArgumentParser, time_limit: int | str) -> None:
    parser.add_argument(
        "--time-limit",
        metavar="S",
        type=float if isinstance(time_limit, int) else seconds,
        default=time_limit,
        help="in seconds; default: %(default)s",
    )
    add_seed(parser)


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed", metavar="N", type=at_least(0), default=0, help="of the search; default: 0"
    )


def add_similarities(parser: Any) -> None:
    parser.add_argument(
        "--similarities",
        action="store_true",
        help="the file holds correlations or other similarities",
    )


def add_presence(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--presence", action="store_true", help="use only whether a cell is non-zero"
    )


def seconds(text: str) -> float | str:
    return text if text == "auto" else float(text)


def at_least(least: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"must be at least {least}")
        return int(text)

    whole_number.__name__ = "whole number"
    return whole_number


def transposition(arguments: argparse.Namespace, kind: str) -> dict[str, Any]:
    """The `transpose` keyword, for the functions that have one."""
    if kind != "matrix" and arguments.transpose:
        what = "a graph" if kind == "graph" else "a table of distances"
        raise InputError(f"--transpose is for matrices; {what} is the same both ways")
    return {"transpose": arguments.transpose} if kind == "matrix" else {}


def read_quietly(arguments: argparse.Namespace, kind: str | None, transpose: bool) -> Reading:
    name = "standard input" if arguments.file == "-" else arguments.file
    with StatusLine() as status:

        def progress(stage: str, done: int, total: int) -> None:
            amount = f"{100 * done // total}%" if total else f"{done >> 20} MiB"
            status.show(f"{stage} {name}: {amount}")

        given = {key: getattr(arguments, key, progress) for key in ReadOptions.__annotations__}
        options = cast("ReadOptions", given)
        return read(arguments.file, kind, arguments.format, options, transpose)


def read_input(arguments: argparse.Namespace, kind: str, transpose: bool = False) -> Reading:
    """Read the file, and say on standard error how it was read."""
    reading = read_quietly(arguments, kind, transpose)
    name = reading.source.name
    data, doubts = reading.data, reading.source.doubts
    message = ", ".join((size_of(data), *(note for note in data.notes if note not in doubts)))
    if getattr(data, "_nouns", None):
        message += "; a row is a {}, and a column a {}".format(*data._nouns)
    if transpose and not isinstance(data, Graph):
        message += "; ordering its rows"
    say(f"{name}: {message}")
    for doubt in doubts:
        say(f"{name}: warning: {doubt}")
    return reading


def read_table(arguments: argparse.Namespace, of_rows: bool) -> Reading:
    """For a command that orders a table. With --presence any number will do."""
    if arguments.presence and (arguments.levels or arguments.shares):
        raise InputError("--presence ignores the counts, so it cannot go with --levels or --shares")
    if arguments.weights_column is not None:
        raise InputError("--weights-column weighs rows, but this command pays by the column")
    return read_input(arguments, "matrix" if arguments.presence else "table", of_rows)
