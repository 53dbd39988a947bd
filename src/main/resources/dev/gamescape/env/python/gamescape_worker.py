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
KNOWN = {"pettingzoo", "gymnasium", "pgx", "pygame", "numpy", "chess", "rlcard", "mpe2", "pymunk"}


def main() -> None:
    lifetime.run(_serve)


def _serve() -> None:
    """The first request is a WorkerRequest.java."""
    wire = Wire()
    warnings.simplefilter("ignore", DeprecationWarning)
    request = json.loads(next(wire.requests())[1])
    try:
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
    importlib.import_module({"openspiel": "pyspiel", "vector": "gymnasium"}.get(library, library))
    if library in ("vector", "pgx"):
        from gamescape_vector import VectorGame, open_vector

        if library == "vector":
            return open_vector(name)
        return VectorGame(importlib.import_module("gamescape_pgx").factory(name))
    if library == "openspiel":
        from gamescape_spiel_batch import SpielBatch

        return SpielBatch(name)
    return _open_zoo(name, render, padded)


def _open_zoo(name: str, render: bool, padded: bool) -> Game:
    from gamescape_zoo_batch import seed_globals
    from gamescape_zoo_load import factory
    from gamescape_zoo_parallel import ParallelBatch
    from gamescape_zoo_render import rendering
    from gamescape_zoo_turns import TurnBatch
    from pettingzoo import ParallelEnv

    seed_globals(0)
    make = factory(name)
    first = lifetime.track(make())
    if not all(hasattr(first, method) for method in ("reset", "step", "observation_space", "action_space")) or (
        not callable(first.action_space)
    ):
        raise RefusalError(f"it makes a {type(first).__name__}, which is neither a ParallelEnv nor an AECEnv")
    first.reset(seed=0)
    makers = {kind.__name__ for env in (first, getattr(first, "unwrapped", first)) for kind in type(env).__mro__}
    makers.add(getattr(getattr(make, "func", make), "__name__", ""))
    if render:
        make = rendering(make, first)
    in_turn = not isinstance(first, ParallelEnv) and hasattr(first, "last")
    batch = (TurnBatch if in_turn else ParallelBatch)(make, first, padded)
    batch.renders, batch.declared["source"] = render, source_file(name)
    batch.code = partial(digest, makers, split(name)[2])
    lifetime.close(first)
    return batch


def explain(error: BaseException) -> str:
    """Why the user's code could not be loaded, in a line."""
    if not isinstance(error, RefusalError):
        lifetime.record(error)
    cause: BaseException | None = error
    while cause is not None and not isinstance(cause, ModuleNotFoundError):
        cause = cause.__cause__ or cause.__context__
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
    return f" ({frames[-1].filename}:{frames[-1].lineno})" if frames and not isinstance(error, SyntaxError) else ""
