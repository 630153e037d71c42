"""What a search is after, and the replay of one trace toward it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from edcs.dynamic_matching import DynamicMatching
from edcs.errors import TooManyEdgesError
from edcs.replay import STUCK, Finding, Run
from edcs.subject import Settings
from edcs.traces.shrink import shrink
from edcs.traces.update import Update
from edcs.update_record import UpdateRecord
from edcs_contracts import CONTRACTS
from edcs_contracts.ledger import HardCase

_SHRINKING_UPDATES = 200_000  # a count, not a time, so that the result repeats


class Failure(NamedTuple):
    claims: tuple[str, ...]  # the ids of what failed; the first names the failure
    message: str


class Goal:
    """By itself, the goal is a violation of any contract. Subclasses look for more."""

    def failure(self, matching: DynamicMatching, record: UpdateRecord) -> Failure | None:
        """Called after each update."""
        return None

    def value(self, matching: DynamicMatching, record: UpdateRecord) -> Any:
        """A number to push up, called after each update; or None."""
        return None

    def last_look(self, game: "Game") -> Failure | None:
        """Called after each move of the search, for checks too slow for every update."""
        return None


@dataclass
class Game:
    """One trace, played toward a goal. It ends at the first failure."""

    goal: Goal
    settings: Settings
    updates: list[Update] = field(default_factory=list)
    failure: Failure | None = None
    best: Any = None
    best_at: int = 0  # how many updates reach `best`
    checks: Counter[str] = field(default_factory=Counter)  # the goal's own, by claim

    def __post_init__(self) -> None:
        self.run = Run(self.settings)
        self.matching = self.run.matching

    def play(self, updates: Iterable[Update]) -> None:
        if broken := self.run.play(updates, [self._observe]).violation:
            self.failure = Failure((broken.contract, *broken.also), str(broken))
        else:
            self.failure = self.goal.last_look(self)

    def _observe(self, _: DynamicMatching, update: Update, record: UpdateRecord | None) -> None:
        self.updates.append(update)
        if record is not None:
            if failure := self.goal.failure(self.matching, record):
                raise Finding(failure.claims[0], failure.message)
            value = self.goal.value(self.matching, record)
            if value is not None and (self.best is None or value > self.best):
                self.best, self.best_at = value, len(self.updates)


@dataclass
class Searched:
    """An account of a search: how much was tried, and which hard cases came up."""

    traces: int = 0
    updates: int = 0
    hard_cases: Counter[str] = field(default_factory=Counter)
    checks: Counter[str] = field(default_factory=Counter)  # by contract id

    def count(self, game: Game) -> None:
        ledger = game.matching.ledger
        self.traces += 1
        self.updates += len(game.updates)
        self.hard_cases.update({case.name.lower(): ledger.reached[case] for case in HardCase})
        self.checks.update({each.id: tally.checks for each, tally in ledger.tallies.items()})
        self.checks.update(game.checks)

    def add(self, other: "Searched") -> None:
        self.traces += other.traces
        self.updates += other.updates
        self.hard_cases.update(other.hard_cases)
        self.checks.update(other.checks)


def played(goal: Goal, settings: Settings, updates: Iterable[Update]) -> Game:
    game = Game(goal, settings)
    game.play(updates)
    return game


def shrunk(goal: Goal, settings: Settings, updates: list[Update]) -> list[Update]:
    """A shorter trace with the same failure, or else with as high a value. Ctrl-C ends it early."""
    original = played(goal, settings, updates)
    failure, left = original.failure, _SHRINKING_UPDATES
    is_the_goals = not failure or failure.claims[0] not in (*CONTRACTS, "crash")

    def still_does(trace: list[Update]) -> int | None:
        nonlocal left
        left -= len(trace) * (1 if is_the_goals else 4)  # checked updates cost more
        try:
            game = (
                _at_the_end(goal, settings, trace)
                if is_the_goals
                else played(goal, settings, trace)
            )
        except TooManyEdgesError:  # a deletion was dropped
            return None
        except KeyboardInterrupt:
            left = 0
            return None
        if failure:
            return (
                len(game.updates)
                if game.failure and game.failure.claims[0] == failure.claims[0]
                else None
            )
        return len(trace) if game.best is not None and game.best >= original.best else None

    if STUCK in failure.message if failure else original.best is None:
        return updates
    start = original.updates if failure else original.updates[: original.best_at]
    return shrink(start, still_does, lambda: left > 0).updates


def _at_the_end(goal: Goal, settings: Settings, trace: list[Update]) -> Game:
    """Much quicker than `played`: no contracts, and the goal sees only the last update."""
    game = Game(goal, {**settings, "checks": "off"}, trace[:-1])
    game.run.play(game.updates)
    game.play(trace[-1:])
    return game
