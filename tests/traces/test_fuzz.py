"""Whatever the bytes, a reader gives legal updates or an `InputError` of one line.

EDCS_FUZZ=20000 makes the search longer.
"""

import os

from hypothesis import example, given, settings
from hypothesis import strategies as st

from edcs.errors import InputError
from edcs.traces.read import FORMATS

SEARCH = settings(max_examples=int(os.environ.get("EDCS_FUZZ", "250")))

FILES = [
    b'edcs trace 1 counted\nsettings {"a": 1}\n+ 1 "b"\n- 1 "b"\nend 2\n',
    b"# 4 3\n1 0 3\n1 2 1\n0 0 3\n",
    b"% bip dynamic\n% 2 1 1\n1 1 +1 5\n1 1 -1 6\n",
    b"%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 1\n2 1 0\n",
    b"%%MatrixMarket matrix array complex skew-symmetric\n2 2\n1 0\n",
    b'Title\nop,left,right,note\n+,ann,"a, b",x\n-,ann,"a, b"\n',
    b"# Nodes: 3 Edges: 2\n3 2\n1 1 1\n2 2 -1\n",
    b"% a path\n3 2 1\n2 7\n1 7 3 8\n2 8\n",
    b"# time src dst\n1::2::3\n2::2::4\n",
    b",a,b\nx,1,0\ny,0,1\n",
    b"ann\ttea\nbob\t7\n",
]
PIECES = [
    *(bytes([byte]) for byte in b' \t\n\r,;|"#%+-017\\{x\0\x1a\xff'),
    *(word.encode() for word in ["-1", "add", "op", "left", "right", "id", "²", "\ufeff", "\x85"]),
    b"9" * 5000,
]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(FORMATS),
        "window": st.integers(1, 3),
        "encoding": st.sampled_from(["latin-1", "utf-16", "shift_jis", "idna"]),
        "minus_one": st.sampled_from(["delete", "insert"]),
        "header": st.booleans(),
        "undirected": st.booleans(),
        "columns": st.lists(st.sampled_from([1, 2, 3, 9, "left", "op"]), min_size=2, max_size=3),
        "separator": st.sampled_from(" ,\t\\-]"),
    },
)


@st.composite
def damaged(draw):
    content = draw(st.sampled_from(FILES))
    for _ in range(draw(st.integers(0, 4))):
        at = draw(st.integers(0, len(content)))
        piece = draw(st.sampled_from([b"", *PIECES]))
        content = content[:at] + piece + content[at + draw(st.integers(0, 4)) :]
    return content


def check(read, content, options):
    try:
        got = read(content, **options)
    except InputError as error:
        assert str(error).isprintable() and "input, line " in str(error)
        return
    live = set()
    for op, *edge in got.updates:
        assert (tuple(edge) in live) == (op == "-")
        live ^= {tuple(edge)}
    assert got.trace.format in FORMATS and got.lines == sorted(got.lines)
    assert all(map(str.isprintable, got.trace.warnings))
    assert got.updates or got.said or got.trace.format == "edcs"


@SEARCH
@given(damaged(), st.just({}) | OPTIONS)
@example(b" bip dynamic\n\t 2 1 1\n1 1 +1 5\n1\t 1 -1 6\n", {})
@example(b'\t""\x01', {})
def test_damaged_files(read, content, options):
    check(read, content, options)


@SEARCH
@given(st.binary() | st.lists(st.sampled_from(PIECES), max_size=40).map(b"".join), OPTIONS)
def test_noise(read, content, options):
    check(read, content, options)


@SEARCH
@given(
    st.lists(
        st.lists(st.sampled_from([*"ab0127+- ", "", "-1", "op", "left", "right"]), max_size=4),
        max_size=6,
    ),
    st.sampled_from(", \t"),
)
def test_no_row_of_a_table_is_lost_in_silence(read, rows, separator):
    text = "".join(separator.join(row) + "\n" for row in rows)
    try:
        got = read(text)
    except InputError:
        return
    filled = [number for number, row in enumerate(rows, 1) if "".join(row).strip()]
    if not got.said and got.lines != filled:
        assert got.lines == filled[1:]  # a header, which has names and no numbers
        assert not {*"0127"} & {*rows[filled[0] - 1]} or {"op", "left"} & {*rows[filled[0] - 1]}
