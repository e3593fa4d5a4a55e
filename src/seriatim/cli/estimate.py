"""seriatim estimate"""

import argparse
import warnings
from typing import Any

from seriatim._errors import EstimateWarning
from seriatim._native.watch import watching
from seriatim.cli import inputs, searching
from seriatim.cli.console import StatusLine, say
from seriatim.cli.outputs import Outputs, add_outputs
from seriatim.view.view import View

SUMMARY = "estimate the true order of a table's rows, with a range for each"
EXAMPLES = """\
  seriatim estimate graves.csv --sorted dated.xlsx --plot dated.pdf --report dated.html
  seriatim estimate sherds.csv --presence            ignore the counts
  seriatim estimate sites.csv --before layers.txt    keep a known order
  seriatim estimate pollen.csv --transpose           the samples are the columns

An estimate is no proof. For the order with the fewest gaps, proved best, use seriatim seriate.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_file(parser, has_weights=False)
    inputs.add_presence(parser)
    parser.add_argument("--transpose", action="store_true", help="order the columns instead")
    searching.add_before(parser)
    inputs.add_seed(parser)
    parser.add_argument("--json", action="store_true", help="print the estimate as JSON")
    add_outputs(parser, "sorted", "plot", "report")
    parser.set_defaults(both=True)


def run(arguments: argparse.Namespace) -> int:
    from seriatim.estimation.order import estimate_order

    outputs = Outputs(arguments, "matrix")
    reading = inputs.read_table(arguments, of_rows=not arguments.transpose)
    outputs.prepare(reading)
    data: Any = reading.data
    before = searching.known_order(arguments, data, of_rows=not arguments.transpose)
    options = {key: getattr(arguments, key) for key in ("presence", "missing", "transpose", "seed")}
    with StatusLine() as status, watching(status.follow):
        with warnings.catch_warnings(action="ignore", category=EstimateWarning):
            estimate = estimate_order(data, before=before, **options)
    for doubt in estimate.warnings:
        say(f"{reading.source.name}: warning: {doubt}")
    outputs.write(View(estimate))
    return 0
