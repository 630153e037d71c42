"""Where a table's data begins: below any titles, and below the names of its columns.

A first row `ann,job` may be an edge or a header, and no rule can be sure. Whenever the evidence is
less than plain, a warning says how the row was taken; where it points both ways, the user must say.
"""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from edcs.traces.formats.cells import Record
from edcs.traces.formats.common import Options
from edcs.traces.formats.lines import Lines, quote
from edcs.traces.formats.names import OPS, ends, is_clock, is_number, role

_MAX_TITLES = 10
_PROSE = {"and", "are", "by", "each", "for", "in", "is", "of", "on", "per", "the", "with"}

_Rows = list[list[str]]


class Header(NamedTuple):
    start: int  # how many records stand above the data
    names: list[str]  # empty if the table has no header


class _Verdict(NamedTuple):
    titles: int
    named: bool  # whether a header follows the titles
    sure: bool


def find_header(lines: Lines, records: list[Record], spaced: bool, options: Options) -> Header:
    """`records` open the table, and `spaced` says that blanks separate its cells."""
    first = next((i for i, (_, cells) in enumerate(records) if not _is_caption(cells)), 0)
    rows = [cells for _, cells in records[first:]]
    titles, named = 0, False
    if rows and options.header is not False:
        wanted = [name for name in options.columns or () if isinstance(name, str)]
        titles, named, sure = _Top(rows, spaced).judge(wanted)
        line, cells = records[first + titles]
        if options.header or wanted:
            titles, named = titles if named else 0, True
        elif not sure and not named and _may_be_names(rows[titles:]):
            raise lines.error(
                line, f"{_shown(cells)} could be a header or an edge: pass --header or --no-header"
            )
        elif not sure:
            taken, flag = ("the header", "--no-header") if named else ("an edge", "--header")
            lines.warn(line, f"{_shown(cells)} was taken as {taken}; if it is not, pass {flag}")
        elif not named and not titles:
            _refuse_counts(lines, line, rows)
    for index, (line, cells) in enumerate(records[: first + titles]):
        what = _shown(cells) if index < _MAX_TITLES else "this line"
        lines.warn(line, f"{what} was skipped as a title")
    return Header(first + titles + named, rows[titles] if named else [])


def commented_names(lines: Lines, data: list[Record], separator: str) -> Record | None:
    """A header in a comment or a title above the data, such as `# time src dst`."""
    width = usual_width([cells for _, cells in data])
    above = list(takewhile(lambda line: line[0] < data[0][0], lines.ahead())) if data else []
    for number, text in reversed(above):
        words = re.sub(r"^[\s#%/]*(\w+:\s)?", "", text).strip()
        names = re.split(rf"\s*{re.escape(separator)}\s*", words) if separator.strip() else []
        names = names if len(names) == width else re.split(r"[\s,;]+", words)
        known = sum(len(name) == 1 or bool(role(name.rstrip("12"))) for name in names)
        if len(names) == width and (known > 1 or is_clock(names[0])):
            is_prose = _has_number(names) or not _PROSE.isdisjoint(map(str.lower, names))
            return None if is_prose else (number, names)
    return None


def usual_width(rows: _Rows) -> int:
    widths = Counter(map(len, reversed(rows)))  # on a tie the later row: titles come first
    return max(widths, key=lambda width: widths[width], default=0)


