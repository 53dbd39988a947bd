"""Serves one game to Gamescape, until its input ends or its parent does."""

from __future__ import annotations

import dataclasses
import gc
import importlib
import json
import shlex
import sys
import traceback
import warnings
from functools import partial
from typing import cast

import gamescape_inputs as inputs
import gamescape_lifetime as lifetime
from gamescape_batch import Game
from gamescape_code import digest, source_file, stamp
from gamescape_names import module_from, split
from gamescape_wire import ANSWER, REFUSAL, VIOLATION, WARNING, RefusalError, RuleError, Wire

PACKAGES = {
    "pyspiel": "open_spiel",
    "open_spiel": "open_spiel",
    "shimmy": "shimmy[openspiel]",
}
KNOWN = {"pettingzoo", "gymnasium", "pgx", "pygame", "numpy", "chess", "rlcard", "mpe2", "pymunk", "torch"}


def main() -> None:
    lifetime.run(_serve)


def _serve() -> None:
    """The first request is a WorkerRequest.java."""
    wire = Wire()
    warnings.simplefilter("ignore", DeprecationWarning)
    request = json.loads(next(wire.requests())[1])
    try:
        with inputs.watched():
            for source in request["imports"]:
                module_from(source)
            batch = None if request["entry"] else open_game(request["game"], request["render"], request["padded"])
    except Exception as error:
        wire.send(REFUSAL, explain(error).encode())
        return
    if batch is None:
        wire.send(ANSWER)
        importlib.import_module(request["entry"]).serve(wire)
    else:
        _play(batch, wire)


def _play(batch: Game, wire: Wire) -> None:
    batch.heartbeat, batch.declared["stamp"] = wire.heartbeat, stamp()
    players = [dataclasses.asdict(spaces) for spaces in batch.spaces]
    wire.send(ANSWER, json.dumps({"players": players, "constantSum": batch.constant_sum, **batch.declared}).encode())
    # The libraries' objects live as long as the worker, so the collector need not visit them again.
    gc.freeze()
    for kind, body in wire.requests():
        try:
            answer = _answer(batch, kind, body)
        except RuleError as error:
            wire.send(VIOLATION, json.dumps(error.violation).encode())
            return
        while batch.warnings:
            wire.send(WARNING, batch.warnings.pop(0).encode())
        wire.send(ANSWER, answer)


def _answer(batch: Game, kind: bytes, body: bytes) -> bytes:
    if kind == b"C":
        return json.dumps({"definitions": batch.code()}).encode()
    if kind != b"T":
        return batch.answer(kind, body)
    from gamescape_spiel_batch import SpielBatch
    from gamescape_spiel_tree import listing

    assert isinstance(batch, SpielBatch)
    return listing(batch)


def open_game(specification: str, render: bool = False, padded: bool = False) -> Game:
    library, _, name = specification.partition(":")
    # First the library itself, so that a bare Python is told to install that, and not one of its dependencies.
    importlib.import_module({"openspiel": "pyspiel", "vector": "gymnasium", "gym": "pettingzoo"}.get(library, library))
    if library in ("vector", "pgx"):
        return cast(Game, importlib.import_module(f"gamescape_{library}").open_game(name))
    if library == "openspiel":
        from gamescape_spiel_batch import SpielBatch

        return SpielBatch(name)
    return _open_zoo(name, render, padded)


def _open_zoo(name: str, render: bool, padded: bool) -> Game:
    from gamescape_zoo_batch import seed_globals
    from gamescape_zoo_load import open_env
    from gamescape_zoo_parallel import ParallelBatch
    from gamescape_zoo_render import rendering
    from gamescape_zoo_turns import TurnBatch
    from pettingzoo import ParallelEnv

    seed_globals(0)
    make, first, maker, wraps_turns = open_env(name)
    lifetime.track(first).reset(seed=0)
    kinds = [kind for env in (first, getattr(first, "unwrapped", first)) for kind in type(env).__mro__]
    if render:
        make = rendering(make, first)
    in_turn = not isinstance(first, ParallelEnv) and hasattr(first, "last")
    batch = (TurnBatch if in_turn else ParallelBatch)(make, first, padded)
    batch.renders, batch.declared["source"] = render, source_file(name)
    batch.code = partial(digest, {maker}, kinds, split(name)[2])
    if wraps_turns:
        batch.warn("this parallel form wraps a game of turns, so no agent sees the moves before theirs; name its env")
    lifetime.close(first)
    return batch


def explain(error: BaseException) -> str:
    """Why the user's code could not be loaded, in a line."""
    if not isinstance(error, RefusalError):
        lifetime.record(error)
    cause: BaseException | None = error
    while cause is not None and not isinstance(cause, ModuleNotFoundError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(error, RuleError):
        return f"{error}; {error.violation['advice']}"
    if cause is None:
        return str(error) if isinstance(error, RefusalError) else f"{type(error).__name__}: {error}{_place(error)}"
    missing = cause.name or ""
    install = f"{shlex.quote(sys.executable)} -m pip install"
    if missing in KNOWN or missing in PACKAGES:
        return (
            f"Python has no module {missing}; install it with: {install} {shlex.quote(PACKAGES.get(missing, missing))}"
        )
    return (
        f"Python has no module {missing}; check its name, put its folder on PYTHONPATH, "
        f"or install its package with: {install} PACKAGE"
    )


def _place(error: BaseException) -> str:
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".py")]
    if not frames or isinstance(error, SyntaxError):
        return ""
    renamed = "'module' object is not callable" in str(error) and "agent_selector" in (frames[-1].line or "")
    advice = "; PettingZoo's class agent_selector is now AgentSelector" if renamed else ""
    return f" ({frames[-1].filename}:{frames[-1].lineno}){advice}"
