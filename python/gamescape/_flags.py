"""Turns keywords into the engine's flags. It knows no flag's meaning or default: the engine judges them all."""

from __future__ import annotations

import datetime
import os
import re
from collections.abc import Iterator, Mapping
from types import ModuleType
from typing import Any

from ._errors import BadInputError
from ._stubs import Stubs

_PLURALS = {"opponents": "opponent", "monitors": "monitor", "imports": "import"}
_POLICIES = {"opponent", "monitor", "imitate", "against", "policy"}
_FUNCTIONS = {"solver": "meta.solver", "diversity": "diversity.measure"}
_REPEATED = {"opponent", "monitor", "import"}


def is_name(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def game(value: Any, stubs: Stubs) -> str:
    if isinstance(value, ModuleType):
        return f"pettingzoo:{value.__name__}"
    return os.fspath(value) if is_name(value) else stubs.game(value)


def policy(value: Any, stubs: Stubs) -> str:
    return os.fspath(value) if is_name(value) else stubs.bot(value)


def of(keywords: Mapping[str, Any], stubs: Stubs) -> list[str]:
    """`python_timeout=5` is `--python-timeout=5` and `from_` is `--from`. True is a bare flag, None or False none."""
    flags = []
    for keyword, value in keywords.items():
        name = _PLURALS.get(keyword, keyword).rstrip("_").replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            flags.append(f"--{name}")
        elif name in ("settings", "set"):
            flags += [f"--set={assignment}" for assignment in _assignments(value, stubs)]
        elif name == "opponent" and isinstance(value, Mapping):
            flags += of({"opponent": list(value), "set": {"league.opponentWeights": list(value.values())}}, stubs)
        elif name == "methods" and isinstance(value, Mapping):
            variants = {label: _as_settings(label, own) for label, own in value.items()}
            flags += of({"methods": list(value), "set": {"compare.variants": variants}}, stubs)
        else:
            parts = value if name in _REPEATED and isinstance(value, (list, tuple)) else [value]
            flags += [f"--{name}={_value(name, part, stubs)}" for part in parts]
    return flags


def _as_settings(label: str, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """One variant of a comparison. The engine knows it by its settings, and gives each run its own seed."""
    if not re.fullmatch(r"[A-Za-z0-9][\w-]*", label, re.ASCII):
        raise BadInputError(f"the label {label!r} becomes a folder's name; use letters, digits, - and _")
    keys = _FUNCTIONS | {"network": "network.file"}
    named = {keys.get(keyword, keyword): value for keyword, value in keywords.items() if keyword != "settings"}
    return {"seed": 0, **keywords.get("settings", {}), **named}


def _value(name: str, value: Any, stubs: Stubs) -> str:
    if name == "game":
        return game(value, stubs)
    if name in _POLICIES:
        return policy(value, stubs)
    if name in _FUNCTIONS and not is_name(value):
        return stubs.function(value, name)
    if name in ("class-path", "classpath") and isinstance(value, (list, tuple)):
        return os.pathsep.join(map(os.fspath, value))
    if name == "time" and isinstance(value, (int, float)):
        return f"{_text(value)}s"
    return _text(value)


def _assignments(settings: Any, stubs: Stubs, prefix: str = "") -> Iterator[str]:
    """Of a dict, dotted or nested, or as `--set` takes them."""
    if not isinstance(settings, Mapping):
        yield from [settings] if isinstance(settings, str) else settings
        return
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _assignments(value, stubs, f"{prefix}{key}.")
        else:
            name = next((name for name, own in _FUNCTIONS.items() if f"{prefix}{key}".endswith(own)), "")
            yield f"{prefix}{key}={_value(name, value, stubs)}"


def _text(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.timedelta):
        return f"{_text(value.total_seconds())}s"
    if isinstance(value, (list, tuple)):
        return f"[{', '.join(map(_text, value))}]"
    return os.fspath(value) if is_name(value) else str(value)
