"""Candidates whose mistakes show only on input that is aimed at them, and their right twins."""

from collections import Counter, defaultdict, deque
from fractions import Fraction
from math import inf

import networkx as nx

from oracle.candidates import Exact, Greedy


def with_(kind, **changes):
    return type(kind.__name__, (kind,), changes)


class Lazy(Exact):
    """Solves anew after `share`·|M| updates. Each may cost one edge, so 1/4 is right for 5/4."""

    share, waited, patience = Fraction(1, 4), 0, 0

    def insert(self, left, right):
        self.around[left][~right] = self.around[~right][left] = True
        self.tick()

    def delete(self, left, right):
        super().delete(left, right)
        self.tick()

    def repair(self, *_):
        pass

    def tick(self):
        self.waited += 1
        if self.waited > self.patience:
            super().repair()
            self.waited, self.patience = 0, int(self.share * self.measure() / (1 + self.share))

    def measure(self):
        return len(self.mate) // 2


class LazyByTheOldSize(Lazy):
    """It forgets that the matching shrinks meanwhile."""

    def measure(self):
        return super().measure() * (1 + self.share)


class LazyByThePeak(Lazy):
    peak = 0

    def measure(self):
        self.peak = max(self.peak, super().measure())
        return self.peak


class LazyByTheEdges(Lazy):
    def measure(self):
        return max(super().measure(), sum(map(len, self.around.values())) // 100)


class LazyAndShallow(Lazy):
    """Its search alone uses up the ratio."""

    depth = 3

    def measure(self):
        return super().measure() // 8


class StopsAtTheNearestFreeVertex(Exact):
    """After an edge between matched vertices, it searches only from the nearest free vertex."""

    depth, roots = 3, None

    def insert(self, left, right):
        if left in self.mate and ~right in self.mate:
            found = [left, ~right]
            for u in found:
                found += [v for v in self.around[u] if v not in found]
            free = [u for u in found if u >= 0 and u not in self.mate]
            self.roots = free[:1]
        super().insert(left, right)
        self.roots = None

    def free(self):
        return [u for u in super().free() if self.roots is None or u in self.roots]


class PackedKeys(Greedy):
    base = 1000

    def __init__(self):
        super().__init__()
        self.keys = set()

    def insert(self, left, right):
        if (key := left * self.base + right) not in self.keys:
            self.keys.add(key)
            super().insert(left, right)

    def delete(self, left, right):
        self.keys.discard(left * self.base + right)
        super().delete(left, right)


class ShortNumbers(Greedy):
    def matching(self):
        return {left % 2**16: right for left, right in super().matching().items()}


class Kuhn(Greedy):
    """Maximum, by a recursive search that marks vertices with its number, modulo `period`."""

    period = 2**64

    def __init__(self):
        super().__init__()
        self.marks, self.number = {}, 0

    def insert(self, left, right):
        self.around[left][~right] = self.around[~right][left] = True
        free = [u for u in (left, ~right) if u not in self.mate]
        roots = free[:1] or [u for u in self.around if u >= 0 and u not in self.mate]
        self.repair(*roots)

    def repair(self, *roots):
        for u in roots:
            self.number = (self.number + 1) % self.period
            if u not in self.mate and self.search(u):
                return

    def search(self, u):
        for v in self.around[u]:
            if self.marks.get(v) != self.number:
                self.marks[v] = self.number
                if v not in self.mate or self.search(self.mate[v]):
                    self.mate[u], self.mate[v] = v, u
                    return True
        return False


class ScansHundreds(Greedy):
    def repair(self, *freed):
        for u in freed:
            self.settle(u, list(self.around[u])[:256])


class Cascading(Greedy):
    """An EDCS that repairs outward from the update, and replies with changes."""

    beta, beta_minus = 128, 120

    def __init__(self):
        super().__init__()
        self.used, self.log = defaultdict(set), {}

    def insert(self, left, right):
        super().insert(left, right)
        self.mend(left, ~right)

    def delete(self, left, right):
        super().delete(left, right)
        if ~right in self.used[left]:
            self.flip(left, ~right)
            self.mend(left, ~right)

    def mend(self, *vertices):
        todo = deque(vertices)
        while todo:
            u = todo.popleft()
            for v in self.around[u]:
                delta = len(self.used[u]) + len(self.used[v])
                if delta > self.beta if v in self.used[u] else delta < self.beta_minus:
                    self.flip(u, v)
                    todo += self.affected(u, v)

    def affected(self, u, v):
        return u, v

    def flip(self, u, v):
        self.used[u] ^= {v}
        self.used[v] ^= {u}
        edge = max(u, v), ~min(u, v)
        if self.log.pop(edge, None) is None:
            self.log[edge] = "used" if v in self.used[u] else "unused"

    def edcs_report(self):
        log, self.log = self.log, {}
        changes = {key: [edge for edge in log if log[edge] == key] for key in ("used", "unused")}
        return changes | {"beta": self.beta, "beta_minus": self.beta_minus}


class ForgetsTheFarEnd(Cascading):
    def affected(self, u, v):
        return (u, v) if v in self.used[u] else (u,)


class Blossom:
    """Maximum in a general graph. It gives its pairs in both orders."""

    def __init__(self, vertices):
        self.graph, self.vertices = nx.Graph(), vertices

    def insert(self, u, v):
        assert max(u, v) < self.vertices
        self.graph.add_edge(u, v)

    def delete(self, u, v):
        self.graph.remove_edge(u, v)

    def matching(self):
        pairs = nx.max_weight_matching(self.graph)
        return dict(pairs) | {v: u for u, v in pairs}


class GeneralGreedy:
    def __init__(self):
        self.around, self.matching = defaultdict(dict), {}

    def insert(self, u, v):
        self.around[u][v] = self.around[v][u] = True
        self.repair(u, v)

    def delete(self, u, v):
        del self.around[u][v], self.around[v][u]
        if self.matching.get(u) == v:
            del self.matching[u], self.matching[v]
            self.repair(u, v)

    def repair(self, *ends):
        for u in ends:
            for v in self.around[u]:
                if u not in self.matching and v not in self.matching:
                    self.matching |= {u: v, v: u}


class NoBlossoms(GeneralGreedy):
    """The bipartite search, from each free vertex in turn."""

    def repair(self, *_):
        for root in [u for u in self.around if u not in self.matching]:
            queue, parent = [root] * (root not in self.matching), {}
            for u in queue:
                for v in (v for v in self.around[u] if v not in parent and v not in queue):
                    parent[v] = u
                    if v not in self.matching:
                        while v is not None:
                            u, displaced = parent[v], self.matching.get(parent[v])
                            self.matching |= {u: v, v: u}
                            v = displaced
                        return
                    queue.append(self.matching[v])


class OneOrderOnly(GeneralGreedy):
    """It takes `delete v u` for another edge than `insert u v`."""

    def __init__(self):
        super().__init__()
        self.times = Counter()

    def insert(self, u, v):
        self.times[u, v] += 1
        super().insert(u, v)

    def delete(self, u, v):
        if self.times.pop((u, v), 0):
            super().delete(u, v)


class Incremental(Exact):
    delete = None


class Decremental(Exact):
    """It has no matching until the first deletion, and takes no insertion after it."""

    is_built, depth = False, inf

    def insert(self, left, right):
        assert not self.is_built
        self.around[left][~right] = self.around[~right][left] = True

    def delete(self, left, right):
        super().delete(left, right)
        if not self.is_built:
            self.is_built = True
            self.repair()