class _Top:
    """The first rows of a table, and the signs of a header in them, the strongest first."""

    def __init__(self, rows: _Rows, spaced: bool) -> None:
        self.rows = rows
        self.spaced = spaced
        self.width = usual_width(rows)
        self.wordy = list(takewhile(lambda cells: not _is_data(cells), rows[: _MAX_TITLES + 1]))

    def judge(self, wanted: list[str]) -> _Verdict:
        return (
            self._wanted_names(wanted)
            or self._telling_names()
            or self._words_above_data()
            or self._usual_names()
            or self._word_above_numbers()
            or self._no_header()
        )

    def _wanted_names(self, wanted: list[str]) -> _Verdict | None:
        for index, cells in enumerate(self.rows[: _MAX_TITLES + 1]):
            if wanted and all(name.strip().lower() in map(str.lower, cells) for name in wanted):
                return _Verdict(index, named=True, sure=True)
        return None

    def _telling_names(self) -> _Verdict | None:
        """Such as "source, target", or "op" above operations."""
        for index, cells in enumerate(self.wordy):
            pair = ends(cells)
            sides = pair and len(cells[pair[0]]) > 1  # "u" and "v" make as good labels
            op = "op" in map(role, cells) and (pair or any(map(_has_op, self.rows)))
            if (sides and not self.spaced) or ((sides or op) and self._fits(cells)):
                return _Verdict(index, named=True, sure=not self._recurs(index))
        return None

    def _words_above_data(self) -> _Verdict | None:
        """Rows of words, above rows of numbers or operations that outnumber them."""
        if not self.wordy:
            return _Verdict(0, named=False, sure=True)
        last, rest = len(self.wordy) - 1, self.rows[len(self.wordy) :]
        data = sum(map(_is_data, rest))
        if not rest or not _is_data(rest[0]) or data <= max(len(rest) / 2, 2 * self._full(last)):
            return None
        if not self._fits(cells := self.rows[last]):
            return _Verdict(last + 1, named=False, sure=True)
        if _has_number(cells):
            return _Verdict(last, named=False, sure=False)
        # Above operations alone, the row could be an update whose own is misspelt.
        numeric = sum(map(_has_number, rest)) > 2
        return _Verdict(last, named=True, sure=numeric or all(map(role, cells)))

    def _usual_names(self) -> _Verdict | None:
        """Such as "worker, job" or "node1, node2"."""
        for index, cells in enumerate(self.wordy):
            numbered = re.fullmatch(r"(\D+)1\n(?:\1)2", "\n".join(cells[:2])) and self.rows[1:]
            known = numbered or sum(role(cell) is not None for cell in cells) > 1
            if known and self._fits(cells) and not self._full(index) and not self._recurs(index):
                return _Verdict(index, named=True, sure=False)
        return None

    def _word_above_numbers(self) -> _Verdict | None:
        first, *rest = self.rows
        if self._fits(first) and not _has_number(first) and rest and all(map(_has_number, rest)):
            return _Verdict(0, named=True, sure=False)
        return None

    def _no_header(self) -> _Verdict:
        like_an_edge = _has_number(self.rows[0]) or self._recurs(0)
        return _Verdict(0, named=False, sure=like_an_edge and not all(map(role, self.rows[0])))

    def _fits(self, cells: list[str]) -> bool:
        """Whether the row has a width that a header could have."""
        wider = len(cells) > self.width and not self.spaced  # the last columns may be empty
        return len(cells) == self.width or wider or all(map(role, cells))

    def _full(self, count: int) -> int:
        """How many of the first rows are as wide as the table, which titles seldom are."""
        return sum(len(cells) == self.width for cells in self.rows[:count])

    def _recurs(self, index: int) -> bool:
        """Whether a cell of this row comes again below, if only with other digits."""
        cells = self.rows[index]
        below = {_shape(cell) for row in self.rows[index + 1 :] if row != cells for cell in row}
        return any(_shape(cell) in below for cell in cells if cell)


def _may_be_names(rows: _Rows) -> bool:
    """Whether a first row of words has a usual name, or is unlike all the rows below."""
    first, *rest = rows
    if _has_number(first) or not rest:
        return False
    below = {cell for row in rest for cell in row}
    if any(role(cell) and len(cell) > 2 and cell not in below for cell in first):
        return True
    counts = Counter(cell for row in rows for cell in row[:2])
    if len(rest) > 7 and [row for row in rows if all(counts[c] == 1 for c in row[:2])] == [first]:
        return True  # every other row shares a vertex with another
    styles = [{_style(row[i]) for row in rest if row[i:]} for i in range(len(first))]
    return len(rest) > 2 and all(_style(c) not in s for c, s in zip(first, styles, strict=True))


def _style(cell: str) -> tuple[bool, bool]:
    return cell[:1].isupper(), any(map(str.isdigit, cell))


def _refuse_counts(lines: Lines, line: int, rows: _Rows) -> None:
    """Integers above rows that all have another width are hardly an edge."""
    widths = set(map(len, rows[1:]))
    if len(rows) > 2 and len(rows[0]) not in widths and all(map(str.isdigit, rows[0])):
        raise lines.error(
            line,
            f"{_shown(rows[0])} is not as wide as the rows below: pass --header if it holds "
            "counts, or --no-header if it is an edge",
        )


def _is_caption(cells: list[str]) -> bool:
    """One cell is no edge and no header; but a number after a gap is an edge with a hole."""
    return sum(map(bool, cells)) == 1 and not (cells[1:] and _has_number(cells))


def _is_data(cells: list[str]) -> bool:
    return sum(map(is_number, cells)) > 1 or _has_op(cells)


def _has_op(cells: list[str]) -> bool:
    return len(cells) > 2 and any(cell.lower() in OPS for cell in cells)


def _has_number(cells: list[str]) -> bool:
    return any(map(is_number, cells))


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "0", cell)


def _shown(cells: list[str]) -> str:
    return quote(" ".join(cells))
