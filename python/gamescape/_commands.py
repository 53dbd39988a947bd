"""The package's functions, one for each command of the engine."""

from __future__ import annotations

import itertools
import json
import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import numpy as np

from . import _flags, _network, _result
from ._errors import BadInputError
from ._process import Call
from ._result import Result, Row
from ._run import Page, Run, holds_run, is_run, named_by
from ._stubs import Stubs, name_of

Name = str | os.PathLike[str]
"""What the command line would take. A `Run` is one too."""
Game = Name | Callable[..., Any] | object
"""A name, or an environment: a callable that makes one, a module, or one to be copied."""
Policy = Name | Callable[..., Any] | object
"""A name, a run, a function of an observation and a mask, or a class or an object with such a method `act`."""
Function = str | Callable[[Any], Any]
"""The name of a meta-solver or a measure of diversity, or a function of your own."""
Callback = Callable[[Row], object]

_NAMES_CODE = r"(^|=)[a-z]{2,}:|^--(python|import|class-?path)="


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
    opponents: Sequence[Policy] | Mapping[Any, float] | None = None,
    solver: Function | None = None,
    diversity: Function | None = None,
    settings: Mapping[str, object] | None = None,
    callback: Callback | None = None,
    progress: bool = True,
    **flags: Any,
) -> Run:
    """Trains populations, as `gamescape train` does. Other flags are keywords: `time="10m"`, `seed=1`, `from_=run`.

    `opponents` is a list, or a dict with the weight of each. `solver(payoffs)` gives each player's weights for an array
    of shape `[players, n0, n1, ...]`. `diversity(table)` gives a scalar to maximise for a torch tensor whose last row
    is the learner's. `callback` gets each iteration's row of the metrics once it is stored, and stops the run by
    returning False. Whatever is not a name is pickled into the run's folder.
    """
    if config is None and _is_config(game):
        config, game = game, None  # type: ignore[assignment]
    keywords = {"game": game, "opponents": opponents, "settings": settings, **flags}
    keywords |= {"solver": solver, "diversity": diversity}
    if out is None and _has_code(keywords):
        out = _new_folder(game)
    return _training("train", [] if config is None else [config], {"out": out, **keywords}, out, callback, progress)


def resume(run: Name, *, callback: Callback | None = None, progress: bool = True, **flags: Any) -> Run:
    """Goes on from a run's last checkpoint. `iterations` sets a new total.

    `solver` and `diversity` take a mended version of a function of your own.
    """
    if _has_code({keyword: value for keyword, value in flags.items() if keyword not in ("solver", "diversity")}):
        raise BadInputError("a run resumes with its own game and bots; for others, use train(game, from_=run)")
    # The run needs them again. They lie apart from its first code, by which it is known as the user's own.
    mended = Path(run, "code", "mended") if is_run(run) else None
    return _training("resume", [run], flags, run, callback, progress, mended)


def distill(run: Name, *, out: Name, progress: bool = True, **flags: Any) -> Run:
    """Fits one network per population to a run's mixture, and stores them as a new run."""
    return _training("distill", [run], {"out": out, **flags}, out, None, progress)


def compare(
    game: Game | None = None,
    *,
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]] | None = None,
    seeds: int | None = None,
    out: Name | None = None,
    config: Name | None = None,
    progress: bool = True,
    **flags: Any,
) -> Result:
    """Trains a run for each method and seed, with the keywords of `train`. The same call resumes where it stopped.

    `methods` is a list of names, or a dict from labels to what each changes: `method`, `solver`, `diversity`, `network`
    or `settings`. The result has the frames `summary`, with a row for each method, and `metrics`, with a row for each
    iteration of each run. Its `runs` are by method, and then in the order of the seeds.
    """
    import pandas as pd

    if config is None and _is_config(game):
        config, game = game, None  # type: ignore[assignment]
    keywords = {"game": game, "methods": methods, "seeds": seeds, **flags}
    if out is None and _has_code(keywords):
        out = _new_folder(game, "compare-")
    subjects = [] if config is None else [config]
    with _stubs(out) as stubs:
        if isinstance(methods, Mapping):

            def of_game(some: Mapping[str, Any], scratch: Stubs) -> list[str]:
                return _arguments("settings", subjects, {**_network.of_game(keywords), **some}, scratch)

            keywords["methods"] = {label: _network.with_file(own, of_game, stubs) for label, own in methods.items()}
        fields = Call(_arguments("compare", subjects, {"out": out, **keywords}, stubs), progress).run()
    result = _result.of(fields | {"runs": {}})
    frames = []
    for job in fields["runs"]:
        run = Run(job.pop("folder"))
        result.runs.setdefault(job["method"], []).append(run)
        frames.append(run.metrics.assign(**job))
    result.metrics = pd.concat(frames, ignore_index=True)
    result.summary = pd.read_csv(Path(result.out, "summary.csv"), dtype={"game": str, "method": str})
    result.summary = result.summary.dropna(axis="columns", how="all")
    return result


