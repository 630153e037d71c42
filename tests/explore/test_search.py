"""The Hypothesis search, and the two tools built on it."""

import pytest

from edcs import InputError
from edcs.explore import check_conjecture, maximize
from edcs.explore.extremes import QUANTITIES
from edcs.search.goal import Goal, played, shrunk
from edcs.search.machine import hunt
from edcs.subject import apply, build
from edcs.traces.update import legal
from edcs.verify.faults import FAULTS


@pytest.mark.parametrize("name", FAULTS)
def test_the_search_finds_each_fault_unaided(name):
    """It is told which algorithm to run, and nothing else."""
    hunts = (hunt(Goal(), FAULTS[name].settings, seed, 30) for seed in range(40))
    found = next(each for each in hunts if each.failure)
    assert "crash" not in found.failure.claims
    assert played(Goal(), found.settings, found.updates).failure == found.failure
    assert played(Goal(), {**found.settings, "fault": None}, found.updates).failure is None


def test_a_failure_shrinks_until_no_update_can_go():
    found = hunt(Goal(), FAULTS["greedy"].settings, 0, 30)
    trace = shrunk(Goal(), found.settings, found.updates)
    assert len(trace) <= 12
    assert played(Goal(), found.settings, trace).failure.claims == found.failure.claims
    for i in range(len(trace)):
        assert not played(Goal(), found.settings, legal(trace[:i] + trace[i + 1 :])).failure


def test_a_false_conjecture_gets_a_trace_that_ends_where_it_fails():
    def no_paths(snapshot, record):
        assert not record.paths
        return True

    example = check_conjecture(no_paths, beta=7, tasks=4).counterexample
    matching = build(example.settings)
    assert example.settings["beta"] == 7
    assert (
        [bool(apply(matching, u).paths) for u in example.updates].index(True)
        == len(example.updates) - 1
        < 8
    )


def test_a_true_conjecture_gets_an_account():
    verdict = check_conjecture(
        lambda s, r: s.beta == 5, algorithm="arboricity", beta=5, max_edges=12, tasks=1
    )
    assert not verdict.refuted
    assert verdict.searched.traces >= 30
    assert verdict.searched.hard_cases["path"] > 0


@pytest.mark.parametrize(
    ("search", "function", "cause"),
    [
        (check_conjecture, lambda s, r: None, "returned None"),
        (check_conjecture, lambda s, r: s.nothing, r"AttributeError.*test_search.py, line"),
        (maximize, lambda s, r: "high", "not a finite number"),
        (maximize, lambda s, r: float("nan"), "not a finite number"),
        (maximize, "height", "there is no quantity"),
    ],
)
def test_a_mistake_in_the_users_function_is_no_finding(search, function, cause):
    with pytest.raises(InputError, match=cause):
        search(function, tasks=1)


@pytest.mark.parametrize("name", QUANTITIES)
def test_an_extreme_is_reached_by_its_trace_and_is_within_its_bound(name):
    found = maximize(name, tasks=1, beta=25, bucket_width=4, max_edges=30)
    matching = build(found.settings)
    values = [QUANTITIES[name].measure(matching, apply(matching, u)) for u in found.updates]
    assert 0 < values[-1] == found.value <= found.bound


def test_a_users_own_quantity():
    found = maximize(lambda s, r: len(s.edges), tasks=1, max_edges=9)
    assert (found.value, found.bound, len(found.updates)) == (9, None, 9)
