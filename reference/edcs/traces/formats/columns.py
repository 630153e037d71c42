"""Which columns of a table hold the left end, the right end and the operation."""

from collections.abc import Callable
from typing import NamedTuple

from edcs.traces.formats.cells import Record
from edcs.traces.formats.common import Options, sign_of
from edcs.traces.formats.header import usual_width
from edcs.traces.formats.lines import Lines, quote
from edcs.traces.formats.names import NUMERIC_OPS, OPS, ends, is_clock, is_number, plain, role

_ARROWS = {"-", "--", "->", "=>", "→"}
_RATINGS = {"rating", "score", "vote", "sign"}  # here −1 is plainly no removal


class Columns(NamedTuple):
    """Positions from 0. `sign` is a column of weights in which −1 might be a removal."""

    left: int
    right: int
    op: int | None
    sign: int | None
    width: int
    ignored: list[int]


def describe(position: int, names: list[str]) -> str:
    """
    >>> describe(0, []), describe(1, ["job", "date"])
    ('1', "2 ('date')")
    """
    name = "".join(names[position : position + 1])
    return f"{position + 1} ({quote(name)})" if name else str(position + 1)


class _Column(NamedTuple):
    position: int
    name: str
    cells: list[str]  # of the first rows, without the empty ones

    def __str__(self) -> str:
        return describe(self.position, [""] * self.position + [self.name])


def choose_columns(
    lines: Lines, names: list[str], data: list[Record], options: Options, format_named: bool
) -> Columns:
    """`names` is the header, if any, and `data` the first rows below it."""
    line = data[0][0] if data else 1
    rows = [cells for _, cells in data]
    table = _transposed(names, rows)
    chosen = [_position(lines, line, names, column) for column in options.columns or ()]
    if len(set(chosen)) < len(chosen):
        raise lines.error(line, "--columns names one column twice")
    free = [column for column in table if column.position not in chosen]
    op = chosen[2] if chosen[2:] else None
    if len(table) > 2 and op is None:
        op = _operation(lines, line, free, trust_names=not chosen)
    free = [column for column in free if column.position != op]
    if not chosen:
        if op is None and not format_named and not ends(names):
            _refuse_numeric_ops(lines, line, names, table)
        chosen = _ends(names, free, op)
        free = [column for column in free if column.position not in chosen]
        _report(lines, [column for column in table if column.position in chosen], chosen, free)
    sign = None if op is not None else _sign(free, options)
    deletes = sign if options.minus_one == "delete" else None
    ignored = [column.position for column in free if column.position != deletes]
    return Columns(chosen[0], chosen[1], op, sign, len(names) or usual_width(rows), ignored)


def _transposed(names: list[str], rows: list[list[str]]) -> list[_Column]:
    """The columns that hold anything."""
    columns = {i: _Column(i, name, []) for i, name in enumerate(names) if name}
    width = len(names) or usual_width(rows)
    for row in rows:
        for i, cell in enumerate(row):
            if cell and (i < width or cell.lower() in OPS):
                columns.setdefault(i, _Column(i, "", [])).cells.append(cell)
    return sorted(columns.values())


def _position(lines: Lines, line: int, names: list[str], column: int | str) -> int:
    if isinstance(column, int):
        return column - 1
    found = [i for i, name in enumerate(names) if name.lower() == column.strip().lower()]
    if len(found) != 1:
        raise lines.error(
            line,
            f"{'several columns are' if found else 'no column is'} named {quote(column)}: "
            + (f"the header above is {quote(', '.join(names))}" if names else "there is no header"),
        )
    return found[0]


def _operation(lines: Lines, line: int, free: list[_Column], trust_names: bool) -> int | None:
    named = [column for column in free if role(column.name) == "op"]
    found = [column for column in free if _holds_ops(column, strictly=not trust_names)]
    found = [column for column in found if role(column.name) == "op"] or found
    if not found:
        found = [c for c in named if trust_names or {*c.cells} <= NUMERIC_OPS.keys()]
    if len(found) > 1:
        raise lines.error(
            line,
            f"columns {found[0]} and {found[1]} could both hold the operation: "
            "pass --columns LEFT,RIGHT,OP",
        )
    return found[0].position if found else None


def _holds_ops(column: _Column, strictly: bool) -> bool:
    # Unless --columns leaves it out, half is enough: a misspelt operation is then an error.
    ops = [cell for cell in column.cells if cell.lower() in OPS]
    placeholders = column.position > 0 and set(ops) == {"-"} and role(column.name) != "op"
    return (1 if strictly else 2) * len(ops) >= len(column.cells) > 0 and not placeholders


def _refuse_numeric_ops(lines: Lines, line: int, names: list[str], table: list[_Column]) -> None:
    if names and (not names[0] or role(names[0])):
        return
    if len(table) < 3 or any(is_number(c) and not c.lstrip("-").isdigit() for c in table[2].cells):
        return
    if sum(cell in NUMERIC_OPS for cell in table[0].cells) > 0.9 * len(table[0].cells):
        raise lines.error(
            line,
            "the first column is ambiguous: it could be the operation, 1 to insert and 0 or -1 to "
            "delete (pass --format dynmatch, or --columns 2,3,1), or the left vertex of a weighted "
            "edge (pass --columns 1,2); a matrix must be written one edge a row",
        )


def _ends(names: list[str], free: list[_Column], op: int | None) -> list[int]:
    if (pair := ends(names)) and op not in pair:
        return list(pair)
    # Set aside the least likely columns first, while two remain.
    tests: tuple[Callable[[_Column], bool], ...] = (
        lambda column: bool(names) and not column.name,  # the index that pandas writes
        lambda column: role(column.name) == "aside",
        lambda column: column.position == 0 and is_clock(column.name),
        lambda column: bool(column.cells) and {*column.cells} <= _ARROWS,
        lambda column: role(column.name) == "serial",
        lambda column: op == 1 and column.position == 0,  # time, operation, left, right
    )
    for unlikely in tests:
        likely = [column for column in free if not unlikely(column)]
        free = likely if len(likely) > 1 else free
    if len(free) < 2:
        return [position for position in range(3) if position != op][:2]
    return [column.position for column in free[:2]]


def _report(lines: Lines, taken: list[_Column], chosen: list[int], free: list[_Column]) -> None:
    ignored = [str(column) for column in free if column.cells and role(column.name) != "aside"]
    if ignored and len(taken) == 2:
        left, right = taken if chosen[0] < chosen[1] else reversed(taken)
        rest = ", ".join(ignored[:5]) + (", ..." if ignored[5:] else "")
        lines.warn(
            None,
            f"read column {left} as left and {right} as right, and took no labels from {rest}; "
            "--columns chooses others",
        )


def _sign(free: list[_Column], options: Options) -> int | None:
    signs = [column for column in free if column.cells and all(map(sign_of, column.cells))]
    if options.minus_one == "delete":
        signs = signs or free  # so that its first other weight is an error
    elif options.minus_one is None:
        signs = [column for column in signs if plain(column.name) not in _RATINGS]
    # A column that has shown a −1 before one that holds only 1.
    signs.sort(key=lambda column: -1 not in map(sign_of, column.cells))
    return signs[0].position if signs else None
