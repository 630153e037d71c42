"""What the page plots against a bound."""

from typing import NamedTuple

from edcs_contracts import spec
from edcs_contracts.contract import Contract


class Quantity(NamedTuple):
    contract: Contract
    title: str
    meaning: str
    unseen: str = "No update has a reading."


RATIO = Quantity(
    spec.ratio, "Ratio", "μ(G)/|M|, with μ exact", "The graph was empty at every sample."
)
LOAD = Quantity(spec.load, "Load", "most edges that one vertex owns")
FLIPS = Quantity(spec.flips, "Flips", "edges that change owner")
PATH = Quantity(
    spec.path_length,
    "Path length",
    "edges on an alternating path",
    "No alternating path was walked.",
)
ESTIMATE = Quantity(
    spec.estimate,
    "Estimate error",
    "an estimate against the true degree",
    "No estimate of an unused edge was checked.",
)
CHANGES = Quantity(spec.changes, "Changes to H", "edges, or units of weight, moved")
WORK = Quantity(spec.update_work, "Work", "counted steps, rebuilding included")

QUANTITIES = (RATIO, LOAD, FLIPS, PATH, ESTIMATE, CHANGES, WORK)
