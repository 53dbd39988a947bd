"""A command's JSON as an object."""

from __future__ import annotations

from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np


class Result(SimpleNamespace):
    """Has each key of a command's JSON as an attribute, with lists of numbers as arrays. `vars` gives a dict."""

    __module__ = "gamescape"

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]


class Row(dict[str, float]):
    """The numbers that an iteration measured, by their columns in the metrics, as a logger takes them.

    Every column is also an attribute, which is None where the measure was not taken.
    """

    __module__ = "gamescape"

    def __init__(self, columns: Mapping[str, Any]) -> None:
        super().__init__({name: value for name, value in columns.items() if value is not None})
        vars(self).update(columns)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"a row has no column {name!r}")

    def __missing__(self, name: str) -> Any:
        return vars(self)[name]


def of(fields: Mapping[str, Any]) -> Result:
    return Result(**{key: _converted(value) for key, value in fields.items()})


def _converted(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _converted(part) for key, part in value.items()}
    if not isinstance(value, list) or not value:
        return value
    if all(type(part) in (int, float) for part in value):
        return np.array(value)
    parts = [_converted(part) for part in value]
    is_array = all(isinstance(part, np.ndarray) and part.shape == parts[0].shape for part in parts)
    return np.array(parts) if is_array else parts
