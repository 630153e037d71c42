"""What one task of `edcs verify` found out. The kinds of knowledge are kept apart."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import TypeAlias

from edcs.search.pursuit import Counterexample


class Status(Enum):
    """From the strongest to the weakest. A refutation outranks them all."""

    REFUTED = "refuted"
    PROVED = "proved"  # for all inputs, of the code or of a stated model
    EXHAUSTIVE = "exhaustive"  # every case up to a stated size
    SEARCHED = "searched"  # exercised, with nothing found
    UNKNOWN = "unknown"  # timed out, or never exercised


@dataclass(frozen=True)
class Evidence:
    tool: str  # "hypothesis", "crosshair", "exhaustive" or "z3"
    name: str
    claims: tuple[str, ...]  # the ids of just those claims of which `status` is true
    status: Status
    detail: str  # the size, the model, or what went wrong; no timings, so that output repeats
    figures: Mapping[str, int] = field(default_factory=dict)  # such as states and transitions
    counterexample: Counterexample | None = None


Task: TypeAlias = Callable[[], Evidence]
"""Independent of all others, and picklable: a `partial` of a module's function."""
