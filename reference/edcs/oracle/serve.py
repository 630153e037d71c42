"""The candidate's side of the protocol, played by the reference.

>>> requests = ['{"op": "start", "protocol": 1, "left": 1, "right": 4, "max_edges": 1}',
...             '{"op": "insert", "left": 0, "right": 3}']
>>> [reply.get("matched") for reply in replies(requests, {})]
[None, [(0, 3)]]
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from edcs.dynamic_matching import DynamicMatching
from edcs.errors import InputError
from edcs.oracle.protocol import Reply, Requests, Start
from edcs.snapshot import Snapshot
from edcs_contracts import bounds


def replies(lines: Iterable[str | bytes], settings: Mapping[str, Any]) -> Iterator[Reply]:
    """One reply to each line, as it comes. `settings` are keywords of `DynamicMatching`."""
    requests, reference = Requests(), DynamicMatching(**settings)
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            request = requests.read(line)
            if isinstance(request, Start):
                reference = DynamicMatching(**settings)
                state, stated = reference.snapshot(), dict[str, Any]()
                yield {}
                continue
            getattr(reference, request.op)(request.left, request.right)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        before, state = state, reference.snapshot()
        news = {key: value for key, value in _promises(state).items() if stated.get(key) != value}
        stated |= news
        yield _changes(before, state) | news


def _promises(state: Snapshot) -> Reply:
    promises = {"beta": state.beta, "beta_minus": state.beta_minus}
    if state.bucket_width is None:
        return promises | {"weighted": True}
    # Our m is our own edge bound, which may be above or below that of `start`.
    return promises | {"max_load": bounds.sqrt_load(state.edge_bound)}


def _changes(old: Snapshot, new: Snapshot) -> Reply:
    used = sorted(new.subgraph.items() - old.subgraph.items())
    return {
        "unmatched": sorted(old.matching.items() - new.matching.items()),
        "matched": sorted(new.matching.items() - old.matching.items()),
        "unused": sorted(old.subgraph.keys() - new.subgraph.keys()),
        "used": [edge if new.bucket_width else (*edge, weight) for edge, weight in used],
        "oriented": sorted((*edge, side) for edge, side in new.owners.items() - old.owners.items()),
    }
