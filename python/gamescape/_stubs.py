"""Gives a game, a bot or a function that lives in this process a file, from which any other process can load it."""

from __future__ import annotations

import base64
import copy
import functools
import importlib.util
import inspect
import io
import itertools
import keyword
import marshal
import os
import re
import sys
import sysconfig
import textwrap
from collections.abc import Iterable
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from ._agent import Agent
from ._errors import BadInputError

_STUB = '''"""{name}, as the gamescape package pickled it. Importing this file runs that code."""

import base64 as _base64
import os as _os
import pickle as _pickle
import sys as _sys

if _sys.version_info[:2] != {version}:
    raise RuntimeError("{name} was pickled by Python {version[0]}.{version[1]}, and only that version can load it")
_sys.path += [_os.path.normpath(_os.path.join(_os.path.dirname(__file__), _to)) for _to in {folders!r}]
_PICKLE = """
{data}
"""
{name} = _pickle.loads(_base64.b64decode(_PICKLE))
'''
_CACHED = type(functools.cache(len))


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Notes the modules that the pickle names, since its reader has to import them."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file)
        self.modules: set[str] = set()

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, CodeType):
            # cloudpickle would drop the name of the file or cell, which a traceback needs.
            return marshal.loads, (marshal.dumps(value),)
        if isinstance(value, ModuleType):
            self.modules.add(value.__name__)
        elif inspect.isclass(value) or inspect.isfunction(value):
            self.modules.add(value.__module__ or "")
        if type(value) is _CACHED and not _is_importable(value):
            # It would be pickled as its name, which other processes lack if a script or a function defines it.
            cached: Any = value
            return lambda own, limits: functools.lru_cache(**limits)(own), (
                cached.__wrapped__,
                cached.cache_parameters(),
            )
        if isinstance(value, functools.cached_property):
            return functools.cached_property, (value.func,), {"attrname": value.attrname}
        reduced = super().reducer_override(value)
        if inspect.isclass(value) and isinstance(reduced, tuple) and reduced[0].__name__.startswith("_make_skeleton"):
            # With its tracking id, loading the pickle in this process would overwrite the methods of the user's class.
            make, (*arguments, _, extra), *state = reduced
            return make, (*arguments, None, extra), *state
        return reduced


def _is_importable(value: Any) -> bool:
    return value.__module__ != "__main__" and getattr(sys.modules.get(value.__module__), value.__name__, None) is value


def name_of(value: object) -> str:
    """For labels and files; empty for a lambda."""
    while isinstance(value, functools.partial):
        value = value.func
    name = getattr(value, "__name__", type(value).__name__)
    return name if re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII) and not keyword.iskeyword(name) else ""


def shortened(name: str) -> str:
    """A pickled bot's own name, where the engine knows it by its file."""
    pickled = re.fullmatch(r"python:.*pickled_\w+_(\d+)\.py:(\w+)", name, re.DOTALL)
    return name if pickled is None else f"{pickled[2]} {pickled[1]}".removesuffix(" 1")


