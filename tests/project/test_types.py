"""What a user's type checker sees."""

import doctest
import re
import subprocess
import sys
from concurrent.futures import Executor
from typing import get_args, get_overloads, get_type_hints

import pytest

import seriatim
from seriatim.properties.registry import PROPERTIES
from test_docs import PAGES, blocks

MISTAKES = """
import seriatim
seriatim.repair_chordal([(0, 1)], by="egdes")  # wrong
seriatim.repair_interval([(0, 1)], by="rows")  # wrong
seriatim.repair_interval([(0, 1)]).repaired().row_labels  # wrong
seriatim.seriate([[0, 1]]).repaired().to_networkx()  # wrong
[each.family for each in seriatim.check_many("interval", ["Cr"]) if each]  # wrong
either: list[seriatim.Repair] = [seriatim.repair_chordal([(0, 1)]), seriatim.seriate([[1]])]
def cost(result: seriatim.Repair) -> float: return result.cost
def verdicts(name: str) -> list[bool]: return [bool(each) for each in seriatim.check_many(name, [])]
"""


@pytest.mark.slow
def test_the_manual_passes_a_strict_check_and_mistakes_do_not(tmp_path):
    for page in PAGES:
        examples = doctest.DocTestParser().get_examples("\n".join(blocks(page, "pycon")))
        name = f"page_{page.stem.replace('-', '_')}.py"
        (tmp_path / name).write_text("".join(each.source for each in examples))
    (tmp_path / "mistakes.py").write_text(MISTAKES)
    (tmp_path / "mypy.ini").write_text(
        "[mypy]\n[mypy-networkx.*,pandas.*,scipy.*]\n"
        "ignore_missing_imports = True\nfollow_imports = skip\n"
    )
    command = [sys.executable, "-m", "mypy", "--strict", "."]
    output = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    wrong = {
        f"mistakes.py:{number}"
        for number, line in enumerate(MISTAKES.split("\n"), 1)
        if line.endswith("# wrong")
    }
    assert set(re.findall(r"^(\S+:\d+): error", output, re.MULTILINE)) == wrong, output


def test_check_many_declares_what_each_check_returns():
    declared = {}
    for overload in get_overloads(seriatim.check_many):
        hints = get_type_hints(overload, localns={"Executor": Executor})
        declared |= dict.fromkeys(get_args(hints["property"]), get_args(hints["return"])[0])
    assert declared == {
        name: get_type_hints(each.check)["return"]
        for each in PROPERTIES.values()
        for name in (each.name, *each.aliases)
    }
