"""Push a quantity as high as the search can, and set it beside its bound.

>>> extreme = maximize("flips", tasks=1, orientation="degree")
>>> extreme.value <= extreme.bound == 4
True
"""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from math import isfinite
from numbers import Real
from typing import Any, NamedTuple

from edcs.dynamic_matching import DynamicMatching
from edcs.errors import InputError
from edcs.search.goal import Goal, Searched, played
from edcs.search.pursuit import Counterexample, Outcome, pursue
from edcs.snapshot import Snapshot
from edcs.subject import Settings
from edcs.traces.update import Update
from edcs.update_record import UpdateRecord
from edcs.user_code import Function, call, name_of
from edcs_contracts import spec
from edcs_contracts.contract import Contract, Number
from edcs_contracts.ledger import Tally


class Quantity(NamedTuple):
    contract: Contract  # the one that bounds it
    measure: Callable[[DynamicMatching, UpdateRecord], Number]


def _estimate_error(state: Snapshot) -> int:
    errors = (
        abs(estimate - state.degrees[state.owner(edge)])
        for edge, estimate in state.estimates.items()
    )
    return max(errors, default=0)


QUANTITIES = {
    "load": Quantity(spec.load, lambda m, _: max(m.snapshot().loads.values(), default=0)),
    "flips": Quantity(spec.flips, lambda _, record: len(record.flips)),
    "path-length": Quantity(
        spec.path_length, lambda _, record: max(map(len, record.paths), default=1) - 1
    ),
    "estimate-error": Quantity(spec.estimate, lambda m, _: _estimate_error(m.snapshot())),
    "changes": Quantity(spec.changes, lambda _, record: record.changes),
    "support-change": Quantity(spec.changes, lambda _, record: len(record.removed + record.added)),
    "work": Quantity(spec.update_work, lambda _, record: record.work),
    "ratio": Quantity(spec.ratio, lambda m, _: Fraction(m.snapshot().mu_g, len(m.matching) or 1)),
}


@dataclass(frozen=True)
class Extreme:
    """The best value found, which the last of `updates` reaches under `settings`."""

    value: Any  # None if no task finished, or a contract failed
    bound: Number | None  # at that update; None for a user's own quantity
    updates: tuple[Update, ...]
    settings: Settings
    searched: Searched
    stopped: str | None
    counterexample: Counterexample | None  # to a contract, met on the way


class _Highest(Goal):
    def __init__(self, quantity: str | Function) -> None:
        self._quantity = quantity

    def value(self, matching: DynamicMatching, record: UpdateRecord) -> Any:
        if isinstance(self._quantity, str):
            return QUANTITIES[self._quantity].measure(matching, record)
        value = call(self._quantity, matching.snapshot(), record)
        if not isinstance(value, Real) or not isfinite(value):
            raise InputError(
                f"{name_of(self._quantity)} returned {value!r:.60}, not a finite number"
            )
        return value


def maximize(
    quantity: str | Function,
    *,
    seed: int = 0,
    tasks: int | None = None,
    seconds: float | None = None,
    executor: Executor | None = None,
    progress: Callable[[Searched], None] = lambda _: None,
    **settings: Any,
) -> Extreme:
    """Search for the highest value of one of `QUANTITIES`, or of `quantity(snapshot, record)`.

    `settings` are those of `DynamicMatching`; the search varies the numbers that are not given.

    Raises:
        InputError: if the settings are bad, or the function raises or returns no number.
    """
    if isinstance(quantity, str) and quantity not in QUANTITIES:
        raise InputError(f"there is no quantity {quantity!r}; there are {', '.join(QUANTITIES)}")
    found = pursue(
        _Highest(quantity),
        [settings],
        seed=seed,
        tasks=tasks,
        seconds=seconds,
        executor=executor,
        progress=progress,
    )
    bound = None
    if isinstance(quantity, str) and found.value is not None:
        bound = _bound_at_the_end(QUANTITIES[quantity].contract, found)
    return Extreme(
        found.value,
        bound,
        found.updates,
        found.settings,
        found.searched,
        found.stopped,
        found.counterexample,
    )


def _bound_at_the_end(contract: Contract, found: Outcome) -> Number | None:
    """Ask the contract itself, with a clean tally for the last update and an audit after it."""
    game = played(Goal(), {**found.settings, "checks": "local"}, found.updates[:-1])
    tally = game.matching.ledger.tallies[contract] = Tally()
    game.run.play(found.updates[-1:]).finish()
    return None if tally.worst is None else tally.bound
