import json
import random
import signal
import subprocess
import sys

import networkx as nx
import pytest

import generators
import seriatim
from conftest import posix

RING = "g,a,b,c\nr,1,1,0\ns,0,1,1\nu,1,0,1\n"


@pytest.mark.parametrize(
    ("name", "file", "flags", "output"),
    [
        ("c1p", "graves-disturbed.csv", [], "out.csv"),
        ("c1p", "graves-disturbed.csv", ["--by", "columns"], "out.tsv"),
        ("c1p", "graves-disturbed.csv", ["--transpose"], "out.pairs"),
        ("interval", "alibis.edges", [], "out.edges"),
        ("unit-interval", "alibis.edges", [], "out.csv"),
        ("chordal", "alibis.edges", [], "out.tsv"),
    ],
)
def test_the_output_has_the_property(cli, examples, write, tmp_path, name, file, flags, output):
    command = ["repair", name, examples / file, *flags]
    outcome = cli(*command, "--json", "--output", tmp_path / output, "--plot", tmp_path / "out.png")
    stored = json.loads(outcome.out)
    assert (outcome.status, stored["optimal"]) == (0, True)
    assert cli("verify", examples / file, write("p.json", outcome.out)).status == 0
    again = json.loads(cli("check", name, tmp_path / output, "--json").out)
    assert again["holds"]
    assert sorted(again.get("order") or again["vertices"]) == sorted(
        stored.get("order") or stored["vertices"]
    )
    assert cli(*command, "--explain").out.count("would bring back this") == len(stored["removed"])


def test_gaps_are_saved_in_order(cli, examples, tmp_path):
    flags = [
        "--by",
        "gaps",
        "--json",
        "--output",
        tmp_path / "out.csv",
        "--plot",
        tmp_path / "out.svg",
    ]
    stored = json.loads(cli("repair", "c1p", examples / "graves-disturbed.csv", *flags).out)
    assert list(seriatim.read_matrix(tmp_path / "out.csv").column_labels) == stored["order"]


@pytest.mark.parametrize(
    "text",
    [
        "2\n0.5\n3\n",
        "weight\r\n2,0\r\n0,5\r\n3,0\r\n",
        "grave,w\nu,3\nr,2\ns,.5\n",
        '"","x"\n"r",2\n"s",0.5\n"u",3\n',
        ",0\nr,2\ns,0.5\nu,3\n",
        "u;3\nr;2\ns;0,5\n",
        "r 2\ns 0.5\nu 3\n",
    ],
)
def test_weights_from_a_file(cli, write, text):
    ring = write("ring.csv", RING)
    outcome = cli("repair", "c1p", ring, "--weights", write("w.txt", text), "--json")
    assert [json.loads(outcome.out)[key] for key in ("removed", "cost")] == [["s"], 0.5]
    assert cli("verify", ring, write("p.json", outcome.out)).status == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1\n-1\n1\n", "line 2"),
        ("1\nnan\n1\n", "line 2"),
        ("1\n1\n", "expected 3"),
        ("r,1\nz,1\n", "line 2: 'z' is no row"),
        ("row,weight\n1,9\n2,8\n3,1\n", "line 2: '1' is no row"),
        ("r,1\n", "row 's'"),
        ("", "got 0"),
    ],
)
def test_bad_weights(cli, write, text, message):
    outcome = cli("repair", "c1p", write("ring.csv", RING), "--weights", write("w.txt", text))
    assert outcome.status == 2
    assert "w.txt" in outcome.err
    assert message in outcome.err


def test_the_files_weights_count_unless_told_otherwise(cli, write):
    path = write("m.acs", "r|5;x:a b\ns|3;x:b c\nu|4;x:a c\n")
    assert "cost 3 (verified)" in cli("repair", "c1p", path).out
    assert "cost 1 (verified)" in cli("repair", "c1p", path, "--unweighted").out


def test_bad_usage(cli, examples, tmp_path):
    for flags in (["--by", "vertices"], ["--time-limit", "-1"], ["--output", tmp_path / "out.doc"]):
        assert cli("repair", "c1p", examples / "graves.csv", *flags)[:2] == (2, "")
    assert cli("repair", "interval", examples / "alibis.edges", "--by", "gaps").status == 2


