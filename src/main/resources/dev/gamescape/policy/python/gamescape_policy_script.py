"""A user's function NAME(observation, mask, **params), or class with act(observation, mask), as a policy."""

from __future__ import annotations

import _random
import contextlib
import difflib
import gc
import inspect
import os
import pickle
import random
import sys
from collections.abc import Callable
from typing import Any

import gamescape_policy_forms as forms
import numpy as np
from gamescape_code import files_of
from gamescape_names import module_from, split
from gamescape_policy_forms import Bots, FaultError, Rows
from gamescape_wire import RefusalError


class Script(Bots):
    def __init__(self, name: str, seats: list[Any]) -> None:
        super().__init__([name])
        source, member, self._parameters = split(name.removeprefix("python:"))
        module = module_from(source)
        self._code = find(module, source, member)
        self._seats = seats
        own = [file] if (file := getattr(module, "__file__", None)) and os.path.isfile(file) else []
        self.files = list(dict.fromkeys([*own, *files_of({*member.split("."), "act"}, self._parameters)]))
        self.memoryless = not isinstance(self._code, type)
        if self.memoryless:
            require_call(self._code, f"{member}(observation, mask)", 2, self._parameters)
        elif not callable(getattr(self._code, "act", None)):
            raise RefusalError(f"the class {member} has no method act(observation, mask)")
        else:
            require_call(self._code, f"{member}()", 0, self._parameters)

    def act(self, rows: Rows) -> Any:
        seed_globals(rows.seed)
        return self._answer(rows)

    def inspect(self, rows: Rows) -> tuple[Any, bool]:
        """Python's generators are seen as they are called. NumPy's and PyTorch's are seen by their changed states."""
        drew = False

        def watch(_: object, event: str, called: Any) -> None:
            nonlocal drew
            if event == "c_call":
                drew |= called is os.urandom or isinstance(getattr(called, "__self__", None), _random.Random)

        generators = [one for one in gc.get_objects() if issubclass(type(one), np.random.BitGenerator)]
        before = _states(generators)
        sys.setprofile(watch)
        try:
            actions = self._answer(rows)
        finally:
            sys.setprofile(None)
        return actions, drew or _states(generators) != before

    def _answer(self, rows: Rows) -> Any:
        seat = self._seats[rows.player]
        layout = seat["layout"]
        space = layout["action"]
        # Only games in Python name their agents, and Gymnasium's masks are int8.
        masks = forms.masks(space, rows.masks.astype(np.int8 if layout["agent"] else np.bool_))
        seen = forms.observations(layout["observation"], rows.observations)
        if layout["observation"]["type"] == "Dict":
            seen = list(map(forms.WithMask, seen, masks))
        given, flat = [], []
        for episode, observation, mask in zip(rows.episodes, seen, masks, strict=True):
            if self.memoryless:
                action = self._code(observation, mask, **self._parameters)
            else:
                if episode not in rows.memory:
                    rows.memory[episode] = self._code(**self._parameters)
                action = rows.memory[episode].act(observation, mask)
            try:
                flat.append(forms.flat_action(space, action))
            except (ValueError, TypeError):
                raise FaultError(f"gave {shown(action)}, which is no action of {forms.described(space)}") from None
            given.append(action)
            self.heartbeat()
        actions = np.array(flat, np.float64)
        if seat["sizes"] and not (legal := _are_legal(actions, rows.masks, seat["sizes"])).all():
            row = int(legal.argmin())
            mask = forms.masks(space, rows.masks[row : row + 1].astype(np.int8))[0]
            raise FaultError(
                f"chose the illegal action {shown(given[row])} of {forms.described(space)}; the mask was {shown(mask)}"
            )
        return actions


def seed_globals(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)
    if torch := sys.modules.get("torch"):
        torch.manual_seed(seed)


def find(module: object, source: str, member: str) -> Any:
    code: Any = module
    for part in member.split("."):
        code = getattr(code, part, None)
    if not callable(code):
        known = [name for name, value in vars(module).items() if callable(value)]
        near = difflib.get_close_matches(member, known, 1)
        raise RefusalError(
            f"{source} has no function or class {member}" + "".join(f"; did you mean {n}?" for n in near)
        )
    return code


def require_call(code: Callable[..., Any], call: str, count: int, parameters: dict[str, object]) -> None:
    # Code in C may have no signature, and then shows its faults as it plays.
    with contextlib.suppress(ValueError):
        try:
            inspect.signature(code).bind(*[None] * count, **parameters)
        except TypeError as error:
            raise RefusalError(f"it cannot be called as {call} with the parameters in its name: {error}") from error


def _states(generators: list[Any]) -> bytes:
    torch = sys.modules.get("torch")
    return pickle.dumps([[one.state for one in generators], torch and torch.get_rng_state().tolist()])


def _are_legal(actions: Any, masks: Any, sizes: list[int]) -> Any:
    within = (actions >= 0) & (actions < sizes) & (actions == np.floor(actions))
    options = np.where(within, actions, 0).astype(np.int64) + np.cumsum([0, *sizes[:-1]])
    return (within & np.take_along_axis(masks, options, axis=1)).all(axis=1)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(part) for key, part in value.items()}
    if isinstance(value, (tuple, list)):
        return [_plain(part) for part in value]
    return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else value


def shown(value: Any) -> str:
    text = repr(_plain(value))
    return text if len(text) <= 200 else text[:200] + "..."
