"""Serves the policies of one name to PythonPolicies.java and PythonActor.java."""

from __future__ import annotations

import contextlib
import json
import struct
import threading
import time
import traceback
from collections.abc import Iterator
from typing import Any

import gamescape_inputs as inputs
import gamescape_lifetime as lifetime
from gamescape_wire import ANSWER, HEARTBEAT_SECONDS, REFUSAL, Wire
from gamescape_worker import explain

DONE, DREW, FAULT = b"\0", b"\1", b"\2"
LOADING_SECONDS = 60
HEAD = struct.Struct("<6i")


def serve(wire: Wire) -> None:
    requests = wire.requests()
    request = json.loads(next(requests)[1])
    try:
        with loading(wire), inputs.watched():
            bots = _load(request)
    except (Exception, SystemExit) as error:
        wire.send(REFUSAL, explain(error).encode(errors="replace"))
        return
    bots.heartbeat = wire.heartbeat
    described = {"members": bots.members, "files": bots.files, "memoryless": bots.memoryless}
    wire.send(ANSWER, json.dumps(described | {"readsStates": bots.reads_states}).encode())
    memories: dict[int, dict[int, Any]] = {}
    for kind, body in requests:
        if kind == b"C":
            memories.pop(struct.unpack("<i", body)[0], None)
            wire.send(ANSWER)
        else:
            wire.send(ANSWER, _act(bots, request["seats"], memories, body))


@contextlib.contextmanager
def loading(wire: Wire) -> Iterator[None]:
    """Importing a large library may take far longer than a decision, so signs of life are sent meanwhile."""
    loaded, end = threading.Event(), time.monotonic() + LOADING_SECONDS

    def beat() -> None:
        while not loaded.wait(HEARTBEAT_SECONDS) and time.monotonic() < end:
            wire.heartbeat()

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        loaded.set()
        thread.join()


def _load(request: dict[str, Any]) -> Any:
    """Each kind imports its libraries only here, where a missing one can be explained."""
    kind = request["name"].partition(":")[0]
    if kind == "roshambo":
        from gamescape_policy_roshambo import RoshamboBots

        return RoshamboBots(request["name"], request["game"])
    if kind == "openspiel":
        from gamescape_policy_mcts import SearchBot

        return SearchBot(request["name"], request["game"])
    from gamescape_policy_script import Script

    return Script(request["name"], request["seats"])


def _act(bots: Any, seats: list[Any], memories: dict[int, dict[int, Any]], body: bytes) -> bytes:
    import numpy as np
    from gamescape_policy_forms import FaultError, Rows

    actor, member, player, count, inspected, seed = HEAD.unpack_from(body)
    features, options = seats[player]["features"], sum(seats[player]["sizes"])
    start = HEAD.size + 4 * count
    end = start + 4 * count * features
    rows = Rows(
        member,
        player,
        seed,
        memories.setdefault(actor, {}),
        np.frombuffer(body, "<i4", count, HEAD.size).tolist(),
        np.frombuffer(body, "<f4", count * features, start).reshape(count, features),
        np.frombuffer(body, np.bool_, count * options, end).reshape(count, options),
        json.loads(body[end + count * options :] or "[]"),
    )
    try:
        actions, drew = bots.inspect(rows) if inspected else (bots.act(rows), False)
        return (DREW if drew else DONE) + bytes(np.asarray(actions, "<f4").tobytes())
    except FaultError as fault:
        return FAULT + str(fault).encode(errors="replace")
    except Exception as error:
        return FAULT + thrown(error, bots.files)


def thrown(error: Exception, files: list[str]) -> bytes:
    """What the user's code raised, with the innermost place in the first of its files."""
    lifetime.record(error)
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".py")]
    own = [frame for frame in frames if frame.filename in files[:1]] or frames
    place = f" ({own[-1].filename}:{own[-1].lineno})" if own else ""
    return f"threw {type(error).__name__}: {str(error)[:500]}{place}".encode(errors="replace")
