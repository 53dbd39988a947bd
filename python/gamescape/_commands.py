"""The package's functions, one for each command of the engine."""

from __future__ import annotations

import itertools
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from . import _flags, _result
from ._errors import BadInputError
from ._process import Call
from ._result import Result
from ._run import Run, is_run, named_by
from ._stubs import Stubs, name_of

Name = str | os.PathLike[str]
"""What the command line would take. A `Run` is one too."""
Game = Name | Callable[..., Any] | object
"""A name, or an environment: a callable that makes one, a module, or one to be copied."""
Policy = Name | Callable[..., Any] | object
"""A name, a run, a function of an observation and a mask, or a class or an object with such a method `act`."""
Callback = Callable[[Result], object]


def load(folder: Name, *, trust: bool = False) -> Run:
    """Opens a stored run, and runs no code of its.

    A run that you trained here may run its game and its bots whenever they are needed. Any other, a copy too, needs
    `trust=True` for that.
    """
    run = Run(folder, trust=trust)
    run._describe()
    return run


def train(
    game: Game | None = None,
    *,
    out: Name | None = None,
    config: Name | None = None,
    opponents: Sequence[Policy] | None = None,
    settings: Mapping[str, object] | None = None,
    callback: Callback | None = None,
    progress: bool = True,
    **flags: Any,
) -> Run:
    """Trains populations, as `gamescape train` does. Other flags are keywords: `time="10m"`, `seed=1`, `from_=run`.

    `callback` gets each iteration's row of the metrics once it is stored, and stops the run by returning False. A game
    or a bot that is not a name is pickled into the run's folder.
    """
    if config is None and _flags.is_name(game) and re.search(r"\.ya?ml$", os.fspath(game)):  # type: ignore[arg-type]
        config, game = game, None  # type: ignore[assignment]
    keywords = {"game": game, "opponents": opponents, "settings": settings, **flags}
    if out is None and _has_code(keywords):
        out = _new_folder(game)
    return _training("train", [] if config is None else [config], {"out": out, **keywords}, out, callback, progress)


def resume(run: Name, *, callback: Callback | None = None, progress: bool = True, **flags: Any) -> Run:
    """Goes on from a run's last checkpoint. `iterations` sets a new total."""
    if _has_code(flags):
        raise BadInputError("a run resumes with its own game and bots; for others, use train(game, from_=run)")
    return _training("resume", [run], flags, run, callback, progress)


def styles(run: Name, *, out: Name | None = None, progress: bool = True, **flags: Any) -> Run:
    """Trains `count` members a seat that play differently, each within `margin` of the run's strength."""
    return _training("styles", [run], {"out": out, **flags}, out, None, progress)


def evaluate(run: Name | None = None, *, against: Policy | None = None, progress: bool = True, **flags: Any) -> Result:
    """Measures a run's NashConv, or its `value` against a policy. For any other policy, give `game` and `policy`."""
    keywords = {"against": against, **flags}
    with _stubs(flags.get("save_exploiters")) as stubs:
        arguments = _arguments("evaluate", [] if run is None else [run], keywords, stubs)
        return _result.of(Call(arguments, progress).run())


def tournament(
    *policies: Policy | Sequence[Policy] | Mapping[str, Policy],
    game: Game | None = None,
    progress: bool = True,
    **flags: Any,
) -> Result:
    """Plays policies against each other: given one by one, as a list, or as a dict by label.

    `game` is that of the first run among them, unless it is given. The result's `payoffs` is a frame, with the row's
    mean payoff against the column.
    """
    import pandas as pd

    given = policies[0] if len(policies) == 1 and isinstance(policies[0], (list, tuple, Mapping)) else policies
    entrants = list(given.values() if isinstance(given, Mapping) else given)
    if game is None:
        game = next((entrant._game() for entrant in entrants if isinstance(entrant, Run)), None)
    with _stubs(None) as stubs:
        names = [_flags.policy(entrant, stubs) for entrant in entrants]
        arguments = _arguments("tournament", names, {"game": game, **flags}, stubs, entrants)
        fields = Call(arguments, progress).run()
    # A group of bots has more labels than names, and then keeps the engine's.
    if len(fields["labels"]) == len(entrants):
        labels = list(given) if isinstance(given, Mapping) else _labels(entrants, fields["labels"])
        fields = _relabelled(fields, dict(zip(fields["labels"], labels, strict=True))) | {"labels": labels}
    result = _result.of(fields)
    result.payoffs = pd.DataFrame(result.payoffs, index=result.labels, columns=result.labels)
    return result


