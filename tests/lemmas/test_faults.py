"""Every claim can fail, and `check_lemmas` takes any labels and refuses what is no subgraph."""

import pytest

from edcs_contracts import lemmas
from edcs_contracts.lemmas import LEMMAS, check_lemmas
from edcs_contracts.lemmas.cut import Cut

PATH = [("a", "x"), ("b", "x"), ("b", "y")]
MIDDLE = {("b", "x"): 1}
STARS = {("a", "x"): 3, ("b", "x"): 3, ("c", "y"): 3, ("c", "z"): 3}
JOINED_STARS = [*STARS, ("b", "z")]


def failures(g, h, beta, beta_minus):
    readings = check_lemmas(g, h, beta, beta_minus, weighted=True)
    return {name for name, reading in readings.items() if not LEMMAS[name].holds(reading)}


def p2_broken(patch):
    return failures(PATH, MIDDLE, 4, 3)


def p1_broken(patch):
    return failures(JOINED_STARS, STARS, 4, 3)


def matching_not_maximum(patch):
    build = lemmas.matching_cut
    patch.setattr(lemmas, "matching_cut", lambda g, h, matching: build(g, h, []))
    return failures(PATH, MIDDLE, 2, 1)


def t_on_the_wrong_side(patch):
    patch.setattr(Cut, "t", Cut.t_star)
    patch.setattr(Cut, "t_star", property(lambda cut: cut.p_right + cut.q_left))
    return failures(JOINED_STARS, STARS, 9, 6)


def t_short_of_a_vertex(patch):
    patch.setattr(Cut, "t", property(lambda cut: cut.p_right))
    return failures(PATH, MIDDLE, 2, 1)


def a_path_is_missed(patch):
    patch.setattr(lemmas, "augmenting_paths", lambda matching, larger: [])
    return failures(PATH, MIDDLE, 2, 1)


def t_takes_the_free_vertices(patch):
    patch.setattr(Cut, "t", property(lambda cut: cut.q_left + cut.p_left_free))
    return failures(PATH, MIDDLE, 2, 1)


FAULTS = {
    p2_broken: {"unweighted.average", "path-degree", "weighted.average"},
    p1_broken: {"unweighted-degree", "weighted-degree"},
    matching_not_maximum: {"cut.partition", "cut.crossing"},
    t_on_the_wrong_side: {"unweighted.edges", "weighted.edges"},
    t_short_of_a_vertex: {"cut.size", "cut.paired"},
    a_path_is_missed: {"unweighted.size", "weighted.size"},
    t_takes_the_free_vertices: {"unweighted.disjoint", "weighted.disjoint"},
}


def test_the_examples_pass_without_their_faults():
    assert failures(PATH, MIDDLE, 2, 1) == set()
    assert failures(JOINED_STARS, STARS, 9, 6) == set()


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.__name__)
def test_a_fault_is_caught(fault, monkeypatch):
    assert fault(monkeypatch) >= {f"lemma.{name}" for name in FAULTS[fault]}


def test_every_claim_has_a_fault():
    assert {f"lemma.{name}" for names in FAULTS.values() for name in names} == set(LEMMAS)


def test_the_sides_are_separate_name_spaces_and_order_does_not_matter():
    g, h = [(None, None), (1, None), (1, 1)], {(1, None): 1}
    readings = check_lemmas(iter(g), h, 2, 1, weighted=True)
    assert readings["lemma.weighted.average"].witness == (("left", None), ("right", 1))
    assert set(readings) == set(LEMMAS)
    assert check_lemmas(reversed(g), h, 2, 1, weighted=True) == readings


def test_an_empty_h():
    assert failures([], {}, 2, 1) == set()
    assert failures(PATH, {}, 2, 0) == set()
    assert "lemma.unweighted.average" in failures(PATH, {}, 2, 1)


@pytest.mark.parametrize(
    ("h", "beta_minus", "message"),
    [({("a", "y"): 1}, 1, "not in G"), ({("a", "x"): 0}, 1, "weight 0"), (MIDDLE, 3, "above β")],
)
def test_bad_input(h, beta_minus, message):
    with pytest.raises(ValueError, match=message):
        check_lemmas(PATH, h, 2, beta_minus, weighted=False)
