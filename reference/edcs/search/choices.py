"""The parameters that the search varies: small ones, with which the hard cases come soon."""

from collections.abc import Sequence
from typing import Any

from edcs.subject import Settings

_WIDTHS = (4, 1, 2, 3, 6)
_GAPS = (1, 2, 4, 6, 12, 24)  # β⁻
_WEIGHTED_BETAS = (4, 2, 3, 6, 9, 16, 30)


def choices(name: str, chosen: Settings) -> Sequence[Any]:
    """The values to try for one more setting, given those chosen. None leaves it at its default."""
    if name == "max_edges":
        return (64, None, 400, 36, 100, None, 400, 16)
    is_general = chosen.get("algorithm", "general") == "general"
    if name == "arboricity":
        return (None,) if is_general else (None, 1, 2, 3)
    if "epsilon" in chosen:  # it sets the rest
        return (None,)
    if name == "phases":
        return (4, 5, 8, None)
    if name == "bucket_width":
        fitting = [width for width in _WIDTHS if 6 * width < chosen.get("beta", 99)]
        return fitting if is_general else (None,)
    return [6 * chosen["bucket_width"] + gap for gap in _GAPS] if is_general else _WEIGHTED_BETAS


VARIED = ("max_edges", "arboricity", "phases", "bucket_width", "beta")
"""In the order in which they are chosen."""
