"""The search behind `edcs verify` and `edcs explore`: a Hypothesis state machine.

It draws parameters and then moves, and `target()` steers it toward each contract's bound, or up
the goal's own value.
"""

import os
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from random import Random
from typing import Any

from edcs.errors import MissingExtraError
from edcs.search import choices, moves
from edcs.search.goal import Failure, Game, Goal, Searched
from edcs.search.opponent import Reference
from edcs.subject import Settings, admission_threshold
from edcs.traces.generate import FAMILIES
from edcs.traces.stage import Moves, Stage
from edcs.traces.update import Update

try:
    import hypothesis
    from hypothesis import strategies as st
    from hypothesis.stateful import (
        RuleBasedStateMachine,
        initialize,
        rule,
        run_state_machine_as_test,
    )
except ImportError:
    raise MissingExtraError("explore", "Hypothesis") from None

LONGEST_TRACE = 800
USUAL_EDGES = 400
MOST_EDGES = 4000  # however high `max_edges` is


@dataclass
class Findings:
    """What one hunt found: a failing trace, or else the one with the highest value."""

    searched: Searched = field(default_factory=Searched)
    failure: Failure | None = None
    value: Any = None
    updates: list[Update] = field(default_factory=list)
    settings: Settings = field(default_factory=dict)


class _Found(BaseException):
    """Ends the run. Not an `Exception`, or Hypothesis would replay and report it."""


_HUBS = st.builds(moves.Hub, st.booleans(), st.integers(0, 2))
_SEEDS = st.integers(0, 99)
_FLAGS = st.booleans()


