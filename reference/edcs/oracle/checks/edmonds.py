"""μ of a changing graph that may have odd cycles, by Edmonds' search.

An alternating tree grows from every free vertex. An edge between two *even* vertices either joins
two trees, and so closes an augmenting path, or closes an odd cycle in one tree: a blossom, all of
whose vertices become even. When no such edge is left, the matching is maximum. The forest is kept
between updates, and only the trees that an update or an augmentation touches are grown again.

>>> mu = Edmonds([(0, 1), (1, 2), (0, 2)])
>>> mu.solve()
1
>>> mu.insert(1, 3)
>>> mu.solve(), sorted(map(sorted, mu.matching()))
(2, [[0, 2], [1, 3]])
"""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

from edcs_contracts.contract import Edge, Number, Vertex


class Edmonds:
    """It has the methods of `edcs_contracts.maximum.Maximum` that judging and drawing need."""

    def __init__(self, edges: Iterable[Edge] = ()) -> None:
        self.neighbours: dict[Vertex, dict[Vertex, bool]] = {}  # True: the edge came as (u, v)
        self.upper = 0
        self._mate: dict[Vertex, Vertex] = {}
        self._root: dict[Vertex, Vertex] = {}  # of each vertex in the forest
        self._tree: dict[Vertex, list[Vertex]] = {}  # by its root
        self._base: dict[Vertex, Vertex] = {}  # of each even vertex: towards its blossom's base
        self._link: dict[Vertex, Vertex] = {}  # the unmatched edge that leads on to the root
        self._unseen: deque[Edge] = deque()  # edges at even vertices, still to be looked at
        self._loose: dict[Vertex, None] = {}  # vertices that may have to become roots
        for u, v in edges:
            self.insert(u, v)

    @property
    def lower(self) -> int:
        return len(self._mate) // 2

    def __contains__(self, edge: Any) -> bool:
        return edge[1] in self.neighbours.get(edge[0], ())

    def edges(self) -> Iterator[Edge]:
        for u, around in self.neighbours.items():
            yield from ((u, v) for v, is_forward in around.items() if is_forward)

    def matching(self) -> list[Edge]:
        """The matching behind `lower`."""
        return [(u, v) for u, v in self._mate.items() if self.neighbours[u][v]]

    def insert(self, u: Vertex, v: Vertex) -> None:
        self.neighbours.setdefault(u, {})[v] = True
        self.neighbours.setdefault(v, {})[u] = False
        self.upper += 1
        self._loose |= {u: None, v: None}
        self._unseen += (u, v), (v, u)

    def delete(self, u: Vertex, v: Vertex) -> None:
        del self.neighbours[u][v], self.neighbours[v][u]
        if u in self._root and self._root[u] == self._root.get(v):
            self._fell(self._root[u])
        if self._mate.get(u) == v:
            del self._mate[u], self._mate[v]
            self._loose |= {u: None, v: None}

    def at_most(self, bound: Number) -> bool:
        """Whether μ ≤ bound. It solves only if the insertions since it last did could matter."""
        return self.upper <= bound or self.solve() <= bound

    def solve(self) -> int:
        while self._loose or self._unseen:
            if self._loose:
                v, _ = self._loose.popitem()
                if v not in self._mate and v not in self._root:
                    self._root[v], self._tree[v] = v, [v]
                    self._make_even(v)
            else:
                self._look_at(*self._unseen.popleft())
        self.upper = self.lower
        return self.upper

    def _look_at(self, u: Vertex, v: Vertex) -> None:
        if u not in self._base or v not in self.neighbours[u]:
            return
        root = self._root[u]
        if v not in self._root:
            self._link[v] = u
            self._root[v] = self._root[self._mate[v]] = root
            self._tree[root] += v, self._mate[v]
            self._make_even(self._mate[v])
        elif v in self._base and self._root[v] != root:
            self._augment(u, v)
        elif v in self._base and self._base_of(u) != self._base_of(v):
            base = self._meeting_point(u, v)
            self._contract(u, v, base)
            self._contract(v, u, base)

    def _make_even(self, u: Vertex) -> None:
        self._base[u] = u
        self._unseen.extend((u, v) for v in self.neighbours[u])

    def _base_of(self, v: Vertex) -> Vertex:
        base = self._base
        while base[v] != v:
            base[v] = base[base[v]]
            v = base[v]
        return v

    def _meeting_point(self, u: Vertex, v: Vertex) -> Vertex:
        """Both climb in turn, so that the cost is that of the blossom and not of the tree."""
        passed, climbers = set(), deque([u, v])
        while (base := self._base_of(climbers.popleft())) not in passed:
            passed.add(base)
            if base in self._mate:
                climbers.append(self._link[self._mate[base]])
        return base

    def _contract(self, u: Vertex, across: Vertex, base: Vertex) -> None:
        """One half of the odd cycle joins the blossom. Its links now lead the other way round."""
        while self._base_of(u) != base:
            self._link[u], across = across, self._mate[u]
            if across not in self._base:
                self._make_even(across)
            for v in u, across:
                if self._base[v] == v:
                    self._base[v] = base
            u = self._link[across]

    def _augment(self, u: Vertex, v: Vertex) -> None:
        mate = self._mate
        for end in u, v:
            displaced = mate.get(end)
            while displaced is not None:
                above = self._link[displaced]
                following = mate.get(above)
                mate[displaced], mate[above] = above, displaced
                displaced = following
            self._fell(self._root[end])
        mate[u], mate[v] = v, u

    def _fell(self, root: Vertex) -> None:
        """Take a tree out of the forest. The trees beside it may now grow into its vertices."""
        tree = self._tree.pop(root)
        for v in tree:
            del self._root[v]
            self._base.pop(v, None)
        self._unseen.extend((u, v) for v in tree for u in self.neighbours[v] if u in self._base)
        self._loose[root] = None
