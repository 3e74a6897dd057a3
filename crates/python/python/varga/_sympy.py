"""SymPy's expressions in the command's notation. SymPy itself is never imported.

SymPy's own printing will not do: the notation would read the symbol `ab` as a·b, `f(x)` as f·x, and
`pi` in an equation as p·i.
"""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from ._numbers import Plain, WrongType, inexact, text
from ._warn import warn

_UNKNOWN = re.compile(r"([^\W\d_]+)_?([0-9]*)")
_CONSTANTS = {"Pi": "pi", "Exp1": "e", "GoldenRatio": "phi"}
_FUNCTIONS = {"exp": "exp", "log": "ln"}
# The assumptions that leave out some integers, each before those that it implies.
_SIGNS = {
    "zero": "Eq({}, 0)",
    "positive": "{} > 0",
    "negative": "{} < 0",
    "nonnegative": "{} >= 0",
    "nonpositive": "{} <= 0",
    "nonzero": "Ne({}, 0)",
}
_KINDS = ("prime", "composite", "odd", "even")
_DENIALS = ("integer", "zero", "positive", "negative", *_KINDS)


def is_expression(value: object) -> bool:
    """Whether the value is one of SymPy's."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def equation(values: Sequence[Any], *, positive: bool) -> Plain:
    """An `Eq` or an expression that is to be 0, with any conditions. A lone number is a D."""
    clauses = [part for value in values for part in _clauses(value)]
    symbols = sorted(set().union(*(clause.free_symbols for clause in clauses)), key=str)
    names = Counter(map(_unknown, symbols))
    for name, count in names.items():
        if count > 1:
            raise ValueError(f"two different symbols are both named {name!r}")
    if len(clauses) == 1 and not names and not clauses[0].is_Relational:
        return number(clauses[0], floats=False)
    written = ", ".join(map(_clause, clauses))
    warn(remark for symbol in symbols for remark in _ignored(symbol, positive))
    return written


def _ignored(symbol: Any, positive: bool) -> Iterator[str]:
    """A remark for each assumption on the symbol that a solution may break."""
    sign = next((sign for sign in _SIGNS if getattr(symbol, f"is_{sign}")), None)
    is_wide = sign in ("positive", "nonnegative", "nonzero")
    if sign and not (positive and is_wide):
        condition = _SIGNS[sign].format(symbol)
        keyword = ", or pass positive=True for all unknowns" if sign == "positive" else ""
        yield (
            f"the assumption that {symbol} is {sign} is ignored, and SymPy drops {condition} as "
            f"always true; give that condition on a symbol with no assumptions{keyword}"
        )
    stated = [kind for kind in _KINDS if getattr(symbol, f"is_{kind}")]
    denied = [f"not {kind}" for kind in _DENIALS if getattr(symbol, f"is_{kind}") is False]
    # A sign alone denies some of them.
    kind = next(iter(stated or ([] if sign else denied)), None)
    if kind and sign != "zero":
        yield (
            f"the assumption that {symbol} is {kind} is ignored; "
            "to keep only such values, filter varga.solutions(…)"
        )


def _clauses(value: Any) -> Sequence[Any]:
    if value.is_Poly and value.domain.is_FiniteField:
        raise ValueError("a Poly with a modulus is a congruence; give it as text, with (mod M)")
    if value.is_Boolean and not value.args:
        raise ValueError(
            f"SymPy has reduced an equation or a condition to {value}; "
            "if an assumption such as positive=True decided it, use symbols with none"
        )
    if type(value).__name__ == "And":
        return list(value.args)
    return [value.as_expr() if value.is_Poly else value]


def _clause(value: Any) -> str:
    if value.is_Relational and type(value.lhs).__name__ == "Mod":
        number, modulus, rest = (_text(part, real=False) for part in (*value.lhs.args, value.rhs))
        return f"{number} % {modulus} {value.rel_op} {rest}"
    if value.is_Relational:
        return f" {value.rel_op} ".join(_text(side, real=False) for side in value.args)
    return f"{_text(value, real=False)} = 0"


def _unknown(symbol: object) -> str:
    """One letter, and any digits after it."""
    stem, digits = match.groups() if (match := _UNKNOWN.fullmatch(str(symbol))) else ("", "")
    greek = f"GREEK {'SMALL' if stem.islower() else 'CAPITAL'} LETTER {stem}"
    try:
        letter = stem if len(stem) == 1 else unicodedata.lookup(greek)
    except KeyError:
        advice = f"an unknown is named like x, x_1 or alpha, so rename {str(symbol)!r} with subs()"
        raise ValueError(advice) from None
    return f"{letter}_{digits}" if digits else letter


def number(value: Any, *, floats: bool) -> Plain:
    """A number, which may be any real one if `floats` allows it.

    It never stands for its root, since SymPy turns `sqrt(49)` into its integer 7.
    """
    if value.is_Integer and not floats:
        return int(value)
    if value.is_Rational:
        return Fraction(int(value.p), int(value.q))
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
        return f"({text(number(value, floats=False))})"
    if value.is_Symbol:
        return _unknown(value)
    parts = [_text(part, real=real) for part in value.args]
    if value.is_Add or value.is_Mul:
        return f"({('+' if value.is_Add else '*').join(parts)})"
    if value.is_Pow and value.exp.is_Rational:
        top, bottom = abs(value.exp.p), value.exp.q
        base = f"sqrt({parts[0]})" if bottom == 2 else parts[0]
        power = f"{base}^({text(top if bottom <= 2 else Fraction(top, bottom))})"
        return f"(1/{power})" if value.exp.p < 0 else f"({power})"
    if real and value.is_Pow:
        return f"(({parts[0]})^({parts[1]}))"
    kind = type(value).__name__
    if kind == "binomial":
        return f"binomial({', '.join(parts)})"
    if kind == "Abs" and not real:
        return f"abs({parts[0]})"
    if real and kind in _CONSTANTS:
        return _CONSTANTS[kind]
    if real and kind in _FUNCTIONS and len(parts) == 1:
        return f"{_FUNCTIONS[kind]}({parts[0]})"
    raise ValueError(f"cannot use SymPy's {value} here")
