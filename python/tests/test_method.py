from __future__ import annotations

import json
import shutil
from typing import Any

import gamescape
import numpy as np
import pytest
from conftest import BRIEF
from games import Aim

EXACT: dict[str, Any] = {"iterations": 3, "progress": False, "settings": {"oracle.kind": "exact", "meta.averaging": 0}}


def test_a_faulty_solver_is_named_and_the_run_resumes_with_a_mended_one() -> None:
    def by_age(payoffs: Any) -> Any:
        return [np.arange(size) + 1 for size in payoffs.shape[1:]]

    def faulty(payoffs: Any) -> Any:
        return by_age(payoffs) if payoffs.shape[1] < 3 else payoffs[7]

    with pytest.raises(gamescape.GamescapeError, match=r"^the solver faulty threw IndexError") as raised:
        gamescape.train("kuhn", solver=faulty, out="run", **EXACT)
    assert "payoffs[7]" in str(raised.value.__cause__)
    run = gamescape.resume("run", solver=by_age, progress=False)
    assert run.members.query("seat == 0").weight.tolist() == pytest.approx([0.1, 0.2, 0.3, 0.4])
    with pytest.raises(gamescape.BadInputError, match="trust=True"):
        gamescape.resume(shutil.copytree(run, "copy"), iterations=4)


def test_the_papers_formula_trains_as_the_built_in_measure_does() -> None:
    torch = pytest.importorskip("torch")

    def paper(table: Any) -> Any:
        identity = torch.eye(len(table), dtype=table.dtype)
        return torch.trace(identity - torch.inverse(table @ table.T + identity))

    methods: dict[str, Any] = {"paper": {"diversity": paper}, "diverse-psro": {}, "psro": {}}
    settings = BRIEF | {"oracle.updates": 12, "diversity.weight": 2}
    result = gamescape.compare("kuhn", methods=methods, seeds=1, iterations=3, settings=settings, progress=False)
    ours, built_in, plain = (result.runs[method][0].metrics for method in methods)
    assert ours.diversity_share.tolist()[1:] == pytest.approx(built_in.diversity_share.tolist()[1:], abs=1e-9)
    assert ours.nash_conv.tolist() == pytest.approx(built_in.nash_conv.tolist(), abs=1e-6)
    assert ours.nash_conv.tolist() != pytest.approx(plain.nash_conv.tolist(), abs=1e-6)

    with pytest.raises(gamescape.GamescapeError, match="the diversity measure diversity gave a value that has no grad"):
        gamescape.train("kuhn", diversity=lambda table: paper(table.detach()), settings=settings, progress=False)


def test_a_comparison_gives_frames_and_the_same_call_goes_on() -> None:
    methods: dict[str, Any] = {"first": {"solver": lambda payoffs: [np.eye(size)[0] for size in payoffs.shape[1:]]}}
    flags: dict[str, Any] = EXACT | {
        "methods": methods | {"usual": {}},
        "solver": "uniform",
        "seeds": 2,
        "out": "both",
        "iterations": 1,
    }
    gamescape.compare("kuhn", **flags)
    flags["iterations"] = 3
    result = gamescape.compare("kuhn", **flags)
    assert result.summary.method.tolist() == ["first", "usual"]
    assert result.metrics.groupby(["method", "seed"]).iteration.max().tolist() == [3] * 4
    # All the weight stays on the initial policies.
    assert result.metrics.query("method == 'first'").groupby("seed").nash_conv.nunique().tolist() == [1, 1]


def test_a_pickled_game_keeps_its_name_and_opponents_their_weights() -> None:
    rows: list[str] = []
    run = gamescape.train(
        Aim,
        opponents={(lambda observation, mask: [[2.5]]): 0.7, "random": 0.3},
        iterations=1,
        settings=BRIEF,
        callback=lambda row: rows.append(json.dumps(row)),
    )
    assert run.game.endswith("Aim.py:Aim")
    assert run.settings["league.opponents"][1] == "random"
    assert run.settings["league.opponentWeights"] == [0.7, 0.3]
    assert json.loads(rows[1]) == pytest.approx(run.metrics.iloc[1].dropna().to_dict(), rel=1e-3)
