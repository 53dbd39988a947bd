"""An agent's spaces as plain JSON, with the environment's names for their parts. Layout.java reads it."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from gamescape_batch import metadata
from gamescape_zoo_spaces import Observations
from gymnasium import spaces

MAX_NAMES = 4096
Keys = tuple[Any, ...]


def layout(env: Any, agent: object, seen: Observations, action_space: Any) -> dict[str, object]:
    own = getattr(env, "unwrapped", env)
    observation = _describe(seen.space, 0, False)
    names = _declared(own, "observation_names", agent)
    keys: Keys = ()
    if seen.keyed:
        observation = {"type": "Dict", "offset": 0, "size": seen.size, "spaces": [_key(seen.key) | observation]}
        if isinstance(names, Mapping) and seen.key in names:
            names = names[seen.key]
        keys = () if seen.key == "observation" else (seen.key,)
    return {
        "agent": str(agent),
        "observation": observation,
        "action": _describe(action_space, 0, True),
        "features": _features(seen.space, names, keys) if seen.size <= MAX_NAMES else [],
        "components": list(_components(own, action_space, _declared(own, "action_names", agent), ())),
    }


def _key(key: object) -> dict[str, object]:
    return {"key": str(key)} | ({"number": int(key)} if isinstance(key, (int, np.integer)) else {})


def _members(space: Any) -> list[tuple[Any, Any]]:
    if isinstance(space, spaces.Dict):
        return list(space.spaces.items())
    return list(enumerate(space.spaces)) if isinstance(space, spaces.Tuple) else []


def _describe(space: Any, offset: int, acts: bool) -> dict[str, Any]:
    """A switch is one feature of an observation, and two options of an action."""
    size, more = int(spaces.flatdim(space)), dict[str, Any]()
    if isinstance(space, (spaces.Dict, spaces.Tuple)):
        kind, size, more = "Dict" if isinstance(space, spaces.Dict) else "Tuple", 0, {"spaces": []}
        for key, part in _members(space):
            described = _describe(part, offset + size, acts)
            more["spaces"].append((_key(key) if kind == "Dict" else {}) | described)
            size += described["size"]
    elif isinstance(space, spaces.Discrete):
        kind, more = "Discrete", {"n": int(space.n), "start": int(space.start)}
    elif isinstance(space, spaces.MultiDiscrete):
        kind, more = "MultiDiscrete", {"nvec": space.nvec.ravel().tolist(), "start": _starts(space)}
    elif isinstance(space, spaces.MultiBinary):
        kind, size = "MultiBinary", size * (2 if acts else 1)
    else:
        kind = "Box" if isinstance(space, spaces.Box) else type(space).__name__
    if kind in ("MultiDiscrete", "MultiBinary", "Box"):
        more = {"shape": [int(axis) for axis in space.shape], "dtype": space.dtype.name} | more
    if kind == "Box":
        more |= {"low": _bounds(space.low), "high": _bounds(space.high)}
    return {"type": kind, "offset": offset, "size": size} | more


def _bounds(bounds: Any) -> object:
    """One number if all are equal, and else a flat list. None is no bound."""
    equal = bounds.size > 0 and bool((bounds == bounds.flat[0]).all())
    values = [value if math.isfinite(value) else None for value in bounds.ravel()[: 1 if equal else None].tolist()]
    return values[0] if equal else values


def space_of(described: Mapping[str, Any]) -> Any:
    """The Gymnasium space of a layout's observation or action. An observation's action_mask is not part of it."""
    kind, shape, dtype = described["type"], tuple(described.get("shape", ())), described.get("dtype", "int64")
    if kind == "Dict":
        return spaces.Dict([(part.get("number", part["key"]), space_of(part)) for part in described["spaces"]])
    if kind == "Tuple":
        return spaces.Tuple([space_of(part) for part in described["spaces"]])
    if kind == "Discrete":
        return spaces.Discrete(described["n"], start=described["start"])
    if kind == "MultiDiscrete":
        counts, starts = (np.reshape(described[key], shape) for key in ("nvec", "start"))
        return spaces.MultiDiscrete(counts, dtype, start=starts)
    if kind == "MultiBinary":
        return spaces.MultiBinary(shape)
    if kind != "Box":
        raise ValueError(f"a space of the type {kind} cannot be rebuilt")
    low, high = (
        np.resize([none if value is None else value for value in np.ravel(described[key])], shape).astype(dtype)
        for key, none in (("low", -math.inf), ("high", math.inf))
    )
    return spaces.Box(low, high, shape, dtype)


def _starts(space: Any) -> list[int]:
    return [int(start) for start in np.broadcast_to(getattr(space, "start", 0), space.shape).flat]


def _declared(env: Any, key: str, agent: object) -> Any:
    """The names in the environment's metadata, for all agents or by agent."""
    names = metadata(env).get(key)
    return names[agent] if isinstance(names, Mapping) and agent in names else names


def listed_options(env: Any, agent: object) -> list[str]:
    """The names in metadata["options"], which is a list for all agents or a dictionary of lists by agent."""
    names = _declared(getattr(env, "unwrapped", env), "options", agent)
    return _words(names, len(names)) if isinstance(names, (list, tuple)) else []


def _part(names: Any, key: Any) -> Any:
    if isinstance(names, Mapping):
        return names.get(key)
    return names[key] if isinstance(names, (list, tuple)) and isinstance(key, int) and key < len(names) else None


def _words(names: Any, count: int) -> list[str]:
    fits = isinstance(names, (list, tuple)) and len(names) == count and all(isinstance(name, str) for name in names)
    return list(names) if fits else []


def _path(keys: Keys) -> str:
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in keys).removeprefix(".")


def _features(space: Any, names: Any, keys: Keys) -> list[str]:
    size = int(spaces.flatdim(space))
    if words := _words(names, size):
        return [_path((*keys, word)) for word in words]
    if members := _members(space):
        return [name for key, part in members for name in _features(part, _part(names, key), (*keys, key))]
    if not keys:
        return []
    if isinstance(space, spaces.Discrete):
        return [f"{_path(keys)}={int(space.start) + index}" for index in range(size)]
    return [_path(keys if size == 1 else (*keys, index)) for index in range(size)]


def _components(env: Any, space: Any, names: Any, keys: Keys) -> Iterator[dict[str, object]]:
    if members := _members(space):
        for key, part in members:
            yield from _components(env, part, _part(names, key), (*keys, key))
    elif isinstance(space, spaces.Discrete):
        options = _words(names, int(space.n)) or _constant(env, keys[-1] if keys else "action", int(space.n))
        yield {"name": _label(keys), "start": int(space.start), "options": options}
    elif space.shape is not None:
        count = math.prod(space.shape)
        own = list(names) if isinstance(names, Mapping) and len(names) == count else _words(names, count)
        for index, start in enumerate(_starts(space)):
            key = own[index] if own else index
            choice = isinstance(space, spaces.MultiDiscrete)
            options = _words(_part(names, key), int(space.nvec.flat[index])) if choice else []
            yield {"name": _label(keys if count == 1 and not own else (*keys, key)), "start": start, "options": options}


def _label(keys: Keys) -> str:
    """A place alone is no name."""
    return _path(keys) if any(not isinstance(key, int) for key in keys) else ""


def _constant(env: Any, key: object, count: int) -> list[str]:
    """The names in a constant of the environment's class or module: BUILD, BUILDS or BUILD_NAMES for the key build."""
    for home in (env, sys.modules.get(type(env).__module__)):
        for ending in ("", "S", "_NAMES"):
            if words := _words(getattr(home, str(key).upper() + ending, None), count):
                return words
    return []
