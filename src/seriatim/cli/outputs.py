"""The files that a command saves beside its answer."""

import argparse
import os
from collections.abc import Callable

from seriatim._errors import InputError
from seriatim.cli.console import say, write_result
from seriatim.data.graph import Graph
from seriatim.draw.saving import check_picture_path, save_picture
from seriatim.formats.reading import Reading
from seriatim.view.reordering import repaired_table
from seriatim.view.view import View

_FLAGS = {
    "output": "save the repaired input: .csv, .tsv, .pairs or .edges",
    "sorted": "save your own table in the new order: .csv, .tsv or .xlsx",
    "plot": "draw the answer: .svg, .png or .pdf",
    "report": "save a page to look through and hand on: .html",
}


def add_outputs(parser: argparse.ArgumentParser, *flags: str) -> None:
    group = parser.add_argument_group("files to save")
    for flag in flags:
        group.add_argument(f"--{flag}", metavar="OUT", help=_FLAGS[flag])


def add_both(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--both",
        action="store_true",
        help="also order the table's other side, in the text and for --sorted, as pictures do",
    )


class Outputs:
    """Each is checked as early as it can be, so that no search is spent on a bad name."""

    def __init__(self, arguments: argparse.Namespace, kind: str) -> None:
        self._arguments, self._both = arguments, getattr(arguments, "both", False)
        self._paths = {flag: path for flag in _FLAGS if (path := getattr(arguments, flag, None))}
        if len(set(map(os.path.realpath, self._paths.values()))) < len(self._paths):
            raise InputError("two of the files to save have the same name")
        if kind == "graph" and ("sorted" in self._paths or self._both):
            flag = "--both" if self._both else "--sorted"
            raise InputError(f"{flag} is for tables, and this is a question about a graph")
        check_picture_path(self._paths.get("plot"))
        if "report" in self._paths:
            from seriatim.report.html import check_report_path

            check_report_path(self._paths["report"])

    def prepare(self, reading: Reading) -> None:
        self._name, data = reading.source.name, reading.data
        if "output" in self._paths:
            from seriatim.formats.saving.writing import check_output

            check_output(
                self._paths["output"], data if isinstance(data, Graph) else data._as_table()
            )
        if "sorted" in self._paths:
            from seriatim.formats.saving.sorting import SortedTable

            transpose = self._arguments.transpose
            moves = self._both or transpose, self._both or not transpose
            self._table = SortedTable(self._paths["sorted"], reading, moves)

    def write(self, view: View) -> None:
        """Files first, since a closed pipe ends the program. A failure must not lose the answer."""
        try:
            for flag, path in self._paths.items():
                save: Callable[[View, str], None] = getattr(self, f"_save_{flag}")
                save(view, path)
        finally:
            write_result(view, self._arguments.json, self._both)

    def _save_output(self, view: View, path: str) -> None:
        from seriatim.formats.saving.writing import write_data

        write_data(path, repaired_table(view) if view.has_counts else view.result.repaired())

    def _save_sorted(self, view: View, path: str) -> None:
        if not view.has_order:
            say(f"{path}: not written, as no order fits; seriatim repair finds the nearest")
            return
        lines = view.curves if self._both or view.is_distances else None
        ranges = view.ranges if view.estimate else None
        for remark in self._table.write(
            *view.terms.as_given(lines, view.places), ranges, view.terms.transpose
        ):
            say(f"{path}: warning: {remark}")

    def _save_plot(self, view: View, path: str) -> None:
        save_picture(view, path)

    def _save_report(self, view: View, path: str) -> None:
        from seriatim.report.html import save_report

        save_report(view, path, self._name)
