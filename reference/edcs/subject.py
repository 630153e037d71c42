"""The thing under test: the reference with given settings, or one of its seeded faults."""

from collections.abc import Mapping
from inspect import signature
from typing import Any, TypeAlias

from edcs.algorithm.instance import Layers
from edcs.algorithm.matching.sliced import SlicedMatching
from edcs.algorithm.orientation.arboricity import ArboricityOrientation
from edcs.algorithm.orientation.base import ScanningOrientation
from edcs.algorithm.subgraph.bucketed import BucketedSubgraph
from edcs.algorithm.subgraph.weighted import WeightedSubgraph
from edcs.algorithm.whole import Whole
from edcs.dynamic_matching import DynamicMatching
from edcs.errors import ParameterError
from edcs.traces.update import Update
from edcs.update_record import UpdateRecord

Settings: TypeAlias = Mapping[str, Any]
"""Keywords of `DynamicMatching`, and perhaps "fault": as a trace stores them."""

_KEYWORDS = frozenset(signature(DynamicMatching).parameters)
_SLOTS: dict[str, type] = {
    "orientation": ScanningOrientation,
    "bucketed": BucketedSubgraph,
    "arboricity": ArboricityOrientation,
    "weighted": WeightedSubgraph,
    "matching": SlicedMatching,
    "whole": Whole,
}


def build(settings: Settings, **overrides: Any) -> DynamicMatching:
    keywords = {**settings, **overrides}
    fault = keywords.pop("fault", None)
    if unknown := sorted(keywords.keys() - _KEYWORDS):
        raise ParameterError(f"there is no setting {unknown[0]!r}")
    if fault is None:
        return DynamicMatching(**keywords)
    from edcs.verify.faults import named

    return _Swapped(named(fault).layer, keywords)


class _Swapped(DynamicMatching):
    """The reference, with this class in place of the one that it extends."""

    def __init__(self, layer: type, keywords: dict[str, Any]) -> None:
        slot: dict[str, Any] = {
            name: layer for name, base in _SLOTS.items() if issubclass(layer, base)
        }
        self.layers = Layers(**slot)
        needed = algorithm_of(layer)
        if needed and keywords.setdefault("algorithm", needed) != needed:
            raise ParameterError(f"{layer.__name__} is a part of the {needed} algorithm")
        super().__init__(**keywords)


def algorithm_of(layer: type) -> str | None:
    """The algorithm that runs this class; None if both do."""
    if issubclass(layer, ArboricityOrientation | WeightedSubgraph):
        return "arboricity"
    return "general" if issubclass(layer, ScanningOrientation | BucketedSubgraph) else None


def apply(matching: DynamicMatching, update: Update) -> UpdateRecord:
    operation = matching.insert if update.op == "insert" else matching.delete
    return operation(update.left, update.right)


def admission_threshold(matching: DynamicMatching) -> int:
    """The edge degree from which a new edge is left out of H."""
    return matching.parameters.beta_minus + 2 * (matching.parameters.width or 0)
