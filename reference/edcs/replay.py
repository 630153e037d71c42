"""The one way to play a trace on the reference, or on a variant of it.

>>> run = Run({"fault": "never-admits"}).play([Update("insert", "ann", "job")])
>>> run.updates, run.violation.contract
(1, 'edcs.P2')
"""

import signal
import threading
import traceback
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from types import FrameType
from typing import Self, TypeAlias

from edcs.dynamic_matching import DynamicMatching
from edcs.errors import ArboricityWarning, InputError
from edcs.subject import Settings, apply, build
from edcs.traces.update import Update
from edcs.update_record import UpdateRecord
from edcs_contracts import Contract, ContractViolation, spec
from edcs_contracts.contract import Reading

Observer: TypeAlias = Callable[[DynamicMatching, Update, UpdateRecord | None], None]
"""Called after each update, with no record if that failed. It may raise a `Finding`."""

STUCK = "seconds of processor time in one update"


class Finding(ContractViolation):
    """A failure that no contract of the algorithm states, such as a crash or a false conjecture."""

    def __init__(self, id: str, message: str) -> None:
        super().__init__(Contract(id, message), Reading(1, 0, None))
        self.args = id, message

    def __str__(self) -> str:
        return self.claim


class Run:
    """It stops for good at the first violation."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.matching = settings, build(settings)
        self.updates = 0
        self.violation: ContractViolation | None = None
        self.warnings: list[str] = []
        self._seconds: int | None = None  # whole ones, in the update under way

    def play(self, updates: Iterable[Update], observers: Sequence[Observer] = ()) -> Self:
        with self._watched():
            for update in () if self.violation else updates:
                self.updates += 1
                record = self._apply(update)
                for observe in observers:
                    try:
                        observe(self.matching, update, record)
                    except Finding as finding:
                        self._fail(finding)
                if self.violation:
                    break
        return self

    def finish(self) -> Self:
        """Unless checks are off, a whole audit ends the run."""
        if self.violation is None and self.settings.get("checks") != "off":
            with self._watched():
                self._apply(None)
        return self

    def _apply(self, update: Update | None) -> UpdateRecord | None:
        try:
            self._seconds = 0
            if update is not None:
                return apply(self.matching, update)
            self.matching.audit()
        except ContractViolation as violation:
            self._fail(violation)
        except InputError:
            raise
        except Exception as error:  # a variant may do anything
            place = traceback.extract_tb(error.__traceback__)[-1].name
            name = type(error).__name__
            self._fail(Finding("crash", f"update {self.updates} raised {name} in {place}"))
        finally:
            self._seconds = None
        return None

    def _fail(self, violation: ContractViolation) -> None:
        violation.update = self.updates
        self.violation = self.violation or violation.with_traceback(None)

    @contextmanager
    def _watched(self) -> Iterator[None]:
        """Keep the warnings, and tick once a second of processor time where the system can."""
        ticks = (
            hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        )
        if ticks:
            handler = signal.signal(signal.SIGVTALRM, self._tick)
            timer = signal.setitimer(signal.ITIMER_VIRTUAL, 1, 1)
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", ArboricityWarning)
                yield
            self.warnings += [str(each.message) for each in caught]
        finally:
            if ticks:
                signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
                signal.signal(signal.SIGVTALRM, handler)

    def _tick(self, _: int, frame: FrameType | None) -> None:
        """The algorithm's own loops count their turns. This ends one that a variant has added."""
        modules = (each.f_globals.get("__name__", "") for each, _ in traceback.walk_stack(frame))
        if self._seconds is None or any(name.startswith("edcs_contracts") for name in modules):
            return
        self._seconds += 1
        chosen = self.matching.parameters
        patience = 3 + (self.updates + (0 if chosen.width else chosen.beta**2)) // 10_000
        if reading := spec.ends.broken(spec.Loop(self._seconds, patience, STUCK)):
            raise ContractViolation(spec.ends, reading)
