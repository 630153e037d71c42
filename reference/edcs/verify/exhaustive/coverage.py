"""Which contracts a run put to the test, as opposed to checking where nothing could fail."""

from edcs_contracts import spec
from edcs_contracts.ledger import HardCase, Ledger

_IDLE_WITHOUT = {
    spec.flips: HardCase.FLIP,
    spec.estimate: HardCase.STALE,
    spec.repair: HardCase.PASSED_OVER,
    spec.deadline: HardCase.SLICED,
}


def exercised(ledger: Ledger) -> tuple[str, ...]:
    """The ids of the contracts that were checked, with the hard case that they speak of."""
    return tuple(
        each.id
        for each in spec.CONTRACTS.values()
        if each in ledger.tallies
        and ledger.tallies[each].checks
        and (each not in _IDLE_WITHOUT or ledger.reached[_IDLE_WITHOUT[each]])
    )
