"""`varga.table`: rows in batches, each of which uses all cores."""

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


def table(values: Iterable[Number], /, **options: object) -> Iterator[dict[str, Any]]:
    """A dict for each D, in order, found as they are needed.

    Options: `columns`, from "d", "x", "y", "norm", "period", "steps", "digits", "regulator", "line"
    and "note", by default the first three; `rhs`; `max`. The limits hold for each row by itself.

    A `range` leaves out the squares, as the command does. A D that cannot be used or meets a limit
    has a row with the key "error", and the first such row also gives a warning. If cells may
    be None, give `pandas.DataFrame` its `dtype=object`, or it rounds the integers to floats.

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
    return _rows(line, places)


def _rows(line: Words, places: Iterator[tuple[int, str]]) -> Iterator[Row]:
    size, has_warned = 1, False
    while True:
        start = time.monotonic()
        if not (batch := list(islice(places, size))):
            return
        text, _, remarks = _native.ask(line, batch)
        is_quick = time.monotonic() - start < _BATCH_SECONDS
        size = min(2 * size, _BATCH_ROWS) if is_quick else max(size // 2, 2)
        warn(remarks, 2)
        for written in text.split("\n")[:-1]:
            row = Row(_facts.read(written))
            if "error" in row and not has_warned:
                has_warned = True
                warn([f"{row['error']}; each row that failed has the key 'error'"], 2)
            yield row
