"""Hypothesis draws the moves of each trial."""

import os
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from edcs.errors import MissingExtraError
from edcs.search.archive import Archive
from edcs.search.choices import Ground
from edcs.search.climb import Climb, Plan
from edcs.search.goal import Goal
from edcs.search.repertoire import MOVES, OPENINGS
from edcs.search.trial import Findings

try:
    import hypothesis
    from hypothesis import strategies as st
except ImportError:
    raise MissingExtraError("explore", "Hypothesis") from None


def _one_of(items: Sequence[Any]) -> st.SearchStrategy[Any]:
    """By coin tosses. Hypothesis mixes the constants of whichever modules are loaded into the
    integers that it draws, so with those, workers would disagree."""
    tosses = st.tuples(*[st.booleans()] * (len(items).bit_length() + 2))
    return tosses.map(lambda bits: items[sum(b << i for i, b in enumerate(bits)) % len(items)])


_PLANS = st.builds(
    lambda opening, moves, count: Plan(opening, moves[:count]),
    _one_of(OPENINGS),
    st.tuples(*[_one_of(MOVES)] * 3),
    _one_of((1, 1, 2, 3)),
)


class _Over(BaseException):
    """Ends the run. Not an `Exception`, or Hypothesis would replay and report it."""


def climb(goal: Goal, ground: Ground, archive: Archive, seed: int) -> Findings:
    """One task. It changes `archive`, and returns what it added."""
    # Hypothesis keeps a cache, by default in the user's working folder.
    folder = os.path.join(tempfile.gettempdir(), "edcs-hypothesis")
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", folder)
    task, errors = Climb(goal, ground, archive, seed), []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=10**6,
        phases=[hypothesis.Phase.generate],
        derandomize=False,
        database=None,
        deadline=None,
        verbosity=hypothesis.Verbosity.quiet,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(_PLANS)
    def try_a_plan(plan: Plan) -> None:
        try:
            task.follow(plan)
        except Exception as error:  # such as a mistake in the user's function
            errors.append(error)
        if errors or task.is_over:
            raise _Over

    with suppress(_Over):
        try_a_plan()
    if errors:
        raise errors[0]
    return task.finish()
