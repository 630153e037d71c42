"""METIS graphs: under `VERTICES EDGES [CODE [WEIGHTS]]`, the i-th line lists i's neighbours.

Vertices count from 1, an empty line is a vertex without edges, and each edge stands at both its
ends. The three digits of CODE say whether vertices have sizes, vertices weights and edges weights.
"""

import re
from collections.abc import Iterator

from edcs.errors import InputError
from edcs.traces.formats.common import COMMENT, Row, check_count, natural
from edcs.traces.formats.lines import Line, Lines, quote

_HEADER = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})(?:\s+([01]{1,3})(?:\s+([0-9]{1,9}))?)?")


def read(lines: Lines) -> Iterator[Row]:
    graph = _Graph(lines, iter(lines))
    yield from graph.rows()
    check_count(lines, graph.line, graph.edges, graph.answered + len(graph.unanswered), "edges")
    if graph.unanswered:
        u, v = min(graph.unanswered)
        lines.warn(None, f"vertex {u} lists {v}, but no line for {v} follows: it may be cut short")


def is_metis(lines: Lines) -> bool:
    """No banner marks the format, but in an edge list the lines do not answer each other."""
    try:
        graph = _Graph(lines, lines.ahead())
        for _ in graph.rows():
            pass
    except InputError as error:
        if lines.failure is error:
            raise
        return False
    is_whole = graph.answered == graph.edges > 0 and not graph.unanswered
    is_unlike_a_table = len(graph.widths - {0}) > 1 and (graph.answered > 1 or lines.ahead_is_full)
    return is_whole or is_unlike_a_table or graph.answered > 10


class _Graph:
    def __init__(self, lines: Lines, source: Iterator[Line]) -> None:
        self._lines = lines
        self._body = (line for line in source if not line[1].lstrip().startswith(COMMENT))
        self.line, text = next((line for line in self._body if line[1].strip()), (1, ""))
        header = _HEADER.fullmatch(text.strip())
        if not header:
            raise lines.error(
                self.line, f"expected a METIS header, 'VERTICES EDGES', found {quote(text)}"
            )
        self._vertices, self.edges = int(header[1]), int(header[2])
        has_size, has_weights, has_edge_weights = map(int, (header[3] or "").zfill(3))
        self._skipped = has_size + has_weights * int(header[4] or 1)
        self._step = 1 + has_edge_weights
        self.answered = 0  # edges seen at both ends
        self.unanswered: set[tuple[int, int]] = set()  # seen at the lower end only
        self.widths: set[int] = set()

    def rows(self) -> Iterator[Row]:
        error = self._lines.error
        awaited: dict[int, set[int]] = {}
        for u, (number, text) in enumerate(self._body, 1):
            neighbours = self._neighbours(number, u, text.split())
            lower = {v for v in neighbours if v < u}
            if odd := lower ^ awaited.pop(u, set()):
                raise error(number, f"of the vertices {min(odd)} and {u}, only one lists the other")
            self.answered += len(lower)
            self.unanswered -= {(v, u) for v in lower}
            for v in neighbours:
                if v > u:
                    awaited.setdefault(v, set()).add(u)
                    self.unanswered.add((u, v))
                    yield number, "insert", u, v

    def _neighbours(self, number: int, u: int, words: list[str]) -> list[int]:
        error = self._lines.error
        self.widths.add(len(words))
        if words and u > self._vertices:
            raise error(number, f"the header counts only {self._vertices:,} vertices")
        if len(words[self._skipped :]) % self._step:
            raise error(number, "the header promises a weight after each neighbour")
        neighbours = [natural(self._lines, number, w) for w in words[self._skipped :: self._step]]
        for v in neighbours:
            if v == u or not 1 <= v <= self._vertices:
                raise error(
                    number, f"a neighbour of {u} is another vertex from 1 to {self._vertices:,}"
                )
        return neighbours
