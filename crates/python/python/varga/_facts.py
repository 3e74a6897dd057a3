"""Records, and a `repr` that never raises, as Python's does on an int of over 4,300 digits."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

from . import _native

# As on a terminal: a longer list is shown by so many items at each end.
_WHOLE = 1000
_ENDS = 20


class Record(SimpleNamespace):
    """Values under their keys, as attributes. `vars` gives them as a dict."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(keywords(vars(self).items()))})"


def brief(value: object) -> str:
    """The value's `repr`, with long numbers and long lists cut down to their ends."""
    if type(value) is int:
        return _native.brief(value)
    if isinstance(value, Fraction):
        return f"Fraction({brief(value.numerator)}, {brief(value.denominator)})"
    if type(value) is tuple:
        return f"({listed(value)}{',' if len(value) == 1 else ''})"
    return _native.brief(repr(value)) if isinstance(value, str | Decimal) else repr(value)


def listed(items: Sequence[object]) -> str:
    """The items, with commas between them."""
    if len(items) <= _WHOLE:
        return ", ".join(map(brief, items))
    return f"{listed(items[:_ENDS])}, … ({len(items)} items) …, {listed(items[-_ENDS:])}"


def keywords(fields: Iterable[tuple[str, object]]) -> list[str]:
    """Each field as `name=value`."""
    return [f"{name}={brief(value)}" for name, value in fields]
