"""Where the paper's `sec:matching` fails as printed, and ours holds on the same graph."""

from fractions import Fraction
from itertools import permutations

from edcs_contracts.lemmas import LEMMAS, check_lemmas
from edcs_contracts.lemmas import claims as claim
from edcs_contracts.lemmas.cut import matching_cut
from edcs_contracts.spec import Subgraph, degrees, p1, p2

PATH = [("a", "x"), ("b", "x"), ("b", "y")]
MIDDLE = {("b", "x"): 1}


def ours(g, h, beta):
    """Our readings, once H is seen to be an EDCS with β⁻ = β − 1 under both definitions."""
    state = Subgraph.of(g, h, beta, beta - 1, weighted=True)
    assert p1.broken(state) is p2.broken(state) is None
    readings = check_lemmas(g, h, beta, beta - 1, weighted=True)
    assert all(LEMMAS[name].holds(reading) for name, reading in readings.items())
    return readings


def test_unweighted_t_is_not_p_left_and_q_right():
    s = [label for _, label in ours(PATH, MIDDLE, 2)["lemma.unweighted.average"].witness]
    cut = matching_cut(PATH, MIDDLE, MIDDLE)
    printed = cut.p_left + cut.q_right
    assert s == ["a", "x"]
    assert claim.partition([s, printed]) == (1, 0, "x")
    assert claim.strays(MIDDLE, s, printed) == (1, 0, ("b", "x"))


def test_weighted_s_is_not_all_free_vertices():
    g = [*PATH, ("c", "x")]
    cut = matching_cut(g, MIDDLE, MIDDLE)
    assert ours(g, MIDDLE, 2)["lemma.weighted.size"].witness == (2, 2)
    assert claim.size(cut.p_left_free + cut.q_right_free, 2).witness == (3, 2)


def test_weighted_property_4_fails_for_every_choice_of_sets():
    mu_g, mu_h, beta, d = 2, 1, 2, degrees(MIDDLE)
    printed = Fraction(beta - 1, 2) - Fraction(mu_h, 4 * (mu_g - mu_h))
    averages = {
        Fraction(d[s1] + d[s2], 2)
        for s1, s2, t, t_star in permutations("abxy")
        if claim.paired([t], [t_star], MIDDLE).value == 0
    }
    assert (averages, printed) == ({0}, Fraction(1, 4))
    assert ours(PATH, MIDDLE, beta)["lemma.weighted.average"][:2] == (0, 0)


def test_weighted_property_3_is_about_h_and_not_g():
    cut = matching_cut(PATH, MIDDLE, MIDDLE)
    assert ours(PATH, MIDDLE, 2)["lemma.weighted.edges"].value == 0
    assert claim.strays(PATH, ("a", "y", *cut.t_star), cut.t) == (1, 0, ("a", "x"))


def test_the_weighted_theorem_needs_c_above_1():
    readings = ours(PATH, MIDDLE, 2)
    (s, _), (t, _) = readings["lemma.weighted.size"].witness, readings["lemma.cut.size"].witness
    assert Fraction(s, t) == 2
