"""The exceptions, which carry the engine's one message."""

from __future__ import annotations

import linecache
import re

_FRAME = re.compile(r'^ *File "(.+)", line (\d+), in .*\n(?!    )', re.MULTILINE)
_ENGINE_FRAME = re.compile(r'^ *File "(?:gamescape_\w+|<string>)", line .*\n(?:    .*\n)*', re.MULTILINE)


class GamescapeError(Exception):
    """The work failed, and what was saved is whole. After a fault in a game or a bot, the cause has its traceback."""

    __module__ = "gamescape"


class BadInputError(GamescapeError, ValueError):
    """A wrong call or bad input. Nothing was changed."""

    __module__ = "gamescape"


class WorkerTraceback(Exception):
    """The traceback of a user's code that raised in another process."""

    def __init__(self, text: str) -> None:
        super().__init__("\n" + _FRAME.sub(_with_source, _ENGINE_FRAME.sub("", text)).rstrip())


def _with_source(frame: re.Match[str]) -> str:
    """Only this process has the source of a notebook's cells."""
    line = linecache.getline(frame[1], int(frame[2])).strip()
    return f"{frame[0]}    {line}\n" if line else frame[0]
