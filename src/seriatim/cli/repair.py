"""seriatim repair"""

import argparse
from typing import Any

import numpy as np

from seriatim._errors import InputError
from seriatim.certificates.costs import COSTS, Change
from seriatim.cli import inputs, searching
from seriatim.cli.console import screen_listing, write_lines
from seriatim.cli.outputs import Outputs, add_both, add_outputs
from seriatim.data.matrix import levels_in_rows
from seriatim.data.members import Member
from seriatim.formats.text.source import Source
from seriatim.report.text import explanations
from seriatim.view.view import View

SUMMARY = "find the least to delete or add, or the order that costs least"
EXAMPLES = """\
  seriatim repair c1p markers.acs --output kept.csv          the lightest rows to delete
  seriatim repair c1p graves.csv --by gaps --transpose       the best order of the rows
  seriatim repair c1p poll.soc --by whole-rows               the fewest voters to ignore
  seriatim repair c1p traits.csv --missing unknown           cost 0 if the known cells fit
  seriatim repair c1p votes.csv --by flips --prove --ties 5  proved best, with its rivals
  seriatim repair interval network.edges --time-limit 10     the fewest vertices to delete
  seriatim repair chordal network.edges --by edges           the fewest edges to add

Ctrl-C ends the search and prints the best answer so far.

--by, for a table (a gap is a 0 between two of its row's ones):
  rows        delete rows; the default. With counts or rankings it deletes single levels
  whole-rows  delete rows of the table, each with all its levels: whole voters or types
  columns     delete columns
  flips       change cells, from 0 to 1 or from 1 to 0
  gaps        fill in the gaps
  swaps       swap neighbouring cells until no row has a gap
  triples     count each way to pick a gap with a 1 on either side of it
--by, for a graph:
  vertices    delete vertices; the default
  edges       add edges, to make a chordal or an interval graph

--transpose exchanges rows and columns first. So --transpose --by rows deletes columns of
your table, and --transpose --by columns deletes rows of it.
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_property(parser, lambda each: each.repairs)
    inputs.add_file(parser)
    parser.add_argument(
        "--by", metavar="COST", choices=list(COSTS), help="what to pay for; see the list below"
    )
    weighing = parser.add_mutually_exclusive_group()
    weighing.add_argument(
        "--weights", metavar="FILE", help="a weight a line, perhaps after a label"
    )
    weighing.add_argument(
        "--unweighted", action="store_true", help="ignore the input's own weights"
    )
    searching.add_arguments(parser, time_limit=60)
    printing = parser.add_mutually_exclusive_group()
    printing.add_argument("--json", action="store_true", help="print the certificate as JSON")
    printing.add_argument("--explain", action="store_true", help="show what each deletion removes")
    inputs.add_transpose(parser)
    add_both(parser)
    add_outputs(parser, "sorted", "output", "plot", "report")


def run(arguments: argparse.Namespace) -> int:
    from seriatim.repair.decomposition import repair
    from seriatim.repair.search import Search

    name, kind = arguments.property.name, arguments.property.kind
    by = COSTS[arguments.by] if arguments.by else arguments.property.repairs[0]
    if by not in arguments.property.repairs:
        raise InputError(f"a {kind} cannot be repaired by {by.name} to be {name}")
    inputs.transposition(arguments, kind)
    # In the file, the way round that it came.
    pays_by_column = kind == "matrix" and by.weighs.is_row == arguments.transpose
    if arguments.weights_column is not None and (arguments.weights or arguments.unweighted):
        raise InputError("--weights-column cannot go with --weights or --unweighted")
    if arguments.weights_column is not None and pays_by_column:
        raise InputError("--weights-column weighs rows, but this repair pays by the column")
    if by.change is Change.ADDS and arguments.weights:
        raise InputError("--by edges takes no --weights: each added edge costs 1")
    outputs = Outputs(arguments, kind)
    reading = inputs.read_input(arguments, kind, arguments.transpose)
    outputs.prepare(reading)
    data: Any = reading.data  # as `kind` says
    noun = "column" if pays_by_column else "row"
    weights = None if by.change is Change.ADDS else _weights(arguments, data, by.weighs, noun)
    before = searching.known_order(arguments, data, of_rows=arguments.transpose)
    with searching.SearchStatus() as status:
        search = Search(arguments.time_limit, arguments.seed, status.costs, arguments.prove)
        result = repair(
            name, data, by.name, weights, search, arguments.transpose, arguments.ties, before
        )
    searching.tell_if_interrupted(result)
    outputs.write(view := View.of(data, result))
    if arguments.explain:
        write_lines(explanations(view, screen_listing()))
    return 0


def _weights(arguments: argparse.Namespace, data: Any, members: Member, noun: str) -> Any:
    """A file of weights has one for each of the table's own rows, and not for each level."""
    from seriatim.formats.weight_lists import read_weights

    if not (arguments.weights or arguments.unweighted):
        return None
    asked = data.transpose() if arguments.transpose else data
    if arguments.unweighted:
        return [1.0] * len(members.labels(asked))
    source, noun = Source(arguments.weights, {}), "vertex" if members is Member.VERTEX else noun
    if members is Member.ROW and (levels := levels_in_rows(asked)):
        listed = levels.listed()
        with np.errstate(over="ignore"):  # the repair refuses a weight that is not finite
            return listed.steps * read_weights(source, levels.curves, noun)[listed.curves]
    return read_weights(source, members.labels(asked), noun).tolist()
