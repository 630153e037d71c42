"""That M is a matching in G, that it is maximal, and that it is large enough."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction

from edcs.oracle.checks.graph import Edge, Graph, Node, between, in_order
from edcs.oracle.failure import MAXIMAL, Failure, named
from edcs_contracts import spec


class MatchingCheck:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._edge_at: dict[Node, Edge] = {}

    def follow(
        self, updated: Iterable[Edge], unmatched: Sequence[Edge], matched: Sequence[Edge]
    ) -> None:
        """Apply a change of M, after the `updated` edges came or went. Check that M is valid."""
        at, ends = self._edge_at, self._graph.ends
        for edge in unmatched:
            for v in ends(edge):
                del at[v]
        kept = [edge for edge in updated if at.get(ends(edge)[0]) == edge]
        if not kept and not matched:
            return
        met = dict.fromkeys(at[v] for edge in matched for v in ends(edge) if v in at)
        pairs = [ends(edge) for edge in dict.fromkeys((*kept, *matched, *met))]
        mates: dict[Hashable, Hashable] = {u: v for pair in pairs for u, v in (pair, pair[::-1])}
        if broken := spec.valid.broken(spec.Matching(self._graph.maximum, mates, pairs)):
            edge = between(*broken.witness)
            if edge not in self._graph.edges:
                message = f"the matched edge {edge} is not in the graph"
                raise Failure(spec.valid, message, {"dead_edge": edge, **self._shown(matched)})
            v = next(v for v in ends(edge) if mates[v] not in ends(edge))
            both = [edge for edge in (*met, *matched) if v in ends(edge)]
            witness = {"vertex": v, "matched_by": both, **self._shown(matched)}
            raise Failure(spec.valid, f"{named(v)} is matched more than once", witness)
        at.update((v, edge) for edge in matched for v in ends(edge))

    def check_maximal(self, updated: Iterable[Edge], unmatched: Iterable[Edge]) -> None:
        graph, at = self._graph, self._edge_at
        freed = [v for edge in unmatched for v in graph.ends(edge) if v not in at]
        suspects = [graph.ends(edge) for edge in updated if edge in graph.edges]
        suspects += [(u, v) for u in freed for v in graph.neighbours(u)]
        for u, v in suspects:
            if u not in at and v not in at:
                edge = between(u, v)
                message = f"both ends of the edge {edge} are free"
                raise Failure(MAXIMAL, message, {"free_edge": edge, **self._shown()})

    def check_ratio(self, ratio: Fraction, worst: Fraction) -> Fraction:
        """Return the higher of μ/|M| and `worst`. μ is solved for only if it may be the higher."""
        size, maximum = len(self._edge_at) // 2, self._graph.maximum
        if maximum.at_most(size * worst.numerator // worst.denominator):
            return worst
        mu = maximum.solve()
        if not spec.ratio.broken(spec.Sizes(mu, mu, size), ratio):
            return Fraction(mu, size)
        message = (
            f"the matching has size {size}, but one of size {mu} exists: {mu} > {ratio} × {size}"
        )
        witness = {**self._shown(), "larger_matching": self._graph.maximum_matching()}
        raise Failure(spec.ratio, message, witness, mu, ratio * size)

    def _shown(self, new: Sequence[Edge] = ()) -> dict[str, list[Edge]]:
        matching = [*dict.fromkeys(self._edge_at.values()), *new]
        return {"graph": in_order(self._graph.edges), "matching": in_order(matching)}
