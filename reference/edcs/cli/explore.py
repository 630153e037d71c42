"""`edcs explore`."""

import argparse
import shlex
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from edcs.cli import search_options as campaign
from edcs.cli.matching_options import add_matching_options, matching_settings
from edcs.cli.saving import save_evidence
from edcs.cli.text import as_json, number
from edcs.explore import check_conjecture, maximize
from edcs.explore.extremes import QUANTITIES
from edcs.explore.reporting import write_report
from edcs.report.destination import check_destination
from edcs.search.goal import Searched
from edcs.search.pursuit import Counterexample
from edcs.subject import Settings
from edcs.traces.update import Update
from edcs.user_code import load

_SHORT = 16  # a trace of this many updates is shown in full


@dataclass
class _Answer:
    headline: str
    fields: dict[str, Any]
    updates: Sequence[Update]
    settings: Settings
    searched: Searched
    stopped: str | None
    failed: bool = False


def configure(parser: argparse.ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "--conjecture", metavar="FILE.py:NAME", help="a predicate of the snapshot and the record"
    )
    what.add_argument(
        "--maximize", metavar="QUANTITY", help=f"one of {', '.join(QUANTITIES)}; or FILE.py:NAME"
    )
    parser.add_argument("--report", metavar="FILE.html", help="write a page that shows the trace")
    campaign.add_campaign_options(parser)
    add_matching_options(parser)


def main(arguments: argparse.Namespace) -> int:
    settings = matching_settings(arguments)
    if arguments.report is not None:
        check_destination(arguments.report, keep=[arguments.counterexample])
    with campaign.workers(arguments) as executor:
        options = settings | campaign.campaign_settings(arguments) | {"executor": executor}
        options["progress"] = lambda so_far: campaign.show_progress(f"{so_far.traces:,} traces")
        if arguments.conjecture is not None:
            answer = _conjecture(arguments.conjecture, settings, options)
        else:
            answer = _extreme(arguments.maximize, options)
    path = None
    if answer.updates:
        stem = "counterexample" if answer.failed else "extreme"
        path = save_evidence(
            arguments.counterexample, answer.updates, answer.settings, answer.headline, stem
        )
    print(as_json(_json(answer, path)) if arguments.json else _text(answer, path))
    if arguments.report is not None:
        write_report(
            arguments.report,
            answer.updates,
            answer.settings,
            title=arguments.conjecture or f"The highest {arguments.maximize}",
            note=answer.headline,
            failed_at=len(answer.updates) or None,
        )
    return 1 if answer.failed else 130 if answer.stopped == "interrupted" else 0


def _conjecture(reference: str, settings: Settings, options: dict[str, Any]) -> _Answer:
    predicate = load(reference)
    verdict = check_conjecture(predicate, **options)
    if verdict.counterexample:
        return _refuted(verdict.counterexample, verdict.searched, verdict.stopped)
    headline = f"No counterexample to {predicate.name} was found. That is not a proof."
    if not verdict.searched.traces:
        headline = "No task finished, so nothing is known."
    return _Answer(headline, {"refuted": False}, (), settings, verdict.searched, verdict.stopped)


def _extreme(quantity: str, options: dict[str, Any]) -> _Answer:
    found = maximize(load(quantity) if ":" in quantity else quantity, **options)
    if found.counterexample:
        return _refuted(found.counterexample, found.searched, found.stopped)
    headline = "No task finished, so nothing is known."
    if found.value is not None:
        bound = "" if found.bound is None else f"; its bound there is {number(found.bound)}"
        headline = f"The highest {quantity} found is {number(found.value)}{bound}."
    fields = {"refuted": False, "value": found.value, "bound": found.bound}
    return _Answer(headline, fields, found.updates, found.settings, found.searched, found.stopped)


def _refuted(example: Counterexample, searched: Searched, stopped: str | None) -> _Answer:
    headline, fields = f"Refuted: {example.message}.", {"refuted": True, "message": example.message}
    return _Answer(headline, fields, example.updates, example.settings, searched, stopped, True)


def _json(answer: _Answer, path: str | None) -> dict[str, Any]:
    return answer.fields | {
        "settings": dict(answer.settings),
        "updates": answer.updates,
        "trace": path,
        "searched": campaign.account_json(answer.searched, answer.stopped),
    }


def _text(answer: _Answer, path: str | None) -> str:
    lines = [answer.headline]
    if path is not None:
        settings = ", ".join(f"{name}={value}" for name, value in answer.settings.items())
        lines.append(f"{len(answer.updates):,} updates, with {settings or 'the default settings'}")
        if len(answer.updates) <= _SHORT:
            lines += [f"  {op} {left} {right}" for op, left, right in answer.updates]
        lines.append(f"Replay: edcs run {shlex.quote(path)}")
    return "\n".join([*lines, "", campaign.account(answer.searched, answer.stopped)])
