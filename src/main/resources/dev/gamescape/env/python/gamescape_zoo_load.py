"""Finds the PettingZoo environment that a specification names."""

from __future__ import annotations

import contextlib
import difflib
import importlib
import importlib.util
import re
from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any

import pettingzoo
from gamescape_names import module_from, split
from gamescape_wire import RefusalError

Factory = Callable[..., Any]
KINDS = (pettingzoo.ParallelEnv, pettingzoo.AECEnv)
# A parallel environment comes first: it cannot leak a hidden move.
FACTORIES = ("parallel_env", "env", "raw_env")
PROVIDERS = {"mpe": "mpe2"}


def factory(specification: str) -> Factory:
    """For MODULE, FILE.py, either with :CLASS or :FUNCTION, or a registry name; each may have (key=value,...)."""
    source, member, parameters = split(specification)
    if not source:
        raise RefusalError("name a module, a file or a registered environment")
    if source.endswith(".py") or not re.search("[/-]", source) or _is_module(source):
        module = module_from(source)
        make = _member(module, source, member) if member else _default(module, source)
    else:
        make = _registered(source)
    return partial(make, **parameters)


def _is_module(name: str) -> bool:
    """A module's file may have a hyphen in its name, as a registered environment has."""
    return "/" not in name and ("." in name or importlib.util.find_spec(name) is not None)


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
