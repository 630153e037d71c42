"""Test a conjecture: a predicate that should hold after every update.

>>> def few_flips(snapshot, record):
...     return len(record.flips) < 2
>>> verdict = check_conjecture(few_flips, tasks=1)
>>> verdict.refuted, len(verdict.counterexample.updates) < 10
(True, True)
"""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from edcs.dynamic_matching import DynamicMatching
from edcs.errors import InputError
from edcs.search.goal import Failure, Goal, Searched
from edcs.search.pursuit import Counterexample, pursue
from edcs.update_record import UpdateRecord
from edcs.user_code import Function, call, name_of


@dataclass(frozen=True)
class Verdict:
    """A counterexample, or an account of what was searched. No search proves a conjecture."""

    counterexample: Counterexample | None
    searched: Searched
    stopped: str | None

    @property
    def refuted(self) -> bool:
        return self.counterexample is not None


class _Conjecture(Goal):
    def __init__(self, predicate: Function) -> None:
        self._predicate = predicate

    def failure(self, matching: DynamicMatching, record: UpdateRecord) -> Failure | None:
        holds = call(self._predicate, matching.snapshot(), record)
        if holds is None:
            raise InputError(f"{name_of(self._predicate)} returned None: return True or False")
        if holds:
            return None
        return Failure(
            ("conjecture",), f"{name_of(self._predicate)} is false after the last update"
        )


def check_conjecture(
    predicate: Function,
    *,
    seed: int = 0,
    tasks: int | None = None,
    seconds: float | None = None,
    executor: Executor | None = None,
    progress: Callable[[Searched], None] = lambda _: None,
    **settings: Any,
) -> Verdict:
    """Search for a trace after which `predicate(snapshot, record)` is false.

    `settings` are those of `DynamicMatching`; the search varies the numbers that are not given.
    The contracts are checked on the way, and a violation is returned as a counterexample too.

    Raises:
        InputError: if the settings are bad, or the predicate raises or returns None.
    """
    outcome = pursue(
        _Conjecture(predicate),
        [settings],
        seed=seed,
        tasks=tasks,
        seconds=seconds,
        executor=executor,
        progress=progress,
    )
    return Verdict(outcome.counterexample, outcome.searched, outcome.stopped)
