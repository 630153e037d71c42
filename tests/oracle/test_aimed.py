"""The suite is aimed at what a candidate claims: its ratio, its β, and the machine's limits."""

from fractions import Fraction
from itertools import count

import pytest

from edcs.oracle import assert_passes, judge
from edcs.oracle.in_process import InProcess
from edcs.oracle.rules import Rules
from edcs.oracle.session import Case, Session
from edcs.oracle.suite import Suite, _is_quadratic
from edcs.oracle.trace_files import numbered
from oracle import aimed as a
from oracle.candidates import Exact, Greedy


def on_part(candidate, ratio, part, **claims):
    """The failure and the tally from one part of the default suite, such as "waves"."""
    rules = Rules.of(ratio, **claims)
    session = Session(lambda: InProcess(candidate, 60), rules)
    opening = Case("", *numbered([("insert", 0, 1)], rules.general))  # it states its β
    session.play([opening], end_input=False)
    failure = session.play(getattr(Suite(rules, session=session), f"_{part}")())
    session.close()
    return failure, session


@pytest.mark.parametrize("k", [2, 8, 9, 10, 11, 16, 20, 30, 150])
def test_a_search_one_step_too_shallow_fails(k):
    failure, _ = on_part(a.with_(Exact, depth=k - 2), Fraction(k + 1, k), "paths")
    assert (failure.value, len(failure.witness["matching"])) == (k, k - 1)


def test_a_search_just_deep_enough_is_driven_to_its_ratio():
    failure, session = on_part(a.with_(Exact, depth=10), "12/11", "paths")
    assert failure is None and session.tally.worst == Fraction(12, 11)


def test_a_decoy_misleads_a_search_from_the_nearest_free_vertex():
    failure, session = on_part(a.StopsAtTheNearestFreeVertex, "5/4", "paths")
    assert failure.contract == "update.ratio" and session.case.name == "paths with decoys"


@pytest.mark.parametrize(
    "candidate", [a.LazyByTheOldSize, a.LazyByThePeak, a.LazyByTheEdges, a.LazyAndShallow]
)
def test_a_wave_breaks_a_rebuild_that_comes_too_late(candidate):
    assert on_part(candidate, "5/4", "waves")[0].contract == "update.ratio"


def test_a_rebuild_that_comes_in_time_is_driven_to_its_ratio():
    failure, session = on_part(a.Lazy, "5/4", "waves")
    assert failure is None and session.tally.worst == Fraction(5, 4)


@pytest.mark.parametrize(("beta", "beta_minus"), [(128, 120), (500, 499)])
def test_a_cascade_is_set_off_at_the_stated_beta(beta, beta_minus):
    wrong = a.with_(a.ForgetsTheFarEnd, beta=beta, beta_minus=beta_minus)
    assert on_part(wrong, 2, "at_beta")[0].contract == "edcs.P2"


def test_a_right_edcs_passes_at_its_beta():
    failure, session = on_part(a.with_(a.Cascading, beta=24, beta_minus=20), 2, "at_beta")
    assert failure is None and session.tally.checks["edcs.P2"] > 100


@pytest.mark.parametrize(
    ("candidate", "claims", "bound"),
    [
        (a.PackedKeys, {}, "1,000"),
        (a.with_(a.PackedKeys, base=2**16), {}, "65,536"),
        (a.with_(a.PackedKeys, base=10**5), {"updates": "delete-only"}, "100,000"),
        (a.ShortNumbers, {}, "65,536"),
    ],
)
def test_numbers_that_alias(candidate, claims, bound):
    failure, session = on_part(candidate, 2, "numbers", **claims)
    assert failure and session.case.name == f"vertex numbers around {bound}"


@pytest.mark.parametrize(
    ("candidate", "ratio", "contract", "case"),
    [
        (a.with_(a.Kuhn, period=2**8), 1, "update.ratio", "256 updates of one edge"),
        (a.ScansHundreds, 2, "update.ratio", "one free neighbour among 1,100"),
    ],
)
def test_other_limits(candidate, ratio, contract, case):
    failure, session = on_part(candidate, ratio, "limits")
    assert (failure.contract, session.case.name) == (contract, case)


def test_a_path_is_deeper_than_the_stack():
    rules = Rules.of(1)
    session = Session(lambda: InProcess(a.Kuhn, 60), rules)
    cases = (case._replace(allowance=600) for case in Suite(rules)._deep_path(1500))
    assert "RecursionError" in session.play(cases).message
    session.close()


def test_the_default_suite_holds_the_large_cases():
    cases = {case.name: case for case in Suite(Rules.of(2))._limits()}
    insertions = [update for update in cases["65,536 insertions"].updates if update.op == "insert"]
    assert len(insertions) > 2**16 and cases["a path of 30,001 edges"].aim
    assert cases["vertex numbers around 100,000"].start[:2] == (100_002, 100_002)


def test_to_die_at_a_large_start_is_a_note_and_the_rest_is_still_played():
    class Matrix(Greedy):
        def __init__(self, left, right):
            super().__init__()
            if left * right > 10**7:
                raise ValueError("too large")

    failure, session = on_part(Matrix, 2, "numbers")
    assert failure is None and session.tally.reach.vertices > 100_000  # one side at a time
    assert session.tally.unreached == {
        "higher vertex numbers": "vertex numbers around 4,096: it raised ValueError: too large"
    }


@pytest.mark.parametrize(("error", "passes"), [(MemoryError, True), (IndexError, False)])
def test_at_a_later_update_only_want_of_memory_is_excused(error, passes):
    class Cramped(Greedy):
        def insert(self, left, right):
            if left > 3000:
                raise error
            super().insert(left, right)

    assert (on_part(Cramped, 2, "numbers")[0] is None) == passes


def test_a_program_that_cannot_afford_a_size_passes_with_a_note(program):
    start, updates = numbered([("insert", 0, 0), ("delete", 0, 0)])
    large = Case("a large one", start, updates, "large graphs", 60)
    traces = [large, large, Case("a small one", start, updates[:1])]
    verdict = assert_passes(program("hang"), 2, traces=traces, timeout=1)
    assert "Not reached: large graphs (a large one: no reply came in 1 s)." in str(verdict)
    assert verdict.as_json()["traces"] == 2


def test_a_case_ends_when_its_allowance_is_spent(monkeypatch):
    monkeypatch.setattr("edcs.oracle.session.monotonic", count().__next__)
    start, updates = numbered([("insert", i, i) for i in range(99)])
    verdict = judge(Greedy, 2, traces=[Case("slow", start, updates, "speed", 8)])
    assert (
        verdict and verdict.updates == 8 and "over 8 s" in verdict.as_json()["unreached"]["speed"]
    )


def test_a_start_that_grows_as_a_square_is_not_pushed_further():
    assert _is_quadratic({2048: 0.02, 4096: 0.08})
    assert not _is_quadratic({2048: 0.04, 4096: 0.08})
    assert not _is_quadratic({2048: 0.001, 4096: 0.01})
