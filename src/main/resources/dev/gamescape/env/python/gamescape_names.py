"""Finds the user's code that a name such as FILE.py:NAME(key=value) means."""

from __future__ import annotations

import ast
import importlib
import importlib.util
import re
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

from gamescape_wire import RefusalError

# A path may hold brackets and colons, but it ends before the parameters.
FILE = r"(?:(?!\(\s*\w+\s*=).)*?\.py(?=$|[:(])"


def split(specification: str) -> tuple[str, str, dict[str, object]]:
    """The file or module, the name in it or else nothing, and the parameters."""
    parts = re.fullmatch(rf"({FILE}|[^:(]*)(?::([^(]*))?(\(.*)?", specification.strip(), re.DOTALL)
    assert parts is not None
    return parts[1].strip(), (parts[2] or "").strip(), options(parts[3] or "()")


def module_from(source: str) -> ModuleType:
    """Imports FILE.py or MODULE."""
    return _from_file(Path(source)) if source.endswith(".py") else importlib.import_module(source)


def options(text: str) -> dict[str, object]:
    try:
        call: Any = ast.parse("make" + text, mode="eval").body
        if call.args or not all(word.arg for word in call.keywords):
            raise ValueError
        return {word.arg: _literal(word.value) for word in call.keywords}
    except (SyntaxError, ValueError, AttributeError) as error:
        raise RefusalError("write parameters as NAME(key=value,key=value)") from error


def _literal(node: ast.expr) -> object:
    if isinstance(node, ast.Name):
        return {"true": True, "false": False}.get(node.id, node.id)
    return ast.literal_eval(node)


def _from_file(path: Path) -> ModuleType:
    """As when Python runs the file, its neighbours can be imported. Inside a package, so can its relatives."""
    if not path.is_file():
        raise RefusalError(f"{path}: no such file")
    path = path.resolve()
    root = path.parent
    while (root / "__init__.py").is_file() and root != root.parent:
        root = root.parent
    sys.path[:0] = dict.fromkeys([str(root), str(path.parent)])
    name = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
    if getattr(sys.modules.get(name), "__file__", None) == str(path):
        return sys.modules[name]
    spec = importlib.util.spec_from_file_location("gamescape_user" if name in sys.modules else name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    try:
        spec.loader.exec_module(module)
    except (ImportError, AttributeError):
        if "." not in spec.name:
            raise
        # Its package's __init__.py may import this very file, and then has to come first.
        del sys.modules[name]
        return importlib.import_module(name)
    return module