class Stubs:
    """The files of one call, in one folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._written: list[Path] = []
        self._named: list[Path] = []
        self._made: list[Path] = []

    def game(self, game: object) -> str:
        name, form = name_of(game) or "game", _form(game)
        if not callable(game) and (hasattr(game, "reset") or form == "pgx"):
            game = functools.partial(copy.deepcopy, game)
        if not callable(game):
            raise BadInputError(f"a game is a name, or a callable that makes an environment, and not {game!r}")
        # The folder comes first on a worker's path, so no file may have the name of a module that the pickle imports.
        # An earlier run's file, which an agent has loaded here, is no such module.
        loaded = sys.modules.get(name)
        is_taken = not hasattr(loaded, "_PICKLE") if loaded else importlib.util.find_spec(name) is not None
        stems = itertools.chain([] if is_taken else [name], (f"{name}_{number}" for number in itertools.count(1)))
        return f"{form}:{self._write(game, name, stems)}"

    def function(self, function: object, kind: str) -> str:
        if inspect.isclass(function) or not callable(function):
            raise BadInputError(f"{kind}= takes a name or a function, and not {function!r}")
        return f"python:{self._write(function, name_of(function) or kind)}"

    def bot(self, bot: object) -> str:
        if isinstance(bot, Agent):
            raise BadInputError("an agent plays one seat in this process; give its run, or run.member(name)")
        name = name_of(bot) or "bot"
        if not inspect.isclass(bot) and hasattr(bot, "act"):
            bot = _copied_for_each_episode(bot)
        if not callable(bot):
            raise BadInputError(f"a policy is a name, a run, a function or a class with act(), and not {bot!r}")
        return f"python:{self._write(bot, name)}"

    def _write(self, value: object, name: str, stems: Iterable[str] | None = None) -> str:
        """To the first file that is free or holds the same, so that a call which is repeated names the same files."""
        data = io.BytesIO()
        pickler = _Pickler(data)
        try:
            pickler.dump(value)
        except Exception as error:
            raise BadInputError(
                f"{name} has to run in other processes, and cannot be pickled: {error}; "
                "make what cannot be pickled inside it, or put it in a file and name that"
            ) from error
        source = _STUB.format(
            name=name,
            version=sys.version_info[:2],
            folders=sorted({self._relative(root) for root in map(_root, pickler.modules) if root is not None}),
            data="\n".join(textwrap.wrap(base64.b64encode(data.getvalue()).decode(), 120)),
        )
        self._made += [folder for folder in (self.folder, *self.folder.parents) if not folder.exists()]
        for stem in stems or (f"pickled_{name}_{number}" for number in itertools.count(1)):
            if not (file := self.folder / f"{stem}.py").exists():
                break
            if file not in self._named and file.read_bytes().splitlines() == source.encode().splitlines():
                self._named.append(file)
                return f"{file}:{name}"
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            file.write_text(source, "utf-8")
        except OSError as error:
            raise BadInputError(f"cannot write {file}: {error.strerror}") from None
        self._written.append(file)
        self._named.append(file)
        return f"{file}:{name}"

    def _relative(self, root: Path) -> str:
        """So that a project can be moved together with its runs."""
        folder = self.folder.resolve()
        return os.path.relpath(root, folder) if root.drive == folder.drive else str(root)

    def discard(self) -> None:
        """Leaves the disk as it was."""
        for file in self._written:
            file.unlink(missing_ok=True)
            for compiled in self.folder.glob(f"__pycache__/{file.stem}.*"):
                compiled.unlink()
        for folder in (self.folder / "__pycache__", *self._made) if self._written else ():
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()


def _root(name: str) -> Path | None:
    """The folder from which a module of the user's own is imported."""
    top = name.partition(".")[0]
    file = getattr(sys.modules.get(name), "__file__", None)
    if top in ("__main__", "gamescape") or not file:
        return None
    path = Path(file).resolve()
    libraries = (Path(sysconfig.get_path(kind)).resolve() for kind in ("stdlib", "purelib", "platlib"))
    if "site-packages" in path.parts or any(map(path.is_relative_to, libraries)):
        return None
    return path.parents[name.count(".") + (path.stem == "__init__")]


def _form(game: Any) -> str:
    """The prefix of its name. PettingZoo's also takes an environment in RLlib's form."""
    if all(
        hasattr(game.func if isinstance(game, functools.partial) else game, own)
        for own in ("init", "_init", "_step", "_observe")
    ):
        return "pgx"
    try:
        return "vector" if list(inspect.signature(game).parameters)[:2] == ["count", "seed"] else "pettingzoo"
    except (TypeError, ValueError):
        return "pettingzoo"


def _copied_for_each_episode(bot: Any) -> type:
    class Copied:
        def __init__(self) -> None:
            self._bot = copy.deepcopy(bot)

        def act(self, observation: object, mask: object) -> object:
            return self._bot.act(observation, mask)

    return Copied
