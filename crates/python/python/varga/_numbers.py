"""Python's numbers, exactly."""

import numbers
import operator
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

# To `cf` and `approx` an int stands for its root, and a Fraction, even a whole one, for itself.
Plain: TypeAlias = int | Fraction | str

# Python converts so many digits whatever its limit on them is set to.
_SAFE_DIGITS = 600
_SAFE_BITS = 1990


class WrongType(TypeError, ValueError):
    """An argument of the wrong type, which is bad input like any other."""


def is_truth(value: object) -> bool:
    """Whether it is a bool, Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def text(value: Plain) -> str:
    """For a part of a longer text: in linear time, and at any length."""
    if isinstance(value, int):
        return str(value) if value.bit_length() < _SAFE_BITS else hex(value)
    return value if isinstance(value, str) else f"{text(value.numerator)}/{text(value.denominator)}"


def number(value: Any, *, floats: bool) -> Plain:
    """Exactly the value. A float is refused unless `floats` allows it."""
    if is_truth(value):
        raise WrongType(
            f"expected a number or text, not {value}; Python decides a == b at once, "
            "so give an equation as text or as SymPy's Eq(a, b)"
        )
    with suppress(TypeError):
        return int(operator.index(value))
    if isinstance(value, Decimal):
        return _decimal(value)
    if not hasattr(value, "as_integer_ratio"):
        raise WrongType(f"expected a number or text, not {type(value).__name__}")
    if not floats and not isinstance(value, numbers.Rational):
        raise inexact(value)
    try:
        return Fraction(*map(int, value.as_integer_ratio()))
    except (OverflowError, ValueError):
        raise ValueError(f"{value} is not a finite number") from None


def _decimal(value: Decimal) -> str:
    """As text, so that the limit on input is met before any power of ten is built."""
    sign, digits, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        raise ValueError(f"{value} is not a finite number")
    if abs(exponent) < _SAFE_DIGITS:
        return f"{value:f}" + ("" if exponent < 0 else "/1")
    scale = f"/10^{-exponent}" if exponent < 0 else f"*10^{exponent}/1"
    return "-" * sign + "".join(map(str, digits)) + scale


def inexact(value: object) -> WrongType:
    """The refusal of a float."""
    return WrongType(f"the float {value} may have been rounded; give an int, a Fraction or text")
