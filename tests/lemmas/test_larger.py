"""The weighted lemmas on seeded graphs too large to list, where H loses an edge at β > 2."""

from collections import Counter
from random import Random

import pytest

from edcs_contracts.lemmas import LEMMAS, check_lemmas
from edcs_contracts.spec import degrees


def ladder(rng, n):
    """One perfect matching, with edges that lead away from it: long augmenting paths."""
    back = [(u, ~v) for u in range(n) for v in range(max(0, u - 3), u) if rng.random() < 0.7]
    return [(u, ~u) for u in range(n)] + back


def settle(rng, g, beta):
    """Mend P1 and P2 a unit at a time, keeping off the perfect matching where possible."""
    h = Counter()
    while True:
        d = degrees(h)
        if over := [(u, v) for u, v in h if d[u] + d[v] > beta]:
            h -= Counter([rng.choice(over)])
        elif under := [(u, v) for u, v in g if d[u] + d[v] < beta - 1]:
            h[rng.choice([(u, v) for u, v in under if u != ~v] or under)] += 1
        else:
            return h


@pytest.mark.parametrize("beta", [3, 4, 6, 8])
def test_the_lemmas_hold_where_a_weighted_edcs_loses_an_edge(beta):
    rng, lossy = Random(beta), 0
    for _ in range(60):
        g = ladder(rng, 24)
        readings = check_lemmas(g, settle(rng, g, beta), beta, beta - 1, weighted=True)
        assert all(LEMMAS[name].holds(reading) for name, reading in readings.items())
        lossy += "lemma.weighted-degree" in readings
    assert lossy >= 3
