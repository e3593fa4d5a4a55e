"""seriatim estimate"""

import argparse

from seriatim._errors import InputError
from seriatim._native.watch import watching
from seriatim.cli import inputs, searching
from seriatim.cli.console import StatusLine, telling_warnings
from seriatim.cli.outputs import Outputs, add_outputs
from seriatim.view.view import View

SUMMARY = "estimate the true order of a table's rows, or order a table of distances"
EXAMPLES = """\
  seriatim estimate graves.csv --sorted dated.xlsx --plot dated.pdf --report dated.html
  seriatim estimate sherds.csv --presence            ignore the counts
  seriatim estimate sites.csv --before layers.txt    keep a known order
  seriatim estimate pollen.csv --transpose           the samples are the columns
  seriatim estimate towns.csv --distances --plot heat.png
  seriatim estimate correlations.csv --similarities --sorted ordered.csv

An estimate is no proof. For the order with the fewest gaps, proved best, use seriatim seriate.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_file(parser, has_weights=False)
    inputs.add_presence(parser)
    parser.add_argument("--transpose", action="store_true", help="order the columns instead")
    kinds = parser.add_mutually_exclusive_group()
    kinds.add_argument(
        "--distances", action="store_true", help="the file holds distances between points"
    )
    inputs.add_similarities(kinds)
    searching.add_before(parser)
    inputs.add_seed(parser)
    parser.add_argument("--json", action="store_true", help="print the estimate as JSON")
    add_outputs(parser, "sorted", "plot", "report")
    parser.set_defaults(both=True)


def run(arguments: argparse.Namespace) -> int:
    from seriatim.estimation.order import estimate_order

    of_rows = not arguments.transpose
    if arguments.distances or arguments.similarities:
        for flag in ("presence", "before", "transpose"):
            if getattr(arguments, flag):
                raise InputError(f"--{flag} is for tables of finds, and not for distances")
        outputs = Outputs(arguments, "distances")
        reading = inputs.read_input(
            arguments, "similarities" if arguments.similarities else "distances"
        )
    else:
        outputs = Outputs(arguments, "matrix")
        reading = inputs.read_table(arguments, of_rows)
    outputs.prepare(reading)
    before = searching.known_order(arguments, reading.data, of_rows)
    options = {key: getattr(arguments, key) for key in ("presence", "missing", "transpose", "seed")}
    with StatusLine() as status, watching(status.follow), telling_warnings(reading.source.name):
        estimate = estimate_order(reading.data, before=before, **options)
    outputs.write(View(estimate))
    return 0
