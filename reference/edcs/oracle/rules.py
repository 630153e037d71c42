"""What the user asks of a candidate."""

from fractions import Fraction
from math import isfinite
from typing import NamedTuple, Self

from edcs.errors import ParameterError
from edcs.settings import fraction


class Rules(NamedTuple):
    ratio: Fraction
    maximal: bool = False

    @classmethod
    def of(cls, ratio: object, maximal: bool = False) -> Self:
        # The float 4/3 is a little less than 4/3, and would fail a candidate that is just right.
        if isinstance(ratio, float) and isfinite(ratio):
            near = Fraction(ratio).limit_denominator(10**6)
            ratio = near if float(near) == ratio else ratio
        try:
            exact = fraction("ratio", ratio)
        except ParameterError:
            message = f"the ratio must be a number such as 1, 1.75 or 3/2, not {ratio!r:.80}"
            raise ParameterError(message) from None
        if exact < 1:
            hint = f": write {1 / exact} for {exact}" if exact > 0 else f", not {exact}"
            raise ParameterError(f"the ratio R in μ ≤ R·|M| is at least 1{hint}")
        return cls(exact, maximal)
