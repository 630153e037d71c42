"""The one way to play traces to a candidate: send each request, and check each reply."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from edcs.labels import Side
from edcs.oracle.answers import Answers, Edcs
from edcs.oracle.checks.graph import Graph
from edcs.oracle.checks.matching import MatchingCheck
from edcs.oracle.checks.orientation import OrientationCheck
from edcs.oracle.checks.subgraph import SubgraphCheck
from edcs.oracle.failure import FATAL, MAXIMAL, Failure
from edcs.oracle.protocol import Player, Reply, Run, Start
from edcs.oracle.rules import Rules
from edcs.traces.stage import Pair
from edcs.traces.update import Update
from edcs_contracts import bounds, spec
from edcs_contracts.maximum import Maximum


class Case(NamedTuple):
    name: str
    start: Start
    updates: Iterable[Update]


class Step(NamedTuple):
    """One update, as an observer sees it. The collections are live: copy them, never edit them."""

    case: str  # the trace's name
    number: int  # from 1, after each `start`
    update: Update
    matching: Set[Pair]
    subgraph: Mapping[Pair, int] | None  # None if the candidate reports none
    owners: Mapping[Pair, Side] | None
    maximum: Maximum  # the true graph, on vertices (side, number); `solve()` gives μ
    failure: Failure | None


Observer: TypeAlias = Callable[[Step], object]


@dataclass
class Tally:
    """What a session has seen to hold."""

    most_edges: int = 0
    worst: Fraction = Fraction(1)  # the highest μ/|M|
    checks: Counter[str] = field(default_factory=Counter)  # replies with something to check
    edcs: Edcs | None = None  # as last stated
    own_load_bound: bool = False
    remarks: list[str] = field(default_factory=list)


class Session:
    """It is also the opponent that an adaptive adversary reads."""

    def __init__(self, player: Player, rules: Rules, observer: Observer | None = None) -> None:
        self._player, self.rules, self._observer = player, rules, observer
        self.tally, self.case = Tally(), ""
        self.runs: list[Run] = []  # every request so far

    def play(self, cases: Iterable[Case], end_input: bool = True) -> Failure | None:
        """Returns the first failure. The request that caused it is then last in `runs`."""
        try:
            try:
                for name, start, updates in cases:
                    self.begin(start, name)
                    for update in updates:
                        self.step(update)
            except Failure as failure:
                if end_input and failure.contract not in FATAL:
                    self._player.check_in_step()
                raise
            self.tally.remarks += self._player.finish() if end_input else []
        except Failure as failure:
            failure.update = len(self._sent)
            return failure
        return None

    def begin(self, start: Start, case: str = "") -> None:
        self._sent: list[Update] = []
        self.runs.append(Run(start, self._sent))
        self.case, self.graph, self.answers = case, Graph(), Answers(start)
        self._matching = MatchingCheck(self.graph)
        self._subgraph = SubgraphCheck(self.graph)
        self._orientation = OrientationCheck(self.graph)
        self._check(None, self._player.ask(start))

    def step(self, update: Update) -> None:
        """Raises `Failure`."""
        self._sent.append(update)
        self.graph.toggle((update.left, update.right))
        self.tally.most_edges = max(self.tally.most_edges, len(self.graph.edges))
        try:
            self.tally.checks.update(self._check(update, self._player.ask(update)))
        except Failure as failure:
            failure.update = len(self._sent)
            self._show(update, failure)
            raise
        self._show(update, None)

    def matched(self) -> Sequence[Pair]:
        return sorted(self.answers.matching)

    def used(self) -> Sequence[Pair]:
        return sorted(self.answers.subgraph or self.answers.matching)

    def _check(self, update: Update | None, reply: Reply) -> list[str]:
        """Returns the contracts that had something to check."""
        answers, tally = self.answers, self.tally
        updated = [(update.left, update.right)] if update else []
        changes = answers.read(reply, update)
        self._matching.follow(updated, changes.unmatched, changes.matched)
        checked = [spec.valid.id, spec.ratio.id]
        if answers.owners is not None:
            self._orientation.follow(updated, changes.owners, answers.max_load)
            default = bounds.sqrt_load(self.runs[-1].start.max_edges)
            tally.own_load_bound |= answers.max_load != default
            checked += spec.one_owner.id, spec.load.id
        if answers.edcs is not None:
            tally.edcs = answers.edcs
            checked += self._subgraph.follow(updated, changes.weights, answers.edcs)
        if self.rules.maximal:
            self._matching.check_maximal(updated, changes.unmatched)
            checked.append(MAXIMAL.id)
        tally.worst = self._matching.check_ratio(self.rules.ratio, tally.worst)
        return checked

    def _show(self, update: Update, failure: Failure | None) -> None:
        if self._observer is not None:
            said, maximum = self.answers, self.graph.maximum
            state = said.matching, said.subgraph, said.owners
            self._observer(Step(self.case, len(self._sent), update, *state, maximum, failure))
