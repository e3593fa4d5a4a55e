"""seriatim conflicts"""

import argparse
from typing import Any

from seriatim.cli import inputs
from seriatim.cli.console import say
from seriatim.cli.outputs import Outputs, add_outputs
from seriatim.view.view import View

SUMMARY = "find many small Tucker submatrices, and the rows most often in them"
EXAMPLES = """\
  seriatim conflicts markers.acs
  seriatim conflicts graves.csv --transpose --limit 5000 --report conflicts.html

Ctrl-C ends the search and prints the conflicts found so far.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_file(parser)
    parser.add_argument(
        "--limit",
        metavar="N",
        type=inputs.at_least(1),
        default=1000,
        help="stop at so many; default: %(default)s",
    )
    inputs.add_search(parser, time_limit=10)
    parser.add_argument("--json", action="store_true", help="print them all as JSON")
    inputs.add_transpose(parser)
    add_outputs(parser, "report")


def run(arguments: argparse.Namespace) -> int:
    from seriatim.repair.conflict_ranking import conflicts

    outputs = Outputs(arguments, "matrix")
    reading = inputs.read_input(arguments, "matrix", arguments.transpose)
    outputs.prepare(reading)
    data: Any = reading.data
    options = {key: getattr(arguments, key) for key in ("limit", "time_limit", "seed", "transpose")}
    result = conflicts(data, **options)
    if result.interrupted:
        say("interrupted: the search was cut short, so these are the conflicts found so far")
    outputs.write(View.of(data, result))
    return 0
