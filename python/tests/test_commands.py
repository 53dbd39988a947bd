from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
import time
import traceback
from pathlib import Path
from typing import Any

import gamescape
import numpy as np
import pandas as pd
import pytest
from conftest import BRIEF, processes_in
from games import Aim

COMMAND = [sys.executable, "-m", "gamescape"]


def test_solve_takes_lists_and_frames() -> None:
    result = gamescape.solve([[2, -1], [-1, 1]])
    assert result.value == pytest.approx(1 / 5)
    assert result.strategies[0] == pytest.approx(np.array([2 / 5, 3 / 5]))

    names = ["rock", "paper", "scissors"]
    result = gamescape.solve(pd.DataFrame([[0, -1, 2], [1, 0, -1], [-2, 1, 0]], names, names))
    weights = dict(zip(result.labels[0], result.strategies[0], strict=True))
    assert weights == pytest.approx({"rock": 0.25, "paper": 0.5, "scissors": 0.25})


def test_a_callback_stops_a_run_that_then_resumes_as_if_unbroken() -> None:
    flags: dict[str, Any] = {"method": "double-oracle", "iterations": 12, "seed": 3, "progress": False}
    rows: list[int] = []

    def callback(row: gamescape.Result) -> bool:
        rows.append(row.iteration)
        return bool(row.iteration < 2)

    run = gamescape.train("kuhn", callback=callback, **flags)
    assert rows == run.metrics.iteration.tolist() == [0, 1, 2]
    assert run.path == Path("runs/kuhn-double-oracle-3").absolute()

    assert gamescape.resume(run).nash_conv == pytest.approx(0, abs=1e-6)
    assert run.iteration == 12
    first, second = (own.weight.to_numpy() for _, own in run.members.groupby("seat"))
    assert first @ run.payoffs.to_numpy() @ second == pytest.approx(-1 / 18, abs=1e-6)
    assert not run.payoff_counts.any(axis=None)
    assert not run.payoff_ci95.any(axis=None)
    # With the king, the second player always calls a bet.
    assert run.agent(1).act([0, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0]) == 1


def test_bad_input_gives_the_engines_message_and_leaves_nothing(tmp_path: Path) -> None:
    with pytest.raises(gamescape.BadInputError) as raised:
        gamescape.train(Aim, out="runs/a", settings={"oracle.learningrate": 1})
    assert str(raised.value) == '--set: unknown setting "oracle.learningrate"; did you mean "oracle.learningRate"?'
    assert not list(tmp_path.iterdir())


def test_a_fault_in_the_game_keeps_its_traceback() -> None:
    class Broken(Aim):
        def step(self, actions: dict[str, Any]) -> Any:
            return len(actions) // 0

    with pytest.raises(gamescape.GamescapeError, match="ZeroDivisionError") as raised:
        gamescape.train(Broken, settings=BRIEF)
    assert "in step\n    return len(actions) // 0\n" in "".join(traceback.format_exception(raised.value.__cause__))


def test_a_copied_run_runs_no_code_until_it_is_trusted(echo: gamescape.Run) -> None:
    mark = echo.path.with_name("mark")
    mark.unlink()
    run = gamescape.load(shutil.copytree(echo, echo.path.with_name("a copy")))
    assert run.payoffs.shape == run.payoff_ci95.shape == (2, 2)
    assert (run.payoff_counts >= 2).all(axis=None)
    assert run.agent(0).act({"word": [1, 0], "turn": 0}).keys() == {"say", "nod"}
    for use in (
        lambda: gamescape.evaluate(echo, against=run),
        lambda: run.as_gym(0),
        lambda: gamescape.train(run.path / "config.yaml", opponents=[gamescape.load(echo, trust=True)], out="again"),
    ):
        with pytest.raises(gamescape.BadInputError, match="trust=True"):
            use()
    assert subprocess.run([*COMMAND, "resume", run], capture_output=True).returncode == 2
    assert not mark.exists()

    result = gamescape.evaluate(gamescape.load(run, trust=True), against="random", episodes=20)
    assert result.value > 0.7
    assert mark.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="it looks for processes in /proc")
def test_ctrl_c_leaves_no_process_and_a_run_that_another_process_resumes(tmp_path: Path) -> None:
    script = f"""
import gamescape, games, signal
signal.signal(signal.SIGINT, signal.default_int_handler)  # A shell starts background jobs with it ignored.
class Mine(games.Aim): pass
gamescape.train(
    Mine, out="run", opponents=[lambda observation, mask: [[2.5]]], iterations=1000, settings={BRIEF},
    callback=lambda row: print(flush=True),
)
"""
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parent)}
    with subprocess.Popen(
        [sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as training:
        assert training.stdout is not None
        training.stdout.readline()
        training.stdout.readline()
        training.send_signal(signal.SIGINT)
        assert training.communicate()[1].endswith("KeyboardInterrupt\n")
    deadline = time.monotonic() + 5
    while processes_in(tmp_path) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not processes_in(tmp_path)

    total = len(pd.read_csv("run/metrics.csv")) + 1
    subprocess.run([*COMMAND, "resume", "run", f"--iterations={total}"], check=True)
    assert pd.read_csv("run/metrics.csv").iteration.tolist() == list(range(total + 1))

    moved = gamescape.load(Path("run").rename("moved"), trust=True)
    assert gamescape.resume(moved, iterations=total + 1).iteration == total + 1
    assert "bot" in moved.payoffs.columns


def test_a_fault_in_a_bot_keeps_its_traceback() -> None:
    with pytest.raises(gamescape.GamescapeError, match="IndexError") as raised:
        gamescape.evaluate(game="kuhn", policy=lambda observation, mask: observation[99], against="random")
    assert "observation[99]" in str(raised.value.__cause__)


def test_a_tournament_takes_functions_classes_and_objects() -> None:
    class Always:
        def __init__(self, throw: int = 2) -> None:
            self.throw = throw

        def act(self, observation: object, mask: object) -> int:
            return self.throw

    bots = {"rock": lambda observation, mask: 0, "paper": Always(1), "scissors": Always}
    result = gamescape.tournament(bots, game="rrps(throws=3)", episodes=4)
    assert result.payoffs.loc["rock"].to_dict() == {"rock": 0, "paper": -3, "scissors": 3}
    assert result.nash == pytest.approx([1 / 3] * 3)
