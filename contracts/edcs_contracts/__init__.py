"""WHAT must hold: the paper's claims, as functions of plain data.

`spec` states the contracts. `monitors` replay a layer's records to get the state that they speak
of, and choose where to look. Nothing here imports `edcs`, so the same contracts guard the
reference and judge other implementations.
"""

from edcs_contracts.contract import Contract, ContractViolation
from edcs_contracts.spec import CONTRACTS

__all__ = ["CONTRACTS", "Contract", "ContractViolation"]
