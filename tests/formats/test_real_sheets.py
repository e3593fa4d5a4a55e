"""Workbooks of three kinds, columns that are no finds, further spellings of NA, and R's habits."""

import datetime
import io
import shutil
import subprocess
import zipfile
from xml.sax.saxutils import escape

import numpy as np
import pytest
import xlsxwriter
import xlwt
from scipy import sparse

import seriatim
from conftest import ROOT
from seriatim import InputError
from test_matrix_formats import REAL, STR, VEC, rds, vector
from test_other_languages import assert_warned, read, read_table, typed  # noqa: F401

# ruff: noqa: F811

FAULTS = ROOT / "tests" / "faults" / "files" / "sheets"
ERRORS = {"#N/A": 0x2A, "#DIV/0!": 0x07}


def as_xlsx(sheets, merged=()):
    with xlsxwriter.Workbook(
        content := io.BytesIO(), {"default_date_format": "yyyy-mm-dd"}
    ) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for box in merged:
                sheet.merge_range(*box, None)
            for (row, column), cell in cells_of(rows):
                if cell in ERRORS:
                    sheet.write_formula(row, column, "=NA()", None, cell)
                else:
                    sheet.write(row, column, cell)
    return content.getvalue()


def as_xls(sheets, merged=()):
    book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for top, left, bottom, right in merged:
            sheet.merge(top, bottom, left, right)
        for (row, column), cell in cells_of(rows):
            if cell in ERRORS:
                sheet.row(row).set_cell_error(column, ERRORS[cell])
            else:
                sheet.write(row, column, cell, *[dated] * isinstance(cell, datetime.date))
    book.save(content := io.BytesIO())
    return content.getvalue()


def as_ods(sheets, merged=()):
    spans = {
        (top, left): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for top, left, bottom, right in merged
    }

    def spelled(cell):
        if cell in ERRORS:
            return 'office:value-type="string" office:string-value="" calcext:value-type="error"'
        if isinstance(cell, bool):
            return f'office:value-type="boolean" office:boolean-value="{str(cell).lower()}"'
        if isinstance(cell, datetime.date):
            return f'office:value-type="date" office:date-value="{cell}"'
        kind = "string" if isinstance(cell, str) else f'float" office:value="{cell}'
        return f'office:value-type="{kind}"'

    def table(name, rows):
        lines = (
            "".join(
                "<table:table-cell/>"
                if cell is None
                else f"<table:table-cell {spelled(cell)}{spans.get((row, column), '')}>"
                f"<text:p>{escape(str(cell))}</text:p></table:table-cell>"
                for column, cell in enumerate(cells)
            )
            for row, cells in enumerate(rows)
        )
        body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
        return f'<table:table table:name="{name}">{body}</table:table>'

    return ods_of("".join(table(*each) for each in sheets.items()))


def ods_of(tables):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        archive.writestr(
            "content.xml", f"<office:document-content>{body}</office:document-content>"
        )
    return content.getvalue()


def cells_of(rows):
    for row, cells in enumerate(rows):
        yield from (((row, column), cell) for column, cell in enumerate(cells) if cell is not None)


def rows_of(text):
    return [list(map(typed, line.split(","))) for line in text.split("|")]


@pytest.fixture(params=[as_xlsx, as_xls, as_ods])
def sheet(request, read):
    def read_sheet(rows, merged=(), kind="table", others=(), **options):
        rows = rows_of(rows) if isinstance(rows, str) else rows
        return read(request.param({**dict(others), "finds": rows}, merged), "book", kind, **options)

    return read_sheet


def test_the_types_of_cells(sheet):
    rows = [[None] * 4, [None, "day", "pin", "Süd & Nord"]]
    rows += [[None, datetime.date(2020, 1, 2), 2.5, True], [None, "007", 0, 12]]
    table, doubts = sheet(rows)
    assert (table.row_labels, table.column_labels) == (("2020-01-02", "007"), ("pin", "Süd & Nord"))
    assert (table.to_numpy().tolist(), doubts) == ([[2.5, 1], [0, 12]], [])


def test_a_sheet_of_prose_is_passed_over_and_one_of_data_is_not(sheet):
    text = "g,a,b|A,1,0|B,1,1"
    assert sheet(text, others={"notes": [["Read me"], ["These are the finds"]]})[0].shape == (2, 2)
    with pytest.raises(InputError, match="--sheet must name"):
        sheet(text, others={"more": rows_of(text)})
    assert sheet(text, others={"more": rows_of(text + "|C,0,1")}, sheet=1)[0].shape == (3, 2)


