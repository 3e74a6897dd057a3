"""SymPy's expressions in the command's notation. SymPy itself is never imported.

SymPy's own printing will not do: the notation would read the symbol `ab` as a·b, `f(x)` as f·x, and
`pi` in an equation as p·i.
"""

import re
import sys
from typing import Any

from ._numbers import WrongType, inexact, integer, ratio

_UNKNOWN = re.compile(r"[^\W\d_](_?[0-9]+)?")
_CONSTANTS = {"Pi": "pi", "Exp1": "e"}
_FUNCTIONS = {"exp": "exp", "log": "ln"}


def is_expression(value: object) -> bool:
    """Whether the value is one of SymPy's."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def equation(value: Any) -> str:
    """An `Eq`, or an expression that is to be 0. One with no unknown is a D."""
    if value.is_Poly:
        value = value.as_expr()
    written = [str(symbol) for symbol in value.free_symbols]
    names = [name.replace("_", "") for name in written]
    for name in written:
        if not _UNKNOWN.fullmatch(name):
            raise ValueError(f"an unknown is named like x or x_1, so rename {name!r} with subs()")
        if names.count(name.replace("_", "")) > 1:
            raise ValueError(f"two different symbols are both named {name!r}")
    if value.is_Equality:
        return " = ".join(_text(side, real=False) for side in value.args)
    return f"{_text(value, real=False)} = 0" if names else number(value, floats=False)


def number(value: Any, *, floats: bool) -> str:
    """A number, which may be any real one if `floats` allows it."""
    if value.is_Integer:
        return integer(int(value))
    if value.is_Rational:
        return ratio(value.p, value.q)
    if value.free_symbols or not getattr(value, "is_real", False):
        raise WrongType(f"expected a real number, but SymPy does not know {value} to be one")
    return _text(value, real=floats) + "/1"


def _text(value: Any, *, real: bool) -> str:
    """In brackets, or needing none."""
    if value.is_Float:
        if not real:
            raise inexact(value)
        value = sys.modules["sympy"].Rational(value)
    if value.is_Rational:
        return f"({integer(value.p) if value.q == 1 else ratio(value.p, value.q)})"
    if value.is_Symbol:
        return str(value)
    parts = [_text(part, real=real) for part in value.args]
    if value.is_Add or value.is_Mul:
        return f"({('+' if value.is_Add else '*').join(parts)})"
    if value.is_Pow and value.exp.is_Rational:
        top, bottom = abs(value.exp.p), value.exp.q
        base = f"sqrt({parts[0]})" if bottom == 2 else parts[0]
        power = f"{base}^({integer(top) if bottom <= 2 else ratio(top, bottom)})"
        return f"(1/{power})" if value.exp.p < 0 else f"({power})"
    kind = type(value).__name__
    if real and kind in _CONSTANTS:
        return _CONSTANTS[kind]
    if real and kind in _FUNCTIONS and len(parts) == 1:
        return f"{_FUNCTIONS[kind]}({parts[0]})"
    raise ValueError(f"cannot use SymPy's {value} here")
