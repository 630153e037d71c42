"""Which format a file is in, judged from its first lines and never from its name."""

import re
from itertools import islice

from edcs.traces.formats import dynmatch, konect, matrix_market, metis, native
from edcs.traces.formats.common import find_banner
from edcs.traces.formats.lines import Lines

_BANNERS = {"edcs": native.BANNER, "mtx": matrix_market.BANNER, "konect": konect.BANNER}

# Other ways to store a graph, which would pass for tables with odd labels.
_FOREIGN = {
    "JSON": r'\{\s*("|$)|\[\s*([\[{]|$)',
    "XML or HTML": r"<(\?xml|!|html|graphml|gexf)",
    "DIMACS": r"p\s+[a-z]+\s+\d+\s+\d+$",
    "Pajek": r"\*(vertices|network)\b",
    "GML": r"graph\s*\[",
    "DGS (GraphStream)": r"dgs00\d$",
    "LEDA": r"leda\.graph$",
    "UCINET's DL": r"dl\b[\s,]*n[rc]?\s*=",
    "GDF": r"nodedef>",
    "DOT": r"(strict\s+)?(di)?graph\b.*\{",
    "a Git LFS pointer": r"version https://git-lfs",
}
# Its title is free text; then come counts, the type of the matrix, and Fortran formats.
_BOEING = re.compile(r".*\n[\d ]+\n *[rcipq][suhzr][ae] [\d ]+\n *\(.*\)", re.IGNORECASE)


def detect(lines: Lines) -> str | None:
    """The format that the file's header announces, or None for a table."""
    for name, banner in _BANNERS.items():
        if find_banner(lines, banner):
            return name
    if dynmatch.is_dynmatch(lines):
        return "dynmatch"
    _refuse_foreign(lines)
    return "metis" if metis.is_metis(lines) else None


def _refuse_foreign(lines: Lines) -> None:
    if _BOEING.match("\n".join(text for _, text in islice(lines.ahead(), 4))):
        raise lines.error(
            1,
            "this looks like Rutherford–Boeing (or Harwell–Boeing), which edcs does not read: "
            "convert it to Matrix Market",
        )
    for number, text in islice(lines.ahead(), 1000):
        text = text.strip().lower()
        for name, opening in _FOREIGN.items():
            if re.match(opening, text):
                raise lines.error(
                    number,
                    f"this looks like {name}, which edcs does not read: convert it to an edge "
                    "list, or name its format with --format",
                )
        if not re.match(r"$|[#%]|c(\s|$)", text):  # "c" opens a DIMACS comment
            return
