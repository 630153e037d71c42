"""The suite: which traces are played, smallest first, so that the first failure is a short one.

It is aimed at what the candidate claims. Its ratio sets the `paths` and the `waves`, and its β the
`degrees`. Then come the machine's `limits`, which a right candidate may be unable to afford.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, count, product
from math import ceil
from random import Random

from edcs.oracle.protocol import AnyStart, GeneralStart, Start, fitted
from edcs.oracle.rules import Rules
from edcs.oracle.session import Case, Session
from edcs.oracle.suite import adapt, adversaries, degrees, limits, paths, small, waves
from edcs.traces import families
from edcs.traces.generate import ADAPTIVE, OBLIVIOUS
from edcs.traces.stage import Moves, Stage
from edcs.traces.update import Update

DEFAULT_SIZE = 2000
EXHAUSTIVE_LENGTH = 4

_OBLIVIOUS = OBLIVIOUS | {"stars": degrees.stars, "crowded-hubs": degrees.crowded_hubs}
_ADAPTIVE: dict[str, dict[str, Callable[[Stage], Moves]]] = {
    "any": ADAPTIVE | {"hang-leaves": adversaries.hang_leaves},
    "insert-only": {"hang-leaves": adversaries.hang_leaves},
    "delete-only": {"drain": adversaries.drain},
}
_SMALL_SIZES = 12, 48, 200
# At full size, only the families in which size itself is the difficulty.
_LARGE = "stars", "long-paths", "layered", "dense", "hubs", "drain", *ADAPTIVE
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
    (14, 14, 28, 600, 1),
]
_BOUNDS = sorted([*(2**i for i in range(5, 17)), *(10**i for i in range(1, 6))])
_DEPTHS = 1_500, 15_000  # matched edges: past Python's stack, then past Java's and Node's
_DEEPEST = 20_000  # for a path that the ratio calls for
_DENSE_SIZE = 11_000
_WRAPPING_SIZE = 80_000
_HIGHEST_BETA = 10_000
_ALLOWANCE = 8.0  # seconds, for a case that a candidate may be unable to afford
_LONG_ALLOWANCE = 40.0
_DOUBLINGS = 7


class Suite:
    """Each case is made once the one before has been played.

    Without a `session` nothing is known of the candidate, and the suite is oblivious. With a `size`
    no graph has more edges, and the vertices' numbers and a run's length are in proportion.
    """

    def __init__(
        self,
        rules: Rules,
        seed: int = 0,
        size: int | None = None,
        session: Session | None = None,
        oblivious: bool = False,
    ) -> None:
        self._rules, self._general, self._seed = rules, rules.general, seed
        self._size, self._cap = size or DEFAULT_SIZE, size or 10**9
        self._session, self._watched = session, None if oblivious else session
        self._unreached = session.tally.unreached if session else {}
        self._random = Random(seed)
        # The matched edges of the longest path that must be found. At a ratio of 1 all must.
        self._depth = int(min(rules.most_matched(), _DEEPEST)) if rules.ratio > 1 else 8

    def __iter__(self) -> Iterator[Case]:
        for length in range(1, min(self._size, EXHAUSTIVE_LENGTH) + 1):
            for trace in small.every_trace(length, self._general):
                yield from self._fixed(f"every trace of length {length}", trace, sided=False)
        yield from self._seeded()
        yield from self._families(self._size)
        yield from self._limits()

    @property
    def omissions(self) -> list[str]:
        """What kinds of input the suite leaves out, beyond those that the rules do."""
        left_out = {
            "odd cycles": not self._general,
            "adversaries that read the answers": self._watched is None,
            "a counter that wraps at 2¹⁶": not self._can_wrap,
        }
        return [kind for kind, is_left_out in left_out.items() if is_left_out]

    def further(self) -> Iterator[Case]:
        """Without end: new seeds, and sizes that double for as long as they can be afforded."""
        for turn in count():
            self._seed += 1
            scale = 2 << turn % _DOUBLINGS
            yield from self._seeded()
            cap, self._cap = self._cap, self._cap * scale
            yield from self._families(self._size * scale)
            yield from self._deep_path(self._size * scale)
            yield from self._hub(self._size * scale // 2)
            self._cap = cap

    def _seeded(self) -> Iterator[Case]:
        yield from self._small()
        yield from self._paths()
        for size in _SMALL_SIZES:
            yield from self._families(size) if size < self._size else ()
        yield from self._waves()
        for degree in 20, 70, 300:
            yield from self._hub(degree)
        for degree in (each for each in (6, 17, 30) if each**2 < self._cap):
            moves = degrees.shared_neighbours(self._stage(), degree)
            yield from self._both_ways(f"hubs that share {degree} neighbours", moves)
        hubs = min(40, self._cap // 2 - 1)
        yield from self._both_ways("shrinking hubs", degrees.shrinking_hubs(self._stage(), hubs))
        yield from self._at_beta()

    def _small(self) -> Iterator[Case]:
        # Without both kinds of update a run is soon over, so there are more of them.
        more = 1 if self._rules.updates == "any" else 3
        for sided in (True, False) if self._general else (True,):
            for (lefts, rights, edges, updates, repeats), _ in product(_CHURNS, range(more)):
                name, edges = f"churn on {lefts}×{rights}", min(edges, self._size)
                if not sided:
                    name, lefts = f"churn on {lefts + rights} vertices", lefts + rights
                    rights = lefts
                start = self._start(lefts, rights, edges, sided)
                for repeat in range(repeats + 2):
                    moves = small.churn(self._stage(edges), lefts, rights, updates, not sided)
                    if repeat < repeats or (self._isolates and updates > 50):
                        yield from self._fixed(name, moves, start, sided, repeat >= repeats)
            for side in [5, 6, 7, 8, 10, 14] * 25 * more + [25, 25, 25, 51, 51, 151]:
                vertices = side if sided else 2 * side
                moves = small.sparse(self._stage(self._size), vertices, not sided)
                yield from self._fixed("sparse graphs", moves, sided=sided, watchful=side % 2 == 0)
        for side in 40, 1000:  # a threshold that is taken from the sizes in start is too high here
            moves = small.churn(self._stage(min(12, self._size)), 6, 6, 300)
            start = self._start(side, side, min(2 * side, self._size))
            yield from self._fixed("churn in a large start", moves, start)

    def _paths(self) -> Iterator[Case]:
        depth, random = self._depth, self._random
        for k in sorted({1, 2, 3, 4, 6, 11, 23, 99, max(1, depth - 1), max(1, depth)}):
            if 2 * k >= self._cap:
                break
            name = f"a path of {2 * k + 1:,} edges"
            aim = "the longest path that the ratio calls for"
            places = {0, 1, k // 2, k - 1, k} if k > 12 else range(k + 1)
            for last in sorted(places) if k <= depth or self._rules.ratio == 1 else ():
                moves = self._opened(paths.path(k, last), by_deletion=last == 1)
                yield from self._both_ways(name, moves, aim)
            yield from self._fixed(name, paths.reopened(self._stage(), k), aim=aim)

        for k in sorted({2, 3, 5, min(depth - 1, 300)} & set(range(2, depth))):
            for last, early in product({1, k // 2, k - 1}, (False, True)):
                moves = self._opened(paths.beside_a_decoy(k, last, early), by_deletion=False)
                yield from self._both_ways("paths with decoys", moves)
        room = [int(min(self._rules.most_matched(missing), 300)) for missing in (1, 1, 2, 3)]
        for _ in range(min(240, 3000 // (min(depth, 300) + 1)) if depth else 40):
            copies = random.choice([1, 1, 2, 3])
            matched = room[copies] if self._rules.ratio > 1 else random.randint(2, 12)
            matched = max(1, random.choice([matched, matched, random.randint(0, matched)]))
            decoys = random.randint(1, min(matched, 3))
            lengths = [(matched - decoys + i) // copies for i in range(copies)]
            gadget = paths.with_decoys(random, lengths, decoys)
            yield from self._fixed("paths with decoys", self._opened(gadget))
        for turn in range(420 if self._general else 0):
            matched = random.choice([min(depth, 40), random.randint(1, 6), random.randint(1, 16)])
            matched = matched if turn < 400 else random.randint(40, 200)
            gadget = paths.flowers(random, min(matched, self._cap // 2))
            yield from self._fixed("flowers and nested blossoms", self._opened(gadget), sided=False)

    def _waves(self) -> Iterator[Case]:
        depth, size, random = self._depth, min(self._size, DEFAULT_SIZE), self._random

        def wave(lengths: list[int], ballast: str | None = None) -> Iterator[Case]:
            for by_deletion in self._ways:
                moves = waves.wave(self._stage(size), lengths, by_deletion, ballast)
                yield from self._fixed("a wave of paths", moves)

        def copies(k: int, wanted: float, edges: int) -> list[int]:
            return [k] * min(ceil(wanted), edges // (2 * k + 3))

        for k in sorted({0, 1, 2, depth}):
            for rounds in 2, 7:  # of a candidate that may lose one edge in `depth`
                yield from wave(copies(k, rounds * (depth + 2) + random.random() * 4, size // 3))
            edges = min(size // 3, 8 * (k + 3) * (depth + 2))
            if self._watched and True in self._ways and 2 * k + 2 <= edges:
                yield from self._adaptive("a wave of cycles", partial(waves.cycles, k=k), edges)
        for k in 0, 1:
            yield from wave(copies(k, size, size // 2))
            for ballast in "star", "matching":
                yield from wave(copies(k, depth + 4, size // 2), ballast)
        # What a search may leave open uses up the ratio, and then a few short paths are too many.
        for k, wanted, short in (depth + 1, 12, 8), (depth + 1, 99, 1), (2 * depth + 2, 12, 12):
            yield from wave(copies(k, wanted, size // 2) + copies(min(depth, 1), short, size // 2))

    def _families(self, size: int) -> Iterator[Case]:
        # A candidate that has stated its β gets blocks just dense enough to leave edges out of H.
        edcs = self._session and self._session.tally.edcs
        for name, family in _OBLIVIOUS.items():
            if (size <= _SMALL_SIZES[-1] or name in _LARGE or size > self._size) and (
                aim := f"larger graphs ({name})"
            ) not in self._unreached:
                moves = family(Stage(size, self._seed, edcs.beta if edcs else 50, None))
                yield from self._fixed(f"{name}, size {size}", moves, aim=aim, most=size)
        for name, family in _ADAPTIVE[self._rules.updates].items() if self._watched else ():
            if size <= _SMALL_SIZES[-1] or name in _LARGE:
                yield from self._adaptive(name, family, size)

    def _hub(self, degree: int) -> Iterator[Case]:
        if 2 * degree > self._cap:
            return
        name = f"one free neighbour among {degree:,}"
        for place in (degree, 1, degree // 2 + 1)[: 3 if degree < 1000 else 1]:
            moves = degrees.one_free_neighbour(self._stage(), degree, place)
            yield from self._both_ways(name, moves, "higher degrees")
            moves = degrees.through_a_hub(self._stage(), degree, degree + 1 - place)
            yield from self._both_ways(name, moves, "higher degrees")

    def _at_beta(self) -> Iterator[Case]:
        if not self._session or not (edcs := self._session.tally.edcs):
            return
        beta, beta_minus, _ = edcs
        aim, name = "degrees around β", f"at β = {beta:,}"
        if beta > min(self._cap, _HIGHEST_BETA):
            self._unreached[aim] = f"{name} they would take too many edges"
            return
        # Its β may depend on the sizes in start, so these are read anew for each case.
        for _ in range(min(60, max(4, 3000 // beta))):
            beta, beta_minus, _ = self._session.tally.edcs or edcs
            moves = degrees.cascade(self._stage(), min(beta, _HIGHEST_BETA), min(beta, beta_minus))
            yield from self._fixed(f"a chain of hubs {name}", self._either_way(moves), aim=aim)
        yield from self._both_ways(
            f"a star {name}", degrees.overfull_star(self._stage(), edcs.beta), aim
        )
        if edcs.beta <= 400:
            aim, edges = "dense blocks at β", max(12, edcs.beta**2)
            moves = degrees.starved(self._stage(), min(edcs.beta, edcs.beta_minus))
            yield from self._fixed(f"a starved subgraph {name}", moves, aim=aim)
            moves = degrees.saturated_block(self._stage(), edcs.beta)
            yield from self._fixed(f"a block {name}", moves, aim=aim)
            moves = families.two_thirds(Stage(edges, self._seed, edcs.beta_minus, None))
            yield from self._fixed(f"two-thirds {name}", moves, aim=aim)

    def _limits(self) -> Iterator[Case]:
        yield from self._fixed("256 updates of one edge", limits.wrap(self._stage(), 2**8))
        yield from self._hub(1100)
        yield from self._numbers()
        for degree, deletions in (5_000, 5_000), (2**16 + 4, 20):
            if degree <= self._cap:
                moves = self._either_way(degrees.tall_star(self._stage(), degree, deletions))
                yield from self._fixed(f"a star of {degree:,} edges", moves, aim="larger stars")
        if self._cap >= _DENSE_SIZE:
            moves = families.dense(self._stage(_DENSE_SIZE))
            yield from self._fixed(f"dense, size {_DENSE_SIZE}", moves, aim="larger graphs (dense)")
        for depth in _DEPTHS:
            yield from self._deep_path(depth)
        if self._can_wrap:
            moves = limits.wrap(self._stage(), 2**16)
            if self._rules.updates != "any":  # an edge that cannot come back takes a large graph
                late = self._opened(paths.path(2, 1, first=1000))
                moves = chain(families.dense(self._stage(_WRAPPING_SIZE - 10)), late)
            aim = "a counter that wraps at 2¹⁶"
            yield from self._fixed("65,536 insertions", moves, aim=aim, allowance=_LONG_ALLOWANCE)

    def _numbers(self) -> Iterator[Case]:
        """Both sides large; and from where that cannot be afforded, one side at a time."""
        bounds = [bound for bound in _BOUNDS if bound <= 50 * self._size]
        shapes = {"higher vertex numbers": (1, 1)}
        if not self._general:
            shapes |= {"higher left numbers": (1, 0), "higher right numbers": (0, 1)}
        for aim, shape in shapes.items():
            took: dict[int, float] = {}
            for bound in bounds:
                name = f"vertex numbers around {bound:,}"
                if _is_quadratic(took):  # to try could fill the memory of the whole machine
                    self._unreached.setdefault(aim, f"{name}: its start grows faster than they do")
                left, right = (bound if is_large else 3 for is_large in shape)
                traces = [
                    limits.aliases(self._stage(min(8, self._size)), left, right, self._general)
                ]
                if self._rules.updates != "any":  # two edges are alone only in a run of their own
                    pairs = limits.colliding(left, right, self._general)
                    traces += [limits.in_and_out(self._stage(), both) for both in pairs]
                for moves in traces:
                    yield from self._fixed(name, moves, sided=False, aim=aim)
                if aim in self._unreached:
                    break
                took[bound] = self._session.start_seconds if self._session else 0
            if shape == (1, 1):
                bounds = [bound for bound in bounds if bound not in took]
                side = min(max(took, default=2), 4096)
                moves = limits.scattered(self._stage(min(500, self._size)), side)
                yield from self._fixed("scattered numbers", moves, aim="scattered numbers")

    def _deep_path(self, k: int) -> Iterator[Case]:
        # It opens at the far end from where it was built, so that no search is long before.
        if (aim := "longer paths") not in self._unreached and 2 * k < self._cap:
            moves = self._opened(paths.path(k, 0), by_deletion=False)
            yield from self._both_ways(f"a path of {2 * k + 1:,} edges", moves, aim)

    @property
    def _ways(self) -> list[bool]:
        """Whether a path is opened by deletion: either, or as the updates allow."""
        return {"insert-only": [False], "delete-only": [True]}.get(
            self._rules.updates, [False, True]
        )

    @property
    def _can_wrap(self) -> bool:
        return self._cap >= (DEFAULT_SIZE if self._rules.updates == "any" else _WRAPPING_SIZE)

    @property
    def _isolates(self) -> bool:
        return bool(self._watched) and self._rules.ratio > 1 and True in self._ways

    def _opened(self, gadget: paths.Gadget, by_deletion: bool | None = None) -> Moves:
        if by_deletion not in self._ways:
            by_deletion = self._random.choice(self._ways)
        return (gadget.by_deletion if by_deletion else gadget.by_insertion)(self._stage())

    def _stage(self, size: int = 10**9) -> Stage:
        return Stage(size, self._random.getrandbits(32), 0, None)

    def _start(self, lefts: int, rights: int, edges: int, sided: bool = True) -> AnyStart:
        if self._general:
            return GeneralStart(max(lefts, rights) * (1 + sided), edges)
        return Start(lefts, rights, edges)

    def _either_way(self, moves: Moves) -> Moves:
        return adapt.mirrored(moves) if self._random.getrandbits(1) else moves

    def _both_ways(self, name: str, moves: Moves, aim: str | None = None) -> Iterator[Case]:
        trace = [] if aim in self._unreached else list(moves)
        yield from self._fixed(name, trace, aim=aim)
        yield from self._fixed(name, adapt.mirrored(trace), aim=aim)

    def _fixed(
        self,
        name: str,
        moves: Iterable[Update],
        start: AnyStart | None = None,
        sided: bool = True,
        watchful: bool = False,
        aim: str | None = None,
        allowance: float = _ALLOWANCE,
        most: int = 10**9,
    ) -> Iterator[Case]:
        """A trace that is known in advance, unless it has too many edges. It keeps its `aim` only
        if it is larger than any candidate must afford. `sided` is False if it is already general.
        """
        most = start.max_edges if start else most
        if self._rules.updates == "delete-only":
            moves = adapt.delete_only(moves, most, self._random)
        least, trace = fitted(self._adapted(moves, most, sided), self._general)
        if trace and least.max_edges <= self._cap:
            is_large = max(least) > max(self._size, DEFAULT_SIZE) or len(trace) > 20 * DEFAULT_SIZE
            aim = aim if is_large else None
            case = Case(name, start or least, trace, aim, allowance, len(trace))
            yield self._isolating(case, watchful)

    def _adaptive(self, name: str, family: Callable[[Stage], Moves], size: int) -> Iterator[Case]:
        assert self._watched is not None
        edcs, opponent = self._watched.tally.edcs, adversaries.SidedOpponent(self._watched)
        moves = family(Stage(size, self._seed, edcs.beta if edcs else 50, opponent))
        if self._rules.updates == "delete-only":
            moves = adapt.until_refilled(moves)
        # Its vertices are not known in advance, but their numbers are bounded.
        start = self._start(max(size, 3), max(size, 3), size)
        aim = f"larger graphs ({name})" if size > self._size else None
        case = Case(f"{name}, size {size}", start, self._adapted(moves, size), aim, _ALLOWANCE)
        yield self._isolating(case, watchful=False)

    def _adapted(self, moves: Iterable[Update], most: int, sided: bool = True) -> Iterable[Update]:
        if self._rules.updates == "insert-only":
            moves = adapt.insert_only(moves, most)
        if self._general:
            moves = adapt.without_sides(moves) if sided else moves
            moves = adapt.in_either_order(moves, Random(self._random.getrandbits(32)))
        return moves

    def _isolating(self, case: Case, watchful: bool) -> Case:
        if not self._isolates or self._watched is None:
            return case
        return case._replace(updates=adversaries.isolating(case.updates, self._watched, watchful))


def _is_quadratic(seconds: dict[int, float]) -> bool:
    """Whether the last `start` was slow, and far over twice as slow as one of half the size."""
    if not seconds or seconds[last := max(seconds)] < 0.05:
        return False
    before = max((size for size in seconds if 1.9 * size <= last), default=last)
    return bool(seconds[last] > seconds[before] * (last / before) ** 1.6)
