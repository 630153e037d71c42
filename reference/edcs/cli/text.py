"""Numbers and tables, for people and for JSON."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from edcs_contracts import CONTRACTS, Contract
from edcs_contracts.ledger import HardCase, Ledger, Tally


def number(value: int | float | Fraction) -> str:
    """
    >>> number(12595), number(Fraction(13, 8))
    ('12,595', '1.625')
    """
    return f"{int(value):,}" if value == int(value) else f"{float(value):.4g}"


def table(header: Sequence[str], rows: Sequence[Sequence[str]], align: str) -> str:
    """Columns under a header. `align` has a "<" or a ">" for each."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join(
        "  ".join(f"{c:{a}{w}}" for c, a, w in zip(row, align, widths, strict=True)).rstrip()
        for row in (header, *rows)
    )


def ledger_tables(ledger: Ledger) -> str:
    """How often each contract was checked and how near it came to failing; and the hard cases."""
    rows = [
        _row(each, ledger.tallies[each]) for each in CONTRACTS.values() if each in ledger.tallies
    ]
    reached = ledger.reached
    cases = [(case.value, number(reached[case]) if reached[case] else "never") for case in HardCase]
    contracts = table(("contract", "checks", "worst", "", "bound", ""), rows, "<>><<<")
    return f"{contracts}\n\n{table(('hard case', 'reached'), cases, '<>')}"


def _row(contract: Contract, tally: Tally) -> tuple[str, ...]:
    start = contract.id, number(tally.checks)
    if tally.worst is None:
        return *start, "", "", "", "" if tally.checks else "never exercised"
    holds = contract.holds((tally.worst, tally.bound, None))
    sign = ("≥<" if contract.at_least else "≤>")[not holds]
    return *start, number(tally.worst), sign, number(tally.bound), "" if holds else "VIOLATED"


def as_json(value: Any) -> str:
    """Fractions become numbers."""
    return json.dumps(
        value, indent=2, default=lambda x: float(x) if type(x) is Fraction else repr(x)
    )
