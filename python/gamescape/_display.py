"""Shows what the engine prints while it works."""

from __future__ import annotations

import html
import os
import re
import sys
from typing import Any

_BAR = re.compile(r"\[(#*)(-*)\] (.*)")
_ERASE = "\x1b[K"


class Display:
    """Passes the text on to standard error. On a terminal the engine draws its own bar."""

    def __init__(self) -> None:
        self.has_bar = sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def write(self, text: str) -> None:
        print(text, end="", file=sys.stderr, flush=True)


class Silent(Display):
    def __init__(self) -> None:
        self.has_bar = False

    def write(self, text: str) -> None:
        pass


class Notebook(Display):
    """Turns the engine's bar into one progress element, which is updated in place."""

    def __init__(self) -> None:
        self.has_bar = True
        self._handle: Any = None

    def write(self, text: str) -> None:
        line = text.replace(_ERASE, "").strip("\r\n")
        if bar := _BAR.fullmatch(line):
            self._draw(len(bar[1]), len(bar[1]) + len(bar[2]), bar[3], line)
        elif line:
            print(line, flush=True)
        elif _ERASE in text and self._handle is not None:
            self._handle.update({"text/html": "", "text/plain": ""}, raw=True)

    def _draw(self, done: int, total: int, status: str, plain: str) -> None:
        element = f'<progress value="{done}" max="{total}"></progress> <code>{html.escape(status)}</code>'
        forms = {"text/html": element, "text/plain": plain}
        if self._handle is None:
            self._handle = sys.modules["IPython.display"].display(forms, raw=True, display_id=True)
        else:
            self._handle.update(forms, raw=True)


def choose(progress: bool) -> Display:
    if not progress:
        return Silent()
    in_kernel = "IPython.display" in sys.modules and hasattr(sys.modules["IPython"].get_ipython(), "kernel")
    return Notebook() if in_kernel else Display()
