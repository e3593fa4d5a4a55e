"""What `repair` and `seriate` share: the flags of a search, and its progress."""

import argparse
from typing import Any

from seriatim._errors import InputError
from seriatim.certificates.repairs import Repair
from seriatim.cli import inputs
from seriatim.cli.console import StatusLine, say
from seriatim.data.graph import Graph
from seriatim.formats.text.options import ReadOptions
from seriatim.formats.text.source import Source
from seriatim.report.trust import amount, bound_on


def add_before(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--before", metavar="FILE", help="a known order: on each line names, the earliest first"
    )


def add_arguments(parser: argparse.ArgumentParser, time_limit: int | str) -> None:
    add_before(parser)
    inputs.add_search(parser, time_limit)
    parser.add_argument(
        "--prove", action="store_true", help="also prove the lower bound, and check that proof"
    )
    parser.add_argument(
        "--ties", metavar="N", type=inputs.at_least(1), help="list up to N equally good orders"
    )


def known_order(arguments: argparse.Namespace, data: Any, of_rows: bool) -> list[list[Any]] | None:
    from seriatim.formats.chains import read_chains

    if arguments.before is None:
        return None
    if isinstance(data, Graph):
        raise InputError("--before is for tables, and this is a question about a graph")
    if arguments.before == arguments.file == "-":
        raise InputError("the input and --before cannot both be standard input")
    table = data._as_table()
    noun, labels = ("row", table.row_labels) if of_rows else ("column", table.column_labels)
    options: ReadOptions = {"encoding": arguments.encoding} if arguments.encoding else {}
    return read_chains(Source(arguments.before, options), labels, f"{noun} of the table")


class SearchStatus(StatusLine):
    def __init__(self) -> None:
        super().__init__(delay=0.2)

    def costs(self, cost: float, bound: float) -> None:
        standing = f"cost {amount(cost)}, lower bound {bound_on(cost, bound)}"
        self.show(f"{standing}; Ctrl-C keeps the best so far")

    def resamples(self, done: int, asked: int) -> None:
        self.show(f"resample {done} of {asked}; Ctrl-C keeps those done so far")


def tell_if_interrupted(result: Repair) -> None:
    if result.interrupted:
        say("interrupted: this is the best answer so far")
