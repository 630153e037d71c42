"""What the readers of all formats take and give, and the steps that several of them share."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from edcs.errors import InputError
from edcs.traces.formats.decode import check_encoding
from edcs.traces.formats.lines import MAX_DIGITS, Line, Lines, quote
from edcs.traces.update import Label

Op: TypeAlias = Literal["insert", "delete"]
Row: TypeAlias = tuple[int, Op, Label, Label]
"""A line number, and the update that the line asks for."""

COMMENT = ("#", "%")
INTEGER = re.compile(rf"0|-?[1-9][0-9]{{0,{MAX_DIGITS - 1}}}")
"""An integer as Python prints it, so that no two spellings name one vertex."""


class Contents(NamedTuple):
    """The rows of a file, and what its first lines say of them."""

    rows: Iterator[Row]
    graph: Literal["undirected", "bipartite"] | None = None  # None if the file does not say
    ignored: Sequence[str] = ()  # the columns that are not read


@dataclass(frozen=True)
class Options:
    """What the user says about a file: see `read_trace`."""

    window: int | None = None
    encoding: str | None = None
    minus_one: Literal["delete", "insert"] | None = None
    header: bool | None = None
    columns: Sequence[int | str] | None = None
    separator: str | None = None
    undirected: bool = False
    find_sides: bool = False

    def __post_init__(self) -> None:
        if self.window is not None and (type(self.window) is not int or self.window < 1):
            raise InputError(f"the window must be a whole number from 1, not {self.window!r}")
        if self.encoding is not None:
            check_encoding(self.encoding)
        if self.minus_one not in (None, "delete", "insert"):
            raise InputError(f"-1 means 'delete' or 'insert', not {self.minus_one!r}")
        if self.columns is not None and not _are_columns(self.columns):
            raise InputError(
                "the columns are left, right and optionally the operation, "
                f"each a name or a number from 1, not {self.columns!r}"
            )
        if self.separator is not None and not re.fullmatch(r'[^\w"\r\n\0]+', self.separator):
            raise InputError(
                f"the separator must be made of signs, such as ';' or '::', not {self.separator!r}"
            )
        if self.find_sides and not self.undirected:
            raise InputError("only an undirected graph has sides to find: pass undirected=True")

    @property
    def says_table(self) -> bool:
        return (self.header, self.columns, self.separator) != (None, None, None)


def _are_columns(columns: Sequence[int | str]) -> bool:
    return (
        not isinstance(columns, str)
        and len(columns) in (2, 3)
        and all(c.strip() if isinstance(c, str) else type(c) is int and c >= 1 for c in columns)
    )


def find_banner(lines: Lines, banner: re.Pattern[str]) -> Line | None:
    """The line that opens a format, if only comments and a short title stand above it."""
    titles = 0
    for number, text in lines.ahead():
        text = text.strip()
        if banner.match(text):
            return number, text
        if text and not text.startswith(COMMENT):
            titles += 1
            if titles > 3 or re.match(r"[-+]\s|\d+[\s,;]+\d+([\s,;]|$)", text):
                break
    return None


def take_banner(lines: Lines, banner: re.Pattern[str]) -> Line | None:
    """Read up to and including that line, if there is one."""
    found = find_banner(lines, banner)
    if found:
        for number, text in lines:
            if number == found[0]:
                break
            if text.strip() and not text.lstrip().startswith(COMMENT):
                lines.warn(number, f"{quote(text)} was skipped as a title")
    return found


def words_of(
    lines: Lines, banner: re.Pattern[str], cut: Callable[[str], list[str]]
) -> Iterator[tuple[int, list[str]]]:
    """The remaining lines, cut into words, without empty lines and comments."""
    for number, text in lines:
        words = cut(text)
        if words and words[0][0] not in COMMENT:
            yield number, words
        elif banner.match(text.strip()):
            lines.warn(number, "a second header was skipped: were two files joined?")


def split(text: str) -> list[str]:
    """A line of numbers, cut at blanks, or at the comma or semicolon that ends the first.

    >>> split("1 2 0,5"), split("1, 2"), split("1;2;0,5")
    (['1', '2', '0,5'], ['1', '2'], ['1', '2', '0,5'])
    """
    words = text.split()
    if words and not words[0].isdigit() and (sign := re.match(r"[0-9]+([,;])", words[0])):
        cells = [cell.strip() for cell in text.strip().rstrip(sign[1]).split(sign[1])]
        return cells if all(cells) else words
    return words


def first_width(lines: Lines) -> int:
    """How many words the next line of numbers has."""
    rows = (split(text) for _, text in lines.ahead())
    return next((len(words) for words in rows if words and words[0][0] not in COMMENT), 0)


def natural(lines: Lines, line: int, word: str) -> int:
    # `int` alone would also take "1_0", "-1" and the digits of other scripts.
    if word.isdigit() and word.isascii() and len(word) <= MAX_DIGITS:
        return int(word)
    raise lines.error(line, f"expected a whole number from 0, found {quote(word)}")


def check_count(lines: Lines, line: int, claimed: int, found: int, things: str) -> None:
    if claimed != found:
        doubt = ": it may be cut short" if found < claimed else ""
        lines.warn(
            line, f"the header counts {claimed:,} {things}, but the file has {found:,}{doubt}"
        )


class Signs:
    """A column of weights, in which −1 might instead remove the edge."""

    def __init__(self, lines: Lines, meaning: Literal["delete", "insert"] | None) -> None:
        self._lines = lines
        self._meaning = meaning
        self._other_weight: int | None = None  # the first line with neither +1 nor −1

    def op(self, line: int, word: str) -> Op:
        sign = 1 if word == "1" else sign_of(word)
        if sign == 1 or self._meaning == "insert":
            return "insert"
        if self._meaning == "delete":
            if sign:
                return "delete"
            raise self._lines.error(line, f"expected +1 (add) or -1 (remove), found {quote(word)}")
        if not sign:
            if word:
                self._other_weight = self._other_weight or line
        elif self._other_weight:
            self._lines.warn(
                line,
                "-1 was read as a weight or rating, not as a removal, "
                f"because line {self._other_weight} has another weight",
            )
        else:
            raise self._lines.error(
                line,
                "-1 is ambiguous: it could remove the edge or be a negative rating; "
                "pass --minus-one delete or --minus-one insert",
            )
        return "insert"


def sign_of(word: str) -> int:
    """+1 or −1 if the word is that number, else 0.

    >>> [sign_of(word) for word in ("+1", "-1.0", "−1", "-10", "x")]
    [1, -1, -1, 0, 0]
    """
    try:
        value = float(word.replace("−", "-").replace(",", "."))
    except ValueError:
        return 0
    return int(value) if abs(value) == 1 else 0
