"""Traces on a few vertices, where one edge too few shows in the ratio."""

from collections.abc import Iterator
from itertools import product

from edcs.oracle.protocol import edge_of
from edcs.traces.stage import Moves, Stage
from edcs.traces.update import Update


def every_trace(length: int, general: bool = False) -> Iterator[list[Update]]:
    """Every trace of this length, up to renumbering.

    >>> [sum(1 for _ in every_trace(length)) for length in (1, 2, 3, 4)]
    [1, 4, 25, 225]
    """
    if general:
        pairs = (zip(ends[::2], ends[1::2], strict=True) for ends in _numberings(2 * length))
        shapes = dict.fromkeys(tuple(edge_of(u, v, True) for u, v in each) for each in pairs)
        traces = [edges for edges in shapes if all(u != v for u, v in edges)]
    else:
        sides = _numberings(length)
        traces = [tuple(zip(*both, strict=True)) for both in product(sides, sides)]
    for edges in traces:
        stage = Stage(length, 0, 0, None)
        yield [move for edge in edges for move in stage.toggle(edge)]


def _numberings(length: int) -> list[tuple[int, ...]]:
    """The sequences in which each number that is new is the lowest that could be."""
    found: list[tuple[int, ...]] = [()]
    for _ in range(length):
        found = [(*each, label) for each in found for label in range(max(each, default=-1) + 2)]
    return found


def churn(stage: Stage, lefts: int, rights: int, updates: int, general: bool = False) -> Moves:
    """Random updates. When the graph is full, a random part of it goes."""
    for _ in range(updates):
        if len(stage.edges) == stage.size:
            yield from stage.delete(
                stage.shuffled(stage.edges)[stage.random.randrange(stage.size) :]
            )
        u, v = next(stage.random_pairs(lefts, rights, 1))
        if not general or u != v:
            yield from stage.toggle(edge_of(u, v, general))


def sparse(stage: Stage, side: int, general: bool = False) -> Moves:
    """A graph little denser than a tree, built and half taken down: its paths wind and branch."""
    pairs = stage.random_pairs(side, side, stage.random.randint(3 * side // 2, 3 * side))
    yield from stage.insert(edge_of(u, v, general) for u, v in pairs if not general or u != v)
    yield from stage.thin_out(len(stage.edges) // 2)
