"""The requests of the protocol, written and read. docs/protocol.md describes it.

>>> run = fitted([Update("insert", 0, 3), Update("delete", 0, 3)])
>>> print(encode(run.start))
{"op": "start", "protocol": 1, "left": 1, "right": 4, "max_edges": 1}
>>> Requests().read(encode(run.start))
Start(left=1, right=4, max_edges=1)
"""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, Protocol, TypeAlias

from edcs.errors import InputError
from edcs.oracle.failure import brief
from edcs.traces.update import Update

VERSION = 1


class Start(NamedTuple):
    """A fresh, empty graph: how many vertices each side has, and the most edges at any time."""

    left: int
    right: int
    max_edges: int


class Run(NamedTuple):
    """A `start`, and the updates up to the next."""

    start: Start
    updates: Sequence[Update]


Request: TypeAlias = Start | Update
Reply: TypeAlias = dict[str, Any]


class Player(Protocol):
    """A candidate, as the oracle speaks to it. Each method but `close` may raise `Failure`."""

    slowest: float  # the longest wait for a reply, in seconds, start-up aside

    def ask(self, request: Request) -> Reply: ...

    def finish(self) -> list[str]:
        """End the input, and return any remarks on how the candidate took it."""

    def check_in_step(self) -> None:
        """End the input, to see whether a wrong reply was in truth one reply too many."""

    def close(self) -> None: ...


Launch: TypeAlias = Callable[[float | None], Player]
"""Starts the candidate anew, perhaps with a shorter timeout."""


def fitted(updates: Iterable[Update]) -> Run:
    """Numbered updates, under the smallest `start` that holds them."""
    kept = list(updates)
    left = right = peak = 1
    live = 0
    for op, u, v in kept:
        live += 1 if op == "insert" else -1
        left, right, peak = max(left, int(u) + 1), max(right, int(v) + 1), max(peak, live)
    return Run(Start(left, right, peak), kept)


def encode(request: Request) -> str:
    if isinstance(request, Start):
        return json.dumps({"op": "start", "protocol": VERSION, **request._asdict()})
    return f'{{"op": "{request.op}", "left": {request.left}, "right": {request.right}}}'


def json_object(line: str | bytes) -> dict[str, Any] | None:
    try:
        value = json.loads(line if isinstance(line, str) else line.decode())
    except (ValueError, RecursionError):
        return None
    return value if isinstance(value, dict) else None


class Requests:
    """Reads requests in order, and raises `InputError` at one that the oracle would never send."""

    def __init__(self) -> None:
        self._start: Start | None = None
        self._edges: set[tuple[object, object]] = set()

    def read(self, line: str | bytes) -> Request:
        fields = json_object(line)
        if fields is None:
            raise InputError(f"a request is one JSON object, not {brief(line.strip())}")
        op = fields.get("op")
        if op == "insert" or op == "delete":
            return self.admit(Update(op, _count(fields, "left"), _count(fields, "right")))
        if op != "start":
            raise InputError(f'"op" is "start", "insert" or "delete", not {brief(op)}')
        if fields.get("protocol") != VERSION:
            raise InputError(f'"protocol" must be {VERSION}, not {brief(fields.get("protocol"))}')
        self._start, self._edges = Start(*(_count(fields, key) for key in Start._fields)), set()
        return self._start

    def admit(self, update: Update) -> Update:
        start, edge = self._start, (update.left, update.right)
        if start is None:
            raise InputError('the first request must be "start"')
        for side, vertex, count in zip(("left", "right"), edge, start, strict=False):
            if not isinstance(vertex, int) or not 0 <= vertex < count:
                raise InputError(f'{side} {vertex!r} is not among the {count} that "start" gave')
        if (edge in self._edges) == (update.op == "insert"):
            state = "already present" if update.op == "insert" else "not present"
            raise InputError(f"the edge {edge} is {state}")
        self._edges ^= {edge}
        if len(self._edges) > start.max_edges:
            raise InputError(f"the edge {edge} would pass max_edges={start.max_edges}")
        return update


def _count(fields: dict[str, Any], key: str) -> int:
    value = fields.get(key)
    if type(value) is not int or value < 0:
        raise InputError(f'"{key}" must be a whole number from 0, not {brief(value)}')
    return value
