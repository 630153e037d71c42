import io
import random

import pytest

KINDS = [
    (layout, field, symmetry)
    for layout in ("coordinate", "array")
    for field in ("real", "double", "integer", "unsigned-integer", "complex", "pattern")
    for symmetry in ("general", "symmetric", "skew-symmetric", "hermitian")
    if (layout, field) != ("array", "pattern")
    and (field, symmetry) != ("unsigned-integer", "skew-symmetric")
]
VALUES = {
    "real": ["0", "-0.0", "1.5", "-2e-3", "nan"],
    "double": ["0.0", "1e300"],
    "integer": ["0", "-1", "7"],
    "unsigned-integer": ["0", "7"],
    "complex": ["0 0", "0 1.5", "2 0"],
    "pattern": [""],
}


def matrix(layout, field, symmetry, rng):
    rows = rng.randint(2, 5)
    columns = rng.randint(1, 5) if symmetry == "general" else rows
    cells = [
        (i, j)
        for j in range(1, columns + 1)
        for i in range(1, rows + 1)
        if symmetry == "general" or i - j >= (symmetry == "skew-symmetric")
    ]
    if layout == "array":
        body = [f"{rows} {columns}", *(rng.choice(VALUES[field]) for _ in cells)]
    else:
        cells = rng.sample(cells, rng.randint(1, len(cells)))
        body = [f"{rows} {columns} {len(cells)}"]
        body += [f"{i} {j} {rng.choice(VALUES[field])}".strip() for i, j in cells]
    return "\n".join([f"%%MatrixMarket matrix {layout} {field} {symmetry}", "% note", *body, ""])


@pytest.mark.parametrize("kind", KINDS, ids=" ".join)
def test_the_edges_are_the_entries_that_scipy_sees(read, kind):
    mmread = pytest.importorskip("scipy.io").mmread
    coo_array = pytest.importorskip("scipy.sparse").coo_array
    rng = random.Random(0)
    for _ in range(6):
        text = matrix(*kind, rng)
        theirs = coo_array(mmread(io.BytesIO(text.encode())))
        got = read(text)
        assert sorted(got.edges) == sorted(zip(theirs.row + 1, theirs.col + 1, strict=True)), text
        assert got.said == ("" if got.edges else "the file holds no edges")


def test_a_huge_size_costs_nothing(read):
    n = 10**12
    got = read(f"%%MatrixMarket matrix array real symmetric\n{n} {n}\n0\n1D+00\n")
    assert got.edges == [(2, 1), (1, 2)] and "it may be cut short" in got.said
    assert read(f"%%MatrixMarket matrix array real general\n0 {n}\n").edges == []


def test_lenient_spellings_and_doubts(read):
    got = read("%matrixmarket MATRIX Coordinate Pattern Symmetric\n2 2 1\n1 2 5\n2 1\n")
    assert (got.edges, got.trace.repeated) == ([(1, 2), (2, 1)], 2)
    assert "line 2: the header counts 1 entries, but the file has 2" in got.said
    assert "line 3: the banner allows 2 columns" in got.said


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("matrix coordinate real\n", "line 1: expected a banner"),
        ("vector coordinate real general\n", "line 1: expected matrix, found 'vector'"),
        ("matrix coordinate real upper\n", "found 'upper'"),
        ("matrix array pattern general\n", "cannot be 'pattern'"),
        ("matrix array real general\n", "no size"),
        ("matrix coordinate real general\n2 2\n", "line 2: expected the size"),
        ("matrix coordinate real symmetric\n2 3 0\n", "line 2: a symmetric matrix is square"),
        ("matrix coordinate real general\n2 2 1\n0 1 1\n", "line 3: entry (0, 1) lies outside"),
        ("matrix coordinate real general\n2 2 1\n1 3 1\n", "line 3: entry (1, 3) lies outside"),
        ("matrix coordinate real general\n2 2 1\n1 1", "may be cut short"),
        ("matrix array real general\n1 1\n1\n1\n", "line 4: the array is full"),
        ("matrix array real general\n2 1\n1 1\n", "line 3: expected an entry of 1 number"),
        ("matrix array real general\n1 1\n0,5\n", "line 3: expected a number"),
    ],
)
def test_refusals(refusal, rest, cause):
    assert cause in refusal("%%MatrixMarket " + rest)


@pytest.mark.parametrize(
    ("field", "rest"),
    [
        ("pattern", "%3 3 2\n2 1\n3 2\n"),
        ("real", "% 3 3 2\n2 1 0.5\n3 2 1\n"),
        ("integer", "% 3 3 2\n2 1 1\n3 2 1\n"),
        ("integer", "% 3 3 2\n3 3 2\n2 1 1\n3 2 1\n"),
        ("integer", "% 2024 3 1\n3 3 2\n2 1 1\n3 2 1\n"),
        ("pattern", "3,3,2\n2,1\n3,2\n"),
    ],
)
def test_the_size_may_stand_in_a_comment(read, field, rest):
    got = read(f"%%MatrixMarket matrix coordinate {field} general\n{rest}")
    assert (got.edges, got.said) == ([(2, 1), (3, 2)], "")


def test_a_matrix_read_as_a_table_is_reported(read):
    text = "%%MatrixMarket matrix coordinate real symmetric\n3 3 1\n2 1 5\n"
    assert "Matrix Market file" in read(text, format="edges").said
