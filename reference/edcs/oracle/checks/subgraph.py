"""That H is an EDCS of G: H ⊆ G, P1 and P2."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from edcs.oracle.answers import Edcs
from edcs.oracle.checks.graph import Graph, between, ends, in_order
from edcs.oracle.failure import Failure
from edcs_contracts import spec
from edcs_contracts.contract import Contract, Edge, Reading, Vertex


class SubgraphCheck:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._edcs: Edcs | None = None
        self._used: dict[Vertex, dict[Vertex, int]] = {}
        self._degree: Counter[Vertex] = Counter()

    def follow(self, updated: Iterable[Edge], weights: Mapping[Any, int], edcs: Edcs) -> list[str]:
        """Apply new weights and check. Returns the contracts that had an edge to look at."""
        graph = self._graph
        shift = self._reweigh(weights)
        touched = [*updated, *weights]
        if dead := [e for e in touched if self._weight(*ends(e)) and e not in graph.edges]:
            message = f"the edge {dead[0]} is in the subgraph, but not in the graph"
            witness = {"dead_edge": dead[0], "graph": in_order(graph.edges)}
            raise Failure(spec.inside_g, message, witness)

        if edcs != self._edcs:
            self._edcs, touched = edcs, list(graph.edges)
        live: list[Any] = [ends(edge) for edge in touched if edge in graph.edges]
        high = [edge for edge in live if self._weight(*edge)]
        high += [(u, v) for u in shift if shift[u] > 0 for v in self._used[u]]
        low = live + [(u, v) for u in shift if shift[u] < 0 for v in graph.neighbours(u)]
        if not edcs.weighted:
            low = [edge for edge in low if not self._weight(*edge)]
        state = spec.Subgraph(edcs.beta, edcs.beta_minus, False, degree=self._degree)
        state.used, state.unused = high, low
        for contract in spec.p1, spec.p2:
            if reading := contract.broken(state):
                raise self._failure(contract, reading)
        return [spec.inside_g.id, *[spec.p1.id] * bool(high), *[spec.p2.id] * bool(low)]

    def _weight(self, u: Vertex, v: Vertex) -> int:
        return self._used[u].get(v, 0) if u in self._used else 0

    def _reweigh(self, weights: Mapping[Any, int]) -> Counter[Any]:
        """Returns by how much each degree changed."""
        shift: Counter[Any] = Counter()
        for edge, weight in weights.items():
            for u, v in ends(edge), ends(edge)[::-1]:
                around = self._used.setdefault(u, {})
                shift[u] += weight - around.pop(v, 0)
                if weight:
                    around[v] = weight
        self._degree.update(shift)
        return shift

    def _failure(self, contract: Contract, reading: Reading) -> Failure:
        edge = between(*reading.witness)
        u, v = ends(edge)
        state = "used" if self._weight(u, v) else "unused"
        limit = "> β" if contract is spec.p1 else "< β⁻"
        message = (
            f"the {state} edge {edge} has degree {self._degree[u]} + {self._degree[v]} = "
            f"{reading.value} {limit} = {reading.bound}"
        )
        witness = {"edge": edge, "used_at_left": self._around(u), "used_at_right": self._around(v)}
        return Failure(contract, message, witness, reading.value, reading.bound)

    def _around(self, u: Vertex) -> list[Any]:
        """The used edges at a vertex; with weights, as (left, right, weight)."""
        weighted = self._edcs is not None and self._edcs.weighted
        return in_order(
            (*between(u, v), weight) if weighted else between(u, v)
            for v, weight in self._used.get(u, {}).items()
        )
