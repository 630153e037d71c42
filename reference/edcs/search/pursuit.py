"""Many seeded hunts toward one goal. The result depends on their number, not on the workers'."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import count, islice
from typing import Any

from edcs.search.goal import Goal, Searched, played, shrunk
from edcs.search.workers import run_tasks
from edcs.settings import whole_number
from edcs.subject import Settings, build
from edcs.traces.update import Update

TRACES_PER_TASK = 30
USUAL_TASKS = 8


@dataclass(frozen=True)
class Counterexample:
    """A trace, with the settings under which `edcs run` replays it."""

    updates: tuple[Update, ...]
    settings: Settings
    message: str


@dataclass(frozen=True)
class Outcome:
    """The first failure, shrunk; or else the trace of the highest value, shrunk; or neither."""

    searched: Searched
    stopped: str | None  # "interrupted" or "out of time", if not all tasks were done
    settings: Settings
    updates: tuple[Update, ...] = ()
    counterexample: Counterexample | None = None
    claims: tuple[str, ...] = ()
    value: Any = None


def task_seeds(seed: int, tasks: int | None, seconds: float | None) -> Iterator[int]:
    """One for each task. With a time budget and no number of tasks, they do not end."""
    whole_number("seed", seed, 0)
    whole_number("tasks", tasks, 1)
    return islice(count(seed * 10**15), tasks or (None if seconds else USUAL_TASKS))


def pursue(
    goal: Goal,
    fixed: list[Settings],
    *,
    seed: int = 0,
    tasks: int | None = None,
    seconds: float | None = None,
    executor: Executor | None = None,
    progress: Callable[[Searched], None] = lambda _: None,
) -> Outcome:
    """Hunt until something fails. The tasks take their fixed settings from `fixed`, in turn."""
    from edcs.search.machine import Findings, hunt  # needs Hypothesis

    for settings in fixed:
        build(settings)  # bad settings are refused before any worker starts
    so_far = Searched()

    def tell(findings: Findings) -> None:
        so_far.add(findings.searched)
        progress(so_far)

    campaign = run_tasks(
        (
            partial(hunt, goal, fixed[i % len(fixed)], each, TRACES_PER_TASK)
            for i, each in enumerate(task_seeds(seed, tasks, seconds))
        ),
        executor,
        seconds=seconds,
        enough=lambda findings: findings.failure is not None,
        progress=tell,
    )
    searched = Searched()
    for findings in campaign.results:
        searched.add(findings.searched)
    failed = [each for each in campaign.results if each.failure]
    valued = [each for each in campaign.results if each.value is not None]
    if not failed and not valued:
        return Outcome(searched, campaign.stopped, fixed[0])

    best = failed[0] if failed else max(valued, key=lambda each: each.value)
    game = played(goal, best.settings, shrunk(goal, best.settings, best.updates))
    updates = tuple(game.updates if best.failure else game.updates[: game.best_at])
    # Only a goal that is not deterministic fails once and then passes; it still failed.
    if failure := game.failure or best.failure:
        counterexample = Counterexample(updates, best.settings, failure.message)
        return Outcome(
            searched, campaign.stopped, best.settings, updates, counterexample, failure.claims
        )
    return Outcome(searched, campaign.stopped, best.settings, updates, value=game.best)
