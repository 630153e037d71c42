"""The table in proofs_notes/extremes.md: every numeric bound is within reach."""

import json
import re
import subprocess
import sys
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest

from edcs_contracts import CONTRACTS

NOTES = Path(__file__).parents[2] / "proofs_notes"
ROW = r"(?m)^\| `(\w+\.[\w-]+)` \| .* \| ([\d/]+) \| ([\d/]+) \| `(.*)` \|$"
ROWS = re.findall(ROW, (NOTES / "extremes.md").read_text("utf-8"))


def edcs(*words, given=None):
    command = [sys.executable, "-m", "edcs", *words]
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


@cache
def readings(command):
    kind, name, *rest = command.replace(" -w ", " --algorithm arboricity ").split()
    if kind == "T":
        trace = (NOTES / "traces" / f"{name}.trace").read_bytes()
    else:
        trace = edcs("generate", name, "--size", *rest)
    return json.loads(edcs("run", "-", "--json", given=trace))["contracts"]


@pytest.mark.parametrize(("contract", "value", "bound", "command"), ROWS)
def test_the_command_comes_within_a_factor_of_four(contract, value, bound, command):
    value, bound, read = Fraction(value), Fraction(bound), readings(command)[contract]
    assert (read["worst"], read["bound"]) == pytest.approx((value, bound))
    if contract.endswith((".ratio", ".search")):
        value, bound = value - 1, bound - 1
    assert 0 < max(value, bound) <= 4 * min(value, bound)


def test_every_contract_with_a_bound_has_a_row():
    seen = {name for row in ROWS for name, read in readings(row[-1]).items() if read["bound"]}
    assert seen == {row[0] for row in ROWS}
    checked = {name for row in ROWS for name, read in readings(row[-1]).items() if read["checks"]}
    assert checked == CONTRACTS.keys()
