"""Real runs, watched step by step, and written down in the terms of the Z3 models."""

from collections import defaultdict

import z3

from edcs.algorithm.orientation.sqrt import SqrtOrientation
from edcs.algorithm.subgraph.bucketed import BucketedSubgraph
from edcs.algorithm.subgraph.weighted import WeightedSubgraph
from edcs.verify.exhaustive.space import place


def holds(formula, values, sort=z3.IntSort):
    def pair(name, value):
        if isinstance(value, bool):
            return z3.Bool(name), z3.BoolVal(value)
        return z3.Const(name, sort()), sort().cast(value)

    result = z3.simplify(z3.substitute(formula, *(pair(*each) for each in values.items())))
    assert z3.is_true(result) or z3.is_false(result), f"{values} leave {result} open"
    return z3.is_true(result)


class Diary:
    """For each model, the states in which edges began, and the changes that they went through."""

    def __init__(self):
        self.now = defaultdict(dict)
        self.starts, self.changes = defaultdict(set), defaultdict(set)

    def see(self, model, states):
        """An edge that is left out has ended its life in this model."""
        states = {edge: tuple(state.items()) for edge, state in states.items()}
        for edge, state in states.items():
            before = self.now[model].get(edge)
            if before is None:
                self.starts[model].add(state)
            elif before != state:
                self.changes[model].add((before, state))
        self.now[model] = states

    def steps_taken(self, model, **parameters):
        """The names of the steps that explain what was seen, with None for what none does."""
        starts = self.starts[model.name]
        assert starts
        taken = {None for each in starts if not holds(model.start, parameters | dict(each))}
        steps = {name: step.formula(model.state) for name, step in model.steps.items()}
        for before, after in self.changes[model.name]:
            values = parameters | dict(before) | {f"{name}'": value for name, value in after}
            taken.add(next((name for name, step in steps.items() if holds(step, values)), None))
        return taken


class _Walks:
    def _walk(self, u, rising):
        degree = dict(self.degree)
        path = super()._walk(u, rising)
        for model in "path.length", "path.simple":
            for edges, v in enumerate(path.vertices):
                state = {"degree": degree[v], "edges": edges, "rising": rising != bool(edges % 2)}
                self.diary.see(
                    model, {"path": state | {"first": degree[u], "first_rising": rising}}
                )
            self.diary.see(model, {})
        return path

    def delta(self, u, v):
        return self.degree[u] + self.degree[v]


def _then_look(name):
    def step(self, *arguments):
        result = getattr(super(self.watcher, self), name)(*arguments)
        self.look()
        return result

    return step


class WatchedBuckets(_Walks, BucketedSubgraph):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.diary, self.falls, self.searches, self.is_booking = Diary(), {}, set(), False

    watcher = property(lambda _: WatchedBuckets)
    _file, _use, _disuse, _dequeue = map(_then_look, ("_file", "_use", "_disuse", "_dequeue"))

    def _book(self, v, unit):
        self.is_booking = True
        super()._book(v, unit)
        self.is_booking = False
        self.look()

    def _find_augmentable(self, u):
        found = super()._find_augmentable(u)
        for v in self.told[u]:
            if not self._is_augmentable(u, v):
                self.falls[u, v] = 0
            elif found is None and self.told[u][v] is not None:
                self.falls[u, v] = self.falls.get((u, v), 0) + 1
        self._note_search(u, found)
        self.look(taken=(u, found), falling=found is None)
        return found

    def _note_search(self, u, found):
        _, window, pick, _ = self._searches[-1]
        picked = {} if pick is None else self._filed(pick, u, "pick", "pick_told", "pick_bucket")
        for v in [v for bucket in self.buckets.get(u, {}).values() for v in bucket]:
            values = {"degree": self.degree[u], "first": window.start}
            values |= self._filed(v, u, "far", "told", "bucket") | picked
            self.searches.add((tuple(values.items()), found is None or found != pick))

    def _filed(self, v, u, *names):
        (bucket,) = [i for i, owners in self.buckets[u].items() if v in owners]
        return dict(zip(names, (self.degree[v], self.told[v][u], bucket), strict=True))

    def look(self, taken=None, falling=False):
        if self.is_booking:
            return
        estimates, repairs, margins, r = {}, {}, {}, self.scan_length
        for u, queue in self.told.items():
            for i, (v, told) in enumerate(queue.items()):
                if told is not None and (u, v) != taken:
                    falls, delta = self.falls.get((u, v), 0), self.delta(u, v)
                    estimates[u, v] = {"r": r, "place": i, "degree": self.degree[u], "told": told}
                    repairs[u, v] = {"r": r, "place": place(self.to_repair[u], v), "falls": falls}
                    repairs[u, v]["augmentable"] = delta <= self.beta - self.width
                    margins[u, v] = {"delta": delta, "falls": falls}
        self.falls = {arc: falls for arc, falls in self.falls.items() if arc in margins and falls}
        self.diary.see("buckets.estimate", estimates)
        self.diary.see("buckets.repair", repairs)
        if not falling:  # there a failed search and the fall after it are one step
            self.diary.see("buckets.margin", margins)
        used = [(u, v) for u, around in self.used.items() for v in around if u > v]
        self.diary.see("buckets.used", {edge: {"delta": self.delta(*edge)} for edge in used})


class WatchedWeights(_Walks, WeightedSubgraph):
    def __init__(self, beta):
        super().__init__(beta)
        self.diary, self.unsettled = Diary(), None

    watcher = property(lambda _: WatchedWeights)
    _book, _shift, _delete = map(_then_look, ("_book", "_shift", "_delete"))

    def _wants_weight(self, u, v):
        self.unsettled = {u, v}
        self.look()
        if not (wants := super()._wants_weight(u, v)):
            self.unsettled = None
            self.look()
        return wants

    def look(self):
        states = {
            frozenset(arc): {
                "delta": self.delta(*arc),
                "weight": self.weight(*arc),
                "settled": set(arc) != self.unsettled,
            }
            for arc in self.arcs()
        }
        self.diary.see("weighted.edge", states)


class WatchedScans(SqrtOrientation):
    def __init__(self, edge_bound):
        super().__init__(edge_bound)
        self.diary, self.waiting, self.scanner = Diary(), {}, None

    def _is_heavy(self, u):
        if not super()._is_heavy(u):
            return False
        self.scanner = u
        for v in self.owned[u]:
            entry = self.waiting.pop((u, v), {"load": len(self.owned[u]), "rises": 0})
            if self._is_small(v):
                self.waiting[u, v] = entry
        self._see_waiting()
        return True

    def look(self):
        """After an update."""
        self.waiting = {
            (u, v): entry | {"rises": entry["rises"] + (u == self.scanner)}
            for (u, v), entry in self.waiting.items()
            if v in self.owned.get(u, ())
        }
        self.scanner = None
        self._see_waiting()
        floors = self.monitor.state.acquired_large
        acquired = {
            (u, v): {"degree": self._degree(v), "place": place(self.edges[v], u)} for u, v in floors
        }
        self.diary.see("orientation.small-degree", acquired)

    def _see_waiting(self):
        states = {
            (u, v): entry | {"place": place(self.owned[u], v)}
            for (u, v), entry in self.waiting.items()
        }
        self.diary.see("orientation.heavy-scan", states)
