"""From a user's traces to runs, and from failing runs back to a trace file.

A trace holds one run, and its `start` is the smallest that fits. A failure that needs more, such
as a larger `start` or an earlier one, has those requests in comments above its first update:

    # request {"op": "start", "protocol": 1, "left": 65, "right": 1, "max_edges": 1}
"""

import os
from collections.abc import Iterable, Sequence
from itertools import takewhile
from numbers import Integral
from typing import Any

from edcs.errors import InputError
from edcs.oracle.failure import brief
from edcs.oracle.protocol import Requests, Run, Start, encode, fitted
from edcs.traces.read import Trace
from edcs.traces.update import Update, legal, renumbered

_MARK = "request "
_HIGHEST_KEPT = 100_000  # a candidate may well allocate an array for each side


def numbered(updates: Iterable[Any]) -> Run:
    """Labels that are small numbers from 0 are kept, so that a trace is sent as it is written."""
    trace = [_update(place, each) for place, each in enumerate(updates, 1)]
    kept = legal(trace)
    if len(kept) < len(trace):
        place = next((i for i, each in enumerate(kept) if each is not trace[i]), len(kept))
        op, left, right = trace[place]
        state = "already present" if op == "insert" else "not present"
        raise InputError(f"update {place + 1}: the edge {(left, right)!r} is {state}")
    labels = (label for update in trace for label in update[1:])
    if all(type(label) is int and 0 <= label <= _HIGHEST_KEPT for label in labels):
        return fitted(trace)
    return fitted(renumbered(trace))


def runs_of(trace: Trace) -> list[Run]:
    """The runs that an open trace file stands for."""
    lines = _requests_in(trace.name) if trace.format == "edcs" else []
    if not lines:
        return [numbered(trace)]
    requests, updates = Requests(), list(trace)
    runs: list[tuple[Start, list[Update]]] = []
    try:
        for request in map(requests.read, lines):
            if isinstance(request, Start):
                runs.append((request, []))
            else:
                runs[-1][1].append(request)
        runs[-1][1].extend(map(requests.admit, updates))
    except InputError as error:
        raise InputError(f"{trace.name} does not fit its '# request' lines: {error}") from None
    return [Run(start, each) for start, each in runs]


def preamble(runs: Sequence[Run]) -> list[str]:
    """The comments that the last run's updates need, to stand for all these runs."""
    if list(runs) == [numbered(runs[-1].updates)]:
        return []
    earlier = [line for run in runs[:-1] for line in (encode(run.start), *map(encode, run.updates))]
    return [_MARK + line for line in (*earlier, encode(runs[-1].start))]


def _requests_in(path: str) -> list[bytes]:
    if not os.path.isfile(path):  # a pipe cannot be read twice
        return []
    mark = f"# {_MARK}{{".encode()
    with open(path, "rb") as file:
        head = takewhile(lambda line: not line.lstrip().startswith((b"+", b"-")), file)
        return [line[len(mark) - 1 :] for line in head if line.startswith(mark)]


def _update(place: int, given: Any) -> Update:
    try:
        op, left, right = given
        hash((left, right))
        if op in ("insert", "delete"):
            return Update(op, _label(left), _label(right))
    except (TypeError, ValueError):
        pass
    form = '("insert" or "delete", left, right)'
    raise InputError(f"update {place} must be {form}, not {brief(given)}")


def _label(label: Any) -> Any:
    return label if type(label) is int or not isinstance(label, Integral) else int(label)
