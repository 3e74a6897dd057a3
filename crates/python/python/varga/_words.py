"""A call as the words of a command line."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

from . import _native, _numbers, _sympy
from ._numbers import WrongType, is_truth

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction

Number: TypeAlias = "SupportsIndex | Fraction | Decimal | str"
Pair: TypeAlias = "Iterable[Number]"
Words: TypeAlias = tuple[str, ...]

# The flags that take a measure, where a float is as good as any number.
_MEASURES = {"time_limit", "within"}
# The flags about files and output, for which Python has its own means.
_FOR_THE_SHELL = {"format", "help", "input", "column", "shard"}
# What Python makes of \alpha, \binom, \frac, \right, \times, \ne, \nu and the like.
_ESCAPED = re.compile(r"[\a\x08\f\v]|\r(ight|ho)|\t(imes|ext|frac|ag|heta|au)|\n(eq?|u)(?![a-z])")


def _text(text: str) -> str:
    if match := _ESCAPED.search(text):
        raise ValueError(
            f"Python has read the backslash in {match[0]!r} as an escape; "
            'give LaTeX as a raw string, r"…"'
        )
    return text


def number(value: object, *, floats: bool = False) -> str:
    """Text as it is, and anything else exactly."""
    if isinstance(value, str):
        return _text(value)
    if _sympy.is_expression(value):
        return _sympy.number(value, floats=floats)
    return _numbers.number(value, floats=floats)


def real(value: object) -> str:
    """Any number, or a list of terms with its period in a list at the end, as SymPy has them."""
    return _terms(value) if isinstance(value, list) else number(value, floats=True)


def _terms(value: object) -> str:
    return f"[{', '.join(map(_terms, value))}]" if isinstance(value, list) else number(value)


def problem(value: object) -> str:
    """A D, or a whole equation. SymPy's may come in a list with its conditions."""
    parts = value if isinstance(value, list | tuple) and value else [value]
    return _sympy.equation(parts) if all(map(_sympy.is_expression, parts)) else number(value)


def pair(value: object, separator: str) -> str:
    """Two numbers, or the text for them."""
    if isinstance(value, str):
        return _text(value)
    parts = list(value) if isinstance(value, Iterable) else []
    if len(parts) != 2:
        raise WrongType("expected a pair of numbers, such as (2, 3)")
    return separator.join(map(number, parts))


@cache
def _keywords(command: str) -> dict[str, bool]:
    """Each, and whether it takes a value."""
    flags = _native.flags(command)
    return {name.replace("-", "_"): takes for name, takes in flags if name not in _FOR_THE_SHELL}


def _flag(command: str, name: str, value: Any) -> list[str]:
    known, flag = _keywords(command), "--" + name.replace("_", "-")
    if name not in known:
        raise WrongType(f"{command}() has no keyword {name!r}, only {', '.join(known)}")
    if value is None or is_truth(value) and not value:
        return []
    if not known[name]:
        if not is_truth(value) and _numbers.whole(value) not in (0, 1):
            raise WrongType(f"{name} is True or False")
        return [flag] if value else []
    if is_truth(value):
        raise WrongType(f"{name} needs a value, not True")
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [f"{flag}={','.join(map(number, value))}"]
    return [f"{flag}={number(value, floats=name in _MEASURES)}"]


def words(command: str, options: Mapping[str, object], *arguments: str) -> Words:
    """The words after `varga`. An option that is None or False is left out."""
    flags = [flag for name, value in options.items() for flag in _flag(command, name, value)]
    return (command, *flags, "--", *arguments)
