"""The files under files/, and what `show` says of them."""

import csv
import re
import shlex
from pathlib import Path

import pytest

FILES = Path(__file__).parent / "files"
CASES = [
    pytest.param(table.parent / row["file"], row, id=f"{row['file']} {row['flags']}")
    for table in sorted(FILES.rglob("expected.tsv"))
    for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t")
]


def test_all_three_tables_are_there():
    assert len({case.values[0].parent for case in CASES}) == 3


@pytest.mark.parametrize(("path", "expected"), CASES)
def test_outcome(cli, path, expected):
    outcome = cli("check", expected["property"], path, *expected["flags"].split())
    assert ["yes", "no", "refused"][outcome.status] in expected["outcome"].split(" or ")
    said = outcome.err.replace(str(path), "")
    assert re.search(expected["standard error matches"], said, re.IGNORECASE | re.DOTALL)


@pytest.mark.parametrize(("path", "expected"), CASES)
def test_the_flags_that_show_prints_give_the_same_reading(cli, path, expected):
    flags, name = expected["flags"].split(), expected["property"]
    shown = cli("show", path, "--as", "matrix" if name == "c1p" else "graph", *flags)
    checked = cli("check", name, path, "--json", *flags)
    assert (shown.status == 2) == (checked.status == 2)
    if shown.status == 0:
        pinned = shlex.split(shown.out.splitlines()[-1]) + ["--transpose"] * (
            "--transpose" in flags
        )
        assert "--format" in pinned
        assert cli("check", name, path, "--json", *pinned).out == checked.out
