"""Finds and opens the environment that a specification names."""

from __future__ import annotations

import contextlib
import copy
import difflib
import importlib
import importlib.util
import inspect
import random
import re
from collections.abc import Callable, Mapping
from functools import partial
from types import ModuleType
from typing import Any, NamedTuple

import gymnasium
import pettingzoo
from gamescape_names import module_from, split
from gamescape_wire import RefusalError
from gamescape_zoo_actions import random_action
from gamescape_zoo_dicts import FORMS, as_pettingzoo
from gamescape_zoo_spaces import MASK
from gymnasium.utils.env_checker import data_equivalence
from pettingzoo.utils import conversions

Factory = Callable[..., Any]
KINDS = (pettingzoo.ParallelEnv, pettingzoo.AECEnv)
FACTORIES = ("parallel_env", "env", "raw_env")
PROVIDERS = {"mpe": "mpe2"}
CONVERSIONS = (conversions.aec_to_parallel_wrapper, conversions.turn_based_aec_to_parallel_wrapper)
TRIAL_CYCLES = 50


class Opened(NamedTuple):
    make: Factory
    first: Any
    maker: str
    """The name of the user's class or function."""
    wraps_turns: bool


def open_env(specification: str) -> Opened:
    """Makes a first environment.

    It takes MODULE, FILE.py, either with :CLASS or :FUNCTION, or a registry name; each may have (key=value,...). Of
    two forms, the parallel one comes first, since it cannot leak a hidden move, unless it only wraps a game of turns.
    """
    source, member, parameters = split(specification)
    if not source:
        raise RefusalError("name a module, a file or a registered environment")
    if source.endswith(".py") or not re.search("[/-]", source) or _is_module(source):
        module = module_from(source)
        forms = _member(module, source, member) if member else _default(module, source)
    else:
        forms = _registered(source)
    for own in forms:
        make = partial(_make, own, **parameters)
        try:
            first = make()
        except AssertionError as error:
            if own is forms[-1] or "parallelizable" not in str(error):
                raise
            continue
        wraps_turns = _wraps_turns(first)
        if own is forms[-1] or not wraps_turns:
            break
        first.close()
    return Opened(make, first, getattr(getattr(own, "func", own), "__name__", ""), wraps_turns)


def _make(make: Factory, /, **parameters: object) -> Any:
    """An environment of RLlib's takes its parameters as one dictionary."""
    if inspect.isclass(make) and not issubclass(make, KINDS):
        names = [name for name, own in inspect.signature(make).parameters.items() if own.kind != own.VAR_KEYWORD]
        if names and names[0] in ("config", "env_config", "cfg") and not parameters.keys() & names:
            parameters = {names[0]: parameters}
    return as_pettingzoo(make(**parameters))


def _wraps_turns(env: Any) -> bool:
    """Whether it converts an AEC environment in which random play shows an agent the moves before theirs.

    PettingZoo's own environments have a parallel form only where that is meant.
    """
    while not isinstance(env, CONVERSIONS) and isinstance(getattr(env, "env", None), pettingzoo.ParallelEnv):
        env = env.env
    turns = env.aec_env if isinstance(env, CONVERSIONS) else None
    if turns is None or type(turns.unwrapped).__module__.startswith(("pettingzoo.", "mpe2.")):
        return False
    if isinstance(env, conversions.turn_based_aec_to_parallel_wrapper):
        return True
    draws = random.Random(0)
    for cycle in range(TRIAL_CYCLES):
        if cycle == 0 or _has_ended(turns):
            turns.reset(seed=cycle)
        for agent, before in copy.deepcopy({agent: _view(turns, agent) for agent in turns.agents}).items():
            if _has_ended(turns) or turns.agent_selection != agent or not data_equivalence(before, _view(turns, agent)):
                return True
            turns.step(random_action(agent, turns.action_space(agent), before[1], draws))
    return False


def _has_ended(env: Any) -> bool:
    return not env.agents or any(env.terminations.values()) or any(env.truncations.values())


def _view(env: Any, agent: object) -> tuple[Any, Any]:
    """An agent's observation and mask."""
    seen = env.observe(agent)
    holders = [holder for holder in (seen, env.infos.get(agent)) if isinstance(holder, Mapping) and MASK in holder]
    return seen, holders[0][MASK] if holders else None


def _is_module(name: str) -> bool:
    """A module's file may have a hyphen in its name, as a registered environment has."""
    return "/" not in name and ("." in name or importlib.util.find_spec(name) is not None)


def _classes(module: ModuleType, kinds: tuple[type, ...] = KINDS) -> list[str]:
    """The module's own environment classes, or else those that it imports from outside the libraries' base classes."""
    found = {
        name: value.__module__
        for name, value in vars(module).items()
        if isinstance(value, type)
        and issubclass(value, kinds)
        and not value.__module__.startswith(("pettingzoo.utils", "gymnasium.", "ray."))
    }
    return [name for name, home in found.items() if home == module.__name__] or list(found)


def _default(module: ModuleType, source: str) -> list[Factory]:
    names = [name for name in FACTORIES if callable(getattr(module, name, None))]
    classes = _classes(module) or _classes(module, (gymnasium.Env,))
    if names[:1] == ["parallel_env"]:
        names = [*names, *_classes(module, (pettingzoo.AECEnv,))][:2]
    elif not names and not classes:
        raise RefusalError(f"{source} has no parallel_env(), no env(), and no environment class; {FORMS}")
    elif not names and len(classes) > 1:
        raise RefusalError(
            f"{source} has the environments {', '.join(classes)}; name one, as in {source}:{classes[-1]}"
        )
    else:
        names = [*names, *classes][:1]
    return [getattr(module, name) for name in names]


def _member(module: ModuleType, source: str, name: str) -> list[Factory]:
    if not name.isidentifier():
        return _registered(name)
    make: Factory | None = getattr(module, name, None)
    if not callable(make):
        known = ", ".join(_classes(module, (*KINDS, gymnasium.Env)))
        raise RefusalError(f"{source} has no class or function {name}" + (known and f"; it has {known}"))
    return [make]


def _registered(name: str) -> list[Factory]:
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
    forms: list[Factory] = []
    for kind in ("parallel", "aec"):
        with contextlib.suppress(PettingZooRegistryError, ValueError):
            forms.append(partial(pettingzoo.make, kind, pettingzoo.spec(kind, name)))
    if forms:
        return forms
    near = difflib.get_close_matches(name, {*pettingzoo.aec_registry, *pettingzoo.parallel_registry}, 1)
    advice = (
        f"did you mean {near[0]}?" if near else "install the package that registers it, or end a file's name in .py"
    )
    raise RefusalError(f"PettingZoo's registry has no {name}; {advice}")
