"""`edcs verify`."""

import argparse
import shlex
from collections import Counter
from typing import Any

from edcs.cli import search_options as campaign
from edcs.cli.saving import save_evidence
from edcs.cli.text import as_json, table
from edcs.verify.claims import TOOLS, Claim, Verification, verify
from edcs.verify.evidence import Evidence, Status


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--only", action="append", choices=TOOLS, help="one kind of evidence; may repeat"
    )
    parser.add_argument("--quick", action="store_true", help="a short form of every kind")
    parser.add_argument("--fault", metavar="NAME", help="hunt in a seeded fault, not the reference")
    campaign.add_campaign_options(parser)


def main(arguments: argparse.Namespace) -> int:
    with campaign.workers(arguments) as executor:
        result = verify(
            tools=tuple(arguments.only or TOOLS),
            quick=arguments.quick,
            fault=arguments.fault,
            executor=executor,
            progress=campaign.show_progress,
            **campaign.campaign_settings(arguments),
        )
    refuted = [each for each in result.evidence if each.status is Status.REFUTED]
    violations = [
        _violation(each, None if i else arguments.counterexample) for i, each in enumerate(refuted)
    ]
    print(as_json(_json(result, violations)) if arguments.json else _text(result, violations))
    return 1 if violations else 130 if result.stopped == "interrupted" else 0


def _violation(evidence: Evidence, path: str | None) -> dict[str, Any]:
    example = evidence.counterexample
    trace = example and save_evidence(path, example.updates, example.settings, example.message)
    return {
        "claims": evidence.claims,
        "tool": evidence.tool,
        "message": evidence.detail,
        "trace": trace,
    }


def _json(result: Verification, violations: list[dict[str, Any]]) -> dict[str, Any]:
    def described(each: Evidence) -> dict[str, Any]:
        fields = {"tool": each.tool, "name": each.name, "status": each.status.value}
        return fields | {"detail": each.detail, "figures": dict(each.figures)}

    return {
        "claims": {
            claim.id: {
                "status": claim.status.value,
                "evidence": list(map(described, claim.evidence)),
            }
            for claim in result.claims
        },
        "evidence": [described(each) for each in result.evidence if each.tool != "hypothesis"],
        "violations": violations,
        "unfinished": result.unfinished,
        "searched": campaign.account_json(result.searched, result.stopped),
    }


def _text(result: Verification, violations: list[dict[str, Any]]) -> str:
    parts = []
    if rows := [
        (each.tool, each.name, each.status.value, _figures(each))
        for each in result.evidence
        if each.tool != "hypothesis"
    ]:
        parts.append(table(("tool", "task", "result", ""), rows, "<<<<"))
    if result.searched.traces or result.stopped:
        parts.append(campaign.account(result.searched, result.stopped))
    parts.append(
        table(("claim", "status", "strongest evidence"), list(map(_row, result.claims)), "<<<")
    )
    counts = Counter(claim.status for claim in result.claims)
    parts.append(", ".join(f"{counts[status]} {status.value}" for status in Status) + ".")
    if result.unfinished:
        parts[-1] += f" {result.unfinished} tasks did not finish, and count for nothing."
    for violation in violations:
        replay = (
            f"\nReplay: edcs run {shlex.quote(violation['trace'])}" if violation["trace"] else ""
        )
        parts.append(f"{violation['message']}{replay}")
    return "\n\n".join(parts)


def _figures(evidence: Evidence) -> str:
    figures = ", ".join(f"{count:,} {name}" for name, count in evidence.figures.items())
    return evidence.detail if evidence.status is Status.UNKNOWN else figures


def _row(claim: Claim) -> tuple[str, str, str]:
    strongest = [each for each in claim.evidence if each.status is claim.status]
    if not strongest:
        return claim.id, claim.status.value, "not exercised"
    first, more = strongest[0], len(strongest) - 1
    what = (
        first.detail
        if claim.status is Status.SEARCHED and first.tool == "hypothesis"
        else first.name
    )
    return (
        claim.id,
        claim.status.value,
        f"{first.tool}: {what}" + (f" (and {more} more)" if more else ""),
    )
