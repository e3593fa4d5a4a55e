"""Repairs that add edges, against brute force."""

import csv
import json
import pickle
import random
from functools import cache
from itertools import combinations
from unittest import mock

import networkx as nx
import pytest

import generators
import oracles
import seriatim
from seriatim.repair.completion import chordal, interval, problem
from seriatim.repair.search import Search

REPAIRS = {"chordal": seriatim.repair_chordal, "interval": seriatim.repair_interval}
HOLDS = {"chordal": nx.is_chordal, "interval": oracles.is_interval}


@pytest.fixture
def brief_annealing(monkeypatch):
    monkeypatch.setattr(interval, "_IDLE_RUNS", 3)
    monkeypatch.setattr(chordal, "_IDLE_RUNS", 3)
    monkeypatch.setattr(chordal, "_IDLE_RESTARTS", 3)


def least_fill(graph):
    """A vertex is joined to all that it reaches through those eliminated before it."""

    @cache
    def edges(gone):
        if len(gone) == len(graph):
            return 0
        return min(len(reach(gone, v)) + edges(gone | {v}) for v in set(graph) - gone)

    def reach(gone, vertex):
        inside = nx.node_connected_component(graph.subgraph(gone | {vertex}), vertex)
        return {other for each in inside for other in graph[each]} - inside

    return edges(frozenset()) - graph.number_of_edges()


def fewest_added(graph, holds):
    absent = list(nx.non_edges(graph))
    return next(
        count
        for count in range(len(absent) + 1)
        if any(holds(with_edges(graph, chosen)) for chosen in combinations(absent, count))
    )


def with_edges(graph, edges):
    return nx.compose(graph, nx.Graph(list(edges)))


def random_graph(rng, count):
    """Often with twins."""
    graph = nx.gnp_random_graph(count, rng.choice([0.25, 0.4, 0.6]), rng.randrange(2**32))
    for twin in rng.sample(range(count), rng.choice([0, 1, 3])):
        model = rng.randrange(count)
        near = {model, *graph[model]} - {twin}
        graph.remove_edges_from(list(graph.edges(twin)))
        graph.add_edges_from((twin, each) for each in near)
    return graph


def checked(name, graph, **options):
    result = REPAIRS[name](graph, by="edges", **options)
    seriatim.verify(graph, json.loads(json.dumps(result.to_dict())))
    whole = with_edges(graph, result.added)
    assert whole.number_of_edges() == graph.number_of_edges() + result.cost
    assert nx.utils.edges_equal(result.repaired().edges(), whole.edges)
    assert result.clique_size == max(map(len, nx.find_cliques(whole)), default=0)
    assert (result.removed, result.holds) == ((), not result.added)
    if name == "interval":
        oracles.assert_models(whole, result.intervals)
    else:
        assert nx.is_chordal(whole)
    return result


@pytest.mark.parametrize("name", REPAIRS)
@pytest.mark.parametrize("trials", [pytest.param(4, marks=pytest.mark.quick), 60])
def test_small_graphs_against_every_set_of_edges(name, trials):
    rng = random.Random(trials)
    for _ in range(trials):
        graph = random_graph(rng, 7)
        result = checked(name, graph, prove=True, time_limit=None)
        assert result.cost == result.proved_bound == fewest_added(graph, HOLDS[name])


@pytest.mark.parametrize("seed", range(4))
def test_fill_against_every_order(seed):
    rng = random.Random(seed)
    for _ in range(8):
        graph = random_graph(rng, 10)
        result = checked("chordal", graph, prove=True, time_limit=None)
        assert result.cost == result.proved_bound == least_fill(graph)


@pytest.mark.parametrize("seed", range(4))
def test_interval_bounds_by_branching_meet_the_recurrence(seed):
    rng = random.Random(seed)
    for _ in range(8):
        graph = random_graph(rng, 12)
        exact = checked("interval", graph, time_limit=0)
        with mock.patch.multiple(interval, MOST_EXACT=0, MOST_TRIED=0):
            searched = checked("interval", graph, prove=True, time_limit=None)
        assert exact.optimal
        assert exact.cost == searched.cost == searched.proved_bound


@pytest.mark.parametrize("name", REPAIRS)
def test_no_constraint_cuts_off_a_completion(name, brief_annealing):
    """With an answer that is never improved, the bound must still stop at the optimum."""
    rng = random.Random(name)
    for _ in range(25):
        graph = random_graph(rng, 9 if name == "chordal" else 13)
        best = REPAIRS[name](graph, by="edges").cost if name == "interval" else None
        with (
            mock.patch.object(problem.Completion, "keep"),
            mock.patch.multiple(interval, MOST_EXACT=0, MOST_TRIED=0),
        ):
            stuck = checked(name, graph, prove=True, time_limit=None)
        assert stuck.proved_bound == (least_fill(graph) if best is None else best)


def test_an_interval_completion_is_exact_at_22_vertices():
    graph = nx.grid_2d_graph(2, 11)
    result = checked("interval", graph, time_limit=0)
    assert (result.cost, result.optimal) == (10, True)
    proved = checked("interval", nx.gnp_random_graph(17, 0.3, 1), prove=True)
    assert (proved.unchecked, proved.proof[0]["kind"]) == ((), "exhaustion")


@pytest.mark.parametrize("limit", [0, 0.2])
def test_a_chordal_completion_is_minimal_whenever_the_search_ends(limit):
    hubs = nx.disjoint_union(nx.wheel_graph(300), nx.complete_bipartite_graph(3, 300))
    for graph in (nx.gnm_random_graph(60, 130, 1), nx.grid_2d_graph(7, 8), hubs):
        whole = with_edges(graph, (result := checked("chordal", graph, time_limit=limit)).added)
        for one, other in result.added:
            common = set(whole[one]) & set(whole[other])
            assert not all(whole.has_edge(*pair) for pair in combinations(common, 2))


