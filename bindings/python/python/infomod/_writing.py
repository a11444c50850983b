"""Python's values, and those of NumPy, SymPy and Sage, as the text that the library reads."""

import json
import numbers
import os
import re
from collections.abc import Mapping
from typing import Any, SupportsIndex, TypeAlias

from ._native import decimal

_Plain: TypeAlias = "bool | int | float | str | list[_Plain] | dict[str, _Plain]"

_LONGEST_NUMBER = 18
_DEEPEST = 32
# Polynomials, symbolic and algebraic numbers and continued fractions may iterate, but what they print is what is meant.
_OF_A_FORMULA = ("variables", "free_symbols", "minpoly", "convergents")


class Named:
    """Something that the library reads as it prints."""


def to_toml(scene: Mapping[str, object]) -> str:
    """Write one line for each key. A key whose value is None is left out."""
    return "".join(f"{_key(key)} = {toml_value(value)}\n" for key, value in scene.items() if value is not None)


def toml_value(value: object) -> str:
    """Write a value of a scene."""
    return _toml(plain(value))


def operand(value: object) -> str:
    """Write a value as it would be typed on the command line."""
    return _typed(plain(value))


def entries(rows: object) -> list[Any]:
    """Return p, q, r and s of a matrix [[p, q], [r, s]]."""
    match plain(rows):
        case [[p, q], [r, s]]:
            return [p, q, r, s]
    raise ValueError("a matrix is two rows of two integers")


def plain(value: Any, depth: int = 0) -> _Plain:  # noqa: ANN401
    """Return a value in terms of Python's own types, with a string for whatever is a fraction or a formula."""
    if depth > _DEEPEST:
        raise TypeError(f"this {type(value).__name__} is nested too deeply for a scene")
    if isinstance(value, bool):
        return value
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Named):
        return str(value)
    if isinstance(value, Mapping):
        return {key: plain(own, depth + 1) for key, own in value.items() if own is not None}
    # Sage's real algebraic numbers are exact, and must not become floats.
    if hasattr(value, "radical_expression"):
        return _formula(value.radical_expression())
    if isinstance(value, numbers.Real):
        return _number(value)
    if isinstance(value, complex):
        return [value.real, value.imag]
    if hasattr(value, "tolist"):
        return plain(value.tolist(), depth + 1)
    # Sage's matrices have a `minpoly` too.
    if any(hasattr(value, name) for name in _OF_A_FORMULA) and not hasattr(value, "rows"):
        return _formula(value)
    try:
        # Sage's vectors and forms iterate without being `Iterable`.
        parts = list(value)
    except TypeError:
        return _scalar(value)
    return [plain(entry, depth + 1) for entry in parts]


def _formula(value: object) -> str:
    for step in ("as_expr", "expand"):
        value = getattr(value, step)() if hasattr(value, step) else value
    text = re.sub("golden_ratio|GoldenRatio", "phi", str(value)).replace(")*]", ")]")
    # Alone, this would be the word I.
    return "sqrt(-1)" if text == "I" else text


def _number(value: numbers.Real) -> int | float | str:
    if isinstance(value, numbers.Integral):
        return int(value)
    return str(value) if isinstance(value, numbers.Rational) else float(value)


def _scalar(value: object) -> int | str:
    if isinstance(value, SupportsIndex):
        return value.__index__()
    # Any other element of Sage, such as `oo` or a cusp.
    if hasattr(value, "parent"):
        return str(value)
    raise TypeError(f"a scene can't hold a value of type {type(value).__name__}")


def _key(key: str) -> str:
    return key if key.isascii() and key.replace("-", "_").isidentifier() else _toml(key)


def _toml(value: _Plain) -> str:
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{_key(key)} = {_toml(own)}' for key, own in value.items())} }}"
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    text = _typed(value)
    return _toml(text) if isinstance(value, int) and len(text) > _LONGEST_NUMBER else text


def _typed(value: _Plain) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_typed, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        raise TypeError("a subject or an operand can't be a dictionary")
    return decimal(value) if isinstance(value, int) else str(value)
