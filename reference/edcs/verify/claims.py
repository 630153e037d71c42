"""All four kinds of evidence on the reference's own contracts, gathered claim by claim."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from importlib.util import find_spec
from time import monotonic

from edcs.errors import MissingExtraError
from edcs.search.goal import Failure, Game, Goal, Searched
from edcs.search.pursuit import pursue
from edcs.search.workers import run_tasks
from edcs.subject import Settings
from edcs.verify.evidence import Evidence, Status, Task
from edcs.verify.faults import named
from edcs_contracts import CONTRACTS
from edcs_contracts.lemmas import LEMMAS, check_lemmas

TOOLS = ("z3", "crosshair", "exhaustive", "hypothesis")

_VARIANTS: list[Settings] = [
    {},
    {"algorithm": "arboricity"},
    {},
    {"orientation": "degree"},
]


@dataclass(frozen=True)
class Claim:
    id: str
    status: Status
    evidence: tuple[Evidence, ...]  # the strongest first


@dataclass(frozen=True)
class Verification:
    claims: list[Claim]
    evidence: list[Evidence]
    searched: Searched
    unfinished: int  # tasks other than hunts that time or Ctrl-C cut off
    stopped: str | None


class _ContractsAndLemmas(Goal):
    def last_look(self, game: Game) -> Failure | None:
        state = game.matching.snapshot()
        readings = check_lemmas(
            state.edges,
            state.subgraph,
            state.beta,
            state.beta_minus,
            weighted=state.bucket_width is None,
        )
        game.checks.update(readings.keys())
        for name, reading in readings.items():
            if not LEMMAS[name].holds(reading):
                return Failure((name,), f"{name} fails after the last update: {reading}")
        return None


def verify(
    *,
    tools: tuple[str, ...] = TOOLS,
    seed: int = 0,
    tasks: int | None = None,
    seconds: float | None = None,
    quick: bool = False,
    fault: str | None = None,
    executor: Executor | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Verification:
    """With `seconds`, the first three tools get a matching effort and Hypothesis the time left.

    Only Hypothesis is run on a seeded `fault`.
    """
    for module, package in ("hypothesis", "Hypothesis"), ("z3", "Z3"), ("crosshair", "CrossHair"):
        if find_spec(module) is None:
            raise MissingExtraError("verify", package)
    variants: list[Settings] = _VARIANTS if fault is None else [named(fault).settings]
    start = monotonic()
    planned = [] if fault else list(_tasks(tools, 0 if quick else _effort(seconds)))
    campaign = run_tasks(
        planned,
        executor,
        seconds=seconds and (0.8 if "hypothesis" in tools else 1) * seconds,
        progress=lambda done: progress(f"{done.tool}: {done.name}: {done.status.value}"),
    )
    evidence, searched = list(campaign.results), Searched()
    stopped: str | None = campaign.stopped
    if "hypothesis" in tools and stopped != "interrupted":
        outcome = pursue(
            _ContractsAndLemmas(),
            variants,
            seed=seed,
            tasks=2 if quick and tasks is None else tasks,
            seconds=seconds and max(seconds - (monotonic() - start), 1e-3),
            executor=executor,
            progress=lambda so_far: progress(f"hypothesis: {so_far.traces:,} traces"),
        )
        searched, stopped = outcome.searched, outcome.stopped or stopped
        evidence += _searched_evidence(searched)
        if example := outcome.counterexample:
            evidence.append(
                Evidence(
                    "hypothesis",
                    "hunt",
                    outcome.claims,
                    Status.REFUTED,
                    example.message,
                    {},
                    example,
                )
            )
    return Verification(
        _claims(evidence), evidence, searched, len(planned) - len(campaign.results), stopped
    )


def _effort(seconds: float | None) -> int:
    return 1 if seconds is None else (seconds >= 90) + (seconds >= 900)


def _tasks(tools: tuple[str, ...], effort: int) -> Iterator[Task]:
    from edcs.verify.exhaustive.tasks import tasks as exhaustive
    from edcs.verify.models.tasks import tasks as z3
    from edcs.verify.symbolic.tasks import tasks as crosshair

    for tool, tasks in ("z3", z3), ("crosshair", crosshair), ("exhaustive", exhaustive):
        if tool in tools:
            yield from tasks(effort)


def _searched_evidence(searched: Searched) -> list[Evidence]:
    """A claim counts as searched only if some trace exercised it."""
    return [
        Evidence(
            "hypothesis", "hunt", (name,), Status.SEARCHED, f"{checks:,} checks", {"checks": checks}
        )
        for name, checks in searched.checks.items()
        if checks
    ]


def _claims(evidence: list[Evidence]) -> list[Claim]:
    from edcs.verify.symbolic.tasks import KERNELS

    rank = list(Status).index
    claims = []
    for name in dict.fromkeys(
        [*CONTRACTS, *LEMMAS, *KERNELS, *(n for e in evidence for n in e.claims)]
    ):
        found = sorted((e for e in evidence if name in e.claims), key=lambda e: rank(e.status))
        claims.append(Claim(name, found[0].status if found else Status.UNKNOWN, tuple(found)))
    return claims
