"""Dynamic matching candidates, right and wrong. manifest.json holds their claims.

Inside the bipartite classes, right vertex r is stored as ~r, so one table serves both sides.
"""

from array import array
from collections import Counter, defaultdict, deque
from math import inf, isqrt


class Base:
    """A graph and a matching. Subclasses react in added() and removed()."""

    def __init__(self):
        self.adj = defaultdict(dict)
        self.mate = {}
        self.pairs = {}

    def ends(self, a, b):
        return a, ~b

    def entry(self, u, v):
        return max(u, v), ~min(u, v)

    def insert(self, a, b):
        u, v = self.ends(a, b)
        self.adj[u][v] = self.adj[v][u] = None
        self.added(u, v)

    def delete(self, a, b):
        u, v = self.ends(a, b)
        del self.adj[u][v], self.adj[v][u]
        matched = self.mate.get(u) == v
        if matched:
            self.unpair(u)
        self.removed(u, v, matched)

    def matching(self):
        return self.pairs

    def unpair(self, u):
        if u in self.mate:
            v = self.mate.pop(u)
            del self.mate[v], self.pairs[self.entry(u, v)[0]]

    def pair(self, u, v):
        self.unpair(u)
        self.unpair(v)
        self.mate[u], self.mate[v] = v, u
        a, b = self.entry(u, v)
        self.pairs[a] = b

    def flip(self, v, parent):
        """Augment from the free end v back to the root, and return the path's vertices."""
        path = []
        while v is not None:
            u = parent[v]
            path += u, v
            following = self.mate.get(u)
            self.pair(u, v)
            v = following
        return path

    def augment(self, root, depth=inf, parent=None):
        """Breadth-first search for an augmenting path with at most `depth` unmatched edges."""
        parent = {} if parent is None else parent
        mate, level = self.mate, [root]
        while level and depth > 0:
            following = []
            for u in level:
                for v in self.adj[u]:
                    if v not in parent:
                        parent[v] = u
                        if v not in mate:
                            return self.flip(v, parent)
                        following.append(mate[v])
            level, depth = following, depth - 1
        return []

    def free_vertices(self):
        return [u for u, near in self.adj.items() if u >= 0 and near and u not in self.mate]

    def maximize(self):
        """Make the matching maximum. The tree of a failed search is never entered again."""
        parent = {}
        for root in self.free_vertices():
            size = len(parent)
            if root not in self.mate and self.augment(root, inf, parent):
                while len(parent) > size:
                    parent.popitem()


# Bipartite and fully dynamic: greedy


class Greedy(Base):
    """Right: a maximal matching."""

    def added(self, u, v):
        if u not in self.mate and v not in self.mate:
            self.pair(u, v)

    def removed(self, u, v, matched):
        if matched:
            self.settle(u)
            self.settle(v)

    def free_neighbour(self, u):
        return next((v for v in self.adj[u] if v not in self.mate), None)

    def settle(self, u):
        if (v := self.free_neighbour(u)) is not None:
            self.pair(u, v)


class GreedyFalsyZero(Greedy):
    """Wrong: tests the neighbour for truth, so left vertex 0 is never chosen as a new mate."""

    def settle(self, u):
        if v := self.free_neighbour(u):
            self.pair(u, v)


class GreedyWrongStride(Greedy):
    """Wrong: the duplicate filter indexes a flat matrix with the row count as its stride."""

    def __init__(self, left):
        super().__init__()
        self.stride, self.present = left, set()

    def insert(self, a, b):
        if a * self.stride + b not in self.present:
            self.present.add(a * self.stride + b)
            super().insert(a, b)

    def delete(self, a, b):
        self.present.discard(a * self.stride + b)
        if ~b in self.adj[a]:
            super().delete(a, b)


class GreedyByteDegree(Greedy):
    """Wrong: the scan's length is a uint8_t, so it wraps at degree 256."""

    def free_neighbour(self, u):
        row = list(self.adj[u])
        return next((v for v in row[: len(row) & 0xFF] if v not in self.mate), None)


