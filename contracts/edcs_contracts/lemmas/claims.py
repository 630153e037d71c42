"""The single claims of the matching lemmas, for any sets that are put forward as S, T and T*.

Each returns a reading, or None if it had nothing to check. `LEMMAS` says what each one means.
With weights, the paper's β − 1 becomes β⁻, and its slack of 1 becomes β − β⁻.

>>> unweighted_degree(["a", "b"], ["x"], {"a": 1, "b": 1}, beta=3)
Reading(value=Fraction(1, 1), bound=Fraction(1, 1), witness=['a', 'b'])
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction
from heapq import heappop, heappush
from itertools import chain, count
from typing import TypeAlias

from edcs_contracts.contract import Edge, Number, Reading, Vertex, none_of

Part: TypeAlias = Collection[Vertex]
Degree: TypeAlias = Mapping[Vertex, int]


def exceptions(found: list[Edge] | list[Vertex]) -> Reading:
    return Reading(*none_of(found))


def partition(parts: Iterable[Part], vertices: Iterable[Vertex] = ()) -> Reading:
    """The vertices in several parts, and those of `vertices` in none, against 0."""
    times = Counter(chain(*parts))
    return exceptions([v for v in dict.fromkeys(chain(times, vertices)) if times[v] != 1])


def size(part: Part, claimed: int) -> Reading:
    """How far the part's size is from the claim, against 0. The witness is the two sizes."""
    return Reading(abs(len(part) - claimed), 0, (len(part), claimed))


def paired(t: Part, t_star: Part, matching: Iterable[Edge]) -> Reading:
    """The vertices of T and T* without exactly one matched edge to the other set, against 0."""
    one, other = set(t), set(t_star)
    between = [e for e in matching if one.intersection(e) and other.intersection(e)]
    return partition(between, chain(t, t_star))


def strays(subgraph: Iterable[Edge], source: Part, target: Part) -> Reading:
    """The edges that lead from `source` to anywhere but `target`, against 0."""
    start, end = set(source), set(target)
    return exceptions(
        [
            (u, v)
            for u, v in subgraph
            if (u in start and v not in end) or (v in start and u not in end)
        ]
    )


def unweighted_average(s: Part, degree: Degree, beta_minus: int) -> Reading | None:
    """The average degree of S, against β⁻/2."""
    return _average(s, degree, Fraction(beta_minus, 2)) if s else None


def unweighted_degree(u: Part, v: Part, degree: Degree, beta: int) -> Reading | None:
    """The average degree of U, against β/(1 + c), where c = |U|/|V|."""
    return _average(u, degree, Fraction(beta * len(v), len(u) + len(v))) if u else None


def weighted_average(
    s: Part, t: Part, degree: Degree, beta: int, beta_minus: int
) -> Reading | None:
    """The average degree of S, against β⁻/2 − (β − β⁻)/c, where c = |S|/|T|."""
    if not s:
        return None
    return _average(s, degree, Fraction(beta_minus, 2) - _slack(s, t, beta, beta_minus))


def weighted_degree(x: Part, v: Part, degree: Degree, beta: int, beta_minus: int) -> Reading | None:
    """The average degree of X, against β/(2 + c) + (β − β⁻)/c, where c = |X|/|V|."""
    if not x:
        return None
    share = Fraction(beta * len(v), 2 * len(v) + len(x))
    return _average(x, degree, share + _slack(x, v, beta, beta_minus))


def path_degree(
    edges: Iterable[Edge], subgraph: Iterable[Edge], degree: Degree, beta: int, beta_minus: int
) -> Reading | None:
    """d(s) + d(t) against β⁻ − j(β − β⁻), on the worst of all paths with j even edges, all in H.

    The worst path is a shortest one, if it costs d(s) to start and β − β⁻ to take an even edge.
    Reversal keeps the even edges even, so it is enough to start on the left.
    """
    steps: defaultdict[Vertex, list[tuple[Vertex, int]]] = defaultdict(list)
    right: dict[Vertex, None] = {}
    for u, v in edges:
        steps[u].append((v, 0))
        right[v] = None
    starts = {u: degree[u] for u in steps}
    for u, v in subgraph:
        steps[v].append((u, beta - beta_minus))
    if not right:
        return None
    best = _shortest_paths(starts, steps)
    path = [min(right, key=lambda t: best[t][0] + degree[t])]
    while (before := best[path[-1]][1]) != path[-1]:
        path.append(before)
    bound = beta_minus - (len(path) // 2 - 1) * (beta - beta_minus)
    return Reading(degree[path[0]] + degree[path[-1]], bound, tuple(reversed(path)))


def _shortest_paths(
    starts: Mapping[Vertex, int], steps: Mapping[Vertex, list[tuple[Vertex, int]]]
) -> dict[Vertex, tuple[int, Vertex]]:
    """Dijkstra: each vertex's cost, and the vertex before it (itself, where a path starts)."""
    ticket = count()  # breaks ties, as vertices need not be comparable
    heap = sorted((cost, next(ticket), v, v) for v, cost in starts.items())
    best: dict[Vertex, tuple[int, Vertex]] = {}
    while heap:
        cost, _, u, before = heappop(heap)
        if u not in best:
            best[u] = cost, before
            for v, price in steps[u]:
                heappush(heap, (cost + price, next(ticket), v, u))
    return best


def _slack(s: Part, t: Part, beta: int, beta_minus: int) -> Fraction:
    return Fraction((beta - beta_minus) * len(t), len(s))


def _average(part: Part, degree: Degree, bound: Number) -> Reading:
    return Reading(Fraction(sum(degree[v] for v in part), len(part)), bound, part)
