"""What one task of `edcs verify` found out. The kinds of knowledge are kept apart."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import TypeAlias

from edcs.search.pursuit import Counterexample

_IN_COQ = """
edcs.ratio orientation.owner orientation.load orientation.flips edcs.subgraph edcs.degrees edcs.P1
edcs.P2 edcs.changes update.ends path.alternating path.simple path.length buckets.informed
buckets.estimate buckets.window buckets.pick buckets.failed-search buckets.repair buckets.margin
matching.valid matching.ratio update.ratio
"""
THEOREMS = {name: name.replace(".", "_").replace("-", "_") for name in _IN_COQ.split()}
"""The theorem in proofs_notes/coq/Spec.v that proves each of a model. It is no evidence here."""


class Status(Enum):
    """From the strongest to the weakest. A refutation outranks them all."""

    REFUTED = "refuted"
    PROVED = "proved"  # for all inputs, of the code or of a stated model
    EXHAUSTIVE = "exhaustive"  # every case up to a stated size
    SEARCHED = "searched"  # exercised, with nothing found
    UNKNOWN = "unknown"  # timed out, or never exercised


@dataclass(frozen=True)
class Evidence:
    tool: str  # "hypothesis", "crosshair", "exhaustive", "meter" or "z3"
    name: str
    claims: tuple[str, ...]  # the ids of just those claims of which `status` is true
    status: Status
    detail: str  # the size, the model, or what went wrong; no timings, so that output repeats
    figures: Mapping[str, int] = field(default_factory=dict)  # such as states and transitions
    counterexample: Counterexample | None = None
    premises: tuple[str, ...] = ()  # the claims that a proof takes as given

    @property
    def of(self) -> str:
        """What the status is true of."""
        return "model" if self.tool == "z3" else "code"


Task: TypeAlias = Callable[[], Evidence]
"""Independent of all others, and picklable: a `partial` of a module's function."""
