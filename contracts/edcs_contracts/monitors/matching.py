"""The monitor of the matching in H.

Solving for μ at every update would be slow. So a ratio is first tried against a vertex cover,
which bounds μ from above, and its contract is evaluated only if that does not settle it.
"""

from itertools import chain
from typing import Any

from edcs_contracts import spec
from edcs_contracts.contract import Edge
from edcs_contracts.ledger import HardCase, Ledger
from edcs_contracts.maximum import Maximum
from edcs_contracts.monitors.monitor import Monitor
from edcs_contracts.records import Rematching, Slice

Change = tuple[tuple[Edge, ...], tuple[Edge, ...]]  # the edges removed from H, and those added


class MatchingMonitor(Monitor):
    contracts = (
        *(spec.valid, spec.matching_ratio, spec.deadline, spec.matching_work),
        *(spec.search, spec.cover, spec.served, spec.pace),
    )

    def __init__(self, ledger: Ledger, layer: Any) -> None:
        super().__init__(ledger)
        self.edges: dict[Edge, None] = dict.fromkeys(layer.edges())  # H
        self.state = spec.Matching(self.edges)
        for left, right in layer.right_of.items():
            self.state.mates[left], self.state.mates[right] = right, left
        # The copy stays frozen until its search ends, and at other times follows H.
        self.round = spec.Round(layer.beta, layer.phases, Maximum(self.edges))
        self._log: list[tuple[bool, Edge]] = []
        self._removed = 0  # since the round began
        self._was_behind = False

    def mu(self) -> int:
        """μ(H), exactly."""
        return (Maximum(self.edges) if self._log else self.round.frozen).solve()

    def audit(self, layer: Any) -> None:
        self.state.pairs = pairs = list(layer.right_of.items())
        if wrong := [pair for pair in pairs if not self.state.mates.keys() >= set(pair)]:
            self._lost(spec.valid, wrong[0])
        else:
            self.ledger.check(spec.valid, self.state)
        self.ledger.check(spec.matching_ratio, spec.Sizes(0, self.mu(), len(pairs)), layer.phases)

    def _follow(self, layer: Any, change: Change, record: Rematching) -> None:
        removed, added = change
        if len(record.slices) != len(removed) + len(added):
            raise self._lost(spec.deadline, change)
        for i, (edge, step) in enumerate(zip(chain(removed, added), record.slices, strict=True)):
            self._follow_slice(i >= len(removed), edge, step)
        mates, right_of = self.state.mates, layer.right_of
        for left, right in record.unmatched:
            if mates.pop(left, None) != right or mates.pop(right, None) != left:
                raise self._lost(spec.valid, (left, right))
        for left, right in record.matched:
            if left in mates or right in mates:
                raise self._lost(spec.valid, (left, right))
            mates[left], mates[right] = right, left
        for left, right in record.unmatched + record.matched:
            if right_of.get(left) != mates.get(left):
                raise self._lost(spec.valid, (left, right))
        if 2 * len(right_of) != len(mates):
            raise self._lost(spec.valid, {"stored": len(right_of), "recorded": len(mates) // 2})
        if record.slices:
            self.ledger.check(spec.served, self.round, len(right_of))

    def _check_nearby(self, layer: Any, change: Change, record: Rematching) -> None:
        state, size, k = self.state, len(layer.right_of), layer.phases
        state.pairs = [*record.matched, *[(u, v) for u, v in change[0] if state.mates.get(u) == v]]
        if state.pairs:
            self.ledger.check(spec.valid, state)
        added = len(self._log) - self._removed if self._log else 0  # each adds at most 1 to μ
        if self.round.frozen.at_most(size * k // (k - 3) - added):
            self.ledger.certified(spec.matching_ratio)
        else:
            self.ledger.check(spec.matching_ratio, spec.Sizes(0, self.mu(), size), k)

    def _follow_slice(self, inserted: bool, edge: Edge, step: Slice) -> None:
        round, ledger = self.round, self.ledger
        if inserted == (edge in self.edges):
            raise self._lost(spec.valid, edge)
        if inserted:
            self.edges[edge] = None
        else:
            del self.edges[edge]
            self._removed += 1
            round.owed -= 1
            ledger.reached[HardCase.DIED] += self._was_behind
        self._log.append((inserted, edge))
        round.edge = edge
        if step.begins:
            if self._was_behind:
                raise self._lost(spec.deadline, edge)
            self._catch_up()
            round.length = round.left = step.begins
            round.phase = 2 * len(self.edges) + 3 * len(round.frozen.neighbours) + 1
            round.is_searching, self._removed = True, 0
        if step.found is not None:
            if not ledger.full and round.frozen.at_most(step.found + step.found // round.phases):
                ledger.certified(spec.search)
            else:
                ledger.check(spec.search, round, step)
            if step.cover is not None and not ledger.full and round.frozen.at_most(step.cover):
                ledger.certified(spec.cover)
            else:
                ledger.check(spec.cover, round, step)
            round.is_searching, round.owed = False, step.found - self._removed
        self._was_behind = step.is_behind
        ledger.check(spec.deadline, round, step)
        ledger.check(spec.matching_work, round, step)
        ledger.check(spec.pace, round, step)
        ledger.allowed += round.max_work()
        round.left -= 1
        if step.is_behind:
            ledger.reached[HardCase.SLICED] += 1
        if not round.is_searching:
            self._catch_up()

    def _catch_up(self) -> None:
        frozen = self.round.frozen
        for inserted, edge in self._log:
            (frozen.insert if inserted else frozen.delete)(*edge)
        self._log.clear()
