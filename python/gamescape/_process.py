"""Runs the commands of the engine. dev.gamescape.cli.Supervisor is the other end."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from . import _display, _java
from ._errors import BadInputError, GamescapeError, WorkerTraceback, in_python_terms

_EVENT = "\x1e"
_CONTINUE, _STOP = b"c\n", b"s\n"
_FAILED, _BAD_INPUT, _INTERRUPTED = 1, 2, 130
_SECONDS_TO_END = 10
# An event, a line or a bar, or the text before an event.
_PIECE = re.compile(rb"\x1e.*\n|[^\n\x1e]*?(?:\n|\x1b\[K)|[^\x1e]+(?=\x1e)")

Row = dict[str, Any]


@dataclass
class Call:
    """`on_iteration` gets each stored row of the metrics, and returns whether training is to go on."""

    arguments: Sequence[str]
    progress: bool = False
    on_iteration: Callable[[Row], bool] = lambda row: True
    folder: str | None = None
    """The run that the command trains, once it has begun."""
    _stopped_at: Row | None = None
    _message: list[str] | None = None
    _printed: list[str] = field(default_factory=list)
    _done: dict[str, Any] | None = None

    def ask(self) -> dict[str, Any]:
        """The JSON of a quick command that runs no code of a user's and writes only scratch files.

        Its engine stays for the next such command.
        """
        command, environment = _java.launch(self.arguments, supervised=True, resident=True)
        start_line = (command, os.getcwd(), os.stat(".").st_ino)
        engine = _take_resident(start_line) or start(command, environment, subprocess.DEVNULL, subprocess.PIPE)
        assert engine.stdin is not None
        try:
            with contextlib.suppress(BrokenPipeError):
                engine.stdin.write(json.dumps([*self.arguments, "--json"]).encode() + b"\n")
                engine.stdin.flush()
            self._follow(engine, _display.Silent())
        finally:
            if self._done is None:
                end(engine)
        if self._done is None:
            raise failure(engine.returncode, "".join(self._printed[-10:]))
        _residents.append((start_line, engine))
        if self._done["code"]:
            raise failure(self._done["code"], "".join(self._message or self._printed))
        return dict(json.loads(self._done["out"]))

    def run(self, *, may_fail: bool = False) -> dict[str, Any]:
        """The command's JSON, or the last row if `on_iteration` stopped it. No process is left, however this ends.

        `may_fail` is for a command whose JSON tells of a failure.
        """
        display = _display.choose(self.progress)
        command, environment = _java.launch([*self.arguments, "--json"], terminal=display.has_bar, supervised=True)
        with tempfile.TemporaryDirectory(prefix="gamescape-") as scratch:
            result, traceback = Path(scratch, "result"), Path(scratch, "traceback")
            with result.open("wb") as out:
                engine = start(command, environment | {"GAMESCAPE_TRACEBACK": str(traceback)}, out, subprocess.PIPE)
            try:
                self._follow(engine, display)
            finally:
                end(engine)
            # The JVM prints here too, where JAVA_OPTS asks for a log.
            objects = [line for line in result.read_bytes().splitlines() if line[:1] == b"{"]
            if engine.returncode == 0 or (may_fail and engine.returncode == _FAILED and objects):
                return dict(json.loads(objects[-1]))
            if self._stopped_at is not None and engine.returncode == _INTERRUPTED:
                return self._stopped_at
            message = "".join(self._message or [result.read_text("utf-8", "replace"), *self._printed[-10:]])
            cause = WorkerTraceback(traceback.read_text("utf-8", "replace")) if traceback.exists() else None
            raise failure(engine.returncode, message) from cause

    def _follow(self, engine: subprocess.Popen[bytes], display: _display.Display) -> None:
        assert engine.stderr is not None
        bar_is_open = False
        try:
            for piece in _pieces(engine.stderr):
                if piece.startswith(_EVENT):
                    self._handle(json.loads(piece[1:]), engine)
                    if self._done is not None:
                        return
                elif self._message is not None:
                    self._message.append(piece)
                else:
                    self._printed.append(piece)
                    bar_is_open = not piece.endswith("\n") and "]" in piece
                    display.write(piece)
        finally:
            if bar_is_open:
                display.write("\n")
        engine.wait()

    def _handle(self, event: dict[str, Any], engine: subprocess.Popen[bytes]) -> None:
        assert engine.stdin is not None
        if "began" in event:
            self.folder = event["began"]
        elif "done" in event:
            self._done = event["done"]
        elif "failure" in event:
            self._message = []
        elif "iteration" in event:
            goes_on = self.on_iteration(event["iteration"])
            self._stopped_at = None if goes_on else event["iteration"]
            with contextlib.suppress(BrokenPipeError):
                os.write(engine.stdin.fileno(), _CONTINUE if goes_on else _STOP)


_residents: list[tuple[object, subprocess.Popen[bytes]]] = []
"""The idle engines, each with how and where it was started. Threads that ask at once get one each."""


def _take_resident(start_line: object) -> subprocess.Popen[bytes] | None:
    """Java cannot change its working directory, so an engine that was started in another one is ended."""
    with contextlib.suppress(IndexError):
        while True:
            own_line, engine = _residents.pop()
            if own_line == start_line and engine.poll() is None:
                return engine
            end(engine)
    return None


@atexit.register
def end_residents() -> None:
    _take_resident(None)


def _leave_residents() -> None:
    """A forked process must neither talk to its parent's engines, nor keep them alive by holding their input."""
    while _residents:
        engine = _residents.pop()[1]
        assert engine.stdin is not None
        engine.stdin.close()
        engine.returncode = 0


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_leave_residents)


def _pieces(stream: IO[bytes]) -> Iterator[str]:
    pending = b""
    while chunk := os.read(stream.fileno(), 1 << 16):
        pending += chunk
        if pending.startswith(_EVENT.encode()) and b"\n" not in chunk:
            continue
        while piece := _PIECE.match(pending):
            yield piece[0].decode("utf-8", "replace")
            pending = pending[piece.end() :]
    if pending and not pending.startswith(_EVENT.encode()):
        yield pending.decode("utf-8", "replace")


def start(
    command: list[str], environment: dict[str, str], out: IO[bytes] | int, err: IO[bytes] | int
) -> subprocess.Popen[bytes]:
    """In a session of its own, so that Ctrl-C reaches only Python, which then ends the engine in good order."""
    # Workers import a user's modules from where this process does.
    paths = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    environment = environment | {"PYTHONPATH": paths} if not any(map(_names_another_python, command)) else environment
    return subprocess.Popen(
        command, env=environment, stdin=subprocess.PIPE, stdout=out, stderr=err, start_new_session=True
    )


def _names_another_python(argument: str) -> bool:
    return argument.startswith("--python=") and argument != f"--python={sys.executable}"


def end(engine: subprocess.Popen[bytes]) -> None:
    """The end of its input interrupts the engine. Its workers end with it, even if it has to be killed."""
    try:
        with contextlib.suppress(subprocess.TimeoutExpired, BrokenPipeError):
            engine.communicate(timeout=_SECONDS_TO_END)
    finally:
        engine.kill()
        engine.wait()


def failure(code: int, message: str) -> GamescapeError:
    message = in_python_terms(message.strip())
    if code == _BAD_INPUT:
        return BadInputError(message)
    return GamescapeError(message if code == _FAILED else f"the engine ended with exit code {code}\n{message}".strip())
