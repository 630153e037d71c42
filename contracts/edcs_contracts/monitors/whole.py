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


def _promised(instance: Any) -> list[tuple[Any, dict[str, Any]]]:
    p, m = instance.parameters, {"edge_bound": instance.edge_bound}
    layers = [
        (instance.subgraph, {"beta": p.beta, "beta_minus": p.beta_minus}),
        (instance.matching, {"beta": p.beta, "phases": p.phases}),
    ]
    if p.width is None:
        return layers
    return [*layers, (instance.orientation, m), (instance.subgraph, {"width": p.width, **m})]


class WholeMonitor(Monitor):
    contracts = (
        *(spec.subgraph_ratio, spec.ratio, spec.edge_bound, spec.rebuild, spec.update_work),
        *(spec.one_graph, spec.parameters, spec.ends),
    )

    def __init__(self, ledger: Ledger, whole: Any) -> None:
        super().__init__(ledger)
        self.graph = Maximum(whole.edges())
        self.state = spec.Totals(sum(1 for _ in whole.edges()), whole.resizes)
        self._until_audit = _FEWEST_UPDATES_BETWEEN_AUDITS
        self._tuned_for = 0  # the edge bound at which the parameters were last checked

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
        self.ledger.check(spec.parameters, _promised(serving))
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
        state.edge_bound, state.allowed, ledger.allowed = whole.edge_bound, ledger.allowed, 0
        ledger.check(spec.edge_bound, state, record)
        if record.switched or whole.serving.edge_bound != self._tuned_for:
            self._tuned_for = whole.serving.edge_bound
            ledger.check(spec.parameters, _promised(whole.serving))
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
