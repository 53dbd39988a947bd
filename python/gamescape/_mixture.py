"""A run's mixture in this process's memory, read from an export."""

from __future__ import annotations

import bisect
import functools
import itertools
import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from ._codec import Codec, Floats
from ._errors import BadInputError


class Member(Protocol):
    id: int
    name: str

    def initial_memory(self) -> Floats | None: ...

    def act(
        self, features: Floats, legal: Floats, memory: Floats | None, random: np.random.Generator
    ) -> tuple[list[float], Floats | None]:
        """The action's components, and the memory for the next decision."""

    def probabilities(self, features: Floats, legal: Floats, memory: Floats | None) -> Floats: ...


@dataclass
class Seat:
    codec: Codec
    members: list[Member]
    weights: list[float]

    def draw(self, random: np.random.Generator) -> Member:
        return self.members[_draw(self.weights, random)]


@dataclass
class Mixture:
    seats: list[Seat]

    def number(self, seat: int | str) -> int:
        names = [own.codec.name for own in self.seats]
        if isinstance(seat, str) and seat and seat in names:
            return names.index(seat)
        if not isinstance(seat, str) and seat in range(len(names)):
            return int(seat)
        known = f"0 to {len(names) - 1}" + (f", or {', '.join(names)}" if all(names) else "")
        raise BadInputError(f"the game has no seat {seat!r}; it has {known}")


def _draw(weights: Sequence[float], random: np.random.Generator) -> int:
    """Never an index of weight 0. For a few weights, lists are several times as fast as NumPy."""
    sums = list(itertools.accumulate(weights))
    if not sums[-1] > 0:
        raise BadInputError("the policy gives no legal action any probability; check the observation and the mask")
    return bisect.bisect_left(sums, (1 - random.random()) * sums[-1])


class _Network:
    """An ONNX file as docs/exporting.md describes it. Runs from before format 4 may have padded the players' spaces."""

    def __init__(self, member: Mapping[str, Any], model: bytes, sizes: list[int]) -> None:
        self.id: int = member["id"]
        self.name: str = member["name"]
        self._model = model
        self._sizes = sizes
        self._choices = list(itertools.pairwise(itertools.accumulate(sizes, initial=0)))
        self._outputs = ["probabilities"] if sizes else ["mean", "std"]

    @functools.cached_property
    def _session(self) -> Any:
        """Made when the member first plays, since a large mixture's sessions would take long."""
        import onnxruntime

        options = onnxruntime.SessionOptions()
        # One observation is too little work to share among threads.
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        return onnxruntime.InferenceSession(self._model, options, ["CPUExecutionProvider"])

    @functools.cached_property
    def _widths(self) -> dict[str, int]:
        return {one.name: one.shape[1] for one in self._session.get_inputs()}

    def __reduce__(self) -> tuple[Any, ...]:
        return _Network, ({"id": self.id, "name": self.name}, self._model, self._sizes)

    def initial_memory(self) -> Floats | None:
        return np.zeros((1, self._widths["memory"]), np.float32) if "memory" in self._widths else None

    def act(
        self, features: Floats, legal: Floats, memory: Floats | None, random: np.random.Generator
    ) -> tuple[list[float], Floats | None]:
        outputs = self._forward(features, legal, memory)
        if self._sizes:
            probabilities = outputs[0][0].tolist()
            action = [_draw(probabilities[start:end], random) for start, end in self._choices]
        else:
            action = (outputs[0][0] + outputs[1].ravel() * random.standard_normal(outputs[0].size)).tolist()
        return list(action), None if memory is None else outputs[-1]

    def probabilities(self, features: Floats, legal: Floats, memory: Floats | None) -> Floats:
        if not self._sizes:
            raise BadInputError("an action in a Box has no probabilities; the ONNX export gives its mean and std")
        return self._forward(features, legal, memory)[0][0, : legal.size]

    def _forward(self, features: Floats, legal: Floats, memory: Floats | None) -> list[Floats]:
        inputs = {"observation": self._row("observation", features)}
        if self._sizes:
            inputs["legal_mask"] = self._row("legal_mask", legal)
        if memory is not None:
            inputs["memory"] = memory
        return list(self._session.run(self._outputs if memory is None else [*self._outputs, "next_memory"], inputs))

    def _row(self, name: str, values: Floats) -> Floats:
        missing = self._widths[name] - values.size
        return (np.concatenate([values, np.zeros(missing, np.float32)]) if missing else values)[None]


class _Table:
    """The whole mixture as one behaviour policy, for a run whose oracle trains no networks."""

    id = 0
    name = "mixture"

    def __init__(self, entries: Sequence[Mapping[str, Any]]) -> None:
        self._rows = {np.array(entry["observation"], np.float32).tobytes(): entry["probabilities"] for entry in entries}
        if len(self._rows) < len(entries):
            raise BadInputError(
                "the game's observations do not tell its information states apart; export it as a table"
            )

    def initial_memory(self) -> None:
        return None

    def act(
        self, features: Floats, legal: Floats, memory: Floats | None, random: np.random.Generator
    ) -> tuple[list[float], None]:
        return [_draw(self.probabilities(features, legal, memory).tolist(), random)], None

    def probabilities(self, features: Floats, legal: Floats, memory: Floats | None) -> Floats:
        if features.tobytes() not in self._rows:
            raise BadInputError(f"this player never observes {features.tolist()}")
        weights = legal * self._rows[features.tobytes()]
        return np.asarray(weights / (weights.sum() or 1), np.float32)


def of_networks(folder: Path, members: Sequence[Mapping[str, Any]]) -> Mixture:
    index = json.loads((folder / "mixture.json").read_text("utf-8"))
    by_place = {(member["seat"], member["id"]): member for member in members}
    seats = []
    for number, (entries, layout) in enumerate(zip(index["players"], index["layouts"], strict=True)):
        codec = Codec(layout)
        networks: list[Member] = [
            _Network(by_place[number, _id(entry["file"])], (folder / entry["file"]).read_bytes(), codec.sizes)
            for entry in entries
        ]
        seats.append(Seat(codec, networks, [entry["weight"] for entry in entries]))
    return Mixture(seats)


def _id(file: str) -> int:
    return int(re.findall(r"\d+", file)[-1])


def of_table(file: Path) -> Mixture:
    policy = json.loads(file.read_text("utf-8"))["policy"]
    seats = []
    for _, own in itertools.groupby(policy, lambda entry: entry["player"]):
        entries = list(own)
        shape = [len(entries[0]["observation"])]
        observation = {"type": "Box", "shape": shape, "dtype": "float32", "low": -math.inf, "high": math.inf}
        action = {"type": "Discrete", "n": len(entries[0]["probabilities"]), "start": 0}
        seats.append(Seat(Codec({"agent": "", "observation": observation, "action": action}), [_Table(entries)], [1.0]))
    return Mixture(seats)
