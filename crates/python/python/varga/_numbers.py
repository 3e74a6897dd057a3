"""Python's numbers in the command's notation."""

import numbers
import operator
from decimal import Decimal
from typing import Any

# Python converts so many digits whatever its limit on them is set to.
SAFE_DIGITS = 600
SAFE_BITS = 1990


class WrongType(TypeError, ValueError):
    """An argument of the wrong type, which is bad input like any other."""


def whole(value: Any) -> int | None:
    """The value as an int, if it is of an integer type. A bool is not."""
    try:
        return None if type(value) is bool else int(operator.index(value))
    except TypeError:
        return None


def is_truth(value: object) -> bool:
    """Whether it is a bool, Python's or NumPy's."""
    return type(value).__name__ in ("bool", "bool_")


def integer(value: int) -> str:
    """In linear time, and at any length."""
    return str(value) if value.bit_length() < SAFE_BITS else hex(value)


def ratio(numerator: Any, denominator: Any) -> str:
    """With the slash even if it is whole, so that it never stands for its root."""
    return f"{integer(int(numerator))}/{integer(int(denominator))}"


def number(value: Any, *, floats: bool) -> str:
    """Exactly the value. A float is refused unless `floats` allows it."""
    if is_truth(value):
        raise WrongType(
            f"expected a number or text, not {value}; Python decides a == b at once, "
            "so give an equation as text or as SymPy's Eq(a, b)"
        )
    if (index := whole(value)) is not None:
        return integer(index)
    if isinstance(value, Decimal):
        sign, digits, exponent = value.as_tuple()
        if not isinstance(exponent, int):
            raise ValueError(f"{value} is not a finite number")
        if abs(exponent) < SAFE_DIGITS:
            return f"{value:f}" + ("" if exponent < 0 else "/1")
        scale = f"/10^{-exponent}" if exponent < 0 else f"*10^{exponent}/1"
        return "-" * sign + "".join(map(str, digits)) + scale
    if not hasattr(value, "as_integer_ratio"):
        raise WrongType(f"expected a number or text, not {type(value).__name__}")
    if not floats and not isinstance(value, numbers.Rational):
        raise inexact(value)
    try:
        return ratio(*value.as_integer_ratio())
    except (OverflowError, ValueError):
        raise ValueError(f"{value} is not a finite number") from None


def inexact(value: object) -> WrongType:
    """The refusal of a float."""
    return WrongType(f"the float {value} may have been rounded; give an int, a Fraction or text")
