"""seriatim seriate"""

import argparse
from typing import Any

from seriatim.cli import inputs, searching
from seriatim.cli.console import say, telling_warnings
from seriatim.cli.outputs import Outputs, add_outputs
from seriatim.data.seriated import seriated
from seriatim.view.view import View

SUMMARY = "order a table's rows with the fewest gaps"
EXAMPLES = """\
  seriatim seriate graves.csv --sorted dated.xlsx --report dated.html
  seriatim seriate sherds.csv --presence            ignore the counts
  seriatim seriate sites.csv --before layers.txt    keep a known order
  seriatim seriate graves.csv --resamples 200       with a range for each row's place

Counts are used as shares of their row's sum. Without --time-limit, --prove or --ties, the search
ends once the order has long stood still, or after 60 seconds. Ctrl-C prints the best answer so far.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_file(parser, has_weights=False)
    inputs.add_presence(parser)
    parser.add_argument(
        "--resamples",
        metavar="N",
        type=inputs.at_least(0),
        default=0,
        help="estimate each row's 90%% range of places from N resamples",
    )
    searching.add_arguments(parser, time_limit="auto")
    parser.add_argument("--json", action="store_true", help="print the certificate as JSON")
    add_outputs(parser, "sorted", "output", "plot", "report")
    parser.set_defaults(transpose=True, both=True)


def run(arguments: argparse.Namespace) -> int:
    from seriatim.repair.seriation import seriate

    outputs = Outputs(arguments, "matrix")
    reading = inputs.read_table(arguments, of_rows=True)
    outputs.prepare(reading)
    before = searching.known_order(arguments, reading.data, of_rows=True)
    data: Any = reading.data
    if arguments.levels or arguments.shares:
        data = seriated(data, "shares" if arguments.shares else "counts", None)
    keys = "presence", "missing", "resamples", "time_limit", "seed", "prove", "ties"
    options = {key: getattr(arguments, key) for key in keys}
    with searching.SearchStatus() as status, telling_warnings(reading.source.name):
        result = seriate(
            data, before=before, progress=status.costs, on_resample=status.resamples, **options
        )
    searching.tell_if_interrupted(result)
    if result.resamples < arguments.resamples and not result.interrupted:
        say(
            f"warning: only {result.resamples} of {arguments.resamples} resamples were finished; "
            "raise --time-limit for the rest"
        )
    outputs.write(View.of(data, result))
    return 0