class GreedyShortMate(Greedy):
    """Wrong: the reported mate is a uint16_t, so right vertices from 65,536 are truncated."""

    def entry(self, u, v):
        a, b = super().entry(u, v)
        return a, b & 0xFFFF


# Bipartite and fully dynamic: augmenting paths


class ThreeHalves(Base):
    """Right: no augmenting path has `depth` unmatched edges or fewer; ratio 1 + 1/depth."""

    depth = 2

    def added(self, u, v):
        self.repair([u])

    def removed(self, u, v, matched):
        if matched:
            self.repair([u, v])

    def through(self, x):
        """Augment from the nearest free vertex on x's side that has an alternating path to x."""
        mate = self.mate
        if x not in mate:
            return self.augment(x, self.depth)
        level, seen, steps = [x], {x}, 1
        while level and steps < self.depth:
            following = []
            for u in level:
                for w in self.adj[mate[u]]:
                    if w not in seen:
                        if w not in mate:
                            return self.augment(w, self.depth)
                        seen.add(w)
                        following.append(w)
            level, steps = following, steps + 1
        return []

    def repair(self, dirty):
        while dirty:
            x = dirty.pop()
            if path := self.through(x):
                dirty += [x, *path]


class FiveQuarters(ThreeHalves):
    """Right: no augmenting path of length 7 or less."""

    depth = 4


class ThreeHalvesOneRepair(ThreeHalves):
    """Wrong: stops after one augmentation, as an exact algorithm may, and leaves the other end."""

    def removed(self, u, v, matched):
        if matched and not self.through(u):
            self.through(v)


class FourThirdsFreeEndsOnly(ThreeHalves):
    """Wrong: searches only from a free end, so it misses a new edge in the middle of a path."""

    depth = 3

    def added(self, u, v):
        self.repair([x for x in (u, v) if x not in self.mate])


class ElevenTenthsFloatDepth(ThreeHalves):
    """Wrong: 1 / (1.1 - 1) is just under 10, so the depth is one too small."""

    depth = int(1 / (1.1 - 1))


class FiveQuartersDepthFirst(FiveQuarters):
    """Wrong: a vertex first reached too deep stays marked, and blocks a shorter path."""

    def augment(self, root, depth=inf, parent=None):
        parent = {}

        def visit(u, depth):
            for v in self.adj[u]:
                if v not in parent and v != self.mate.get(u):
                    parent[v] = u
                    if v not in self.mate:
                        return self.flip(v, parent)
                    if depth > 1 and (path := visit(self.mate[v], depth - 1)):
                        return path
            return []

        return visit(root, depth)


class Exact(ThreeHalves):
    """Right: a maximum matching, with at most one augmentation an update."""

    depth = inf

    def repair(self, dirty):
        for x in dirty:
            if self.through(x):
                return


class ExactLeftEndOnly(Exact):
    """Wrong: after a matched edge goes, searches from its left end alone."""

    def removed(self, u, v, matched):
        if matched:
            self.augment(u)


class ExactRecursive(Exact):
    """Wrong: Kuhn's recursive search overflows the stack on a long alternating path."""

    def augment(self, root, depth=inf, parent=None):
        parent = {} if parent is None else parent
        for v in self.adj[root]:
            if v not in parent:
                parent[v] = root
                if v not in self.mate:
                    return self.flip(v, parent)
                if path := self.augment(self.mate[v], depth, parent):
                    return path
        return []


class ExactStampWraps(Exact):
    """Wrong: the 16-bit visit stamp wraps, and the marks are not cleared when it does."""

    def __init__(self, left, right):
        super().__init__()
        self.stamp, self.mark = 0, array("H", [0]) * (left + right)

    def augment(self, root, depth=inf, parent=None):
        self.stamp = (self.stamp + 1) & 0xFFFF
        parent, queue = {}, [root]
        for u in queue:
            for v in self.adj[u]:
                if self.mark[v] != self.stamp:
                    self.mark[v], parent[v] = self.stamp, u
                    if v not in self.mate:
                        return self.flip(v, parent)
                    queue.append(self.mate[v])
        return []


# Bipartite and fully dynamic: Gupta-Peng