def test_an_error_is_never_an_empty_cell(sheet):
    with pytest.raises(InputError, match=r"line 3.*#N/A.*--missing"):
        sheet("g,a,b|A,1,0|B,1,#N/A")
    with pytest.raises(InputError, match=r"line 3.*#DIV/0!"):
        sheet("g,a,b|A,1,0|B,1,#DIV/0!|C,0,1")
    assert "cell 'A3' holds the error" in sheet("g,a,b|A,1,0|#DIV/0!,1,1")[1][0]


def test_merged_marks_count_in_each_cell(sheet):
    text = "Ranges,,,|taxon,Z1,Z2,Z3|Alpha,x,,|Beta,,,x|Gamma,,x,"
    table, doubts = sheet(text, [(0, 0, 0, 3), (2, 1, 3, 2), (4, 2, 4, 3)])
    assert (table.to_numpy().tolist(), doubts) == ([[1, 1, 0], [1, 1, 1], [0, 1, 1]], [])
    assert any("2 merged cells" in note for note in table.notes)


def test_a_merged_count_gets_a_warning(sheet):
    table, doubts = sheet("g,a,b,c|A,12,,0|B,0,3,1", [(1, 1, 1, 2)])
    assert table.to_numpy().tolist() == [[12, 12, 0], [0, 3, 1]]
    assert_warned(doubts, "B2:C2")


def test_merges_that_are_only_layout_change_nothing(sheet):
    text = ",pots,,metal|,jar,cup,pin|A,1,0,2|,,,|B,0,1,1"
    merged = [(0, 1, 0, 2), *((2, column, 3, column) for column in range(4))]
    plain, found = sheet(text)[0], sheet(text, merged)[0]
    assert (found.to_numpy().tolist(), found.notes) == (plain.to_numpy().tolist(), plain.notes)
    assert found.column_labels == ("pots / jar", "pots / cup", "metal / pin")


def test_a_merged_name_stands_on_each_of_its_lines(sheet):
    pairs, _ = sheet("grave,type|G1,pin|,urn|G2,urn|G3,axe|,pin", [(1, 0, 2, 0), (4, 0, 5, 0)])
    assert pairs.to_numpy().tolist() == [[1, 1, 0], [0, 1, 0], [1, 0, 1]]
    graph, _ = sheet("source,target|a,hub|b,|c,|c,d", [(1, 1, 3, 1)], "graph")
    assert (graph.vertex_count, graph.edge_count) == (5, 4)


def test_a_line_break_in_a_label():
    assert seriatim.read_matrix(FAULTS / "line-break.xlsx").column_labels == ("bronze pin", "urn")


def test_what_only_an_ods_file_can_hold(read):
    def book(cell, repeats=1):
        one = '<table:table-cell office:value-type="float" office:value="1"/>'
        rows = f'<table:table-row table:number-rows-repeated="{repeats}">{one}{cell}'
        return ods_of(f'<table:table table:name="s">{rows}</table:table-row></table:table>')

    untyped = "<table:table-cell><text:p>0</text:p></table:table-cell>"
    assert read(book(untyped, 3))[0].to_numpy().tolist() == [[1, 0]] * 3
    with pytest.raises(InputError, match="'B1' holds a formula that was never calculated"):
        read(book('<table:table-cell table:formula="of:=1"/>'))
    wide = '<table:table-cell table:number-columns-repeated="9999" office:value-type="string"/>'
    with pytest.raises(InputError, match="--max-bytes"):
        read(book(wide, 10**6))
    with pytest.raises(InputError, match="--max-bytes"):
        read(book(untyped.replace("0", '<text:s text:c="2000000000"/>')))


@pytest.mark.parametrize("writer", [as_xls, as_ods])
def test_a_damaged_workbook_is_refused_or_read(read, writer):
    content, rng, refused = writer({"s": rows_of("g,a,b|A,1,0|B,1,1")}), np.random.default_rng(0), 0
    for _ in range(150):
        damaged = np.frombuffer(content, np.uint8).copy()
        damaged[rng.integers(8, len(content), size=3)] = rng.integers(256, size=3)
        try:
            read(damaged.tobytes(), "book")
        except InputError as error:
            refused += "book" in str(error)
    assert refused > 10


