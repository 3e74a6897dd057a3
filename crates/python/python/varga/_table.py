"""`varga.table`: rows in batches, each of which uses all cores."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from importlib import import_module
from itertools import chain, islice
from math import isqrt
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import Number, number
from ._facts import brief
from ._numbers import WrongType
from ._warn import caller, warn

# Batches grow while they take less than this, so that slow rows come out as they are found.
_BATCH_SECONDS = 0.1
_BATCH_ROWS = 4096
_COUNTS = {"norm", "period", "steps", "digits", "line", "classes", "class_number"}

if TYPE_CHECKING:
    _Steady = _native.Steady[dict[str, Any]]
else:
    _Steady = _native.Steady


class Row(dict[str, Any]):
    """A dict whose `repr` shortens long numbers."""

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{key!r}: {brief(value)}" for key, value in self.items()) + "}"


class Rows(_Steady):
    """The rows of a table, as they are needed."""

    _columns: list[str]

    def to_pandas(self) -> Any:
        """The rows that are left, as a `pandas.DataFrame` that stays exact.

        `d`, `x` and `y` hold Python's own integers, so that no `concat`, `merge` or product rounds
        or wraps them. The counts are `Int64`, and a gap is `NA`.
        """
        pandas = import_module("pandas")
        rows = list(self)

        def column(key: str) -> Any:
            cells = [pandas.NA if (cell := row.get(key)) is None else cell for row in rows]
            fits = key in _COUNTS and all(cell is pandas.NA or cell < 2**63 for cell in cells)
            kind = "Int64" if fits else "boolean" if key == "solvable" else object
            return pandas.Series(cells, dtype=kind)

        keys = dict.fromkeys(chain(self._columns, *rows))
        return pandas.DataFrame({key: column(key) for key in keys})

    def __repr__(self) -> str:
        return "<rows of a table, for list() or .to_pandas()>"


def _with_gaps(row: Row) -> Row:
    """Beside a None, pandas silently rounds integers to floats; beside its own NA it does not.

    It has no protocol by which to ask for that, so it is known by its frame.
    """
    if None in row.values() and caller()[0].startswith("pandas."):
        row.update({key: sys.modules["pandas"].NA for key, cell in row.items() if cell is None})
    return row


def table(
    values: Iterable[Number] | Number,
    /,
    *,
    where: str | None = None,
    columns: Iterable[str] | None = None,
    rhs: Number | range | None = None,
    count: Number | None = None,
    all: bool = False,
    mod: Number | None = None,
    max: Number | None = None,
    full: bool = False,
    proof: str | None = None,
    threads: Number | None = None,
    time_limit: Number | float | None = None,
    max_digits: Number | None = None,
    max_memory: Number | None = None,
    max_input_digits: Number | None = None,
) -> Rows:
    """A dict for each D, in order, found as they are needed.

    Options: `columns` are by default "d", "x" and "y"; the others are "rhs", "norm", "period",
    "steps", "digits", "regulator", "classes", "line" and "note", and of the field "discriminant",
    "t", "u", "field_regulator", "class_number" and "class_group". `where` keeps the D that are
    "prime", "squarefree" or "fundamental", or meet a condition such as "d ≡ 1 (mod 4)". `rhs` is N,
    or a `range` of them, and then one D may stand alone. `max` bounds x and y. `count` gives a row
    for each of the first solutions, and `all` for each class, or with `max` for each solution.
    `mod` is a modulus for x, y, t and u, or "d". The limits hold for each equation by itself.

    A `range` leaves out the squares, as the command does. A D that cannot be used or meets a limit
    has a row with the key "error", and the first such row also gives a warning. With `rhs` or
    `max`, a row that looks for a solution has `solvable`.

    `table(…).to_pandas()` gives a frame that keeps every digit, which pandas by itself does not.

    >>> list(table(range(2, 6), columns=["d", "period"]))
    [{'d': 2, 'period': 1}, {'d': 3, 'period': 2}, {'d': 5, 'period': 1}]
    >>> next(table([61]))
    {'d': 61, 'x': 1766319049, 'y': 226153980}
    >>> list(table(range(-23, -18), where="fundamental", columns=["d", "class_number"]))
    [{'d': -23, 'class_number': 3}, {'d': -20, 'class_number': 2}, {'d': -19, 'class_number': 1}]
    """
    maker = _native.Table({name: part for name, part in locals().items() if name != "values"})
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        if not maker.has_several_rhs:
            raise WrongType("expected many values of D, such as range(2, 100) or a list")
        values = [number(values)]
    warn(maker.remarks)
    places: Iterator[tuple[int, object]] = iter(())
    if not isinstance(values, range):
        places = enumerate(map(number, values), 1)
    elif values.step == 1:
        maker.take_range(values.start, values.stop - 1)
    else:
        places = ((n, d) for n, d in enumerate(values, 1) if d < 0 or isqrt(d) ** 2 != d)
    rows = Rows(_rows(maker, places))
    rows._columns = maker.columns
    return rows


def _rows(maker: _native.Table, places: Iterator[tuple[int, object]]) -> Iterator[Row]:
    size = 1
    while True:
        start = time.monotonic()
        while (batch := maker.rows(size)) is None:
            if not (values := list(islice(places, size))):
                return
            maker.take(values)
        rows, remarks = batch
        is_quick = time.monotonic() - start < _BATCH_SECONDS
        size = min(2 * size, _BATCH_ROWS) if is_quick else max(size // 2, 2)
        warn(remarks)
        yield from map(_with_gaps, map(Row, rows))
