"""That every edge of G has one owner, and that no vertex owns too many."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from edcs.labels import LabelledEdge, LabelledVertex, Side
from edcs.oracle.checks.graph import Graph, ends, in_order
from edcs.oracle.failure import Failure, named
from edcs_contracts import spec


class OrientationCheck:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._max_load: int | None = None
        self._owned: defaultdict[LabelledVertex, set[LabelledEdge]] = defaultdict(set)

    def follow(
        self, updated: Iterable[LabelledEdge], owners: Mapping[Any, Side | None], max_load: int
    ) -> None:
        owned, edges = self._owned, self._graph.edges
        for edge, side in owners.items():
            for v in ends(edge):
                if v[0] == side:
                    owned[v].add(edge)
                else:
                    owned[v].discard(edge)
        touched = [*updated, *owners]
        if max_load != self._max_load:
            self._max_load, touched = max_load, [*touched, *edges]
        for edge in touched:
            owner = next((v for v in ends(edge) if edge in owned[v]), None)
            if (owner is None) == (edge in edges):
                fault = "has no owner" if owner is None else "has an owner, but is not in the graph"
                witness = {"edge": edge, "graph": in_order(edges)}
                raise Failure(spec.one_owner, f"the edge {edge} {fault}", witness)
            if owner is not None and (load := len(owned[owner])) > max_load:
                message = f"{named(owner)} owns {load} edges, and the bound is {max_load}"
                load_witness = {"vertex": owner, "owns": in_order(owned[owner])}
                raise Failure(spec.load, message, load_witness, load, max_load)
