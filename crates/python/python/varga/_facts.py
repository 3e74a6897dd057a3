"""The command's JSON, in which every number is a string, as Python's own types."""

import json
import re
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace
from typing import Any

from . import _native
from ._brief import keywords
from ._numbers import SAFE_DIGITS

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([0-9]+)|(\.[0-9]+(?:e-?[0-9]+)?))?")


class Record(SimpleNamespace):
    """A JSON object, with its keys as attributes. `vars` gives it as a dict."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(keywords(vars(self).items()))})"


def _integer(digits: str) -> int:
    return int(digits) if len(digits) < SAFE_DIGITS else _native.from_digits(digits)


def _value(value: object) -> object:
    if isinstance(value, list):
        return tuple(map(_value, value))
    if not isinstance(value, str) or not (match := _NUMBER.fullmatch(value)):
        return value
    whole, denominator, decimals = match.groups()
    if decimals:
        return Decimal(value)
    return Fraction(_integer(whole), _integer(denominator)) if denominator else _integer(whole)


def _record(fields: dict[str, object]) -> Record:
    # The ends of a number in outline stay text, since the last digits may start with 0.
    ends = ("first", "last") if "digits" in fields else ()
    values = {key: v if key in ends else _value(v) for key, v in fields.items()}
    if isinstance(bound := values.get("error_bound"), int):
        values["error_bound"] = Decimal(bound)
    return Record(**values)


_DECODER = json.JSONDecoder(object_hook=_record)


def read(text: str) -> dict[str, Any]:
    """The keys of one JSON object. Lists become tuples, and inner objects records."""
    record: Record = _DECODER.decode(text)
    return vars(record)
