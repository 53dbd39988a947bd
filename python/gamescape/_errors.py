"""The exceptions, which carry the engine's one message."""

from __future__ import annotations

import json
import linecache
import re

_FRAME = re.compile(r'^ *File "(.+)", line (\d+), in .*\n(?!    )', re.MULTILINE)
_ENGINE_FRAME = re.compile(r'^ *File "(?:gamescape_\w+|<string>)", line .*\n(?:    .*\n)*', re.MULTILINE)
_USERS_TEXT = re.compile(r" threw |Its last output:")
_PICKLED = re.compile(r"python:(?:(?!python:).)*?pickled_\w+_\d+\.py:(\w+)")
_SETTING = re.compile(r"--set ([\w.]+)=([\w=-]+(?:\.\d+)?)?")
_FLAG_WITH_NAME = re.compile(r"(?<!\S)--(device|format|method) ([a-z-]+)")
_FLAG = re.compile(r"""(?<![^\s"'(])--([a-z][a-z-]*)(=[A-Z]+| (?=[\d']))?(?=(["']?))(?![\w./]*[./]\w)""")
_KEYWORDS = {"set": "settings", "from": "from_", "opponent": "opponents", "monitor": "monitors", "import": "imports"}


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


def in_python_terms(message: str) -> str:
    """The engine's message with keywords for its flags, and functions' own names. What a user's code said stays."""
    cut = found.start() if (found := _USERS_TEXT.search(message)) else len(message)
    text = re.sub(r"add --python \S+", "load it with trust=True", message[:cut])
    text = re.sub(r" \(see [\w -]+ --help\)", "", text)
    text = re.sub(r"""(unknown|for|required) option(?=:? ["']-)""", r"\1 keyword", text)
    text = _PICKLED.sub(r"\1", text)
    text = _SETTING.sub(lambda match: f'settings={{"{match[1]}": {_literal(match[2])}}}', text)
    text = _FLAG_WITH_NAME.sub(r'\1="\2"', text)
    return _FLAG.sub(_keyword, text) + message[cut:]


def _literal(text: str | None) -> str:
    try:
        return repr(json.loads(text)) if text else "..."
    except ValueError:
        return f'"{text}"'


def _keyword(flag: re.Match[str]) -> str:
    """With an equals sign, unless quotes or a colon set it apart."""
    apart = (flag[3] and flag[2] != " ") or flag.string.startswith(":", flag.end())
    return _KEYWORDS.get(flag[1], flag[1].replace("-", "_")) + ("" if apart else "=")