def test_a_small_xls_whose_sectors_run_in_a_circle(read):
    content = bytearray((FAULTS / "short-sectors.xls").read_bytes())
    assert read(bytes(content))[0].ones == 8
    table = 512 + 512 * int.from_bytes(content[60:64], "little")
    content[table + 4 : table + 8] = bytes(4)
    with pytest.raises(InputError, match="in a circle"):
        read(bytes(content))


FINDS = "|A,{},3,0,0|B,{},8,2,0|C,{},0,41,1|D,{},0,7,30|E,{},0,0,12"


@pytest.mark.parametrize(
    "heading",
    [
        *("year", "Date_from", "age (cal BP)", "14C age", "Depth (m)", "top depth", "rim diameter"),
        *("Cat. No.", "find number", "InventoryNo", "Jahr", "Datierung von", "Grabtiefe", "Länge"),
        *("Inv.-Nr.", "Katalognummer", "Höhe cm", "année", "Profondeur", "N° inventaire", "âge"),
        *("Weight (grams)", "Tiefe unter Planum", "T (cm)", "av. J.-C.", "Kat.", "Befund", "Ø"),
    ],
)
def test_measures_are_known_by_their_headings(read_table, heading):
    doubts = read_table(f"site,{heading},pin,urn,axe" + FINDS.format(35, 0, 20, 17, 60))[1]
    assert_warned(doubts, f"--drop {heading!r}")


@pytest.mark.parametrize(
    "heading",
    [
        *("plain", "loom weight", "Iron Age pottery", "19th century glass", "type no. 3", "Cat"),
        *("number of beads", "beads of diameter 5", "lange Nadel", "Mittelalter", "Webgewicht"),
        *("Behälter", "Schlange", "poids de tisserand", "Spange", "to1"),
        *("full length pipe", "beads (no.)", "Tiefe Schale", "pottery (g)"),
    ],
)
def test_a_common_kind_of_find_is_not_warned_of(read_table, heading):
    text = f"site,{heading},pin,urn,axe" + FINDS.format(1047, 886, 2200, 950, 1310)
    assert read_table(text)[1] == []


@pytest.mark.parametrize(
    "numbers",
    [(1850, 1912, 1790, 1875, 1801), (700, 800, 880, 920, 980), (48211, 10977, 73002, 5120, 9004)],
)
def test_measures_under_an_unknown_heading(read_table, numbers):
    assert_warned(read_table("site,vuosi,pin,urn,axe" + FINDS.format(*numbers))[1], "'vuosi'")


def test_measures_in_a_row_and_in_an_r_matrix(read):
    text = "taxon,A,B,C,D|Depth,0,5,10,15|oak,3,0,41,2|pit bottom,4,9,1,3|elm,0,2,7,0"
    assert_warned(read(text)[1], "the row 'Depth'")
    names = vector(VEC, [vector(STR, "ABC"), vector(STR, ["Tiefe", "oak"])])
    cells = vector(REAL, [5, 9, 7, 0, 3, 1], {"dim": vector(REAL, [3, 2]), "dimnames": names})
    assert_warned(read(rds(cells), "m.rds")[1], "--drop 'Tiefe'")


def test_variables_of_a_graph_and_a_series_are_no_measures(read):
    assert read(",age,b,c|age,0,12,30|b,12,0,0|c,30,0,0", kind="graph")[1] == []
    assert read("s,year 1,year 2,year 3,pin|A,3,0,0,1|B,0,4,1,0|C,2,0,9,0")[1] == []


@pytest.mark.parametrize(
    ("na", "cell"),
    [(3, "3"), (-999, "-999.0"), ("-999", "-999"), (["?!", "Indet"], "indet"), ("", "")],
)
def test_a_further_spelling_of_a_missing_cell(read_table, na, cell):
    text = f"id,a,b,3|1,{cell},4,0|2,0,{cell},{cell}|3,7,0,1"
    table, doubts = read_table(text, kind="table", na=na, missing="unknown")
    assert (table.row_labels[2] in ("3", 3), table.column_labels) == (True, ("a", "b", "3"))
    assert table.to_numpy().tolist() == [[None, 4, 0], [0, None, None], [7, 0, 1]]
    assert (table.unknowns, doubts) == (3, [])
    with pytest.raises(InputError, match="marks a missing value; pass --missing"):
        read_table(text, na=na)


