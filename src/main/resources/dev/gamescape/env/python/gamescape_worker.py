"""Serves one game to Gamescape, until its input ends or its parent does."""

from __future__ import annotations

import faulthandler
import importlib
import json
import os
import shlex
import signal
import struct
import sys
import threading
import time
import warnings
from array import array

from gamescape_batch import Batch
from gamescape_wire import ANSWER, HEARTBEAT, REFUSAL, RefusalError, Wire

PACKAGES = {"pyspiel": "open_spiel", "open_spiel": "open_spiel", "gymnasium": "pettingzoo", "rlcard": "rlcard"}
KNOWN = {"pettingzoo", "pygame", "numpy", "chess"}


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
        batch = _open(next(requests)[1].decode())
    except Exception as error:
        wire.send(REFUSAL, _explain(error).encode())
        return
    shape = {"width": int(batch.width), "actions": batch.actions, "constantSum": batch.constant_sum}
    wire.send(ANSWER, json.dumps(shape).encode())
    for kind, body in requests:
        wire.send(ANSWER, _answer(wire, batch, kind, body))


def _answer(wire: Wire, batch: Batch, kind: bytes, body: bytes) -> bytes:
    if kind == b"S":
        return batch.step(array("i", body).tolist())
    if kind == b"B":
        return batch.begin(array("i", body).tolist())
    if kind == b"W":
        known, names = batch.words(*struct.unpack("<ii", body))
        return json.dumps({"known": known, "actions": names}).encode()
    from gamescape_spiel_batch import SpielBatch
    from gamescape_spiel_tree import listing

    assert isinstance(batch, SpielBatch)
    return listing(batch, lambda: wire.send(HEARTBEAT))


def _open(specification: str) -> Batch:
    library, _, name = specification.partition(":")
    # First the library itself, so that a bare Python is told to install that, and not one of its dependencies.
    importlib.import_module("pyspiel" if library == "openspiel" else library)
    if library == "openspiel":
        from gamescape_spiel_batch import SpielBatch

        return SpielBatch(name)
    from gamescape_zoo_batch import ZooBatch

    return ZooBatch(name)


def _explain(error: BaseException) -> str:
    cause: BaseException | None = error
    while cause is not None and not isinstance(cause, ModuleNotFoundError):
        cause = cause.__cause__ or cause.__context__
    if cause is None:
        return str(error) if isinstance(error, RefusalError) else f"{type(error).__name__}: {error}"
    missing = cause.name or ""
    install = f"{shlex.quote(sys.executable)} -m pip install"
    if missing in KNOWN or missing in PACKAGES:
        return f"Python has no module {missing}; install it with: {install} {PACKAGES.get(missing, missing)}"
    return (
        f"Python has no module {missing}; check its name, put its folder on PYTHONPATH, "
        f"or install its package with: {install} PACKAGE"
    )


def _follow_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