def check_game(game: Game | None = None, **flags: Any) -> Result:
    """Checks that a game keeps the rules of its interface. The result has `passed`, `failures` and `remarks`."""
    with _stubs(None) as stubs:
        return _result.of(Call(_arguments("check-game", [], {"game": game, **flags}, stubs)).run(may_fail=True))


def replay(*policies: Policy, game: Game | None = None, to: Name | None = None, **flags: Any) -> Page:
    """Writes a page that steps through episodes between policies, one for each seat. A notebook shows it inline.

    `game` is that of the first run among them, unless it is given.
    """
    with _stubs(None) as stubs:
        names = [_flags.policy(policy, stubs) for policy in policies]
        keywords = {"game": _game_of(policies) if game is None else game, "to": to, **flags}
        return Page(vars(_result.of(Call(_arguments("replay", names, keywords, stubs, policies)).run())))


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
        game = _game_of(entrants)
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


def solve(
    table: Any, *, solver: Function | None = None, settings: Mapping[str, object] | None = None, **flags: Any
) -> Result:
    """Solves a matrix, a pair of matrices, a data frame, a dict, a file or a game.

    A frame is a matrix with the names of the strategies, or a list of results with one row for each.
    """
    with _stubs(None) as stubs:
        source = os.fspath(table) if _flags.is_name(table) else _table_file(table, stubs.folder)
        try:
            call = Call(_arguments("solve", [source], {"solver": solver, "settings": settings, **flags}, stubs))
            runs_code = any(re.search(_NAMES_CODE, argument) for argument in call.arguments)
            return _result.of(call.run() if runs_code else call.ask())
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
    code: Path | None = None,
) -> Run:
    def goes_on(row: Mapping[str, Any]) -> bool:
        answer = None if callback is None else callback(Row(row))
        return answer is None or bool(answer)

    with _stubs(folder) if code is None else nullcontext(Stubs(code)) as stubs:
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
    keywords = _network.with_file(
        keywords, lambda some, scratch: _arguments("settings", subjects, some, scratch), stubs
    )
    return [command, *_flags.of(keywords, stubs), *map(_positional, subjects)]


def _is_config(game: Any) -> bool:
    return _flags.is_name(game) and os.fspath(game).endswith((".yaml", ".yml"))


def _game_of(policies: Sequence[object]) -> str | None:
    return next((run._game() for run in map(named_by, policies) if run is not None), None)


def _inputs(keywords: Mapping[str, Any]) -> list[object]:
    return [value for keyword, value in keywords.items() if keyword not in ("out", "save_exploiters")]


def _positional(name: Name) -> str:
    text = os.fspath(name)
    return os.path.join(".", text) if text.startswith("-") else text


def _flattened(values: Sequence[object]) -> Iterator[object]:
    for value in values:
        if isinstance(value, Mapping):
            yield from _flattened([*value, *value.values()])
        else:
            yield from value if isinstance(value, (list, tuple)) else [value]


@contextmanager
def _stubs(run: Name | None) -> Iterator[Stubs]:
    """Stubs in the folder of a new run or a comparison, which will need them again, or else in a temporary one."""
    if run is None or is_run(run):
        with tempfile.TemporaryDirectory(prefix="gamescape-") as scratch:
            yield Stubs(Path(scratch))
        return
    stubs = Stubs(Path(run, "code"))
    try:
        yield stubs
    finally:
        if not holds_run(run):
            stubs.discard()


def _has_code(keywords: Mapping[str, Any]) -> bool:
    return any(
        callable(value) or any(hasattr(value, method) for method in ("act", "reset", "step"))
        for value in _flattened([*keywords.values()])
    )


def _new_folder(game: object, prefix: str = "") -> Path:
    """The engine's default cannot serve where code has to be written into the folder first."""
    name = (re.findall(r"[\w-]+", str(game).partition("(")[0]) or [""])[-1] if _flags.is_name(game) else name_of(game)
    folders = (Path("runs", f"{prefix}{name if game and name else 'game'}-{number}") for number in itertools.count(1))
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
    # Importing pandas takes longer than solving, and whoever has a frame has imported it.
    pd: Any = sys.modules.get("pandas")
    is_frame = pd is not None and isinstance(table, pd.DataFrame)
    if is_frame and not isinstance(table.columns, pd.RangeIndex):
        file = folder / "table.csv"
        # Rows that are only numbered are results, or those of a matrix whose columns name both players' strategies.
        table.to_csv(file, index=not pd.api.types.is_integer_dtype(table.index) or table.index.equals(table.columns))
    elif is_frame or isinstance(table, np.ndarray):
        file = folder / "table.npy"
        np.save(file, np.asarray(table))
    else:
        file = folder / "table.json"
        file.write_text(json.dumps(table, default=lambda part: np.asarray(part).tolist()), "utf-8")
    return str(file)
