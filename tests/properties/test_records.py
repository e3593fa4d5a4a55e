"""Every layer knows every property."""

import ast
import pkgutil
import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import networkx as nx
import pytest

import oracles
import seriatim
from conftest import ROOT
from seriatim import properties
from seriatim.certificates.costs import COSTS
from seriatim.draw.pictures import picture_of
from seriatim.properties.registry import PROPERTIES
from seriatim.repair.completion.chordal import ChordalCompletion
from seriatim.repair.completion.interval import IntervalCompletion
from seriatim.repair.deletion.rows import RowDeletion
from seriatim.repair.ordering.plans import PlannedOrdering
from seriatim.report.listing import Listing
from seriatim.report.text import proof
from seriatim.verify import verified
from seriatim.verify.costs import CHARGES
from seriatim.verify.rules import RULES
from seriatim.view.view import View

YES_AND_NO = {
    "matrix": ([{0, 1}, {1, 2}], oracles.tucker_rows("M_IV", 4)),
    "graph": (nx.path_graph(3), nx.complete_bipartite_graph(2, 3)),
    "distances": ([3, 1, 2], [1, 2, 1, 1, 2, 1]),
}


def test_every_module_is_registered():
    names = [each.name for each in pkgutil.iter_modules(properties.__path__)]
    modules = [import_module(f"seriatim.properties.{name}") for name in names]
    assert {each.PROPERTY.name for each in modules if hasattr(each, "PROPERTY")} == set(PROPERTIES)


def test_the_verifier_covers_the_same_names():
    assert {name: (rule.subject, rule.repairs) for name, rule in RULES.items()} == {
        name: (record.kind, tuple(cost.name for cost in record.repairs))
        for name, record in PROPERTIES.items()
    }


@pytest.mark.parametrize("name", PROPERTIES)
def test_a_record_is_enough_for_every_layer(name):
    record, stem = PROPERTIES[name], name.replace("-", "_")
    assert (getattr(seriatim, f"check_{stem}"), getattr(seriatim, f"is_{stem}")) == record[2:4]
    inputs, offered = YES_AND_NO[record.kind], set()
    for data, result, holds in zip(inputs, seriatim.check_many(name, inputs), (1, 0), strict=True):
        assert result.holds == record.decide(data) == holds
        assert seriatim.from_dict(result.including(*record.extras).to_dict(), data).property == name
        view = View(verified(data, result))
        assert list(proof(view, Listing(short=True))) and picture_of(view).size
        offered |= set(result._offers)
    assert set(record.extras) <= offered


def test_an_unknown_kind_of_result_fails_loudly():
    stranger = seriatim.Certificate("interval")
    with pytest.raises(NotImplementedError, match="no text for a Certificate"):
        list(proof(View(stranger), Listing(short=True)))
    with pytest.raises(seriatim.InputError, match="no picture"):
        picture_of(object())


def test_the_verifier_charges_what_the_records_say():
    assert {name: charge[:2] for name, charge in CHARGES.items()} == {
        name: (cost.weighs, bool(cost.deletes)) for name, cost in COSTS.items()
    }


def test_no_code_outside_the_verifier_branches_on_the_name_of_a_cost():
    def branches(node):
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
            values = [each for side in sides for each in getattr(side, "elts", [side])]
            return any(isinstance(each, ast.Constant) and each.value in COSTS for each in values)
        return isinstance(node, ast.Dict) and {"flips", "swaps"} <= {
            each.value for each in node.keys if isinstance(each, ast.Constant)
        }

    assert branches(ast.parse('by in ("rows", "x")', mode="eval").body)
    assert [
        f"{path.name}:{node.lineno}"
        for path in Path(seriatim.__file__).parent.rglob("*.py")
        if not {"verify", "formats", "readings.py"} & set(path.parts[-3:])  # "edges" is a format
        for node in ast.walk(ast.parse(path.read_text()))
        if branches(node)
    ] == []


def test_the_manual_lists_every_method_with_its_source():
    page = (ROOT / "docs" / "methods.md").read_text()
    kinds = PlannedOrdering, RowDeletion, ChordalCompletion, IntervalCompletion
    for method in (method for kind in kinds for method in kind.methods):
        assert re.search(rf"^\| {method.name} \|.*{re.escape(method.source)}", page, re.MULTILINE)


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for path in Path(seriatim.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []
