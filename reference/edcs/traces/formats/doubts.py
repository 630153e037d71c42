"""Signs that a table's columns were guessed wrong. Each is a refusal, and `--columns` settles it.

None of these chooses a reading. They only keep a doubtful one from passing for a graph.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from edcs.traces.formats.cells import Record
from edcs.traces.formats.columns import Columns, describe
from edcs.traces.formats.common import INTEGER
from edcs.traces.formats.lines import Lines, quote
from edcs.traces.formats.names import NUMERIC_OPS, OPS, ends, is_number, plain, role

_TIME = re.compile(
    r"(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d{4})([ T].*)?|\d\d?:\d\d(:\d\d)?"
)
_UNIX_TIME = re.compile(r"1\d{9}(\d{3})?")
_FRACTION = re.compile(r"[-+]?\d*[.,]0*[1-9]\d*")
_NO, _YES = {"", "0", "0.0", "false", "no", "n"}, {"1", "1.0", "true", "yes", "y", "x"}
_MOST_REMEMBERED = 100_000


class Guess(NamedTuple):
    """The first rows of a table, and the columns taken from them."""

    names: list[str]
    rows: list[list[str]]
    columns: Columns
    spaced: bool

    def cells(self, position: int) -> list[str]:
        return [row[position] if position < len(row) else "" for row in self.rows]

    def name(self, position: int) -> str:
        return self.names[position] if position < len(self.names) else ""

    def title(self, position: int) -> str:
        return f"column {describe(position, self.names)}"

    def holds(self, position: int, pattern: re.Pattern[str]) -> bool:
        return all(map(pattern.fullmatch, self.cells(position)))

    def holds_measures(self, position: int) -> bool:
        cells = self.cells(position)
        has_fractions = all(map(is_number, cells)) and any(map(_FRACTION.fullmatch, cells))
        return has_fractions or self.holds(position, _UNIX_TIME)

    def holds_words(self, position: int) -> bool:
        return all(map(_is_word, self.cells(position)))


def refuse_doubtful(lines: Lines, line: int, guess: Guess) -> None:
    about_ends = _cut_brackets, _matrix, _neighbour_lists, _misnamed, _measures, _cut_names
    for doubt in (*(() if ends(guess.names) else about_ends), _stray_deletion):
        if cause := doubt(guess):
            taken = ",".join(str(i + 1) for i in guess.columns[:3] if i is not None)
            raise lines.error(line, f"{cause}. To read it as guessed, pass --columns {taken}")


def _stray_deletion(guess: Guess) -> str | None:
    for i in guess.columns.ignored if guess.columns.op is None else ():
        words = [cell for cell in guess.cells(i) if cell[1:] and OPS.get(cell.lower()) == "delete"]
        if words and role(guess.name(i)) != "aside":
            return (
                f"{guess.title(i)} holds {quote(words[0])} among other words: if these are "
                "operations, write them as + and -"
            )
    return None


def _cut_brackets(guess: Guess) -> str | None:
    """Such as the tuples that NetworkX writes: `(0, 0) (1, 0)`."""
    for row in guess.rows:
        taken = [cell for i, cell in enumerate(row) if i in guess.columns[:2]]
        if not _is_open("".join(row)) and (cut := next(filter(_is_open, taken), None)):
            return (
                f"the label {quote(cut)} is cut within brackets: put each label in double quotes, "
                "or name what stands between the labels with --separator"
            )
    return None


def _matrix(guess: Guess) -> str | None:
    """A row for each left vertex, and a column for each right one."""
    width, rows = max(guess.columns.width, *map(len, guess.rows)), guess.rows
    top = int(not guess.names and len(rows) > 2 and all(map(_is_word, rows[0][1:])))  # its names?
    values = {cell.lower() for i in range(1, width) for cell in guess.cells(i)[top:]}
    if width < 3 or guess.columns.op is not None or any(map(role, guess.names[1:])):
        return None
    is_labelled = len(set(guess.cells(0))) == len(rows) and not any(map(is_number, guess.cells(0)))
    if values <= _NO | _YES and values & _NO and values & _YES:
        is_matrix = is_labelled or bool(guess.names) or {*guess.cells(0)} <= _NO | _YES
    elif not all(map(is_number, values - {""})):
        is_matrix = False
    elif guess.names:
        is_matrix = is_labelled and (width > 3 or not guess.names[0])
    else:
        is_matrix = len(rows) == width and all(guess.cells(i)[i] in _NO for i in range(width))
    if not is_matrix:
        return None
    return (
        "this looks like a matrix, with a column for each vertex: "
        "write one edge a row, or save it as Matrix Market"
    )


def _neighbour_lists(guess: Guess) -> str | None:
    """A vertex and all its neighbours in each row."""
    left, right = guess.columns[:2]
    if guess.names:
        stems = [re.sub(r"\d+$", "#", guess.name(i)) for i in (left, right, right + 1)]
        is_list = stems[0] != stems[1] == stems[2] and stems[1].endswith("#")
    else:
        widths, rest = set(map(len, guess.rows)), [c for row in guess.rows for c in row[1:]]
        is_alike = all(map(INTEGER.fullmatch, rest)) or all(map(_is_word, rest))
        is_by_vertex = len(set(guess.cells(0))) == len(guess.rows) or _opens_with_count(guess.rows)
        is_uneven = len(widths - {1}) > (1 if is_by_vertex else 2)
        is_list = (is_uneven and is_alike) or all(c.endswith(":") for c in guess.cells(0))
    if not is_list or guess.columns.op is not None:
        return None
    return (
        "the rows look like lists of neighbours, or hold labels with blanks: write one edge a "
        "row, and quote such labels; for a METIS graph, pass --format metis --undirected"
    )


def _opens_with_count(rows: list[list[str]]) -> bool:
    cells = [rows[0][0], *(cell for row in rows[1:] for cell in row)]
    are_integers = all(map(INTEGER.fullmatch, cells))
    return are_integers and max(len(rows) - 1, *map(int, cells)) == int(cells[0])


def _misnamed(guess: Guess) -> str | None:
    """A column taken says that it is no vertex, or the header says that another one is."""
    taken = guess.columns[:2]
    others = [i for i in guess.columns.ignored if role(guess.name(i)) == "vertex"]
    kinds = [plain(guess.name(i)) for i in taken]
    for i in taken:
        holds_ops = all(cell.lower() in OPS for cell in guess.cells(i))
        if holds_ops or role(guess.name(i)) in ("aside", "op"):
            return (
                f"{guess.title(i)} would be taken for vertices: is a column missing? "
                "--columns LEFT,RIGHT chooses others"
            )
        if guess.columns.ignored and kinds == ["first", "last"]:
            return "a first and a last name would be taken for the two ends: join them in a column"
        if others and (kinds[0] == kinds[1] or role(guess.name(i)) != "vertex"):
            return (
                f"{guess.title(others[0])} could hold vertices as well as {guess.title(i)}: "
                "choose with --columns LEFT,RIGHT"
            )
    return None


def _measures(guess: Guess) -> str | None:
    """One end holds times or weights, or stands before two likelier columns."""
    left, right, *_ = columns = guess.columns
    if columns.width < 3:
        return None
    for i, other in (left, right), (right, left):
        is_time = guess.holds(i, _TIME) and not guess.holds(other, _TIME)
        is_measure = columns.ignored and guess.holds_measures(i) and not guess.holds_measures(other)
        if (is_time or is_measure) and role(guess.name(i)) != "vertex":
            return (
                f"{guess.title(i)} holds times or weights, such as {quote(guess.cells(i)[0])}, but "
                "would be taken for vertices: choose others with --columns LEFT,RIGHT"
            )
    if guess.names or right + 1 not in columns.ignored:
        return None
    firsts = set(guess.cells(left))
    is_serial = (  # a row number or a time, before two names
        all(map(is_number, firsts))
        and all(map(guess.holds_words, (right, right + 1)))
        and (_counts_up(guess.cells(left)) or {*guess.cells(right)} & {*guess.cells(right + 1)})
    )
    is_tag = len(firsts) == 1 < len(guess.rows) and re.fullmatch("[A-Za-z]", min(firsts))
    is_prefix = (
        guess.spaced
        and columns.width > 3
        and len(guess.rows) > 1
        and all(guess.holds_words(i) and len(set(guess.cells(i))) == 1 for i in (left, right + 1))
    )
    if is_prefix:
        return f"in {quote(' '.join(guess.rows[0]))} the ends may be columns 2 and 4"
    if is_serial or (is_tag and all(guess.holds(i, INTEGER) for i in (right, right + 1))):
        return (
            f"the edge could also be in the next two columns: pass --columns {right + 1},"
            f"{right + 2}, or quote a label that holds blanks"
        )
    return None


def _counts_up(cells: list[str]) -> bool:
    return all((len(a), a) < (len(b), b) for a, b in pairwise(cells))


def _cut_names(guess: Guess) -> str | None:
    """Such as `Ann Lee E1`: the two columns taken may be the halves of one label."""
    left, right, *_ = columns = guess.columns
    if guess.names or right + 1 not in columns.ignored or not guess.holds_words(right):
        return None
    pairs = set(zip(guess.cells(left), guess.cells(right), strict=True))
    lefts, rights = (set(side) for side in zip(*pairs, strict=True))
    go_together = len(pairs) == len(lefts) == len(rights)
    recur = go_together and len(pairs) < len(set(map(tuple, guess.rows)))
    if guess.holds_words(right + 1):
        is_cut = recur or (guess.spaced and (go_together or all(map(str.istitle, rights))))
    else:  # `Ann Lee 7`, or `ann job 7`
        is_name = recur and all(map(str.isalpha, lefts | rights))
        is_prefix = len(rights) == 1 < len(lefts) and min(rights).isalpha() and len(guess.rows) > 2
        is_cut = guess.spaced and guess.holds(right + 1, INTEGER) and (is_name or is_prefix)
    if not is_cut:
        return None
    return (
        f"{quote(' '.join(guess.rows[0]))} may hold a label of several words: "
        "put each such label in double quotes, or choose with --columns LEFT,RIGHT"
    )


def watched(lines: Lines, body: Iterator[Record], guess: Guess) -> Iterator[Record]:
    """The rows, unless a column turns out to act as operations in words that we do not know."""
    left, right, *_ = columns = guess.columns
    suspects = [(i, left, right) for i in columns.ignored if role(guess.name(i)) != "aside"]
    if right + 1 in columns.ignored and not ends(guess.names) and guess.holds_words(left):
        suspects.append((left, right, right + 1))
    switches = [_Switch(*each, columns.sign) for each in suspects if columns.op is None]
    switches = [each for each in switches if each.fits(guess.rows)]
    for number, cells in body:
        for switch in switches:
            if switch.follow(cells) == "off":
                taken = f"{switch.left + 1},{switch.right + 1}"
                raise lines.error(
                    number,
                    f"{quote(cells[switch.position])} in {guess.title(switch.position)} may delete "
                    "an edge that stands above: if so, write the operations as + and - (or 1 and "
                    f"0) and pass --columns {taken},{switch.position + 1}; if not, pass "
                    f"--columns {left + 1},{right + 1}",
                )
        yield number, cells
        if switches and not all(each.is_possible for each in switches):
            switches = [each for each in switches if each.is_possible]


class _Switch:
    """A column of two words, whose second stands only at edges that the first has brought in."""

    def __init__(self, position: int, left: int, right: int, sign: int | None) -> None:
        self.position, self.left, self.right = position, left, right
        self.is_possible = True
        self._sign = sign  # in this column, --minus-one says what −1 does
        self._words: list[str] = []
        self._live: set[tuple[str, str]] = set()

    def fits(self, rows: list[list[str]]) -> bool:
        trial = _Switch(self.position, self.left, self.right, self._sign)
        return all(trial.follow(row) for row in rows)

    def follow(self, cells: list[str]) -> str | None:
        """Either "on" or "off"; None if the row shows the column to be something else."""
        if len(cells) > max(self.position, self.left, self.right):
            word, edge = cells[self.position].lower(), (cells[self.left], cells[self.right])
            numbers = ("0", "1") if self.position == self._sign else NUMERIC_OPS
            if word not in self._words and (word in numbers or not re.search(r"\d", word)):
                self._words.append(word)
            is_on = self._words[:1] == [word] and NUMERIC_OPS.get(word) != "delete"
            if is_on and len(self._live) < _MOST_REMEMBERED:
                self._live.add(edge)
                return "on"
            if self._words[1:2] == [word] and edge in self._live:
                self._live.remove(edge)
                return "off"
        self.is_possible = False
        return None


def _is_word(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not is_number(cell) and not _TIME.fullmatch(cell)


def _is_open(text: str) -> bool:
    """Whether its brackets do not pair off."""
    depth = 0
    for sign in re.findall(r"[][(){}]", text):
        depth += 1 if sign in "([{" else -1
        if depth < 0:
            return True
    return depth > 0
