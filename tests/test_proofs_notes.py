"""The notes keep in step with the contracts, the tests and the paper."""

import re
from pathlib import Path

import pytest

from edcs.verify.faults import FAULTS
from edcs_contracts import CONTRACTS
from edcs_contracts.lemmas import LEMMAS

ROOT = Path(__file__).parent.parent
NOTES = {path.name: path.read_text("utf-8") for path in ROOT.glob("proofs_notes/*.md")}
ROWS = [line.split(" | ") for line in NOTES["README.md"].splitlines() if ".md) |" in line]


def ids_in(text):
    return set(re.findall(r"`([^`]+)`", text))


def test_the_index_names_every_contract_and_no_other():
    assert {name for row in ROWS for name in ids_in(row[-1])} == {*CONTRACTS, *LEMMAS}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row[0].strip("| `"))
def test_a_rows_notes_own_its_contracts(row):
    notes = [NOTES[name] for name in re.findall(r"\]\((.+?)\)", row[-2])]
    for note in notes:
        assert all(
            part in note for part in ("## Statement", "## Proof", "| Code |", "| Evidence |")
        )
    owned = "".join(re.search(r"^\| Contracts \|.*", note, re.M)[0] for note in notes)
    assert ids_in(row[-1]) <= ids_in(owned)


def test_the_tests_and_faults_that_the_notes_name_exist():
    tests = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/**/test_*.py"))
    named = re.findall(r"`(test_\w+)`", "".join(NOTES.values()))
    assert [name for name in named if f"def {name}(" not in tests] == []
    faults = set(re.findall(r"fault `([\w-]+)`", NOTES["errata.md"]))
    assert faults == {name for name in FAULTS if name.startswith("printed-")}


def test_the_index_has_every_claim_of_the_paper():
    paper = ROOT.parent / "shared" / "paper" / "bernstein-stein.tex"
    if not paper.exists():
        pytest.skip("the paper's source is absent")
    labels = set(re.findall(r"\\label\{((?:thm|lem|obs|inv):.+?)\}", paper.read_text("utf-8")))
    assert labels == {label for row in ROWS for label in ids_in(row[0])}
