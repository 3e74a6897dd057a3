"""Arguments as plain values, which the compiled half reads and a pickle can hold."""

import os
import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import SupportsIndex, TypeAlias

from . import _numbers, _sympy
from ._numbers import Plain, WrongType, is_truth

Number: TypeAlias = SupportsIndex | Fraction | Decimal | str
Folder: TypeAlias = str | os.PathLike[str]
Pair: TypeAlias = Iterable[Number]

# What Python makes of \alpha, \binom, \frac, \right, \times, \ne, \nu and the like.
_ESCAPED = re.compile(r"[\a\x08\f\v]|\r(ight|ho)|\t(imes|ext|frac|ag|heta|au)|\n(eq?|u)(?![a-z])")


def number(value: object, *, floats: bool = False) -> Plain:
    """Text as it is, and anything else exactly."""
    if type(value) is int or type(value) is Fraction:
        return value
    if isinstance(value, str):
        if match := _ESCAPED.search(value):
            raise ValueError(
                f"Python has read the backslash in {match[0]!r} as an escape; "
                'give LaTeX as a raw string, r"…"'
            )
        return str.__str__(value)
    if _sympy.is_expression(value):
        return _sympy.number(value, floats=floats)
    return _numbers.number(value, floats=floats)


def _measure(value: object) -> Plain:
    return number(value, floats=True)


def _real(value: object) -> Plain:
    """Any number, or a list of terms with its period in a list at the end, as SymPy has them."""
    return _terms(value) if isinstance(value, list) else number(value, floats=True)


def _terms(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_terms, value))}]"
    return _numbers.text(number(value))


def _pair(value: object) -> Plain | tuple[Plain, Plain]:
    """Two numbers, or the text for them."""
    if type(value) is not tuple:
        if isinstance(value, str):
            return number(value)
        value = tuple(value) if isinstance(value, Iterable) else ()
    if len(value) != 2:
        raise WrongType("expected a pair of numbers, such as (2, 3)")
    return number(value[0]), number(value[1])


def _congruences(value: object) -> object:
    if isinstance(value, str):
        value = [value]
    if not isinstance(value, Iterable) or not (pairs := list(map(_pair, value))):
        raise WrongType("expected pairs of a remainder and a modulus, such as [(2, 3), (3, 5)]")
    return pairs


def _columns(value: object) -> str:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(value)


def _multipliers(value: object) -> str:
    each = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    return ",".join(_numbers.text(number(part)) for part in each)


def _rhs(value: object) -> Plain:
    if not isinstance(value, range):
        return number(value)
    if value.step != 1 or not value:
        raise ValueError("a range for rhs has the step 1, and is not empty")
    return f"{_numbers.text(value.start)}..{_numbers.text(value.stop - 1)}"


def _folder(value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise WrongType("expected the path of a folder")
    return os.fsdecode(value)


def _shard(value: object) -> str:
    pair = _pair(value)
    return "/".join(map(_numbers.text, pair)) if isinstance(pair, tuple) else str(pair)


_READERS: dict[str, Callable[[object], object]] = {
    "value": _real,
    "within": _measure,
    "time_limit": _measure,
    "first": _pair,
    "second": _pair,
    "start": _pair,
    "congruences": _congruences,
    "relations": _folder,
    "shard": _shard,
    "rhs": _rhs,
    "where": _columns,
    "columns": _columns,
    "blank": _columns,
    "multipliers": _multipliers,
}


def plain(name: str, value: object, given: Mapping[str, object]) -> object:
    """The argument of this name among those `given`. A bool is left for its keyword to judge."""
    if is_truth(value):
        return bool(value)
    if name == "equation" and not isinstance(value, str):
        parts = value if isinstance(value, list | tuple) and value else [value]
        if all(map(_sympy.is_expression, parts)):
            return _sympy.equation(parts, positive=bool(given.get("positive")))
    return _READERS.get(name, number)(value)
