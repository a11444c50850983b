"""A scene given as a dictionary, as TOML."""

import json
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import SupportsIndex

from ._native import decimal

_LONGEST_NUMBER = 18


def to_toml(scene: Mapping[str, object]) -> str:
    """Write one line for each key. A key whose value is None is left out."""
    return "".join(f"{pair}\n" for pair in _pairs(scene))


def _pairs(table: Mapping[str, object]) -> list[str]:
    return [f"{_key(key)} = {_value(value)}" for key, value in table.items() if value is not None]


def _key(key: str) -> str:
    return key if key.isascii() and key.replace("-", "_").isidentifier() else _string(key)


def _string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _value(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | os.PathLike):
        return _string(os.fspath(value))
    if isinstance(value, Mapping):
        return f"{{ {', '.join(_pairs(value))} }}"
    # Sage's rationals have `__index__` too, which refuses those that are no integers.
    if isinstance(value, numbers.Rational) and not isinstance(value, numbers.Integral):
        return _string(str(value))
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return repr(float(value))
    if isinstance(value, Iterable):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, SupportsIndex):
        digits = decimal(value)
        return digits if len(digits) <= _LONGEST_NUMBER else _string(digits)
    raise TypeError(f"a scene can't hold a value of type {type(value).__name__}")