def test_na_in_the_other_formats(read):
    cells = np.array([[1, 9], [9, 2]])
    np.save(dense := io.BytesIO(), cells)
    sparse.save_npz(packed := io.BytesIO(), sparse.csr_array(cells))
    market = "%%MatrixMarket matrix array integer general|2 2|1|9|9|2"
    for content in (dense.getvalue(), packed.getvalue(), market, "A,a,1|A,b,9|B,a,9|B,b,2"):
        table, _ = read(content, "t", "table", na=9, missing="absent")
        assert table.to_numpy().tolist() == [[1, 0], [0, 2]]
    lists, _ = read("voter;vote|a;1,2|b;void|c;2,3", na="void", missing="absent")
    assert lists.shape == (3, 3)
    with pytest.raises(InputError, match="--na is for tables"):
        read("a b|b c", "g.edges", "graph", na=9)
    with pytest.raises(InputError, match="sparse"):
        read(packed.getvalue(), na=0, missing="absent")
    with pytest.raises(InputError, match="na is a text or a number"):
        read("1 0|0 1", na=[None])


def test_na_on_the_command_line_and_in_a_sorted_table(cli, write, tmp_path):
    path = write("t.csv", "g,a,b|A,-999,4|B,3,0|C,0,9".replace("|", "\n"))
    outcome = cli(
        "seriate", path, "--na", "-999", "--missing", "unknown", "--sorted", tmp_path / "s.csv"
    )
    assert ("1 unknown cell" in outcome.out, "warning" in outcome.err) == (True, False)
    assert ",-999" in (tmp_path / "s.csv").read_text()


@pytest.mark.parametrize(
    "text",
    [
        "Id,Label,timeset|Anna,Anna,|n2,Ben,|Cleo,Cleo,",
        "Id Label|Anna Anna|Ben Ben|Cleo Cleo",
        "node_id,name|a,Ida|b,Max|c,Uma",
        "gene_id,symbol|g1,TP53|g2,MYC|g3,EGFR|g4,KRAS",
        '"","id","name"|"1","s01","NYT"|"2","s02","WP"|"3","s03","WSJ"',
        "Name,Id|Ann,1|Bob,2|Cy,3|Di,4",
        "Nr,Name,Team|1,Ida,Nord|2,Max,Süd|2,Max,West|3,Uma,Süd",
    ],
)
def test_a_list_of_vertices_is_refused_with_no_advice(read, text):
    with pytest.raises(InputError, match=r"list of vertices and their labels \["):
        read(text, "g.txt", "graph")


def test_edges_under_an_id_and_a_name(read):
    graph, _ = read("id,name|1,Ida|1,Max|2,Max", kind="graph")
    assert (graph.vertex_count, graph.edge_count) == (4, 3)


@pytest.mark.parametrize(
    "footer",
    ["Compiled: 2019", "Edges: 3", "Total edges: 3", "Stand: 2", "Compiled: 2019|Version 2"],
)
@pytest.mark.parametrize("edges", ["p q|q r|r s", "1 2|2 3|3 4"])
def test_a_caption_is_no_edge(read, edges, footer):
    graph, doubts = read(f"{edges}|{footer}", "g.edges", "graph")
    assert (graph.vertex_count, graph.edge_count) == (4, 3)
    assert_warned(doubts, "the footer")


def test_a_year_below_names_may_be_a_footer(read):
    assert_warned(read("p q|q r|r s|Compiled 2019", "g.edges", "graph")[1], "may be a footer")


@pytest.mark.parametrize(
    "headings", ["X2b,Red.Hill,O.Neil", "x2b,red_hill,o_neil", "x2b,red_hill,oneil"]
)
@pytest.mark.parametrize("weight", [1, 7])
def test_headings_that_r_has_respelt(read, headings, weight):
    text = f",{headings}|Red Hill,{weight},0,0|O'Neil,1,0,0|2b,0,{weight},1"
    graph, doubts = read(text, kind="graph")
    assert set(map(frozenset, graph.edges())) == {
        frozenset(("2b", v)) for v in ("Red Hill", "O'Neil")
    }
    assert doubts == []
    square = f",{headings}|2b,0,1,{weight}|Red Hill,1,0,2|O'Neil,{weight},2,0"
    assert read(square, kind="distances")[0].labels == ("2b", "Red Hill", "O'Neil")


