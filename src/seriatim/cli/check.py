"""seriatim check"""

import argparse

from seriatim._errors import InputError
from seriatim._native.watch import watching
from seriatim.certificates.extras import FORMS
from seriatim.cli import inputs
from seriatim.cli.console import StatusLine
from seriatim.cli.outputs import Outputs, add_both, add_outputs
from seriatim.properties.registry import PROPERTIES
from seriatim.view.view import View

SUMMARY = "answer yes or no, with a verified proof"
EXAMPLES = """\
  seriatim check c1p markers.acs                          order the columns, or show why not
  seriatim check c1p markers.acs --tree                   all the orders that fit
  seriatim check c1p markers.acs --smallest               a no with the fewest rows
  seriatim check c1p graves.csv --transpose               order the rows, a grave in each
  seriatim check c1p graves.csv --transpose --plot g.svg  with a picture
  seriatim check interval graph.col --json                the certificate, for seriatim verify
  seriatim check robinson towns.csv                       distances that fit an order exactly
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_property(parser, lambda _: True)
    inputs.add_file(parser)
    parser.add_argument("--json", action="store_true", help="print the certificate as JSON")
    parser.add_argument(
        "--tree", action="store_true", help="with a yes for c1p, the tree of all orders"
    )
    parser.add_argument(
        "--with",
        dest="extras",
        metavar="NAME",
        action="append",
        default=[],
        choices=[name.replace("_", "-") for name in FORMS],
        help="add to the answer, where it applies; repeatable: %(choices)s",
    )
    parser.add_argument(
        "--smallest", action="store_true", help="with a no, the smallest obstruction; slower"
    )
    inputs.add_transpose(parser)
    inputs.add_similarities(parser)
    add_both(parser)
    add_outputs(parser, "sorted", "plot", "report")


def run(arguments: argparse.Namespace) -> int:
    kind = arguments.property.kind
    options = inputs.transposition(arguments, kind)
    extras = [*arguments.extras, *["tree"] * arguments.tree]
    for extra in extras:
        if extra.replace("-", "_") not in arguments.property.extras:
            raise InputError(f"{arguments.property.name} has no {extra}")
    if arguments.smallest:
        if not arguments.property.has_smallest:
            offered = ", ".join(name for name, each in PROPERTIES.items() if each.has_smallest)
            raise InputError(f"{arguments.property.name} has no --smallest; these do: {offered}")
        options = {**options, "smallest": True}
    if arguments.similarities and kind != "distances":
        raise InputError(f"--similarities is for robinson, and not for {arguments.property.name}")
    outputs = Outputs(arguments, kind)
    reading = inputs.read_input(
        arguments, "similarities" if arguments.similarities else kind, arguments.transpose
    )
    outputs.prepare(reading)
    with StatusLine() as status, watching(status.follow):
        result = arguments.property.check(reading.data, **options).including(*extras)
    outputs.write(View.of(reading.data, result))
    return 0 if result else 1