class _Machine(RuleBasedStateMachine):
    def __init__(self, goal: Goal, fixed: Settings, findings: Findings) -> None:
        super().__init__()
        self._goal, self._fixed, self._findings = goal, fixed, findings
        self._games: list[Game] = []

    @initialize(data=st.data())
    def choose_parameters(self, data: st.DataObject) -> None:
        _draw_no_constants(data)
        chosen = dict(self._fixed)
        for name in choices.VARIED:
            if name not in chosen:
                value = data.draw(st.sampled_from(choices.choices(name, chosen)))
                chosen |= {} if value is None else {name: value}
        self._game = Game(self._goal, chosen)
        self._games.append(self._game)
        matching, size = self._game.matching, min(chosen.get("max_edges", USUAL_EDGES), MOST_EDGES)
        self._stage = Stage(size, 0, admission_threshold(matching), Reference(matching))
        # A heavy vertex takes most of the room, so it seldom arises unless it comes first.
        if data.draw(st.integers(0, 3)) == 3:
            self._meet(moves.Hub(is_left=True, number=0), early=True, late=2)

    @rule(left=st.integers(0, 7), right=st.integers(0, 7))
    def toggle(self, left: int, right: int) -> None:
        self._play(self._stage.toggle((left, right)))

    @rule(hub=_HUBS, degree=st.integers(1, 40), shared=_FLAGS, owning=_FLAGS)
    def star(self, hub: moves.Hub, degree: int, shared: bool, owning: bool) -> None:
        self._play(moves.star(self._stage, hub, degree, shared, owning))

    @rule(hub=_HUBS, shared=_FLAGS, count=st.integers(1, 8), end=st.integers(-1, 0), lose=_FLAGS)
    def owning_star(self, hub: moves.Hub, shared: bool, count: int, end: int, lose: bool) -> None:
        self._play(moves.star(self._stage, hub, self._nearly_large(), shared, owning=True))
        self._play(moves.strip(self._stage, hub, count, True, end, refill=False))
        if lose:
            self._play(moves.disown(self._stage, hub))

    @rule(hub=_HUBS, early=_FLAGS, late=st.integers(2, 4), keep=_FLAGS, wither=st.integers(0, 20))
    def hubs_meet(self, hub: moves.Hub, early: bool, late: int, keep: bool, wither: int) -> None:
        if not keep:
            self._play(self._stage.delete(list(self._stage.edges)))
        self._meet(hub, early, late)
        self._play(moves.strip(self._stage, moves.Hub(not hub.is_left, 1), wither, False, 0, False))

    @rule(hub=_HUBS)
    def claim(self, hub: moves.Hub) -> None:
        self._play(moves.claim(self._stage, hub))

    @rule(hub=_HUBS, count=st.integers(1, 20), used=_FLAGS, end=st.integers(-1, 0), refill=_FLAGS)
    def strip(self, hub: moves.Hub, count: int, used: bool, end: int, refill: bool) -> None:
        self._play(moves.strip(self._stage, hub, count, used, end, refill))

    @rule(corner=st.integers(0, 8), lefts=st.integers(1, 16), rights=st.integers(1, 16))
    def block(self, corner: int, lefts: int, rights: int) -> None:
        self._play(moves.block(self._stage, range(corner, corner + lefts), range(rights)))

    @rule(lefts=st.integers(1, 9), rights=st.integers(1, 9), count=st.integers(1, 30), seed=_SEEDS)
    def churn(self, lefts: int, rights: int, count: int, seed: int) -> None:
        self._play(moves.churn(self._stage, lefts**2, rights**2, 4 * count, seed))

    @rule(matched=_FLAGS, count=st.integers(1, 30), seed=_SEEDS)
    def strike(self, matched: bool, count: int, seed: int) -> None:
        self._play(moves.strike(self._stage, matched, count, seed))

    @rule(links=st.integers(1, 24), thickness=st.integers(1, 4), cut=st.integers(0, 30))
    def chain(self, links: int, thickness: int, cut: int) -> None:
        self._play(moves.chain(self._stage, links, thickness, cut))

    @rule(count=st.integers(1, 40), leaves=st.integers(1, 4))
    def flicker(self, count: int, leaves: int) -> None:
        self._play(moves.flicker(self._stage, 2 * count, leaves))

    @rule(name=st.sampled_from(list(FAMILIES)), seed=_SEEDS, afresh=_FLAGS)
    def family(self, name: str, seed: int, afresh: bool) -> None:
        self._stage.random = Random(seed)
        if afresh:
            self._play(self._stage.delete(list(self._stage.edges)))
        self._play(FAMILIES[name](self._stage))

    def _meet(self, hub: moves.Hub, early: bool, late: int) -> None:
        large = self._nearly_large() + 1
        # Five edges to large vertices, at the front of its queue, blind a heavy vertex's scan.
        first = range(late, late + 5 * (early and self._stage.size > 8 * large))
        self._play(moves.meet(self._stage, hub, first, large))
        self._play(moves.star(self._stage, hub, large - 1, shared=False, owning=True))
        self._play(moves.meet(self._stage, hub, range(late), large + late))
        self._play(self._stage.pump(hub.edges_to([late - 1])[0], large // 4))

    def _nearly_large(self) -> int:
        return moves.large_degree(self._game.matching.snapshot().edge_bound) - 1

    def _play(self, updates: Moves) -> None:
        game = self._game
        room = max(LONGEST_TRACE, 2 * self._stage.size) - len(game.updates)
        if room > 0:
            game.play(islice(updates, room))
        if game.failure:
            found = self._findings
            found.failure, found.updates, found.settings = game.failure, game.updates, game.settings
            raise _Found

    def teardown(self) -> None:
        found = self._findings
        for game in self._games:
            found.searched.count(game)
            if found.failure:
                return
            if game.best is None:
                _aim_at_bounds(game)
                return
            hypothesis.target(float(game.best))
            if found.value is None or game.best > found.value:
                found.value, found.settings = game.best, game.settings
                found.updates = game.updates[: game.best_at]


def _draw_no_constants(data: st.DataObject) -> None:
    """Hypothesis mixes in constants from whichever modules are loaded, so workers would disagree.

    It has no setting for this. The change lasts for one trace, and leaves the user's tests alone.
    """
    provider: Any = data.conjecture_data.provider
    provider._maybe_draw_constant = lambda *_, **__: None


def _aim_at_bounds(game: Game) -> None:
    for contract, tally in game.matching.ledger.tallies.items():
        if tally.worst and tally.bound:
            share = float(tally.worst / tally.bound)
            hypothesis.target(-share if contract.at_least else share, label=contract.id)


def hunt(goal: Goal, fixed: Settings, seed: int, traces: int) -> Findings:
    """Play about this many traces, with the settings that are not `fixed` drawn for each."""
    # Hypothesis keeps a cache, by default in the user's working folder.
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", _cache_folder())
    findings = Findings()
    settings = hypothesis.settings(
        max_examples=traces,
        stateful_step_count=14,
        phases=(hypothesis.Phase.generate, hypothesis.Phase.target),
        derandomize=False,
        database=None,
        deadline=None,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    machine: Any = hypothesis.seed(seed)(lambda: _Machine(goal, fixed, findings))
    run: Any = run_state_machine_as_test
    with suppress(_Found):
        run(machine, settings=settings)
    return findings


def _cache_folder() -> str:
    return os.path.join(tempfile.gettempdir(), "edcs-hypothesis")
