"""Given to `python -c`. The other modules come in the first line of input, so none has to be on a disk."""

from __future__ import annotations

import importlib.abc
import importlib.machinery
import importlib.util
import json
import sys
from types import ModuleType

SOURCES: dict[str, str] = json.loads(sys.stdin.buffer.readline())
if sys.version_info < (3, 10):  # noqa: UP036
    # The greeting and a refusal, as gamescape_wire.py would send them.
    text = f"this needs Python 3.10 or later, and {sys.executable} is older; name another with --python".encode()
    sys.stdout.buffer.write(b"\0gamescape-worker\0" + len(text).to_bytes(4, "little") + b"R" + text)
    sys.stdout.flush()
    sys.stdin.buffer.read()
    sys.exit(2)


class Finder(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def find_spec(self, name: str, *_: object, **__: object) -> importlib.machinery.ModuleSpec | None:
        return importlib.util.spec_from_loader(name, self) if name in SOURCES else None

    def exec_module(self, module: ModuleType) -> None:
        exec(compile(SOURCES[module.__name__], module.__name__, "exec"), module.__dict__)


sys.meta_path.insert(0, Finder())
importlib.import_module("gamescape_worker").main()