def test_a_default_score_is_what_a_vote_gives_the_rest():
    found = seriatim.read_matrix(FAULTS / "default-score.pb", levels=True)
    wanted = seriatim.Matrix.from_levels([[3, 2, 1], [2, 3, 2], [3, 1, 2]])
    assert found.to_numpy().tolist() == wanted.to_numpy().tolist()


def test_both_members_of_one_name_can_be_chosen():
    first, second = (
        seriatim.read_matrix(FAULTS / "repeated-member.rds", sheet=name) for name in ("a", "a (2)")
    )
    assert (first.to_numpy() + second.to_numpy() == 1).all()


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R")
def test_a_workspace_with_all_of_base_r_compiled(tmp_path):
    script = "f <- mget(ls(baseenv())[1:300], baseenv()); m <- diag(2); save(f, m, file='w.RData')"
    subprocess.run(["Rscript", "-e", script], cwd=tmp_path, check=True)
    assert seriatim.read_matrix(tmp_path / "w.RData", sheet="m").ones == 2


def test_a_slip_does_not_make_a_header_of_the_first_of_a_series(read):
    with pytest.raises(InputError, match=r"line 1.*'about 4'"):
        read("U1,about 4,53,2|U2,0,48,4|U3,0,45,5|U4,7,40,0")


def test_the_row_without_a_column_is_not_one_that_is_only_respelt(read):
    with pytest.raises(InputError, match="the row 'Zed' has no column"):
        read(",a.b,c,d|a b,0,1,0|c,1,0,1|Zed,0,1,0", kind="graph")


@pytest.mark.parametrize(
    "text",
    [
        "node,community|0,0|1,0|2,1|3,1|4,2",
        ",name,club|0,Ann,Hi|1,Bob,Hi|2,Cy,Off",
        "code,country|DE,Germany|FR,France|IT,Italy",
    ],
)
def test_what_may_be_a_list_of_vertices(read, text):
    assert_warned(read(text, kind="graph", header=True)[1], "may be a list of vertices")


def test_edges_that_only_resemble_a_list_or_a_footer(read):
    graph, doubts = read("user_id,item|u1,tea|u2,jam|u3,egg|u1,tea", kind="graph", header=True)
    assert (graph.edge_count, doubts) == (3, [])
    assert read("a b|b c|c a|d e:", "g.edges", "graph")[0].edge_count == 4


def test_years_with_a_blank_and_a_short_series_of_depths(read):
    text = "site,vuosi,pin,urn,axe" + FINDS.format(1921, 1934, "", 1908, 1962)
    assert_warned(read(text)[1], "'vuosi'")
    text = "s,Depth1,Depth2,Depth3,a,b,c|A,3,9,0,1,0,0|B,0,4,7,0,2,0|C,2,0,9,0,1,5"
    assert_warned(read(text)[1], "Depth1", "Depth2", "Depth3")


@pytest.mark.parametrize(("sign", "na"), [("3", 3), ("?", None)])
def test_a_missing_cell_in_a_row_of_digits(read, sign, na):
    text = "A 0113|B 1130|C 3011|D 0110".replace("3", sign)
    matrix, _ = read(text, "m.txt", na=na, missing="unknown")
    assert (matrix.shape, matrix.ones, matrix.unknowns) == ((4, 4), 8, 3)


def test_a_merged_label_and_a_merged_count_of_pairs_get_warnings(sheet):
    assert_warned(sheet("g,a,b|A,1,0|,1,1|C,0,1", [(1, 0, 2, 0)])[1], "label A2:A3")
    assert_warned(sheet("g,a,,c|A,1,0,1|B,1,1,0", [(0, 1, 0, 2)])[1], "label B1:C1")
    text = "row,column,n|A,pin,3|A,urn,|B,urn,2"
    assert_warned(sheet(text, [(1, 2, 2, 2)], format="pairs")[1], "not shared out")


@pytest.mark.parametrize("cells", ["9,3,9", "9,3,7"])
def test_a_first_column_of_nothing_but_missing_numbers(read, cells):
    text = "key,a,b|{},5,0|{},0,4|{},2,2".format(*cells.split(","))
    assert read(text, kind="table", na=[3, 7, 9], missing="absent")[0].to_numpy().sum() == 13
