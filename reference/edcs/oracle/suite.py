"""The default suite, smallest first, so that the first failure is already a short one."""

from collections.abc import Callable, Iterator

from edcs.oracle import adversaries, cases
from edcs.oracle.protocol import Start, fitted
from edcs.oracle.session import Case, Session
from edcs.traces.generate import ADAPTIVE, OBLIVIOUS
from edcs.traces.stage import Moves, Stage

DEFAULT_SIZE = 2000
EXHAUSTIVE_LENGTH = 4

_OBLIVIOUS = OBLIVIOUS | {"stars": cases.stars, "crowded-hubs": cases.crowded_hubs}
_ADAPTIVE = ADAPTIVE | {"hang-leaves": adversaries.hang_leaves}
_SMALL_SIZES = 12, 48, 200
# At full size, only the families in which size itself is the difficulty.
_LARGE = "stars", "long-paths", "layered", "dense", "hubs", *ADAPTIVE
_PATH_SIZES = 6, 8, 10, 14, 24, 48, 200
_CHURNS = [  # left, right, most edges, updates, repeats
    (2, 2, 4, 40, 2),
    (2, 4, 6, 40, 2),
    (4, 2, 6, 40, 2),
    (3, 3, 6, 40, 12),
    (4, 4, 8, 60, 8),
    (5, 5, 10, 100, 4),
    (7, 7, 8, 600, 1),
    (7, 7, 16, 600, 1),
    (7, 7, 49, 600, 1),
]
_ISOLATIONS = (4, 12, 300), (7, 30, 500), (16, 60, 500)  # side, most edges, updates


def suite(session: Session, seed: int, size: int, oblivious: bool) -> Iterator[Case]:
    """Each case is made once the one before has been played. None has over `size` edges."""
    for length in range(1, min(size, EXHAUSTIVE_LENGTH) + 1):
        for trace in cases.every_trace(length):
            yield Case(f"every trace of length {length}", *fitted(trace))
    for lefts, rights, edges, updates, repeats in _CHURNS:
        for repeat in range(repeats):
            stage = Stage(min(edges, size), 1000 * seed + 10 * edges + repeat, 0, None)
            moves = cases.churn(stage, lefts, rights, updates)
            yield Case(f"churn on {lefts}×{rights}", Start(lefts, rights, stage.size), moves)
    for side, edges, updates in () if oblivious else _ISOLATIONS:
        stage = Stage(min(edges, size), seed, 0, session)
        moves = adversaries.isolate(stage, side, updates)
        yield Case(f"isolate on {side}×{side}", Start(side, side, stage.size), moves)
    for edges in _PATH_SIZES:
        if edges <= size:
            yield _case("lone-path", cases.lone_path, edges, seed, session)
    families = _OBLIVIOUS if oblivious else _OBLIVIOUS | _ADAPTIVE
    for edges in [*(each for each in _SMALL_SIZES if each < size), size]:
        for name, family in families.items():
            if edges <= _SMALL_SIZES[-1] or name in _LARGE:
                yield _case(name, family, edges, seed, session)


def _case(
    name: str, family: Callable[[Stage], Moves], size: int, seed: int, session: Session
) -> Case:
    # A candidate that has stated its β gets blocks just dense enough to leave edges out of H.
    threshold = session.tally.edcs.beta if session.tally.edcs else 50
    title = f"{name}, size {size}"
    if name in _ADAPTIVE:  # its vertices are not known in advance, but their numbers are bounded
        start = Start(max(2, size), max(2, size), size)
        return Case(title, start, family(Stage(size, seed, threshold, session)))
    return Case(title, *fitted(family(Stage(size, seed, threshold, None))))
