"""A `repr` that never raises, as Python's does on an int of over 4,300 digits."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from . import _native
from ._numbers import SAFE_BITS

# As on a terminal: a longer list or number is shown by so many items or digits at each end.
_WHOLE = 1000
_ENDS = 20
_LONG_DIGITS = re.compile(f"(?<![0-9])[0-9]{{{_WHOLE + 1},}}")


def brief(value: object) -> str:
    """The value's `repr`, with long numbers and long lists cut down to their ends."""
    if isinstance(value, int) and value.bit_length() >= SAFE_BITS:
        return _native.brief(value)
    if isinstance(value, Fraction):
        return f"Fraction({brief(value.numerator)}, {brief(value.denominator)})"
    if type(value) is tuple:
        return f"({listed(value)}{',' if len(value) == 1 else ''})"
    return _LONG_DIGITS.sub(_ends, repr(value))


def _ends(match: re.Match[str]) -> str:
    digits = match[0]
    return f"{digits[:_ENDS]}…{digits[-_ENDS:]} ({len(digits)} digits)"


def listed(items: Sequence[object]) -> str:
    """The items, with commas between them."""
    if len(items) <= _WHOLE:
        return ", ".join(map(brief, items))
    return f"{listed(items[:_ENDS])}, … ({len(items)} items) …, {listed(items[-_ENDS:])}"


def keywords(fields: Iterable[tuple[str, object]]) -> list[str]:
    """Each field as `name=value`."""
    return [f"{name}={brief(value)}" for name, value in fields]
