"""Fifteen false conjectures about edcs. Their settings are in conjectures.json.

Model-written. Each has a counterexample of at most 400 updates.
"""


def _is_forest(edges):
    parent = {}

    def root(v):
        while parent.setdefault(v, v) != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for left, right in edges:
        a, b = root(("left", left)), root(("right", right))
        if a == b:
            return False
        parent[a] = b
    return True


def deletion_never_adds_weight(snapshot, record, previous):
    """Deleting an edge never raises the total weight of H."""
    return record.inserted or sum(snapshot.subgraph.values()) <= sum(previous.subgraph.values())


def insertion_never_lowers_mu_h(snapshot, record, previous):
    """Unless a rebuilt instance takes over, an insertion never lowers mu(H)."""
    if record.inserted and not record.switched:
        assert snapshot.mu_h >= previous.mu_h


def matching_is_maximal_in_h(snapshot, record):
    """Every edge of H has a matched end."""
    rights = set(snapshot.matching.values())
    return all(left in snapshot.matching or right in rights for left, right in snapshot.subgraph)


def only_deletions_flip(snapshot, record):
    """With the paper's orientation, an insertion never changes the owner of an edge."""
    return not (record.inserted and record.flips)


def degree_orientation_flips_at_most_three(snapshot, record):
    """The degree orientation never uses all four of the flips that it is allowed."""
    return len(record.flips) <= 3


def forest_loads_at_most_three(snapshot, record):
    """While G is a forest, no vertex owns more than three edges."""
    return max(snapshot.loads.values(), default=0) <= 3 or not _is_forest(snapshot.edges)


def h_degree_at_most_beta_less_two(snapshot, record):
    """No vertex reaches the degree beta - 1 in H that P1 would allow."""
    assert all(degree <= snapshot.beta - 2 for degree in snapshot.degrees.values())


def estimates_off_by_at_most_two(snapshot, record):
    """However wide the buckets, an estimate is within 2 of its owner's true degree."""
    return all(
        abs(estimate - snapshot.degrees.get(snapshot.owner(edge), 0)) <= 2
        for edge, estimate in snapshot.estimates.items()
    )


def unweighted_paths_have_at_most_four_edges(snapshot, record):
    """Without weights, no alternating path has more than four edges."""
    return all(len(path) - 1 <= 4 for path in record.paths)


def weighted_paths_at_most_half_beta(snapshot, record):
    """With weights, no alternating path has more than beta / 2 edges."""
    for path in record.paths:
        assert 2 * (len(path) - 1) <= snapshot.beta


def weighted_h_keeps_a_maximum_matching(snapshot, record):
    """The support of the weighted EDCS holds a maximum matching of G."""
    return snapshot.mu_h == snapshot.mu_g


def h_within_four_thirds(snapshot, record):
    """The H that the algorithm builds is within 4/3 of mu(G), give or take one edge."""
    return 3 * snapshot.mu_g <= 4 * (snapshot.mu_h + 1)


def recourse_at_most_beta(snapshot, record):
    """One update changes at most beta edges of M."""
    return len(record.matched) + len(record.unmatched) <= snapshot.beta


def switch_costs_at_most_one_matched_edge(snapshot, record, previous):
    """When a rebuilt instance takes over, the matching shrinks by at most one edge."""
    return not record.switched or len(snapshot.matching) >= len(previous.matching) - 1


def h_degrees_move_by_at_most_two(snapshot, record, previous):
    """Short of a switch, one update moves no vertex's degree in H by more than 2."""
    if record.switched:
        return True
    now, before = snapshot.degrees, previous.degrees
    return all(abs(now.get(v, 0) - before.get(v, 0)) <= 2 for v in {*now, *before})
