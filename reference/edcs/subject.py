"""The thing under test: the reference with given settings, a seeded fault, or a user's variant.

>>> build({"fault": "no-lighter", "contracts": "edcs.P1,edcs.P2"}).parameters.beta
36
"""

from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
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
from edcs.miniatures import SCHEDULE, GrowingWhole, SlowMatching
from edcs.traces.update import Update
from edcs.update_record import UpdateRecord
from edcs.user_code import FromFile
from edcs_contracts import CONTRACTS, Contract

Settings: TypeAlias = Mapping[str, Any]
"""Keywords of `DynamicMatching`, and perhaps these:

fault: the name of a seeded fault.
variant: a subclass of one layer, or of `DynamicMatching`. It is code, so no trace stores it.
contracts: the only ids to check, as a list or with commas between.
growing_width: ℓ follows the edge bound as if that were far higher.
slow_motion: the matching takes a few steps at a time, with k ≤ 2, and is not held to its schedule.
"""

_KEYWORDS = frozenset(signature(DynamicMatching).parameters)
_SLOTS: dict[str, tuple[type, str | None]] = {
    "orientation": (ScanningOrientation, "general"),
    "bucketed": (BucketedSubgraph, "general"),
    "arboricity": (ArboricityOrientation, "arboricity"),
    "weighted": (WeightedSubgraph, "arboricity"),
    "matching": (SlicedMatching, None),
    "whole": (Whole, None),
}
"""Each field of `Layers`, with its base class and the one algorithm that runs it, if not both."""


def build(settings: Settings, **overrides: Any) -> DynamicMatching:
    keywords = {**settings, **overrides}
    base, layers = _classes(keywords.pop("fault", None), keywords.pop("variant", None))
    if keywords.pop("growing_width", None):
        layers = replace(layers, whole=layers.whole or GrowingWhole)
    aside = []
    if keywords.pop("slow_motion", None) and layers.matching is SlicedMatching:
        layers, aside = replace(layers, matching=SlowMatching), list(SCHEDULE)
    contracts = keywords.pop("contracts", None)
    if keywords.keys() & {"graphs", "updates"}:
        raise ParameterError(
            "this is a trace for `edcs judge`, whose settings the reference does not take"
        )
    if unknown := sorted(keywords.keys() - _KEYWORDS):
        raise ParameterError(f"there is no setting {unknown[0]!r}")
    if (needed := algorithm_of(settings)) and keywords.setdefault("algorithm", needed) != needed:
        raise ParameterError(f"this fault or variant is in the {needed} algorithm")
    matching = base.__new__(base)
    matching.layers = layers
    base.__init__(matching, **keywords)
    if contracts:
        names = str(contracts).split(",") if not isinstance(contracts, list | tuple) else contracts
        held = set(map(contract_named, names))
        aside += [each for each in CONTRACTS.values() if each not in held]
    if aside:
        matching.ledger.set_aside(aside)
    return matching


def build_layers(settings: Settings, layers: Layers | None = None) -> Whole:
    """The unchecked algorithm without labels, for a tool that brings its own vertices."""
    like = build(settings, checks="off")
    layers, alpha = layers or like.layers, settings.get("arboricity")
    return (layers.whole or Whole)(layers, like.parameters, alpha, settings.get("max_edges"), None)


def algorithm_of(settings: Settings) -> str | None:
    """The one algorithm that runs the layers which a fault or a variant swaps, if not both."""
    layers = _classes(settings.get("fault"), settings.get("variant"))[1]
    swapped = (slot for slot in _SLOTS if getattr(layers, slot) != getattr(Layers(), slot))
    needed = {_SLOTS[slot][1] for slot in swapped}
    return needed.pop() if len(needed) == 1 else None


def contract_named(name: str) -> Contract:
    if name not in CONTRACTS:
        near = " or ".join(get_close_matches(str(name), CONTRACTS, 2))
        cure = f"did you mean {near}?" if near else "`edcs contracts` lists them"
        raise ParameterError(f"there is no contract {name!r}; {cure}")
    return CONTRACTS[name]


def apply(matching: DynamicMatching, update: Update) -> UpdateRecord:
    operation = matching.insert if update.op == "insert" else matching.delete
    return operation(update.left, update.right)


def admission_threshold(matching: DynamicMatching) -> int:
    """The edge degree from which a new edge is left out of H."""
    return matching.parameters.beta_minus + 2 * (matching.parameters.width or 0)


def _classes(fault: str | None, variant: Any) -> tuple[type[DynamicMatching], Layers]:
    if fault is not None:
        from edcs.verify.faults import named

        if variant is not None:
            raise ParameterError("give a fault or a variant, not both")
        variant = named(fault).layer
    if variant is None:
        return DynamicMatching, DynamicMatching.layers
    cls = variant.value if isinstance(variant, FromFile) else variant
    if isinstance(cls, type):
        if issubclass(cls, DynamicMatching):
            return cls, cls.layers
        swapped: dict[str, Any] = {
            s: cls for s, (base, _) in _SLOTS.items() if issubclass(cls, base)
        }
        if swapped:
            return DynamicMatching, Layers(**swapped)
    name = getattr(cls, "__name__", cls)
    raise ParameterError(
        f"the variant {name!r:.60} is no subclass of DynamicMatching, or of one of its layers"
    )
