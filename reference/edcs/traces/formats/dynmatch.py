"""DynMatch sequences: under `# VERTICES UPDATES`, `1 u v` inserts and `0 u v` deletes."""

import re
from collections.abc import Iterator
from itertools import islice

from edcs.traces.formats.cells import sample
from edcs.traces.formats.common import (
    Op,
    Row,
    check_count,
    find_banner,
    natural,
    split,
    take_banner,
    words_of,
)
from edcs.traces.formats.lines import Lines, quote

BANNER = re.compile(r"#\s*[0-9]{1,30}\s+[0-9]{1,30}$")

_ANY_COUNTS = re.compile(r"#\s*[0-9]{1,30}(\s+[0-9]{1,30})*$")  # DynMatch needs only the first
_UPDATE = re.compile(r"[01]\s+([0-9]{1,30})\s+([0-9]{1,30})\s*")
_OPS: dict[str, Op] = {"1": "insert", "0": "delete"}


def is_dynmatch(lines: Lines) -> bool:
    """Edge lists have such comments too, so the rows must bear the header out."""
    if find_banner(lines, BANNER):
        widths = (len(text.split()) for text in islice(sample(lines), 5))
        return next(widths, 3) == 3 or 3 in widths
    if banner := find_banner(lines, _ANY_COUNTS):
        vertices = int(banner[1][1:].split()[0])
        rows = [_UPDATE.fullmatch(text) for text in sample(lines)]
        fit = all(row and max(map(int, row.groups())) <= vertices for row in rows)
        return fit and next(sample(lines), "").startswith("1")
    return False


def read(lines: Lines) -> Iterator[Row]:
    banner = take_banner(lines, BANNER) or take_banner(lines, _ANY_COUNTS)
    count = largest = 0
    for number, words in words_of(lines, BANNER, split):
        if len(words) != 3 or words[0] not in _OPS:
            raise lines.error(
                number,
                f"expected a DynMatch update, '1 u v' or '0 u v', found {quote(' '.join(words))}; "
                "for an edge list, pass --format edges",
            )
        left, right = natural(lines, number, words[1]), natural(lines, number, words[2])
        if left > largest or right > largest:
            largest = max(left, right)
        count += 1
        yield number, _OPS[words[0]], left, right
    if banner:
        vertices, *updates = map(int, banner[1][1:].split())
        if updates:
            check_count(lines, banner[0], updates[0], count, "updates")
        if largest > vertices:
            lines.warn(
                banner[0],
                f"the header counts {vertices:,} vertices, but there is a vertex {largest}",
            )
