"""Each bound against the best that the search finds, and the open question on H's support."""

from math import isqrt

import numpy as np
from common import show

from edcs.cli.text import number
from edcs.explore import maximize
from edcs.search.moves import chain
from edcs.search.workers import local_workers
from edcs.subject import apply, build
from edcs.traces.stage import Stage

GENERAL = {"beta": 28, "bucket_width": 4, "phases": 4, "max_edges": 400}
NARROW = GENERAL | {"beta": 12, "bucket_width": 1}
DEGREE = GENERAL | {"orientation": "degree"}
WEIGHTED = {"algorithm": "arboricity", "beta": 16, "phases": 4, "max_edges": 400}
BETAS = [8, 16, 32, 64]
QUESTIONS = [
    *((each, GENERAL) for each in ("load", "flips", "estimate-error", "changes", "work")),
    *((each, NARROW) for each in ("path-length", "ratio")),
    *((each, DEGREE) for each in ("load", "flips")),
    *((each, WEIGHTED) for each in ("load", "flips", "path-length", "changes", "work", "ratio")),
]


def main():
    with local_workers(2) as executor:
        rows = []
        for quantity, settings in QUESTIONS:
            found = maximize(quantity, tasks=2, executor=executor, **settings)
            flags = " ".join(f"--{name.replace('_', '-')} {v}" for name, v in settings.items())
            rows.append([quantity, f"`{flags}`", number(found.bound), number(found.value)])
        show("Bound against best found", ["quantity", "flags", "bound", "best found"], rows)

        options = {"tasks": 2, "executor": executor}
        found = [maximize("support-change", **options, **WEIGHTED | {"beta": b}) for b in BETAS]
    rows = [
        ["the search, with up to 400 edges", *(each.value for each in found)],
        ["a chain of 4×4 blocks", *(on_a_chain(beta, 4) for beta in BETAS)],
        ["a chain of β/2 × β/2 blocks", *(on_a_chain(beta, beta // 2) for beta in BETAS)],
    ]
    rows = [[*row, f"{np.polyfit(np.log(BETAS), np.log(row[1:]), 1)[0]:.2f}"] for row in rows]
    show("Net change of the weighted H's support", ["β", *BETAS, "fitted exponent"], rows)


def on_a_chain(beta, thickness):
    """About 3√β complete blocks in a row, built and then cut from one end."""
    matching = build({"algorithm": "arboricity", "beta": beta, "phases": 4, "checks": "off"})
    updates = chain(Stage(10**6, 0, 0, None), isqrt(9 * beta) | 1, thickness, cut=10**6)
    records = (apply(matching, update) for update in updates)
    return max(len(record.removed + record.added) for record in records)