@pytest.mark.parametrize("name", REPAIRS)
def test_a_large_piece_is_bounded_by_subgraphs(name, brief_annealing):
    graph = nx.grid_2d_graph(3, 13)
    with mock.patch.multiple(problem, _MOST_IN_A_PROGRAMME=10, _SUBGRAPH=12):
        result = checked(name, graph, prove=True, time_limit=None)
    assert sum(part["kind"] == "chords" for part in result.proof) > 1
    assert 10 < result.proved_bound < result.cost


def test_a_long_hole_needs_no_programme():
    result = seriatim.repair_chordal(nx.cycle_graph(5000), by="edges", prove=True, time_limit=None)
    assert result.cost == result.proved_bound == 4997


@pytest.mark.parametrize("name", REPAIRS)
def test_graphs_that_need_nothing(name):
    for graph in (nx.empty_graph(0), nx.empty_graph(3), nx.path_graph(4)):
        result = checked(name, graph, prove=True)
        assert (bool(result), result.cost, result.optimal) == (True, 0, True)


def test_components_that_are_interval_graphs_are_left_alone():
    rng = random.Random(0)
    good = seriatim.Graph.from_intervals(
        [(at := rng.random(), at + rng.random() / 4) for _ in range(80)]
    )
    graph = nx.disjoint_union(good.to_networkx(), nx.cycle_graph(5))
    assert checked("interval", generators.relabelled(rng, graph), time_limit=0).cost == 2


def test_the_karate_club():
    result = checked("interval", nx.karate_club_graph(), prove=True, time_limit=None)
    assert result.cost == result.proved_bound == 21


def test_the_quick_pace_graphs(real_data):
    with (real_data / "fill-in/optima.tsv").open() as lines:
        rows = list(csv.DictReader(lines, delimiter="\t"))
    quick = [row for row in rows if float(row["trial_bound_seconds"]) < 0.3]
    assert len(quick) > 10
    for row in quick:
        graph = seriatim.read_graph(real_data / f"fill-in/{row['file']}")
        result = seriatim.repair_chordal(graph, by="edges", prove=True, time_limit=None)
        seriatim.verify(graph, result)
        assert result.cost == result.proved_bound == int(row["optimum"])


@pytest.mark.parametrize("name", REPAIRS)
def test_a_result_survives_json_and_pickle(name):
    result = checked(name, graph := nx.grid_2d_graph(3, 3), prove=True)
    for copy in (pickle.loads(pickle.dumps(result)), seriatim.from_dict(result.to_dict(), graph)):
        assert (copy, copy.added, copy.clique_size) == (result, result.added, 4)
        assert (copy.gaps, copy.repaired().edge_count) == ({}, 12 + result.cost)


@pytest.mark.parametrize("name", REPAIRS)
def test_ctrl_c_keeps_the_best_so_far(name):
    tick = Search.tick

    def interrupt(search, *work):
        tick(search, *work)
        if search.work > 0.05:
            raise KeyboardInterrupt

    with mock.patch.object(Search, "tick", interrupt):
        assert checked(name, nx.grid_2d_graph(9, 9), time_limit=None).interrupted


@pytest.mark.parametrize("name", REPAIRS)
def test_refusals(name):
    grid = nx.grid_2d_graph(8, 8)
    with pytest.raises(seriatim.InputError, match="takes no weights"):
        REPAIRS[name](grid, [1] * 64, by="edges")
    with pytest.raises(seriatim.InputError, match="by vertices, edges, not by 'rows'"):
        REPAIRS[name](grid, by="rows")
    with mock.patch.object(problem, "MOST_ADDED", 50):
        with pytest.raises(seriatim.InputError, match="more than 50 edges"):
            REPAIRS[name](grid, by="edges")


def test_the_command(cli, write, tmp_path):
    path = write("ring.edges", "a b\nb c\nc d\nd e\ne a\n")
    saved = {flag: tmp_path / f"out.{end}" for flag, end in [("output", "edges"), ("plot", "svg")]}
    flags = [word for flag, name in saved.items() for word in (f"--{flag}", name)]
    report = tmp_path / "out.html"
    status, out, _ = cli(
        "repair", "chordal", path, "--by=edges", "--prove", *flags, "--report", report
    )
    assert status == 0
    assert out.startswith("repair by adding edges: cost 2, proved optimal (verified)\n")
    assert "no added edge can be left out" in out and "the treewidth is at most 2" in out
    assert seriatim.is_chordal(whole := seriatim.read_graph(saved["output"]))
    assert whole.edge_count == 7
    assert "2 edges added" in saved["plot"].read_text()
    assert "an added edge" in report.read_text()
    proof = write("proof.json", cli("repair", "interval", path, "--by=edges", "--json").out)
    assert cli("verify", path, proof).out.startswith("valid repair by adding edges at cost 2")
    status, _, err = cli("repair", "chordal", path, "--by=edges", "--weights", path)
    assert (status, "each added edge costs 1" in err) == (2, True)
    assert cli("repair", "unit-interval", path, "--by=edges").status == 2


def test_an_interval_completion_does_not_begin_at_a_hub():
    graph = nx.complete_bipartite_graph(2, 8000)
    result = seriatim.repair_interval(graph, by="edges", time_limit=0)
    assert result.added == ((0, 1),)


def test_one_added_edge_is_proved_needed_in_a_large_piece():
    graph = nx.complete_bipartite_graph(2, 500)
    result = seriatim.repair_chordal(graph, by="edges", prove=True, time_limit=None)
    assert (result.cost, result.proved_bound) == (1, 1)
