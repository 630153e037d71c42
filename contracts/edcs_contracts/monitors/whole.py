"""The monitor of what spans the layers: the ratios to μ(G), the edge bound and the total work."""

from typing import Any

from edcs_contracts import spec
from edcs_contracts.contract import Edge
from edcs_contracts.ledger import HardCase, Ledger
from edcs_contracts.maximum import Maximum
from edcs_contracts.monitors.monitor import Monitor
from edcs_contracts.monitors.orientation import arcs_of
from edcs_contracts.records import Outcome

_FEWEST_UPDATES_BETWEEN_AUDITS = 64


class WholeMonitor(Monitor):
    contracts = (
        *(spec.subgraph_ratio, spec.ratio, spec.edge_bound, spec.rebuild, spec.update_work),
        *(spec.one_graph, spec.ends),
    )

    def __init__(self, ledger: Ledger, whole: Any) -> None:
        super().__init__(ledger)
        self.graph = Maximum(whole.edges())
        self.state = spec.Totals(sum(1 for _ in whole.edges()), whole.resizes)
        self._until_audit = _FEWEST_UPDATES_BETWEEN_AUDITS
        self._instances = whole.instances

    def audit_all(self, whole: Any) -> None:
        """Every layer of every instance, and then the whole."""
        for instance in whole.instances:
            for layer in instance.orientation, instance.subgraph, instance.matching:
                (layer.monitor or layer.monitor_for(self.ledger)).audit(layer)
        if not self.ledger.broken:
            self.audit(whole)

    def audit(self, whole: Any) -> None:
        serving = whole.serving
        graphs = spec.Graphs(
            dict.fromkeys(self.graph.edges()),
            dict.fromkeys(arcs_of(serving.orientation.owned)),
            {arc: serving.subgraph.weight(*arc) for arc in serving.subgraph.arcs()},
            dict.fromkeys(serving.matching.edges()),
        )
        self.ledger.check(spec.one_graph, graphs)
        if self.ledger.broken:
            return
        monitor = serving.matching.monitor
        self._check_ratios(whole, monitor.mu() if monitor else Maximum(graphs.searched).solve())

    def _check_ratios(self, whole: Any, mu_h: int) -> None:
        sizes = spec.Sizes(self.graph.solve(), mu_h, len(whole.serving.matching.right_of))
        self.ledger.check(spec.subgraph_ratio, sizes, whole.subgraph_ratio)
        self.ledger.check(spec.ratio, sizes, whole.ratio)

    def _follow(self, whole: Any, edge: Edge, record: Outcome) -> None:
        state, ledger, is_present = self.state, self.ledger, edge in self.graph
        (self.graph.delete if is_present else self.graph.insert)(*edge)
        state.edges += -1 if is_present else 1
        state.edge_bound, state.allowed = whole.edge_bound, 0
        # A rebuild does no work in the update that begins it, but does in the one that ends it.
        for instance in self._instances:
            for layer in instance.orientation, instance.subgraph, instance.matching:
                state.allowed += layer.monitor.allowed
                layer.monitor.allowed = 0
        self._instances = whole.instances
        ledger.check(spec.edge_bound, state, record)
        if record.background:
            ledger.check(spec.rebuild, state, record)
            ledger.reached[HardCase.REBUILT] += record.switched
        ledger.check(spec.update_work, state, record)
        ledger.certified(spec.ends)

    def _check_nearby(self, whole: Any, edge: Edge, record: Outcome) -> None:
        matching = whole.serving.matching
        # M bounds μ(H) from below, and as a rule that and a cover of G settle both ratios.
        size = len(matching.right_of)
        highest = min(
            size * r.numerator // r.denominator for r in (whole.ratio, whole.subgraph_ratio)
        )
        if self.graph.at_most(highest):
            self.ledger.certified(spec.subgraph_ratio)
            self.ledger.certified(spec.ratio)
        else:
            self._check_ratios(whole, matching.monitor.mu())
        self._until_audit -= 1
        if record.switched or not self._until_audit:
            self._until_audit = max(_FEWEST_UPDATES_BETWEEN_AUDITS, 4 * self.state.edges)
            self.audit_all(whole)
