"""A user's own network. The tests of modules run where torch and onnxscript are installed."""

from __future__ import annotations

import copy
import zipfile
from pathlib import Path
from typing import Any

import gamescape
import numpy as np
import pytest
from conftest import BRIEF, CHECKOUT

OBSERVATION = np.eye(30, dtype=np.float32)[[0, 3]].sum(0)
LEGAL = np.ones(3, bool)


def softmax(logits: Any) -> Any:
    return np.exp(logits) / np.exp(logits).sum()


def test_the_state_of_a_built_in_network_plays_as_its_member() -> None:
    run = gamescape.load(CHECKOUT / "models/leduc")
    state = {key: np.asarray(tensor) for key, tensor in run.member(3).state_dict(seat=1).items()}
    x = OBSERVATION
    for layer in range(len(state) // 2):
        x = state[f"layers.{layer}.weight"] @ np.maximum(x, 0) + state[f"layers.{layer}.bias"]
    assert run.agent(1, member=3).probabilities(OBSERVATION, LEGAL) == pytest.approx(softmax(x[:3]), abs=1e-5)
    with pytest.raises(gamescape.BadInputError, match="no seat 2"):
        run.member(3).state_dict(2)


def test_the_state_of_a_file_has_the_modules_keys() -> None:
    with zipfile.ZipFile(CHECKOUT / "src/test/resources/networks/networks.zip") as files:
        file = files.extract("modules/residual.onnx")
    run = gamescape.train("leduc", network=file, iterations=1, settings=BRIEF)
    first, trained = run.member(0).state_dict(), run.member(1).state_dict()
    layers = ["first", "block.0", "block.1", "block.4", "head.0", "head.1", "unused"]
    assert set(trained) == {"gate", "mean", *(f"{layer}.{part}" for layer in layers for part in ("weight", "bias"))}
    assert tuple(first["gate"].shape) == ()
    assert float(first["gate"]) == 0.5 != float(trained["gate"])
    assert np.array_equal(trained["block.1.weight"], trained["block.4.weight"])
    assert not np.array_equal(trained["block.1.weight"], first["block.1.weight"])
    added = set(run.member(1).state_dict(heads=True)) - set(trained)
    assert added == {"gamescape.layers.0.weight", "gamescape.layers.0.bias"}
    run.member(1).export("onnx", "one")
    assert Path("one/player0-0001.onnx").is_file()


def test_a_fine_tuned_module_loads_its_weights_and_plays_as_the_member() -> None:
    pytest.importorskip("onnxscript")
    torch = pytest.importorskip("torch")
    nn = torch.nn
    module = nn.Sequential(nn.Linear(30, 8), nn.BatchNorm1d(8), nn.Dropout(), nn.Tanh(), nn.Linear(8, 3))
    settings = BRIEF | {"network.outputs": "logits"}
    with pytest.raises(gamescape.BadInputError, match="1 is a BatchNorm1d in training mode"):
        gamescape.train("leduc", network=module, settings=settings)
    with pytest.raises(gamescape.BadInputError, match=r"\[batch, 11\]"):
        gamescape.train("kuhn", network=module.eval(), settings=settings)
    before = copy.deepcopy(module.state_dict())
    run = gamescape.train("leduc", network=module, iterations=1, settings=settings)
    assert all(torch.equal(before[key], tensor) for key, tensor in module.state_dict().items())
    module.load_state_dict(run.member(1).state_dict())
    assert not torch.equal(before["0.weight"], module[0].weight)
    logits = module(torch.from_numpy(OBSERVATION)[None])[0].detach().numpy()
    assert run.agent(0, member=1).probabilities(OBSERVATION, LEGAL) == pytest.approx(softmax(logits), abs=1e-5)
