"""The command `balance`, which compares a game's characters, decks or openings."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from ._commands import Callback, Game, Name, _has_code, _new_folder, _training
from ._run import Run


def balance(
    game: Game | None = None,
    *,
    options: Sequence[str] | str | None = None,
    without: Sequence[str] | str | None = None,
    out: Name | None = None,
    callback: Callback | None = None,
    progress: bool = True,
    **flags: Any,
) -> Run:
    """Trains with each option forced, and measures the matchups. Other flags are keywords: `steps=1e6`, `from_=run`.

    `options` are names of actions, unless the game lists its own. Each action in `without` gets its `worth` measured.
    The run has `options`, `pick_rates`, `dominant` and the other keys of the command's JSON as attributes.
    """
    keywords = {"game": game, "options": _names(options), "without": _names(without), **flags}
    if out is None and _has_code(keywords):
        out = _new_folder(game)
    return _training("balance", [], {"out": out, **keywords}, out, callback, progress)


def _names(names: Sequence[str] | str | None) -> str | None:
    """As JSON, so that a name may hold a comma."""
    return names if names is None or isinstance(names, str) else json.dumps([str(name) for name in names])
