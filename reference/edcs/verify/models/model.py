"""A small transition system, and the obligation that proves its claim by induction.

>>> from edcs.verify.models.obligation import discharge
>>> x = z3.Int("x")
>>> doubling = Model(
...     "doubling", state=(x,), start=x == 1, invariant=x >= 1,
...     steps={"double": Step((x,), after(x) == 2 * x)}, claim=x != 0,
...     fault=Step((x,), after(x) == x - 1),
... )
>>> discharge(doubling.obligation(), seconds=10).status
'proved'
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import z3

from edcs.verify.models.obligation import Obligation

Term: TypeAlias = Any
"""A Z3 expression. The shipped thresholds take one as readily as an integer."""


def after(variable: Term) -> Term:
    """The variable's value once a step is taken."""
    return z3.Const(f"{variable}'", variable.sort())


class Step:
    """It can be taken whenever its conditions hold, and alters only the variables in `changes`."""

    def __init__(self, changes: tuple[Term, ...], *conditions: Term) -> None:
        self._changes, self._conditions = {str(each) for each in changes}, conditions

    def formula(self, state: tuple[Term, ...]) -> Term:
        kept = [after(each) == each for each in state if str(each) not in self._changes]
        return z3.And(*self._conditions, *kept)


@dataclass(frozen=True, eq=False)
class Model:
    """Variables outside `state` are parameters. `start` says what values they may take."""

    name: str
    state: tuple[Term, ...]
    start: Term
    steps: Mapping[str, Step]
    invariant: Term
    claim: Term
    fault: Step  # the twin may take this step as well

    def obligation(self) -> Obligation:
        """A first state, or a step from any state with the invariant, has it and the claim."""
        steps = list(self.steps.values())
        goal = self._after(z3.And(self.invariant, self.claim))
        premises, weakened = (self._arrival(steps),), (self._arrival([*steps, self.fault]),)
        return Obligation(self.name, premises, goal, weakened)

    def _arrival(self, steps: list[Step]) -> Term:
        taken = z3.Or(*(step.formula(self.state) for step in steps))
        return z3.Or(self._after(self.start), z3.And(self.invariant, taken))

    def _after(self, formula: Term) -> Term:
        return z3.substitute(formula, *((each, after(each)) for each in self.state))
