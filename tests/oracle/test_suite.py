"""The suite keeps the protocol's promises, and reaches what it is said to reach."""

import pytest

from edcs.oracle.in_process import InProcess
from edcs.oracle.protocol import Requests, encode
from edcs.oracle.rules import Rules
from edcs.oracle.session import Session
from edcs.oracle.suite import suite
from edcs.traces.generate import FAMILIES
from oracle.candidates import Exact, Greedy


def played(candidate, seed, size, oblivious=False):
    session, names = Session(InProcess(candidate), Rules.of(2)), set()
    for case in suite(session, seed, size, oblivious):
        assert session.play([case]) is None
        names.add(case.name.split(",")[0])
    return session.runs, names


@pytest.mark.parametrize("size", [1, 2, 30])
def test_every_request_is_legal(size):
    runs, names = played(Greedy, size, size)
    requests = Requests()
    for start, updates in runs:
        assert start.max_edges <= size
        for request in start, *updates:
            assert requests.read(encode(request)) == request
    assert names > set(FAMILIES)


def test_only_the_seed_and_the_adversaries_vary_it():
    oblivious, names = played(Greedy, 0, 12, oblivious=True)
    assert "delete-matched" not in names
    assert oblivious == played(Exact, 0, 12, oblivious=True)[0]
    assert oblivious != played(Greedy, 1, 12, oblivious=True)[0]
    assert played(Greedy, 0, 12)[0] != played(Exact, 0, 12)[0]
