"""Cut a failing trace down until no single update can be dropped.

>>> def third_at_a_vertex(trace):
...     lefts = [update.left for update in trace]
...     return next((i + 1 for i, v in enumerate(lefts) if lefts[: i + 1].count(v) == 3), None)
>>> trace = [Update("insert", i % 7 + 3, i) for i in range(40)]
>>> [tuple(update) for update in shrink(trace, third_at_a_vertex).updates]
[('insert', 0, 0), ('insert', 0, 1), ('insert', 0, 2)]
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple, TypeAlias, TypeVar

from edcs.traces.update import Update, legal, renumbered

Item = TypeVar("Item")
Fails: TypeAlias = Callable[[list[Update]], int | None]
"""Replays a legal trace. Returns after how many updates it failed, or None if it passed."""


class Shrunk(NamedTuple):
    updates: list[Update]
    is_minimal: bool  # False if `keep_going` ended the shrinking early


def shrink(
    trace: Iterable[Update],
    fails: Fails,
    keep_going: Callable[[], bool] = lambda: True,
    undirected: bool = False,
) -> Shrunk:
    """Shrink a trace that is known to fail. Its vertices are renumbered if it then still fails.

    Dropping an update also drops those that it makes illegal: an insertion takes its deletion.
    """
    best = list(trace)
    proposals = _proposals(lambda: best, undirected)
    for smaller in (legal(each, undirected) for each in proposals):
        if smaller and smaller != best:
            if not keep_going():
                return Shrunk(best, False)
            if (length := fails(smaller)) is not None:
                best = smaller[:length]
    return Shrunk(best, True)


def omissions(
    best: Callable[[], Sequence[Item]],
    group_of: Callable[[Item], Hashable] | None = None,
    singly: bool = False,
) -> Iterator[list[Item]]:
    """The best so far without a stretch of its items, or groups: long ones first, single ones last.

    >>> ["".join(each) for each in omissions(lambda: "abc")]
    ['c', 'ab', 'bc', 'ac', 'ab']
    """

    def groups() -> Sequence[Hashable]:
        return list(map(group_of, best())) if group_of else range(len(best()))

    length = 2 if singly else max(2, len(set(groups())))
    while length > 1:
        length, first = (length + 1) // 2, 0
        while dropped := set(list(dict.fromkeys(groups()))[first : first + length]):
            before = best()
            yield [item for item, g in zip(before, groups(), strict=True) if g not in dropped]
            first += length if best() == before else 0


def _proposals(best: Callable[[], list[Update]], undirected: bool) -> Iterator[list[Update]]:
    # In a long trace the cause is most often within a few edges of the last update.
    near = best()[-1:]
    for _ in range(4):
        lefts, rights = {update.left for update in near}, {update.right for update in near}
        if undirected:
            lefts = rights = lefts | rights
        near = [update for update in best() if update.left in lefts or update.right in rights]
        yield near
    edge = (lambda update: frozenset(update[1:])) if undirected else itemgetter(1, 2)
    before = None
    while best() != before:
        before = best()
        yield renumbered(best(), undirected)
        # Whole vertices and edges go first: they take many updates at once.
        for group_of in itemgetter(1), itemgetter(2), edge, None:
            yield from omissions(best, group_of)
