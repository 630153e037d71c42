"""The account of a run: how often each contract was checked, and which hard cases came up."""

from collections import Counter
from collections.abc import Callable, Collection
from dataclasses import dataclass
from enum import Enum
from typing import Any

from edcs_contracts.contract import Contract, ContractViolation, Number, Reading
from edcs_contracts.spec import CONTRACTS


class HardCase(Enum):
    """Situations without which a contract holds only because nothing happened."""

    FLIP = "an edge was flipped"
    HEAVY = "a heavy vertex gained load"
    UNUSED = "an edge was left out of H"
    PATH = "an alternating path was walked"
    READMITTED = "a flip brought an edge into H"
    STALE = "an estimate went stale"
    PASSED_OVER = "a repair scan missed an augmentable edge"
    SLICED = "a search went on across updates"
    DIED = "an edge left H during a search"
    REBUILT = "a rebuilt instance took over"


@dataclass(slots=True)
class Tally:
    """One contract's checks, and the reading that came closest to its bound."""

    checks: int = 0
    worst: Number | None = None
    bound: Number = 0


class Ledger:
    """Shared by the monitors of one run. With `full`, they check the whole state every time."""

    def __init__(self, full: bool = False) -> None:
        self.full = full
        self.aside: Collection[Contract] = ()  # the run is not held to these
        self.tallies: dict[Contract, Tally] = {}
        self.reached: Counter[HardCase] = Counter()
        self.broken: dict[Contract, Reading] = {}
        self.allowed = 0  # the sum of the layers' bounds on work, in the update under way
        self.denser_than_stated: Reading | None = None  # arboricity shown, stated, and where
        self.listener: Callable[[Contract, Number, Number], None] | None = None  # of each reading

    def expect(self, *contracts: Contract) -> None:
        """Open a tally for each, so that a contract never exercised still shows."""
        for contract in contracts:
            if contract not in self.aside:
                self.tallies.setdefault(contract, Tally())

    def set_aside(self, contracts: Collection[Contract]) -> None:
        self.aside = contracts
        self.tallies = {each: t for each, t in self.tallies.items() if each not in contracts}

    def check(self, contract: Contract, *about: Any) -> None:
        """Evaluate a contract on a state, and on a step or the books if it speaks of them."""
        if (tally := self.tallies.get(contract)) is None:
            return
        for value, bound, witness in contract.readings(*about):
            tally.checks += 1
            if value != tally.worst or bound != tally.bound or self.listener:
                self._note(contract, tally, value, bound, witness)

    def certified(self, contract: Contract) -> None:
        """Count a check that a certificate settled without the exact value."""
        if contract in self.tallies:
            self.tallies[contract].checks += 1

    def fail(self, contract: Contract, reading: Reading) -> None:
        """Enter a violation that ends the run, even if its contract was set aside."""
        tally = self.tallies.setdefault(contract, Tally())
        tally.checks += 1
        self._note(contract, tally, *reading)

    def add(self, other: "Ledger", times: int = 1) -> None:
        """Take in another run's account."""
        self.reached.update({case: times * count for case, count in other.reached.items()})
        for contract, theirs in other.tallies.items():
            tally = self.tallies.setdefault(contract, Tally())
            tally.checks += times * theirs.checks
            if theirs.worst is not None:
                self._note(contract, tally, theirs.worst, theirs.bound, None)

    def violation(self) -> ContractViolation:
        """The first broken contract in the specification's order, naming the others."""
        first, *others = (each for each in CONTRACTS.values() if each in self.broken)
        violation = ContractViolation(first, self.broken[first])
        violation.also = tuple(each.id for each in others)
        return violation

    def _note(
        self, contract: Contract, tally: Tally, value: Number, bound: Number, witness: Any
    ) -> None:
        if self.listener:
            self.listener(contract, value, bound)
        sign = -1 if contract.at_least else 1
        if sign * value > sign * bound:
            self.broken.setdefault(contract, Reading(value, bound, witness))
        elif tally.worst is not None and sign * value * tally.bound <= sign * tally.worst * bound:
            return
        tally.worst, tally.bound = value, bound
