"""A candidate that is a Python object, judged without a subprocess."""

import inspect
import traceback
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Protocol, TypeAlias

from edcs.errors import InputError
from edcs.oracle.failure import CRASH, REPLY, Failure, brief, printable
from edcs.oracle.protocol import Reply, Request, Start


class Candidate(Protocol):
    """A dynamic matching. Vertices are integers from 0 on each side.

    A new one is built for each trace, with those of the keywords `left`, `right` and `max_edges`
    that its constructor names. To be held to P1, P2 or the load bound, add a method
    `edcs_report()` that returns a dict with the protocol's keys for them.
    """

    def insert(self, left: int, right: int, /) -> object: ...

    def delete(self, left: int, right: int, /) -> object: ...

    def matching(self) -> Mapping[int, int] | Iterable[tuple[int, int]]:
        """Left → right, or (left, right) pairs. An attribute of this name will do as well."""


Factory: TypeAlias = Callable[..., Any]


class InProcess:
    slowest = 0.0

    def __init__(self, factory: Factory) -> None:
        self._factory, self._keywords = factory, _keywords(factory)
        self.candidate: Any = None

    def ask(self, request: Request) -> Reply:
        try:
            if isinstance(request, Start):
                sizes = {name: getattr(request, name) for name in self._keywords}
                self.candidate = self._factory(**sizes)
            else:
                getattr(self.candidate, request.op)(request.left, request.right)
            matching = self.candidate.matching
            matching = matching() if callable(matching) else matching
            report: object = getattr(self.candidate, "edcs_report", dict)()
            if isinstance(report, Mapping):
                return {key: _rows(x) for key, x in {**report, "matching": matching}.items()}
        except (Exception, SystemExit) as error:
            raise _crash(error) from error
        raise Failure(REPLY, f"edcs_report() must return a dict, not {brief(report)}")

    def finish(self) -> list[str]:
        return []

    def check_in_step(self) -> None:
        """A call has exactly one result."""

    def close(self) -> None:
        self.candidate = None


def _keywords(factory: Factory) -> list[str]:
    try:
        signature = inspect.signature(factory)
    except (TypeError, ValueError):  # a compiled class may not say
        return []
    keywords = [name for name in Start._fields if name in signature.parameters]
    try:
        signature.bind(**dict.fromkeys(keywords))
    except TypeError as error:
        message = "a candidate is built with any of the keywords left, right and max_edges"
        raise InputError(f"{message}, but for {brief(factory)}: {error}") from None
    return keywords


def _rows(value: Any) -> Any:
    """A collection as the protocol's list: {0: 3} gives (0, 3), and {(0, 3): 2} gives (0, 3, 2)."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        if isinstance(next(iter(value), None), tuple):
            return [(*edge, each) for edge, each in value.items()]
        return list(value.items())
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else value


def _crash(error: BaseException) -> Failure:
    frames = traceback.extract_tb(error.__traceback__)[1:][-4:]
    where = "\n".join(f"{f.filename}:{f.lineno} in {f.name}: {f.line}" for f in frames)
    what = printable(traceback.format_exception_only(error)[0].strip()[:300])
    return Failure(CRASH, f"it raised {what}", {"traceback": where} if where else {})
