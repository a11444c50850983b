"""The JSON of a query as Python's values."""

import json
import re
from fractions import Fraction
from typing import Any, TypeAlias

from ._native import integer

Answer: TypeAlias = dict[str, Any]

_RATIONAL = re.compile(r"(-?[0-9]+)(?:/([0-9]+))?")


def answer(text: str) -> Answer:
    """Return the fields, with an `int` or a `Fraction` for each string that is one."""
    return {key: _exact(value) for key, value in json.loads(text).items()}


def _exact(value: object) -> object:
    if isinstance(value, list):
        return [_exact(entry) for entry in value]
    if isinstance(value, dict):
        return {key: _exact(entry) for key, entry in value.items()}
    if isinstance(value, str) and (parts := _RATIONAL.fullmatch(value)):
        return Fraction(integer(parts[1]), integer(parts[2])) if parts[2] else integer(parts[1])
    return value
