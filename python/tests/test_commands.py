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
from conftest import BRIEF, CHECKOUT, processes_in
from games import Aim
from gamescape._errors import in_python_terms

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

    def callback(row: gamescape.Row) -> bool:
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
    assert str(raised.value) == 'settings: unknown setting "oracle.learningrate"; did you mean "oracle.learningRate"?'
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
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(
        [sys.executable, "-c", script], env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as training:
        assert training.stdout is not None
        training.stdout.readline()
        training.stdout.readline()
        training.send_signal(signal.SIGINT)
        assert training.communicate()[1].endswith("KeyboardInterrupt\n")
    assert no_process_stays_in(tmp_path)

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


def test_check_game_tells_what_a_game_does_wrong() -> None:
    class Endless(Aim):
        def step(self, actions: dict[str, Any]) -> Any:
            seen, rewards, *rest = super().step(actions)
            return seen, dict.fromkeys(rewards, np.inf), *rest

    result = gamescape.check_game(Endless)
    assert not result.passed
    assert "inf" in result.failures[0]["finding"].lower()


def test_a_distilled_run_is_replayed_in_its_own_game() -> None:
    run = gamescape.distill(CHECKOUT / "models/kuhn", out="one", batches=2, progress=False)
    assert run.payoffs.shape == (1, 1)
    page = gamescape.replay(run, lambda observation, mask: 1, episodes=3)
    # The second player always bets or calls, so wins the ante or has a showdown for two chips.
    assert set(page.payoffs[:, 1]) <= {1, 2, -2}
    assert page.path == Path("replay.html").absolute()


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"solvr": "nash"}, 'unknown keyword "solvr"; did you mean "solver"?'),
        ({"python_timeout": 0}, "python_timeout= must be at least 1, not 0"),
        ({"solver": "nsah"}, 'solver: unknown meta.solver "nsah"; did you mean "nash"?'),
        ({"solver": 3}, "solver= takes a name or a function, and not 3"),
    ],
)
def test_errors_name_keywords(keywords: dict[str, Any], message: str) -> None:
    with pytest.raises(gamescape.BadInputError) as raised:
        gamescape.solve([[1, 0], [0, 1]], **keywords)
    assert str(raised.value) == message


@pytest.mark.parametrize(
    ("engines", "ours"),
    [
        ("add --set population.shared=false", 'add settings={"population.shared": False}'),
        ("add --set table.diagonal=0.5.", 'add settings={"table.diagonal": 0.5}.'),
        ("use --format tabular, or train --from", 'use format="tabular", or train from_='),
        ("a/--b and --c.csv threw Error: --help", "a/--b and --c.csv threw Error: --help"),
    ],
)
def test_advice_is_given_as_python(engines: str, ours: str) -> None:
    assert in_python_terms(engines) == ours


@pytest.mark.skipif(sys.platform != "linux", reason="it looks for processes in /proc")
def test_quick_calls_share_one_engine_that_ends_with_its_parent(tmp_path: Path) -> None:
    script = f"""
import gamescape, os, time
def engines(): return open(f"/proc/self/task/{{os.getpid()}}/children").read().split()
gamescape.load({str(CHECKOUT / "models/kuhn")!r}).agent(0)
os.kill(int(engines()[0]), 9)
time.sleep(0.2)
gamescape.solve([[1]])
first = engines()
gamescape.load({str(CHECKOUT / "models/kuhn")!r}).agent(0)
print(gamescape.solve([[2, -1], [-1, 1]]).value, len(first), engines() == first, flush=True)
time.sleep(600)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True) as parent:
        assert parent.stdout is not None
        value, *engines = parent.stdout.readline().split()
        parent.kill()
    assert float(value) == pytest.approx(1 / 5)
    assert engines == ["1", "True"]
    assert no_process_stays_in(tmp_path)


def no_process_stays_in(folder: Path) -> bool:
    deadline = time.monotonic() + 5
    while processes_in(folder) and time.monotonic() < deadline:
        time.sleep(0.05)
    return not processes_in(folder)
