"""A call as the words of a command line."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

from . import _numbers, _sympy
from ._numbers import WrongType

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


def number(value: object, *, floats: bool = False) -> str:
    """Text as it is, and anything else exactly."""
    if isinstance(value, str):
        return value
    if _sympy.is_expression(value):
        return _sympy.number(value, floats=floats)
    return _numbers.number(value, floats=floats)


def problem(value: object) -> str:
    """A D, or a whole equation."""
    return _sympy.equation(value) if _sympy.is_expression(value) else number(value)


def pair(value: object, separator: str) -> str:
    """Two numbers, or the text for them."""
    if isinstance(value, str):
        return value
    parts = list(value) if isinstance(value, Iterable) else []
    if len(parts) != 2:
        raise WrongType("expected a pair of numbers, such as (2, 3)")
    return separator.join(map(number, parts))


def _flag(name: str, value: Any) -> str:
    flag = "--" + name.replace("_", "-")
    if value is True:
        return flag
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return f"{flag}={','.join(map(number, value))}"
    return f"{flag}={number(value, floats=name in _MEASURES)}"


def words(command: str, options: Mapping[str, object], *arguments: str) -> Words:
    """The words after `varga`. An option that is None or False is left out."""
    flags = []
    for name, value in options.items():
        if name in _FOR_THE_SHELL:
            raise WrongType(f"{command}() takes no keyword {name!r}")
        if value is not None and value is not False:
            flags.append(_flag(name, value))
    return (command, *flags, "--", *arguments)
