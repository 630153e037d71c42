"""A bipartite, fully dynamic trace, recast for a candidate that is made for other input."""

from collections.abc import Iterable
from random import Random

from edcs.traces.stage import Moves
from edcs.traces.update import Update


def mirrored(updates: Iterable[Update]) -> Moves:
    return (Update(op, right, left) for op, left, right in updates)


def without_sides(updates: Iterable[Update]) -> Moves:
    """Left vertices become the even ones, and right vertices the odd ones."""
    return (Update(op, 2 * int(left), 2 * int(right) + 1) for op, left, right in updates)


def in_either_order(updates: Iterable[Update], random: Random) -> Moves:
    return (Update(op, v, u) if random.getrandbits(1) else Update(op, u, v) for op, u, v in updates)


def insert_only(updates: Iterable[Update], most: int) -> Moves:
    """Each edge's first insertion, for the first so many edges."""
    seen: set[object] = set()
    for update in updates:
        if update[1:] not in seen:
            if len(seen) == most:
                return
            seen.add(update[1:])
            yield update


def delete_only(updates: Iterable[Update], most: int, random: Random) -> Moves:
    """Those edges all come first. They go in the order in which they first went, and then the rest.

    >>> trace = [Update("insert", 0, 0), Update("delete", 0, 0), Update("insert", 0, 1)]
    >>> [f"{op} {u} {v}" for op, u, v in delete_only(trace, 9, Random(0))]
    ['insert 0 0', 'insert 0 1', 'delete 0 0', 'delete 0 1']
    """
    trace = list(updates)
    built = list(insert_only(trace, most))
    yield from built
    rest = [Update("delete", u, v) for _, u, v in random.sample(built, len(built))]
    present = set(rest)
    yield from dict.fromkeys([*filter(present.__contains__, trace), *rest])


def until_refilled(updates: Iterable[Update]) -> Moves:
    """An adversary's updates cannot be reordered, so they end before an insertion comes late."""
    has_deleted = False
    for update in updates:
        if has_deleted and update.op == "insert":
            return
        has_deleted = update.op == "delete"
        yield update
