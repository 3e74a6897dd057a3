"""`varga.table`: rows in batches, each of which uses all cores."""

import sys
import time
from collections.abc import Iterable, Iterator
from itertools import islice
from math import isqrt
from typing import Any

from . import _facts, _native
from ._brief import brief
from ._numbers import WrongType
from ._question import warn
from ._words import Number, Words, number, words

# Batches grow while they take less than this, so that slow rows come out as they are found.
_BATCH_SECONDS = 0.1
_BATCH_ROWS = 4096


class Row(dict[str, Any]):
    """A dict whose `repr` shortens long numbers."""

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{key!r}: {brief(value)}" for key, value in self.items()) + "}"


class Rows(Iterator[dict[str, Any]]):
    """Rows as they are needed. After an exception it raises; it never just ends."""

    def __init__(self, rows: Iterator[Row]) -> None:
        self._rows, self._has_failed = rows, False

    def __next__(self) -> Row:
        if self._has_failed:
            raise RuntimeError("this iterator has failed, or another thread is using it")
        self._has_failed = True
        row = next(self._rows, None)
        self._has_failed = False
        if row is None:
            raise StopIteration
        return row

    def __iter__(self) -> Iterator[dict[str, Any]]:
        # Beside a None, pandas silently rounds integers to floats; beside its own NA it does not.
        # It has no protocol by which to ask for that, so the caller has to be recognised.
        if sys._getframe(1).f_globals.get("__package__") != "pandas.core":
            return self
        gap = sys.modules["pandas"].NA
        return ({key: gap if cell is None else cell for key, cell in row.items()} for row in self)

    def __repr__(self) -> str:
        return "<rows of a table, for list() or pandas.DataFrame()>"


def table(values: Iterable[Number], /, **options: object) -> Iterator[dict[str, Any]]:
    """A dict for each D, in order, found as they are needed.

    Options: `columns`, from "d", "x", "y", "norm", "period", "steps", "digits", "regulator", "line"
    and "note", by default the first three; `rhs`; `max`. The limits hold for each row by itself.

    A `range` leaves out the squares, as the command does. A D that cannot be used or meets a limit
    has a row with the key "error", and the first such row also gives a warning. With `rhs` or
    `max`, a row that looks for a solution has `solvable`.

    `pandas.DataFrame(table(…))` keeps every digit. From a list of the rows pandas needs
    `dtype=object`, or it rounds a column that has a None to floats.

    >>> list(table(range(2, 6), columns=["d", "period"]))
    [{'d': 2, 'period': 1}, {'d': 3, 'period': 2}, {'d': 5, 'period': 1}]
    >>> next(table([61]))
    {'d': 61, 'x': 1766319049, 'y': 226153980}
    """
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise WrongType("expected many values of D, such as range(2, 100) or a list")
    command, *flags = words("table", options)
    line = (command, "--format=json", "--input=-", *flags)
    # With no rows, so that a bad option raises here and not at the first row.
    _native.ask(line)
    places: Iterator[tuple[int, str]]
    if isinstance(values, range):
        places = ((n, number(d)) for n, d in enumerate(values, 1) if d < 0 or isqrt(d) ** 2 != d)
    else:
        places = enumerate(map(number, values), 1)
    return Rows(_rows(line, places))


def _rows(line: Words, places: Iterator[tuple[int, str]]) -> Iterator[Row]:
    size, has_warned = 1, False
    may_have_none = any(word.startswith(("--rhs=", "--max=")) for word in line)
    while True:
        start = time.monotonic()
        if not (batch := list(islice(places, size))):
            return
        text, _, remarks = _native.ask(line, batch)
        is_quick = time.monotonic() - start < _BATCH_SECONDS
        size = min(2 * size, _BATCH_ROWS) if is_quick else max(size // 2, 2)
        warn(remarks, 3)
        for written in text.split("\n")[:-1]:
            row = Row(_facts.read(written))
            if may_have_none and any(row.get(key) for key in ("x", "y", "digits")):
                row["solvable"] = True
            if "error" in row and not has_warned:
                has_warned = True
                warn([f"{row['error']}; each row that failed has the key 'error'"], 3)
            yield row
