"""What the oracle concluded, for people and for JSON."""

from collections.abc import Sequence
from typing import Any

from edcs.oracle.counterexample import Counterexample
from edcs.oracle.failure import END, Failure, printable
from edcs.oracle.protocol import Run, fitted
from edcs.oracle.session import Session
from edcs.traces.formats.lines import counted
from edcs.traces.update import renumbered
from edcs_contracts import spec

_LINES = 40  # of a trace; the file has the rest


class Verdict:
    """True if the candidate passed. `str()` gives the report."""

    def __init__(self, session: Session, found: Counterexample | None) -> None:
        self._rules, self._tally, self._played = session.rules, session.tally, session.runs
        self._case = session.case
        self.passed = found is None
        self.updates = sum(len(run.updates) for run in self._played)  # shrinking aside
        self.worst_ratio = None if found else self._tally.worst  # the highest μ/|M|
        self.failure = found.failure if found else None  # at the end of `trace`
        # Each `start` that the failure needs, with its updates. `judge` takes them as traces.
        self.runs = tuple(found.runs) if found else ()
        self.trace = list(self.runs[-1].updates) if found else []
        self.repeatable = found is not None and found.repeatable
        self.minimal = found is not None and found.minimal

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"<Verdict {str(self).splitlines()[0]}>"

    def __str__(self) -> str:
        parts = self._passing() if self.failure is None else self._failing(self.failure)
        return "\n\n".join(filter(None, [*parts, "\n".join(self._notes())]))

    def as_json(self) -> dict[str, Any]:
        failure = self.failure
        return {
            "passed": self.passed,
            "ratio": str(self._rules.ratio),
            "traces": len(self._played),
            "updates": self.updates,
            "most_edges": self._tally.most_edges,
            "worst_ratio": self.worst_ratio and str(self.worst_ratio),
            "checks": dict(self._tally.checks),
            "notes": self._notes(),
            "failure": failure
            and {
                "contract": failure.contract,
                "message": failure.message,
                "witness": failure.witness,
                "found_in": self._case,
                "found_at": len(self._played[-1].updates),
                "earlier": [_run_as_json(run) for run in self.runs[:-1]],
                **_run_as_json(self.runs[-1]),
                "minimal": self.minimal,
                "repeatable": self.repeatable,
            },
        }

    def _passing(self) -> list[str]:
        tally = self._tally
        held = [f"the matching was valid{', maximal' if self._rules.maximal else ''} and within "]
        held[0] += f"{self._rules.ratio}; the worst μ/|M| was {tally.worst}"
        if tally.edcs:
            beta, beta_minus, weighted = tally.edcs
            kind = "a weighted EDCS" if weighted else "an EDCS"
            held.append(f"the subgraph was {kind}, last with β = {beta} and β⁻ = {beta_minus}")
        if tally.checks[spec.load.id]:
            bound = "the bound it stated" if tally.own_load_bound else "3√max_edges"
            held.append(f"every edge had an owner, and every load was within {bound}")
        return [
            f"PASS: no failure in {counted(self.updates, 'update')} of "
            f"{counted(len(self._played), 'trace')}, "
            f"with up to {counted(tally.most_edges, 'edge')}"
            + "".join(f"\n  {line}" for line in held)
        ]

    def _failing(self, failure: Failure) -> list[str]:
        when = f"after {counted(len(self.trace), 'update')}" if self.trace else "at start"
        when = "at the end of input" if failure.contract == END.id else when
        lines = [line for run in self.runs for line in _lines(run)]
        if len(lines) > _LINES + 1:
            skipped = f"  … {len(lines) - _LINES:,} more …"
            lines[_LINES // 2 : -_LINES // 2] = [skipped]
        return [f"FAIL: {failure.contract} {when}", "\n".join(lines), str(failure)]

    def _notes(self) -> list[str]:
        if self.passed:
            idle = self._tally.edcs and not self._tally.checks[spec.p2.id]
            unexercised = ["P2 was never exercised: no edge was left out of the subgraph."]
            return [*self._tally.remarks, *(unexercised if idle else [])]
        place = len(self._played[-1].updates)
        where = f"update {place:,}" if place else "the start"
        notes = [f"Found at {where} of: {printable(self._case)}."]
        if not self.repeatable:
            return [
                *notes,
                "The candidate behaves differently on replay. The failure above did happen, but "
                "these updates do not always bring it back, and may not be the fewest. If the "
                "candidate is randomised, seed it at every start.",
            ]
        if not self.minimal:
            notes.append("Shrinking ran out of time, so the trace may be longer than it need be.")
        elif self.trace:
            notes.append("No single update can be dropped.")
        if self.minimal:
            notes += _dependencies(self.runs)
        elif len(self.runs) > 1:
            notes.append("The last trace alone does not show the failure.")
        return notes


def _dependencies(runs: Sequence[Run]) -> list[str]:
    last, notes = runs[-1], []
    if len(runs) > 1:
        notes.append("The failure needs an earlier start in the same process: state outlives it.")
    if list(last.updates) != renumbered(last.updates):
        notes.append(
            "The failure depends on the vertices' numbers: it goes if they are renumbered."
        )
    if last.start != fitted(last.updates).start:
        notes.append("The failure depends on the sizes in start: it goes with the least that fit.")
    return notes


def _lines(run: Run) -> list[str]:
    left, right, max_edges = run.start
    start = f"  start left={left} right={right} max_edges={max_edges}"
    return [start, *(f"  {op} {u} {v}" for op, u, v in run.updates)]


def _run_as_json(run: Run) -> dict[str, Any]:
    return {"start": run.start._asdict(), "trace": [update._asdict() for update in run.updates]}
