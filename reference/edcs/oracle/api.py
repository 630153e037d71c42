"""Judge a candidate: play the suite or the user's traces, and minimise the first failure."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from fractions import Fraction
from functools import partial
from itertools import groupby
from math import inf
from numbers import Real
from typing import Any, TypeAlias

from edcs.errors import InputError, ParameterError
from edcs.oracle.counterexample import Counterexample, shrunk
from edcs.oracle.failure import brief
from edcs.oracle.in_process import Factory, InProcess
from edcs.oracle.program import Program, split
from edcs.oracle.protocol import Launch, Run
from edcs.oracle.rules import Rules
from edcs.oracle.session import Case, Observer, Session
from edcs.oracle.suite import DEFAULT_SIZE, suite
from edcs.oracle.trace_files import numbered, runs_of
from edcs.oracle.verdict import Verdict
from edcs.settings import whole_number
from edcs.traces.generate import LARGEST_SIZE
from edcs.traces.read import read_trace

Subject: TypeAlias = Factory | str | Sequence[str | os.PathLike[str]]
Ratio: TypeAlias = int | float | Fraction | str

DEFAULT_TIMEOUT = 5.0
DEFAULT_SHRINK_TIME = 60.0


def judge(
    candidate: Subject,
    ratio: Ratio,
    *,
    maximal: bool = False,
    traces: Iterable[Any] | None = None,
    oblivious: bool = False,
    seed: int = 0,
    size: int = DEFAULT_SIZE,
    timeout: float = DEFAULT_TIMEOUT,
    shrink_time: float = DEFAULT_SHRINK_TIME,
    observer: Observer | None = None,
    progress: Callable[[str], object] | None = None,
) -> Verdict:
    """Check after every update that the matching is valid and that μ ≤ ratio·|M|.

    Args:
        candidate: a class or function that builds a `Candidate`, or a command to start.
        maximal: require a maximal matching too.
        traces: in place of the suite. Each is a path, or (op, left, right) updates.
        oblivious: leave out the adversaries that read the candidate's answers.
        seed, size: the suite's seed, and the most edges in any of its graphs.
        timeout: the seconds that a command has for each reply.
        shrink_time: the seconds that shrinking may take.
        observer: called with a `Step` after each update, but not while shrinking.
        progress: called with the name of each trace, and with "shrinking".

    Raises:
        InputError: for a bad argument or trace, or a command that cannot be started.
    """
    rules = Rules.of(ratio, maximal)
    whole_number("seed", seed, 0)
    whole_number("size", size, 1, LARGEST_SIZE)
    _check_seconds("timeout", timeout, 0.001)
    _check_seconds("shrink_time", shrink_time, 0)
    launch = launcher(candidate, timeout)
    given = None if traces is None else list(_cases(traces))
    if given == []:
        raise InputError("there is no trace to judge: pass traces=None for the suite")

    with closing(launch(None)) as player:
        session = Session(player, rules, observer)
        cases = given or suite(session, seed, size, oblivious)
        failure = session.play(_announced(cases, progress) if progress else cases)
    if failure is None:
        return Verdict(session, None)
    if progress:
        progress("shrinking")
    seen = Counterexample(session.runs, failure)
    return Verdict(session, shrunk(seen, launch, rules, shrink_time, player.slowest))


def assert_passes(candidate: Subject, ratio: Ratio, **options: Any) -> Verdict:
    """`judge`, for a test: a failure raises AssertionError with the whole report."""
    __tracebackhide__ = True
    verdict = judge(candidate, ratio, **options)
    if not verdict.passed:
        raise AssertionError(str(verdict))
    return verdict


def _announced(cases: Iterable[Case], progress: Callable[[str], object]) -> Iterator[Case]:
    for name, group in groupby(cases, lambda case: case.name):
        progress(name)
        yield from group


def launcher(candidate: Subject, timeout: float) -> Launch:
    if callable(candidate):
        return lambda _: InProcess(candidate)
    if isinstance(candidate, str | Sequence):
        return partial(Program, split(candidate), timeout)
    raise InputError(
        f"the candidate must be a class, a function that builds one or a command, "
        f"not {brief(candidate)}: the oracle needs a new one for each trace"
    )


def _cases(traces: Iterable[Any]) -> Iterator[Case]:
    if isinstance(traces, str | os.PathLike):
        raise InputError("traces is a list of traces: put the path in one")
    for number, trace in enumerate(traces, 1):
        if isinstance(trace, Case):
            yield trace
        elif isinstance(trace, Run):
            yield Case(f"trace {number}", *trace)
        elif isinstance(trace, str | os.PathLike):
            with read_trace(trace) as file:
                yield from (Case(file.name, *run) for run in runs_of(file))
        elif isinstance(trace, Iterable):
            try:
                yield Case(f"trace {number}", *numbered(trace))
            except InputError as error:
                raise InputError(f"trace {number}, {error}") from None
        else:
            raise InputError(f"trace {number} must be a path or updates, not {brief(trace)}")


def _check_seconds(name: str, value: object, least: float) -> None:
    if not isinstance(value, Real) or not least <= float(value) < inf:
        raise ParameterError(f"{name} must be a number of seconds from {least}, not {value!r}")
