"""Finds the PettingZoo environment that a specification names."""

from __future__ import annotations

import ast
import contextlib
import difflib
import importlib
import importlib.util
import re
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

import pettingzoo
from gamescape_wire import RefusalError

Factory = Callable[..., Any]
KINDS = (pettingzoo.ParallelEnv, pettingzoo.AECEnv)
# A parallel environment comes first: it cannot leak a hidden move.
FACTORIES = ("parallel_env", "env", "raw_env")
PROVIDERS = {"mpe": "mpe2"}
# A path may hold brackets and colons, but it ends before the parameters.
FILE = r"(?:(?!\(\s*\w+\s*=).)*?\.py(?=$|[:(])"


def factory(specification: str) -> Factory:
    """For MODULE, FILE.py, either with :CLASS or :FUNCTION, or a registry name; each may have (key=value,...)."""
    parts = re.fullmatch(rf"({FILE}|[^:(]*)(?::([^(]*))?(\(.*)?", specification.strip(), re.DOTALL)
    assert parts is not None
    source, member = parts[1].strip(), (parts[2] or "").strip()
    options = _options(parts[3] or "()")
    if not source:
        raise RefusalError("name a module, a file or a registered environment")
    if source.endswith(".py") or not re.search("[/-]", source) or _is_module(source):
        module = _from_file(Path(source)) if source.endswith(".py") else importlib.import_module(source)
        make = _member(module, source, member) if member else _default(module, source)
    else:
        make = _registered(source)
    return partial(make, **options)


def _is_module(name: str) -> bool:
    """A module's file may have a hyphen in its name, as a registered environment has."""
    return "/" not in name and ("." in name or importlib.util.find_spec(name) is not None)


def _options(text: str) -> dict[str, object]:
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
    name = ".".join(path.relative_to(root).with_suffix("").parts)
    spec = importlib.util.spec_from_file_location("gamescape_user" if name in sys.modules else name, path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _classes(module: ModuleType) -> list[str]:
    """The module's own environment classes, or else those that it imports from outside PettingZoo's base classes."""
    found = {
        name: value.__module__
        for name, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, KINDS) and not value.__module__.startswith("pettingzoo.utils")
    }
    return [name for name, home in found.items() if home == module.__name__] or list(found)


def _default(module: ModuleType, source: str) -> Factory:
    names = [name for name in FACTORIES if callable(getattr(module, name, None))][:1] or _classes(module)
    if not names:
        raise RefusalError(f"{source} has no parallel_env(), no env(), and no subclass of ParallelEnv or AECEnv")
    if len(names) > 1:
        raise RefusalError(f"{source} has the environments {', '.join(names)}; name one, as in {source}:{names[-1]}")
    return _member(module, source, names[0])


def _member(module: ModuleType, source: str, name: str) -> Factory:
    if not name.isidentifier():
        return _registered(name)
    make: Factory | None = getattr(module, name, None)
    if not callable(make):
        known = ", ".join(_classes(module))
        raise RefusalError(f"{source} has no class or function {name}" + (known and f"; it has {known}"))
    return make


def _registered(name: str) -> Factory:
    if not hasattr(pettingzoo, "make"):
        raise RefusalError(f"PettingZoo {pettingzoo.__version__} has no registry; name a module or a file")
    from pettingzoo.env_registry.exceptions import PettingZooRegistryError

    namespace = name.partition("/")[0]
    registered = any(known.startswith(namespace + "/") for known in pettingzoo.aec_registry)
    # Other packages register their environments when they are imported.
    if not registered and namespace in PROVIDERS:
        importlib.import_module(PROVIDERS[namespace])
    elif not registered and namespace.isidentifier() and importlib.util.find_spec(namespace) is not None:
        importlib.import_module(namespace)
    for kind in ("parallel", "aec"):
        with contextlib.suppress(PettingZooRegistryError, ValueError):
            return partial(pettingzoo.make, kind, pettingzoo.spec(kind, name))
    near = difflib.get_close_matches(name, {*pettingzoo.aec_registry, *pettingzoo.parallel_registry}, 1)
    advice = (
        f"did you mean {near[0]}?" if near else "install the package that registers it, or end a file's name in .py"
    )
    raise RefusalError(f"PettingZoo's registry has no {name}; {advice}")
