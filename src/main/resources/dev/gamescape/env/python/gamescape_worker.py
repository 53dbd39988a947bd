"""Serves one game to Gamescape, until its input ends or its parent does."""

from __future__ import annotations

import dataclasses
import faulthandler
import gc
import importlib
import json
import os
import shlex
import signal
import struct
import sys
import threading
import time
import traceback
import warnings
from array import array
from typing import Any

from gamescape_batch import Batch
from gamescape_wire import ANSWER, REFUSAL, VIOLATION, WARNING, RefusalError, RuleError, Wire

PACKAGES = {
    "pyspiel": "open_spiel",
    "open_spiel": "open_spiel",
    "gymnasium": "pettingzoo",
    "shimmy": "shimmy[openspiel]",
}
KNOWN = {"pettingzoo", "pygame", "numpy", "chess", "rlcard", "mpe2", "pymunk"}


def main() -> None:
    wire = Wire()
    # Ctrl-C reaches the whole process group, and it is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    faulthandler.enable()
    if sys.platform != "win32":
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    warnings.simplefilter("ignore", DeprecationWarning)
    threading.Thread(target=_follow_parent, args=(os.getppid(),), daemon=True).start()
    requests = wire.requests()
    try:
        batch = _open(json.loads(next(requests)[1]))
    except Exception as error:
        wire.send(REFUSAL, _explain(error).encode())
        return
    batch.heartbeat = wire.heartbeat
    players = [dataclasses.asdict(spaces) for spaces in batch.spaces]
    wire.send(ANSWER, json.dumps({"players": players, "constantSum": batch.constant_sum}).encode())
    # The libraries' objects live as long as the worker, so the collector need not visit them again.
    gc.freeze()
    for kind, body in requests:
        try:
            answer = _answer(batch, kind, body)
        except RuleError as error:
            wire.send(VIOLATION, json.dumps(error.violation).encode())
            return
        while batch.warnings:
            wire.send(WARNING, batch.warnings.pop(0).encode())
        wire.send(ANSWER, answer)


def _answer(batch: Batch, kind: bytes, body: bytes) -> bytes:
    if kind == b"S":
        return batch.step(body)
    if kind == b"B":
        return batch.begin(array("i", body).tolist())
    if kind == b"W":
        text, names = batch.describe(*struct.unpack("<ii", body))
        return json.dumps({"text": text, "actions": names}).encode()
    if kind == b"V":
        return json.dumps(batch.render(*struct.unpack("<i", body))).encode()
    if kind == b"F":
        return json.dumps({"seats": batch.behaviour}).encode()
    from gamescape_spiel_batch import SpielBatch
    from gamescape_spiel_tree import listing

    assert isinstance(batch, SpielBatch)
    return listing(batch)


def _open(request: dict[str, Any]) -> Batch:
    """Opens the game of a WorkerRequest.java."""
    library, _, name = request["game"].partition(":")
    # First the library itself, so that a bare Python is told to install that, and not one of its dependencies.
    importlib.import_module("pyspiel" if library == "openspiel" else library)
    if library == "openspiel":
        from gamescape_spiel_batch import SpielBatch

        return SpielBatch(name)
    return _open_zoo(name, request)


def _open_zoo(name: str, request: dict[str, Any]) -> Batch:
    from gamescape_zoo_batch import seed_globals
    from gamescape_zoo_load import factory
    from gamescape_zoo_parallel import ParallelBatch
    from gamescape_zoo_render import rendering
    from gamescape_zoo_turns import TurnBatch
    from pettingzoo import ParallelEnv

    seed_globals(0)
    make = factory(name)
    first = make()
    if not all(hasattr(first, method) for method in ("reset", "step", "observation_space", "action_space")) or (
        not callable(first.action_space)
    ):
        raise RefusalError(f"it makes a {type(first).__name__}, which is neither a ParallelEnv nor an AECEnv")
    first.reset(seed=0)
    if request["render"]:
        make = rendering(make, first)
    in_turn = not isinstance(first, ParallelEnv) and hasattr(first, "last")
    return TurnBatch(make, first) if in_turn else ParallelBatch(make, first)


def _explain(error: BaseException) -> str:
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


def _follow_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
