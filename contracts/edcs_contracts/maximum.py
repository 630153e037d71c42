"""μ of a changing bipartite graph, between two certificates, and exact only on demand.

A matching bounds μ from below and a vertex cover bounds it from above. Here every matched edge
has exactly one end in the cover, so the gap between the two is the number of free cover
vertices. An update widens the gap by at most two, in constant time; `tighten` closes it by one.

>>> mu = Maximum([("b", "x"), ("a", "x"), ("b", "y")])
>>> mu.lower, mu.upper
(1, 2)
>>> mu.solve(), sorted(mu.matching())
(2, [('a', 'x'), ('b', 'y')])
"""

from collections.abc import Iterable, Iterator
from typing import Any

from edcs_contracts.contract import Edge, Number, Vertex


class Maximum:
    """A graph with a matching and a vertex cover. It shares no code with the algorithm."""

    def __init__(self, edges: Iterable[Edge] = ()) -> None:
        self.neighbours: dict[Vertex, dict[Vertex, bool]] = {}  # True: the neighbour is right
        self.cover: set[Vertex] = set()
        self._mate: dict[Vertex, Vertex] = {}
        self._spare: dict[Vertex, None] = {}  # free cover vertices, in a repeatable order
        for left, right in edges:
            self.insert(left, right)

    @property
    def lower(self) -> int:
        return len(self._mate) // 2

    @property
    def upper(self) -> int:
        return len(self.cover)

    def __contains__(self, edge: Any) -> bool:
        return edge[1] in self.neighbours.get(edge[0], ())

    def edges(self) -> Iterator[Edge]:
        """Every edge, as (left, right)."""
        for u, around in self.neighbours.items():
            yield from ((u, v) for v, is_right in around.items() if is_right)

    def matching(self) -> list[Edge]:
        """The matching behind `lower`, as (left, right) pairs."""
        return [(u, v) for u, v in self._mate.items() if self.neighbours[u][v]]

    def insert(self, left: Vertex, right: Vertex) -> None:
        self.neighbours.setdefault(left, {})[right] = True
        self.neighbours.setdefault(right, {})[left] = False
        cover, mate = self.cover, self._mate
        if left not in cover and right not in cover:
            end = right if left in mate else left
            if end in mate:
                self._unmatch(end, mate[end])
            cover.add(end)
            self._spare[end] = None
        if left not in mate and right not in mate and (left in cover) != (right in cover):
            mate[left], mate[right] = right, left
            del self._spare[left if left in cover else right]

    def delete(self, left: Vertex, right: Vertex) -> None:
        if left in self._mate and self._mate[left] == right:
            self._unmatch(left, right)
        for u, v in (left, right), (right, left):
            del self.neighbours[u][v]
            if not self.neighbours[u]:
                del self.neighbours[u]
                self.cover.discard(u)
                self._spare.pop(u, None)

    def at_most(self, bound: Number) -> bool:
        """Whether μ ≤ bound, with no more solving than the answer needs."""
        while self.lower <= bound < self.upper:
            self.tighten()
        return self.upper <= bound

    def at_least(self, bound: Number) -> bool:
        """Whether μ ≥ bound, with no more solving than the answer needs."""
        while self.lower < bound <= self.upper:
            self.tighten()
        return self.lower >= bound

    def solve(self) -> int:
        """Close the gap and return μ. The cover is then a König cover."""
        while self._spare:
            self.tighten()
        return self.upper

    def tighten(self) -> None:
        """Match one free cover vertex, or shrink the cover by one: a Hungarian step."""
        root, _ = self._spare.popitem()
        cover, mate = self.cover, self._mate
        tree = [root]
        parent: dict[Vertex, Vertex] = {}
        for u in tree:
            for v in self.neighbours[u]:
                if v not in cover and v not in parent:
                    parent[v] = u
                    if v not in mate:
                        self._augment(v, parent)
                        return
                    tree.append(mate[v])
        # The tree's uncovered neighbours are one fewer than it, and can cover in its place.
        cover.difference_update(tree)
        cover.update(parent)

    def _augment(self, v: Vertex, parent: dict[Vertex, Vertex]) -> None:
        while True:
            u = parent[v]
            was_free, displaced = u not in self._mate, self._mate.get(u)
            self._mate[u], self._mate[v] = v, u
            if was_free:
                return
            v = displaced

    def _unmatch(self, u: Vertex, v: Vertex) -> None:
        del self._mate[u], self._mate[v]
        self._spare[u if u in self.cover else v] = None
