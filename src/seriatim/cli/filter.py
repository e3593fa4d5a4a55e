"""seriatim filter"""

import argparse
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing
from functools import partial

from seriatim._ordered import ordered_map
from seriatim.cli import inputs
from seriatim.cli.console import StatusLine
from seriatim.formats.text.source import Source

SUMMARY = "keep the graph6 or sparse6 lines that have a property"
EXAMPLES = """\
  nauty-geng -q 9 | seriatim filter interval --count
  seriatim filter chordal graphs.g6 --jobs 4 > chordal.g6
  seriatim filter interval chordal.g6 --invert --json     an obstruction for each that fails
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_property(parser, lambda each: each.kind == "graph")
    parser.add_argument(
        "file", metavar="FILE", nargs="?", default="-", help="default: standard input"
    )
    parser.add_argument("--invert", action="store_true", help="keep those that lack the property")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--count", action="store_true", help="print only how many are kept")
    output.add_argument("--json", action="store_true", help="print a certificate for each one kept")
    parser.add_argument(
        "--jobs", "-j", metavar="N", type=inputs.at_least(1), default=1, help="threads"
    )
    inputs.add_limits(parser)


def run(arguments: argparse.Namespace) -> int:
    from concurrent.futures import ThreadPoolExecutor

    from seriatim.census.stream import LineBlock, blocks, sift

    source = Source(arguments.file, {})
    job = partial(
        sift, arguments.property, not arguments.invert, arguments.json, arguments.max_size
    )

    def read() -> Iterator[LineBlock]:
        with source.opened() as stream:
            yield from blocks(stream, arguments.max_bytes)

    graphs = kept = 0
    with ExitStack() as stack:
        status = stack.enter_context(StatusLine(arguments.count or not sys.stdout.isatty()))
        pool = (
            stack.enter_context(ThreadPoolExecutor(arguments.jobs)) if arguments.jobs > 1 else None
        )
        for sifted in stack.enter_context(
            closing(ordered_map(job, read(), pool, 2 * arguments.jobs))
        ):
            if not arguments.count:
                sys.stdout.buffer.write(sifted.output)
                sys.stdout.buffer.flush()
            if sifted.fault:
                raise source.error(*sifted.fault)
            graphs += sifted.graphs
            kept += sifted.kept
            status.show(f"{graphs:,} graphs read, {kept:,} kept")
    if arguments.count:
        print(kept)
    return 0
