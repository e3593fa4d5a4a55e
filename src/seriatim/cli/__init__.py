"""The `seriatim` command: one module for each subcommand, and the exit status of them all."""

import argparse
import os
import sys
from collections.abc import Sequence

from seriatim._errors import InputError, InvalidCertificate, UncompiledWarning
from seriatim._native.uncompiled import kernels_are_compiled
from seriatim._optional import MissingDependency
from seriatim._startup import INTERRUPTED, end_startup
from seriatim._version import __version__
from seriatim.cli import check, conflicts, estimate, filter, repair, seriate, show, verify
from seriatim.cli.console import (
    abandon,
    is_closed_pipe,
    prepare_streams,
    say,
    tell,
    telling_warnings,
)

_COMMANDS = (check, verify, filter, conflicts, repair, seriate, estimate, show)
_EPILOG = """\
examples:
  seriatim check c1p graves.csv
  seriatim check interval network.edges --json > proof.json
  seriatim verify network.edges proof.json
  seriatim repair c1p markers.acs
  seriatim seriate graves.csv
  seriatim estimate graves.csv
  seriatim show graves.csv

exit status: 0 yes or done, 1 no or certificate rejected, 2 bad input or usage, 3 a bug in seriatim
"""


def main(argv: Sequence[str] | None = None) -> int:
    if sys.stderr is None:  # closed; print and argparse would fall back on standard output
        sys.stderr = open(os.devnull, "w")
    try:
        end_startup()
        return _run(argv)
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        tell("")  # argparse and warnings leave behind what they could not write


def _run(argv: Sequence[str] | None) -> int:
    if sys.stdout is None:
        say("seriatim: error: cannot write the output: standard output is closed")
        return 2
    prepare_streams()
    try:
        # Inside the try, so that no failure can leave by Python's own status 1, which means no.
        arguments = _parser().parse_args(argv)
        with telling_warnings("seriatim", (UncompiledWarning,)):
            status: int = arguments.run(arguments)
        sys.stdout.flush()
    except (InputError, MissingDependency) as error:
        say(f"seriatim: error: {error}")
        return 2
    except MemoryError:
        say("seriatim: error: out of memory; the input is too large for this machine")
        return 2
    except OSError as error:
        abandon(sys.stdout)
        if is_closed_pipe(error):
            return 141
        say(f"seriatim: error: cannot write the output: {error.strerror or error}")
        return 2
    except Exception as error:
        failed = "its own answer failed verification: " * isinstance(error, InvalidCertificate)
        say(f"seriatim: internal error, please report it: {failed}{type(error).__name__}: {error}")
        if os.environ.get("SERIATIM_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        return 3
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="seriatim",
        description="Consecutive ones and interval graphs, with a proof for yes and for no.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    kernels = "compiled" if kernels_are_compiled() else "uncompiled, so slow"
    parser.add_argument(
        "--version", action="version", version=f"seriatim {__version__} (kernels {kernels})"
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for command in _COMMANDS:
        subparser = commands.add_parser(
            command.__name__.rpartition(".")[2],
            help=command.SUMMARY,
            description=command.SUMMARY,
            epilog=f"examples:\n{command.EXAMPLES}",
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        command.add_arguments(subparser)
        subparser.set_defaults(run=command.run)
    return parser
