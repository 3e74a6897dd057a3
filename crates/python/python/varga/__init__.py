"""Pell's equation, quadratic equations in integers, and the classical Indian methods.

>>> import varga
>>> x, y = varga.solve(61)[0]
>>> x, y
(1766319049, 226153980)

Each function is a command of `varga` (`class_group` is `class`), and its keywords are that
command's flags: `--max-den 1000` is `max_den=1000`, and `--positive` is `positive=True`. All take
the limits `time_limit` (60 seconds unless given; 0 for none), `max_digits`, `max_memory` (in MiB)
and `max_input_digits`, and also `threads`, `proof` ("auto", "full" or "grh"), and `full`, which has
long numbers shown whole.

A number may be an int, a Fraction, a Decimal, anything with `__index__`, or text such as
"10^12+39". "No solution" is an answer. Bad input raises ValueError, and a limit LimitError.
"""

from ._commands import (
    approx,
    bhavana,
    cf,
    check,
    class_group,
    kuttaka,
    remainders,
    sieve,
    size,
    solutions,
    solve,
    trace,
    unit,
)
from ._native import LimitError
from ._native import __version__ as __version__
from ._table import table

__all__ = [
    "LimitError",
    "approx",
    "bhavana",
    "cf",
    "check",
    "class_group",
    "kuttaka",
    "remainders",
    "sieve",
    "size",
    "solutions",
    "solve",
    "table",
    "trace",
    "unit",
]
