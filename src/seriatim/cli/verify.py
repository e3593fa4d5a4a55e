"""seriatim verify"""

import argparse

from seriatim._errors import InputError, InvalidCertificate
from seriatim._text import printable
from seriatim.certificates.repairs import Repair
from seriatim.cli import inputs
from seriatim.cli.console import write_json, write_lines
from seriatim.formats.certificate_json import read_certificate
from seriatim.formats.text.source import Source
from seriatim.properties.registry import PROPERTIES
from seriatim.report.trust import checks
from seriatim.report.wording import repair_name, standing, verdict
from seriatim.view.parts import Conditions
from seriatim.view.view import View

SUMMARY = "check a saved certificate against its input"
EXAMPLES = """\
  seriatim check c1p graves.csv --json > proof.json
  seriatim verify graves.csv proof.json
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    inputs.add_file(parser)
    parser.add_argument("certificate", metavar="CERTIFICATE", help="its JSON file, or -")
    parser.add_argument("--json", action="store_true", help="print the outcome as JSON")
    parser.add_argument(
        "--transpose", action="store_true", help="never needed: the certificate records it"
    )
    parser.add_argument("--similarities", action="store_true", help="likewise never needed")


def run(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.certificate == "-":
        raise InputError("the input and the certificate cannot both be standard input")
    try:
        result = read_certificate(Source(arguments.certificate, {"max_bytes": arguments.max_bytes}))
        if arguments.transpose and not getattr(result, "transpose", False):
            raise InvalidCertificate("the certificate is not about the transposed matrix")
        if arguments.similarities and not getattr(result, "similarities", False):
            raise InvalidCertificate("the certificate is not about similarities")
        kind = _read_as_then(arguments, Conditions.of(result)) or PROPERTIES[result.property].kind
        data = inputs.read_input(arguments, kind, getattr(result, "transpose", False)).data
        view = View.of(data, result)
    except InvalidCertificate as error:
        if arguments.json:
            write_json({"valid": False, "reason": str(error)})
        else:
            print(printable(f"rejected: {error}"))
        return 1
    if arguments.json:
        outcome = {"valid": True, "property": result.property, "holds": result.holds}
        write_json({**outcome, "unchecked": list(getattr(result, "unchecked", ()))})
        return 0
    if isinstance(result, Repair) and not result:
        print(f"valid {repair_name(view)} at {standing(result)}")
    else:
        print(f"valid certificate for {verdict(view)}")
    write_lines(checks(view))
    return 0


def _read_as_then(arguments: argparse.Namespace, conditions: Conditions) -> str | None:
    """The certificate stands in for the flags that it records, and the output discloses them.

    Returns the kind of input to read, if the property alone does not say.
    """
    if conditions.are_distances:
        return conditions.cells
    if arguments.missing is None:
        arguments.missing = "unknown" if conditions.unknowns else conditions.missing
    if conditions.cells in (None, "presence"):
        return None
    flagged = "shares" if arguments.shares else "counts" if arguments.levels else conditions.cells
    if flagged != conditions.cells:
        raise InvalidCertificate(
            f"the repair is about {conditions.cells}, and the input is {flagged}"
        )
    arguments.levels = True  # some formats give their numbers only then
    return "table"
