"""Candidates as Python classes: three right ones, and wrong ones that differ from them a little."""

from collections import Counter, defaultdict
from math import inf


class Greedy:
    """Maximal. Right vertex r is ~r."""

    def __init__(self):
        self.around, self.mate = defaultdict(dict), {}

    def insert(self, left, right):
        self.around[left][~right] = self.around[~right][left] = True
        self.settle(left, [~right])

    def delete(self, left, right):
        self.around[left].pop(~right, None), self.around[~right].pop(left, None)
        if self.mate.get(left) == ~right:
            del self.mate[left], self.mate[~right]
            self.repair(left, ~right)

    def repair(self, *freed):
        for u in freed:
            self.settle(u, self.around[u])

    def settle(self, u, choices):
        for v in choices:
            if u not in self.mate and v not in self.mate:
                self.mate[u], self.mate[v] = v, u

    def matching(self):
        return {u: ~v for u, v in self.mate.items() if u >= 0}


class Exact(Greedy):
    """Maximum, unless `depth` cuts the search off at that many matched edges."""

    depth = inf

    def insert(self, left, right):
        super().insert(left, right)
        self.repair()

    def repair(self, *_):
        while self.search():
            pass

    def free(self):
        return [u for u in self.around if u >= 0 and u not in self.mate]

    def search(self):
        level = dict.fromkeys(self.free(), 0)
        queue, parent = list(level), {}
        for u in queue:
            for v in self.around[u]:
                if v not in parent:
                    parent[v] = u
                    if v not in self.mate:
                        return self.augment(v, parent)
                    if level[u] < self.depth:
                        level[self.mate[v]] = level[u] + 1
                        queue.append(self.mate[v])
        return False

    def augment(self, v, parent):
        while v is not None:
            u = parent[v]
            displaced, self.mate[u], self.mate[v] = self.mate.get(u), v, u
            v = displaced
        return True


class Edcs(Greedy):
    """An EDCS by local search. Each edge goes to its end of lower load."""

    beta, beta_minus = 4, 3

    def __init__(self):
        super().__init__()
        self.used, self.owners, self.degree = {}, {}, Counter()

    def insert(self, left, right):
        super().insert(left, right)
        self.owners[left, right] = self.owner(left, right)
        self.search()

    def delete(self, left, right):
        super().delete(left, right)
        self.drop((left, right))
        self.search()

    def drop(self, edge):
        del self.owners[edge]
        if edge in self.used:
            self.flip(edge)

    def owner(self, left, right):
        load = Counter(u if side == "left" else ~v for (u, v), side in self.owners.items())
        return "left" if load[left] <= load[~right] else "right"

    def search(self):
        while edge := next(filter(self.is_amiss, self.owners), None):
            self.flip(edge)

    def is_amiss(self, edge):
        delta = self.degree[edge[0]] + self.degree[~edge[1]]
        return delta > self.beta if edge in self.used else delta < self.beta_minus

    def flip(self, edge):
        unit = -1 if self.used.pop(edge, 0) else self.used.setdefault(edge, 1)
        self.degree.update({edge[0]: unit, ~edge[1]: unit})

    def edcs_report(self):
        promises = {"beta": self.beta, "beta_minus": self.beta_minus}
        return promises | {"subgraph": self.used, "owners": self.owners}


class KeepsDeletedEdge(Greedy):
    def delete(self, left, right):
        del self.around[left][~right], self.around[~right][left]


class ForgetsRightIsTaken(Greedy):
    def settle(self, u, choices):
        for v in choices:
            self.mate.setdefault(max(u, v), min(u, v))

    def delete(self, left, right):
        self.mate.pop(left, None)


class RepairsOneEnd(Greedy):
    def repair(self, left, right):
        super().repair(left)


class SwapsSides(Greedy):
    def matching(self):
        return {right: left for left, right in super().matching().items()}


class IgnoresReinsertion(Greedy):
    def __init__(self):
        super().__init__()
        self.seen = set()

    def insert(self, left, right):
        if (left, right) not in self.seen:
            self.seen.add((left, right))
            super().insert(left, right)


class LosesThirdInsertion(Greedy):
    def __init__(self):
        super().__init__()
        self.times = Counter()

    def insert(self, left, right):
        self.times[left, right] += 1
        if self.times[left, right] != 3:
            super().insert(left, right)


class NoPathsOfFive(Exact):
    depth = 1


class NoLongPaths(Exact):
    depth = 15


class NoSearchOnDeletion(Exact):
    def repair(self, *freed):
        return Greedy.repair(self, *freed) if freed else super().repair()


class FixedAdjacency(Greedy):
    """Room for 32 neighbours."""

    def insert(self, left, right):
        if len(self.around[left]) < 32:
            super().insert(left, right)


class ScansFewNeighbours(Greedy):
    def repair(self, *freed):
        for u in freed:
            self.settle(u, list(self.around[u])[:16])


class LogFillsUp(Greedy):
    """A log of 200 updates: once it is full, deletions are lost."""

    logged = 0

    def insert(self, left, right):
        self.logged += 1
        super().insert(left, right)

    def delete(self, left, right):
        self.logged += 1
        if self.logged < 200:
            super().delete(left, right)


class CrashesWhenEmptied(Greedy):
    peak = 0

    def delete(self, left, right):
        edges = sum(len(self.around[u]) for u in self.around if u >= 0)
        self.peak = max(self.peak, edges)
        self.shrink_by = self.peak // (edges - 1) if self.peak >= 12 else 1
        super().delete(left, right)


class NeverRemovesUsedEdges(Edcs):
    def is_amiss(self, edge):
        return edge not in self.used and super().is_amiss(edge)


class NoRepairAfterDeletion(Edcs):
    def delete(self, left, right):
        Greedy.delete(self, left, right)
        self.drop((left, right))


class KeepsDeletedEdgeInH(Edcs):
    def drop(self, edge):
        del self.owners[edge]


class LeftOwnsEverything(Edcs):
    def owner(self, left, right):
        return "left"
