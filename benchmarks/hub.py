"""What local checks cost at a vertex of very high degree."""

from common import seconds_to_feed, show

from edcs import DynamicMatching

LEAVES = 20_000
SETTINGS = {
    "general": {},
    "general, `degree` orientation": {"orientation": "degree"},
    "arboricity": {"algorithm": "arboricity"},
}


def microseconds(settings, checks):
    """To delete a used edge of the hub: the quickest of ten batches of fifteen."""
    matching = DynamicMatching.from_graph(
        ((0, i) for i in range(LEAVES)), checks=checks, **settings
    )
    batches = (list(matching.snapshot().subgraph)[:15] for _ in range(10))
    deletions = ([("delete", *edge) for edge in batch] for batch in batches)
    return min(seconds_to_feed(each, None, matching.delete) / len(each) for each in deletions) * 1e6


def main():
    rows = []
    for name, settings in SETTINGS.items():
        off, local = (microseconds(settings, checks) for checks in ("off", "local"))
        rows.append([name, f"{off:.0f} µs", f"{local:.0f} µs", f"{local / off:.1f}"])
    header = ["", "unchecked", "local checks", "ratio"]
    show(f"Deleting a used edge of a hub with {LEAVES:,} leaves", header, rows)
