"""General graphs, and algorithms that only insert or only delete."""

import json
import shlex
import sys
from pathlib import Path

import networkx as nx
import pytest

from edcs import InputError
from edcs.cli.main import main
from edcs.oracle import assert_passes, judge
from oracle import aimed as a
from oracle.candidates import Greedy

TRIANGLE = [("insert", "a", "b"), ("insert", "b", "c"), ("insert", "c", "a"), ("delete", "b", "a")]


def test_a_search_without_blossoms_fails_on_an_odd_cycle_with_a_certificate():
    verdict = judge(a.NoBlossoms, 1, graphs="general", size=30)
    witness = verdict.failure.witness
    graph = nx.Graph(witness["graph"])
    assert verdict.minimal and len(verdict.trace) < 20 and not nx.is_bipartite(graph)
    assert nx.is_matching(graph, witness["larger_matching"])
    assert len(witness["larger_matching"]) == len(witness["matching"]) + 1
    assert set(verdict.as_json()["failure"]["start"]) == {"vertices", "max_edges"}
    assert judge(a.Blossom, 1, graphs="general", traces=verdict.runs)


def test_a_right_candidate_passes_on_general_graphs():
    assert assert_passes(a.Blossom, 1, graphs="general", size=5).worst_ratio == 1
    assert assert_passes(a.GeneralGreedy, 2, maximal=True, graphs="general", traces=[TRIANGLE])


def test_a_pair_comes_in_either_order():
    verdict = judge(a.OneOrderOnly, 2, graphs="general")
    assert verdict.trace == [("insert", 0, 1), ("delete", 1, 0)]
    assert verdict.as_json()["failure"]["trace"][1] == {"op": "delete", "u": 1, "v": 0}


def test_mates_that_disagree_are_two_pairs_at_one_vertex():
    lopsided = a.with_(a.Blossom, matching=lambda self: dict(list(self.graph.edges)))
    failure = judge(lopsided, 3, graphs="general").failure
    assert failure.contract == "matching.valid" and failure.witness["vertex"][0] == "vertex"


def test_an_edcs_is_checked_in_a_general_graph_too():
    def report(self):
        return {"beta": 3, "beta_minus": 2, "subgraph": list(self.graph.edges), "owners": []}

    everything = a.with_(a.Blossom, edcs_report=report)
    failure = judge(everything, 1, graphs="general", traces=[TRIANGLE]).failure
    assert failure.contract == "edcs.P1" and len(failure.witness["used_at_u"]) == 2
    assert "'owners'" in str(judge(everything, 1, graphs="general", traces=[TRIANGLE[:2]]))


def test_a_stored_failure_replays_as_it_was_sent(capsys):
    Path("one_order.py").write_text("""
import json, sys
for request in map(json.loads, sys.stdin):
    if request["op"] == "start":
        assert "left" not in request and request["vertices"]
        pairs = []
    elif request["op"] == "insert":
        pairs.append([request["u"], request["v"]])
    elif [request["u"], request["v"]] in pairs:
        pairs.remove([request["u"], request["v"]])
    print(json.dumps({"matching": pairs[:1]}), flush=True)
""")
    command = shlex.join([sys.executable, "-S", "one_order.py"])
    words = ["judge", "--ratio", "9", "--command", command, "--json"]
    assert main([*words, "--graphs", "general"]) == 1
    first = json.loads(capsys.readouterr().out)
    assert "- 1 0" in Path(first["counterexample"]).read_text()
    replay = shlex.split(first["replay"])
    assert main([*replay[replay.index("judge") :], "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["failure"]["trace"] == first["failure"]["trace"]
    assert main([*words, first["counterexample"]]) == 2
    assert "judge it with --graphs general" in capsys.readouterr().err
    assert main(["run", first["counterexample"]]) == 2


def test_an_undirected_file_is_played_as_it_is():
    Path("triangle.seq").write_text("# 3 4\n1 0 1\n1 1 2\n1 2 0\n0 1 0\n")
    seen = []
    assert judge(a.Blossom, 1, graphs="general", traces=["triangle.seq"], observer=seen.append)
    assert [step.update[1:] for step in seen] == [(0, 1), (1, 2), (2, 0), (1, 0)]


@pytest.mark.parametrize(
    ("candidate", "updates"), [(a.Incremental, "insert-only"), (a.Decremental, "delete-only")]
)
def test_a_one_way_candidate_is_judged_on_its_own_terms(candidate, updates):
    assert not judge(candidate, 1, size=12, shrink_time=0)
    assert assert_passes(candidate, 1, updates=updates, size=12).as_json()["checks"]["update.ratio"]
    verdict = judge(a.with_(candidate, depth=4), "7/6", updates=updates, size=30)
    assert verdict.minimal and len(verdict.failure.witness["larger_matching"]) == 6
    assert not judge(a.with_(candidate, depth=4), "7/6", updates=updates, traces=verdict.runs)


def test_the_promise_holds_from_the_first_deletion():
    idle = a.with_(a.Decremental, repair=lambda *_: None)
    built = [("insert", 0, 0), ("insert", 1, 1)]
    assert "No matching was checked" in str(judge(idle, 1, updates="delete-only", traces=[built]))
    assert (
        len(judge(idle, 1, updates="delete-only", traces=[[*built, ("delete", 0, 0)]]).trace) == 3
    )


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"graphs": "planar"}, "graphs must be one of"),
        ({"updates": "insert"}, "updates must be one of"),
        ({"graphs": "general", "traces": [[("insert", 1, 1)]]}, "update 1: .* is a loop"),
        ({"graphs": "general", "traces": [[TRIANGLE[0], ("insert", "b", "a")]]}, "already present"),
        ({"graphs": "general", "candidate": lambda left: None}, "vertices and max_edges"),
        ({"updates": "insert-only", "traces": [[("insert", 0, 0), ("delete", 0, 0)]]}, "update 2"),
        (
            {"updates": "delete-only", "graphs": "general", "traces": [[*TRIANGLE, TRIANGLE[0]]]},
            "update 5: an insertion after a deletion",
        ),
    ],
)
def test_input_of_the_wrong_kind_is_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        judge(**{"candidate": Greedy, "ratio": 2} | options)