def test_no_formula_or_comment_comes_alive_in_the_output(cli, write, tmp_path):
    path = write("g.csv", 'source,target\n=1+1,@a\n"#b",-3\n\x1bc,\n')
    assert cli("repair", "interval", path, "--output", tmp_path / "out.csv").status == 0
    graph = seriatim.read_graph(tmp_path / "out.csv")
    assert (graph.vertices, graph.edge_count) == (("=1+1", "@a", "#b", "-3", "\x1bc"), 2)


@pytest.mark.filterwarnings("ignore:.*(no edge):seriatim.ReadingWarning")
def test_a_graph_left_without_edges_reads_back(cli, write, tmp_path):
    claw, weights = write("g.edges", "0 1\n0 2\n0 3\n"), write("w.txt", "1\n2\n2\n2\n")
    cli("repair", "unit-interval", claw, "--weights", weights, "--output", tmp_path / "o.edges")
    assert seriatim.read_graph(tmp_path / "o.edges").vertices == ("1", "2", "3")


def test_the_output_is_written_though_the_pipe_is_closed(write, tmp_path):
    command = [sys.executable, "-u", "-m", "seriatim", "repair", "c1p", write("ring.csv", RING)]
    with subprocess.Popen(
        [*command, "--output", tmp_path / "o.csv"], stdout=subprocess.PIPE
    ) as process:
        process.stdout.close()
    assert seriatim.read_matrix(tmp_path / "o.csv").shape == (2, 3)


def test_conflicts(cli, examples, write):
    path = examples / "graves-disturbed.csv"
    assert "\n  G6  " in cli("conflicts", path).out
    assert (
        cli(
            "verify", path, write("p.json", cli("conflicts", path, "--json", "--transpose").out)
        ).status
        == 0
    )
    assert cli("conflicts", examples / "graves.csv").out.startswith("yes")


@posix
def test_ctrl_c_prints_the_best_so_far(write):
    graph = generators.relabelled(random.Random(0), nx.gnp_random_graph(150, 0.08, 0))
    path = write("g.edges", "".join(f"{u} {v}\n" for u, v in graph.edges))
    # The solver's own first step sends the signal, so that it arrives while the solver runs.
    program = (
        "import os, signal, sys, highspy; from seriatim.cli import main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler); run = highspy.Highs.run;"
        f"highspy.Highs.run = lambda self: (os.kill(os.getpid(), {signal.SIGINT:d}), run(self));"
        "sys.exit(main())"
    )
    command = [sys.executable, "-c", program, "repair", "interval", path, "--json"]
    outcome = subprocess.run(command, capture_output=True, text=True)
    assert (outcome.returncode, "interrupted" in outcome.stderr) == (0, True)
    seriatim.verify(seriatim.read_graph(path), json.loads(outcome.stdout))


def test_the_text_says_whether_the_optimum_is_proved(cli, write):
    path = write("ring.sets", "r: a b\ns: b c\nt: a c\n")
    assert cli("repair", "c1p", path).out.splitlines()[:3] == [
        "repair by rows: cost 1 (verified)",
        "checked: a repair is needed, the repair works, and its cost adds up",
        "not checked: the search's claim that this cost is optimal; --prove, or prove=True, looks "
        "for a proof",
    ]
    outcome = cli("repair", "c1p", path, "--by", "flips", "--prove", "--ties", "2")
    assert "cost 1, proved optimal (verified)" in outcome.out
    assert "change 1 cell" in outcome.out
    assert "2 orders of this cost, mirrors aside, and perhaps others" in outcome.out
    proof = write("p.json", cli("repair", "c1p", path, "--prove", "--json").out)
    assert "proved optimal" in cli("verify", path, proof).out


def test_circular_ones_is_repaired_by_deletion_only(cli, write):
    path = write("star.sets", "r: hub a\ns: hub b\nt: hub c\n")
    assert (
        "repair by columns: cost 1" in cli("repair", "circular-ones", path, "--by", "columns").out
    )
    assert cli("repair", "circular-ones", path, "--by", "gaps").status == 2
    assert "not for circular-ones" in cli("repair", "circular-ones", path, "--ties", "2").err


@pytest.mark.parametrize("by", ["flips", "swaps", "triples"])
def test_each_cost_has_a_picture(cli, examples, tmp_path, by):
    arguments = "--by", by, "--plot", tmp_path / "cost.svg"
    assert cli("repair", "c1p", examples / "cemetery.csv", *arguments).status == 0
    assert ("to empty" if by == "flips" else f"in {by}") in (tmp_path / "cost.svg").read_text()