class Lazy(Base):
    """Right: after t <= s/5 updates to a maximum matching of size s, the ratio is at most 5/4."""

    credit = 0

    def budget(self):
        return len(self.pairs) // 5

    def tick(self):
        self.credit -= 1
        if self.credit < 0:
            self.maximize()
            self.credit = self.budget()

    def added(self, u, v):
        self.tick()

    def removed(self, u, v, matched):
        self.tick()


class LazyEpsilonBudget(Lazy):
    """Wrong: for 1 + 1/8 it waits s/8 updates, where deletions allow only s/9."""

    def budget(self):
        return len(self.pairs) // 8


class LazyBudgetFromEdges(Lazy):
    """Wrong: takes the phase length from the root of the edge count, not from the matching."""

    def budget(self):
        return isqrt(sum(map(len, self.adj.values())) // 2) // 5


class LazyThreePhases(Lazy):
    """Wrong: for 21/20 it rebuilds with paths of length 5 at most, as if the error were 4**-k."""

    def budget(self):
        return len(self.pairs) // 42

    def maximize(self):
        for depth in 1, 2, 3:
            for root in self.free_vertices():
                self.augment(root, depth)


# Bipartite and fully dynamic: edge degree constrained subgraphs


class Edcs(Base):
    """Right: a maximum matching of an EDCS, within 1/2 + beta/beta_minus = 23/14 < 5/3."""

    beta, beta_minus = 8, 7

    def __init__(self, max_edges):
        super().__init__()
        self.inner, self.subgraph = Exact(), {}
        self.owners, self.load, self.max_load = {}, Counter(), isqrt(9 * max_edges)

    def matching(self):
        return self.inner.pairs

    def edcs_report(self):
        keys = "beta", "beta_minus", "subgraph", "owners", "max_load"
        return {key: getattr(self, key) for key in keys}

    def own(self, u, v):
        self.owners[self.entry(u, v)] = "left" if u >= 0 else "right"
        self.load[u] += 1

    def orient(self, u, v):
        if self.load[u] > self.load[v]:
            u, v = v, u
        self.own(u, v)
        if self.load[u] > self.max_load:
            side = self.owners[self.entry(u, v)]
            owned = (w for w in self.adj[u] if self.owners[self.entry(u, w)] == side)
            self.own(min(owned, key=self.load.__getitem__), u)
            self.load[u] -= 1

    def toggle(self, u, v):
        edge = self.entry(u, v)
        if self.subgraph.pop(edge, 0):
            self.inner.delete(*edge)
        else:
            self.subgraph[edge] = 1
            self.inner.insert(*edge)

    def violated(self, u, v):
        used = self.inner.adj
        total = len(used[u]) + len(used[v])
        return total > self.beta if v in used[u] else total < self.beta_minus

    def scan(self, u):
        return self.adj[u]

    def fix(self, dirty):
        while dirty:
            u = dirty.pop()
            for v in self.scan(u):
                if self.violated(u, v):
                    self.toggle(u, v)
                    dirty += u, v
                    break

    def added(self, u, v):
        self.orient(u, v)
        if self.violated(u, v):
            self.toggle(u, v)
            self.fix([u, v])

    def removed(self, u, v, matched):
        self.load[u if self.owners.pop((u, ~v)) == "left" else v] -= 1
        if (u, ~v) in self.subgraph:
            self.toggle(u, v)
            self.fix([u, v])


class EdcsOneHop(Edcs):
    """Wrong: repairs the edges at the two ends, but does not follow the alternating walk."""

    def fix(self, dirty):
        for u in dirty:
            for v in self.adj[u]:
                if self.violated(u, v):
                    self.toggle(u, v)


class EdcsOwnedEdgesOnly(Edcs):
    """Wrong: a vertex scans its used and its owned edges, and never asks about the others."""

    def scan(self, u):
        side, used = "left" if u >= 0 else "right", self.inner.adj[u]
        return (v for v in self.adj[u] if v in used or self.owners[self.entry(u, v)] == side)


class EdcsNeverFlips(Edcs):
    """Wrong: the end of smaller degree owns an edge for good, however the degrees change."""

    def orient(self, u, v):
        self.own(*sorted((u, v), key=lambda x: len(self.adj[x])))


class EdcsAsymptoticBeta(Edcs):
    """Wrong: beta = m**(1/4) without its constant is too small for 7/4 on small graphs."""

    def __init__(self, max_edges):
        super().__init__(max_edges)
        self.beta = max(3, int(max_edges**0.25))
        self.beta_minus = self.beta - 1


class EdcsGreedyInside(Edcs):
    """Wrong: H is a true EDCS, but the matching in it is only maximal."""

    def __init__(self, max_edges):
        super().__init__(max_edges)
        self.inner = Greedy()


class EdcsCallsItselfWeighted(Edcs):
    """Wrong: reports a weighted EDCS, though it never raises a used edge's weight above 1."""

    def edcs_report(self):
        return {**super().edcs_report(), "weighted": True}


# General graphs


class General(Base):
    """The vertex naming of general graphs, and Edmonds's search."""

    def ends(self, a, b):
        return a, b

    def entry(self, u, v):
        return min(u, v), max(u, v)

    def matching(self):
        return list(self.pairs.items())

    def maximize(self):
        dead = set()
        for root in self.free_vertices():
            if root not in self.mate:
                self.search(root, dead)

    def search(self, root, dead):
        mate, parent, link = self.mate, {}, {}
        even, queue = {root}, deque([root])

        def base(x):
            while x in link:
                link[x] = link.get(link[x], link[x])
                x = link[x]
            return x

        def ancestor(a, b):
            seen = set()
            while a not in seen:
                if a is not None:
                    seen.add(a)
                    a = base(parent[mate[a]]) if a in mate else None
                a, b = b, a
            return a

        while queue:
            u = queue.popleft()
            for v in self.adj[u]:
                if v in dead:
                    continue
                if v in even:
                    if base(u) == base(v):
                        continue
                    top, merged = ancestor(base(u), base(v)), []
                    for x, y in self.arms(u, v):
                        while base(x) != top:
                            parent[x], y = y, mate[x]
                            merged += base(x), base(y)
                            if y not in even:
                                even.add(y)
                                self.promote(queue, y)
                            x = parent[y]
                    link.update(dict.fromkeys(merged, top))
                elif v not in parent:
                    parent[v] = u
                    if v not in mate:
                        return self.flip(v, parent)
                    even.add(mate[v])
                    queue.append(mate[v])
        dead.update(even, parent)
        return []

    def arms(self, u, v):
        return (u, v), (v, u)

    def promote(self, queue, v):
        queue.append(v)


class GeneralLazy(General, Lazy):
    """Right: Gupta-Peng rebuilding with Edmonds's blossoms, ratio 5/4."""


class GeneralThreeHalves(General, ThreeHalves):
    """Right: as in Neiman-Solomon, no augmenting path of length 1 or 3."""

    def free_near(self, u, count=2):
        return [v for v in self.adj[u] if v not in self.mate][:count]

    def across(self, u):
        v = self.mate[u]
        others = self.free_near(v)
        for a in self.free_near(u) if others else ():
            for b in others:
                if a != b:
                    self.pair(a, u)
                    self.pair(v, b)
                    return [a, u, v, b]
        return []

    def added(self, u, v):
        self.repair([u, v])

    def through(self, x):
        if x in self.mate:
            return self.across(x)
        for v in self.free_near(x):
            self.pair(x, v)
            return [x, v]
        return next(filter(None, map(self.across, self.adj[x])), [])


class GeneralOneFreeNeighbour(GeneralThreeHalves):
    """Wrong: asks each end for one free neighbour, and gives up when a triangle repeats it."""

    def free_near(self, u, count=1):
        return super().free_near(u, count)


class GeneralOrderedDelete(General, Greedy):
    """Wrong: looks up the deleted pair as given, though pairs are stored smaller end first."""

    def delete(self, a, b):
        del self.adj[a][b], self.adj[b][a]
        if self.pairs.get(a) == b:
            self.unpair(a)
            self.removed(a, b, True)


class GeneralWordMask(General, Greedy):
    """Wrong: matched vertices are bits of one 64-bit word, and the shift wraps as on x86."""

    taken = 0

    def pair(self, u, v):
        if not self.taken & (bits := 1 << (u & 63) | 1 << (v & 63)):
            super().pair(u, v)
            self.taken |= bits

    def unpair(self, u):
        if u in self.mate:
            self.taken &= ~(1 << (u & 63) | 1 << (self.mate[u] & 63))
        super().unpair(u)


class Blossoms(General):
    """A base: a maximum matching, by Edmonds's search after every update that can matter."""

    def added(self, u, v):
        if u in self.mate and v in self.mate:
            self.maximize()
        else:
            self.search(v if u in self.mate else u, set())

    def removed(self, u, v, matched):
        if matched and not self.search(u, set()):
            self.search(v, set())


class BlossomsNotContracted(Blossoms):
    """Wrong: skips an edge between two even vertices, as the bipartite search may."""

    def arms(self, u, v):
        return ()


class BlossomsNotRescanned(Blossoms):
    """Wrong: odd vertices become even in a blossom, but are not put on the queue."""

    def promote(self, queue, v):
        pass


class BlossomsOneArm(Blossoms):
    """Wrong: contracts only the side of the cycle on which the closing edge was scanned."""

    def arms(self, u, v):
        return ((u, v),)


class GeneralLazyKeepsDeadTrees(GeneralLazy):
    """Wrong: failed trees stay pruned across rebuilds; an update revives only its own ends."""

    def __init__(self):
        super().__init__()
        self.dead = set()

    def ends(self, a, b):
        self.dead -= {a, b, self.mate.get(a), self.mate.get(b)}
        return a, b

    def search(self, root, dead):
        self.dead.discard(root)
        return super().search(root, self.dead)


# One way


class Incremental(Base):
    """Right, insert-only: exact, with a lasting alternating forest from the free left vertices."""

    def __init__(self):
        super().__init__()
        self.parent, self.root, self.tree = {}, {}, defaultdict(list)

    def added(self, u, v):
        if u not in self.mate:
            self.root[u] = u
        queue = self.start(u, v)
        while queue:
            u, v = queue.popleft()
            if u not in self.root or v in self.parent:
                continue
            root, self.parent[v] = self.root[u], u
            self.tree[root].append(v)
            if v in self.mate:
                w = self.mate[v]
                self.root[w] = root
                queue.extend((w, x) for x in self.adj[w])
            else:
                self.flip(v, self.parent)
                lost = self.tree.pop(root)
                for x in lost:
                    del self.parent[x], self.root[self.mate[x]]
                queue.extend(self.regraft(lost))

    def start(self, u, v):
        return deque([(u, v)])

    def regraft(self, lost):
        return [(w, x) for x in lost for w in self.adj[x] if w in self.root]


class IncrementalNoRegraft(Incremental):
    """Wrong: after an augmentation, other trees are not offered the vertices it released."""

    def regraft(self, lost):
        return []


class IncrementalRingQueue(Incremental):
    """Wrong: the queue is a ring of 1,024 edges that overwrites its oldest entries."""

    def start(self, u, v):
        return deque([(u, v)], maxlen=1024)


class IncrementalVertexArrival(Base):
    """Wrong: the 6/5 search for arriving left vertices, used on arriving edges."""

    def added(self, u, v):
        if u not in self.mate:
            self.augment(u, 5)


class Decremental(Base):
    """Right, delete-only: rebuilds when the matching falls under 9/10 of the last maximum."""

    size = None

    def added(self, u, v):
        pass

    def stale(self):
        return 10 * len(self.pairs) < 9 * self.size

    def removed(self, u, v, matched):
        if self.size is None or self.stale():
            self.maximize()
            self.size = len(self.pairs)


class DecrementalFixedSlack(Decremental):
    """Wrong: the slack is a tenth of the first matching, and does not shrink with the graph."""

    slack = None

    def stale(self):
        if self.slack is None:
            self.slack = self.size // 10
        return len(self.pairs) < self.size - self.slack


class DecrementalRoundsDown(Decremental):
    """Wrong: integer division lowers the threshold, so a rebuild can come one deletion late."""

    def stale(self):
        return len(self.pairs) < 9 * self.size // 10
