"""That H is an EDCS of G: H ⊆ G, P1 and P2."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from edcs.oracle.answers import Edcs
from edcs.oracle.checks.graph import Edge, Graph, Node, between, in_order
from edcs.oracle.failure import Failure
from edcs.oracle.protocol import end_keys
from edcs_contracts import spec
from edcs_contracts.contract import Contract, Reading


class SubgraphCheck:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._edcs: Edcs | None = None
        self.used: defaultdict[Node, dict[Any, int]] = defaultdict(dict)  # neighbour → weight
        self.degree: Counter[Any] = Counter()

    def follow(self, updated: Iterable[Edge], weights: Mapping[Any, int], edcs: Edcs) -> list[str]:
        """Apply new weights and check. Returns the contracts that had an edge to look at."""
        graph, used = self._graph, self.used
        shift = self._reweigh(weights)
        touched = {edge: graph.ends(edge) for edge in (*updated, *weights)}
        for edge, (u, v) in touched.items():
            if v in used[u] and edge not in graph.edges:
                message = f"the edge {edge} is in the subgraph, but not in the graph"
                witness = {"dead_edge": edge, "graph": in_order(graph.edges)}
                raise Failure(spec.inside_g, message, witness)

        if edcs != self._edcs:
            self._edcs, touched = edcs, {edge: graph.ends(edge) for edge in graph.edges}
        live = [ends for edge, ends in touched.items() if edge in graph.edges]
        high = [(u, v) for u, v in live if v in used[u]]
        high += [(u, v) for u in shift if shift[u] > 0 for v in used[u]]
        low = live + [(u, v) for u in shift if shift[u] < 0 for v in graph.neighbours(u)]
        if not edcs.weighted:
            low = [(u, v) for u, v in low if v not in used[u]]
        # With weights, `low` has the used edges too, which P2 then covers.
        state = spec.Subgraph(edcs.beta, edcs.beta_minus, False, degree=self.degree)
        state.used, state.unused = high, low
        for contract in spec.p1, spec.p2:
            if reading := contract.broken(state):
                raise self._failure(contract, reading)
        return [spec.inside_g.id, *[spec.p1.id] * bool(high), *[spec.p2.id] * bool(low)]

    def _reweigh(self, weights: Mapping[Any, int]) -> Counter[Any]:
        """Returns by how much each degree changed."""
        shift: Counter[Any] = Counter()
        for edge, weight in weights.items():
            ends = self._graph.ends(edge)
            for u, v in ends, ends[::-1]:
                shift[u] += weight - self.used[u].pop(v, 0)
                if weight:
                    self.used[u][v] = weight
        self.degree.update(shift)
        return shift

    def _failure(self, contract: Contract, reading: Reading) -> Failure:
        edge = between(*reading.witness)
        u, v = self._graph.ends(edge)
        state = "used" if v in self.used[u] else "unused"
        limit = "> β" if contract is spec.p1 else "< β⁻"
        message = (
            f"the {state} edge {edge} has degree {self.degree[u]} + {self.degree[v]} = "
            f"{reading.value} {limit} = {reading.bound}"
        )
        first, second = end_keys(general=u[0] == v[0])
        around = {f"used_at_{first}": self._around(u), f"used_at_{second}": self._around(v)}
        return Failure(contract, message, {"edge": edge, **around}, reading.value, reading.bound)

    def _around(self, u: Node) -> list[Any]:
        """The used edges at a vertex; with weights, as (left, right, weight)."""
        weighted = self._edcs is not None and self._edcs.weighted
        return in_order(
            (*between(u, v), weight) if weighted else between(u, v)
            for v, weight in self.used[u].items()
        )
