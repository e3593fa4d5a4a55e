"""A workbook of one sheet. Libraries make an object of every cell, and take ten times as long."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any
from xml.sax.saxutils import escape

from seriatim.formats.text.sheet_cells import cell_name

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PARTS = {
    "worksheet": "worksheets/sheet1.xml",
    "styles": "styles.xml",
    "sharedStrings": "sharedStrings.xml",
}
_DAY_ZERO = datetime.datetime(1899, 12, 30)
_DATE_FORMATS = ("yyyy-mm-dd", "yyyy-mm-dd hh:mm:ss")  # the styles 1 and 2
_FIRST_FORMAT = 164  # lower numbers are built in


class Sheet:
    """`cell` gives the XML of a value, which is worked out once however often it is used."""

    def __init__(self) -> None:
        self._strings: dict[str, int] = {}

    def cell(self, value: Any) -> str:
        if isinstance(value, str):  # never a formula, whatever it begins with
            number = self._strings.setdefault(value, len(self._strings))
            return f'<c t="s"><v>{number}</v></c>' if value else "<c/>"
        if isinstance(value, bool):
            return f'<c t="b"><v>{value:d}</v></c>'
        if isinstance(value, datetime.date):
            has_time = isinstance(value, datetime.datetime)
            moment = datetime.datetime.fromisoformat(value.isoformat())
            days = (moment - _DAY_ZERO) / datetime.timedelta(1)
            days -= days < 61  # the format counts a 29 February 1900
            return f'<c s="{1 + has_time}"><v>{days!r}</v></c>'
        return f"<c><v>{repr(value).removesuffix('.0')}</v></c>"

    def saved(self, name: str, rows: Iterable[Sequence[str]], shape: tuple[int, ...]) -> bytes:
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
            for part, text in (_frame(name) | {"xl/sharedStrings.xml": self._shared()}).items():
                book.writestr(part, _DECLARATION + text)
            is_huge = shape[0] * shape[1] > 30_000_000  # and so perhaps over 2 GiB of XML
            with book.open("xl/worksheets/sheet1.xml", "w", force_zip64=is_huge) as sheet:
                extent = f'<dimension ref="A1:{cell_name(shape[0] - 1, shape[1] - 1)}"/>'
                sheet.write(
                    f'{_DECLARATION}<worksheet xmlns="{_MAIN}">{extent}<sheetData>'.encode()
                )
                for number, row in enumerate(rows, 1):
                    sheet.write(f'<row r="{number}">{"".join(row)}</row>'.encode())
                sheet.write(b"</sheetData></worksheet>")
        return content.getvalue()

    def _shared(self) -> str:
        # In a workbook "_x0041_" stands for "A", and so "_x005F_" for its own first character.
        texts = (re.sub(r"_(?=x[\dA-Fa-f]{4}_)", "_x005F_", escape(each)) for each in self._strings)
        items = "".join(f'<si><t xml:space="preserve">{text}</t></si>' for text in texts)
        return f'<sst xmlns="{_MAIN}">{items}</sst>'.replace("\r", "&#13;")


def _relations(targets: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _frame(name: str) -> dict[str, str]:
    """The parts that hold no cells."""
    types = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{_TYPE}.{kind}+xml"/>'
        for kind, part in {"sheet.main": "workbook.xml", **_PARTS}.items()
    )
    formats = dict(enumerate(_DATE_FORMATS, _FIRST_FORMAT))
    codes = "".join(f'<numFmt numFmtId="{n}" formatCode="{code}"/>' for n, code in formats.items())
    styles = "".join(f'<xf numFmtId="{n}" xfId="0" applyNumberFormat="1"/>' for n in (0, *formats))
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": _relations({"officeDocument": "xl/workbook.xml"}),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}"><sheets>'
        f'<sheet name="{name}" sheetId="1" r:id="rId1"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _relations(_PARTS),
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}"><numFmts count="2">{codes}</numFmts>'
        '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">'
        '<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/>'
        '</fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/>'
        f'</cellStyleXfs><cellXfs count="3">{styles}</cellXfs><cellStyles count="1">'
        '<cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    }
