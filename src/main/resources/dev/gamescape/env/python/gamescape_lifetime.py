"""How a worker ends: it closes every environment that it opened, and it does not outlive its parent.

No thread can see to the latter, since an environment may hold the GIL in a call that never returns. So a watchdog
process waits for the worker's input to be closed, which the parent's death does too.
"""

from __future__ import annotations

import atexit
import contextlib
import faulthandler
import os
import select
import signal
import sys
import traceback
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

IDLE_SECONDS, BUSY_SECONDS, CLOSING_SECONDS = 0.2, 1.0, 10.0
"""How long the watchdog waits for closing to begin, before and after it has asked for that, and for it to end."""

Env = TypeVar("Env")
_open: list[Any] = []


def track(env: Env) -> Env:
    """Has the environment closed when the worker ends."""
    _open.append(env)
    return env


def close(env: Any) -> None:
    """Closes an environment now. A failure is printed, and keeps no other from being closed."""
    _open[:] = [other for other in _open if other is not env]
    _close(env)


def _close(env: Any) -> None:
    try:
        getattr(env, "close", lambda: None)()
    except Exception:
        traceback.print_exc()


def record(error: BaseException) -> None:
    """Leaves the traceback where the Python package looks for the cause of a failure."""
    if path := os.environ.get("GAMESCAPE_TRACEBACK"):
        with contextlib.suppress(OSError), open(path, "a", encoding="utf-8") as file:
            file.writelines(traceback.format_exception(error))


def run(work: Callable[[], None]) -> NoReturn:
    """Does the work of this process under a watchdog, and ends the process."""
    # Ctrl-C is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    faulthandler.enable()
    watchdog = None
    if sys.platform != "win32":
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
        watchdog = _Watchdog()
    code = _exit_code(work)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if watchdog:
        watchdog.closing()
    close_all()
    atexit._run_exitfuncs()
    if watchdog:
        watchdog.dismiss()
    # An environment's threads must not keep the process alive.
    os._exit(code)


def close_all() -> None:
    while _open:
        _close(_open.pop())


def _exit_code(work: Callable[[], None]) -> int:
    try:
        work()
    except SystemExit as request:
        if not isinstance(request.code, int | None):
            print(request.code, file=sys.stderr)
            return 1
        return request.code or 0
    except BaseException as error:
        record(error)
        traceback.print_exc()
        return 1
    return 0


class _Watchdog:
    """The worker leads a process group, so that whatever its environments have started ends with it."""

    def __init__(self) -> None:
        with contextlib.suppress(OSError):
            os.setpgid(0, 0)
        worker = os.getpid()
        news, self._news = os.pipe()
        self._pid = os.fork()
        if self._pid == 0:
            try:
                signal.signal(signal.SIGTERM, signal.SIG_IGN)
                for descriptor in (1, 2, self._news):
                    os.close(descriptor)
                _watch(worker, news)
                os.killpg(worker, signal.SIGKILL)
            finally:
                os._exit(0)
        os.close(news)

    def closing(self) -> None:
        with contextlib.suppress(OSError):
            os.write(self._news, b"C")

    def dismiss(self) -> None:
        with contextlib.suppress(OSError):
            os.kill(self._pid, signal.SIGKILL)
            os.waitpid(self._pid, 0)


def _watch(worker: int, news: int) -> None:
    """Returns once the worker has died, or has had its time. It sends a byte of news when it begins to close."""
    ends = select.poll()
    ends.register(0, select.POLLHUP)
    ends.register(news, select.POLLHUP)
    ends.poll()
    if not select.select([news], [], [], IDLE_SECONDS)[0]:
        os.kill(worker, signal.SIGTERM)
    if select.select([news], [], [], BUSY_SECONDS)[0] and os.read(news, 1):
        select.select([news], [], [], CLOSING_SECONDS)