def solve(table: Any, *, settings: Mapping[str, object] | None = None, **flags: Any) -> Result:
    """Solves a matrix, a pair of matrices, a data frame, a dict, a file or a game.

    A frame is a matrix with the names of the strategies, or a list of results with one row for each.
    """
    with _stubs(None) as stubs:
        source = os.fspath(table) if _flags.is_name(table) else _table_file(table, stubs.folder)
        try:
            return _result.of(Call(_arguments("solve", [source], {"settings": settings, **flags}, stubs)).run())
        except BadInputError as error:
            if _flags.is_name(table):
                raise
            raise BadInputError(str(error).replace(source, "the table")) from None


def _training(
    command: str,
    subjects: Sequence[Name],
    keywords: Mapping[str, Any],
    folder: Name | None,
    callback: Callback | None,
    progress: bool,
) -> Run:
    def goes_on(row: Mapping[str, Any]) -> bool:
        answer = None if callback is None else callback(_result.of(row))
        return answer is None or bool(answer)

    with _stubs(folder) as stubs:
        call = Call(_arguments(command, subjects, keywords, stubs), progress, goes_on)
        fields = call.run()
    trust = any(argument.startswith("--python=") for argument in call.arguments)
    return Run(call.folder or folder or fields["out"], trust=trust, result=_result.of(fields))


def _arguments(
    command: str, subjects: Sequence[Name], keywords: Mapping[str, Any], stubs: Stubs, others: Sequence[object] = ()
) -> list[str]:
    """The engine's consent covers a whole command, so it is given only if no run in it lacks the user's trust."""
    keywords = dict(keywords)
    trust = keywords.pop("trust", False)
    runs = [named_by(value) for value in _flattened([*subjects, *others, *_inputs(keywords)])]
    known = [run for run in runs if run is not None]
    if trust or (any(run._trust for run in known) and all(run._may_run_code() for run in known)):
        keywords = {"python": sys.executable} | keywords
    return [command, *_flags.of(keywords, stubs), *map(_positional, subjects)]


def _inputs(keywords: Mapping[str, Any]) -> list[object]:
    return [value for keyword, value in keywords.items() if keyword not in ("out", "save_exploiters")]


def _positional(name: Name) -> str:
    text = os.fspath(name)
    return os.path.join(".", text) if text.startswith("-") else text


def _flattened(values: Sequence[object]) -> Iterator[object]:
    for value in values:
        yield from value if isinstance(value, (list, tuple)) else [value]


@contextmanager
def _stubs(run: Name | None) -> Iterator[Stubs]:
    """Stubs in the folder of a new run, which will need them again, or else in a temporary one."""
    if run is None or is_run(run):
        with tempfile.TemporaryDirectory(prefix="gamescape-") as scratch:
            yield Stubs(Path(scratch))
        return
    stubs = Stubs(Path(run, "code"))
    try:
        yield stubs
    finally:
        if not is_run(run):
            stubs.discard()


def _has_code(keywords: Mapping[str, Any]) -> bool:
    return any(
        callable(value) or any(hasattr(value, method) for method in ("act", "reset", "step"))
        for value in _flattened([*keywords.values()])
    )


def _new_folder(game: object) -> Path:
    """The engine's default cannot serve where code has to be written into the folder first."""
    name = (re.findall(r"[\w-]+", str(game).partition("(")[0]) or [""])[-1] if _flags.is_name(game) else name_of(game)
    folders = (Path("runs", f"{name if game and name else 'game'}-{number}") for number in itertools.count(1))
    return next(folder for folder in folders if not folder.exists())


def _labels(entrants: Sequence[object], engines: Sequence[str]) -> list[str]:
    names = [
        label if _flags.is_name(one) else name_of(one) or "bot" for one, label in zip(entrants, engines, strict=True)
    ]
    return [f"{name} {place}" if names.count(name) > 1 else name for place, name in enumerate(names, 1)]


def _relabelled(value: Any, labels: Mapping[str, str]) -> Any:
    if isinstance(value, dict):
        return {key: _relabelled(part, labels) for key, part in value.items()}
    if isinstance(value, list):
        return [_relabelled(part, labels) for part in value]
    return labels.get(value, value) if isinstance(value, str) else value


def _table_file(table: Any, folder: Path) -> str:
    import pandas as pd

    if isinstance(table, pd.DataFrame) and not isinstance(table.columns, pd.RangeIndex):
        file = folder / "table.csv"
        # Rows that are only numbered are results, or those of a matrix whose columns name both players' strategies.
        table.to_csv(file, index=not pd.api.types.is_integer_dtype(table.index) or table.index.equals(table.columns))
    elif isinstance(table, (np.ndarray, pd.DataFrame)):
        file = folder / "table.npy"
        np.save(file, np.asarray(table))
    else:
        file = folder / "table.json"
        file.write_text(json.dumps(table, default=lambda part: np.asarray(part).tolist()), "utf-8")
    return str(file)
