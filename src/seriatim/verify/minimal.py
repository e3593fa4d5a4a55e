"""Check a minimal obstruction to circular ones against the input's own cells."""

from typing import Any

from seriatim._errors import InvalidCertificate, brief
from seriatim.certificates.minimal import minimal_template
from seriatim.data.labels import Selection
from seriatim.data.matrix import Matrix
from seriatim.verify.members import Nouns, distinct


def verify_minimal(matrix: Matrix, minimal: dict[str, Any], nouns: Nouns) -> None:
    """Each row must equal the template's, or its complement where the certificate says so.

    A complement takes time in the number of columns. The whole is still linear in the input: the
    template's rows are short, so a row that matches a complement has nearly that many ones.
    """
    template = minimal_template(minimal)
    rows, _ = distinct(Selection.of(minimal["rows"]), matrix.row_labels, nouns.row)
    _, place = distinct(Selection.of(minimal["columns"]), matrix.column_labels, nouns.column)
    for member, row in enumerate(rows.tolist()):
        found = set(place[matrix._csr.row(row)].tolist()) - {-1}
        wanted = set(template.row(member).tolist())
        if minimal["complemented"][member]:
            wanted = set(range(template.width)) - wanted
        if found != wanted:
            column = min(found ^ wanted)
            raise InvalidCertificate(
                f"{nouns.row} {brief(minimal['rows'][member])} has a {int(column in found)} in "
                f"{nouns.column} {brief(minimal['columns'][column])}, where the minimal submatrix "
                f"needs a {int(column in wanted)}"
            )
